/* Adds, lengthens, drops and swaps single cableways. */
#include "optimise/search/search.h"

/* A line whose contribution has changed by less than this share of its cost is not tried again. */
static const double SAME_SHARE = 0.05;

typedef struct {
    hg_choice choice;
    double net;
} best_line;

/* Makes a line the best so far if it is, and gives no less than what it would add. */
static double weigh_line(hg_mover *mover, uint32_t line, uint32_t replaced, best_line *best) {
    hg_layout *layout = &mover->layout;
    hg_choice choice = {line, HG_WHOLE};
    bool lengthens = layout->open[line] && line != replaced;
    if (lengthens && layout->reaches_m[line] == HG_WHOLE) return 0;
    double cost = lengthens ? 0 : layout->graph->nodes[line].cost;
    double net = hg_layout_gain_over(layout, choice, layout->best) - cost;
    if (net <= best->net) return net;
    if (layout->blockers[line] > 0 || hg_set_has(&mover->banned, line)) return 0;
    double further = hg_layout_further_cost(layout, line);
    cost += further;
    net -= further;
    choice.reach_m = hg_ropes_limit(layout, line, replaced);
    if (choice.reach_m < HG_WHOLE) net = hg_layout_gain_over(layout, choice, layout->best) - cost;
    if (net > best->net && choice.reach_m != layout->reaches_m[line])
        *best = (best_line){choice, net};
    return net;
}

/* Lists as candidates those of the open settings' lines that have enough of the signature's bits.
 */
HG_VECTORISED static void list_candidates(hg_mover *mover, hg_set *settings, hg_signature signature,
                                          int least) {
    hg_layout *layout = &mover->layout;
    const hg_signature *signatures = layout->graph->signatures;
    size_t count = 0;
    for (size_t k = 0; k < settings->count; k++) {
        hg_group lines = hg_mover_lines(mover, settings->items[k]);
        if (!layout->open[settings->items[k]]) continue;
        for (size_t i = 0; i < lines.count; i++) {
            mover->candidates[count] = lines.items[i];
            count += hg_signatures_overlap(&signature, &signatures[lines.items[i]]) >= least;
        }
        layout->work += lines.count;
    }
    mover->candidate_count = count;
    hg_set_clear(settings);
}

static void enqueue_disturbed(hg_mover *mover) {
    hg_layout *layout = &mover->layout;
    for (size_t i = 0; i < layout->disturbed.count; i++) {
        uint32_t line = layout->disturbed.items[i];
        hg_set_add(&mover->queue, line);
        hg_set_add(&mover->settings, layout->graph->nodes[line].parent);
    }
    hg_set_clear(&layout->disturbed);
}

/* Opens a line, in place of another or none, and takes that back unless it gains. Estimates are in
 * floats and leave out what a rope does to others. */
static bool attempt(hg_mover *mover, hg_choice choice, uint32_t replaced) {
    hg_layout *layout = &mover->layout;
    double before = layout->gain;
    size_t kept = layout->changes.count;
    if (replaced != HG_NONE && replaced != choice.line) hg_layout_close(layout, replaced);
    hg_ropes_rig(layout, choice);
    hg_layout_prune(layout);
    if (layout->gain > before + layout->graph->tolerance) {
        enqueue_disturbed(mover);
        return true;
    }
    hg_layout_rewind(layout, kept);
    hg_set_clear(&layout->disturbed);
    return false;
}

/* Lowers the best values of a line's parcels to the second best, keeping the old ones in `saved`.
 * Gives their signature, and lists the settings with an offer there. The other lines' contributions
 * read only their own parcels, and so stay true. */
HG_VECTORISED static hg_signature lower_to_second(hg_mover *mover, uint32_t line) {
    hg_layout *layout = &mover->layout;
    const hg_tiles *tiles = &layout->graph->nodes[line].tiles;
    hg_signature signature = {{0}};
    for (size_t i = 0; i < tiles->count; i++) {
        const hg_tile_ranking *ranking = &layout->rankings[tiles->places[i]];
        hg_tile best = mover->saved[i] = layout->best[tiles->places[i]];
        bool owns = false;
        for (int k = 0; k < HG_LANES; k++) {
            owns |= ranking->owner[k] == line;
            best.of[k] = ranking->owner[k] == line ? ranking->second.of[k] : best.of[k];
        }
        if (!owns) continue;
        layout->best[tiles->places[i]] = best;
        hg_signature_add(&signature, tiles->places[i]);
        for (size_t k = 0; k < ranking->offers.count; k++)
            hg_set_add(&mover->takers, layout->graph->nodes[ranking->offers.items[k].line].parent);
    }
    layout->work += 8 * tiles->count;
    return signature;
}

/* Replaces a line by the best of those that are in half of its tiles or more, if that gains. */
static void try_swap(hg_mover *mover, uint32_t line) {
    hg_layout *layout = &mover->layout;
    const hg_node *node = &layout->graph->nodes[line];
    if (!layout->open[line] || layout->forced[line]) return;
    double loss = hg_layout_contribution(layout, line).loss;
    if (fabs(loss - mover->checked[line]) < SAME_SHARE * node->cost) return;
    best_line best = {{HG_NONE, 0}, loss * (1 + 1e-6) - node->cost};
    hg_signature signature = lower_to_second(mover, line);
    list_candidates(mover, &mover->takers, signature,
                    (hg_signatures_overlap(&signature, &signature) + 1) / 2);
    for (size_t i = 0; i < mover->candidate_count; i++) {
        hg_graph_look_ahead(layout->graph, (hg_group){mover->candidates, mover->candidate_count},
                            i);
        weigh_line(mover, mover->candidates[i], line, &best);
    }
    for (size_t i = 0; i < node->tiles.count; i++)
        layout->best[node->tiles.places[i]] = mover->saved[i];
    if (best.choice.line == HG_NONE || !attempt(mover, best.choice, line))
        mover->checked[line] = (float)loss;
}

/* Opens the best of the candidates, and drops those that add nothing. */
static bool try_add(hg_mover *mover) {
    best_line best = {{HG_NONE, 0}, 0};
    size_t kept = 0;
    for (size_t i = 0; i < mover->candidate_count; i++) {
        uint32_t line = mover->candidates[i];
        hg_graph_look_ahead(mover->layout.graph,
                            (hg_group){mover->candidates, mover->candidate_count}, i);
        if (!mover->layout.open[mover->layout.graph->nodes[line].parent]) continue;
        if (weigh_line(mover, line, HG_NONE, &best) > 0) mover->candidates[kept++] = line;
    }
    mover->candidate_count = kept;
    if (best.choice.line == HG_NONE) return false;
    return attempt(mover, best.choice, HG_NONE);
}

void hg_descend(hg_mover *mover, size_t kept) {
    hg_layout *layout = &mover->layout;
    hg_layout_prune(layout);
    enqueue_disturbed(mover);
    while (kept < layout->changes.count && !layout->failed) {
        hg_signature signature = {{0}};
        for (; kept < layout->changes.count; kept++) {
            hg_choice before = layout->changes.items[kept];
            if (before.reach_m > layout->reaches_m[before.line])
                hg_signature_join(&signature, &layout->graph->signatures[before.line]);
        }
        list_candidates(mover, &mover->settings, signature,
                        hg_signatures_overlap(&signature, &signature) > 12 ? 3 : 1);
        while (try_add(mover))
            continue;
        while (mover->queue.count > 0) {
            uint32_t line = mover->queue.items[0];
            hg_set_remove(&mover->queue, line);
            try_swap(mover, line);
        }
    }
    hg_set_clear(&mover->queue);
    hg_set_clear(&mover->settings);
}
