/* A line as it is reported: its profile, its anchors, and a standing skyline's spans and saddles.
 */
#include "machine/cable/standing.h"
#include "machine/cable/system.h"

static void hang_at_middle(const hg_tensioned *skyline, hg_burden burden, double *sag_m,
                           double *tension_n) {
    const hg_point *ends = &skyline->rope.nodes[burden.span];
    hg_pose pose;
    if (!hg_tensioned_load(skyline, burden, &pose)) return;
    *sag_m = (ends[0].y + ends[1].y) / 2 - pose.load_m;
    *tension_n = hg_max(pose.tensions_n[burden.span], pose.tensions_n[burden.span + 1]);
}

static hg_span_figures describe_span(const hg_tensioned *skyline, size_t span, const hg_load *loads,
                                     size_t last) {
    const hg_rope *rope = &skyline->rope;
    hg_span_figures f = {rope->nodes[span].x, rope->nodes[span + 1].x, NAN, NAN, NAN, NAN, NAN};
    double middle_m = hg_rope_middle_m(rope, span);
    hang_at_middle(skyline, (hg_burden){span, middle_m, 0}, &f.empty_sag_m, &f.empty_tension_n);
    size_t station = skyline->stations[span];
    while (skyline->rig->stations[station].distance_m < middle_m)
        station++;
    if (station <= last) {
        f.payload_kg = loads[station].effective_kg;
        hang_at_middle(skyline, hg_tensioned_burden(skyline, span, middle_m, f.payload_kg),
                       &f.loaded_sag_m, &f.loaded_tension_n);
    }
    return f;
}

/* Raises a saddle's force and break angle to those of a pose. Both are negative where the rope
 * would lift off. */
static void press(const hg_rope *rope, const hg_pose *pose, size_t node, double *force_n,
                  double *break_rad) {
    double angle_rad = atan(hg_pose_hang(rope, pose, node - 1).end_slope) -
                       atan(hg_pose_hang(rope, pose, node).start_slope);
    *force_n = fmax(*force_n, 2 * pose->tensions_n[node] * sin(angle_rad / 2));
    *break_rad = fmax(*break_rad, angle_rad);
}

static void press_saddles(hg_spans *spans, const hg_tensioned *skyline, hg_burden burden) {
    hg_pose pose;
    if (hg_tensioned_load(skyline, burden, &pose))
        for (size_t i = 0; i < spans->saddle_count; i++)
            press(&skyline->rope, &pose, i + 1, &spans->saddles[i].force_n,
                  &spans->saddles[i].break_rad);
}

static bool describe_spans(hg_spans *spans, const hg_rig *rig, const hg_load *loads, size_t last,
                           hg_pool *pool, hg_error *error) {
    *spans = (hg_spans){.pretension_n = NAN, .saddle_count = hg_rig_support_count(rig)};
    if (!HG_POOL_ARRAY(pool, spans->saddles, spans->saddle_count, error)) return false;
    for (size_t i = 0; i < spans->saddle_count; i++) {
        hg_support support = rig->supports->items[i];
        spans->saddles[i] = (hg_saddle_figures){
            rig->stations[support.station].distance_m, support.height_m, NAN, NAN, NAN, NAN};
    }
    hg_tensioned skyline;
    if (hg_line_fault(rig) != HG_STOP_TAILHOLD) return true;
    if (!hg_tensioned_make(&skyline, rig)) return true;
    spans->pretension_n = skyline.pretension_n;
    if (!HG_POOL_ARRAY(pool, spans->spans, skyline.rope.spans, error)) return false;
    for (size_t span = 0; span < skyline.rope.spans; span++)
        spans->spans[span] = describe_span(&skyline, span, loads, last);
    for (size_t i = 0; i < spans->saddle_count; i++)
        press(&skyline.rope, &skyline.empty, i + 1, &spans->saddles[i].empty_force_n,
              &spans->saddles[i].empty_break_rad);
    for (size_t station = 1; station <= last; station++) {
        hg_burden burdens[2];
        size_t count =
            hg_tensioned_burdens(&skyline, station, loads[station].effective_kg, burdens);
        for (size_t i = 0; i < count; i++)
            press_saddles(spans, &skyline, burdens[i]);
    }
    return true;
}

static void describe_support_trees(hg_rigged *rigged, const hg_rig *rig) {
    for (unsigned i = 0; i < rigged->spans.saddle_count; i++) {
        const hg_saddle_figures *saddle = &rigged->spans.saddles[i];
        const hg_station *at = &rig->stations[rig->supports->items[i].station];
        hg_anchor tree = hg_footing_hang(&at->footing, fmax(saddle->force_n, saddle->empty_force_n),
                                         saddle->height_m, HG_SADDLE_DROP_M);
        tree.number = i + 1;
        hg_rigged_add_anchor(rigged, HG_SUPPORT, at, tree);
    }
}

bool hg_line_describe(hg_rigged *rigged, const hg_rig *rig, const hg_load *loads, size_t last,
                      hg_pool *pool, hg_error *error) {
    const hg_yarding_system *system = hg_yarding_systems[rig->machine->system];
    *rigged = (hg_rigged){
        .machine = rig->machine,
        .span_m = hg_rig_span_m(rig),
        .yarding_m = rig->stations[last].distance_m,
        .tail_height_m = rig->tail_height_m,
        .rigging_s = hg_line_rigging_s(rig),
        .rigging_cost = hg_line_rigging_cost(rig),
        .payload_kg = last > 0 ? loads[last].effective_kg : NAN,
        .deflection = last > 0 && system->deflection ? system->deflection(rig, loads, last) : NAN,
        .row_count = rig->tail + 1,
        .spans.pretension_n = NAN,
    };
    if (!HG_POOL_ARRAY(pool, rigged->rows, rigged->row_count, error)) return false;
    for (size_t i = 0; i <= rig->tail; i++) {
        const hg_station *station = &rig->stations[i];
        hg_load load = last > 0 && i <= last ? loads[i] : (hg_load){NAN, NAN, NAN};
        hg_line_state state = i > 0 && i <= last ? hg_line_state_at(rig, i, load)
                                                 : (hg_line_state){load.carriage_m, NAN, NAN};
        rigged->rows[i] = (hg_profile_row){
            station->distance_m, station->ground_m, station->suspension, state.carriage_m,
            load.payload_kg,     load.effective_kg, state.tension_n,     state.mainline_n};
    }
    if (hg_machine_has(rig->machine, HG_TAKES_SUPPORTS) &&
        !describe_spans(&rigged->spans, rig, loads, last, pool, error))
        return false;
    if (last == 0) return true;
    describe_support_trees(rigged, rig);
    hg_tail_describe(rigged, rig);
    return true;
}
