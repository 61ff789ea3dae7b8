/* The random moves: cableways, settings or all that hangs on a need, ruined and rebuilt. */
#include "optimise/search/search.h"

enum { LINE_DRAWS = 8, SETTING_DRAWS = 10, KICKS = 6, REFILLS = 8 };

/* A move of a need ends once this many moves of settings in a row have gained nothing. */
enum { PATIENCE = 8 };

/* A move that loses less than this share of a fan's cost is worth polishing. */
static const double NEAR_MISS = 0.05;

/* A setting with less weight is left to the moves, which draw it now and then. */
static const double LEAST_WEIGHT = 0.005;

bool hg_mover_start(hg_mover *mover, hg_solver *solver, const hg_rule_geometry *geometry,
                    const hg_hints *hints) {
    hg_arena *arena = &solver->arena;
    size_t nodes = solver->graph.node_count, tiles = solver->graph.tile_count;
    *mover = (hg_mover){.hints = hints};
    hg_set *node_sets[] = {&mover->tried, &mover->region,   &mover->banned,
                           &mover->queue, &mover->settings, &mover->takers};
    for (size_t i = 0; i < HG_COUNT(node_sets); i++)
        if (!hg_arena_set(arena, node_sets[i], nodes)) return false;
    if (!hg_arena_set(arena, &mover->freed, tiles)) return false;
    if (!HG_ARENA_ROOM(arena, mover->candidates, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, mover->checked, nodes)) return false;
    if (!HG_ARENA_ARRAY(arena, mover->saved, tiles)) return false;
    if (!HG_ARENA_ARRAY(arena, mover->prices, tiles)) return false;
    if (!HG_ARENA_ROOM(arena, mover->trials, nodes)) return false;
    if (!HG_ARENA_ROOM(arena, mover->fan, nodes)) return false;
    if (!hg_layout_start(&mover->layout, &solver->graph, geometry, arena)) return false;
    for (uint32_t node = 0; node < nodes; node++)
        if (solver->layout.forced[node]) hg_layout_force(&mover->layout, node);
    return true;
}

static bool by_chance(hg_mover *mover, double chance) {
    return hg_random_share(&mover->random) < chance;
}

static uint32_t any_of(hg_mover *mover, const uint32_t *items, size_t count) {
    return count > 0 ? items[hg_random_index(&mover->random, count)] : HG_NONE;
}

static uint32_t parent_of(const hg_mover *mover, uint32_t node) {
    return node == HG_NONE ? HG_NONE : mover->layout.graph->nodes[node].parent;
}

/* An open line with an offer in one of a node's tiles; HG_NONE if the tile drawn has none. */
static uint32_t line_near(hg_mover *mover, uint32_t node) {
    hg_group places = mover->layout.graph->places[node];
    if (places.count == 0) return HG_NONE;
    const hg_tile_ranking *ranking =
        &mover->layout.rankings[any_of(mover, places.items, places.count)];
    if (ranking->offers.count == 0) return HG_NONE;
    return ranking->offers.items[hg_random_index(&mover->random, ranking->offers.count)].line;
}

/* Closes a line, and keeps the descent from opening it again. */
static void ban(hg_mover *mover, uint32_t line) {
    if (line == HG_NONE || mover->layout.forced[line]) return;
    hg_layout_close(&mover->layout, line);
    hg_set_add(&mover->banned, line);
}

/* Opens another line of the same setting, over whatever is in its way. */
static void push_sibling(hg_mover *mover, uint32_t line) {
    hg_layout *layout = &mover->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_mover_lines(mover, graph->nodes[line].parent);
    hg_ranked_node best = {-INFINITY, HG_NONE};
    for (int i = 0; i < LINE_DRAWS && lines.count > 0; i++) {
        uint32_t other = any_of(mover, lines.items, lines.count);
        double net = hg_layout_gain_over(layout, (hg_choice){other, HG_WHOLE}, layout->best) -
                     graph->nodes[other].cost;
        if (!layout->open[other]) hg_keep_greater(&best, net, other);
    }
    if (best.node == HG_NONE) return;
    hg_group conflicts = hg_groups_get(&graph->conflicts, best.node);
    for (size_t i = 0; i < conflicts.count; i++)
        ban(mover, conflicts.items[i]);
    if (hg_layout_open_cost(layout, best.node) < INFINITY) hg_ropes_push(layout, best.node);
}

/* Changes a line or a few at random, and descends from there. */
static void kick(hg_mover *mover, uint32_t line) {
    size_t kept = mover->layout.changes.count;
    if (by_chance(mover, 0.3)) {
        push_sibling(mover, line);
    } else {
        ban(mover, line);
        while (by_chance(mover, 0.5))
            ban(mover, line_near(mover, line));
    }
    hg_descend(mover, kept);
    hg_set_clear(&mover->banned);
}

void hg_move_lines(hg_mover *mover) {
    uint32_t line = any_of(mover, mover->layout.lines.items, mover->layout.lines.count);
    if (line != HG_NONE) kick(mover, line);
}

/* Closes the cableways that need a node, which may be HG_NONE. */
static void ruin(hg_mover *mover, uint32_t node) {
    hg_layout *layout = &mover->layout;
    for (size_t i = layout->lines.count; node != HG_NONE && i-- > 0;) {
        uint32_t line = layout->lines.items[i];
        if (layout->forced[line] || !hg_layout_needs(layout, line, node)) continue;
        hg_set_add_all(&mover->freed, layout->graph->places[line]);
        hg_layout_close(layout, line);
    }
    layout->work += 2 * layout->lines.count;
}

/* Closes what holds a setting's slot, and a landing if their number is at its limit. */
static bool make_way(hg_mover *mover, uint32_t setting) {
    hg_layout *layout = &mover->layout;
    const hg_graph *graph = layout->graph;
    hg_group siblings = hg_graph_children(graph, graph->nodes[setting].parent);
    for (size_t i = 0; i < siblings.count; i++)
        if (layout->open[siblings.items[i]] &&
            graph->slot_head[siblings.items[i]] == graph->slot_head[setting])
            ruin(mover, siblings.items[i]);
    if (hg_layout_open_cost(layout, setting) == INFINITY && by_chance(mover, 0.7))
        ruin(mover, parent_of(mover, parent_of(mover, line_near(mover, setting))));
    if (hg_layout_open_cost(layout, setting) == INFINITY)
        ruin(mover, parent_of(mover, parent_of(mover, any_of(mover, layout->lines.items,
                                                             layout->lines.count))));
    return hg_layout_open_cost(layout, setting) < INFINITY;
}

/* The open lines give way. They yard all that they can until a better one comes, so a fan that kept
 * clear of them would get far less than its share. */
static void open_trial_fan(hg_mover *mover) {
    for (size_t i = 0; i < mover->fan_count; i++)
        if (hg_layout_further_cost(&mover->layout, mover->fan[i]) < INFINITY)
            hg_ropes_push(&mover->layout, mover->fan[i]);
}

static hg_trial_rules draw_rules(hg_mover *mover, bool ignores_open) {
    double share = hg_random_share(&mover->random), noise = 0.2 * hg_random_share(&mover->random);
    return (hg_trial_rules){(float)(ignores_open ? 0.3 * share : 0.1 + 0.5 * share), ignores_open,
                            (float)noise};
}

/* Opens the best of a few fans that reach the freed tiles, if it pays. */
static bool refill(hg_mover *mover, hg_trial_rules rules, uint32_t dropped) {
    const hg_graph *graph = mover->layout.graph;
    uint64_t seed = hg_random_bits(&mover->random);
    hg_ranked_node best = {0, HG_NONE};
    for (int i = 0; i < SETTING_DRAWS && mover->freed.count > 0; i++) {
        uint32_t place = any_of(mover, mover->freed.items, mover->freed.count);
        hg_group settings = hg_groups_get(&graph->settings, place);
        uint32_t setting = hg_hints_draw_from(mover->hints, settings, &mover->random);
        mover->layout.work += 2 * settings.count;
        if (setting == dropped || hg_set_has(&mover->tried, setting)) continue;
        hg_set_add(&mover->tried, setting);
        hg_keep_greater(&best, hg_try_fan(mover, setting, rules, seed), setting);
    }
    hg_set_clear(&mover->tried);
    if (best.node == HG_NONE) return false;
    hg_try_fan(mover, best.node, rules, seed);
    open_trial_fan(mover);
    return true;
}

/* Kicks the lines changed after the first `first`, if they gain or nearly do since `start_gain`. A
 * new fan is rougher than those it competes with. */
static void polish(hg_mover *mover, size_t first, double start_gain) {
    hg_layout *layout = &mover->layout;
    size_t changed = layout->changes.count - first;
    if (changed == 0) return;
    for (int i = 0; i < KICKS; i++) {
        double before = layout->gain, gain = before - start_gain;
        size_t kept = layout->changes.count;
        if (gain == 0 || gain < -NEAR_MISS * mover->hints->fan_cost * (KICKS - i) / KICKS) return;
        uint32_t line =
            layout->changes.items[first + hg_random_index(&mover->random, changed)].line;
        line = layout->open[line] ? line : line_near(mover, line);
        if (line == HG_NONE) continue;
        kick(mover, line);
        if (layout->gain <= before) hg_layout_rewind(layout, kept);
        hg_set_clear(&layout->disturbed);
    }
}

/* Drops a setting or gives it a new fan, ruins some of its neighbours, and fills the gaps. */
static void move_setting(hg_mover *mover, uint32_t setting) {
    hg_layout *layout = &mover->layout;
    uint32_t dropped = HG_NONE;
    size_t kept = layout->changes.count;
    double start_gain = layout->gain;
    hg_set_clear(&mover->freed);
    if (layout->open[setting] && by_chance(mover, 0.6)) {
        uint32_t node = dropped = setting;
        while (parent_of(mover, node) != HG_NONE && by_chance(mover, 0.3))
            node = parent_of(mover, node);
        ruin(mover, node);
    } else if (!make_way(mover, setting)) {
        return;
    }
    for (bool more = by_chance(mover, dropped == HG_NONE ? 0.7 : 0.4); more;
         more = by_chance(mover, 0.4))
        ruin(mover, parent_of(mover, line_near(mover, setting)));
    if (dropped == HG_NONE) {
        hg_trial_rules rules = draw_rules(mover, by_chance(mover, 0.6));
        hg_try_fan(mover, setting, rules, hg_random_bits(&mover->random));
        open_trial_fan(mover);
    }
    hg_trial_rules rules = draw_rules(mover, false);
    if (by_chance(mover, 0.1)) rules.discount = INFINITY;
    for (size_t left = REFILLS + mover->freed.count / 8; left > 0 && refill(mover, rules, dropped);)
        left--;
    hg_descend(mover, kept);
    polish(mover, kept, start_gain);
}

void hg_move_settings(hg_mover *mover) {
    move_setting(mover, hg_hints_draw(mover->hints, &mover->random));
}

static void add_to_region(hg_mover *mover, hg_group nodes) {
    hg_set_add_all(&mover->region, nodes);
    mover->layout.work += nodes.count;
}

/* Adds to the region the settings that need a node or have a line that does, and the nodes between.
 */
static void add_users_to_region(hg_mover *mover, uint32_t needed) {
    const hg_graph *graph = mover->layout.graph;
    hg_set_add(&mover->region, needed);
    for (size_t i = 0; i < mover->region.count; i++) {
        uint32_t node = mover->region.items[i];
        hg_node_kind kind = graph->nodes[node].kind;
        add_to_region(mover, hg_graph_dependants(graph, node));
        if (kind < HG_SETTING) add_to_region(mover, hg_graph_children(graph, node));
        if (kind == HG_CABLEWAY) hg_set_add(&mover->region, graph->nodes[node].parent);
    }
}

/* Moves the region's settings that do not need `banned`, and keeps only the moves that gain. */
static void improve_region(hg_mover *mover, uint32_t banned) {
    hg_layout *layout = &mover->layout;
    hg_set *region = &mover->region;
    for (size_t i = region->count; i-- > 0;) {
        uint32_t node = region->items[i];
        if (mover->hints->weights[node] == 0 || hg_layout_needs(layout, node, banned))
            hg_set_remove(region, node);
    }
    if (region->count == 0) return;
    for (int failures = 0; failures < PATIENCE && !layout->failed; failures++) {
        double before = layout->gain;
        size_t kept = layout->changes.count;
        move_setting(mover,
                     hg_hints_draw_from(mover->hints, (hg_group){region->items, region->count},
                                        &mover->random));
        layout->work += 2 * region->count;
        if (layout->gain > before + layout->graph->tolerance)
            failures = -1;
        else
            hg_layout_rewind(layout, kept);
        hg_set_clear(&layout->disturbed);
    }
}

/* A further need at random, if it is as open as asked and may change; else HG_NONE. */
static uint32_t draw_need(hg_mover *mover, bool open) {
    hg_layout *layout = &mover->layout;
    uint32_t node = any_of(mover, layout->graph->shared.items, layout->graph->shared.count);
    return layout->open[node] == open && !layout->forced[node] ? node : HG_NONE;
}

void hg_move_needs(hg_mover *mover) {
    hg_layout *layout = &mover->layout;
    uint32_t dropped = draw_need(mover, true), added = draw_need(mover, false);
    hg_set_clear(&mover->freed);
    hg_set_clear(&mover->region);
    ruin(mover, dropped);
    if (dropped != HG_NONE) hg_layout_ban(layout, dropped, true);
    bool adds = added != HG_NONE && hg_layout_open_cost(layout, added) < INFINITY;
    if (adds) {
        hg_layout_hold(layout, added);
        add_users_to_region(mover, added);
    }
    for (size_t i = 0; i < mover->freed.count; i++)
        add_to_region(mover, hg_groups_get(&layout->graph->settings, mover->freed.items[i]));
    hg_descend(mover, 0);
    improve_region(mover, dropped);
    if (adds) hg_layout_release(layout, added);
    if (dropped != HG_NONE) hg_layout_ban(layout, dropped, false);
}

/* Holds the further needs that the relaxation opens, and lists them in `region`. Each mover rounds
 * them in its own way. */
static void hold_likely_needs(hg_mover *mover) {
    hg_set needed = mover->layout.graph->shared;
    hg_set_clear(&mover->region);
    for (const uint32_t *node = needed.items; node < needed.items + needed.count; node++) {
        if (mover->hints->openings[*node] < 0.1 + 0.6 * hg_random_share(&mover->random)) continue;
        if (hg_layout_open_cost(&mover->layout, *node) == INFINITY) continue;
        hg_layout_hold(&mover->layout, *node);
        hg_set_add(&mover->region, *node);
    }
}

/* Adds them to `region` too. */
static void hold_likely_roads(hg_mover *mover) {
    for (uint32_t node = 0; node < mover->layout.graph->node_count; node++) {
        if (!hg_hints_open_road(mover->hints, mover->layout.graph, node)) continue;
        if (hg_set_has(&mover->region, node)) continue;
        if (hg_layout_open_cost(&mover->layout, node) == INFINITY) continue;
        hg_layout_hold(&mover->layout, node);
        hg_set_add(&mover->region, node);
    }
}

/* The ropes that it shortens may cost more than it brings. */
static void add_trial_fan(hg_mover *mover, bool must_gain) {
    hg_layout *layout = &mover->layout;
    double before = layout->gain;
    size_t kept = layout->changes.count;
    open_trial_fan(mover);
    if (must_gain && layout->gain <= before) hg_layout_rewind(layout, kept);
}

void hg_move_build(hg_mover *mover) {
    const hg_hints *hints = mover->hints;
    hg_layout *layout = &mover->layout;
    hg_trial_rules rules = draw_rules(mover, false);
    rules.discount *= 1.5F;
    hold_likely_needs(mover);
    if (hints->holds_roads) hold_likely_roads(mover);
    for (int pass = 0; pass < 3; pass++) {
        size_t kept = layout->changes.count;
        for (size_t i = 0; i < hints->setting_count; i++) {
            uint32_t setting = hints->settings[i].node;
            if (pass < 2 && hints->openings[setting] < 0.01) break;
            if (hints->weights[setting] < LEAST_WEIGHT) break;
            double net = hg_try_fan(mover, setting, rules, hg_random_bits(&mover->random));
            bool is_sure = pass == 0 && hints->openings[setting] > 0.6;
            if (net > (is_sure ? -INFINITY : 0)) add_trial_fan(mover, pass == 2);
        }
        hg_descend(mover, kept);
        rules.discount = INFINITY;
    }
    for (size_t i = 0; i < mover->region.count; i++)
        hg_layout_release(layout, mover->region.items[i]);
}
