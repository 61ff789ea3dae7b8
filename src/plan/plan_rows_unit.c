/* The rows of one unit in the plan's layers. */
#include "plan/plan_rows.h"

#include "evaluate/stored.h"

typedef struct {
    const hg_plan_rows *out;
    const char *unit_id;
} writer;

static void begin(const writer *w, const char *layer) {
    hg_rows_begin(w->out->rows, layer);
    hg_rows_set_text(w->out->rows, "unit_id", w->unit_id);
}

static void text(const writer *w, const char *field, const char *value) {
    hg_rows_set_text(w->out->rows, field, value);
}

static void number(const writer *w, const char *field, double value) {
    hg_plan_rows_set(w->out, field, value);
}

static void cost(const writer *w, const hg_accounts *accounts, hg_cost_kind kind) {
    number(w, hg_cost_names[kind], accounts->costs[kind]);
}

static void ground(const writer *w, hg_wkb outline, double area_m2, double volume_m3) {
    hg_rows_set_polygons(w->out->rows, outline.bytes, outline.size);
    number(w, "area_ha", area_m2 / HG_HECTARE_M2);
    number(w, "volume_m3", volume_m3);
}

static void machine(const writer *w, const hg_machine *m) {
    text(w, "machine", m->name);
    text(w, "system", hg_system_names[m->system]);
}

static void add_unit(const writer *w, const hg_unit *unit, const hg_unit_plan *plan) {
    const hg_unit_summary *summary = &plan->summary;
    bool failed = summary->status == HG_UNIT_FAILED;
    begin(w, "units");
    ground(w, plan->outline, summary->area_m2, failed ? NAN : summary->accounts.volume_m3);
    text(w, "status", hg_unit_status_names[summary->status]);
    text(w, "message", summary->message);
    if (!failed) {
        number(w, "harvested_ha", summary->accounts.area_m2 / HG_HECTARE_M2);
        number(w, "revenue", summary->accounts.revenue);
        for (hg_cost_kind kind = 0; kind < HG_COST_KINDS; kind++)
            cost(w, &summary->accounts, kind);
        number(w, "net_value", hg_accounts_net_value(&summary->accounts));
        number(w, "bound", summary->bound);
        number(w, "gap_pct", hg_unit_gap_pct(summary));
        number(w, "landings_tried", (double)summary->landings_tried);
        number(w, "lines_tried", (double)summary->lines_tried);
    }
    if (unit->stored) {
        number(w, "previous_net_value", hg_stored_net_value(unit->stored));
        number(w, "net_change", hg_stored_net_change(unit->stored, summary));
    }
}

static void add_landing(const writer *w, const hg_planned_landing *landing) {
    begin(w, "landings");
    hg_plan_rows_set_place(w->out, landing->at);
    text(w, "landing_id", landing->id);
    text(w, "status", landing->required ? "required" : "chosen");
    text(w, "message", landing->message);
    text(w, "machines", landing->machines);
    number(w, "elevation_m", landing->ground_m);
    number(w, "slope_pct", 100 * landing->slope);
    number(w, "volume_m3", landing->accounts.volume_m3);
    cost(w, &landing->accounts, HG_LANDING_COST);
    cost(w, &landing->accounts, HG_SETUP_COST);
    text(w, "road_id", landing->road_id);
    number(w, "stand", landing->is_stand);
    number(w, "haul_rate", landing->haul_m3);
}

static void add_cutting_unit(const writer *w, const hg_planned_setting *setting) {
    const hg_accounts *accounts = &setting->accounts;
    begin(w, "cutting_units");
    ground(w, setting->cutting_unit, accounts->area_m2, accounts->volume_m3);
    text(w, "landing_id", setting->landing_id);
    machine(w, setting->machine);
    number(w, "ayd_m", accounts->moment_m4 / accounts->volume_m3);
    number(w, "machine_hours", accounts->machine_s / HG_HOUR_S);
    number(w, "revenue", accounts->revenue);
    cost(w, accounts, HG_FELLING_COST);
    cost(w, accounts, HG_YARDING_COST);
    cost(w, accounts, HG_HAUL_COST);
    cost(w, accounts, HG_OTHER_COST);
}

static void add_trails(const writer *w, const hg_unit_plan *plan,
                       const hg_planned_setting *setting) {
    for (size_t i = 0; i < setting->trail_count; i++) {
        const hg_trail *trail = &plan->trails.items[setting->first_trail + i];
        begin(w, "skid_trails");
        hg_plan_rows_set_points(w->out, trail->points, trail->point_count);
        text(w, "landing_id", setting->landing_id);
        number(w, "volume_m3", trail->volume_m3);
    }
}

static void add_road(const writer *w, const hg_planned_road *road) {
    begin(w, "roads");
    hg_plan_rows_set_points(w->out, road->points, road->point_count);
    text(w, "road_id", road->id);
    text(w, "parent_id", road->parent_id);
    number(w, "length_m", road->length_m);
    number(w, "max_grade_pct", 100 * road->max_grade);
    number(w, "volume_m3", road->volume_m3);
    number(w, "road_cost", road->cost);
    number(w, "timber_credit", road->timber_credit);
}

static void add_cableway(const writer *w, const hg_planned_line *line) {
    const hg_rigged *rigged = &line->rigged;
    begin(w, "cableways");
    hg_plan_rows_set_points(w->out, line->ends, 2);
    text(w, "cableway_id", line->id);
    text(w, "landing_id", line->landing_id);
    text(w, "status", line->required ? "required" : "chosen");
    text(w, "message", line->message);
    machine(w, rigged->machine);
    text(w, "direction", line->is_downhill ? "downhill" : "uphill");
    number(w, "span_m", rigged->span_m);
    number(w, "azimuth_deg", rint(line->azimuth_rad * 180 / HG_PI * 1e9) / 1e9);
    number(w, "yarding_m", rigged->yarding_m);
    number(w, "tail_height_m", rigged->tail_height_m);
    number(w, "tail_outside", line->tail_outside);
    number(w, "supports", (double)rigged->spans.saddle_count);
    number(w, "pretension_kn", rigged->spans.pretension_n / 1000);
    number(w, "payload_kg", rigged->payload_kg);
    number(w, "deflection_pct", 100 * rigged->deflection);
    number(w, "volume_m3", line->accounts.volume_m3);
    cost(w, &line->accounts, HG_RIGGING_COST);
    number(w, "checked_tail_height", rigged->tail_height_m);
    number(w, "checked_pretension", rigged->spans.pretension_n / 1000);
}

static void add_supports(const writer *w, const hg_planned_line *line) {
    for (size_t i = 0; i < line->rigged.spans.saddle_count; i++) {
        const hg_saddle_figures *saddle = &line->rigged.spans.saddles[i];
        hg_point at = hg_point_between(line->ends[0], line->ends[1],
                                       saddle->distance_m / line->rigged.span_m);
        begin(w, "supports");
        hg_plan_rows_set_points(w->out, &at, 1);
        text(w, "cableway_id", line->id);
        number(w, "distance_m", saddle->distance_m);
        number(w, "height_m", saddle->height_m);
        number(w, "checked_height", saddle->height_m);
        number(w, "saddle_force_kn", fmax(saddle->force_n, saddle->empty_force_n) / 1000);
        number(w, "break_angle_deg",
               fmax(saddle->break_rad, saddle->empty_break_rad) * 180 / HG_PI);
    }
}

static void add_corridor(const writer *w, const hg_planned_line *line) {
    begin(w, "corridors");
    ground(w, line->corridor, line->accounts.area_m2, line->accounts.volume_m3);
    text(w, "cableway_id", line->id);
    text(w, "landing_id", line->landing_id);
}

static void add_profile(const writer *w, const hg_planned_line *line) {
    for (size_t i = 0; i < line->rigged.row_count; i++) {
        const hg_profile_row *row = &line->rigged.rows[i];
        begin(w, "profiles");
        text(w, "cableway_id", line->id);
        number(w, "distance_m", row->distance_m);
        number(w, "ground_m", row->ground_m);
        number(w, "carriage_m", row->carriage_m);
        text(w, "suspension", hg_suspension_names[row->suspension]);
        number(w, "payload_kg", row->payload_kg);
        number(w, "effective_payload_kg", row->effective_kg);
        number(w, "tension_kn", row->tension_n / 1000);
        number(w, "mainline_kn", row->mainline_n / 1000);
    }
}

void hg_plan_rows_add_unit(const hg_plan_rows *out, const hg_unit *unit, const hg_unit_plan *plan) {
    const writer w = {out, unit->id};
    add_unit(&w, unit, plan);
    for (size_t i = 0; i < plan->landings.count; i++)
        add_landing(&w, &plan->landings.items[i]);
    for (size_t i = 0; i < plan->roads.count; i++)
        add_road(&w, &plan->roads.items[i]);
    for (size_t i = 0; i < plan->settings.count; i++) {
        add_cutting_unit(&w, &plan->settings.items[i]);
        add_trails(&w, plan, &plan->settings.items[i]);
    }
    for (size_t i = 0; i < plan->lines.count; i++) {
        add_cableway(&w, &plan->lines.items[i]);
        if (plan->lines.items[i].corridor.bytes) add_corridor(&w, &plan->lines.items[i]);
        add_supports(&w, &plan->lines.items[i]);
        add_profile(&w, &plan->lines.items[i]);
    }
    for (hg_fate fate = 0; fate < HG_HARVESTED; fate++) {
        const hg_standing *standing = &plan->standing[fate];
        if (!standing->outline.bytes) continue;
        begin(&w, "unharvested");
        ground(&w, standing->outline, standing->area_m2, standing->volume_m3);
        text(&w, "reason", hg_fate_names[fate]);
    }
    if (unit->stored) hg_plan_rows_add_findings(out, unit);
    hg_plan_rows_add_notes(out->rows, unit->id, HG_KIND_WARNING, &unit->warnings);
    hg_plan_rows_add_notes(out->rows, unit->id, HG_KIND_WARNING, &plan->warnings);
    hg_plan_rows_add_notes(out->rows, NULL, HG_KIND_WARNING, &plan->file_warnings);
}
