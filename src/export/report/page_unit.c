/* One unit's sheets, which can be handed out on their own. */
#include "export/report/line_drawing.h"
#include "export/report/map.h"

#include <cpl_conv.h>

static const hg_column LANDINGS[] = {{"landing_id", "landing", HG_AS_TEXT},
                                     {"machines", "machines", HG_AS_TEXT},
                                     {"x", "east", HG_AS_COORDINATE},
                                     {"y", "north", HG_AS_COORDINATE},
                                     {"elevation_m", "elevation", HG_AS_DISTANCE},
                                     {"slope_pct", "slope", HG_AS_PERCENT},
                                     {"volume_m3", "volume", HG_AS_VOLUME},
                                     {"road_id", "spur", HG_AS_TEXT},
                                     {"message", "note", HG_AS_TEXT},
                                     {0}};

static const hg_column CUTTING_UNITS[] = {
    {"landing_id", "landing", HG_AS_TEXT},   {"machine", "machine", HG_AS_TEXT},
    {"system", "system", HG_AS_TEXT},        {"area_ha", "area", HG_AS_AREA},
    {"volume_m3", "volume", HG_AS_VOLUME},   {"ayd_m", "mean yarding distance", HG_AS_DISTANCE},
    {"machine_hours", "hours", HG_AS_WHOLE}, {0}};

static const hg_column SPURS[] = {{"road_id", "spur", HG_AS_TEXT},
                                  {"parent_id", "leaves spur", HG_AS_TEXT},
                                  {"length_m", "length", HG_AS_DISTANCE},
                                  {"max_grade_pct", "steepest grade", HG_AS_PERCENT},
                                  {"volume_m3", "volume hauled", HG_AS_VOLUME},
                                  {"timber_credit", "timber credit", HG_AS_WHOLE},
                                  {"road_cost", "cost less timber", HG_AS_WHOLE},
                                  {0}};

static const hg_column CABLEWAYS[] = {{"cableway_id", "line", HG_AS_TEXT},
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
                                      {0}};

static const hg_column SUPPORTS[] = {{"cableway_id", "line", HG_AS_TEXT},
                                     {"distance_m", "from the spar", HG_AS_LENGTH},
                                     {"height_m", "height", HG_AS_LENGTH},
                                     {"saddle_force_kn", "greatest saddle force", HG_AS_TENSION},
                                     {"break_angle_deg", "greatest break angle", HG_AS_ANGLE},
                                     {0}};

static const hg_column FAULTS[] = {{"cableway_id", "line", HG_AS_TEXT},
                                   {"landing_id", "landing", HG_AS_TEXT},
                                   {"machine", "machine", HG_AS_TEXT},
                                   {"message", "why", HG_AS_TEXT},
                                   {0}};

/* A unit's sheet is read without the run's assumptions, and must not pass for a clearcut. */
static void add_removal(hg_page *page) {
    const char *field = hg_saved_fact(page->plan, "option.removal-field"),
               *share = hg_saved_fact(page->plan, "option.removal");
    if (!field && (!share || CPLAtof(share) >= 100)) return;
    hg_text_add(&page->out, field
                                ? "<p>The share of the volume that is cut is that in the field <b>"
                                : "<p>This is a <b>thinning of ");
    hg_markup_text(&page->out, field ? field : share);
    hg_text_add(&page->out, field ? "</b> of the units.</p>\n" : " %</b> of the volume.</p>\n");
}

static bool has_remark(const hg_saved_row *line) {
    return hg_row_is_feasible(line) && hg_record_text(line->feature, "message");
}

static void add_drawings(hg_page *page, const hg_saved_unit *unit) {
    static const hg_column REMARKS[] = {
        {"cableway_id", "line", HG_AS_TEXT}, {"message", "note", HG_AS_TEXT}, {0}};
    const hg_saved_rows *lines = &unit->rows[HG_SAVED_CABLEWAYS];
    if (!page->has_drawings) {
        hg_page_add_table(page, "Notes on the lines", lines, REMARKS, has_remark);
        hg_text_add(&page->out,
                    "<p>This report has too many lines to draw their profiles. For "
                    "those, choose fewer units with <b>harvest-gis report --where</b>.</p>\n");
        return;
    }
    for (size_t i = 0; i < lines->count; i++) {
        if (hg_row_is_infeasible(&lines->items[i])) continue;
        hg_line_view view = hg_line_view_of_saved(page->plan, unit, &lines->items[i]);
        hg_line_drawing(&page->out, &view, page->measure, false);
    }
}

static void add_cableways(hg_page *page, const hg_saved_unit *unit) {
    const hg_saved_rows *lines = &unit->rows[HG_SAVED_CABLEWAYS];
    if (!hg_page_add_table(page, "Cableways", lines, CABLEWAYS, hg_row_is_feasible)) return;
    hg_text_add(&page->out,
                "<p class=\"note\">Azimuths run from spar to tailhold; for a compass, correct the "
                "true one by the magnetic declination. Distances are horizontal, and heights above "
                "the ground; a tail height of 0 is a stump. The payload is the heaviest turn that "
                "can be brought in from the farthest point yarded.</p>\n");
    hg_page_add_table(page, "Intermediate supports", &unit->rows[HG_SAVED_SUPPORTS], SUPPORTS,
                      NULL);
    add_drawings(page, unit);
}

bool hg_page_add_unit(hg_page *page, size_t index, hg_error *error) {
    const hg_saved_unit *unit = &page->plan->units[index];
    const hg_saved_rows *rows = unit->rows;
    const char *message = hg_record_text(unit->feature, "message");
    bool failed = hg_saved_has_failed(unit), is_alone = page->plan->unit_count == 1;
    page->unit_id = unit->id;
    hg_text_format(&page->out, "<section id=\"u%zu\"%s><h2>Unit ", index + 1,
                   is_alone ? "" : " class=\"sheet\"");
    hg_markup_text(&page->out, unit->id);
    hg_text_add(&page->out, is_alone ? "</h2>\n" : "<a href=\"#top\">all units</a></h2>\n");
    if (!failed) {
        hg_page_add_headline(page, hg_record_number(unit->feature, "harvested_ha"),
                             hg_record_number(unit->feature, "area_ha"),
                             hg_record_number(unit->feature, "volume_m3"),
                             hg_record_number(unit->feature, "net_value"));
        add_removal(page);
    }
    if (failed || message) {
        hg_text_format(&page->out,
                       "<p class=\"alarm\">%s: ", failed ? "Not planned" : "Nothing is cut");
        hg_markup_text(&page->out, message);
        hg_text_add(&page->out, "</p>\n");
    }
    hg_page_add_cautions(page);
    if (!hg_map_draw(page, unit, error)) return false;
    hg_page_add_table(page, "Infeasible landings: do not build", &rows[HG_SAVED_LANDINGS], FAULTS,
                      hg_row_is_infeasible);
    hg_page_add_table(page, "Infeasible lines: do not rig", &rows[HG_SAVED_CABLEWAYS], FAULTS,
                      hg_row_is_infeasible);
    if (!failed) hg_page_add_accounts(page, unit);
    hg_page_add_warnings(page, unit, "Warnings for this unit");
    if (is_alone) hg_page_add_warnings(page, &page->plan->whole, "Assumptions and warnings");
    hg_page_add_table(page, "Landings", &rows[HG_SAVED_LANDINGS], LANDINGS, hg_row_is_feasible);
    hg_page_add_table(page, "Cutting units", &rows[HG_SAVED_CUTTING_UNITS], CUTTING_UNITS, NULL);
    hg_page_add_table(page, "New spurs", &rows[HG_SAVED_SPURS], SPURS, NULL);
    add_cableways(page, unit);
    hg_text_add(&page->out, "</section>\n");
    page->unit_id = NULL;
    return true;
}
