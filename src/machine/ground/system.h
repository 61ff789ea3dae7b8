/* What differs between the systems that drive. Each is a row of config/systems.def.
 * The network, the paths, the trails and the landings are the same for all. */
#ifndef HG_MACHINE_GROUND_SYSTEM_H
#define HG_MACHINE_GROUND_SYSTEM_H

#include "machine/turn.h"
#include "site/site.h"

/* Any point is this near to a node, so logs from this near are hooked on without any reach. */
#define HG_BESIDE_M 7.5

/* A node at which a machine can take on a parcel's logs, and the logs' way to it. */
typedef struct {
    uint32_t node;
    float pull_m, outside_m; /* along the ground; and how much of it is outside the unit */
} hg_hookup;

/* The quickest way to bring a parcel to a landing. */
typedef struct {
    double time_s;          /* out empty, pulling and back loaded; infinite if there is no way */
    float length_m, pull_m; /* driven in one direction, and pulled */
    uint32_t node;
    uint32_t tethers; /* the stretches of the path that need the rope */
} hg_fetch;

typedef struct {
    /* Its reach: whether it gets the parcel's logs from `at`. Fills in the hookup but for its node.
     * No node beyond `lateral_reach_m` or HG_BESIDE_M is tried. */
    bool (*reaches)(const hg_site *site, const hg_machine *machine, const hg_parcel *parcel,
                    hg_point at, hg_hookup *hookup);
    /* Its turn: what it carries, and for how long. `trail_m` is that of the fetch's node. */
    hg_trip (*trip)(const hg_machine *machine, const hg_parcel *parcel, hg_fetch fetch,
                    double trail_m);
    /* The length of the trail through a point that hangs on one anchor: 0 where it needs no rope,
     * and NaN where no anchor is to be had. NULL for a machine without a tether. */
    double (*trail_m)(const hg_site *site, const hg_machine *machine, hg_point at);
} hg_ground_system;

/* The usual `reaches`: checks the zones and the ground between the parcel and `at`, for a machine
 * that pulls logs `uphill_m` up to it and `downhill_m` down to it. */
bool hg_hookup_measure(hg_hookup *hookup, const hg_site *site, const hg_parcel *parcel, hg_point at,
                       double uphill_m, double downhill_m);

/* That of a machine with a boom, which reaches as far up as down. */
bool hg_boom_reaches(const hg_site *site, const hg_machine *machine, const hg_parcel *parcel,
                     hg_point at, hg_hookup *hookup);

/* The usual `trip`: it takes all that it may, by the quickest path. */
hg_trip hg_driving_trip(const hg_machine *machine, const hg_parcel *parcel, hg_fetch fetch,
                        double trail_m);

#define HG_CABLE_SYSTEM(...)
#define HG_GROUND_SYSTEM(constant, name, functions, traits) extern const hg_ground_system functions;
#include "config/systems.def"

#endif
