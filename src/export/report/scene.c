/* Gathers what one sheet shows: a unit or a sale, and what serves it from elsewhere. */
#include "export/report/report.h"

#include "plan/sharing.h"

typedef struct {
    const hg_plan_file *file;
    hg_scene *scene;
    hg_set members, items; /* its units, and the items that they have or pay for */
} gatherer;

static void borrow_unit(hg_scene *scene, const hg_plan *unit) {
    static const hg_layer_id SHOWN[] = {
        HG_LAYER_UNITS,       HG_LAYER_LANDINGS,    HG_LAYER_CABLEWAYS, HG_LAYER_CUTTING_UNITS,
        HG_LAYER_CORRIDORS,   HG_LAYER_UNHARVESTED, HG_LAYER_SUPPORTS,  HG_LAYER_ROADS,
        HG_LAYER_SKID_TRAILS, HG_LAYER_ANCHORS};
    for (size_t k = 0; k < HG_COUNT(SHOWN); k++)
        for (size_t i = 0; i < unit->layers[SHOWN[k]].count; i++)
            hg_plan_borrow(&scene->rows, SHOWN[k], hg_plan_row(unit, SHOWN[k], i));
}

static bool skids_to(const hg_plan *rows, const char *landing_id) {
    for (size_t i = 0; i < rows->cutting_units.count; i++) {
        const hg_cutting_unit_row *cut = &rows->cutting_units.items[i];
        if (hg_id_same(cut->landing_id, landing_id) && hg_system_name_has(cut->system, HG_DRIVES))
            return true;
    }
    return false;
}

/* A landing's trails may be among the rows of any unit that uses it. */
static void borrow_trails(const gatherer *g, const hg_item *landing) {
    if (!skids_to(&g->scene->rows, landing->id)) return;
    for (size_t k = 0; k < landing->payers.count; k++) {
        uint32_t unit = landing->payers.items[k].unit;
        const hg_plan *other = &g->file->units.items[unit];
        if (hg_set_has(&g->members, unit)) continue;
        for (size_t i = 0; i < other->skid_trails.count; i++)
            if (hg_id_same(other->skid_trails.items[i].landing_id, landing->id))
                hg_plan_borrow(&g->scene->rows, HG_LAYER_SKID_TRAILS, &other->skid_trails.items[i]);
    }
}

/* A line comes with its supports and anchors, and a landing with its guylines. */
static void borrow_item(hg_plan *rows, const hg_item *item, const hg_plan *owner) {
    hg_plan_borrow(rows, hg_share_specs[item->kind].layer, item->row);
    for (size_t i = 0; item->kind == HG_RIGGING_SHARE && i < owner->supports.count; i++)
        if (hg_id_same(owner->supports.items[i].cableway_id, item->id))
            hg_plan_borrow(rows, HG_LAYER_SUPPORTS, &owner->supports.items[i]);
    for (size_t i = 0; item->kind != HG_ROAD_SHARE && i < owner->anchors.count; i++) {
        const hg_anchor_row *anchor = &owner->anchors.items[i];
        if ((anchor->kind == HG_GUYLINE) != (item->kind == HG_LANDING_SHARE)) continue;
        if (hg_id_same(anchor->kind == HG_GUYLINE ? anchor->landing_id : anchor->cableway_id,
                       item->id))
            hg_plan_borrow(rows, HG_LAYER_ANCHORS, anchor);
    }
}

static void add_shares(gatherer *g, uint32_t unit) {
    const hg_plan *plan = &g->file->units.items[unit];
    for (size_t i = 0; i < plan->shares.count; i++) {
        const hg_share_row *share = &plan->shares.items[i];
        const hg_item *item = hg_ledger_item(&g->file->ledger, unit, i);
        uint32_t index = (uint32_t)(item - g->file->ledger.items.items);
        if (item->kind == HG_MOVE_IN_SHARE) g->scene->move_in_cost += share->cost;
        if (item->kind == HG_ROAD_SHARE)
            g->scene->timber_credit += ((const hg_road_row *)item->row)->timber_credit *
                                       hg_share_part(share->volume_m3, item->volume_m3);
        if (hg_set_has(&g->items, index)) continue;
        hg_set_add(&g->items, index);
        if (item->kind == HG_MOVE_IN_SHARE || item->kind == HG_SETUP_SHARE) continue;
        if (item->kind == HG_LANDING_SHARE) borrow_trails(g, item);
        if (!hg_set_has(&g->members, item->owner))
            borrow_item(&g->scene->rows, item, &g->file->units.items[item->owner]);
    }
}

bool hg_scene_make(hg_scene *scene, const hg_plan_file *file, hg_group units, hg_error *error) {
    *scene =
        (hg_scene){.units = units, .sale = &file->sales.items[file->roles[units.items[0]].sale]};
    gatherer g = {file, .scene = scene};
    if (!hg_set_start(&g.members, file->units.count, &scene->rows.pool, error)) return false;
    if (!hg_set_start(&g.items, file->ledger.items.count, &scene->rows.pool, error)) return false;
    for (size_t i = 0; i < units.count; i++) {
        hg_set_add(&g.members, units.items[i]);
        borrow_unit(scene, &file->units.items[units.items[i]]);
    }
    for (size_t i = 0; i < units.count; i++)
        add_shares(&g, units.items[i]);
    scene->items = (hg_group){g.items.items, g.items.count};
    scene->total = hg_units_total(file, units);
    return hg_plan_check(&scene->rows, error);
}

void hg_scene_free(hg_scene *scene) {
    hg_plan_free(&scene->rows);
}
