#include "plan/ledger.h"

#include "plan/sharing.h"

typedef struct {
    hg_ledger *ledger;
    const hg_plan *units;
    hg_links links;
    hg_error *error;
} bookkeeper;

/* Adds the item if it is new; HG_NONE after a failure. In a shard and in a plan of format 1, an id
 * is unique only in its tract. A machine moves in once a sale. */
static uint32_t find_item(const bookkeeper *b, uint32_t unit, hg_share_kind kind, const char *id) {
    hg_ledger *ledger = b->ledger;
    const hg_unit_row *row = b->units[unit].units.items;
    const char *scope = kind == HG_MOVE_IN_SHARE ? row->sale_id : row->tract_id;
    const char *key = hg_pool_format(&ledger->pool, b->error, "%d\n%s\n%s", (int)kind,
                                     scope ? scope : "", id ? id : "");
    if (!key) return HG_NONE;
    uint32_t index = hg_names_find(&ledger->keys, key);
    if (index != HG_NONE) return index;
    index = (uint32_t)ledger->items.count;
    if (!HG_APPEND(&ledger->items, ((hg_item){kind, id, .owner = unit}), b->error)) return HG_NONE;
    return hg_names_add(&ledger->keys, key, index, b->error) ? index : HG_NONE;
}

static bool add_rows(const bookkeeper *b, uint32_t unit, hg_share_kind kind) {
    const hg_plan *plan = &b->units[unit];
    hg_layer_id layer = hg_share_specs[kind].layer;
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        const void *row = hg_plan_row(plan, layer, i);
        if (hg_row_is_infeasible(layer, row)) continue;
        const char *id = hg_field_text(hg_field_named(layer, hg_share_specs[kind].id_field), row);
        uint32_t index = find_item(b, unit, kind, id);
        if (index == HG_NONE) return false;
        hg_item *item = &b->ledger->items.items[index];
        if (item->row)
            item->is_doubled = true;
        else
            item->row = row;
    }
    return true;
}

static bool add_share(bookkeeper *b, hg_payer payer) {
    uint32_t index = find_item(b, payer.unit, payer.share->kind, payer.share->item_id);
    if (index == HG_NONE) return false;
    hg_item *item = &b->ledger->items.items[index];
    item->cost += payer.share->cost;
    item->volume_m3 += payer.share->volume_m3;
    if (!HG_APPEND(&item->payers, payer, b->error)) return false;
    return HG_APPEND(&b->links, ((hg_link){payer.unit, index}), b->error);
}

static bool add_units(bookkeeper *b, size_t count) {
    for (uint32_t unit = 0; unit < count; unit++)
        for (hg_share_kind kind = 0; kind < HG_MOVE_IN_SHARE; kind++)
            if (!add_rows(b, unit, kind)) return false;
    for (uint32_t unit = 0; unit < count; unit++)
        for (size_t i = 0; i < b->units[unit].shares.count; i++)
            if (!add_share(b, (hg_payer){unit, &b->units[unit].shares.items[i]})) return false;
    return hg_groups_make(&b->ledger->paid_by, &b->links, count, &b->ledger->pool, b->error);
}

bool hg_ledger_make(hg_ledger *ledger, const hg_plan *units, size_t count, hg_error *error) {
    bookkeeper b = {ledger, units, .error = error};
    bool is_made = add_units(&b, count);
    free(b.links.items);
    return is_made;
}

void hg_ledger_free(hg_ledger *ledger) {
    for (size_t i = 0; i < ledger->items.count; i++)
        free(ledger->items.items[i].payers.items);
    free(ledger->items.items);
    hg_names_free(&ledger->keys);
    hg_pool_free(&ledger->pool);
    *ledger = (hg_ledger){0};
}
