#include "evaluate/evaluate.h"

const hg_edited_landing *hg_edited_landing_named(const hg_edited_unit *unit, const char *id) {
    for (size_t i = 0; i < unit->landings.count; i++)
        if (hg_id_same(unit->landings.items[i].id, id)) return &unit->landings.items[i];
    return NULL;
}

hg_edited_line *hg_edited_line_named(const hg_edited_unit *unit, const char *id) {
    for (size_t i = 0; i < unit->lines.count; i++)
        if (hg_id_same(unit->lines.items[i].given.id, id)) return &unit->lines.items[i];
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

void hg_edited_plan_free(hg_edited_plan *edited) {
    for (size_t i = 0; i < edited->unit_count; i++) {
        hg_edited_unit *unit = &edited->units[i];
        free(unit->landings.items);
        free(unit->lines.items);
        free(unit->areas.items);
        free(unit->spurs.items);
        hg_notes_free(&unit->edits);
        hg_notes_free(&edited->revisions[i].warnings);
    }
    hg_pool_free(&edited->pool);
}
