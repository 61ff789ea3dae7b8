/* Makes a unit's solution from a stored plan: its cutting units and corridors say which line yards
 * which parcel. A parcel counts as where its centre is. */
#include "pipeline/unit.h"

#include <string.h>

/* Less ground than this would be told as 0.00 ha. */
static const double SLIVER_M2 = 50.5;

typedef struct {
    const hg_stored_area *within[HG_AREA_KINDS]; /* the last of each kind that holds it */
    int rank;                                    /* of its owner's claim; 0 for none */
    bool is_drawn; /* that claim is a cutting unit of the planner's own */
    float value;
} lot;

typedef struct {
    hg_unit_work *work;
    hg_stored_unit *stored;
    hg_zone *zones; /* by area */
    lot *lots;      /* by the parcels' numbers */
    uint32_t *owner;
} assigner;

static bool same(const char *a, const char *b) {
    return a && b && strcmp(a, b) == 0;
}

static const hg_parcel *parcel_of(const assigner *a, size_t number) {
    return &a->work->site.parcels[a->work->site.numbered[number]];
}

static bool place_parcels(assigner *a, hg_error *error) {
    hg_unit_work *work = a->work;
    if (!HG_POOL_ARRAY(&work->pool, a->zones, a->stored->areas.count, error) ||
        !HG_POOL_ARRAY(&work->pool, a->lots, work->site.parcel_count, error))
        return false;
    for (size_t i = 0; i < a->stored->areas.count; i++) {
        const hg_stored_area *area = &a->stored->areas.items[i];
        if (!hg_shape_zone(&work->bench, hg_shape_read(&work->bench, area->wkb), &a->zones[i],
                           &work->pool, error))
            return false;
        for (size_t number = 0; number < work->site.parcel_count; number++)
            if (hg_zone_contains(&a->zones[i], parcel_of(a, number)->at))
                a->lots[number].within[area->kind] = area;
    }
    return true;
}

/* An empty field of a cutting unit fits any landing or machine. */
static bool fits(const hg_stored_area *area, hg_meaning meaning) {
    return area->kind == HG_CUTTING_UNIT &&
           (!area->landing_id || same(area->landing_id, meaning.landing->id)) &&
           (!area->machine || area->is_skidded == (meaning.line->machine->system == HG_GROUND));
}

static bool is_changed(const assigner *a, hg_meaning meaning) {
    if (meaning.line->drawn)
        return hg_stored_line_named(a->stored, meaning.line->drawn->id)->is_changed;
    return hg_stored_landing_named(a->stored, meaning.landing->id)->edit != NULL;
}

/* Where cutting units overlap, an added one beats a reshaped one, and one that was moved over
 * another's corridor beats that. Within one, a line that was not changed keeps its corridor. */
static void claim(assigner *a, uint32_t node, size_t index) {
    const hg_stored_area *area = &a->stored->areas.items[index];
    hg_meaning meaning = a->work->meanings.items[node];
    const char *id =
        meaning.line->drawn && !is_changed(a, meaning) ? meaning.line->drawn->id : NULL;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&meaning.line->tiles, &walk);) {
        if (!hg_zone_contains(&a->zones[index], parcel_of(a, walk.parcel)->at)) continue;
        lot *l = &a->lots[walk.parcel];
        const hg_stored_area *corridor = l->within[HG_CORRIDOR];
        bool is_old = corridor && !area->is_skidded && same(corridor->landing_id, area->landing_id);
        int rank =
            1 + 4 * (int)area->state + 2 * !is_old + (is_old && same(corridor->cableway_id, id));
        if (rank > l->rank || (rank == l->rank && walk.value > l->value)) {
            l->rank = rank;
            l->value = walk.value;
            l->is_drawn = area->state != HG_AS_WRITTEN;
            a->owner[walk.parcel] = node;
        }
    }
    if (area->machine && area->landing_id &&
        !hg_word_same(area->machine, meaning.line->machine->name))
        hg_notes_add(&a->stored->edits, "cutting unit of %s: it names %s, but is yarded by %s",
                     area->landing_id, area->machine, meaning.line->machine->name);
}

/* Ground in no layer, or left as no_cut, is what the planner took out of a cutting unit. */
static bool is_spared(const lot *l) {
    const hg_stored_area *left = l->within[HG_LEFT_STANDING];
    return !l->within[HG_CUTTING_UNIT] && (!left || same(left->reason, hg_fate_names[HG_NO_CUT]));
}

static bool has_cutting_unit(const assigner *a, hg_meaning meaning) {
    for (size_t i = 0; i < a->stored->areas.count; i++)
        if (a->stored->areas.items[i].landing_id && fits(&a->stored->areas.items[i], meaning))
            return true;
    return false;
}

/* A changed line takes what pays of the ground without an owner, and what it yards better than the
 * other lines of its setting. A new setting has no cutting unit, and so competes with all. */
static void compete(assigner *a, uint32_t node) {
    const hg_problem *problem = &a->work->problem;
    hg_meaning meaning = a->work->meanings.items[node];
    bool is_new = !has_cutting_unit(a, meaning);
    /* A ground machine is dismissed by deleting its cutting unit. */
    if (is_new && !meaning.line->drawn &&
        !hg_stored_landing_named(a->stored, meaning.landing->id)->is_new)
        return;
    for (hg_tile_walk walk = {0}; hg_tiles_next(&meaning.line->tiles, &walk);) {
        const hg_problem_parcel *parcel = &problem->parcels.items[walk.parcel];
        lot *l = &a->lots[walk.parcel];
        uint32_t owner = a->owner[walk.parcel];
        if (owner == HG_NONE ? !is_spared(l) && parcel->base + walk.value >= parcel->leave
                             : walk.value > l->value && (l->rank == 0 || (is_new && !l->is_drawn) ||
                                                         problem->nodes.items[owner].parent ==
                                                             problem->nodes.items[node].parent)) {
            l->value = walk.value;
            a->owner[walk.parcel] = node;
        }
    }
}

static void mark_fates(const assigner *a) {
    hg_site *site = &a->work->site;
    double spared_m2 = 0, gained_m2 = 0;
    for (size_t number = 0; number < site->parcel_count; number++) {
        const lot *l = &a->lots[number];
        const hg_stored_area *left = l->within[HG_LEFT_STANDING];
        const hg_parcel *parcel = parcel_of(a, number);
        hg_fate *fate = &site->piece_fates[parcel->piece];
        if (a->owner[number] != HG_NONE) {
            *fate = HG_HARVESTED;
            gained_m2 += left ? parcel->area_m2 : 0;
        } else if (l->within[HG_CUTTING_UNIT]) {
            *fate = HG_UNREACHABLE;
        } else if (is_spared(l) && a->stored->has_accounts) {
            *fate = HG_NO_CUT;
            spared_m2 += left ? 0 : parcel->area_m2;
        } else if (left && same(left->reason, hg_fate_names[HG_UNECONOMIC])) {
            *fate = HG_UNECONOMIC;
        }
    }
    if (spared_m2 > SLIVER_M2)
        hg_notes_add(&a->stored->edits,
                     "%.2f ha are in no cutting unit now, and are left as no_cut",
                     spared_m2 / HG_HECTARE_M2);
    if (gained_m2 > SLIVER_M2)
        hg_notes_add(&a->stored->edits, "%.2f ha that were left standing are now cut",
                     gained_m2 / HG_HECTARE_M2);
}

static double uncut_m2(const assigner *a, size_t area) {
    const hg_mosaic *mosaic = &a->work->mosaic;
    double sum_m2 = 0;
    for (size_t i = 0; i < mosaic->count; i++)
        if (a->work->site.piece_fates[i] != HG_HARVESTED &&
            hg_zone_contains(&a->zones[area], mosaic->pieces[i].at))
            sum_m2 += mosaic->pieces[i].area_m2;
    return sum_m2;
}

static void note_cutting_unit(const assigner *a, size_t index) {
    const hg_stored_area *area = &a->stored->areas.items[index];
    const char *landing = area->landing_id ? area->landing_id : "any landing";
    double lost_m2 = uncut_m2(a, index);
    if (area->state != HG_AS_WRITTEN)
        hg_notes_add(&a->stored->edits, "cutting unit of %s: %s", landing,
                     area->state == HG_ADDED ? "added" : "reshaped");
    if (lost_m2 > SLIVER_M2)
        hg_notes_add(&a->stored->edits,
                     "cutting unit of %s: %.2f ha of it are out of reach or may not be cut, and "
                     "are left standing",
                     landing, lost_m2 / HG_HECTARE_M2);
}

/* Tells of a line that works, but no longer reaches all the ground that it had. */
static bool note_shortfall(const assigner *a, const hg_candidate *line, hg_error *error) {
    double lost_m2 = 0;
    for (size_t number = 0; number < a->work->site.parcel_count; number++) {
        const hg_stored_area *corridor = a->lots[number].within[HG_CORRIDOR];
        if (corridor && same(corridor->cableway_id, line->drawn->id))
            lost_m2 += parcel_of(a, number)->area_m2;
    }
    for (hg_tile_walk walk = {0}; hg_tiles_next(&line->tiles, &walk);) {
        const hg_stored_area *corridor = a->lots[walk.parcel].within[HG_CORRIDOR];
        if (corridor && same(corridor->cableway_id, line->drawn->id))
            lost_m2 -= parcel_of(a, walk.parcel)->area_m2;
    }
    if (lost_m2 <= SLIVER_M2) return true;
    hg_given_line *own = hg_stored_line_named(a->stored, line->drawn->id);
    own->shortfall = hg_pool_format(&a->stored->pool, error,
                                    "it no longer reaches %.2f ha of its corridor; its yarding "
                                    "ends because %s",
                                    lost_m2 / HG_HECTARE_M2, line->drawn->limit);
    if (own->shortfall) hg_notes_add(&a->stored->edits, "line %s: %s", own->id, own->shortfall);
    return own->shortfall != NULL;
}

static bool is_line(const hg_unit_work *work, uint32_t node) {
    return work->problem.nodes.items[node].kind == HG_CABLEWAY;
}

bool hg_unit_assign_stored(hg_unit_work *work, hg_error *error) {
    assigner a = {.work = work, .stored = work->unit->stored};
    if (!hg_solution_start(&work->solution, &work->problem, error) || !place_parcels(&a, error))
        return false;
    a.owner = work->solution.owner;
    size_t nodes = work->problem.nodes.count;
    for (uint32_t node = 0; node < nodes; node++)
        for (size_t i = 0; is_line(work, node) && i < a.stored->areas.count; i++)
            if (fits(&a.stored->areas.items[i], work->meanings.items[node])) claim(&a, node, i);
    for (uint32_t node = 0; node < nodes; node++)
        if (is_line(work, node) && is_changed(&a, work->meanings.items[node])) compete(&a, node);
    hg_solution_settle(&work->solution, &work->problem);
    mark_fates(&a);
    for (size_t i = 0; i < a.stored->areas.count; i++)
        if (a.stored->areas.items[i].kind == HG_CUTTING_UNIT) note_cutting_unit(&a, i);
    for (uint32_t node = 0; node < nodes; node++) {
        const hg_candidate *line = work->meanings.items[node].line;
        if (is_line(work, node) && line->drawn && !note_shortfall(&a, line, error)) return false;
    }
    return true;
}
