/* A second way to the landings of a draft: the cheapest network for just those. A landing whose way
 * differs is offered twice, and the search takes either. */
#include "pipeline/candidates/finder.h"

typedef struct {
    hg_spur_tree tree;
    hg_spur_target *targets; /* by landing */
    uint32_t *rivals;        /* likewise */
} redesign;

/* A required landing keeps its way, and one on a known road has no other. */
static bool list_targets(const hg_finder *f, const double *volumes_m3, redesign *r) {
    const hg_block_candidates *found = f->found;
    for (size_t i = 0; i < found->landings.count; i++) {
        const hg_landing *landing = &found->landings.items[i];
        bool is_used = landing->spur != HG_NONE && (landing->required || volumes_m3[i] > 0);
        bool may_move = is_used && !landing->required && landing->spur >= found->known_vertices;
        uint32_t kept = is_used && !may_move ? landing->spur : HG_NONE;
        r->targets[i] = (hg_spur_target){landing->at, volumes_m3[i], may_move, HG_NONE};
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
    if (!hg_finder_copy_known(f, &r->tree)) return false;
    if (!HG_POOL_ARRAY(&found->pool, r->targets, count, f->error)) return false;
    if (!HG_POOL_ARRAY(&found->pool, r->rivals, count, f->error)) return false;
    if (!list_targets(f, volumes_m3, r)) return false;
    if (!hg_network_design(found->router, &r->tree, r->targets, count, &found->spurs, r->rivals,
                           f->error))
        return false;
    for (size_t i = 0; i < count; i++) {
        uint32_t vertex = r->targets[i].vertex;
        if (!hg_spur_tree_graft(&found->spurs, &r->tree, &vertex, f->error)) return false;
        if (vertex != HG_NONE && vertex != r->rivals[i] && !add_twin(f, i, vertex)) return false;
    }
    return true;
}

bool hg_finder_add_twins(const hg_finder *f, const double *volumes_m3) {
    redesign r = {0};
    bool is_added = add_twins(f, volumes_m3, &r);
    free(r.tree.vertices.items);
    return is_added;
}
