#include "pipeline/plan/builder.h"

static void add_supports(hg_plan *plan, const char *id, const hg_rigged *rigged,
                         const hg_point ends[2]) {
    for (size_t i = 0; i < rigged->spans.saddle_count; i++) {
        const hg_saddle_figures *saddle = &rigged->spans.saddles[i];
        hg_point at = hg_point_between(ends[0], ends[1], saddle->distance_m / rigged->span_m);
        hg_support_row *row = hg_plan_add_support(plan);
        row->shape = hg_plan_shape_of(plan, &at, 1);
        row->cableway_id = id;
        row->distance_m = saddle->distance_m;
        row->height_m = row->checked_height = saddle->height_m;
        row->saddle_force_kn = fmax(saddle->force_n, saddle->empty_force_n) / 1000;
        row->break_angle_deg = fmax(saddle->break_rad, saddle->empty_break_rad) * 180 / HG_PI;
    }
}

static void add_profile(hg_plan *plan, const char *id, const hg_rigged *rigged) {
    for (size_t i = 0; i < rigged->row_count; i++) {
        const hg_profile_row *station = &rigged->rows[i];
        hg_profile_point_row *row = hg_plan_add_profile_point(plan);
        row->cableway_id = id;
        row->distance_m = station->distance_m;
        row->ground_m = station->ground_m;
        row->carriage_m = station->carriage_m;
        row->suspension = station->suspension;
        row->payload_kg = station->payload_kg;
        row->effective_payload_kg = station->effective_kg;
        row->tension_kn = station->tension_n / 1000;
        row->mainline_kn = station->mainline_n / 1000;
    }
}

/* Such as L3-2-T for the tailtree of line L3-2, or L3-G5 for a guyline of its tower. */
static const char *name_anchor(hg_plan *plan, const char *owner_id, const hg_anchor *anchor) {
    static const char LETTERS[HG_ANCHOR_KINDS] = {'H', 'T', 'S', 'G'};
    const char *id = hg_pool_format(&plan->pool, NULL, "%s-%c%.0u", owner_id, LETTERS[anchor->kind],
                                    anchor->number);
    if (!id) plan->failed = true;
    return id;
}

/* Among the last rows, which are those of its landing; NULL if it is not there. */
static hg_anchor_row *find_anchor(const hg_plan *plan, const char *landing_id,
                                  const char *anchor_id) {
    for (size_t i = plan->anchors.count;
         i-- > 0 && plan->anchors.items[i].landing_id == landing_id;)
        if (hg_id_same(plan->anchors.items[i].anchor_id, anchor_id)) return &plan->anchors.items[i];
    return NULL;
}

/* A guyline has one row, with the greatest force that any line of its tower gives it. */
static void add_anchor(hg_plan *plan, const char *line_id, const char *landing_id,
                       const hg_anchor *anchor, hg_node_meaning line) {
    bool is_guyline = anchor->kind == HG_GUYLINE;
    const char *id = name_anchor(plan, is_guyline ? landing_id : line_id, anchor);
    hg_anchor_row *row = is_guyline ? find_anchor(plan, landing_id, id) : NULL;
    if (row && row->force_kn >= anchor->force_n / 1000) return;
    hg_point ahead = hg_point_heading(line.candidate->azimuth_rad);
    hg_point at = hg_point_along(hg_point_along(line.landing->at, ahead, anchor->along_m),
                                 (hg_point){ahead.y, -ahead.x}, anchor->right_m);
    if (anchor->found && anchor->height_m == 0) at = anchor->found->at;
    hg_point way = hg_point_from(line.landing->at, at);
    if (!row) row = hg_plan_add_anchor(plan);
    row->shape = hg_plan_shape_of(plan, &at, 1);
    row->anchor_id = id;
    row->landing_id = landing_id;
    row->cableway_id = is_guyline ? NULL : line_id;
    row->kind = anchor->kind;
    row->type = anchor->type;
    row->azimuth_deg = fmod(rint(atan2(way.x, way.y) * 180 / HG_PI * 1e6) / 1e6 + 360, 360);
    row->distance_m = hg_hypot(way.x, way.y);
    row->height_m = anchor->height_m;
    row->force_kn = anchor->force_n / 1000;
    row->trees = anchor->count;
    row->needed_dbh_cm = anchor->needed_cm;
    row->available_dbh_cm = anchor->available_cm;
    row->basis = anchor->basis;
    row->cost = anchor->cost;
}

hg_cableway_row *hg_lines_add(hg_plan *plan, const char *id, const char *landing_id,
                              hg_node_meaning meaning, const hg_operation *operation,
                              const hg_site *site) {
    const hg_candidate *line = meaning.candidate;
    const hg_rigged *rigged = &operation->rigged;
    const hg_point ends[2] = {meaning.landing->at, operation->tailhold};
    add_supports(plan, id, rigged, ends);
    add_profile(plan, id, rigged);
    for (size_t i = 0; i < rigged->anchor_count; i++)
        add_anchor(plan, id, landing_id, &rigged->anchors[i], meaning);
    hg_cableway_row *row = hg_plan_add_cableway(plan);
    row->shape = hg_plan_shape_of(plan, ends, 2);
    row->cableway_id = id;
    row->landing_id = landing_id;
    row->status = line->drawn && line->drawn->required ? HG_ROW_REQUIRED : HG_ROW_CHOSEN;
    row->machine = line->machine->name;
    row->system = hg_machine_system_name(line->machine);
    row->direction = operation->is_downhill ? HG_YARDED_DOWNHILL : HG_YARDED_UPHILL;
    row->span_m = rigged->span_m;
    row->azimuth_deg = rint(line->azimuth_rad * 180 / HG_PI * 1e9) / 1e9;
    row->yarding_m = rigged->yarding_m;
    row->tail_height_m = row->checked_tail_height = rigged->tail_height_m;
    row->tail_outside = !hg_zone_contains(&site->zones[HG_ZONE_UNIT], operation->tailhold);
    row->supports = (double)rigged->spans.saddle_count;
    row->pretension_kn = row->checked_pretension = rigged->spans.pretension_n / 1000;
    row->payload_kg = rigged->payload_kg;
    row->deflection_pct = 100 * rigged->deflection;
    row->rigging_cost = line->rigging_cost;
    return row;
}
