#include "optimise/search/moves.h"

#include "base/random.h"
#include "optimise/rules/ropes.h"

enum { LINE_DRAWS = 8, SETTING_DRAWS = 10, KICKS = 6 };

/* As a share of a fan's cost. */
static const double NEAR_MISS = 0.05;

bool hg_mover_start(hg_mover *mover, const hg_layout *model, const hg_rule_geometry *geometry,
                    const hg_hints *hints, hg_error *error) {
    const hg_graph *graph = model->graph;
    *mover = (hg_mover){.hints = hints};
    if (!hg_layout_start(&mover->layout, graph, geometry, error) ||
        !hg_descent_start(&mover->descent, &mover->layout, &mover->pool, error) ||
        !hg_trial_fan_start(&mover->trial_fan, &mover->layout, hints, &mover->pool, error) ||
        !hg_set_start(&mover->freed, graph->tile_count, &mover->pool, error) ||
        !hg_set_start(&mover->tried, graph->node_count, &mover->pool, error))
        return false;
    for (uint32_t node = 0; node < graph->node_count; node++)
        if (model->forced[node]) hg_layout_force(&mover->layout, node);
    return true;
}

void hg_mover_free(hg_mover *mover) {
    hg_trial_fan_free(&mover->trial_fan);
    hg_layout_free(&mover->layout);
    hg_pool_free(&mover->pool);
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

/* An open line with an offer in one of these tiles; HG_NONE if the one drawn has none. */
static uint32_t line_among(hg_mover *mover, const uint32_t *places, size_t count) {
    if (count == 0) return HG_NONE;
    const hg_tile_ranking *ranking = &mover->layout.rankings[any_of(mover, places, count)];
    if (ranking->offers.count == 0) return HG_NONE;
    return ranking->offers.items[hg_random_index(&mover->random, ranking->offers.count)].line;
}

static uint32_t line_near(hg_mover *mover, uint32_t line) {
    const hg_tiles *tiles = &mover->layout.graph->nodes[line].tiles;
    return line_among(mover, tiles->places, tiles->count);
}

static void ban(hg_mover *mover, uint32_t line) {
    if (line == HG_NONE || mover->layout.forced[line]) return;
    hg_layout_close(&mover->layout, line);
    hg_set_add(&mover->descent.banned, line);
}

/* Opens another line of the same setting, over whatever is in its way. */
static void push_sibling(hg_mover *mover, uint32_t line) {
    hg_layout *layout = &mover->layout;
    const hg_graph *graph = layout->graph;
    hg_group lines = hg_graph_children(graph, graph->nodes[line].parent);
    uint32_t best = HG_NONE;
    double most = -INFINITY;
    for (int i = 0; i < LINE_DRAWS; i++) {
        uint32_t other = any_of(mover, lines.items, lines.count);
        double net = hg_layout_gain_over(layout, (hg_choice){other, HG_WHOLE}, layout->best) -
                     graph->nodes[other].cost;
        if (!layout->open[other] && net > most) {
            most = net;
            best = other;
        }
    }
    if (best == HG_NONE) return;
    hg_group conflicts = hg_groups_get(&graph->conflicts, best);
    for (size_t i = 0; i < conflicts.count; i++)
        ban(mover, conflicts.items[i]);
    if (hg_layout_open_cost(layout, best) < INFINITY) hg_ropes_push(layout, best);
}

static void kick(hg_mover *mover, uint32_t line) {
    size_t kept = mover->layout.changes.count;
    if (by_chance(mover, 0.3)) {
        push_sibling(mover, line);
    } else {
        ban(mover, line);
        while (by_chance(mover, 0.5))
            ban(mover, line_near(mover, line));
    }
    hg_descend(&mover->descent, kept);
    hg_set_clear(&mover->descent.banned);
}

void hg_move_lines(hg_mover *mover) {
    uint32_t line = any_of(mover, mover->layout.lines.items, mover->layout.lines.count);
    if (line != HG_NONE) kick(mover, line);
}

/* Closes the cableways under a node. */
static void ruin(hg_mover *mover, uint32_t node) {
    hg_layout *layout = &mover->layout;
    for (size_t i = layout->lines.count; node != HG_NONE && i-- > 0;) {
        uint32_t line = layout->lines.items[i];
        if (layout->forced[line] || !hg_graph_is_under(layout->graph, line, node)) continue;
        const hg_tiles *tiles = &layout->graph->nodes[line].tiles;
        for (size_t k = 0; k < tiles->count; k++)
            hg_set_add(&mover->freed, tiles->places[k]);
        hg_layout_close(layout, line);
    }
    layout->work += 2 * layout->lines.count;
}

static uint32_t setting_near(hg_mover *mover, uint32_t setting) {
    hg_group places = hg_groups_get(&mover->layout.graph->places, setting);
    return parent_of(mover, line_among(mover, places.items, places.count));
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
        ruin(mover, parent_of(mover, setting_near(mover, setting)));
    if (hg_layout_open_cost(layout, setting) == INFINITY)
        ruin(mover, parent_of(mover, parent_of(mover, any_of(mover, layout->lines.items,
                                                             layout->lines.count))));
    return hg_layout_open_cost(layout, setting) < INFINITY;
}

static void open_trial_fan(hg_mover *mover, bool ignores_open) {
    for (size_t i = 0; i < mover->trial_fan.lines.count; i++) {
        hg_choice choice = mover->trial_fan.lines.items[i];
        if (ignores_open)
            hg_ropes_push(&mover->layout, choice.line);
        else
            hg_ropes_rig(&mover->layout, choice);
    }
}

static hg_trial_fan_terms draw_terms(hg_mover *mover, bool ignores_open) {
    double share = hg_random_share(&mover->random), noise = 0.3 * hg_random_share(&mover->random);
    return (hg_trial_fan_terms){(float)(ignores_open ? 0.3 * share : 0.1 + 0.5 * share),
                                ignores_open, (float)noise};
}

/* What a fan for the setting would add, all costs counted. */
static double trial_fan(hg_mover *mover, uint32_t setting, hg_trial_fan_terms terms,
                        uint64_t seed) {
    double cost = hg_layout_open_cost(&mover->layout, setting);
    return cost < INFINITY ? hg_trial_fan_fan(&mover->trial_fan, setting, terms, &seed) - cost
                           : -INFINITY;
}

/* Opens the best of a few fans that reach the freed tiles, if it pays. */
static bool refill(hg_mover *mover, hg_trial_fan_terms terms, uint32_t shunned) {
    const hg_graph *graph = mover->layout.graph;
    uint64_t seed = hg_random_bits(&mover->random);
    uint32_t best = HG_NONE;
    double most = 0;
    for (int i = 0; i < SETTING_DRAWS && mover->freed.count > 0; i++) {
        uint32_t place = any_of(mover, mover->freed.items, mover->freed.count);
        hg_group settings = hg_groups_get(&graph->settings, place);
        uint32_t setting = hg_hints_draw_from(mover->hints, settings, &mover->random);
        mover->layout.work += 2 * settings.count;
        if (setting == shunned || hg_set_has(&mover->tried, setting)) continue;
        hg_set_add(&mover->tried, setting);
        double net = trial_fan(mover, setting, terms, seed);
        if (net > most) {
            most = net;
            best = setting;
        }
    }
    hg_set_clear(&mover->tried);
    if (best == HG_NONE) return false;
    trial_fan(mover, best, terms, seed);
    open_trial_fan(mover, false);
    return true;
}

/* A new fan is rougher than those it competes with, so a near miss is given more work. */
static void polish(hg_mover *mover) {
    hg_layout *layout = &mover->layout;

    size_t changed = layout->changes.count;
    for (int i = 0; i < KICKS && changed > 0; i++) {
        double before = layout->gain;
        size_t kept = layout->changes.count;
        if (before == 0 || before < -NEAR_MISS * mover->hints->fan_cost * (KICKS - i) / KICKS)
            return;
        uint32_t line = layout->changes.items[hg_random_index(&mover->random, changed)].line;
        line = layout->open[line] ? line : line_near(mover, line);
        if (line == HG_NONE) continue;
        kick(mover, line);
        if (layout->gain <= before) hg_layout_rewind(layout, kept);
        hg_set_clear(&layout->disturbed);
    }
}

void hg_move_settings(hg_mover *mover) {
    hg_layout *layout = &mover->layout;
    uint32_t setting = hg_hints_draw(mover->hints, &mover->random), shunned = HG_NONE;
    hg_set_clear(&mover->freed);
    if (layout->open[setting] && by_chance(mover, 0.6)) {
        uint32_t node = shunned = setting;
        while (parent_of(mover, node) != HG_NONE && by_chance(mover, 0.3))
            node = parent_of(mover, node);
        ruin(mover, node);
    } else if (!make_way(mover, setting)) {
        return;
    }
    for (bool more = by_chance(mover, shunned == HG_NONE ? 0.7 : 0.4); more;
         more = by_chance(mover, 0.4))
        ruin(mover, setting_near(mover, setting));
    if (shunned == HG_NONE) {
        hg_trial_fan_terms terms = draw_terms(mover, by_chance(mover, 0.9));
        trial_fan(mover, setting, terms, hg_random_bits(&mover->random));
        open_trial_fan(mover, terms.ignores_open);
    }
    hg_trial_fan_terms terms = draw_terms(mover, false);
    if (by_chance(mover, 0.1)) terms.discount = INFINITY;
    while (refill(mover, terms, shunned))
        continue;
    hg_descend(&mover->descent, 0);
    polish(mover);
}

void hg_move_build(hg_mover *mover) {
    const hg_hints *hints = mover->hints;
    hg_layout *layout = &mover->layout;
    hg_trial_fan_terms terms = draw_terms(mover, false);
    for (int pass = 0; pass < 3; pass++) {
        size_t kept = layout->changes.count;
        for (size_t i = 0; i < hints->settings.count; i++) {
            uint32_t setting = hints->settings.items[i];
            if (pass < 2 && hints->openings[setting] < 0.01) break;
            double net = trial_fan(mover, setting, terms, hg_random_bits(&mover->random));
            if (net > 0 || (pass == 0 && net > -INFINITY && hints->openings[setting] > 0.6))
                open_trial_fan(mover, false);
        }
        hg_descend(&mover->descent, kept);
        terms.discount = INFINITY;
    }
}
