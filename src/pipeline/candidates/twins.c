/* A second way to the landings of a layout: the cheapest network for just those. After a draft, a
 * landing whose way differs is offered twice, and the search takes either. After the last search,
 * it takes the first's place. */
#include "pipeline/candidates/finder.h"

typedef struct {
    hg_spur_tree tree;
    hg_spur_target *targets; /* by landing */
    uint32_t *rivals;        /* likewise */
    bool is_last;
} redesign;

/* A required landing can have no twin, and one on a known road has no other. */
static bool list_targets(const hg_finder *f, const double *volumes_m3, redesign *r) {
    const hg_block_candidates *found = f->found;
    for (size_t i = 0; i < found->landings.count; i++) {
        const hg_landing *landing = &found->landings.items[i];
        bool is_used = landing->spur != HG_NONE && (landing->required || volumes_m3[i] > 0);
        bool may_move =
            is_used && (r->is_last || !landing->required) && landing->spur >= found->known_vertices;
        uint32_t kept = is_used && !may_move ? landing->spur : HG_NONE;
        r->targets[i] = (hg_spur_target){landing->at, volumes_m3[i], may_move, .vertex = HG_NONE};
        r->rivals[i] = landing->spur;
        if (!hg_spur_tree_graft(&r->tree, &found->spurs, &kept, f->error)) return false;
        hg_spur_tree_assure(&r->tree, kept);
    }
    return true;
}

/* The next search starts with the twin. */
static bool add_twin(const hg_finder *f, size_t index, uint32_t vertex) {
    hg_block_candidates *found = f->found;
    hg_landing twin = found->landings.items[index];
    twin.spur = vertex;
    twin.is_twin = true;
    if (!HG_APPEND(&found->landings, twin, f->error)) return false;
    if (!HG_APPEND(&found->fans, (hg_candidate_fan){0}, f->error)) return false;
    hg_candidate_fan *fan = &found->fans.items[index];
    if (!hg_fan_copy(&found->fans.items[found->fans.count - 1], fan, f->error)) return false;
    for (size_t i = 0; i < fan->lines.count; i++)
        fan->lines.items[i].chosen_m = 0;
    hg_finder_price_haul(f, found->landings.count - 1);
    return true;
}

static bool add_twins(const hg_finder *f, const double *volumes_m3, redesign *r) {
    hg_block_candidates *found = f->found;
    size_t count = found->landings.count;
    if (!hg_candidates_copy_known(found, &r->tree, f->error)) return false;
    if (!HG_POOL_ARRAY(&found->pool, r->targets, count, f->error)) return false;
    if (!HG_POOL_ARRAY(&found->pool, r->rivals, count, f->error)) return false;
    if (!list_targets(f, volumes_m3, r)) return false;
    if (!hg_spur_tree_design(found->router, &r->tree, r->targets, count, &found->spurs, r->rivals,
                             f->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        uint32_t vertex = r->targets[i].vertex;
        if (!hg_spur_tree_graft(&found->spurs, &r->tree, &vertex, f->error)) return false;
        if (vertex == HG_NONE || vertex == r->rivals[i]) continue;
        if (r->is_last) {
            found->landings.items[i].spur = vertex;
            hg_finder_price_haul(f, i);
        } else if (!add_twin(f, i, vertex)) {
            return false;
        }
    }
    return true;
}

static bool redesign_spurs(const hg_finder *f, const double *volumes_m3, bool is_last) {
    redesign r = {.is_last = is_last};
    bool is_added = add_twins(f, volumes_m3, &r);
    free(r.tree.vertices.items);
    return is_added;
}

bool hg_finder_add_twins(const hg_finder *f, const double *volumes_m3) {
    return redesign_spurs(f, volumes_m3, false);
}

bool hg_finder_settle(const hg_finder *f, const double *volumes_m3) {
    for (size_t i = 0; i < f->found->landings.count; i++) {
        hg_landing *landing = &f->found->landings.items[i];
        landing->is_passed_over =
            landing->spur != HG_NONE && !landing->required && volumes_m3[i] == 0;
    }
    return redesign_spurs(f, volumes_m3, true);
}

static bool find_clash(const hg_block_candidates *found, const hg_block_problem *problem,
                       const hg_solution *solution, hg_spur_tree *tree, bool *has_clash,
                       hg_error *error) {
    if (!hg_candidates_copy_known(found, tree, error)) return false;
    for (size_t node = 0; node < problem->model.nodes.count; node++) {
        if (problem->model.nodes.items[node].kind != HG_LANDING || !solution->open[node]) continue;
        uint32_t vertex = problem->meanings.items[node].landing->spur;
        if (!hg_spur_tree_graft(tree, &found->spurs, &vertex, error)) return false;
        hg_spur_tree_assure(tree, vertex);
    }
    if (!hg_spur_tree_mark_clashes(tree, error)) return false;
    for (size_t i = found->known_vertices; i < tree->vertices.count; i++)
        *has_clash |= tree->vertices.items[i].clashes;
    return true;
}

bool hg_candidates_find_clash(const hg_block_candidates *candidates,
                              const hg_block_problem *problem, const hg_solution *solution,
                              bool *has_clash, hg_error *error) {
    hg_spur_tree tree = {0};
    bool is_sought = find_clash(candidates, problem, solution, &tree, has_clash, error);
    free(tree.vertices.items);
    return is_sought;
}
