#include "export/summary.h"

hg_account_change hg_account_change_of(const hg_plan_totals *totals, const hg_edited_plan *edited,
                                       size_t first, size_t end) {
    hg_account_change change = {0};
    for (size_t i = first; i < end; i++) {
        const hg_unit_row *unit = &totals->units.items[i].row;
        if (isnan(unit->net_change)) continue;
        hg_accounts now = hg_unit_row_accounts(unit);
        change.units++;
        change.net_change += unit->net_change;
        hg_accounts_add(&change.before, &edited->units[i].accounts);
        hg_accounts_add(&change.now, &now);
    }
    return change;
}
