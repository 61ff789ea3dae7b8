#include "export/report/report.h"

#include <cpl_conv.h>

static const hg_column LANDINGS[] = {
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {"kind", N_("kind"), HG_AS_TEXT},
    {"machines", N_("machines"), HG_AS_TEXT},
    {"x", N_("east"), HG_AS_COORDINATE},
    {"y", N_("north"), HG_AS_COORDINATE},
    {"elevation_m", N_("elevation"), HG_AS_DISTANCE},
    {"slope_pct", N_("slope"), HG_AS_PERCENT},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"road_id", N_("spur"), HG_AS_TEXT},
    {"message", N_("note"), HG_AS_TEXT},
    {0},
};

static const hg_column CUTTING_UNITS[] = {
    {"sequence", N_("order in the sale"), HG_AS_WHOLE},
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {"machine", N_("machine"), HG_AS_TEXT},
    {"system", N_("system"), HG_AS_TEXT},
    {"area_ha", N_("area"), HG_AS_AREA},
    {"tether_felled_ha", N_("felled on a tether"), HG_AS_AREA},
    {"hand_felled_ha", N_("felled by hand"), HG_AS_AREA},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"ayd_m", N_("mean yarding distance"), HG_AS_DISTANCE},
    {"machine_hours", N_("hours"), HG_AS_WHOLE},
    {"machine_days", N_("days"), HG_AS_DAYS},
    {0},
};

static const hg_column LEFT[] = {
    {"area_ha", N_("area"), HG_AS_AREA},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"break_even_price", N_("pays from"), HG_AS_PRICE},
    {"message", N_("why, and what would change it"), HG_AS_TEXT},
    {0},
};

static const hg_column SPURS[] = {
    {"road_id", N_("spur"), HG_AS_TEXT},
    {"parent_id", N_("leaves spur"), HG_AS_TEXT},
    {"length_m", N_("length"), HG_AS_DISTANCE},
    {"max_grade_pct", N_("steepest grade"), HG_AS_PERCENT},
    {"volume_m3", N_("volume hauled"), HG_AS_VOLUME},
    {"timber_credit", N_("timber credit"), HG_AS_WHOLE},
    {"road_cost", N_("cost less timber"), HG_AS_WHOLE},
    {0},
};

static const hg_column QUANTITIES[] = {
    {"road_id", N_("spur"), HG_AS_TEXT},
    {"source", N_("source"), HG_AS_TEXT},
    {"cut_m3", N_("cut"), HG_AS_EARTH},
    {"fill_m3", N_("fill"), HG_AS_EARTH},
    {"max_cut_m", N_("deepest cut"), HG_AS_LENGTH},
    {"max_fill_m", N_("highest fill"), HG_AS_LENGTH},
    {"full_bench_m", N_("full bench"), HG_AS_DISTANCE},
    {"switchbacks", N_("switchbacks"), HG_AS_WHOLE},
    {"crossings", N_("stream crossings"), HG_AS_WHOLE},
    {0},
};

static const hg_column CABLEWAYS[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {"machine", N_("machine"), HG_AS_TEXT},
    {"direction", N_("logs go"), HG_AS_TEXT},
    {"azimuth_deg", N_("grid azimuth"), HG_AS_AZIMUTH},
    {HG_TRUE_AZIMUTH, N_("true azimuth"), HG_AS_AZIMUTH},
    {"span_m", N_("span"), HG_AS_LENGTH},
    {"yarding_m", N_("yards to"), HG_AS_LENGTH},
    {"tail_height_m", N_("tail height"), HG_AS_LENGTH},
    {"supports", N_("supports"), HG_AS_WHOLE},
    {"pretension_kn", N_("pre&shy;tension"), HG_AS_FORCE},
    {"payload_kg", N_("payload"), HG_AS_PAYLOAD},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {0},
};

static const hg_column INFEASIBLE_LANDINGS[] = {
    {"landing_id", N_("landing"), HG_AS_TEXT}, {"message", N_("why"), HG_AS_TEXT}, {0}};

static const hg_column INFEASIBLE_LINES[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {"machine", N_("machine"), HG_AS_TEXT},
    {"message", N_("why"), HG_AS_TEXT},
    {0},
};

static const hg_column LINE_NOTES[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT}, {"message", N_("note"), HG_AS_TEXT}, {0}};

/* A sheet is read without the run's assumptions, and must not pass for a clearcut. */
void hg_page_add_removal(hg_page *page) {
    const char *field = hg_page_fact(page, "option.removal-field"),
               *share = hg_page_fact(page, "option.removal");
    if (!field && !(share && CPLAtof(share) < 100)) return;
    hg_text_add(&page->out, "<p>");
    if (field)
        hg_page_say(page,
                    "The share of the volume that is cut is that in the field <b>%s</b> of the "
                    "units.",
                    hg_page_escape(page, field));
    else
        hg_page_say(page, "This is a <b>thinning of %s %%</b> of the volume.",
                    hg_page_escape(page, share));
    hg_text_add(&page->out, "</p>\n");
}

static void add_cableways(hg_page *page, const hg_scene *scene, const hg_plan *unit,
                          bool draws_lines) {
    if (hg_count_rows(unit, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS) == 0) return;
    hg_page_add_table(page, N_("Cableways"), unit, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS, CABLEWAYS);
    hg_page_add_paragraph(
        page, "note",
        N_("Azimuths run from spar to tailhold; for a compass, correct the "
           "true one by the magnetic declination. Distances are horizontal, and heights above "
           "the ground; a tail height of 0 is a stump. The payload is the heaviest turn that "
           "can be brought in from the farthest point yarded."));
    hg_page_add_table(page, N_("Intermediate supports"), unit, HG_LAYER_SUPPORTS, HG_FEASIBLE_ROWS,
                      hg_support_columns);
    if (!draws_lines) {
        hg_page_add_table(page, N_("Notes on the lines"), unit, HG_LAYER_CABLEWAYS,
                          HG_FEASIBLE_WITH_MESSAGE, LINE_NOTES);
        hg_page_add_paragraph(
            page, "",
            N_("This report has too many lines to show their profiles and anchors. For "
               "those, choose fewer units with <b>harvest-gis report --where</b>."));
        return;
    }
    for (size_t i = 0; i < unit->cableways.count; i++) {
        const hg_cableway_row *line = &unit->cableways.items[i];
        if (line->status == HG_ROW_INFEASIBLE) continue;
        hg_text_add(&page->out, "<div class=\"rig\">");
        hg_page_add_profile(page, unit, line);
        hg_page_add_anchors(page, &scene->rows, line);
        hg_text_add(&page->out, "</div>\n");
    }
}

/* A plan of format 1 has neither quantities nor profiles. */
static void add_spurs(hg_page *page, const hg_plan *unit, bool draws_lines) {
    hg_page_add_table(page, N_("New spurs"), unit, HG_LAYER_ROADS, HG_FEASIBLE_ROWS, SPURS);
    if (unit->road_profiles.count == 0) return;
    hg_page_add_table(page, N_("Quantities of the spurs"), unit, HG_LAYER_ROADS, HG_FEASIBLE_ROWS,
                      QUANTITIES);
    hg_page_add_paragraph(page, "note",
                          N_("Cut is measured in the bank, and fill as compacted. "
                             "Depths and heights are those of the centre line."));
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
    hg_page_add_table(page, N_("Why timber is left"), &own, HG_LAYER_UNHARVESTED, HG_FEASIBLE_ROWS,
                      LEFT);
    page->out.failed |= own.failed;
    hg_plan_free(&own);
}

/* A sale of one unit is named only if the planner named it. */
static void add_title(hg_page *page, const hg_scene *scene, bool is_alone) {
    const hg_stored_sale *sale = scene->sale;
    hg_text_format(&page->out, "<section id=\"u%u\"%s>", scene->units.items[0] + 1,
                   is_alone ? "" : " class=\"sheet\"");
    hg_text_add(&page->out, "<h2>");
    hg_page_say(page, "Unit %s", hg_page_escape(page, scene->rows.units.items->unit_id));
    if (sale->units.count > 1 || hg_page_fact(page, "option.sale-field"))
        hg_page_say(page, " <span>of sale %s</span>", hg_page_escape(page, sale->row->sale_id));
    if (hg_sale_has_sheet(sale))
        hg_text_format(&page->out, "<a href=\"#s%u\">%s</a>",
                       page->file->roles[scene->units.items[0]].sale + 1,
                       hg_tr(page->measure, "its sale"));
    else if (!is_alone)
        hg_text_format(&page->out, "<a href=\"#top\">%s</a>", hg_tr(page->measure, "all units"));
    hg_text_add(&page->out, "</h2>\n");
}

static bool add_sheet(hg_page *page, const hg_scene *scene, bool draws_lines, hg_error *error) {
    const hg_plan *unit = &page->file->units.items[scene->units.items[0]];
    const hg_unit_row *row = unit->units.items;
    bool failed = row->status == HG_UNIT_FAILED, is_alone = page->file->chosen.count == 1;
    add_title(page, scene, is_alone);
    if (!failed) {
        hg_page_add_headline(page, row);
        hg_page_add_removal(page);
    }
    if (failed || row->message) {
        hg_text_format(&page->out, "<p class=\"alarm\">%s",
                       hg_tr(page->measure, failed ? "Not planned: " : "Nothing is cut: "));
        hg_markup_sentence(&page->out, page->measure, row->message);
        hg_text_add(&page->out, "</p>\n");
    }
    hg_page_add_cautions(page);
    if (!hg_page_add_map(page, scene, error)) return false;
    hg_page_add_table(page, N_("Infeasible landings: do not build"), unit, HG_LAYER_LANDINGS,
                      HG_INFEASIBLE_ROWS, INFEASIBLE_LANDINGS);
    hg_page_add_table(page, N_("Infeasible lines: do not rig"), unit, HG_LAYER_CABLEWAYS,
                      HG_INFEASIBLE_ROWS, INFEASIBLE_LINES);
    if (!failed) hg_page_add_accounts(page, scene);
    hg_page_add_unit_shares(page, scene);
    hg_page_add_warnings(page, unit, N_("Warnings for this unit"));
    if (is_alone) hg_page_add_warnings(page, &page->file->plan, N_("Assumptions and warnings"));
    hg_page_add_table(page, N_("Landings"), unit, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS, LANDINGS);
    hg_page_add_table(page, N_("Cutting units"), unit, HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS,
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
