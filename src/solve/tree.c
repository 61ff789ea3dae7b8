#include "solve/tree.h"

#include "base/plane.h"

typedef struct {
    uint32_t key, item;
} link;

typedef HG_LIST(link) link_list;

/* Sorts the links by key, keeping their order, and empties the list. */
static bool group(hg_groups *groups, link_list *links, size_t key_count, hg_pool *pool,
                  hg_error *error) {
    if (!HG_POOL_ARRAY(pool, groups->starts, key_count + 2, error) ||
        !HG_POOL_ARRAY(pool, groups->items, links->count, error))
        return false;
    for (size_t i = 0; i < links->count; i++)
        groups->starts[links->items[i].key + 2]++;
    for (size_t key = 0; key < key_count; key++)
        groups->starts[key + 2] += groups->starts[key + 1];
    for (size_t i = 0; i < links->count; i++)
        groups->items[groups->starts[links->items[i].key + 1]++] = links->items[i].item;
    links->count = 0;
    return true;
}

static bool link_children(hg_tree *tree, link_list *links, hg_error *error) {
    for (uint32_t node = 0; node < tree->node_count; node++) {
        link child = {tree->nodes[node].parent, node};
        if (child.key != HG_NONE && !HG_APPEND(links, child, error))
            return false;
    }
    return group(&tree->children, links, tree->node_count, &tree->pool, error);
}

static bool link_rivals(hg_tree *tree, link_list *links, hg_error *error) {
    for (size_t i = 0; i < tree->problem->conflicts.count; i++) {
        hg_conflict conflict = tree->problem->conflicts.items[i];
        link forth = {conflict.a, conflict.b}, back = {conflict.b, conflict.a};
        if (!HG_APPEND(links, forth, error) || !HG_APPEND(links, back, error))
            return false;
    }
    return group(&tree->rivals, links, tree->node_count, &tree->pool, error);
}

static uint32_t find_slot_head(const hg_tree *tree, uint32_t setting) {
    const uint32_t *sibling = hg_groups_get(&tree->children, tree->nodes[setting].parent).items;
    while (tree->nodes[*sibling].slot != tree->nodes[setting].slot)
        sibling++;
    return *sibling;
}

typedef struct {
    uint32_t *last_setting; /* by parcel; 0, which is never a setting, before the first */
    double *most_value;
} survey;

static bool survey_line(hg_tree *tree, survey *s, uint32_t line, link_list *links,
                        hg_error *error) {
    const hg_node *node = &tree->nodes[line];
    for (size_t i = 0; i < node->yard_count; i++) {
        hg_yard yard = node->yards[i];
        tree->only_line[yard.parcel] = s->last_setting[yard.parcel] ? HG_NONE : line;
        tree->least_value[yard.parcel] = hg_min(tree->least_value[yard.parcel], yard.value);
        s->most_value[yard.parcel] = hg_max(s->most_value[yard.parcel], fabs(yard.value));
        link reach = {yard.parcel, node->parent};
        if (s->last_setting[yard.parcel] != node->parent && !HG_APPEND(links, reach, error))
            return false;
        s->last_setting[yard.parcel] = node->parent;
    }
    return true;
}

static void price_leaving(hg_tree *tree, const survey *s) {
    double stake = 1, scale = 1;
    for (size_t node = 0; node < tree->node_count; node++) {
        stake += tree->nodes[node].cost;
        scale = hg_max(scale, tree->nodes[node].cost);
    }
    for (size_t parcel = 0; parcel < tree->parcel_count; parcel++) {
        double leave = tree->problem->parcels.items[parcel].leave;
        stake += 2 * hg_max(s->most_value[parcel], leave == HG_MUST ? 0 : fabs(leave));
    }
    double worst = 0;
    for (size_t parcel = 0; parcel < tree->parcel_count; parcel++) {
        double leave = tree->problem->parcels.items[parcel].leave;
        tree->leave[parcel] = leave == HG_MUST ? -stake : leave;
        worst += fabs(tree->leave[parcel]) + s->most_value[parcel];
    }
    tree->tolerance = 1e-9 * scale + 1e-14 * worst;
}

static bool link_parcels(hg_tree *tree, link_list *links, hg_error *error) {
    survey s;
    if (!HG_POOL_ARRAY(&tree->pool, s.last_setting, tree->parcel_count, error) ||
        !HG_POOL_ARRAY(&tree->pool, s.most_value, tree->parcel_count, error))
        return false;
    for (size_t parcel = 0; parcel < tree->parcel_count; parcel++) {
        tree->only_line[parcel] = HG_NONE;
        tree->least_value[parcel] = INFINITY;
    }
    for (uint32_t setting = 0; setting < tree->node_count; setting++) {
        if (tree->nodes[setting].kind != HG_SETTING)
            continue;
        tree->slot_head[setting] = find_slot_head(tree, setting);
        hg_group lines = hg_groups_get(&tree->children, setting);
        for (size_t i = 0; i < lines.count; i++)
            if (!survey_line(tree, &s, lines.items[i], links, error))
                return false;
    }
    price_leaving(tree, &s);
    return group(&tree->settings, links, tree->parcel_count, &tree->pool, error);
}

bool hg_tree_build(hg_tree *tree, const hg_problem *problem, hg_error *error) {
    *tree = (hg_tree){.problem = problem,
                      .nodes = problem->nodes.items,
                      .node_count = problem->nodes.count,
                      .parcel_count = problem->parcels.count};
    link_list links = {0};
    bool ok = HG_POOL_ARRAY(&tree->pool, tree->slot_head, tree->node_count, error) &&
              HG_POOL_ARRAY(&tree->pool, tree->only_line, tree->parcel_count, error) &&
              HG_POOL_ARRAY(&tree->pool, tree->least_value, tree->parcel_count, error) &&
              HG_POOL_ARRAY(&tree->pool, tree->leave, tree->parcel_count, error) &&
              link_children(tree, &links, error) && link_rivals(tree, &links, error) &&
              link_parcels(tree, &links, error);
    free(links.items);
    return ok;
}

void hg_tree_free(hg_tree *tree) {
    hg_pool_free(&tree->pool);
}
