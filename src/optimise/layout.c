#include "optimise/layout.h"

#include "base/os.h"

#include <string.h>

/* The work of a call besides its tiles, and of changing a tile. */
enum { CALL_WORK = 8, AUCTION_WORK = 16 };

/* Ties go to the lower index, and harvesting beats leaving, so the order of opening has no say. */
static inline void bid(hg_tile *best, hg_tile_ranking *ranking, const hg_offer *offer) {
    hg_tile values = offer->values, top = *best;
    uint32_t line = offer->line;
    HG_EACH_LANE(k) {
        uint32_t owner = ranking->owner[k], tied = owner < line ? owner : line;
        owner = values.of[k] == top.of[k] ? tied : owner;
        ranking->owner[k] = values.of[k] > top.of[k] ? line : owner;
        ranking->second.of[k] = hg_maxf(ranking->second.of[k], hg_minf(values.of[k], top.of[k]));
        top.of[k] = hg_maxf(top.of[k], values.of[k]);
    }
    *best = top;
}

static inline void hold_ranking(hg_layout *layout, size_t place) {
    hg_tile_ranking *ranking = &layout->rankings[place];
    layout->best[place] = ranking->second = layout->graph->leave[place];
    memset(ranking->owner, 0xFF, sizeof ranking->owner);
    for (size_t i = 0; i < ranking->offers.count; i++)
        bid(&layout->best[place], ranking, &ranking->offers.items[i]);
}

bool hg_layout_start(hg_layout *layout, const hg_graph *graph, const hg_rule_geometry *geometry,
                     hg_error *error) {
    *layout = (hg_layout){.graph = graph, .geometry = geometry};
    hg_pool *pool = &layout->pool;
    size_t nodes = graph->node_count;
    if (!HG_POOL_ARRAY(pool, layout->open, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->forced, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->is_counted, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->contributions, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->reaches_m, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->open_children, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->blockers, nodes, error) ||
        !HG_POOL_ARRAY(pool, layout->best, graph->tile_count, error) ||
        !HG_POOL_ARRAY(pool, layout->room, graph->tile_count, error) ||
        !HG_POOL_ARRAY(pool, layout->rankings, graph->tile_count, error) ||
        !HG_POOL_ARRAY(pool, layout->ropes, geometry ? nodes : 0, error) ||
        !hg_set_start(&layout->lines, nodes, pool, error) ||
        !hg_set_start(&layout->disturbed, nodes, pool, error))
        return false;
    for (size_t place = 0; place < graph->tile_count; place++)
        hold_ranking(layout, place);
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++)
        layout->value += HG_LANE(layout->best, parcel);
    return true;
}

void hg_layout_free(hg_layout *layout) {
    for (size_t place = 0; layout->rankings && place < layout->graph->tile_count; place++)
        free(layout->rankings[place].offers.items);
    free(layout->changes.items);
    hg_pool_free(&layout->pool);
    *layout = (hg_layout){0};
}

static bool is_barred(const hg_layout *layout, uint32_t node) {
    const hg_graph *graph = layout->graph;
    switch (graph->nodes[node].kind) {
    case HG_LANDING:
        return graph->problem->max_landings &&
               layout->open_landings >= graph->problem->max_landings;
    case HG_SETTING:
        return layout->blockers[graph->slot_head[node]] > 0;
    default:
        return layout->blockers[node] > 0;
    }
}

double hg_layout_open_cost(const hg_layout *layout, uint32_t node) {
    const hg_node *nodes = layout->graph->nodes;
    double cost = 0;
    for (; node != HG_NONE && !layout->open[node]; node = nodes[node].parent) {
        if (is_barred(layout, node)) return INFINITY;
        cost += nodes[node].cost;
    }
    return cost;
}

double hg_layout_close_saving(const hg_layout *layout, uint32_t line) {
    const hg_node *nodes = layout->graph->nodes;
    double saving = 0;
    for (uint32_t node = line;
         node != HG_NONE && !layout->forced[node] && layout->open_children[node] <= 1;
         node = nodes[node].parent)
        saving += nodes[node].cost;
    return saving;
}

hg_tiles hg_layout_tiles(hg_layout *layout, hg_choice choice) {
    const hg_tiles *tiles = &layout->graph->nodes[choice.line].tiles;
    layout->work += CALL_WORK + tiles->count;
    if (choice.reach_m == HG_WHOLE) return *tiles;
    layout->work += tiles->count;
    return hg_rule_clip(layout->geometry, &layout->geometry->ropes[choice.line], tiles,
                        choice.reach_m, layout->room);
}

float hg_layout_gain_over(hg_layout *layout, hg_choice choice, const hg_tile *prices) {
    hg_tiles tiles = hg_layout_tiles(layout, choice);
    return hg_tiles_gain(&tiles, prices);
}

HG_VECTORISED static hg_contribution count_contribution(const hg_layout *layout, uint32_t line) {
    const hg_tiles *tiles = &layout->graph->nodes[line].tiles;
    const hg_rule_geometry *geometry = layout->geometry;
    bool has_rope = geometry && geometry->ropes[line].length_m > 0;
    hg_tile loss = {{0}}, farthest = hg_tile_of(-INFINITY), along = farthest;
    for (size_t i = 0; i < tiles->count; i++) {
        const hg_tile_ranking *ranking = &layout->rankings[tiles->places[i]];
        const float *best = layout->best[tiles->places[i]].of;
        if (has_rope) along = hg_rule_along(geometry, &geometry->ropes[line], tiles->places[i]);
        HG_EACH_LANE(k) {
            float lead = best[k] - ranking->second.of[k];
            float farther = hg_maxf(farthest.of[k], along.of[k]);
            loss.of[k] += ranking->owner[k] == line ? lead : 0;
            farthest.of[k] = ranking->owner[k] == line ? farther : farthest.of[k];
        }
    }
    float along_m = -INFINITY;
    for (int k = 0; k < HG_LANES; k++)
        along_m = hg_maxf(along_m, farthest.of[k]);
    return (hg_contribution){hg_tile_sum(&loss),
                             along_m > -INFINITY ? (float)hg_rule_reach_m(geometry, along_m) : 0};
}

hg_contribution hg_layout_contribution(hg_layout *layout, uint32_t line) {
    if (!layout->is_counted[line]) {
        layout->contributions[line] = count_contribution(layout, line);
        layout->is_counted[line] = true;
        layout->work += CALL_WORK + 3 * layout->graph->nodes[line].tiles.count;
    }
    return layout->contributions[line];
}

/* Replaces a line's offer for a tile; `values` is NULL to withdraw it. */
static inline void replace_offer(hg_layout *layout, uint32_t place, uint32_t line,
                                 const hg_tile *values) {
    hg_tile_ranking *ranking = &layout->rankings[place];
    bool had_offer = false;
    for (size_t i = ranking->offers.count; i-- > 0;) {
        uint32_t other = ranking->offers.items[i].line;
        layout->is_counted[other] = false;
        hg_set_add(&layout->disturbed, other);
        if (other == line) {
            ranking->offers.items[i] = ranking->offers.items[--ranking->offers.count];
            had_offer = true;
        }
    }
    if (had_offer) hold_ranking(layout, place);
    if (!values) return;
    hg_offer offer = {*values, line};
    layout->failed |= !HG_APPEND(&ranking->offers, offer, NULL);
    bid(&layout->best[place], ranking, &offer);
}

HG_VECTORISED static void replace_offers(hg_layout *layout, hg_choice choice) {
    bool is_open = choice.reach_m > 0;
    hg_tiles tiles =
        is_open ? hg_layout_tiles(layout, choice) : layout->graph->nodes[choice.line].tiles;
    double gains[HG_LANES] = {0};
    for (size_t i = 0; i < tiles.count; i++) {
        hg_tile before = layout->best[tiles.places[i]];
        replace_offer(layout, tiles.places[i], choice.line, is_open ? &tiles.values[i] : NULL);
        const float *after = layout->best[tiles.places[i]].of;
        HG_EACH_LANE(k) {
            gains[k] += (double)after[k] - (double)before.of[k];
        }
    }
    for (int k = 0; k < HG_LANES; k++)
        layout->gain += gains[k];
    layout->work += AUCTION_WORK * (1 + tiles.count);
    layout->reaches_m[choice.line] = choice.reach_m;
    layout->is_counted[choice.line] = false;
    uint32_t slot = layout->lines.slots[choice.line];
    (is_open ? hg_set_add : hg_set_remove)(&layout->lines, choice.line);
    slot = is_open ? layout->lines.slots[choice.line] : slot;
    if (layout->geometry && slot > 0 && slot <= layout->lines.count)
        layout->ropes[slot - 1] = layout->geometry->ropes[layout->lines.items[slot - 1]];
    (is_open ? hg_set_add : hg_set_remove)(&layout->disturbed, choice.line);
}

static void count_up_or_down(uint32_t *count, bool up) {
    *count = up ? *count + 1 : *count - 1;
}

static void set_open(hg_layout *layout, uint32_t index, bool open) {
    const hg_graph *graph = layout->graph;
    const hg_node *node = &graph->nodes[index];
    layout->open[index] = open;
    layout->gain += open ? -node->cost : node->cost;
    if (node->parent != HG_NONE) count_up_or_down(&layout->open_children[node->parent], open);
    if (node->kind == HG_LANDING)
        layout->open_landings = open ? layout->open_landings + 1 : layout->open_landings - 1;
    if (node->kind == HG_SETTING)
        count_up_or_down(&layout->blockers[graph->slot_head[index]], open);
    hg_group conflicts = hg_groups_get(&graph->conflicts, index);
    for (size_t i = 0; i < conflicts.count; i++)
        count_up_or_down(&layout->blockers[conflicts.items[i]], open);
}

static void open_path(hg_layout *layout, uint32_t node) {
    for (; node != HG_NONE && !layout->open[node]; node = layout->graph->nodes[node].parent)
        set_open(layout, node, true);
}

static void close_path(hg_layout *layout, uint32_t node) {
    for (; node != HG_NONE && !layout->forced[node] && layout->open_children[node] == 0;
         node = layout->graph->nodes[node].parent)
        set_open(layout, node, false);
}

static void apply(hg_layout *layout, hg_choice choice) {
    (choice.reach_m > 0 ? open_path : close_path)(layout, choice.line);
    replace_offers(layout, choice);
}

void hg_layout_set(hg_layout *layout, hg_choice choice) {
    hg_choice before = {choice.line, layout->reaches_m[choice.line]};
    if (before.reach_m == choice.reach_m) return;
    layout->failed |= !HG_APPEND(&layout->changes, before, NULL);
    apply(layout, choice);
}

void hg_layout_force(hg_layout *layout, uint32_t node) {
    if (layout->graph->nodes[node].kind == HG_CABLEWAY) hg_layout_open(layout, node);
    open_path(layout, node);
    for (; node != HG_NONE; node = layout->graph->nodes[node].parent)
        layout->forced[node] = true;
    hg_layout_commit(layout);
}

void hg_layout_prune(hg_layout *layout) {
    for (;;) {
        uint32_t worst = HG_NONE;
        double most = layout->graph->tolerance;
        for (size_t i = 0; i < layout->disturbed.count; i++) {
            uint32_t line = layout->disturbed.items[i];
            double gain =
                hg_layout_close_saving(layout, line) - hg_layout_contribution(layout, line).loss;
            if (gain > most) {
                most = gain;
                worst = line;
            }
        }
        if (worst == HG_NONE) return;
        hg_layout_close(layout, worst);
    }
}

void hg_layout_commit(hg_layout *layout) {
    hg_set_clear(&layout->disturbed);
    layout->changes.count = 0;
    layout->value += layout->gain;
    layout->gain = 0;
}

void hg_layout_rewind(hg_layout *layout, size_t kept) {
    while (!layout->failed && layout->changes.count > kept)
        apply(layout, layout->changes.items[--layout->changes.count]);
}

/* Each line goes straight to its first state, past any between. */
void hg_layout_undo(hg_layout *layout) {
    hg_choice *changes = layout->changes.items;
    size_t count = 0;
    hg_set_clear(&layout->disturbed);
    for (size_t i = 0; i < layout->changes.count; i++)
        if (!hg_set_has(&layout->disturbed, changes[i].line)) {
            hg_set_add(&layout->disturbed, changes[i].line);
            changes[count++] = changes[i];
        }
    for (size_t i = 0; i < count; i++)
        if (layout->reaches_m[changes[i].line] != changes[i].reach_m) apply(layout, changes[i]);
    layout->gain = 0;
    hg_layout_commit(layout);
}

bool hg_layout_save(const hg_layout *layout, hg_choices *choices, hg_error *error) {
    choices->count = 0;
    if (!HG_RESERVE(choices, layout->lines.count, error)) return false;
    for (size_t i = 0; i < layout->lines.count; i++) {
        uint32_t line = layout->lines.items[i];
        choices->items[choices->count++] = (hg_choice){line, layout->reaches_m[line]};
    }
    return !layout->failed || HG_NO_MEMORY(error);
}

void hg_layout_restore(hg_layout *layout, const hg_choices *choices) {
    hg_set *wanted = &layout->disturbed;
    hg_layout_commit(layout);
    for (size_t i = 0; i < choices->count; i++)
        hg_set_add(wanted, choices->items[i].line);
    for (size_t i = 0; i < layout->lines.count; i++) {
        hg_choice surplus = {layout->lines.items[i], 0};
        if (!hg_set_has(wanted, surplus.line) && !layout->forced[surplus.line])
            layout->failed |= !HG_APPEND(&layout->changes, surplus, NULL);
    }
    hg_layout_rewind(layout, 0);
    for (size_t i = 0; i < choices->count; i++)
        hg_layout_set(layout, choices->items[i]);
    hg_layout_commit(layout);
}

bool hg_layout_finish(const hg_layout *layout, hg_solution *solution, hg_error *error) {
    const hg_problem *problem = layout->graph->problem;
    if (layout->failed) return HG_NO_MEMORY(error);
    if (!hg_solution_start(solution, problem, error)) return false;
    memcpy(solution->open, layout->open, problem->nodes.count * sizeof *layout->open);
    memcpy(solution->reaches_m, layout->reaches_m, problem->nodes.count * sizeof(float));
    for (size_t parcel = 0; layout->geometry && parcel < problem->parcels.count; parcel++)
        solution->owner[parcel] = hg_layout_owner(layout, parcel);
    if (!layout->geometry && !hg_solution_assign(solution, problem, error)) return false;
    hg_solution_settle(solution, problem);
    return true;
}
