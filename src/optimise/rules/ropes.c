#include "optimise/layout.h"

static bool has_rope(const hg_layout *layout, uint32_t line) {
    return layout->geometry && layout->geometry->ropes[line].length_m > 0;
}

/* How much of a line is in the way of others: what it uses, or all of a forced one, which is never
 * shortened. */
static double stretch_m(hg_layout *layout, uint32_t line) {
    return layout->forced[line] || !has_rope(layout, line)
               ? layout->geometry->ropes[line].length_m
               : hg_layout_contribution(layout, line).used_m;
}

float hg_ropes_limit(hg_layout *layout, uint32_t line, uint32_t ignored) {
    if (!layout->geometry) return HG_WHOLE;
    const hg_rope_path *ropes = layout->geometry->ropes;
    double limit_m = HG_WHOLE;
    layout->work += hg_rigged_ropes_find_near(&layout->ropes, &ropes[line]);
    hg_near_rope *near = layout->ropes.near.items;
    /* The nearest first, since that mostly settles it. */
    for (size_t count = layout->ropes.near.count; count > 0 && limit_m > 0;) {
        size_t nearest = 0;
        for (size_t i = 1; i < count; i++)
            nearest = near[i].clear_m < near[nearest].clear_m ? i : nearest;
        if (near[nearest].clear_m > limit_m) break;
        uint32_t other = near[nearest].line;
        near[nearest] = near[--count];
        if (other == ignored || !hg_ropes_may_meet(&ropes[line], &ropes[other])) continue;
        limit_m = hg_min(limit_m, hg_rule_clear_reach_m(layout->geometry, &ropes[line],
                                                        &ropes[other], stretch_m(layout, other)));
    }
    return (float)limit_m;
}

/* Each of these two goes through the ropes that were found near the line. */
static float clear_of_forced(const hg_layout *layout, hg_choice choice) {
    const hg_rope_path *own = &layout->geometry->ropes[choice.line];
    double reach_m = choice.reach_m;
    for (size_t i = 0; i < layout->ropes.near.count; i++) {
        uint32_t line = layout->ropes.near.items[i].line;
        const hg_rope_path *other = &layout->geometry->ropes[line];
        if (layout->forced[line] && hg_ropes_may_meet(own, other))
            reach_m = hg_min(reach_m,
                             hg_rule_clear_reach_m(layout->geometry, own, other, other->length_m));
    }
    return (float)reach_m;
}

static void shorten_others(hg_layout *layout, hg_choice choice) {
    const hg_rope_path *ropes = layout->geometry->ropes, *own = &ropes[choice.line];
    for (size_t i = 0; i < layout->ropes.near.count; i++) {
        uint32_t other = layout->ropes.near.items[i].line;
        if (layout->forced[other] || !hg_ropes_may_meet(own, &ropes[other])) continue;
        float clear_m = (float)hg_rule_clear_reach_m(layout->geometry, &ropes[other], own,
                                                     hg_min(choice.reach_m, own->length_m));
        if (clear_m < layout->reaches_m[other]) hg_layout_set(layout, (hg_choice){other, clear_m});
    }
}

void hg_ropes_rig(hg_layout *layout, hg_choice choice) {
    if (layout->forced[choice.line]) return;
    if (layout->geometry) {
        layout->work +=
            hg_rigged_ropes_find_near(&layout->ropes, &layout->geometry->ropes[choice.line]);
        choice.reach_m = clear_of_forced(layout, choice);
    }
    hg_layout_set(layout, choice);
    if (layout->geometry && choice.reach_m > 0) shorten_others(layout, choice);
}

/* Shortens a line to the reach that its parcels need, and clears the way for that. */
static void rig_as_used(hg_layout *layout, uint32_t line) {
    if (!layout->geometry) return;
    float used_m = (float)stretch_m(layout, line);
    bool is_whole = used_m >= (float)layout->geometry->ropes[line].length_m;
    hg_ropes_rig(layout, (hg_choice){line, is_whole ? HG_WHOLE : used_m});
}

void hg_ropes_push(hg_layout *layout, uint32_t line) {
    hg_layout_open(layout, line);
    rig_as_used(layout, line);
}

void hg_ropes_untangle(hg_layout *layout) {
    for (uint32_t line = 0; line < layout->graph->node_count; line++)
        if (layout->reaches_m[line] > 0) rig_as_used(layout, line);
}
