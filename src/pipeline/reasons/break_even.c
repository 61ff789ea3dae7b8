/* Raises the price of the timber that is left, step by step, and lets the layout grow.
 * What pays at once was kept out by something other than its price. */
#include "optimise/reprice.h"
#include "optimise/rules/patch_walk.h"
#include "pipeline/reasons/reasons.h"

/* The steps are fine up to a few times the price, and then grow. */
enum { FINE_STEPS = 16, STEPS = 40 };
static const double FINE_FACTOR = 1.08, COARSE_FACTOR = 1.25;

/* A layout that gains much more was better for other reasons too, and says little of the price. */
static const double LEAST_OF_STEP = 0.25;

static const double GAP_PCT = 1;

typedef struct {
    hg_why_left *whys;
    const hg_block_stages *stages;
    const hg_site *site;
    const hg_node *nodes;
    hg_repricing repricing;
    hg_patch_walk walk;
    hg_pool pool;
    hg_error *error;
} appraiser;

static const hg_parcel *parcel_of(const appraiser *a, size_t number) {
    return &a->site->parcels[a->site->numbered[number]];
}

static double price_of(const appraiser *a, const hg_parcel *parcel) {
    return a->stages->brief.config->types.items[parcel->type].price_m3;
}

/* What the steps are a share of: the mean price, or the costs before yarding where those are more.
 */
static double scale_m3(const appraiser *a) {
    double money = 0, volume_m3 = 0;
    for (size_t number = 0; number < a->site->parcel_count; number++) {
        const hg_parcel *parcel = parcel_of(a, number);
        if (!a->repricing.is_asked[number]) continue;
        money += parcel->volume_m3 * price_of(a, parcel) +
                 hg_max(0, -hg_candidate_base(a->stages->brief.config, parcel));
        volume_m3 += parcel->volume_m3;
    }
    return money > 0 ? money / volume_m3 : 1;
}

/* By the highest thing that a line needs and the layout lacks. */
static hg_left_cause cause_of(const appraiser *a, uint32_t line) {
    static const hg_left_cause CAUSES[HG_NODE_KINDS] = {[HG_ROAD] = HG_LEFT_FOR_ROAD,
                                                        [HG_SHARED_COST] = HG_LEFT_FOR_MACHINE,
                                                        [HG_LANDING] = HG_LEFT_FOR_LANDING,
                                                        [HG_SETTING] = HG_LEFT_FOR_MACHINE,
                                                        [HG_CABLEWAY] = HG_LEFT_FOR_LINE};
    hg_left_cause cause = HG_LEFT_FOR_YARDING;
    for (uint32_t node = line; node != HG_NONE; node = a->nodes[node].parent) {
        if (a->stages->layout.solution.open[node]) continue;
        if (a->nodes[node].cost > 0 || a->nodes[node].kind == HG_LANDING)
            cause = CAUSES[a->nodes[node].kind];
    }
    return cause;
}

static bool lacks_landing(const appraiser *a, uint32_t line) {
    return !a->stages->layout.solution.open[a->nodes[a->nodes[line].parent].parent];
}

/* Of the layout at the price at hand. */
static bool is_at_limit(const appraiser *a) {
    size_t count = 0;
    for (size_t node = 0; node < a->repricing.problem->nodes.count; node++)
        count += a->nodes[node].kind == HG_LANDING && a->repricing.is_open[node];
    return (double)count >= a->stages->candidates.max_landings;
}

/* Those that were cut by the step from one rise to the next get the rise at which the new layout
 * just draws level with the old. */
static void note_cut(const appraiser *a, unsigned step, double from_m3, double to_m3) {
    const hg_block_brief *brief = &a->stages->brief;
    const hg_newly_cut *first = a->repricing.cut.items, *end = first + a->repricing.cut.count;
    bool is_full = step == 0 && is_at_limit(a);
    double volume_m3 = 0;
    for (const hg_newly_cut *cut = first; cut < end; cut++)
        volume_m3 += parcel_of(a, cut->parcel)->volume_m3;
    for (const hg_newly_cut *cut = first; cut < end; cut++) {
        const hg_parcel *parcel = parcel_of(a, cut->parcel);
        hg_why_left *why = &a->whys[cut->parcel];
        if (is_full && lacks_landing(a, cut->line)) why->cause = HG_LEFT_BY_LIMIT;
        if (step == 0) continue;
        double rise_m3 = hg_min(hg_max(to_m3 - a->repricing.gain / volume_m3, from_m3), to_m3);
        rise_m3 = hg_max(rise_m3, from_m3 + LEAST_OF_STEP * (to_m3 - from_m3));
        bool covers_felling = hg_candidate_base(brief->config, parcel) > 0;
        *why = (hg_why_left){
            (float)(price_of(a, parcel) + rise_m3), (float)rise_m3,
            .cause = (uint8_t)(covers_felling ? cause_of(a, cut->line) : HG_LEFT_FOR_FELLING),
            .step = (uint8_t)step};
    }
}

/* A spur's credit rises with the price. The roads are the first nodes. */
static void price_roads(const appraiser *a, double rise_m3) {
    const hg_node_meaning *meanings = a->stages->problem.meanings.items;
    const hg_spur_vertex *vertices = a->stages->candidates.spurs.vertices.items;
    for (size_t node = 0;
         node < a->repricing.problem->nodes.count && a->nodes[node].kind == HG_ROAD; node++) {
        uint32_t parent = a->nodes[node].parent,
                 start = parent == HG_NONE ? HG_NONE : meanings[parent].vertex;
        a->repricing.costs[node] = 0;
        for (uint32_t at = meanings[node].vertex; at != start; at = vertices[at].parent)
            a->repricing.costs[node] +=
                vertices[at].cost - hg_spur_vertex_credit(&vertices[at], rise_m3);
    }
}

static void ask(appraiser *a, const bool *is_asked) {
    const hg_block_problem *problem = &a->stages->problem;
    const hg_block_layout *layout = &a->stages->layout;
    hg_repricing *r = &a->repricing;
    for (uint32_t node = 0; node < problem->model.nodes.count; node++)
        r->is_barred[node] =
            a->nodes[node].kind == HG_SETTING && problem->meanings.items[node].landing->is_ahead;
    for (size_t number = 0; number < a->site->parcel_count; number++) {
        bool was_cut = layout->was_left && !layout->was_left[number];
        if (is_asked[number] && was_cut) a->whys[number].cause = HG_LEFT_BY_BORDERS;
        r->is_asked[number] = is_asked[number] && !was_cut;
        r->is_gone[number] = !r->is_asked[number] && layout->solution.owner[number] == HG_NONE;
    }
}

/* A scrap is cut with the ground beside it, at the highest price of that; else it is left for its
 * size. */
static hg_why_left why_scrap(const appraiser *a, hg_group patch) {
    hg_why_left why = {.cause = HG_LEFT_BY_BORDERS};
    for (size_t i = 0; i < patch.count; i++) {
        hg_group next = hg_groups_get(&a->stages->ground.neighbours, patch.items[i]);
        for (size_t k = 0; k < next.count; k++)
            if (a->whys[next.items[k]].rise > why.rise) why = a->whys[next.items[k]];
    }
    return why;
}

/* Stops asking for scraps. False if nothing else is asked for. */
static bool drop_scraps(appraiser *a) {
    bool *is_asked = a->repricing.is_asked, has_more = false;
    for (hg_set_clear(&a->walk.seen); hg_patch_walk_next(&a->walk, is_asked);) {
        const hg_group patch = a->walk.patch;
        bool is_scrap = a->walk.area_m2 < a->stages->brief.config->borders.least_patch_m2;
        has_more |= !is_scrap;
        if (!is_scrap) continue;
        hg_why_left why = why_scrap(a, patch);
        for (size_t i = 0; i < patch.count; i++) {
            is_asked[patch.items[i]] = false;
            a->whys[patch.items[i]] = why;
        }
    }
    return has_more;
}

/* What no price frees while the layout has all the landings that it may. */
static void blame_limit(const appraiser *a) {
    if (!is_at_limit(a)) return;
    for (size_t number = 0; number < a->site->parcel_count; number++)
        if (a->repricing.is_asked[number]) a->whys[number].cause = HG_LEFT_BY_LIMIT;
}

static bool climb(appraiser *a, const bool *is_asked) {
    ask(a, is_asked);
    double scale = scale_m3(a), factor = 1, rise_m3 = 0;
    bool cuts_all = a->stages->brief.planning->harvest == HG_HARVEST_ALL;
    if (cuts_all && !is_at_limit(a)) return true;
    if (!hg_patch_walk_start(&a->walk, &a->stages->layout.geometry, a->site->parcel_count, &a->pool,
                             a->error))
        return false;
    for (unsigned step = 0; step < (cuts_all ? 1 : STEPS) && drop_scraps(a); step++) {
        double next_m3 = scale * (factor - 1);
        price_roads(a, next_m3);
        if (!(step == 0 ? hg_repricing_list_blocked(&a->repricing, a->error)
                        : hg_repricing_step(&a->repricing, next_m3, a->error)))
            return false;
        note_cut(a, step, rise_m3, next_m3);
        rise_m3 = next_m3;
        factor *= step < FINE_STEPS ? FINE_FACTOR : COARSE_FACTOR;
    }
    blame_limit(a);
    return true;
}

bool hg_break_even_find(hg_why_left *whys, const bool *is_asked, const hg_block_stages *stages,
                        hg_error *error) {
    const hg_problem *model = &stages->problem.model;
    appraiser a = {whys, stages, &stages->ground.site, model->nodes.items, .error = error};
    hg_solver_task task = hg_block_layout_quick_task(&stages->layout, &stages->brief, GAP_PCT);
    task.is_rough = true;
    bool is_found =
        hg_repricing_start(&a.repricing, model, &stages->layout.solution, task, error) &&
        climb(&a, is_asked);
    hg_repricing_free(&a.repricing);
    hg_pool_free(&a.pool);
    return is_found;
}
