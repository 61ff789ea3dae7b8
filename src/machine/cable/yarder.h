/* The yarders at a landing: the ground and timber along each azimuth, the tailholds worth having
 * there, and the candidates that those make. */
#ifndef HG_MACHINE_CABLE_YARDER_H
#define HG_MACHINE_CABLE_YARDER_H

#include "machine/cable/standing.h"
#include "machine/machine.h"

/* A parcel as seen from a ray. Distances are along the slope. */
typedef struct {
    uint32_t parcel;
    uint32_t station; /* where the carriage waits: the last before the parcel, but not the spar's */
    double along_m;   /* horizontal, to the foot of the parcel on the ray */
    double distance_m, lateral_m; /* of its mean log */
    double pull_m;     /* from its centre to the station, which the lateral reach must cover */
    double offset_m;   /* from its centre to the line, on the level, which a grapple's must cover */
    bool crosses_road; /* on that pull */
} hg_pickup;

/* The ground and the parcels along one azimuth from a spar, which all the yarders at a landing
 * share. Starts zeroed, and can be used again. */
typedef struct {
    hg_ray ray;
    hg_profile profile;
    HG_LIST(hg_pickup) pickups, unsorted; /* the first by station; the rest is scratch */
    HG_LIST(size_t) starts;
    HG_LIST(hg_load) loads; /* with room for hg_line_carry */
} hg_transect;

/* Goes as far as the yarder could rig a useful line, or if that is NULL, any that suits the
 * landing. */
bool hg_transect_take(hg_transect *transect, const hg_fleet *fleet, const hg_landing *landing,
                      const hg_machine *yarder, double azimuth_rad, hg_error *error);

/* For a line that the planner drew: its tailhold's station is at exactly `span_m`. */
bool hg_transect_take_drawn(hg_transect *transect, const hg_fleet *fleet, hg_point spar,
                            const hg_candidate *line, double span_m, hg_error *error);
void hg_transect_free(hg_transect *transect);

/* Whether a machine can pull the parcel's logs to the line. A highlead lifts nothing. */
static inline bool hg_pickup_suits(const hg_pickup *pickup, const hg_parcel *parcel,
                                   const hg_machine *machine) {
    return (machine->has_grapple ? pickup->offset_m : pickup->pull_m) <= machine->lateral_reach_m &&
           hg_machine_fits_cut(machine, parcel) &&
           (!pickup->crosses_road || pickup->along_m <= machine->landing_zone_m) &&
           (parcel->suspension == HG_SUSPEND_NONE || hg_machine_has(machine, HG_HAS_SKYLINE));
}

/* Without the payload and the chord's slope, which differ between the rigs of a spar. */
static inline hg_trip hg_pickup_trip(const hg_pickup *pickup, const hg_rig *rig) {
    return (hg_trip){.distance_m = pickup->distance_m,
                     .lateral_m = pickup->lateral_m,
                     .downhill = hg_rig_is_downhill(rig, pickup->station)};
}

/* Machine time for each cubic metre of a pickup that the line yards, or NaN if its logs are too
 * heavy. */
static inline double hg_pickup_seconds_m3(const hg_pickup *pickup, const hg_fleet *fleet,
                                          const hg_rig *rig, const hg_load *loads) {
    hg_turn_model model =
        hg_fleet_turn_in(fleet, rig->machine, &fleet->site->parcels[pickup->parcel]);
    hg_trip trip = hg_pickup_trip(pickup, rig);
    trip.payload_kg = loads[pickup->station].effective_kg;
    trip.chord_slope = hg_rig_chord_slope(rig);
    return trip.payload_kg >= model.least_kg ? hg_turn_seconds_m3(&model, trip) : NAN;
}

typedef struct {
    size_t tail;
    double tail_height_m, rigging_cost;
    size_t first_cost, cost_count; /* into the search's `costs` */
    hg_supports supports;
} hg_tailhold;

/* The timber of one type at one station, as one mean pickup. */
typedef struct {
    hg_pickup mean;
    int type;
    double area_m2, volume_m3;
    hg_turn_model model;
} hg_station_timber;

/* The search for one machine's tailholds along a transect. Starts zeroed but for the fleet, and can
 * be used again. */
typedef struct {
    const hg_fleet *fleet;
    hg_transect transect;
    HG_LIST(hg_tailhold) kept;
    HG_LIST(hg_pickup) pickups; /* those that suit the machine, by station */
    HG_LIST(double) costs;      /* of yarding each of the first pickups; NaN where a line cannot */

    /* The rest is scratch. */
    const hg_machine *machine;
    const hg_station *stations;
    hg_demand demand;
    size_t class_stations; /* in a class of length */
    size_t class_count, height_count;
    HG_LIST(struct best_rig) best; /* for each class of length, and then for each tail height */
    HG_LIST(hg_station_timber) timber;
    HG_LIST(struct best_rig) ideals; /* by station: for a rig that yards so far with full turns */
    HG_LIST(hg_lanes) payloads_kg;   /* likewise */
    HG_LIST(hg_passage) passages;    /* likewise */
    hg_tail_memory tails;
    hg_quick_search quick;
} hg_tailhold_search;

/* Keeps the best rig for each multiple of the length step, and for each tail height that yards more
 * than the lower ones; then drops those that another is sure to beat. */
bool hg_tailholds_find(hg_tailhold_search *s, const hg_machine *machine, hg_error *error);

/* Its parts for a single span and for a standing skyline. Each fills `kept` and `costs` of a search
 * that has its pickups. */
bool hg_tailholds_find_in_batches(hg_tailhold_search *s, hg_error *error);
bool hg_tailholds_find_standing(hg_tailhold_search *s, hg_error *error);
void hg_tailhold_search_free(hg_tailhold_search *s);

/* True if one of the fan's ground machines could do the yarder's work in any layout without a loss,
 * even if every line carried full turns straight to the spar. */
bool hg_yarder_is_dominated(const hg_fleet *fleet, const hg_landing *landing,
                            const hg_machine *yarder, const hg_candidate_fan *fan);

/* How many azimuths are tried in a full circle. */
static inline double hg_fan_azimuth_count(const hg_config *config) {
    return ceil(2 * HG_PI / config->candidates.azimuth_step_rad - 1e-9);
}

/* The same for one yarder. A grapple needs its lines closer together than the others do. */
double hg_yarder_azimuth_count(const hg_config *config, const hg_machine *yarder);

/* Adds the yarders' lines to a fan that has the ground machines' candidates. */
bool hg_fan_add_lines(const hg_fleet *fleet, const hg_landing *landing, hg_candidate_fan *fan,
                      hg_error *error);

/* Adds one yarder's lines at the azimuths halfway between those. */
bool hg_fan_add_lines_between(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *yarder, hg_candidate_fan *fan, hg_error *error);

/* See hg_fleet_find_hindrance. */
bool hg_yarder_find_hindrance(const hg_fleet *fleet, const hg_landing *landing,
                              const hg_machine *machine, const hg_parcel *parcel,
                              hg_hindrance *hindrance, hg_error *error);

/* See hg_fleet_try_line. */
bool hg_drawn_try(const hg_fleet *fleet, const hg_landing *landing, const hg_machine *machine,
                  hg_line_request request, hg_line_trial *trial, hg_pool *pool, hg_error *error);

#endif
