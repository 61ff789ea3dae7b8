/* Splits each fixed cost among the units that use it. */
#include "plan/sharing.h"

const hg_share_spec hg_share_specs[HG_SHARE_KINDS] = {
    [HG_ROAD_SHARE] = {HG_ROAD_COST, HG_LAYER_ROADS, "road_id"},
    [HG_LANDING_SHARE] = {HG_LANDING_COST, HG_LAYER_LANDINGS, "landing_id"},
    [HG_SETUP_SHARE] = {HG_SETUP_COST, HG_LAYER_LANDINGS, "landing_id"},
    [HG_RIGGING_SHARE] = {HG_RIGGING_COST, HG_LAYER_CABLEWAYS, "cableway_id"},
    [HG_MOVE_IN_SHARE] = {.cost = HG_SETUP_COST},
};

/* Timber that a unit sends over an item. */
typedef struct {
    hg_share_kind kind;
    uint32_t item, unit; /* rows, or for a move-in its place in the list */
    uint32_t order;      /* keeps the sums alike on every system */
    double volume_m3;
} item_use;

typedef struct {
    hg_plan *plan;
    const hg_move_in_cost *move_ins;
    size_t move_in_count;
    hg_names units, landings, cableways, roads; /* the row of each id */
    HG_LIST(item_use) uses;
    hg_error *error;
} sharer;

static uint32_t row_of(const hg_names *rows, const char *id) {
    return id ? hg_names_find(rows, id) : HG_NONE;
}

static bool index_layer(sharer *s, hg_names *rows, hg_layer_id layer, const char *name) {
    const hg_field_spec *field = hg_field_named(layer, name);
    for (uint32_t i = 0; i < s->plan->layers[layer].count; i++) {
        const char *id = hg_field_text(field, hg_plan_row(s->plan, layer, i));
        if (!id || row_of(rows, id) != HG_NONE) continue;
        if (!hg_names_add(rows, id, i, s->error)) return false;
    }
    return true;
}

static bool add_use(sharer *s, hg_share_kind kind, uint32_t item, const char *unit_id,
                    double volume_m3) {
    item_use use = {kind, item, row_of(&s->units, unit_id), (uint32_t)s->uses.count, volume_m3};
    if (item == HG_NONE || use.unit == HG_NONE) return true;
    return HG_APPEND(&s->uses, use, s->error);
}

static bool are_of_one_sale(const sharer *s, const char *unit_id, const char *other_id) {
    uint32_t a = row_of(&s->units, unit_id), b = row_of(&s->units, other_id);
    if (a == HG_NONE || b == HG_NONE) return false;
    return hg_id_same(s->plan->units.items[a].sale_id, s->plan->units.items[b].sale_id);
}

/* Its timber goes over its landing, and over each road from there to the existing one. */
static bool add_cutting_unit(sharer *s, const hg_cutting_unit_row *cut) {
    const hg_plan *plan = s->plan;
    uint32_t landing = row_of(&s->landings, cut->landing_id);
    if (landing == HG_NONE) return true;
    if (!add_use(s, HG_LANDING_SHARE, landing, cut->unit_id, cut->volume_m3)) return false;
    if (!add_use(s, HG_SETUP_SHARE, landing, cut->unit_id, cut->volume_m3)) return false;
    uint32_t road = row_of(&s->roads, plan->landings.items[landing].road_id);
    for (size_t depth = 0; road != HG_NONE && depth < plan->roads.count; depth++) {
        if (!add_use(s, HG_ROAD_SHARE, road, cut->unit_id, cut->volume_m3)) return false;
        road = row_of(&s->roads, plan->roads.items[road].parent_id);
    }
    for (uint32_t i = 0; i < s->move_in_count; i++) {
        if (!hg_id_same(s->move_ins[i].machine, cut->machine)) continue;
        if (!are_of_one_sale(s, s->move_ins[i].unit_id, cut->unit_id)) continue;
        if (!add_use(s, HG_MOVE_IN_SHARE, i, cut->unit_id, cut->volume_m3)) return false;
    }
    return true;
}

/* Each item is also used by its own unit, without timber, so that none goes unpaid. */
static bool list_uses(sharer *s) {
    const hg_plan *plan = s->plan;
    for (size_t i = 0; i < plan->cutting_units.count; i++)
        if (!add_cutting_unit(s, &plan->cutting_units.items[i])) return false;
    for (size_t i = 0; i < plan->corridors.count; i++) {
        const hg_corridor_row *corridor = &plan->corridors.items[i];
        uint32_t line = row_of(&s->cableways, corridor->cableway_id);
        if (!add_use(s, HG_RIGGING_SHARE, line, corridor->unit_id, corridor->volume_m3))
            return false;
    }
    for (uint32_t i = 0; i < plan->roads.count; i++)
        if (!add_use(s, HG_ROAD_SHARE, i, plan->roads.items[i].unit_id, 0)) return false;
    for (uint32_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *landing = &plan->landings.items[i];
        if (landing->status == HG_ROW_INFEASIBLE) continue;
        if (!add_use(s, HG_LANDING_SHARE, i, landing->unit_id, 0)) return false;
        if (!add_use(s, HG_SETUP_SHARE, i, landing->unit_id, 0)) return false;
    }
    for (uint32_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *line = &plan->cableways.items[i];
        if (line->status == HG_ROW_INFEASIBLE) continue;
        if (!add_use(s, HG_RIGGING_SHARE, i, line->unit_id, 0)) return false;
    }
    for (uint32_t i = 0; i < s->move_in_count; i++)
        if (!add_use(s, HG_MOVE_IN_SHARE, i, s->move_ins[i].unit_id, 0)) return false;
    return true;
}

static int by_item(const void *first, const void *second) {
    const item_use *a = first, *b = second;
    if (a->kind != b->kind) return HG_ORDER(a->kind, b->kind);
    if (a->item != b->item) return HG_ORDER(a->item, b->item);
    return a->unit != b->unit ? HG_ORDER(a->unit, b->unit) : HG_ORDER(a->order, b->order);
}

/* The row of the one share that would pay for all of an item. */
static hg_share_row whole_of(const sharer *s, hg_share_kind kind, uint32_t item) {
    const hg_plan *plan = s->plan;
    hg_share_row whole = {.kind = kind};
    if (kind == HG_MOVE_IN_SHARE) {
        whole.item_id = s->move_ins[item].machine;
        whole.cost = s->move_ins[item].cost;
    } else if (kind == HG_ROAD_SHARE) {
        whole.item_id = plan->roads.items[item].road_id;
        whole.cost = plan->roads.items[item].road_cost;
    } else if (kind == HG_RIGGING_SHARE) {
        whole.item_id = plan->cableways.items[item].cableway_id;
        whole.cost = plan->cableways.items[item].rigging_cost;
    } else {
        const hg_landing_row *landing = &plan->landings.items[item];
        whole.item_id = landing->landing_id;
        whole.cost = kind == HG_SETUP_SHARE ? landing->setup_cost : landing->landing_cost;
    }
    return whole;
}

/* The uses from `first` to before `end` are those of one item. */
static void split(const sharer *s, const item_use *first, const item_use *end) {
    hg_share_row whole = whole_of(s, first->kind, first->item);
    double most_m3 = 0;
    for (const item_use *use = first; use < end; use++)
        whole.volume_m3 += use->volume_m3;
    for (const item_use *use = first; use < end;) {
        hg_share_row share = {s->plan->units.items[use->unit].unit_id, whole.kind, whole.item_id, 0,
                              whole.cost};
        for (uint32_t unit = use->unit; use < end && use->unit == unit; use++)
            share.volume_m3 += use->volume_m3;
        share.cost *= hg_share_part(share.volume_m3, whole.volume_m3);
        if (share.volume_m3 > 0 || whole.volume_m3 == 0)
            hg_plan_borrow(s->plan, HG_LAYER_SHARES, &share);
        if (whole.kind != HG_ROAD_SHARE || share.volume_m3 <= most_m3) continue;
        most_m3 = share.volume_m3;
        s->plan->roads.items[first->item].unit_id = share.unit_id;
    }
}

static bool share(sharer *s) {
    if (!index_layer(s, &s->units, HG_LAYER_UNITS, "unit_id")) return false;
    if (!index_layer(s, &s->landings, HG_LAYER_LANDINGS, "landing_id")) return false;
    if (!index_layer(s, &s->cableways, HG_LAYER_CABLEWAYS, "cableway_id")) return false;
    if (!index_layer(s, &s->roads, HG_LAYER_ROADS, "road_id")) return false;
    if (!list_uses(s)) return false;
    const item_use *uses = s->uses.items;
    hg_sort(s->uses.items, s->uses.count, sizeof *uses, by_item);
    for (size_t first = 0, end = 0; first < s->uses.count; first = end) {
        while (end < s->uses.count && uses[end].kind == uses[first].kind &&
               uses[end].item == uses[first].item)
            end++;
        split(s, uses + first, uses + end);
    }
    return hg_plan_check(s->plan, s->error);
}

bool hg_plan_share_costs(hg_plan *plan, const hg_move_in_cost *move_ins, size_t move_in_count,
                         hg_error *error) {
    sharer s = {plan, move_ins, move_in_count, .error = error};
    bool is_shared = share(&s);
    hg_names_free(&s.units);
    hg_names_free(&s.landings);
    hg_names_free(&s.cableways);
    hg_names_free(&s.roads);
    free(s.uses.items);
    return is_shared;
}
