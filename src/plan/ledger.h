/* Who pays for what in a stored plan: its shares, joined to the landings, lines and roads that they
 * are of. */
#ifndef HG_PLAN_LEDGER_H
#define HG_PLAN_LEDGER_H

#include "plan/plan.h"

typedef struct {
    uint32_t unit;
    const hg_share_row *share;
} hg_payer;

/* One fixed cost. A landing has two: its building and its set-up. */
typedef struct {
    hg_share_kind kind;
    const char *id;
    const void *row; /* NULL for a move-in, and if the plan lacks it or calls it infeasible */
    uint32_t owner;  /* the unit that has the row, or else the first that pays */
    bool is_doubled; /* another row has its id */
    double cost, volume_m3; /* the sums of its shares */
    HG_LIST(hg_payer) payers;
} hg_item;

/* Starts zeroed, and borrows the units' rows. */
typedef struct {
    HG_LIST(hg_item) items; /* those with rows come first, in the plan's order */
    hg_groups paid_by;      /* by unit: the item of each of its shares, in their order */
    hg_names keys;
    hg_pool pool;
} hg_ledger;

/* Each plan has the rows of one unit, or none if that was not read. */
bool hg_ledger_make(hg_ledger *ledger, const hg_plan *units, size_t count, hg_error *error);
void hg_ledger_free(hg_ledger *ledger);

/* The item of one of a unit's shares. */
static inline const hg_item *hg_ledger_item(const hg_ledger *ledger, size_t unit, size_t share) {
    return &ledger->items.items[hg_groups_get(&ledger->paid_by, unit).items[share]];
}

#endif
