/* The report's opening, its table of units, and the order of its parts. */
#include "export/report/map.h"

#include <cpl_conv.h>

/* More would make the page slow to open. */
enum { MOST_DRAWINGS = 2000 };

/* Of the failed units, above the table. */
enum { MOST_NAMED = 30 };

void hg_page_add_money(hg_page *page) {
    const char *prices = hg_saved_fact(page->plan, "prices");
    hg_markup_text(&page->out, hg_saved_fact(page->plan, "currency"));
    if (prices && hg_word_same(prices, "illustrative"))
        hg_text_add(&page->out, ", <em>at illustrative prices</em>");
}

void hg_page_add_headline(hg_page *page, double cut_ha, double area_ha, double volume_m3,
                          double net_value) {
    hg_measure measure = page->measure;
    hg_text_format(&page->out,
                   "<p class=\"lead\"><b>%s</b> of %s cut · <b>%s</b> · net value <b>%s</b> ",
                   hg_amount_of(measure, HG_AS_AREA, cut_ha).text,
                   hg_amount_of(measure, HG_AS_AREA, area_ha).text,
                   hg_amount_of(measure, HG_AS_VOLUME, volume_m3).text,
                   hg_figure_of(measure, HG_AS_WHOLE, net_value).text);
    hg_page_add_money(page);
    hg_text_add(&page->out, "</p>\n");
}

/* Release 0.1 knew no limit for the mainline, and wrote none. */
static bool has_unchecked_ropes(const hg_saved_plan *plan) {
    const hg_saved_rows *machines = &plan->whole.rows[HG_SAVED_MACHINES];
    for (size_t i = 0; i < machines->count; i++)
        if (!isnan(hg_record_number(machines->items[i].feature, "max_mainline_kn"))) return false;
    return plan->layers[HG_SAVED_CABLEWAYS].features.count > 0;
}

void hg_page_add_cautions(hg_page *page) {
    hg_text_add(&page->out,
                "<p class=\"note\">This plan is a <b>desk study</b>. Anchors, tailtrees, supports, "
                "guylines and the ground are for the engineer on site to check.</p>\n");
    if (has_unchecked_ropes(page->plan))
        hg_text_add(&page->out, "<p class=\"alarm\">This plan was made by release 0.1, whose "
                                "payloads can overload a rope. "
                                "Do not rig from it: run harvest-gis evaluate first.</p>\n");
    if (page->plan->edited_layer)
        hg_text_format(&page->out,
                       "<p class=\"alarm\">The layer %s was edited after this plan was made, and "
                       "the figures were not checked again. Do not rig from them: run harvest-gis "
                       "evaluate first.</p>\n",
                       page->plan->edited_layer);
}

void hg_page_add_warnings(hg_page *page, const hg_saved_unit *unit, const char *heading) {
    const hg_saved_rows *rows = &unit->rows[HG_SAVED_WARNINGS];
    const hg_backdrop *backdrop = page->backdrop;
    bool is_whole = unit == &page->plan->whole;
    if (rows->count == 0 && !is_whole) return;
    hg_text_format(&page->out, "<h3>%s</h3><ul>", heading);
    for (size_t i = 0; i < rows->count; i++) {
        hg_text_add(&page->out, "\n<li>");
        hg_markup_text(&page->out, hg_record_text(rows->items[i].feature, "message"));
    }
    if (is_whole && hg_saved_fact(page->plan, "option.roads") && !backdrop->roads.name)
        hg_text_add(&page->out,
                    "\n<li>The existing roads were not found, and are not on the maps.");
    if (is_whole && hg_saved_fact(page->plan, "option.streams") && !backdrop->streams.name)
        hg_text_add(&page->out, "\n<li>The streams were not found, and are not on the maps.");
    hg_text_add(&page->out, "</ul>\n");
}

static void add_opening(hg_page *page) {
    const char *name = CPLGetFilename(page->plan->path);
    const char *shard = hg_saved_fact(page->plan, "option.shard");
    hg_text_add(&page->out,
                "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                "img-src data:; style-src 'unsafe-inline'\">"
                "<meta name=\"viewport\" content=\"width=1000\"><title>Harvest plan ");
    hg_markup_text(&page->out, name);
    hg_text_add(&page->out, "</title>\n");
    hg_page_add_style(page);
    hg_text_format(&page->out, "</head><body>%s<header><h1>Harvest plan</h1><p class=\"note\">",
                   hg_map_patterns);
    hg_markup_text(&page->out, name);
    hg_text_add(&page->out, ", made with harvest-gis ");
    hg_markup_text(&page->out, hg_saved_fact(page->plan, "program_version"));
    if (shard) {
        hg_text_add(&page->out, "; only shard ");
        hg_markup_text(&page->out, shard);
        hg_text_add(&page->out, " of a district");
    }
    if (page->plan->where) {
        hg_text_add(&page->out, "; only its units where ");
        hg_markup_text(&page->out, page->plan->where);
    }
    hg_text_add(&page->out, "</p></header>\n");
}

/* A column without a field counts the unit's rows in a layer. */
static const struct {
    hg_column column;
    hg_saved_layer counted;
} UNITS[] = {
    {.column = {"area_ha", "area", HG_AS_AREA}},
    {.column = {"harvested_ha", "cut", HG_AS_AREA}},
    {.column = {"volume_m3", "volume", HG_AS_VOLUME}},
    {{NULL, "landings", HG_AS_WHOLE}, HG_SAVED_LANDINGS},
    {{NULL, "lines", HG_AS_WHOLE}, HG_SAVED_CABLEWAYS},
    {{NULL, "warnings", HG_AS_WHOLE}, HG_SAVED_WARNINGS},
    {.column = {"net_value", "net value", HG_AS_WHOLE}},
    {.column = {"bound", "bound", HG_AS_BOUND}},
    {.column = {"gap_pct", "gap", HG_AS_PERCENT}},
};

static size_t count_rows(const hg_saved_rows *rows, hg_row_filter wanted) {
    size_t count = 0;
    for (size_t i = 0; i < rows->count; i++)
        count += wanted(&rows->items[i]);
    return count;
}

static void add_unit_row(hg_page *page, size_t index, double *totals) {
    const hg_saved_unit *unit = &page->plan->units[index];
    bool failed = hg_saved_has_failed(unit);
    size_t faults = count_rows(&unit->rows[HG_SAVED_LANDINGS], hg_row_is_infeasible) +
                    count_rows(&unit->rows[HG_SAVED_CABLEWAYS], hg_row_is_infeasible);
    hg_text_format(&page->out, "\n<tr><td class=w><a href=\"#u%zu\">", index + 1);
    hg_markup_text(&page->out, unit->id);
    hg_text_add(&page->out, failed ? "</a><td class=t><em>" : "</a><td class=t>");
    hg_markup_text(&page->out, hg_record_text(unit->feature, "status"));
    hg_text_add(&page->out, failed ? "</em>" : "");
    if (faults > 0) hg_text_format(&page->out, ", <em>%zu infeasible</em>", faults);
    for (size_t k = 0; k < HG_COUNT(UNITS); k++) {
        const hg_column *column = &UNITS[k].column;
        double value = column->field
                           ? hg_record_number(unit->feature, column->field)
                           : (double)count_rows(&unit->rows[UNITS[k].counted], hg_row_is_feasible);
        hg_page_add_figure_cell(page, column->showing, failed ? NAN : value);
        totals[k] += failed ? 0 : value;
    }
}

static double total_of(const hg_saved_plan *plan, const char *field) {
    double sum = 0;
    for (size_t i = 0; i < plan->unit_count; i++)
        sum += hg_saved_has_failed(&plan->units[i])
                   ? 0
                   : hg_record_number(plan->units[i].feature, field);
    return sum;
}

static void add_unknown_ground(hg_page *page) {
    double area_ha = 0;
    for (size_t i = 0; i < page->plan->unit_count; i++) {
        const hg_saved_rows *left = &page->plan->units[i].rows[HG_SAVED_UNHARVESTED];
        for (size_t k = 0; k < left->count; k++)
            if (hg_saved_is(&left->items[k], "reason", hg_fate_names[HG_NO_DATA]))
                area_ha += hg_record_number(left->items[k].feature, "area_ha");
    }
    if (area_ha >= 0.005)
        hg_text_format(&page->out, "<p><b>%s</b> are left standing for want of data.</p>\n",
                       hg_amount_of(page->measure, HG_AS_AREA, area_ha).text);
}

/* Under a long table the totals and the failures would be found last. */
static void add_district_lead(hg_page *page) {
    const hg_saved_plan *plan = page->plan;
    size_t failed = 0;
    hg_page_add_headline(page, total_of(plan, "harvested_ha"), total_of(plan, "area_ha"),
                         total_of(plan, "volume_m3"), total_of(plan, "net_value"));
    for (size_t i = 0; i < plan->unit_count; i++) {
        if (!hg_saved_has_failed(&plan->units[i]) || ++failed > MOST_NAMED) continue;
        hg_text_format(&page->out, "%s<a href=\"#u%zu\">",
                       failed == 1 ? "<p><em>Not planned, and in no total:</em> " : ", ", i + 1);
        hg_markup_text(&page->out, plan->units[i].id);
        hg_text_add(&page->out, "</a>");
    }
    if (failed > MOST_NAMED) hg_text_format(&page->out, " and %zu more", failed - MOST_NAMED);
    hg_text_add(&page->out, failed > 0 ? ".</p>\n" : "");
    add_unknown_ground(page);
    hg_text_add(
        &page->out,
        "<p class=\"note\">The <a href=\"#assumed\">assumptions</a> follow the table.</p>\n");
}

static void add_units_table(hg_page *page) {
    double totals[HG_COUNT(UNITS)] = {[HG_COUNT(UNITS) - 1] = NAN};
    hg_text_format(&page->out, "<h2>%zu units</h2>", page->plan->unit_count);
    add_district_lead(page);
    hg_text_add(&page->out, "<table><thead><tr>");
    hg_page_add_heading_cell(page, &(hg_column){NULL, "unit", HG_AS_TEXT});
    hg_page_add_heading_cell(page, &(hg_column){NULL, "status", HG_AS_TEXT});
    for (size_t k = 0; k < HG_COUNT(UNITS); k++)
        hg_page_add_heading_cell(page, &UNITS[k].column);
    hg_text_add(&page->out, "<tbody>");
    for (size_t i = 0; i < page->plan->unit_count; i++)
        add_unit_row(page, i, totals);
    hg_text_add(&page->out, "\n<tr class=sum><td class=t>total<td>");
    for (size_t k = 0; k < HG_COUNT(UNITS); k++)
        hg_page_add_figure_cell(page, UNITS[k].column.showing, totals[k]);
    hg_text_add(&page->out,
                "</table>\n<p class=\"note\" id=\"assumed\">No choice among the landings and lines "
                "that were tried is worth more than the bound. The gap is how far that "
                "lies above the net value, as a share of the logging cost.</p>\n");
}

static void add_fleet(hg_page *page) {
    static const hg_column MACHINES[] = {{"machine", "machine", HG_AS_TEXT},
                                         {"system", "system", HG_AS_TEXT},
                                         {"reach_m", "reach", HG_AS_DISTANCE},
                                         {"lateral_reach_m", "lateral reach", HG_AS_DISTANCE},
                                         {"spar_height_m", "spar", HG_AS_LENGTH},
                                         {"max_tension_kn", "allowed tension", HG_AS_STRENGTH},
                                         {"max_load_kg", "allowed load", HG_AS_PAYLOAD},
                                         {"carriage_kg", "carriage", HG_AS_PAYLOAD},
                                         {0}};
    hg_page_add_table(page, "The machines that were planned with",
                      &page->plan->whole.rows[HG_SAVED_MACHINES], MACHINES, NULL);
}

static bool flush(hg_page *page, hg_draft *draft, hg_error *error) {
    bool ok = hg_draft_write(draft, &page->out, error);
    hg_text_clear(&page->out);
    return ok;
}

bool hg_page_write(hg_page *page, hg_draft *draft, double share, hg_error *error) {
    size_t count = page->plan->unit_count, lines = 0;
    for (size_t i = 0; i < count; i++)
        lines += page->plan->units[i].rows[HG_SAVED_CABLEWAYS].count;
    page->has_drawings = count == 1 || lines <= MOST_DRAWINGS;
    add_opening(page);
    if (count > 1) {
        add_units_table(page);
        hg_page_add_cautions(page);
        hg_page_add_warnings(page, &page->plan->whole, "Assumptions and warnings for all units");
        add_fleet(page);
    }
    bool ok = true;
    for (size_t i = 0; ok && i < count; i++)
        ok = hg_page_add_unit(page, i, error) && flush(page, draft, error) &&
             hg_monitor_advance(page->monitor, share / (double)count, error);
    if (count == 1) add_fleet(page);
    hg_text_add(&page->out, "</body></html>\n");
    ok = ok && flush(page, draft, error);
    hg_text_free(&page->out);
    return ok;
}
