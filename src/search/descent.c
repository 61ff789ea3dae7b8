#include "search/descent.h"

#include "base/vector.h"
#include "search/ropes.h"

typedef struct {
    hg_choice choice;
    double net;
} pick;

bool hg_descent_start(hg_descent *descent, hg_layout *layout, hg_pool *pool, hg_error *error) {
    size_t nodes = layout->tree->node_count;
    descent->layout = layout;
    return HG_POOL_ARRAY(pool, descent->saved, layout->tree->tile_count, error) &&
           hg_set_start(&descent->banned, nodes, pool, error) &&
           hg_set_start(&descent->queue, nodes, pool, error) &&
           hg_set_start(&descent->settings, nodes, pool, error) &&
           hg_set_start(&descent->heirs, nodes, pool, error);
}

/* Lets those of an open setting's lines that meet the mark challenge the best so far. */
static void challenge(hg_descent *descent, uint32_t setting, const hg_mark *mark, uint32_t replaced,
                      pick *best) {
    hg_layout *layout = descent->layout;
    const hg_tree *tree = layout->tree;
    hg_group lines = hg_tree_children(tree, setting);
    layout->work += lines.count;
    for (size_t i = 0; i < lines.count; i++) {
        uint32_t line = lines.items[i];
        if (!hg_marks_meet(mark, &tree->marks[line]) || (layout->open[line] && line != replaced))
            continue;
        hg_choice choice = {line, HG_WHOLE};
        double cost = tree->nodes[line].cost;
        double net = hg_layout_gain_over(layout, choice, layout->best) - cost;
        if (net <= best->net || layout->open_rivals[line] > 0 || hg_set_has(&descent->banned, line))
            continue;
        choice.reach_m = hg_ropes_limit(layout, line, replaced);
        if (choice.reach_m < HG_WHOLE)
            net = hg_layout_gain_over(layout, choice, layout->best) - cost;
        if (net > best->net && choice.reach_m != layout->reaches_m[line])
            *best = (pick){choice, net};
    }
}

static void enqueue_disturbed(hg_descent *descent) {
    hg_layout *layout = descent->layout;
    for (size_t i = 0; i < layout->disturbed.count; i++) {
        uint32_t line = layout->disturbed.items[i];
        hg_set_add(&descent->queue, line);
        hg_set_add(&descent->settings, layout->tree->nodes[line].parent);
    }
    hg_set_clear(&layout->disturbed);
}

/* Estimates are in floats and leave out what a rope does to others, so the layout has the last
 * word. */
static bool attempt(hg_descent *descent, hg_choice choice, uint32_t replaced) {
    hg_layout *layout = descent->layout;
    double before = layout->gain;
    size_t kept = layout->changes.count;
    if (replaced != HG_NONE && replaced != choice.line)
        hg_layout_close(layout, replaced);
    hg_ropes_rig(layout, choice);
    hg_layout_prune(layout);
    if (layout->gain > before + layout->tree->tolerance) {
        enqueue_disturbed(descent);
        return true;
    }
    hg_layout_rewind(layout, kept);
    hg_set_clear(&layout->disturbed);
    return false;
}

/* Lowers the best values of a line's parcels to the second best, keeping the old ones in `saved`.
 * Marks their tiles, and lists the settings with an offer there. The other lines' holdings read
 * only their own parcels, and so stay true. */
HG_VECTORISED static hg_mark vacate(hg_descent *descent, uint32_t line, hg_tile *saved) {
    hg_layout *layout = descent->layout;
    const hg_tiles *tiles = &layout->tree->nodes[line].tiles;
    hg_mark mark = {{0}};
    for (size_t i = 0; i < tiles->count; i++) {
        const hg_auction *auction = &layout->auctions[tiles->places[i]];
        hg_tile best = saved[i] = layout->best[tiles->places[i]];
        bool owns = false;
        for (int k = 0; k < HG_LANES; k++) {
            owns |= auction->owner[k] == line;
            best.of[k] = auction->owner[k] == line ? auction->second.of[k] : best.of[k];
        }
        if (!owns)
            continue;
        layout->best[tiles->places[i]] = best;
        hg_mark_add(&mark, tiles->places[i]);
        for (size_t k = 0; k < auction->offers.count; k++)
            hg_set_add(&descent->heirs, layout->tree->nodes[auction->offers.items[k].line].parent);
    }
    layout->work += 8 * tiles->count;
    return mark;
}

static void try_swap(hg_descent *descent, uint32_t line) {
    hg_layout *layout = descent->layout;
    const hg_node *node = &layout->tree->nodes[line];
    if (!layout->open[line] || layout->pinned[line])
        return;
    double loss = hg_layout_holding(layout, line).loss;
    pick best = {{HG_NONE, 0}, loss * (1 + 1e-6) - node->cost};

    hg_mark mark = vacate(descent, line, descent->saved);
    for (size_t i = 0; i < descent->heirs.count; i++)
        challenge(descent, descent->heirs.items[i], &mark, line, &best);
    hg_set_clear(&descent->heirs);
    for (size_t i = 0; i < node->tiles.count; i++)
        layout->best[node->tiles.places[i]] = descent->saved[i];
    if (best.choice.line != HG_NONE)
        attempt(descent, best.choice, line);
}

static bool try_add(hg_descent *descent, const hg_mark *mark) {
    pick best = {{HG_NONE, 0}, 0};
    for (size_t i = 0; i < descent->settings.count; i++)
        if (descent->layout->open[descent->settings.items[i]])
            challenge(descent, descent->settings.items[i], mark, HG_NONE, &best);
    return best.choice.line != HG_NONE && attempt(descent, best.choice, HG_NONE);
}

void hg_descend(hg_descent *descent, size_t kept) {
    hg_layout *layout = descent->layout;
    hg_layout_prune(layout);
    enqueue_disturbed(descent);
    while (kept < layout->changes.count && !layout->failed) {
        hg_mark mark = {{0}};
        for (; kept < layout->changes.count; kept++)
            hg_mark_join(&mark, &layout->tree->marks[layout->changes.items[kept].line]);
        while (try_add(descent, &mark))
            continue;
        hg_set_clear(&descent->settings);
        while (descent->queue.count > 0) {
            uint32_t line = descent->queue.items[0];
            hg_set_remove(&descent->queue, line);
            try_swap(descent, line);
        }
    }
    hg_set_clear(&descent->queue);
    hg_set_clear(&descent->settings);
}
