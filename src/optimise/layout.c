#include "optimise/layout.h"

#include <string.h>

/* The work of a call besides its tiles, and of changing a tile. */
enum { CALL_WORK = 8, RANKING_WORK = 16 };

/* A tile's two best values and the best one's owner. */
typedef struct {
    hg_tile best, second;
    uint32_t owner[HG_LANES];
} standings;

/* Ties go to the lower index, and harvesting beats leaving, so the order of opening has no say. */
static inline standings with_offer(standings before, const hg_offer *offer) {
    standings after;
    uint32_t line = offer->line;
    HG_EACH_LANE(k) {
        float value = offer->values.of[k], best = before.best.of[k];
        uint32_t owner = before.owner[k], tied = owner < line ? owner : line;
        owner = value == best ? tied : owner;
        after.owner[k] = value > best ? line : owner;
        after.second.of[k] = hg_maxf(before.second.of[k], hg_minf(value, best));
        after.best.of[k] = hg_maxf(best, value);
    }
    return after;
}

/* Ranks a tile's offers from `first` on, against those before. */
static inline void rank_offers(hg_layout *layout, size_t place, size_t first) {
    hg_tile_ranking *ranking = &layout->rankings[place];
    standings now;
    if (first > 0) {
        now.best = layout->best[place];
        now.second = ranking->second;
        memcpy(now.owner, ranking->owner, sizeof now.owner);
    } else {
        now.best = now.second = layout->graph->leave[place];
        memset(now.owner, 0xFF, sizeof now.owner);
    }
    for (size_t i = first; i < ranking->offers.count; i++)
        now = with_offer(now, &ranking->offers.items[i]);
    layout->best[place] = now.best;
    ranking->second = now.second;
    memcpy(ranking->owner, now.owner, sizeof now.owner);
}

bool hg_layout_start(hg_layout *layout, const hg_graph *graph, const hg_rule_geometry *geometry,
                     hg_arena *arena) {
    *layout = (hg_layout){.graph = graph, .geometry = geometry};
    size_t nodes = graph->node_count;
    if (!hg_arena_set(arena, &layout->path, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->open, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->forced, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->contributions, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->reaches_m, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->users, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->blockers, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->best, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->room, graph->tile_count)) return false;
    if (!HG_ARENA_ARRAY(arena, layout->rankings, graph->tile_count)) return false;
    if (!hg_arena_set(arena, &layout->lines, nodes)) return false;
    if (!hg_arena_set(arena, &layout->disturbed, nodes)) return false;
    for (size_t place = 0; place < graph->tile_count; place++)
        rank_offers(layout, place, 0);
    for (size_t parcel = 0; parcel < graph->parcel_count; parcel++)
        layout->value += HG_LANE(layout->best, parcel);
    return true;
}

void hg_layout_free(hg_layout *layout) {
    for (size_t place = 0; layout->rankings && place < layout->graph->tile_count; place++)
        free(layout->rankings[place].offers.items);
    free(layout->changes.items);
    hg_rigged_ropes_free(&layout->ropes);
}

/* Whether a node of the path has the slot of one before it. */
static bool repeats_slot(const hg_graph *graph, const hg_set *path, size_t at) {
    for (size_t i = 0; i < at; i++)
        if (graph->slot_head[path->items[i]] == graph->slot_head[path->items[at]]) return true;
    return false;
}

double hg_layout_open_cost(hg_layout *layout, uint32_t node) {
    const hg_graph *graph = layout->graph;
    const hg_set *path = hg_graph_needs(layout->graph, node, layout->open, &layout->path);
    size_t landings = layout->open_landings, limit = graph->problem->max_landings;
    double cost = 0;
    for (size_t i = 0; i < path->count; i++) {
        const hg_node *own = &graph->nodes[path->items[i]];
        if (layout->blockers[graph->slot_head[path->items[i]]] > 0) return INFINITY;
        if (own->kind == HG_SETTING && repeats_slot(graph, path, i)) return INFINITY;
        if (own->kind == HG_LANDING && limit > 0 && ++landings > limit) return INFINITY;
        cost += own->cost;
    }
    return cost;
}

double hg_layout_further_cost(hg_layout *layout, uint32_t line) {
    const hg_node *node = &layout->graph->nodes[line];
    if (node->further_count == 0 || layout->open[line]) return 0;
    double cost = hg_layout_open_cost(layout, line);
    return cost == INFINITY ? cost : cost - node->cost - hg_layout_open_cost(layout, node->parent);
}

/* A need comes earlier in the list, so nothing before `needed` can lead to it. */
bool hg_layout_needs(hg_layout *layout, uint32_t node, uint32_t needed) {
    hg_set *path = &layout->path;
    if (node <= needed) return node == needed;
    hg_set_clear(path);
    hg_set_add(path, node);
    for (size_t i = 0; i < path->count; i++) {
        const hg_node *own = &layout->graph->nodes[path->items[i]];
        for (size_t k = 0; k < hg_node_need_count(own); k++) {
            if (hg_node_need(own, k) == needed) return true;
            if (hg_node_need(own, k) > needed) hg_set_add(path, hg_node_need(own, k));
        }
    }
    return false;
}

/* Lists in `path` a node that nothing uses, and all that only it keeps open. */
static const hg_set *gather_idle(hg_layout *layout, uint32_t node) {
    const hg_node *nodes = layout->graph->nodes;
    hg_set *path = &layout->path;
    hg_set_clear(path);
    if (layout->users[node] == 0 && !layout->forced[node]) hg_set_add(path, node);
    for (size_t i = 0; i < path->count; i++)
        for (size_t k = 0; k < hg_node_need_count(&nodes[path->items[i]]); k++) {
            uint32_t need = hg_node_need(&nodes[path->items[i]], k);
            if (--layout->users[need] == 0 && !layout->forced[need]) hg_set_add(path, need);
        }
    for (size_t i = 0; i < path->count; i++)
        for (size_t k = 0; k < hg_node_need_count(&nodes[path->items[i]]); k++)
            layout->users[hg_node_need(&nodes[path->items[i]], k)]++;
    return path;
}

double hg_layout_close_saving(hg_layout *layout, uint32_t line) {
    return hg_graph_cost(layout->graph, gather_idle(layout, line));
}

/* A cableway's values within a reach. They last until the next call. */
static hg_tiles tiles_of(hg_layout *layout, hg_choice choice) {
    const hg_tiles *tiles = &layout->graph->nodes[choice.line].tiles;
    layout->work += CALL_WORK + tiles->count;
    if (choice.reach_m == HG_WHOLE) return *tiles;
    layout->work += tiles->count;
    return hg_rule_clip(layout->geometry, &layout->geometry->ropes[choice.line], tiles,
                        choice.reach_m, layout->room);
}

float hg_layout_gain_over(hg_layout *layout, hg_choice choice, const hg_tile *prices) {
    hg_tiles tiles = tiles_of(layout, choice);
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
    float used_m = along_m > -INFINITY ? (float)hg_rule_reach_m(geometry, along_m) : 0;
    return (hg_contribution){hg_tile_sum(&loss), used_m, true};
}

hg_contribution hg_layout_contribution(hg_layout *layout, uint32_t line) {
    if (!layout->contributions[line].is_counted) {
        layout->contributions[line] = count_contribution(layout, line);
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
        layout->contributions[other].is_counted = false;
        hg_set_add(&layout->disturbed, other);
        if (other == line) {
            ranking->offers.items[i] = ranking->offers.items[--ranking->offers.count];
            had_offer = true;
        }
    }
    size_t first = had_offer ? 0 : ranking->offers.count;
    if (values) layout->failed |= !HG_APPEND(&ranking->offers, ((hg_offer){*values, line}), NULL);
    rank_offers(layout, place, first);
}

static void set_open(hg_layout *layout, uint32_t index, bool open) {
    const hg_graph *graph = layout->graph;
    const hg_node *node = &graph->nodes[index];
    int change = open ? 1 : -1;
    layout->open[index] = open;
    layout->gain += open ? -node->cost : node->cost;
    for (size_t i = 0; i < hg_node_need_count(node); i++)
        layout->users[hg_node_need(node, i)] += change;
    if (node->kind == HG_LANDING) layout->open_landings += (size_t)change;
    if (node->kind == HG_SETTING) layout->blockers[graph->slot_head[index]] += change;
    hg_group conflicts = hg_groups_get(&graph->conflicts, index);
    for (size_t i = 0; i < conflicts.count; i++)
        layout->blockers[conflicts.items[i]] += change;
}

/* Opens a node with all that it needs, or closes it with all that this leaves idle. */
static void set_path_open(hg_layout *layout, uint32_t node, bool open) {
    const hg_set *path = open ? hg_graph_needs(layout->graph, node, layout->open, &layout->path)
                              : gather_idle(layout, node);
    for (size_t i = 0; i < path->count; i++)
        set_open(layout, path->items[i], open);
}

/* Opens or closes a line, and gives its parcels its values within the new reach. */
HG_VECTORISED static void apply(hg_layout *layout, hg_choice choice) {
    bool is_open = choice.reach_m > 0;
    set_path_open(layout, choice.line, is_open);
    hg_tiles tiles = is_open ? tiles_of(layout, choice) : layout->graph->nodes[choice.line].tiles;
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
    layout->work += RANKING_WORK * (1 + tiles.count);
    layout->reaches_m[choice.line] = choice.reach_m;
    layout->contributions[choice.line].is_counted = false;
    (is_open ? hg_set_add : hg_set_remove)(&layout->lines, choice.line);
    if (layout->geometry)
        layout->failed |= !hg_rigged_ropes_set(
            &layout->ropes, &layout->geometry->ropes[choice.line], choice.reach_m);
    (is_open ? hg_set_add : hg_set_remove)(&layout->disturbed, choice.line);
}

void hg_layout_set(hg_layout *layout, hg_choice choice) {
    hg_choice before = {choice.line, layout->reaches_m[choice.line]};
    if (before.reach_m == choice.reach_m) return;
    layout->failed |= !HG_APPEND(&layout->changes, before, NULL);
    apply(layout, choice);
}

void hg_layout_force(hg_layout *layout, uint32_t node) {
    if (layout->graph->nodes[node].kind == HG_CABLEWAY) hg_layout_open(layout, node);
    set_path_open(layout, node, true);
    const hg_set *path = hg_graph_needs(layout->graph, node, layout->forced, &layout->path);
    for (size_t i = 0; i < path->count; i++)
        layout->forced[path->items[i]] = true;
    hg_layout_commit(layout);
}

void hg_layout_hold(hg_layout *layout, uint32_t node) {
    set_path_open(layout, node, true);
    layout->users[node]++;
}

void hg_layout_release(hg_layout *layout, uint32_t node) {
    layout->users[node]--;
    set_path_open(layout, node, false);
}

void hg_layout_ban(hg_layout *layout, uint32_t node, bool banned) {
    layout->blockers[layout->graph->slot_head[node]] += banned ? 1 : -1;
}

void hg_layout_prune(hg_layout *layout) {
    for (;;) {
        hg_ranked_node worst = {layout->graph->tolerance, HG_NONE};
        for (size_t i = 0; i < layout->disturbed.count; i++) {
            uint32_t line = layout->disturbed.items[i];
            double saving = hg_layout_close_saving(layout, line);
            hg_keep_greater(&worst, saving - hg_layout_contribution(layout, line).loss, line);
        }
        if (worst.node == HG_NONE) return;
        hg_layout_close(layout, worst.node);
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

/* A line's first change tells how it began. */
void hg_layout_net_changes(hg_layout *layout) {
    hg_set *seen = &layout->disturbed;
    size_t count = 0;
    hg_set_clear(seen);
    for (size_t i = 0; i < layout->changes.count; i++) {
        hg_choice before = layout->changes.items[i];
        if (!hg_set_has(seen, before.line) && layout->reaches_m[before.line] != before.reach_m)
            layout->changes.items[count++] = before;
        hg_set_add(seen, before.line);
    }
    layout->changes.count = count;
}

void hg_layout_undo(hg_layout *layout) {
    hg_layout_net_changes(layout);
    for (size_t i = 0; i < layout->changes.count; i++)
        apply(layout, layout->changes.items[i]);
    layout->gain = 0;
    hg_layout_commit(layout);
}

bool hg_layout_save(const hg_layout *layout, hg_choices *choices, hg_error *error) {
    if (layout->failed) return HG_NO_MEMORY(error);
    choices->count = 0;
    if (!HG_RESERVE(choices, layout->lines.count, error)) return false;
    for (size_t i = 0; i < layout->lines.count; i++) {
        uint32_t line = layout->lines.items[i];
        choices->items[choices->count++] = (hg_choice){line, layout->reaches_m[line]};
    }
    return true;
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
