#include "export/report/report.h"

#include <cpl_conv.h>

static const hg_column LANDINGS[] = {
    {"landing_id", "landing", HG_AS_TEXT},
    {"kind", "kind", HG_AS_TEXT},
    {"machines", "machines", HG_AS_TEXT},
    {"x", "east", HG_AS_COORDINATE},
    {"y", "north", HG_AS_COORDINATE},
    {"elevation_m", "elevation", HG_AS_DISTANCE},
    {"slope_pct", "slope", HG_AS_PERCENT},
    {"volume_m3", "volume", HG_AS_VOLUME},
    {"road_id", "spur", HG_AS_TEXT},
    {"message", "note", HG_AS_TEXT},
    {0},
};

static const hg_column CUTTING_UNITS[] = {
    {"sequence", "order in the sale", HG_AS_WHOLE},
    {"landing_id", "landing", HG_AS_TEXT},
    {"machine", "machine", HG_AS_TEXT},
    {"system", "system", HG_AS_TEXT},
    {"area_ha", "area", HG_AS_AREA},
    {"tether_felled_ha", "felled on a tether", HG_AS_AREA},
    {"hand_felled_ha", "felled by hand", HG_AS_AREA},
    {"volume_m3", "volume", HG_AS_VOLUME},
    {"ayd_m", "mean yarding distance", HG_AS_DISTANCE},
    {"machine_hours", "hours", HG_AS_WHOLE},
    {"machine_days", "days", HG_AS_DAYS},
    {0},
};

static const hg_column LEFT[] = {
    {"area_ha", "area", HG_AS_AREA},
    {"volume_m3", "volume", HG_AS_VOLUME},
    {"break_even_price", "pays from", HG_AS_PRICE},
    {"message", "why, and what would change it", HG_AS_TEXT},
    {0},
};

static const hg_column SPURS[] = {
    {"road_id", "spur", HG_AS_TEXT},
    {"parent_id", "leaves spur", HG_AS_TEXT},
    {"length_m", "length", HG_AS_DISTANCE},
    {"max_grade_pct", "steepest grade", HG_AS_PERCENT},
    {"volume_m3", "volume hauled", HG_AS_VOLUME},
    {"timber_credit", "timber credit", HG_AS_WHOLE},
    {"road_cost", "cost less timber", HG_AS_WHOLE},
    {0},
};

static const hg_column QUANTITIES[] = {
    {"road_id", "spur", HG_AS_TEXT},
    {"source", "source", HG_AS_TEXT},
    {"cut_m3", "cut", HG_AS_EARTH},
    {"fill_m3", "fill", HG_AS_EARTH},
    {"max_cut_m", "deepest cut", HG_AS_LENGTH},
    {"max_fill_m", "highest fill", HG_AS_LENGTH},
    {"full_bench_m", "full bench", HG_AS_DISTANCE},
    {"switchbacks", "switchbacks", HG_AS_WHOLE},
    {"crossings", "stream crossings", HG_AS_WHOLE},
    {0},
};

static const hg_column CABLEWAYS[] = {
    {"cableway_id", "line", HG_AS_TEXT},
    {"landing_id", "landing", HG_AS_TEXT},
    {"machine", "machine", HG_AS_TEXT},
    {"direction", "logs go", HG_AS_TEXT},
    {"azimuth_deg", "grid azimuth", HG_AS_AZIMUTH},
    {HG_TRUE_AZIMUTH, "true azimuth", HG_AS_AZIMUTH},
    {"span_m", "span", HG_AS_LENGTH},
    {"yarding_m", "yards to", HG_AS_LENGTH},
    {"tail_height_m", "tail height", HG_AS_LENGTH},
    {"supports", "supports", HG_AS_WHOLE},
    {"pretension_kn", "pre&shy;tension", HG_AS_FORCE},
    {"payload_kg", "payload", HG_AS_PAYLOAD},
    {"volume_m3", "volume", HG_AS_VOLUME},
    {0},
};

static const hg_column SUPPORTS[] = {
    {"cableway_id", "line", HG_AS_TEXT},
    {"distance_m", "from the spar", HG_AS_LENGTH},
    {"height_m", "height", HG_AS_LENGTH},
    {"saddle_force_kn", "greatest saddle force", HG_AS_TENSION},
    {"break_angle_deg", "greatest break angle", HG_AS_ANGLE},
    {0},
};

static const hg_column ANCHORS[] = {
    {"anchor_id", "anchor", HG_AS_TEXT},
    {"kind", "kind", HG_AS_TEXT},
    {"type", "type", HG_AS_TEXT},
    {"azimuth_deg", "grid azimuth", HG_AS_AZIMUTH},
    {"distance_m", "from the spar", HG_AS_DISTANCE},
    {"height_m", "rope at", HG_AS_LENGTH},
    {"force_kn", "force", HG_AS_TENSION},
    {"trees", "trees", HG_AS_WHOLE},
    {"needed_dbh_cm", "dbh needed", HG_AS_NEEDED_DBH},
    {"available_dbh_cm", "dbh there", HG_AS_DBH},
    {"basis", "known by", HG_AS_TEXT},
    {0},
};

static const hg_column INFEASIBLE_LANDINGS[] = {
    {"landing_id", "landing", HG_AS_TEXT}, {"message", "why", HG_AS_TEXT}, {0}};

static const hg_column INFEASIBLE_LINES[] = {
    {"cableway_id", "line", HG_AS_TEXT},
    {"landing_id", "landing", HG_AS_TEXT},
    {"machine", "machine", HG_AS_TEXT},
    {"message", "why", HG_AS_TEXT},
    {0},
};

static const hg_column LINE_NOTES[] = {
    {"cableway_id", "line", HG_AS_TEXT}, {"message", "note", HG_AS_TEXT}, {0}};

/* A unit's sheet is read without the run's assumptions, and must not pass for a clearcut. */
static void add_removal(hg_page *page) {
    const char *field = hg_page_fact(page, "option.removal-field"),
               *share = hg_page_fact(page, "option.removal");
    if (field)
        hg_page_add_text(page, "<p>The share of the volume that is cut is that in the field <b>",
                         field, "</b> of the units.</p>\n");
    else if (share && CPLAtof(share) < 100)
        hg_page_add_text(page, "<p>This is a <b>thinning of ", share,
                         " %</b> of the volume.</p>\n");
}

static void add_drawing(hg_page *page, const hg_plan *unit, const hg_cableway_row *line) {
    hg_profile_points profile = hg_plan_profile(unit, line->cableway_id);
    hg_line_view view = {line, hg_plan_machine(&page->file->plan, line->machine), profile.items,
                         profile.count,
                         .true_azimuth_deg = hg_cableway_true_azimuth_deg(page, line)};
    for (size_t i = 0; i < unit->supports.count && view.support_count < HG_MAX_SUPPORTS; i++)
        if (hg_id_same(unit->supports.items[i].cableway_id, line->cableway_id))
            view.supports[view.support_count++] = unit->supports.items[i];
    hg_line_drawing(&page->out, &view, page->measure, false);
}

/* Whether it is the line's own, or a guyline of its tower within 60 degrees of its back. */
static bool holds(const hg_anchor_row *anchor, const hg_cableway_row *line) {
    if (anchor->kind != HG_GUYLINE) return hg_id_same(anchor->cableway_id, line->cableway_id);
    return hg_id_same(anchor->landing_id, line->landing_id) &&
           fabs(remainder(anchor->azimuth_deg - line->azimuth_deg, 360)) > 120;
}

static void add_anchors(hg_page *page, const hg_scene *scene, const hg_cableway_row *line) {
    hg_plan own = {0};
    for (size_t i = 0; i < scene->rows.anchors.count; i++)
        if (holds(&scene->rows.anchors.items[i], line))
            hg_plan_borrow(&own, HG_LAYER_ANCHORS, &scene->rows.anchors.items[i]);
    hg_text heading = {0};
    hg_text_add(&heading, "Anchors of line ");
    hg_markup_text(&heading, line->cableway_id);
    hg_page_add_table(page, hg_text_get(&heading), &own, HG_LAYER_ANCHORS, HG_FEASIBLE_ROWS,
                      ANCHORS);
    page->out.failed |= own.failed || heading.failed;
    hg_text_free(&heading);
    hg_plan_free(&own);
}

static void add_cableways(hg_page *page, const hg_scene *scene, const hg_plan *unit,
                          bool draws_lines) {
    if (hg_count_rows(unit, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS) == 0) return;
    hg_page_add_table(page, "Cableways", unit, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS, CABLEWAYS);
    hg_text_add(&page->out,
                "<p class=\"note\">Azimuths run from spar to tailhold; for a compass, correct the "
                "true one by the magnetic declination. Distances are horizontal, and heights above "
                "the ground; a tail height of 0 is a stump. The payload is the heaviest turn that "
                "can be brought in from the farthest point yarded.</p>\n");
    hg_page_add_table(page, "Intermediate supports", unit, HG_LAYER_SUPPORTS, HG_FEASIBLE_ROWS,
                      SUPPORTS);
    if (!draws_lines) {
        hg_page_add_table(page, "Notes on the lines", unit, HG_LAYER_CABLEWAYS,
                          HG_FEASIBLE_WITH_MESSAGE, LINE_NOTES);
        hg_text_add(&page->out,
                    "<p>This report has too many lines to show their profiles and anchors. For "
                    "those, choose fewer units with <b>harvest-gis report --where</b>.</p>\n");
        return;
    }
    for (size_t i = 0; i < unit->cableways.count; i++) {
        const hg_cableway_row *line = &unit->cableways.items[i];
        if (line->status == HG_ROW_INFEASIBLE) continue;
        hg_text_add(&page->out, "<div class=\"rig\">");
        add_drawing(page, unit, line);
        add_anchors(page, scene, line);
        hg_text_add(&page->out, "</div>\n");
    }
}

/* A plan of format 1 has neither quantities nor profiles. */
static void add_spurs(hg_page *page, const hg_plan *unit, bool draws_lines) {
    hg_page_add_table(page, "New spurs", unit, HG_LAYER_ROADS, HG_FEASIBLE_ROWS, SPURS);
    if (unit->road_profiles.count == 0) return;
    hg_page_add_table(page, "Quantities of the spurs", unit, HG_LAYER_ROADS, HG_FEASIBLE_ROWS,
                      QUANTITIES);
    hg_text_add(&page->out, "<p class=\"note\">Cut is measured in the bank, and fill as compacted. "
                            "Depths and heights are those of the centre line.</p>\n");
    for (size_t i = 0; draws_lines && i < unit->roads.count; i++) {
        const hg_road_row *road = &unit->roads.items[i];
        hg_road_stations profile = hg_plan_road_profile(unit, road->road_id);
        if (profile.count > 1) hg_road_drawing(&page->out, road, profile, page->measure);
    }
}

/* The timber that may be cut. A plan of format 1 has no sentences. */
static void add_left(hg_page *page, const hg_plan *unit) {
    hg_plan own = {.unit_id = unit->unit_id};
    for (size_t i = 0; i < unit->unharvested.count; i++) {
        const hg_unharvested_row *row = &unit->unharvested.items[i];
        if (row->message && row->reason >= HG_UNREACHABLE && row->area_ha >= 0.005)
            hg_plan_borrow(&own, HG_LAYER_UNHARVESTED, row);
    }
    hg_page_add_table(page, "Why timber is left", &own, HG_LAYER_UNHARVESTED, HG_FEASIBLE_ROWS,
                      LEFT);
    page->out.failed |= own.failed;
    hg_plan_free(&own);
}

/* A sale of one unit is named only if the planner named it. */
static void add_title(hg_page *page, const hg_scene *scene, bool is_alone) {
    const hg_stored_sale *sale = scene->sale;
    hg_text_format(&page->out, "<section id=\"u%u\"%s>", scene->units.items[0] + 1,
                   is_alone ? "" : " class=\"sheet\"");
    hg_page_add_text(page, "<h2>Unit ", scene->rows.units.items->unit_id, "");
    if (sale->units.count > 1 || hg_page_fact(page, "option.sale-field"))
        hg_page_add_text(page, " <span>of sale ", sale->row->sale_id, "</span>");
    if (hg_sale_has_sheet(sale))
        hg_text_format(&page->out, "<a href=\"#s%u\">its sale</a>",
                       page->file->roles[scene->units.items[0]].sale + 1);
    else if (!is_alone)
        hg_text_add(&page->out, "<a href=\"#top\">all units</a>");
    hg_text_add(&page->out, "</h2>\n");
}

static bool add_sheet(hg_page *page, const hg_scene *scene, bool draws_lines, hg_error *error) {
    const hg_plan *unit = &page->file->units.items[scene->units.items[0]];
    const hg_unit_row *row = unit->units.items;
    bool failed = row->status == HG_UNIT_FAILED, is_alone = page->file->chosen.count == 1;
    add_title(page, scene, is_alone);
    if (!failed) {
        hg_page_add_headline(page, row);
        add_removal(page);
    }
    if (failed || row->message)
        hg_page_add_text(page,
                         failed ? "<p class=\"alarm\">Not planned: "
                                : "<p class=\"alarm\">Nothing is cut: ",
                         row->message, "</p>\n");
    hg_page_add_cautions(page);
    if (!hg_page_add_map(page, scene, error)) return false;
    hg_page_add_table(page, "Infeasible landings: do not build", unit, HG_LAYER_LANDINGS,
                      HG_INFEASIBLE_ROWS, INFEASIBLE_LANDINGS);
    hg_page_add_table(page, "Infeasible lines: do not rig", unit, HG_LAYER_CABLEWAYS,
                      HG_INFEASIBLE_ROWS, INFEASIBLE_LINES);
    if (!failed) hg_page_add_accounts(page, scene);
    hg_page_add_unit_shares(page, scene);
    hg_page_add_warnings(page, unit, "Warnings for this unit");
    if (is_alone) hg_page_add_warnings(page, &page->file->plan, "Assumptions and warnings");
    hg_page_add_table(page, "Landings", unit, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS, LANDINGS);
    hg_page_add_table(page, "Cutting units", unit, HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS,
                      CUTTING_UNITS);
    add_left(page, unit);
    add_spurs(page, unit, draws_lines);
    add_cableways(page, scene, unit, draws_lines);
    hg_text_add(&page->out, "</section>\n");
    return true;
}

bool hg_page_add_unit(hg_page *page, uint32_t index, bool draws_lines, hg_error *error) {
    hg_scene scene;
    bool is_added = hg_scene_make(&scene, page->file, (hg_group){&index, 1}, error);
    if (is_added) is_added = add_sheet(page, &scene, draws_lines, error);
    hg_scene_free(&scene);
    return is_added;
}
