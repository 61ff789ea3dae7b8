/* A yarder or ground machine with its crew, in SI: seconds, and money per second. Slopes are rise
 * over run. */
#ifndef HG_CONFIG_MACHINE_H
#define HG_CONFIG_MACHINE_H

#include <stdbool.h>
#include <stddef.h>

typedef enum {
    HG_HIGHLEAD,
    HG_GRAVITY_SKYLINE,
    HG_LIVE_SKYLINE,
    HG_RUNNING_SKYLINE,
    HG_STANDING_SKYLINE,
    HG_GROUND,
    HG_SYSTEM_COUNT
} hg_system;

/* In order of strictness. */
typedef enum {
    HG_SUSPEND_NONE,
    HG_SUSPEND_PARTIAL,
    HG_SUSPEND_FULL,
    HG_SUSPENSION_COUNT
} hg_suspension;

extern const char *const hg_system_names[HG_SYSTEM_COUNT];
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

/* Where a ground machine may drive, and how long that takes (Greulich 1991). */
typedef struct {
    double max_climb, max_descent, max_side_slope; /* loaded */
    double empty_s_m, loaded_s_m, square_s_m2, wander, friction;
} hg_driving_model;

/* For a ground machine, `reach_m` is its longest path and `lateral_reach_m` its winch's longer
 * reach. */
typedef struct {
    const char *name;
    size_t index; /* in the configuration's fleet */
    hg_system system;
    double reach_m, lateral_reach_m, spar_height_m, max_tail_height_m, tail_height_step_m;
    double skyline_kg_m, mainline_kg_m, haulback_kg_m;
    double max_tension_n; /* of the skyline; for a highlead, of the mainline */
    double mainline_tension_n;
    double stiffness_n; /* of a standing skyline: modulus times cross-section */
    bool has_haulback;
    hg_support_rules supports;
    double max_load_kg, carriage_kg;
    double clearance_m[HG_SUSPENSION_COUNT];
    double drag_factor, min_chord_slope, landing_zone_m, max_landing_slope, max_side_slope;
    struct {
        double max_slope, max_distance_m, time_factor;
    } downhill;
    double min_turn_m3, max_logs;
    double cost_per_s, setup_cost, shift_s;
    hg_rigging_model rigging;
    hg_cycle_model cycle;
    hg_driving_model driving;
    struct {
        double uphill_m, downhill_m;
    } winch;
} hg_machine;

#endif
