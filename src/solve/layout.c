#include "solve/layout.h"

#include "base/plane.h"

bool hg_layout_start(hg_layout *layout, const hg_tree *tree, hg_error *error) {
    *layout = (hg_layout){.tree = tree};
    hg_pool *pool = &layout->pool;
    size_t nodes = tree->node_count, parcels = tree->parcel_count;
    if (!HG_POOL_ARRAY(pool, layout->open, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->pinned, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->open_children, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->open_rivals, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->owned, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->is_loser, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->best, parcels, error) ||
        !HG_POOL_ARRAY(pool, layout->owner, parcels, error) ||
        !HG_POOL_ARRAY(pool, layout->offers, parcels, error))
        return false;
    for (size_t parcel = 0; parcel < parcels; parcel++) {
        layout->best[parcel] = tree->leave[parcel];
        layout->owner[parcel] = HG_NONE;
    }
    return true;
}

void hg_layout_free(hg_layout *layout) {
    for (size_t parcel = 0; layout->offers && parcel < layout->tree->parcel_count; parcel++)
        free(layout->offers[parcel].items);
    free(layout->changes.items);
    free(layout->losers.items);
    hg_pool_free(&layout->pool);
}

static bool is_barred(const hg_layout *layout, uint32_t node) {
    const hg_tree *tree = layout->tree;
    switch (tree->nodes[node].kind) {
    case HG_LANDING:
        return tree->problem->max_landings && layout->open_landings >= tree->problem->max_landings;
    case HG_SETTING:
        return layout->open_rivals[tree->slot_head[node]] > 0;
    default:
        return layout->open_rivals[node] > 0;
    }
}

double hg_layout_open_cost(const hg_layout *layout, uint32_t node) {
    const hg_node *nodes = layout->tree->nodes;
    double cost = 0;
    for (; node != HG_NONE && !layout->open[node]; node = nodes[node].parent) {
        if (is_barred(layout, node))
            return INFINITY;
        cost += nodes[node].cost;
    }
    return cost;
}

double hg_layout_close_saving(const hg_layout *layout, uint32_t line) {
    const hg_node *nodes = layout->tree->nodes;
    double saving = 0;
    for (uint32_t node = line;
         node != HG_NONE && !layout->pinned[node] && layout->open_children[node] <= 1;
         node = nodes[node].parent)
        saving += nodes[node].cost;
    return saving;
}

double hg_layout_parcel_gain(const hg_layout *layout, uint32_t line) {
    const hg_node *node = &layout->tree->nodes[line];
    double gain = 0;
    for (size_t i = 0; i < node->yard_count; i++) {
        double best = layout->best[node->yards[i].parcel];
        gain += hg_max(node->yards[i].value, best) - best;
    }
    return gain;
}

/* Ties go to the lower index, and harvesting beats leaving, so the order of opening has no say. */
static hg_offer best_offer(const hg_layout *layout, uint32_t parcel, uint32_t without) {
    hg_offer best = {layout->tree->leave[parcel], HG_NONE};
    const hg_offers *offers = &layout->offers[parcel];
    for (size_t i = 0; i < offers->count; i++) {
        hg_offer offer = offers->items[i];
        if (offer.line != without &&
            (offer.value > best.value || (offer.value == best.value && offer.line < best.line)))
            best = offer;
    }
    return best;
}

double hg_layout_parcel_loss(const hg_layout *layout, uint32_t line) {
    const hg_node *node = &layout->tree->nodes[line];
    double loss = 0;
    for (size_t i = 0; i < node->yard_count; i++) {
        uint32_t parcel = node->yards[i].parcel;
        if (layout->owner[parcel] == line)
            loss += layout->best[parcel] - best_offer(layout, parcel, line).value;
    }
    return loss;
}

static void remember(hg_layout *layout, hg_indexes *list, uint32_t line) {
    hg_error ignored;
    if (!HG_APPEND(list, line, &ignored))
        layout->failed = true;
}

static void reassign(hg_layout *layout, uint32_t parcel) {
    hg_offer best = best_offer(layout, parcel, HG_NONE);
    if (layout->owner[parcel] != HG_NONE)
        layout->owned[layout->owner[parcel]]--;
    if (best.line != HG_NONE)
        layout->owned[best.line]++;
    layout->gain += best.value - layout->best[parcel];
    layout->best[parcel] = best.value;
    layout->owner[parcel] = best.line;
}

static void add_offers(hg_layout *layout, uint32_t line) {
    const hg_node *node = &layout->tree->nodes[line];
    for (size_t i = 0; i < node->yard_count; i++) {
        uint32_t parcel = node->yards[i].parcel, owner = layout->owner[parcel];
        hg_offer offer = {node->yards[i].value, line};
        hg_error ignored;
        if (!HG_APPEND(&layout->offers[parcel], offer, &ignored))
            layout->failed = true;
        if (owner != HG_NONE && !layout->is_loser[owner]) {
            layout->is_loser[owner] = true;
            remember(layout, &layout->losers, owner);
        }
        reassign(layout, parcel);
    }
}

static void remove_offers(hg_layout *layout, uint32_t line) {
    const hg_node *node = &layout->tree->nodes[line];
    for (size_t i = 0; i < node->yard_count; i++) {
        uint32_t parcel = node->yards[i].parcel;
        hg_offers *offers = &layout->offers[parcel];
        for (size_t k = 0; k < offers->count; k++)
            if (offers->items[k].line == line)
                offers->items[k] = offers->items[--offers->count];
        if (layout->owner[parcel] == line)
            reassign(layout, parcel);
    }
}

static void count_up_or_down(uint32_t *count, bool up) {
    *count = up ? *count + 1 : *count - 1;
}

static void set_open(hg_layout *layout, uint32_t index, bool open) {
    const hg_tree *tree = layout->tree;
    const hg_node *node = &tree->nodes[index];
    layout->open[index] = open;
    layout->gain += open ? -node->cost : node->cost;
    if (node->parent != HG_NONE)
        count_up_or_down(&layout->open_children[node->parent], open);
    if (node->kind == HG_LANDING)
        layout->open_landings = open ? layout->open_landings + 1 : layout->open_landings - 1;
    if (node->kind == HG_SETTING)
        count_up_or_down(&layout->open_rivals[tree->slot_head[index]], open);
    hg_group rivals = hg_groups_get(&tree->rivals, index);
    for (size_t i = 0; i < rivals.count; i++)
        count_up_or_down(&layout->open_rivals[rivals.items[i]], open);
    if (open)
        add_offers(layout, index);
    else
        remove_offers(layout, index);
}

static void open_path(hg_layout *layout, uint32_t node) {
    for (; node != HG_NONE && !layout->open[node]; node = layout->tree->nodes[node].parent)
        set_open(layout, node, true);
}

static void close_path(hg_layout *layout, uint32_t node) {
    for (; node != HG_NONE && !layout->pinned[node] && layout->open_children[node] == 0;
         node = layout->tree->nodes[node].parent)
        set_open(layout, node, false);
}

void hg_layout_open(hg_layout *layout, uint32_t line) {
    open_path(layout, line);
    remember(layout, &layout->changes, line);
}

void hg_layout_close(hg_layout *layout, uint32_t line) {
    close_path(layout, line);
    remember(layout, &layout->changes, line);
}

void hg_layout_pin(hg_layout *layout, uint32_t node) {
    open_path(layout, node);
    for (; node != HG_NONE; node = layout->tree->nodes[node].parent)
        layout->pinned[node] = true;
}

void hg_layout_prune(hg_layout *layout) {
    for (;;) {
        uint32_t worst = HG_NONE;
        double most = layout->tree->tolerance;
        for (size_t i = 0; i < layout->losers.count; i++) {
            uint32_t line = layout->losers.items[i];
            if (!layout->open[line] || layout->pinned[line])
                continue;
            double gain =
                hg_layout_close_saving(layout, line) - hg_layout_parcel_loss(layout, line);
            if (gain > most) {
                most = gain;
                worst = line;
            }
        }
        if (worst == HG_NONE)
            return;
        hg_layout_close(layout, worst);
    }
}

void hg_layout_commit(hg_layout *layout) {
    for (size_t i = 0; i < layout->losers.count; i++)
        layout->is_loser[layout->losers.items[i]] = false;
    layout->losers.count = layout->changes.count = 0;
    layout->gain = 0;
}

void hg_layout_undo(hg_layout *layout) {
    while (!layout->failed && layout->changes.count > 0) {
        uint32_t line = layout->changes.items[--layout->changes.count];
        if (layout->open[line])
            close_path(layout, line);
        else
            open_path(layout, line);
    }
    hg_layout_commit(layout);
}

bool hg_layout_finish(const hg_layout *layout, hg_solution *solution, hg_error *error) {
    const hg_tree *tree = layout->tree;
    if (layout->failed)
        return HG_NO_MEMORY(error);
    solution->value = 0;
    for (size_t parcel = 0; parcel < tree->parcel_count; parcel++)
        solution->value += layout->best[parcel];
    for (size_t node = 0; node < tree->node_count; node++)
        solution->value -= layout->open[node] ? tree->nodes[node].cost : 0;
    solution->open =
        hg_pool_copy(&solution->pool, layout->open, tree->node_count, sizeof *layout->open, error);
    solution->owner = hg_pool_copy(&solution->pool, layout->owner, tree->parcel_count,
                                   sizeof *layout->owner, error);
    return solution->open && solution->owner;
}
