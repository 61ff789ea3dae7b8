#include "machine/turn.h"

/* The mean log when a piece, taken for a whole tree, is bucked to this length. The rule is for logs
 * of 10 m. */
static double bucked_m3(double piece_m3, double length_m) {
    return hg_min(piece_m3, length_m / 10 * pow(piece_m3 / 2.55, 1 / 1.29));
}

hg_turn_model hg_turn_model_of(const hg_machine *machine, const hg_timber *timber) {
    double log_m3 = hg_machine_has(machine, HG_CARRIES_LOGS)
                        ? bucked_m3(timber->log_m3, machine->crane.log_length_m)
                        : timber->log_m3;
    return (hg_turn_model){machine,
                           log_m3,
                           log_m3 * timber->density_kg_m3,
                           hg_timber_max_logs(timber, machine),
                           hg_max(machine->min_turn_m3, log_m3) * timber->density_kg_m3,
                           .near_logs = INFINITY};
}

/* A forwarder moves along its trail until it is full. */
static void add_crane(hg_turn_model *model, double removed_m3_m2) {
    const hg_machine *machine = model->machine;
    const hg_crane_model *crane = &machine->crane;
    double load_m3 = hg_turn_logs(model, machine->max_load_kg) * model->log_m3;
    double trail_m = load_m3 / (2 * machine->lateral_reach_m * removed_m3_m2);
    model->handling_s = crane->loading_s * pow(load_m3, 0.973) * pow(model->log_m3, -0.596) +
                        crane->moving_s * pow(trail_m, 0.77) +
                        crane->unloading_s * pow(load_m3, 0.624) * pow(model->log_m3, -0.486);
}

/* A shovel's first swing takes only what lies near, and the later ones a full grapple from the row.
 * It walks each row once. */
static void add_first_swing(hg_turn_model *model, double removed_m3_m2) {
    const hg_machine *machine = model->machine;
    double first_m3 = hg_turn_logs(model, machine->max_load_kg) * model->log_m3;
    model->near_logs = INFINITY;
    model->handling_s_m3 = machine->swing.time_s / first_m3 +
                           1 / (machine->swing.walk_m_s * machine->swing.length_m * removed_m3_m2);
}

void hg_turn_add_handling(hg_turn_model *model, double removed_m3_m2) {
    if (hg_machine_has(model->machine, HG_CARRIES_LOGS))
        add_crane(model, removed_m3_m2);
    else
        add_first_swing(model, removed_m3_m2);
}
