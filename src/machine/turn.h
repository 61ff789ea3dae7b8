/* The size and time of a turn, and what a parcel is worth (Dykstra 1976, 3.19 to 3.25). */
#ifndef HG_MACHINE_TURN_H
#define HG_MACHINE_TURN_H

#include "config/config.h"

/* One machine in one type of timber. */
typedef struct {
    const hg_machine *machine;
    double log_m3, log_kg, max_logs;
    double least_kg; /* the minimum turn, or one log if that is more */
} hg_turn_model;

typedef struct {
    double payload_kg;
    double distance_m, lateral_m; /* slope distances */
    double chord_slope;
    bool downhill;
    double travel_s; /* a ground machine's driving and winching */
} hg_trip;

static inline hg_turn_model hg_turn_model_of(const hg_machine *machine, const hg_timber *timber) {
    return (hg_turn_model){machine, timber->log_m3, timber->log_m3 * timber->density_kg_m3,
                           hg_timber_max_logs(timber, machine),
                           hg_max(machine->min_turn_m3, timber->log_m3) * timber->density_kg_m3};
}

/* No greater payload makes a larger turn. */
static inline double hg_turn_most_kg(const hg_turn_model *model) {
    return hg_max(model->least_kg, model->max_logs * model->log_kg);
}

/* In whole half logs. The payload is at least the model's least. */
static inline double hg_turn_logs(const hg_turn_model *model, double payload_kg) {
    return (int)(2 * hg_min(model->max_logs, payload_kg / model->log_kg) + 1e-9) / 2.0;
}

/* Machine time for each cubic metre. */
static inline double hg_turn_seconds_m3(const hg_turn_model *model, hg_trip trip) {
    const hg_cycle_model *cycle = &model->machine->cycle;
    double logs = hg_turn_logs(model, trip.payload_kg), turn_m3 = logs * model->log_m3;
    double time_s = cycle->fixed_s + cycle->per_turn_m3 * turn_m3 +
                    cycle->per_log_m3 * model->log_m3 + cycle->per_distance_m * trip.distance_m +
                    cycle->per_lateral_m * trip.lateral_m + cycle->per_log * logs +
                    cycle->per_chord_slope * trip.chord_slope + trip.travel_s;
    time_s = hg_max(cycle->least_s, cycle->delay_factor * time_s);
    return time_s * (trip.downhill ? model->machine->downhill.time_factor : 1) / turn_m3;
}

#endif
