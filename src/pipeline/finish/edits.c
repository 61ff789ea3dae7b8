#include "pipeline/finish/finisher.h"

static const double SAME_COST = 0.01, SAME_VOLUME_M3 = 0.01, SAME_PLACE_M = 0.01;

/* Nothing is told of a unit that failed. */
#define NOTE_EDIT(f, unit, ...)                                                                    \
    hg_plan_note((f)->plan, HG_NOTE_EDIT, if_planned(f, unit), __VA_ARGS__)

static const hg_unit *if_planned(const hg_finisher *f, const hg_unit *unit) {
    if (!unit) return NULL;
    return f->plan->units.items[hg_names_find(&f->places, unit->id)].status == HG_UNIT_FAILED
               ? NULL
               : unit;
}

/* A deleted feature leaves its name in the ground that it had, or else a gap in the accounts. */
static void note_deletions(hg_finisher *f, const hg_edited_layout *edited) {
    const hg_unit *first = NULL;
    double landings_cost = 0, lines_cost = 0;
    for (size_t i = 0; i < f->tract->units.count; i++) {
        const hg_edited_unit *unit = &f->tract->edited->units[f->tract->units.items[i]];
        if (!unit->has_accounts) continue;
        if (!first) first = if_planned(f, &f->units[f->tract->units.items[i]]);
        landings_cost += unit->accounts.costs[HG_LANDING_COST];
        lines_cost += unit->accounts.costs[HG_RIGGING_COST];
    }
    for (size_t i = 0; i < edited->landings.count; i++)
        if (!isnan(edited->landings.items[i].written_cost))
            landings_cost -= edited->landings.items[i].written_cost;
    for (size_t i = 0; i < edited->lines.count; i++)
        if (!isnan(edited->lines.items[i].written_cost))
            lines_cost -= edited->lines.items[i].written_cost;
    for (size_t i = 0; i < edited->areas.count; i++) {
        const hg_edited_area *area = &edited->areas.items[i];
        if (area->kind == HG_LEFT_STANDING || area->state == HG_ADDED) continue;
        if (area->landing_id && !hg_edited_landing_named(edited, area->landing_id)) {
            NOTE_EDIT(f, area->unit, "landing %s: deleted", area->landing_id);
            landings_cost = 0;
        }
        if (area->cableway_id && !hg_edited_line_named(edited, area->cableway_id)) {
            NOTE_EDIT(f, area->unit, "line %s: deleted", area->cableway_id);
            lines_cost = 0;
        }
    }
    if (landings_cost > SAME_COST)
        NOTE_EDIT(f, first, "landings that cost %.0f to build: deleted", landings_cost);
    if (lines_cost > SAME_COST)
        NOTE_EDIT(f, first, "lines that cost %.0f to rig: deleted", lines_cost);
}

static void note_lost_supports(hg_finisher *f, const hg_edited_line *line) {
    if (!line->given.supports || line->given.fault) return;
    double lost = line->written_supports - (double)line->given.supports->count;
    if (lost > 0)
        NOTE_EDIT(f, line->given.unit, "line %s: %.0f of its %.0f supports deleted", line->given.id,
                  lost, line->written_supports);
}

/* The cutting units that name a landing have its volume, unless one was handed over to it. */
static void note_handover(hg_finisher *f, const hg_edited_layout *edited,
                          const hg_edited_landing *landing) {
    double volume_m3 = 0;
    for (size_t i = 0; i < edited->areas.count; i++) {
        const hg_edited_area *area = &edited->areas.items[i];
        if (area->kind != HG_CUTTING_UNIT || area->state != HG_AS_WRITTEN) continue;
        if (hg_id_same(area->landing_id, landing->id)) volume_m3 += area->written_volume_m3;
    }
    if (volume_m3 > landing->written_volume_m3 + SAME_VOLUME_M3)
        NOTE_EDIT(f, landing->unit, "landing %s: a further cutting unit names it", landing->id);
}

/* The edited spur that passes the point, or NULL. */
static const hg_edited_spur *spur_at(const hg_edited_layout *edited, hg_point at) {
    for (size_t i = 0; i < edited->spurs.count; i++) {
        const hg_edited_spur *spur = &edited->spurs.items[i];
        if (!hg_box_holds(hg_box_grow(spur->box, SAME_PLACE_M), at)) continue;
        for (size_t k = 1; k < spur->point_count; k++) {
            hg_point nearest = hg_edge_nearest((hg_edge){spur->points[k - 1], spur->points[k]}, at);
            if (hg_point_distance(at, nearest) < SAME_PLACE_M) return spur;
        }
    }
    return NULL;
}

typedef struct {
    double dropped_m, new_m;
} spur_change;

static void note_spurs(hg_finisher *f, const hg_edited_layout *edited) {
    hg_plan *plan = f->plan;
    spur_change *changes; /* by unit */
    plan->failed |= !HG_POOL_ARRAY(&f->scratch, changes, plan->units.count, NULL);
    if (!changes) return;
    for (size_t i = 0; i < edited->spurs.count; i++) {
        const hg_edited_spur *spur = &edited->spurs.items[i];
        for (size_t k = 1; k < spur->point_count; k++)
            changes[hg_names_find(&f->places, spur->unit->id)].dropped_m +=
                hg_point_distance(spur->points[k - 1], spur->points[k]);
    }
    for (size_t i = 0; i < plan->roads.count; i++) {
        const hg_road_row *road = &plan->roads.items[i];
        for (size_t k = 1; k < road->shape.point_count; k++) {
            hg_point a = hg_plan_point_m(plan, road->shape.points[k - 1]);
            hg_point b = hg_plan_point_m(plan, road->shape.points[k]);
            const hg_edited_spur *spur = spur_at(edited, hg_point_between(a, b, 0.5));
            if (spur)
                changes[hg_names_find(&f->places, spur->unit->id)].dropped_m -=
                    hg_point_distance(a, b);
            else
                changes[hg_names_find(&f->places, road->unit_id)].new_m += hg_point_distance(a, b);
        }
    }
    for (size_t i = 0; i < plan->units.count; i++) {
        const hg_unit *unit = &f->units[f->tract->units.items[i]];
        if (changes[i].dropped_m >= 1)
            NOTE_EDIT(f, unit, "%.0f m of spur serve no landing, and are dropped",
                      changes[i].dropped_m);
        if (changes[i].new_m >= 1)
            NOTE_EDIT(f, unit, "%.0f m of new spur are laid out", changes[i].new_m);
    }
}

/* As after two sales that both used it have become one. */
static void warn_of_twins(hg_finisher *f, const hg_edited_layout *edited,
                          const hg_edited_landing *landing) {
    for (const hg_edited_landing *other = edited->landings.items; other < landing; other++) {
        if (hg_point_distance(other->at, landing->at) >= HG_SAME_SPOT_M) continue;
        if (landing->may_be_stand && other->may_be_stand) continue; /* two yarders may use one */
        hg_plan_note(
            f->plan, HG_NOTE_WARNING, if_planned(f, landing->unit),
            "landings %s and %s are on one spot, and each is paid for in full%s", other->id,
            landing->id,
            other->unit->sale == landing->unit->sale
                ? "; to pay once, delete one and give its lines and cutting units to the other"
                : "");
    }
}

/* A break-even price holds for the layout and the costs that it was found with. */
static void withdraw_prices(hg_finisher *f) {
    bool is_same = f->tract->edited->has_same_basis;
    for (size_t i = 0; i < f->plan->units.count; i++)
        if (f->plan->units.items[i].net_change != 0) is_same = false;
    for (size_t i = 0; !is_same && i < f->plan->unharvested.count; i++) {
        hg_unharvested_row *row = &f->plan->unharvested.items[i];
        if (row->reason != HG_UNECONOMIC) continue;
        row->break_even_price = NAN;
        row->message =
            "It did not pay when it was planned, but the plan or its prices have changed "
            "since; plan again for its break-even price.";
    }
}

void hg_finish_edits(hg_finisher *f) {
    const hg_edited_layout *edited = &f->tract->edited->layouts[f->tract->index];
    note_deletions(f, edited);
    for (size_t i = 0; i < edited->lines.count; i++)
        note_lost_supports(f, &edited->lines.items[i]);
    for (size_t i = 0; i < edited->landings.count; i++) {
        note_handover(f, edited, &edited->landings.items[i]);
        warn_of_twins(f, edited, &edited->landings.items[i]);
    }
    note_spurs(f, edited);
    if ((double)edited->landings.count >
        (double)f->plan->units.count * f->tract->inputs->config->max_landings)
        hg_plan_note(f->plan, HG_NOTE_WARNING, if_planned(f, edited->landings.items->unit),
                     "it has %zu landings%s, more than limits.landings allows",
                     edited->landings.count,
                     f->plan->units.count > 1 ? " with the other units of its tract" : "");
}

void hg_finish_changes(hg_finisher *f) {
    for (size_t i = 0; i < f->plan->units.count; i++) {
        const hg_edited_unit *written = &f->tract->former->units[f->tract->units.items[i]];
        hg_unit_row *row = &f->plan->units.items[i];
        hg_accounts now = hg_unit_row_accounts(row);
        row->previous_net_value = hg_edited_written_net_value(written);
        row->net_change = hg_edited_net_change(written, &now);
    }
    if (f->tract->edited) withdraw_prices(f);
}
