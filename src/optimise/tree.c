#include "optimise/tree.h"

#include "base/plane.h"

static bool link_children(hg_tree *tree, hg_links *links, hg_error *error) {
    for (uint32_t node = 0; node < tree->node_count; node++) {
        uint32_t parent = tree->nodes[node].parent;
        hg_link child = {parent == HG_NONE ? (uint32_t)tree->node_count : parent, node};
        if (!HG_APPEND(links, child, error)) return false;
    }
    return hg_groups_make(&tree->children, links, tree->node_count + 1, &tree->pool, error);
}

static bool link_rivals(hg_tree *tree, hg_links *links, hg_error *error) {
    for (size_t i = 0; i < tree->problem->conflicts.count; i++) {
        hg_conflict conflict = tree->problem->conflicts.items[i];
        hg_link forth = {conflict.a, conflict.b}, back = {conflict.b, conflict.a};
        if (!HG_APPEND(links, forth, error) || !HG_APPEND(links, back, error)) return false;
    }
    return hg_groups_make(&tree->rivals, links, tree->node_count, &tree->pool, error);
}

/* Children come after their parents, so going backwards finds each child's links made. */
static bool link_places(hg_tree *tree, hg_links *links, hg_pool *scratch, hg_error *error) {
    hg_set found;
    struct {
        size_t first, end;
    } * spans;
    if (!hg_set_start(&found, tree->tile_count, scratch, error) ||
        !HG_POOL_ARRAY(scratch, spans, tree->node_count, error))
        return false;
    for (uint32_t node = (uint32_t)tree->node_count; node-- > 0;) {
        hg_group children = hg_tree_children(tree, node);
        for (const uint32_t *child = children.items; child < children.items + children.count;
             child++) {
            for (size_t i = 0; i < tree->nodes[*child].tiles.count; i++)
                hg_set_add(&found, tree->nodes[*child].tiles.places[i]);
            for (size_t i = spans[*child].first; i < spans[*child].end; i++)
                hg_set_add(&found, links->items[i].item);
        }
        if (!HG_RESERVE(links, found.count, error)) return false;
        spans[node].first = links->count;
        for (size_t i = 0; i < found.count; i++)
            links->items[links->count++] = (hg_link){node, found.items[i]};
        spans[node].end = links->count;
        hg_set_clear(&found);
    }
    return hg_groups_make(&tree->places, links, tree->node_count, &tree->pool, error);
}

static bool link_settings(hg_tree *tree, hg_links *links, hg_error *error) {
    for (uint32_t setting = 0; setting < tree->node_count; setting++) {
        if (tree->nodes[setting].kind != HG_SETTING) continue;
        const uint32_t *head = hg_tree_children(tree, tree->nodes[setting].parent).items;
        while (tree->nodes[*head].slot != tree->nodes[setting].slot)
            head++;
        tree->slot_head[setting] = *head;
        hg_group places = hg_groups_get(&tree->places, setting);
        if (!HG_RESERVE(links, places.count, error)) return false;
        for (size_t i = 0; i < places.count; i++)
            links->items[links->count++] = (hg_link){places.items[i], setting};
    }
    return hg_groups_make(&tree->settings, links, tree->tile_count, &tree->pool, error);
}

static void survey_values(hg_tree *tree) {
    for (size_t place = 0; place < tree->tile_count; place++) {
        tree->most[place] = hg_tile_of(-INFINITY);
        tree->least[place] = hg_tile_of(INFINITY);
    }
    for (size_t line = 0; line < tree->node_count; line++) {
        const hg_tiles *tiles = &tree->nodes[line].tiles;
        tree->size += tiles->count;
        hg_tiles_raise(tiles, 0, tree->most);
        hg_tiles_lower(tiles, tree->least);
        for (size_t i = 0; i < tiles->count; i++)
            hg_mark_add(&tree->marks[line], tiles->places[i]);
    }
}

static int by_size(const void *a, const void *b) {
    return HG_ORDER(*(const double *)a, *(const double *)b);
}

/* The median of those above 0, so that one huge amount has no say; `otherwise` without any. */
static double usual_cost(double *costs, size_t count, double otherwise) {
    enum { SAMPLES = 2000 };
    size_t kept = 0;
    for (size_t i = 0; i < count; i += 1 + count / SAMPLES)
        if (costs[i] > 0) costs[kept++] = costs[i];
    hg_sort(costs, kept, sizeof *costs, by_size);
    return kept > 0 ? costs[(kept - 1) / 2] : otherwise;
}

/* The loss for a `must` only steers the heuristics. A heavier one would drown all else in floats.
 */
static bool price_leaving(hg_tree *tree, hg_pool *scratch, hg_error *error) {
    double *path_costs, scale = 0;
    if (!HG_POOL_ARRAY(scratch, path_costs, tree->node_count, error)) return false;
    for (size_t node = 0; node < tree->node_count; node++) {
        uint32_t parent = tree->nodes[node].parent;
        path_costs[node] = tree->nodes[node].cost + (parent == HG_NONE ? 0 : path_costs[parent]);
        scale = hg_max(scale, path_costs[node]);
    }
    for (size_t i = 0; i < tree->parcel_count; i++)
        scale = hg_max(scale, -HG_LANE(tree->least, i));
    scale = scale > 0 ? scale : 1;
    for (size_t i = 0; i < tree->parcel_count; i++) {
        const hg_problem_parcel *parcel = &tree->problem->parcels.items[i];
        HG_LANE(tree->leave, i) =
            (float)(parcel->leave == HG_MUST ? -16 * scale : parcel->leave - parcel->base);
        tree->has_musts = tree->has_musts || parcel->leave == HG_MUST;
        tree->base += parcel->base;
    }
    tree->tolerance = hg_max(1e-9 * usual_cost(path_costs, tree->node_count, scale),
                             tree->has_musts ? 1e-13 * scale : 0);
    return true;
}

bool hg_tree_build(hg_tree *tree, const hg_problem *problem, hg_error *error) {
    *tree = (hg_tree){.problem = problem,
                      .nodes = problem->nodes.items,
                      .node_count = problem->nodes.count,
                      .parcel_count = problem->parcels.count,
                      .tile_count = hg_tile_count(problem->parcels.count)};
    hg_links links = {0};
    hg_pool *pool = &tree->pool, scratch = {0};
    bool ok = HG_POOL_ARRAY(pool, tree->slot_head, tree->node_count, error) &&
              HG_POOL_ARRAY(pool, tree->marks, tree->node_count, error) &&
              HG_POOL_ARRAY(pool, tree->most, tree->tile_count, error) &&
              HG_POOL_ARRAY(pool, tree->least, tree->tile_count, error) &&
              HG_POOL_ARRAY(pool, tree->leave, tree->tile_count, error) &&
              link_children(tree, &links, error) && link_rivals(tree, &links, error) &&
              link_places(tree, &links, &scratch, error) && link_settings(tree, &links, error);
    if (ok) survey_values(tree);
    ok = ok && price_leaving(tree, &scratch, error);
    free(links.items);
    hg_pool_free(&scratch);
    return ok;
}

void hg_tree_free(hg_tree *tree) {
    hg_pool_free(&tree->pool);
}
