/* Hangs a rig's standing skyline over its supports, and finds its pretension. */
#include "machine/cable/standing.h"

/* Of the safe tension: room for the error in finding the worst place for the load. */
static const double AIM = 0.998;

static const double BESIDE_SADDLE_M = 1e-4;

hg_burden hg_tensioned_burden(const hg_tensioned *skyline, size_t span, double at_m,
                              double payload_kg) {
    double kg = payload_kg + skyline->rig->machine->carriage_kg + skyline->front_kg_m * at_m +
                skyline->back_kg_m * (hg_rig_span_m(skyline->rig) - at_m);
    return (hg_burden){span, at_m, kg * HG_GRAVITY};
}

size_t hg_tensioned_burdens(const hg_tensioned *skyline, size_t station, double payload_kg,
                            hg_burden burdens[2]) {
    size_t span = hg_tensioned_span(skyline, station);
    double at_m = skyline->rig->stations[station].distance_m;
    if (station < skyline->stations[span + 1]) {
        burdens[0] = hg_tensioned_burden(skyline, span, at_m, payload_kg);
        return 1;
    }
    burdens[0] = hg_tensioned_burden(skyline, span, at_m - BESIDE_SADDLE_M, payload_kg);
    burdens[1] = hg_tensioned_burden(skyline, span + 1, at_m + BESIDE_SADDLE_M, payload_kg);
    return 2;
}

bool hg_tensioned_load(const hg_tensioned *skyline, hg_burden burden, hg_pose *pose) {
    const hg_rope *rope = &skyline->rope;
    double guess_n =
        skyline->pretension_n * hg_rope_run_m(rope, burden.span) / rope->chords_m[burden.span];
    return hg_rope_load(rope, burden, guess_n, pose);
}

/* The most rope that the full load needs anywhere in a span: the top of a parabola through three
 * places. */
static double needed_length_m(const hg_tensioned *skyline, size_t span) {
    const hg_machine *machine = skyline->rig->machine;
    double middle_m = hg_rope_middle_m(&skyline->rope, span),
           apart_m = hg_rope_run_m(&skyline->rope, span) / 4, lengths_m[3];
    for (int i = 0; i < 3; i++)
        lengths_m[i] =
            hg_rope_length_at(&skyline->rope,
                              hg_tensioned_burden(skyline, span, middle_m + (i - 1) * apart_m,
                                                  hg_line_full_load_kg(machine)),
                              AIM * machine->max_tension_n);
    double slope = (lengths_m[2] - lengths_m[0]) / 2,
           bend = hg_max(1e-12, 2 * lengths_m[1] - lengths_m[0] - lengths_m[2]);
    double top = hg_max(-2, hg_min(slope / bend, 2));
    return lengths_m[1] + top * (slope - bend * top / 2);
}

static void add_node(hg_tensioned *skyline, size_t station, double height_m) {
    const hg_station *at = &skyline->rig->stations[station];
    hg_rope_add_node(&skyline->rope, (hg_point){at->distance_m, at->ground_m + height_m});
    skyline->stations[skyline->rope.spans] = station;
}

/* The carriage bears half of each moving rope. Under gravity there is one, from the upper end. */
static void weigh_moving_ropes(hg_tensioned *skyline) {
    const hg_rig *rig = skyline->rig;
    double kg_m = rig->machine->mainline_kg_m / 2 * rig->stations[rig->tail].ground_length_m /
                  hg_rig_span_m(rig);
    bool falls = !hg_tensioned_rises(rig);
    skyline->front_kg_m = rig->machine->has_haulback || falls ? kg_m : 0;
    skyline->back_kg_m = rig->machine->has_haulback || !falls ? kg_m : 0;
}

static double full_load_pretension_n(const hg_tensioned *skyline) {
    hg_rope rope = skyline->rope;
    for (size_t span = 0; span < rope.spans; span++)
        rope.length_m = hg_max(rope.length_m, needed_length_m(skyline, span));
    double least_n = HG_LEAST_PRETENSION * skyline->rig->machine->max_tension_n;
    hg_pose empty;
    bool is_taut =
        hg_rope_load(&rope, (hg_burden){0, hg_rope_middle_m(&rope, 0), 0}, 2 * least_n, &empty);
    return 1000 * hg_max(1, floor(hg_max(least_n, is_taut ? empty.tensions_n[0] : 0) / 1000));
}

bool hg_tensioned_make(hg_tensioned *skyline, const hg_rig *rig) {
    const hg_machine *machine = rig->machine;
    *skyline = (hg_tensioned){.rig = rig,
                              .rope = {.weight_n_m = machine->skyline_kg_m * HG_GRAVITY,
                                       .stiffness_n = machine->stiffness_n,
                                       .nodes = {{0, hg_rig_spar_top_m(rig)}}}};
    hg_rope *rope = &skyline->rope;
    for (size_t i = 0; i < hg_rig_support_count(rig); i++)
        add_node(skyline, rig->supports->items[i].station, rig->supports->items[i].height_m);
    add_node(skyline, rig->tail, rig->tail_height_m);
    weigh_moving_ropes(skyline);
    bool is_given = rig->supports && rig->supports->pretension_n > 0;
    skyline->pretension_n =
        is_given ? rig->supports->pretension_n : full_load_pretension_n(skyline);
    hg_burden nothing = {0, hg_rope_middle_m(rope, 0), 0};
    hg_rope_tension(rope, skyline->pretension_n);
    if (!hg_tensioned_load(skyline, nothing, &skyline->empty)) return false;
    return hg_pose_highest_n(rope, &skyline->empty) <= machine->max_tension_n;
}
