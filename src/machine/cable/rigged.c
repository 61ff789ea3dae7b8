#include "machine/cable/rigged.h"

#include "machine/cable/spans.h"

bool hg_rigged_describe(hg_rigged *rigged, const hg_rig *rig, const hg_load *loads, size_t last,
                        hg_pool *pool, hg_error *error) {
    *rigged = (hg_rigged){
        .machine = rig->machine,
        .span_m = hg_rig_span_m(rig),
        .yarding_m = rig->stations[last].distance_m,
        .tail_height_m = rig->tail_height_m,
        .rigging_cost = hg_line_rigging_cost(rig),
        .payload_kg = last > 0 ? loads[last].effective_kg : NAN,
        .deflection = hg_line_deflection(rig, loads, last),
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
    if (!hg_machine_has(rig->machine, HG_TAKES_SUPPORTS)) return true;
    return hg_spans_describe(&rigged->spans, rig, loads, last, pool, error);
}

static void explain_supports(hg_text *text, const hg_rig *rig, hg_yarding yarding) {
    const hg_support_rules *rules = &rig->machine->supports;
    double at_m = rig->stations[yarding.place].distance_m;
    if (yarding.stop == HG_STOP_TOO_MANY_SUPPORTS)
        hg_text_format(text, "it has %zu supports, and the machine's limit is %.0f",
                       hg_rig_support_count(rig), rules->max_count);
    else if (yarding.stop == HG_STOP_SUPPORT_HEIGHT)
        hg_text_format(text, "the support at %.0f m is not from %.1f to %.1f m high", at_m,
                       rules->min_height_m, rules->max_height_m);
    else if (yarding.stop == HG_STOP_SUPPORT_PLACE)
        hg_text_format(text,
                       "the support at %.0f m needs a tree of its own between the ends, on ground "
                       "where it may be anchored",
                       at_m);
    else if (yarding.stop == HG_STOP_LIFT_OFF)
        hg_text_format(
            text,
            "the rope would lift off the support at %.0f m, or break over it by under 1 degree",
            at_m);
    else
        hg_text_format(text,
                       "the rope would break over the support at %.0f m by more than %.0f degrees",
                       at_m, rules->max_break_rad * 180 / HG_PI);
}

static const char *const OVERLOADS[] = {
    [HG_STOP_LOADED_IN_GROUND] = "pull the rope onto the ground",
    [HG_STOP_SLACK] = "let the rope below it go slack",
    [HG_STOP_TENSION] = "take the rope over its safe tension",
    [HG_STOP_MAINLINE] = "take the mainline over its safe tension",
    [HG_STOP_CLEARANCE] = "pull the carriage under its clearance"};

static void explain_standing(hg_text *text, const hg_rig *rig, hg_yarding yarding,
                             double least_kg) {
    const hg_machine *machine = rig->machine;
    double at_m = rig->stations[yarding.place].distance_m;
    switch (yarding.stop) {
    case HG_STOP_ROPE_TOO_HEAVY:
        hg_text_format(
            text, "the empty rope would be slack, or over its safe tension, on these %.0f m", at_m);
        break;
    case HG_STOP_EMPTY_IN_GROUND:
        hg_text_format(text, "the empty rope would lie on the ground at %.0f m", at_m);
        break;
    case HG_STOP_STALLS:
        hg_text_format(text,
                       "from %.0f m the loaded carriage would have to roll uphill towards the spar",
                       at_m);
        break;
    case HG_STOP_SPAN_TOO_FLAT:
        hg_text_format(text,
                       "the span from %.0f m lacks the steady slope of %.0f %% that gravity needs "
                       "to move the carriage",
                       at_m, 100 * machine->min_chord_slope);
        break;
    case HG_STOP_LOADED_IN_GROUND:
    case HG_STOP_SLACK:
    case HG_STOP_TENSION:
    case HG_STOP_MAINLINE:
    case HG_STOP_CLEARANCE:
        hg_text_format(text, "the least turn of %.0f kg at %.0f m would %s", least_kg, at_m,
                       OVERLOADS[yarding.stop]);
        break;
    default:
        explain_supports(text, rig, yarding);
    }
}

/* What ends the yarding wherever the tailhold is. */
static void explain_ground(hg_text *text, const hg_rig *rig, hg_yarding yarding, double least_kg) {
    const hg_machine *machine = rig->machine;
    const hg_station *place = &rig->stations[yarding.place];
    double at_m = place->distance_m;
    switch (yarding.stop) {
    case HG_STOP_BARRIER:
        hg_text_format(text, "no log may pass the ground at %.0f m", at_m);
        break;
    case HG_STOP_DOWNHILL_SLOPE:
        hg_text_format(text,
                       "from %.0f m the logs would come downhill more steeply than the machine's "
                       "limit of %.0f %%",
                       at_m, 100 * machine->downhill.max_slope);
        break;
    case HG_STOP_DOWNHILL_DISTANCE:
        hg_text_format(
            text,
            "from %.0f m the logs would come downhill farther than the machine's limit of %.0f m",
            at_m, machine->downhill.max_distance_m);
        break;
    case HG_STOP_ROAD:
        hg_text_format(
            text, "at %.0f m the logs would cross an existing road, beyond the landing zone", at_m);
        break;
    case HG_STOP_SIDE_SLOPE:
        hg_text_format(text,
                       "the side slope at %.0f m is %.0f %%, over the machine's limit of %.0f %%",
                       at_m, 100 * place->side_slope, 100 * machine->max_side_slope);
        break;
    default:
        explain_standing(text, rig, yarding, least_kg);
    }
}

void hg_rigged_explain(hg_text *text, const hg_rig *rig, hg_yarding yarding, double least_kg) {
    const hg_machine *machine = rig->machine;
    const hg_station *place = &rig->stations[yarding.place];
    double at_m = place->distance_m;
    switch (yarding.stop) {
    case HG_STOP_TAILHOLD:
        hg_text_format(
            text, yarding.last > 0 ? "the tailhold is at %.0f m" : "it is only %.1f m long", at_m);
        break;
    case HG_STOP_TAIL_TOO_HIGH:
        hg_text_format(text, "the tail height of %.1f m is over the machine's limit of %.1f m",
                       rig->tail_height_m, machine->max_tail_height_m);
        break;
    case HG_STOP_ROPE_TOO_SHORT:
        hg_text_format(text, "the line needs %.0f m of rope, and the machine's reach is %.0f m",
                       ceil(hg_rig_rope_m(rig)), floor(machine->reach_m));
        break;
    case HG_STOP_CHORD_TOO_FLAT:
        hg_text_format(text,
                       "the chord's slope is %+.1f %%, and gravity needs a fall of %.1f %% to take "
                       "the carriage out",
                       100 * hg_rig_chord_slope(rig), 100 * machine->min_chord_slope);
        break;
    case HG_STOP_ROPE_IN_GROUND:
        hg_text_format(
            text, "the ground at %.0f m stands %.1f m above the chord, so the rope cannot clear it",
            at_m, place->ground_m - hg_rig_spar_top_m(rig) - hg_rig_chord_slope(rig) * at_m);
        break;
    case HG_STOP_SAG:
        hg_text_format(text,
                       "no load can pass %.0f m, where the ropes cannot safely be pulled tight "
                       "enough to lift it and keep their sag out of the ground",
                       at_m);
        break;
    case HG_STOP_BLIND_LEAD:
        hg_text_format(text, "the chord meets the ground at %.0f m (blind lead)", at_m);
        break;
    case HG_STOP_NO_LIFT:
        hg_text_format(text, "the ground at %.0f m needs %s suspension, and a highlead has no lift",
                       at_m, hg_suspension_names[place->suspension]);
        break;
    case HG_STOP_PAYLOAD:
        hg_text_format(text, "the payload at %.0f m is under the least turn of %.0f kg", at_m,
                       least_kg);
        break;
    default:
        explain_ground(text, rig, yarding, least_kg);
    }
}
