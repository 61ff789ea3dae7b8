#include "pipeline/layout/adoption.h"

/* Less ground than this would be told as 0.00 ha. */
static const double LEAST_TOLD_M2 = 50.5;

/* The areas that a parcel lies in, and the best claim on it so far. */
typedef struct {
    const hg_edited_area *within[HG_AREA_KINDS]; /* the last of each kind */
    int rank;                                    /* 0 without a claim */
    bool is_drawn; /* the claim is by a cutting unit that the planner added or reshaped */
    float value;
} parcel_claim;

typedef struct {
    hg_block_layout *layout;
    const hg_block_brief *brief;
    const hg_edited_layout *edited;
    const hg_block_ground *ground;
    const hg_block_problem *problem;
    hg_block_log *log;
    const hg_offer_list *adopted;
    hg_zone *zones;       /* by area */
    parcel_claim *claims; /* by the parcels' numbers */
    hg_error *error;
} follower;

static const hg_parcel *parcel_of(const follower *f, size_t number) {
    return &f->ground->site.parcels[f->ground->site.numbered[number]];
}

/* The unit that is told about an area; NULL if that is left to another block. */
static const hg_unit *unit_of(const follower *f, const hg_edited_area *area) {
    return hg_brief_owns(f->brief, area->seat) ? area->unit : NULL;
}

/* What a candidate may still yard. */
static const hg_tiles *tiles_of(const follower *f, uint32_t node) {
    return &f->problem->model.nodes.items[node].tiles;
}

static bool place_parcels(follower *f, hg_bench *bench) {
    hg_pool *pool = &f->layout->pool;
    size_t parcel_count = f->ground->site.parcel_count;
    if (!HG_POOL_ARRAY(pool, f->zones, f->edited->areas.count, f->error)) return false;
    if (!HG_POOL_ARRAY(pool, f->claims, parcel_count, f->error)) return false;
    if (!hg_bench_start(bench, f->error)) return false;
    for (size_t i = 0; i < f->edited->areas.count; i++) {
        const hg_edited_area *area = &f->edited->areas.items[i];
        if (!hg_shape_zone(bench, hg_shape_read(bench, area->wkb), &f->zones[i], pool, f->error))
            return false;
        for (size_t number = 0; number < parcel_count; number++)
            if (hg_zone_contains(&f->zones[i], parcel_of(f, number)->at))
                f->claims[number].within[area->kind] = area;
    }
    return true;
}

/* An empty field of a cutting unit fits any landing or machine. */
static bool fits(const hg_edited_area *area, hg_node_meaning meaning) {
    if (area->kind != HG_CUTTING_UNIT) return false;
    if (area->landing_id && !hg_id_same(area->landing_id, meaning.landing->id)) return false;
    return !area->machine || area->is_skidded != hg_candidate_has_line(meaning.candidate);
}

static bool is_changed(const follower *f, hg_node_meaning meaning) {
    const hg_drawn *drawn = meaning.candidate->drawn;
    if (drawn) return hg_edited_line_named(f->edited, drawn->id)->is_changed;
    return hg_edited_landing_named(f->edited, meaning.landing->id)->edit != NULL;
}

/* Where cutting units overlap, an added one beats a reshaped one, and one that was moved over
 * another's corridor beats that. Within one, the line `kept_id` keeps its own corridor. */
static int rank_of(const hg_edited_area *area, const hg_edited_area *corridor,
                   const char *kept_id) {
    int rank = 2 + 4 * (int)area->state;
    if (!corridor || area->is_skidded) return rank + 2;
    if (!hg_id_same(corridor->landing_id, area->landing_id)) return rank + 2;
    return rank + hg_id_same(corridor->cableway_id, kept_id);
}

/* An unchanged line keeps what it had adopted. Other adoptions rank below all that a line reaches,
 * and no line makes any beyond its own corridor unless the planner redrew the cutting unit. */
static int rank_of_adoption(const hg_edited_area *area, const hg_edited_area *corridor,
                            const hg_drawn *line, const char *kept_id) {
    bool is_own = line && corridor && hg_id_same(corridor->cableway_id, line->id);
    if (is_own && kept_id) return rank_of(area, corridor, kept_id);
    return is_own || !line || area->state != HG_AS_WRITTEN ? 1 + 4 * (int)area->state : 0;
}

static void claim_parcel(const follower *f, size_t index, hg_parcel_offer offer,
                         const char *kept_id) {
    const hg_edited_area *area = &f->edited->areas.items[index];
    if (!hg_zone_contains(&f->zones[index], parcel_of(f, offer.parcel)->at)) return;
    parcel_claim *claim = &f->claims[offer.parcel];
    const hg_edited_area *corridor = claim->within[HG_CORRIDOR];
    const hg_drawn *line = f->problem->meanings.items[offer.line].candidate->drawn;
    int rank = offer.is_adopted ? rank_of_adoption(area, corridor, line, kept_id)
                                : rank_of(area, corridor, kept_id);
    if (rank == 0) return;
    if (rank < claim->rank || (rank == claim->rank && offer.value <= claim->value)) return;
    claim->rank = rank;
    claim->value = offer.value;
    claim->is_drawn = area->state != HG_AS_WRITTEN;
    f->layout->solution.owner[offer.parcel] = offer.line;
}

/* A candidate claims what it reaches or can adopt of a cutting unit that fits it. Its offers to
 * adopt are those from `first` on. */
static void claim_area(const follower *f, uint32_t node, size_t first, size_t index) {
    const hg_edited_area *area = &f->edited->areas.items[index];
    hg_node_meaning meaning = f->problem->meanings.items[node];
    const hg_candidate *candidate = meaning.candidate;
    if (!fits(area, meaning)) return;
    const char *kept_id = candidate->drawn && !is_changed(f, meaning) ? candidate->drawn->id : NULL;
    for (hg_tile_walk walk = {0}; hg_tiles_next(tiles_of(f, node), &walk);)
        claim_parcel(f, index,
                     (hg_parcel_offer){node, walk.parcel, walk.parcel, .value = walk.value},
                     kept_id);
    for (size_t i = first; i < f->adopted->count; i++)
        claim_parcel(f, index, f->adopted->items[i], kept_id);
    if (!area->machine || !area->landing_id) return;
    if (!hg_word_same(area->machine, candidate->machine->name))
        HG_LOG_EDIT(f->log, unit_of(f, area),
                    "cutting unit of %s: it names %s, but is yarded by %s", area->landing_id,
                    area->machine, candidate->machine->name);
}

static bool is_left_as(const parcel_claim *claim, hg_fate reason) {
    const hg_edited_area *left = claim->within[HG_LEFT_STANDING];
    return left && hg_id_same(left->reason, hg_fate_names[reason]);
}

/* Ground in no layer, or left as no_cut, is what the planner took out of a cutting unit. */
static bool is_spared(const parcel_claim *claim) {
    if (claim->within[HG_CUTTING_UNIT]) return false;
    return !claim->within[HG_LEFT_STANDING] || is_left_as(claim, HG_NO_CUT);
}

static bool has_cutting_unit(const follower *f, hg_node_meaning meaning) {
    for (size_t i = 0; i < f->edited->areas.count; i++)
        if (f->edited->areas.items[i].landing_id && fits(&f->edited->areas.items[i], meaning))
            return true;
    return false;
}

/* Whether the parcel's cutting unit is that of a landing in a later block, out of this one's sight.
 */
static bool is_kept_for_later(const follower *f, const parcel_claim *claim) {
    const hg_edited_area *area = claim->within[HG_CUTTING_UNIT];
    if (!area || hg_brief_looks_ahead_to(f->brief, area->seat)) return false;
    return hg_tract_block_at(f->brief->tract, area->seat) > f->brief->index;
}

/* A changed line takes what pays of the ground without an owner, and what it yards better than the
 * other lines of its setting. A new setting has no cutting unit, and so competes with all. */
static bool wins(const follower *f, uint32_t node, bool is_new, hg_tile_walk at) {
    const hg_problem *model = &f->problem->model;
    const hg_problem_parcel *parcel = &model->parcels.items[at.parcel];
    const parcel_claim *claim = &f->claims[at.parcel];
    uint32_t owner = f->layout->solution.owner[at.parcel];
    if (owner == HG_NONE && is_kept_for_later(f, claim)) return false;
    if (owner == HG_NONE) return !is_spared(claim) && parcel->base + at.value >= parcel->leave;
    if (at.value <= claim->value) return false;
    if (claim->rank == 0) return true;
    if (is_new && !claim->is_drawn) return true;
    return model->nodes.items[owner].parent == model->nodes.items[node].parent;
}

static void compete(const follower *f, uint32_t node) {
    hg_node_meaning meaning = f->problem->meanings.items[node];
    if (!is_changed(f, meaning)) return;
    bool is_new = !has_cutting_unit(f, meaning);
    /* A machine without lines is dismissed by deleting its cutting unit. */
    if (is_new && !meaning.candidate->drawn &&
        !hg_edited_landing_named(f->edited, meaning.landing->id)->is_new)
        return;
    for (hg_tile_walk walk = {0}; hg_tiles_next(tiles_of(f, node), &walk);) {
        if (!wins(f, node, is_new, walk)) continue;
        f->claims[walk.parcel].value = walk.value;
        f->layout->solution.owner[walk.parcel] = node;
    }
}

/* Each piece is told of once: by the block that cuts it, or else by the one whose core has it. */
static void mark_fates(const follower *f, uint32_t place) {
    const hg_unit *unit = f->ground->units[place].unit;
    bool has_accounts = f->brief->tract->edited->units[unit - f->brief->units].has_accounts;
    double spared_m2 = 0, gained_m2 = 0;
    for (size_t number = 0; number < f->ground->site.parcel_count; number++) {
        const parcel_claim *claim = &f->claims[number];
        const hg_parcel *parcel = parcel_of(f, number);
        if (parcel->unit != place || hg_ground_is_cut(f->ground, parcel)) continue;
        bool was_left = claim->within[HG_LEFT_STANDING] != NULL;
        uint32_t owner = f->layout->solution.owner[number];
        hg_fate *fate = &f->layout->fates[parcel->piece];
        if (owner != HG_NONE) {
            *fate = HG_HARVESTED;
            if (was_left && !f->problem->meanings.items[owner].landing->is_ahead)
                gained_m2 += parcel->area_m2;
        } else if (claim->within[HG_CUTTING_UNIT]) {
            *fate = HG_UNREACHABLE;
        } else if (is_spared(claim) && has_accounts) {
            *fate = HG_NO_CUT;
            if (!was_left && hg_brief_owns(f->brief, parcel->at)) spared_m2 += parcel->area_m2;
        } else {
            *fate = is_left_as(claim, HG_UNECONOMIC) ? HG_UNECONOMIC : HG_UNREACHABLE;
        }
    }
    if (spared_m2 > LEAST_TOLD_M2)
        HG_LOG_EDIT(f->log, unit, "%.2f ha are in no cutting unit now, and are left as no_cut",
                    spared_m2 / HG_HECTARE_M2);
    if (gained_m2 > LEAST_TOLD_M2)
        HG_LOG_EDIT(f->log, unit, "%.2f ha that were left standing are now cut",
                    gained_m2 / HG_HECTARE_M2);
}

/* Whether its machine may work in none of its timber. */
static bool is_cut_too_lightly(const follower *f, size_t index) {
    const hg_config *config = f->brief->config;
    const char *name = f->edited->areas.items[index].machine;
    const hg_machine *machine = config->machines.items, *end = machine + config->machines.count;
    while (name && machine < end && !hg_word_same(machine->name, name))
        machine++;
    if (!name || machine == end) return false;
    bool has_timber = false;
    for (size_t number = 0; number < f->ground->site.parcel_count; number++) {
        if (!hg_zone_contains(&f->zones[index], parcel_of(f, number)->at)) continue;
        if (hg_machine_fits_cut(machine, parcel_of(f, number))) return false;
        has_timber = true;
    }
    return has_timber;
}

static void note_cutting_unit(const follower *f, size_t index) {
    const hg_edited_area *area = &f->edited->areas.items[index];
    const hg_mosaic *mosaic = &f->ground->mosaic;
    const char *landing = area->landing_id ? area->landing_id : "any landing";
    double lost_m2 = 0;
    for (size_t i = 0; i < mosaic->count; i++)
        if (f->layout->fates[i] != HG_HARVESTED &&
            hg_zone_contains(&f->zones[index], mosaic->pieces[i].at))
            lost_m2 += mosaic->pieces[i].area_m2;
    if (area->state != HG_AS_WRITTEN)
        HG_LOG_EDIT(f->log, unit_of(f, area), "cutting unit of %s: %s", landing,
                    area->state == HG_ADDED ? HG_STORED("added") : HG_STORED("reshaped"));
    if (lost_m2 > LEAST_TOLD_M2)
        HG_LOG_EDIT(f->log, unit_of(f, area),
                    "cutting unit of %s: %.2f ha of it are %s, and are left standing", landing,
                    lost_m2 / HG_HECTARE_M2,
                    is_cut_too_lightly(f, index) ? "cut more lightly than its machine's min_removal"
                                                 : "out of reach or may not be cut");
}

/* A parcel's area if it lies in the corridor of this line, and else 0. */
static double area_in_corridor_m2(const follower *f, size_t number, const char *line_id) {
    const hg_edited_area *corridor = f->claims[number].within[HG_CORRIDOR];
    if (!corridor || !hg_id_same(corridor->cableway_id, line_id)) return 0;
    return parcel_of(f, number)->area_m2;
}

/* Tells of a line that works, but no longer reaches all the ground that it had. */
static bool note_shortfall(const follower *f, uint32_t node) {
    hg_node_meaning meaning = f->problem->meanings.items[node];
    const hg_candidate *line = meaning.candidate;
    if (!line->drawn || meaning.landing->is_ahead) return true;
    const char *id = line->drawn->id;
    double lost_m2 = 0;
    for (size_t number = 0; number < f->ground->site.parcel_count; number++)
        lost_m2 += area_in_corridor_m2(f, number, id);
    for (hg_tile_walk walk = {0}; hg_tiles_next(&line->tiles, &walk);)
        lost_m2 -= area_in_corridor_m2(f, walk.parcel, id);
    for (size_t i = 0; i < f->adopted->count; i++)
        if (f->adopted->items[i].line == node)
            lost_m2 -= area_in_corridor_m2(f, f->adopted->items[i].parcel, id);
    if (lost_m2 <= LEAST_TOLD_M2) return true;
    const char *words =
        hg_pool_format(&f->layout->pool, f->error,
                       "it no longer reaches %.2f ha of its corridor; its yarding ends because %s",
                       lost_m2 / HG_HECTARE_M2, line->drawn->limit);
    if (!words) return false;
    const hg_edited_line *edited = hg_edited_line_named(f->edited, id);
    f->layout->shortfalls[edited - f->edited->lines.items] = words;
    HG_LOG_EDIT(f->log, edited->given.unit, "line %s: %s", id, words);
    return true;
}

bool hg_layout_follow(hg_block_layout *layout, hg_quotes *quotes, hg_block_log *log,
                      hg_error *error) {
    const hg_block_ground *ground = quotes->ground;
    const hg_block_problem *problem = quotes->problem;
    const hg_problem *model = &problem->model;
    const hg_edited_layout *edited = quotes->brief->edited;
    follower f = {layout,  quotes->brief, edited,           ground,
                  problem, log,           &quotes->adopted, .error = error};
    hg_bench bench = {0};
    bool placed = place_parcels(&f, &bench);
    hg_bench_free(&bench);
    if (!placed) return false;
    if (!HG_POOL_ARRAY(&layout->pool, layout->shortfalls, edited->lines.count, error)) return false;
    if (!hg_solution_start(&layout->solution, model, error)) return false;
    for (uint32_t node = 0; node < model->nodes.count; node++) {
        if (model->nodes.items[node].kind != HG_CABLEWAY) continue;
        size_t first = quotes->adopted.count;
        if (!hg_quotes_add(quotes, node, error)) return false;
        for (size_t i = 0; i < edited->areas.count; i++)
            claim_area(&f, node, first, i);
    }
    for (uint32_t node = 0; node < model->nodes.count; node++)
        if (model->nodes.items[node].kind == HG_CABLEWAY) compete(&f, node);
    for (uint32_t place = 0; place < ground->unit_count; place++)
        mark_fates(&f, place);
    for (size_t i = 0; i < edited->areas.count; i++)
        if (edited->areas.items[i].kind == HG_CUTTING_UNIT) note_cutting_unit(&f, i);
    for (uint32_t node = 0; node < model->nodes.count; node++) {
        if (model->nodes.items[node].kind != HG_CABLEWAY) continue;
        if (!note_shortfall(&f, node)) return false;
    }
    return true;
}
