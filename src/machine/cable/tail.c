#include "machine/cable/tail.h"

/* The rope's greatest pull at the far end. A running skyline and a highlead's haulback turn in a
 * block there, and pull with both legs. */
static double pull_n(const hg_rig *rig) {
    const hg_machine *machine = rig->machine;
    if (!hg_machine_has(machine, HG_HAS_SKYLINE))
        return 2 * hg_min(hg_rope_safe_tension_n(machine->haulback_kg_m), machine->max_tension_n);
    return (hg_machine_has(machine, HG_RUNS_ON_HAULBACK) ? 2 : 1) * machine->max_tension_n;
}

/* Of the last span's chord, from the far end back. A sagging rope leaves lower. */
static double front_slope(const hg_rig *rig) {
    hg_point node = {0, hg_rig_spar_top_m(rig)};
    if (hg_rig_support_count(rig) > 0) {
        hg_support last = rig->supports->items[rig->supports->count - 1];
        const hg_station *at = &rig->stations[last.station];
        node = (hg_point){at->distance_m, at->ground_m + last.height_m};
    }
    return (node.y - hg_rig_tail_top_m(rig)) / (hg_rig_span_m(rig) - node.x);
}

static hg_tail hold_at(const hg_rig *rig, size_t station, double rope_slope) {
    hg_tail tail = {HG_STOP_TAILHOLD, station,
                    .tug = {pull_n(rig), rope_slope, rig->stations[station].slope_before}};
    tail.rank = hg_footing_rank(&rig->stations[station].footing, tail.tug, &rig->machine->anchors);
    if (tail.rank == HG_RANK_NONE) tail.stop = HG_STOP_NO_TAILHOLD;
    return tail;
}

/* What a tailtree bears whatever its tailhold: the rope's leg towards the spar, and perhaps the
 * weight that the span can hang on it, of the carriage with a full load and half of the rope. */
typedef struct {
    double pull_n, level_n, up_n, hung_n;
} tailtree_burden;

static tailtree_burden burden_of(const hg_rig *rig) {
    const hg_machine *machine = rig->machine;
    double kg = machine->skyline_kg_m * rig->stations[rig->tail].ground_length_m / 2;
    if (hg_machine_has(machine, HG_HAS_SKYLINE))
        kg += machine->carriage_kg + hg_line_full_load_kg(machine);
    double slope = front_slope(rig), level_n = pull_n(rig) / hg_hypot(1, slope);
    return (tailtree_burden){pull_n(rig), level_n, level_n * slope, HG_GRAVITY * kg};
}

/* The resultant with the other leg, which goes down to the tailhold at this slope. */
static double tailtree_n(tailtree_burden burden, double back) {
    double back_n = burden.pull_n / hg_hypot(1, back), down_n = back_n * back - burden.up_n;
    return hg_hypot(burden.level_n - back_n, hg_max(down_n + burden.hung_n, -down_n));
}

static double tree_bears_n(const hg_rig *rig, hg_tail_memory *memory) {
    const hg_footing *footing = &rig->stations[rig->tail].footing;
    size_t last = HG_COUNT(memory->borne) - 1, i = 0;
    while (i < last && memory->borne[i].height_m != rig->tail_height_m &&
           memory->borne[i].height_m > 0)
        i++;
    if (memory->borne[i].height_m != rig->tail_height_m ||
        !hg_footings_bear_alike(&memory->borne[i].footing, footing)) {
        memory->borne[i].footing = *footing;
        memory->borne[i].height_m = rig->tail_height_m;
        memory->borne[i].force_n = hg_footing_bears_n(footing, rig->tail_height_m, HG_BLOCK_DROP_M);
    }
    return memory->borne[i].force_n;
}

/* Seeks no better rank than `enough`. */
static hg_tail find_behind(const hg_rig *rig, int enough, hg_tail_memory *memory) {
    if (memory->most_slope == 0) memory->most_slope = tan(rig->machine->anchors.max_guy_angle_rad);
    const hg_station *tree = &rig->stations[rig->tail];
    const tailtree_burden burden = burden_of(rig);
    double top_m = hg_rig_tail_top_m(rig);
    double steepest = memory->most_slope, bears_n = tree_bears_n(rig, memory);
    hg_tail best = {HG_STOP_NO_ROOM_BEHIND, .rank = HG_RANK_NONE, .tree_n = INFINITY};
    for (const hg_station *at = tree; at->has_next && best.rank > enough;) {
        double back_m = (++at)->distance_m - tree->distance_m;
        if (back_m > HG_BEHIND_TAILTREE_M + 1e-6) break;
        double slope = (top_m - at->ground_m) / back_m;
        if (slope > steepest) continue;
        steepest = slope; /* a steeper rope to a farther anchor would pass under this ground */
        hg_tug tug = {burden.pull_n, slope, at->slope_before};
        int rank = hg_footing_rank(&at->footing, tug, &rig->machine->anchors);
        if (rank >= best.rank) continue;
        double tree_n = tailtree_n(burden, slope);
        if (tree_n <= bears_n) {
            best =
                (hg_tail){HG_STOP_TAILHOLD, (size_t)(at - rig->stations), tug, rank, tree_n, false};
        } else if (best.stop != HG_STOP_TAILHOLD) {
            best.stop = HG_STOP_TAILTREE_THIN;
            best.tree_n = hg_min(best.tree_n, tree_n);
        }
    }
    return best;
}

static hg_tail find(const hg_rig *rig, int enough, hg_tail_memory *memory) {
    const hg_footing *footing = &rig->stations[rig->tail].footing;
    if (hg_tail_is_backspar(rig))
        return (hg_tail){
            HG_STOP_TAILHOLD, rig->tail, {.force_n = pull_n(rig)}, .is_backspar = true};
    if (rig->tail_height_m <= 0) return hold_at(rig, rig->tail, front_slope(rig));
    if (rig->tail_height_m > hg_footing_top_m(footing, HG_BLOCK_DROP_M) + 1e-9)
        return (hg_tail){HG_STOP_TAILTREE_SHORT, .rank = HG_RANK_NONE};
    return find_behind(rig, enough, memory);
}

hg_tail hg_tail_find(const hg_rig *rig) {
    return find(rig, 0, &(hg_tail_memory){0});
}

hg_tail hg_tail_find_any(const hg_rig *rig, hg_tail_memory *memory) {
    return find(rig, HG_RANK_ARTIFICIAL - 1, memory);
}

static void describe_backspar(hg_rigged *rigged, const hg_rig *rig, hg_tail tail) {
    hg_anchor machine = {.type = HG_ARTIFICIAL,
                         .basis = HG_BY_BACKSPAR,
                         .height_m = rig->tail_height_m,
                         .force_n = tail.tug.force_n,
                         .count = NAN,
                         .needed_cm = NAN,
                         .available_cm = NAN};
    if (rig->tail_height_m > 0)
        hg_rigged_add_anchor(rigged, HG_TAILTREE, &rig->stations[rig->tail], machine);
    machine.height_m = 0;
    hg_rigged_add_anchor(rigged, HG_TAILHOLD, &rig->stations[rig->tail], machine);
}

void hg_tail_describe(hg_rigged *rigged, const hg_rig *rig) {
    hg_tail tail = hg_tail_find(rig);
    if (tail.is_backspar) {
        describe_backspar(rigged, rig, tail);
        return;
    }
    const hg_station *end = &rig->stations[rig->tail], *behind = &rig->stations[tail.tailhold];
    if (rig->tail_height_m > 0)
        hg_rigged_add_anchor(
            rigged, HG_TAILTREE, end,
            hg_footing_hang(&end->footing, tail.tree_n, rig->tail_height_m, HG_BLOCK_DROP_M));
    hg_rigged_add_anchor(rigged, HG_TAILHOLD, behind,
                         hg_footing_hold(&behind->footing, tail.tug, &rig->machine->anchors));
}
