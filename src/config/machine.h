/* A yarder or ground machine with its crew, in SI: seconds, and money per second. Slopes are rise
 * over run. */
#ifndef HG_CONFIG_MACHINE_H
#define HG_CONFIG_MACHINE_H

#include "base/error.h"

#include <stddef.h>

/* What a system has or does. A machine's key belongs to the systems with one of these. */
typedef enum {
    HG_RIGS_LINES = 1 << 0,        /* it stands at the landing, and yards along ropes */
    HG_DRIVES = 1 << 1,            /* it fetches the logs over the ground */
    HG_HAS_LATERAL_REACH = 1 << 2, /* it takes logs from as far to either side */
    HG_HAS_WINCH = 1 << 3,         /* it has one reach uphill and another downhill */
    HG_HAS_BUTT_RIGGING = 1 << 4,  /* its logs drag from the joint of mainline and haulback */
    HG_HAS_SKYLINE = 1 << 5,       /* a carriage runs on it, and can lift the logs */
    HG_TAKES_SUPPORTS = 1 << 6,    /* the skyline is fixed at both ends, and has a pretension */
    HG_PAYS_OUT_SKYLINE = 1 << 7,  /* the skyline's length follows the load */
    HG_NEEDS_FALL = 1 << 8,        /* only gravity takes the carriage out */
    HG_HOLDS_CARRIAGE = 1 << 9,    /* a rope of its own can hold the carriage back */
    HG_RUNS_ON_HAULBACK = 1 << 10, /* the haulback is the skyline, with two legs to the tail */
    HG_CARRIES_LOGS = 1 << 11,     /* a crane loads short logs on it, so it may use the roads */
    HG_HAS_TETHER = 1 << 12,       /* on steep ground it hangs on a rope from an anchor above */
    HG_SWINGS_LOGS = 1 << 13,      /* its boom passes the logs on from row to row */
    HG_HAS_BOOM = HG_CARRIES_LOGS | HG_SWINGS_LOGS
} hg_trait;

typedef enum {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) constant,
#define HG_GROUND_SYSTEM HG_CABLE_SYSTEM
#include "config/systems.def"
    HG_SYSTEM_COUNT
} hg_system;

extern const char *const hg_system_names[HG_SYSTEM_COUNT];

/* The words for the key `system`. The last stands for all that drive. */
extern const char *const hg_system_words[HG_SKIDDER + 1];

static inline bool hg_system_has(hg_system system, hg_trait trait) {
    static const unsigned TRAITS[HG_SYSTEM_COUNT] = {
#define HG_CABLE_SYSTEM(constant, name, functions, traits) traits,
#define HG_GROUND_SYSTEM HG_CABLE_SYSTEM
#include "config/systems.def"
    };
    return (TRAITS[system] & trait) != 0;
}

/* The same of a system as a plan names it, in any letter case. False for NULL or a wrong name. */
bool hg_system_name_has(const char *name, hg_trait trait);

/* In order of strictness. */
typedef enum {
    HG_SUSPEND_NONE,
    HG_SUSPEND_PARTIAL,
    HG_SUSPEND_FULL,
    HG_SUSPENSION_COUNT
} hg_suspension;

extern const char *const hg_suspension_names[HG_SUSPENSION_COUNT];

/* The regression for the time of one turn (Dykstra 1976, 3.19). */
typedef struct {
    double fixed_s, per_turn_m3, per_log_m3, per_distance_m, per_lateral_m, per_log,
        per_chord_slope;
    double delay_factor, least_s;
} hg_cycle_model;

/* The time to rig one line (3.26). */
typedef struct {
    double fixed_s, per_length_m, per_tail_height_m, through_timber_s;
    double per_support_s, per_support_height_m;
} hg_rigging_model;

enum { HG_MAX_SUPPORTS = 8 };

/* What a standing skyline's intermediate supports may be. */
typedef struct {
    double max_count, min_height_m, max_height_m, max_break_rad;
} hg_support_rules;

typedef struct {
    double distance_m, height_m;
} hg_drawn_support;

/* The planner's own supports, from the spar outwards. Each goes to the nearest station. */
typedef struct hg_drawn_supports {
    size_t count;
    hg_drawn_support items[HG_MAX_SUPPORTS];
    double pretension_n; /* 0 for the best */
} hg_drawn_supports;

/* What may hold a rope. They are the same for every machine. */
typedef struct {
    double max_stumps; /* tied together as one anchor */
    bool may_be_artificial;
    double artificial_cost;
    double max_guy_angle_rad;
} hg_anchor_rules;

typedef enum { HG_ROADSIDE_AUTO, HG_ROADSIDE_FITS, HG_ROADSIDE_NEEDS_PAD } hg_roadside;

/* Where a ground machine may drive, and how long that takes (Greulich 1991). */
typedef struct {
    double max_climb, max_descent, max_side_slope; /* loaded */
    double empty_s_m, loaded_s_m, square_s_m2, wander, friction;
    double slope_factor;
} hg_driving_model;

/* A forwarder's work on a load of 1 m3, in logs of 1 m3, that lie along 1 m of trail. */
typedef struct {
    double loading_s, moving_s, unloading_s;
    double log_length_m;
} hg_crane_model;

typedef struct {
    double free_slope, length_m, tension_n, hook_s, move_s;
} hg_tether_rules;

/* An excavator that holds up the far end of a line. */
typedef struct {
    double height_m; /* 0 for none */
    double max_slope, move_s;
} hg_backspar_rules;

/* For a ground machine, `reach_m` is its longest path and `lateral_reach_m` the reach of its
 * boom, or the longer one of its winch. */
typedef struct {
    const char *name;
    size_t index; /* in the configuration's fleet */
    hg_system system;
    int kind; /* of a ground machine: its place among those systems */
    double reach_m, lateral_reach_m, spar_height_m, max_tail_height_m, tail_height_step_m;
    double skyline_kg_m, mainline_kg_m, haulback_kg_m;
    double max_tension_n; /* of the skyline; for a highlead, of the mainline */
    double mainline_tension_n;
    double stiffness_n; /* of a standing skyline: modulus times cross-section */
    bool has_haulback, has_grapple;
    hg_backspar_rules backspar;
    hg_support_rules supports;
    hg_anchor_rules anchors;
    double guyline_m, min_deflection;
    hg_roadside roadside; /* never HG_ROADSIDE_AUTO once it is complete */
    double max_load_kg, carriage_kg;
    double clearance_m[HG_SUSPENSION_COUNT];
    double drag_factor, min_chord_slope, landing_zone_m, max_landing_slope, max_side_slope;
    struct {
        double max_slope, max_distance_m, time_factor;
    } downhill;
    double min_turn_m3, max_logs, load_factor, min_removal;
    double hook_area_m2; /* NaN for no limit */
    double cost_per_s, setup_cost, move_in_cost, setup_s, shift_s;
    hg_rigging_model rigging;
    hg_cycle_model cycle;
    hg_driving_model driving;
    struct {
        double uphill_m, downhill_m;
    } winch;
    hg_crane_model crane;
    hg_tether_rules tether;
    struct {
        double length_m, time_s, walk_m_s;
    } swing;
} hg_machine;

/* After each key is read: lets `kind` tell which ground system it is. */
void hg_machine_settle_system(hg_machine *machine);

/* Once its keys are read: works out what follows from them, and refuses those that disagree. */
bool hg_machine_complete(hg_machine *machine, hg_error *error);

static inline bool hg_machine_has(const hg_machine *machine, hg_trait trait) {
    return hg_system_has(machine->system, trait);
}

static inline bool hg_machine_fits_roadside(const hg_machine *machine) {
    return machine->roadside == HG_ROADSIDE_FITS;
}

/* The safe tension of a rope of this weight, for want of a better figure. */
double hg_rope_safe_tension_n(double kg_m);

/* A landing holds at most one machine in each slot. */
typedef enum { HG_YARDER_SLOT, HG_DRIVER_SLOT, HG_SLOT_COUNT } hg_slot;

static inline hg_slot hg_machine_slot(const hg_machine *machine) {
    return hg_machine_has(machine, HG_RIGS_LINES) ? HG_YARDER_SLOT : HG_DRIVER_SLOT;
}

/* Its system as plans and reports name it: whatever drives is "ground". */
const char *hg_machine_system_name(const hg_machine *machine);

#endif
