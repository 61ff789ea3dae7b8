/* Hands the small detached pieces of each cutting unit to its neighbours. */
#include "optimise/layout.h"

static const double FRAGMENT_M2 = 1000;

typedef struct {
    uint32_t line;
    float value;
} parcel_offer;

typedef struct {
    const hg_problem *problem;
    const hg_rule_geometry *geometry;
    uint32_t *owner;
    hg_set lines;         /* those that own a parcel */
    hg_groups offers_for; /* by parcel: those of them that yard it, as indexes into `offers` */
    parcel_offer *offers;
    double *used_m;       /* by cableway */
    double *saved_m;      /* by index into `lines`: `used_m` before a trial */
    double *largest_m2;   /* by setting */
    hg_set seen;          /* parcels */
    uint32_t *new_owners; /* by parcel of the piece at hand */
    hg_set piece;
} fragment_sweep;

static uint32_t setting_of(const fragment_sweep *s, uint32_t line) {
    return line == HG_NONE ? HG_NONE : s->problem->nodes.items[line].parent;
}

static double needed_reach_m(const fragment_sweep *s, uint32_t line, uint32_t parcel) {
    const hg_rope_path *rope = &s->geometry->ropes[line];
    if (rope->length_m == 0) return 0;
    hg_tile along = hg_rule_along(s->geometry, rope, parcel / HG_LANES);
    return hg_rule_reach_m(s->geometry, along.of[parcel % HG_LANES]);
}

static bool list_offers(fragment_sweep *s, const bool *open, hg_arena *arena) {
    const hg_node *nodes = s->problem->nodes.items;
    size_t tile_count = 0;
    for (uint32_t line = 0; line < s->problem->nodes.count; line++) {
        if (!open[line] || nodes[line].kind != HG_CABLEWAY) continue;
        hg_set_add(&s->lines, line);
        tile_count += nodes[line].tiles.count;
    }
    if (!HG_ARENA_ARRAY(arena, s->offers, tile_count * HG_LANES)) return false;
    for (uint32_t i = 0, count = 0; i < s->lines.count; i++)
        for (hg_tile_walk walk = {0}; hg_tiles_next(&nodes[s->lines.items[i]].tiles, &walk);) {
            hg_arena_link(arena, walk.parcel, count);
            s->offers[count++] = (parcel_offer){s->lines.items[i], walk.value};
        }
    return hg_arena_groups(arena, &s->offers_for, s->problem->parcels.count);
}

/* Gathers the piece of a cutting unit that a parcel lies in, and gives its area. */
static double gather_piece(fragment_sweep *s, uint32_t first) {
    uint32_t setting = setting_of(s, s->owner[first]);
    double area_m2 = 0;
    hg_set_clear(&s->piece);
    hg_set_add(&s->piece, first);
    for (size_t i = 0; i < s->piece.count; i++) {
        hg_group neighbours = hg_groups_get(&s->geometry->neighbours, s->piece.items[i]);
        hg_set_add(&s->seen, s->piece.items[i]);
        area_m2 += s->geometry->areas_m2[s->piece.items[i]];
        for (size_t k = 0; k < neighbours.count; k++)
            if (setting_of(s, s->owner[neighbours.items[k]]) == setting)
                hg_set_add(&s->piece, neighbours.items[k]);
    }
    return area_m2;
}

/* Finds the reach that each line uses, and each setting's largest piece. */
static void survey(fragment_sweep *s) {
    for (size_t i = 0; i < s->lines.count; i++)
        s->used_m[s->lines.items[i]] = s->largest_m2[setting_of(s, s->lines.items[i])] = 0;
    hg_set_clear(&s->seen);
    for (uint32_t parcel = 0; parcel < s->problem->parcels.count; parcel++) {
        uint32_t line = s->owner[parcel];
        if (line == HG_NONE) continue;
        s->used_m[line] = hg_max(s->used_m[line], needed_reach_m(s, line, parcel));
        double *largest_m2 = &s->largest_m2[setting_of(s, line)];
        if (!hg_set_has(&s->seen, parcel))
            *largest_m2 = hg_max(*largest_m2, gather_piece(s, parcel));
    }
    hg_set_clear(&s->seen);
}

/* Whether a line may reach this far without a crossing. The others keep clear of all of a required
 * line, which may cross another such. */
static bool is_clear(const fragment_sweep *s, uint32_t line, double reach_m) {
    const hg_rope_path *ropes = s->geometry->ropes;
    const hg_node *nodes = s->problem->nodes.items;
    if (nodes[line].required || reach_m <= s->used_m[line]) return true;
    for (size_t i = 0; i < s->lines.count; i++) {
        uint32_t other = s->lines.items[i];
        double other_m = nodes[other].required ? ropes[other].length_m : s->used_m[other];
        if (!hg_ropes_may_meet(&ropes[line], &ropes[other])) continue;
        if (hg_rule_clear_reach_m(s->geometry, &ropes[line], &ropes[other], other_m) < reach_m)
            return false;
    }
    return true;
}

/* Whether a setting has a parcel next to this one, or is about to. */
static bool borders(const fragment_sweep *s, uint32_t parcel, uint32_t setting) {
    hg_group neighbours = hg_groups_get(&s->geometry->neighbours, parcel);
    for (size_t i = 0; i < neighbours.count; i++) {
        uint32_t other = neighbours.items[i];
        uint32_t line = hg_set_has(&s->piece, other) ? s->new_owners[other] : s->owner[other];
        if (setting_of(s, line) == setting) return true;
    }
    return false;
}

/* The best offer of a bordering setting; `only` is HG_NONE, or the one that may take it. */
static const parcel_offer *best_offer(const fragment_sweep *s, uint32_t parcel, uint32_t only) {
    const parcel_offer *best = NULL;
    hg_group offers_for = hg_groups_get(&s->offers_for, parcel);
    for (size_t i = 0; i < offers_for.count; i++) {
        const parcel_offer *offer = &s->offers[offers_for.items[i]];
        uint32_t setting = setting_of(s, offer->line);
        if (only != HG_NONE && setting != only) continue;
        if (best && offer->value <= best->value) continue;
        if (!borders(s, parcel, setting)) continue;
        if (is_clear(s, offer->line, needed_reach_m(s, offer->line, parcel))) best = offer;
    }
    return best;
}

/* Lets settings grow into the piece, and gives its value to them; minus infinity if some is left.
 * The ropes that it lengthens are booked at once, so that they keep clear of each other. */
static double share_out(fragment_sweep *s, uint32_t only, bool for_good) {
    size_t left = s->piece.count;
    double value = 0;
    for (size_t i = 0; i < s->lines.count; i++)
        s->saved_m[i] = s->used_m[s->lines.items[i]];
    for (size_t i = 0; i < s->piece.count; i++)
        s->new_owners[s->piece.items[i]] = HG_NONE;
    for (size_t before = 0; left > 0 && left != before;) {
        before = left;
        for (size_t i = 0; i < s->piece.count; i++) {
            uint32_t parcel = s->piece.items[i];
            const parcel_offer *offer =
                s->new_owners[parcel] == HG_NONE ? best_offer(s, parcel, only) : NULL;
            if (!offer) continue;
            s->new_owners[parcel] = offer->line;
            s->used_m[offer->line] =
                hg_max(s->used_m[offer->line], needed_reach_m(s, offer->line, parcel));
            value += offer->value;
            left--;
        }
    }
    if (for_good)
        for (size_t i = 0; i < s->piece.count; i++)
            s->owner[s->piece.items[i]] = s->new_owners[s->piece.items[i]];
    else
        for (size_t i = 0; i < s->lines.count; i++)
            s->used_m[s->lines.items[i]] = s->saved_m[i];
    return left == 0 ? value : -INFINITY;
}

/* Tries all the neighbours together, and each alone. */
static bool hand_over(fragment_sweep *s) {
    hg_ranked_node best = {share_out(s, HG_NONE, false), HG_NONE};
    hg_group offers_for = hg_groups_get(&s->offers_for, s->piece.items[0]);
    for (size_t i = 0; i < offers_for.count; i++) {
        uint32_t setting = setting_of(s, s->offers[offers_for.items[i]].line);
        hg_keep_greater(&best, share_out(s, setting, false), setting);
    }
    if (best.key == -INFINITY) return false;
    return share_out(s, best.node, true) > -INFINITY;
}

/* True if it handed a piece over. */
static bool sweep(fragment_sweep *s) {
    bool changed = false;
    survey(s);
    for (uint32_t parcel = 0; parcel < s->problem->parcels.count; parcel++) {
        if (s->owner[parcel] == HG_NONE || hg_set_has(&s->seen, parcel)) continue;
        double least_m2 = hg_min(FRAGMENT_M2, s->largest_m2[setting_of(s, s->owner[parcel])]);
        if (gather_piece(s, parcel) < least_m2) changed |= hand_over(s);
    }
    return changed;
}

static bool clear(fragment_sweep *s, hg_solution *solution, hg_arena *arena) {
    size_t nodes = s->problem->nodes.count, parcels = s->problem->parcels.count;
    if (!hg_arena_set(arena, &s->lines, nodes)) return false;
    if (!list_offers(s, solution->open, arena)) return false;
    if (!HG_ARENA_ARRAY(arena, s->used_m, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, s->largest_m2, nodes)) return false;
    if (!hg_arena_set(arena, &s->seen, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, s->new_owners, parcels)) return false;
    if (!HG_ARENA_ARRAY(arena, s->saved_m, s->lines.count)) return false;
    if (!hg_arena_set(arena, &s->piece, parcels)) return false;
    while (sweep(s))
        continue; /* each piece handed over leaves one fewer, so this ends */
    hg_solution_settle(solution, s->problem);
    return true;
}

bool hg_fragments_clear(hg_solution *solution, const hg_problem *problem,
                        const hg_rule_geometry *geometry, hg_error *error) {
    fragment_sweep s = {.problem = problem, .geometry = geometry, .owner = solution->owner};
    hg_arena arena = {.error = error};
    bool ok = clear(&s, solution, &arena);
    hg_arena_free(&arena);
    return ok;
}
