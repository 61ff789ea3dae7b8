#include "evaluate/stored.h"

#include <string.h>

hg_stored_landing *hg_stored_landing_named(const hg_stored_unit *stored, const char *id) {
    for (size_t i = 0; id && i < stored->landings.count; i++)
        if (strcmp(stored->landings.items[i].id, id) == 0) return &stored->landings.items[i];
    return NULL;
}

hg_given_line *hg_stored_line_named(const hg_stored_unit *stored, const char *id) {
    for (size_t i = 0; id && i < stored->lines.count; i++)
        if (strcmp(stored->lines.items[i].id, id) == 0) return &stored->lines.items[i];
    return NULL;
}

bool hg_stored_fail_line(hg_stored_unit *stored, const hg_given_line *line, const char *cause,
                         hg_error *error) {
    hg_infeasible entry = {line->landing_id, hg_pool_text(&stored->pool, cause, error),
                           .line = line};
    return entry.cause && HG_APPEND(&stored->infeasible, entry, error);
}

bool hg_stored_fail_landing(hg_stored_unit *stored, const char *id, const char *cause,
                            hg_error *error) {
    const hg_stored_landing *landing = hg_stored_landing_named(stored, id);
    hg_infeasible entry = {landing->id, hg_pool_text(&stored->pool, cause, error), landing->at,
                           landing->machines, NULL};
    return entry.cause && HG_APPEND(&stored->infeasible, entry, error);
}

double hg_stored_net_value(const hg_stored_unit *stored) {
    return stored->has_accounts ? hg_accounts_net_value(&stored->accounts) : NAN;
}

double hg_stored_net_change(const hg_stored_unit *stored, const hg_unit_summary *summary) {
    if (summary->status == HG_UNIT_FAILED) return NAN;
    /* Sums in another order differ in their last digits. */
    double change = hg_accounts_net_value(&summary->accounts) - hg_stored_net_value(stored);
    return rint(change * 1000) / 1000 + 0.0;
}

void hg_stored_free(hg_stored_unit *stored) {
    if (!stored) return;
    free(stored->landings.items);
    free(stored->lines.items);
    free(stored->landing_origins.items);
    free(stored->line_origins.items);
    free(stored->areas.items);
    free(stored->spurs.items);
    free(stored->infeasible.items);
    hg_notes_free(&stored->edits);
    hg_pool_free(&stored->pool);
}
