/* The size and time of a turn (Dykstra 1976, 3.19 to 3.25). docs/presets.md has the sources of
 * the rest. */
#ifndef HG_MACHINE_TURN_H
#define HG_MACHINE_TURN_H

#include "config/config.h"

/* One machine in one type of timber. */
typedef struct {
    const hg_machine *machine;
    double log_m3, log_kg, max_logs;
    double least_kg; /* the minimum turn, or one log if that is more */

    /* Set by hg_turn_model_among. Until then the timber lies as thick as any crew could wish. */
    double near_logs;                 /* that can be hooked from one place */
    double handling_s, handling_s_m3; /* besides the machine's cycle terms */
} hg_turn_model;

typedef struct {
    double payload_kg;
    double distance_m, lateral_m; /* slope distances */
    double chord_slope;
    bool downhill;
    double travel_s;   /* a ground machine's driving and winching */
    double trail_s_m3; /* its share in rigging a tether */
} hg_trip;

hg_turn_model hg_turn_model_of(const hg_machine *machine, const hg_timber *timber);

/* Adds the work of a crane or a shovel's boom. */
void hg_turn_add_handling(hg_turn_model *model, double removed_m3_m2);

/* The same where so much timber is cut. */
static inline hg_turn_model hg_turn_model_among(hg_turn_model model, double removed_m3_m2) {
    double area_m2 = model.machine->hook_area_m2;
    if (!isnan(area_m2)) model.near_logs = hg_max(1, area_m2 * removed_m3_m2 / model.log_m3);
    if (hg_machine_has(model.machine, HG_HAS_BOOM)) hg_turn_add_handling(&model, removed_m3_m2);
    return model;
}

/* No greater payload makes a larger turn. */
static inline double hg_turn_most_kg(const hg_turn_model *model) {
    return hg_max(model->least_kg, model->max_logs * model->log_kg / model->machine->load_factor);
}

/* The mean turn. The payload and the chokers allow whole half logs, as in the thesis. The payload
 * is at least the model's least. */
static inline double hg_turn_logs(const hg_turn_model *model, double payload_kg) {
    double carried = payload_kg / model->log_kg;
    double allowed = (int)(2 * hg_min(model->max_logs, carried) + 1e-9) / 2.0;
    double hooked = hg_min(model->near_logs, (model->machine->load_factor + 1e-9) * carried);
    return hg_min(allowed, hg_max(1, hooked));
}

/* Machine time for each cubic metre. */
static inline double hg_turn_seconds_m3(const hg_turn_model *model, hg_trip trip) {
    const hg_cycle_model *cycle = &model->machine->cycle;
    double logs = hg_turn_logs(model, trip.payload_kg), turn_m3 = logs * model->log_m3;
    double time_s = cycle->fixed_s + cycle->per_turn_m3 * turn_m3 +
                    cycle->per_log_m3 * model->log_m3 + cycle->per_distance_m * trip.distance_m +
                    cycle->per_lateral_m * trip.lateral_m + cycle->per_log * logs +
                    cycle->per_chord_slope * trip.chord_slope + trip.travel_s + model->handling_s +
                    model->handling_s_m3 * turn_m3;
    time_s = hg_max(cycle->least_s, cycle->delay_factor * time_s);
    return time_s * (trip.downhill ? model->machine->downhill.time_factor : 1) / turn_m3 +
           trip.trail_s_m3;
}

#endif
