/* Says in words why a line yards no farther. */
#include "machine/cable/line.h"

#define SAY(...) hg_pool_format(pool, error, __VA_ARGS__)

static const char *const OVERLOADS[] = {
    [HG_STOP_LOADED_IN_GROUND] = "pull the rope onto the ground",
    [HG_STOP_SLACK] = "let the rope below it go slack",
    [HG_STOP_TENSION] = "take the rope over its safe tension",
    [HG_STOP_MAINLINE] = "take the mainline over its safe tension",
    [HG_STOP_CLEARANCE] = "pull the carriage under its clearance"};

static const char *explain_anchors(const hg_rig *rig, hg_yarding yarding, hg_pool *pool,
                                   hg_error *error) {
    const hg_station *place = &rig->stations[yarding.place];
    const hg_anchor_rules *rules = &rig->machine->anchors;
    hg_trees trees = place->footing.trees;
    hg_tail tail = yarding.place == rig->tail ? hg_tail_find(rig) : (hg_tail){0};
    switch (yarding.stop) {
    case HG_STOP_NO_TAILHOLD:
        return SAY(
            "its tailhold must hold %.0f kN, which no %.0f stumps there do (dbh %.0f cm), and "
            "anchors.artificial is false",
            tail.tug.force_n / 1000, rules->max_stumps, trees.dbh_cm);
    case HG_STOP_TAILTREE_SHORT:
        if (trees.height_m == 0)
            return SAY("a tail height of %.1f m needs a tree, and no timber grows there",
                       rig->tail_height_m);
        return SAY(
            "a tail height of %.1f m needs a tree of %.0f m, and those there are %.0f m tall",
            rig->tail_height_m, ceil(1.5 * (rig->tail_height_m + HG_BLOCK_DROP_M)),
            floor(trees.height_m));
    case HG_STOP_TAILTREE_THIN:
        return SAY(
            "its tailtree must bear %.0f kN at %.1f m, which takes a dbh of %.0f cm, and the "
            "trees there have %.0f cm",
            tail.tree_n / 1000, rig->tail_height_m,
            ceil(hg_tree_needed_cm(tail.tree_n, rig->tail_height_m, HG_BLOCK_DROP_M)),
            floor(trees.dbh_cm));
    case HG_STOP_NO_ROOM_BEHIND:
        return SAY(
            "within %.0f m behind its tailtree there is no place for an anchor that holds the "
            "rope at %.0f degrees or less",
            HG_BEHIND_TAILTREE_M, rules->max_guy_angle_rad * 180 / HG_PI);
    case HG_STOP_SUPPORT_SHORT:
        return SAY("the trees at %.0f m are %.0f m tall, and take a saddle no higher than %.1f m",
                   place->distance_m, trees.height_m,
                   hg_footing_top_m(&place->footing, HG_SADDLE_DROP_M));
    default:
        return SAY("the rope would press on the support at %.0f m with more than its tree bears "
                   "(dbh %.0f cm)",
                   place->distance_m, trees.dbh_cm);
    }
}

static const char *explain_standing(const hg_rig *rig, hg_yarding yarding, double least_kg,
                                    hg_pool *pool, hg_error *error) {
    const hg_support_rules *rules = &rig->machine->supports;
    double at_m = rig->stations[yarding.place].distance_m;
    switch (yarding.stop) {
    case HG_STOP_TOO_MANY_SUPPORTS:
        return SAY("it has %zu supports, and the machine's limit is %.0f",
                   hg_rig_support_count(rig), rules->max_count);
    case HG_STOP_SUPPORT_HEIGHT:
        return SAY("the support at %.0f m is not from %.1f to %.1f m high", at_m,
                   rules->min_height_m, rules->max_height_m);
    case HG_STOP_SUPPORT_PLACE:
        return SAY("the support at %.0f m needs a tree of its own between the ends, on ground "
                   "where it may be anchored",
                   at_m);
    case HG_STOP_LIFT_OFF:
        return SAY(
            "the rope would lift off the support at %.0f m, or break over it by under 1 degree",
            at_m);
    case HG_STOP_BREAK_ANGLE:
        return SAY("the rope would break over the support at %.0f m by more than %.0f degrees",
                   at_m, rules->max_break_rad * 180 / HG_PI);
    case HG_STOP_ROPE_TOO_HEAVY:
        return SAY("the empty rope would be slack, or over its safe tension, on these %.0f m",
                   at_m);
    case HG_STOP_EMPTY_IN_GROUND:
        return SAY("the empty rope would lie on the ground at %.0f m", at_m);
    case HG_STOP_STALLS:
        return SAY("from %.0f m the loaded carriage would have to roll uphill towards the spar",
                   at_m);
    case HG_STOP_SPAN_TOO_FLAT:
        return SAY("the span from %.0f m lacks the steady slope of %.0f %% that gravity needs to "
                   "move the carriage",
                   at_m, 100 * rig->machine->min_chord_slope);
    default:
        return SAY("the least turn of %.0f kg at %.0f m would %s", least_kg, at_m,
                   OVERLOADS[yarding.stop]);
    }
}

const char *hg_line_explain(const hg_rig *rig, hg_yarding yarding, double least_kg, hg_pool *pool,
                            hg_error *error) {
    const hg_machine *machine = rig->machine;
    const hg_station *place = &rig->stations[yarding.place];
    double at_m = place->distance_m;
    switch (yarding.stop) {
    case HG_STOP_TAILHOLD:
        return SAY(yarding.last > 0 ? "the tailhold is at %.0f m" : "it is only %.1f m long", at_m);
    case HG_STOP_TAIL_TOO_HIGH:
        return SAY("the tail height of %.1f m is over the machine's limit of %.1f m",
                   rig->tail_height_m, machine->max_tail_height_m);
    case HG_STOP_ROPE_TOO_SHORT:
        return SAY("the line needs %.0f m of rope, and the machine's reach is %.0f m",
                   ceil(hg_rig_rope_m(rig)), floor(machine->reach_m));
    case HG_STOP_CHORD_TOO_FLAT:
        return SAY("the chord's slope is %+.1f %%, and gravity needs a fall of %.1f %% to take the "
                   "carriage out",
                   100 * hg_rig_chord_slope(rig), 100 * machine->min_chord_slope);
    case HG_STOP_NO_TAILHOLD:
    case HG_STOP_TAILTREE_SHORT:
    case HG_STOP_TAILTREE_THIN:
    case HG_STOP_NO_ROOM_BEHIND:
    case HG_STOP_SUPPORT_SHORT:
    case HG_STOP_SUPPORT_THIN:
        return explain_anchors(rig, yarding, pool, error);
    case HG_STOP_DEFLECTION:
        return SAY(
            "its loaded deflection at %.0f m is %.1f %%, under the machine's least of %.1f %%",
            at_m, floor(1000 * hg_skyline_deflection(rig)) / 10, 100 * machine->min_deflection);
    case HG_STOP_ROPE_IN_GROUND:
        return SAY(
            "the ground at %.0f m stands %.1f m above the chord, so the rope cannot clear it", at_m,
            place->ground_m - hg_rig_spar_top_m(rig) - hg_rig_chord_slope(rig) * at_m);
    case HG_STOP_SAG:
        return SAY("no load can pass %.0f m, where the ropes cannot safely be pulled tight enough "
                   "to lift it and keep their sag out of the ground",
                   at_m);
    case HG_STOP_BLIND_LEAD:
        return SAY("the chord meets the ground at %.0f m (blind lead)", at_m);
    case HG_STOP_NO_LIFT:
        return SAY("the ground at %.0f m needs %s suspension, and a highlead has no lift", at_m,
                   hg_suspension_names[place->suspension]);
    case HG_STOP_PAYLOAD:
        return SAY("the payload at %.0f m is under the least turn of %.0f kg", at_m, least_kg);
    case HG_STOP_BARRIER:
        return SAY("no log may pass the ground at %.0f m", at_m);
    case HG_STOP_ROAD:
        return SAY("at %.0f m the logs would cross an existing road, beyond the landing zone",
                   at_m);
    case HG_STOP_DOWNHILL_SLOPE:
        return SAY("from %.0f m the logs would come downhill more steeply than the machine's limit "
                   "of %.0f %%",
                   at_m, 100 * machine->downhill.max_slope);
    case HG_STOP_DOWNHILL_DISTANCE:
        return SAY(
            "from %.0f m the logs would come downhill farther than the machine's limit of %.0f m",
            at_m, machine->downhill.max_distance_m);
    case HG_STOP_SIDE_SLOPE:
        return SAY("the side slope at %.0f m is %.0f %%, over the machine's limit of %.0f %%", at_m,
                   100 * place->side_slope, 100 * machine->max_side_slope);
    default:
        return explain_standing(rig, yarding, least_kg, pool, error);
    }
}
