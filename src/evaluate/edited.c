#include "evaluate/evaluate.h"

const hg_edited_landing *hg_edited_landing_named(const hg_edited_layout *layout, const char *id) {
    for (size_t i = 0; i < layout->landings.count; i++)
        if (hg_id_same(layout->landings.items[i].id, id)) return &layout->landings.items[i];
    return NULL;
}

hg_edited_line *hg_edited_line_named(const hg_edited_layout *layout, const char *id) {
    for (size_t i = 0; i < layout->lines.count; i++)
        if (hg_id_same(layout->lines.items[i].given.id, id)) return &layout->lines.items[i];
    return NULL;
}

double hg_edited_written_net_value(const hg_edited_unit *unit) {
    return unit->has_accounts ? hg_accounts_net_value(&unit->accounts) : NAN;
}

double hg_edited_net_change(const hg_edited_unit *unit, const hg_accounts *now) {
    /* Sums in another order differ in their last digits. */
    double change = hg_accounts_net_value(now) - hg_edited_written_net_value(unit);
    return rint(change * 1000) / 1000 + 0.0;
}

hg_box hg_edited_reach(const hg_edited_layout *layout, hg_box landings, double lateral_m) {
    hg_box reach = HG_NO_BOX;
    for (size_t i = 0; i < layout->areas.count; i++) {
        const hg_edited_area *area = &layout->areas.items[i];
        if (area->kind == HG_CUTTING_UNIT && hg_box_holds(landings, area->seat))
            reach = hg_box_join(reach, area->box);
    }
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_given_line *line = &layout->lines.items[i].given;
        if (!layout->lines.items[i].is_changed || !hg_box_holds(landings, line->ends.a)) continue;
        if (hg_point_distance(line->ends.a, line->ends.b) > HG_LONGEST_LINE_M) continue;
        reach = hg_box_join(reach, hg_box_grow(hg_box_of(line->ends.a, line->ends.b), lateral_m));
    }
    return reach;
}

void hg_edited_layout_free(hg_edited_layout *layout) {
    free(layout->landings.items);
    free(layout->lines.items);
    free(layout->areas.items);
    free(layout->spurs.items);
}

void hg_edited_plan_free(hg_edited_plan *edited) {
    for (size_t i = 0; i < edited->tract_count; i++)
        hg_edited_layout_free(&edited->layouts[i]);
    for (size_t i = 0; i < edited->unit_count; i++) {
        hg_notes_free(&edited->units[i].edits);
        hg_notes_free(&edited->revisions[i].warnings);
    }
    hg_pool_free(&edited->pool);
}
