#include "export/report/report.h"
#include "plan/totals.h"

/* Of the failed units, above the table. */
enum { MOST_NAMED = 30 };

/* A column shows a field of the layer `units`, or without one counts the unit's rows in a layer. */
static const struct {
    hg_column column;
    hg_layer_id layer;
} COLUMNS[] = {
    {{"area_ha", "area", HG_AS_AREA}, HG_LAYER_UNITS},
    {{"harvested_ha", "cut", HG_AS_AREA}, HG_LAYER_UNITS},
    {{"volume_m3", "volume", HG_AS_VOLUME}, HG_LAYER_UNITS},
    {{NULL, "landings", HG_AS_WHOLE}, HG_LAYER_LANDINGS},
    {{NULL, "lines", HG_AS_WHOLE}, HG_LAYER_CABLEWAYS},
    {{NULL, "warnings", HG_AS_WHOLE}, HG_LAYER_WARNINGS},
    {{"net_value", "net value", HG_AS_WHOLE}, HG_LAYER_UNITS},
    {{"bound", "bound", HG_AS_BOUND}, HG_LAYER_UNITS},
    {{"gap_pct", "gap", HG_AS_PERCENT}, HG_LAYER_UNITS},
};

static bool has_failed(const hg_plan *unit) {
    return unit->units.items->status == HG_UNIT_FAILED;
}

static double figure_of(const hg_plan *unit, size_t column) {
    const char *field = COLUMNS[column].column.field;
    if (has_failed(unit)) return NAN;
    if (field) return hg_unit_row_number(unit->units.items, field);
    return (double)hg_count_rows(unit, COLUMNS[column].layer, HG_FEASIBLE_ROWS);
}

static void add_link(hg_page *page, size_t index) {
    hg_text_format(&page->out, "<a href=\"#u%zu\">", index + 1);
    hg_page_add_text(page, "", page->file->units.items[index].unit_id, "</a>");
}

static void add_unit_row(hg_page *page, size_t index, double *totals) {
    const hg_plan *unit = &page->file->units.items[index];
    const char *status = hg_field_text(hg_field_named(HG_LAYER_UNITS, "status"), unit->units.items);
    size_t faults = hg_count_rows(unit, HG_LAYER_LANDINGS, HG_INFEASIBLE_ROWS) +
                    hg_count_rows(unit, HG_LAYER_CABLEWAYS, HG_INFEASIBLE_ROWS);
    hg_text_add(&page->out, "\n<tr><td class=w>");
    add_link(page, index);
    hg_text_format(&page->out, has_failed(unit) ? "<td class=t><em>%s</em>" : "<td class=t>%s",
                   status ? status : "");
    if (faults > 0) hg_text_format(&page->out, ", <em>%zu infeasible</em>", faults);
    for (size_t k = 0; k < HG_COUNT(COLUMNS); k++) {
        hg_page_add_figure_cell(page, COLUMNS[k].column.showing, figure_of(unit, k));
        if (!has_failed(unit)) totals[k] += figure_of(unit, k);
    }
}

static void add_failures(hg_page *page) {
    size_t failed = 0;
    for (size_t i = 0; i < page->file->units.count; i++) {
        if (!has_failed(&page->file->units.items[i])) continue;
        if (++failed > MOST_NAMED) continue;
        hg_text_add(&page->out, failed == 1 ? "<p><em>Not planned, and in no total:</em> " : ", ");
        add_link(page, i);
    }
    if (failed > MOST_NAMED) hg_text_format(&page->out, " and %zu more", failed - MOST_NAMED);
    if (failed > 0) hg_text_add(&page->out, ".</p>\n");
}

/* Under a long table these would be found last. */
static void add_lead(hg_page *page) {
    hg_unit_row total = {0};
    double no_data_ha = 0;
    for (size_t i = 0; i < page->file->units.count; i++) {
        const hg_plan *unit = &page->file->units.items[i];
        if (!has_failed(unit)) hg_unit_row_add(&total, unit->units.items);
        for (size_t k = 0; k < unit->unharvested.count; k++)
            if (unit->unharvested.items[k].reason == HG_NO_DATA)
                no_data_ha += unit->unharvested.items[k].area_ha;
    }
    hg_page_add_headline(page, &total);
    add_failures(page);
    if (no_data_ha >= 0.005)
        hg_text_format(&page->out, "<p><b>%s</b> are left standing for want of data.</p>\n",
                       hg_amount_of(page->measure, HG_AS_AREA, no_data_ha).text);
}

void hg_page_add_overview(hg_page *page) {
    hg_text_format(&page->out, "<h2>%zu units</h2>", page->file->units.count);
    add_lead(page);
    hg_text_add(&page->out,
                "<p class=\"note\">The <a href=\"#assumed\">assumptions</a> follow the table.</p>\n"
                "<table><thead><tr>");
    hg_page_add_heading_cell(page, "unit", HG_AS_TEXT);
    hg_page_add_heading_cell(page, "status", HG_AS_TEXT);
    for (size_t k = 0; k < HG_COUNT(COLUMNS); k++)
        hg_page_add_heading_cell(page, COLUMNS[k].column.heading, COLUMNS[k].column.showing);
    hg_text_add(&page->out, "<tbody>");
    double totals[HG_COUNT(COLUMNS)] = {[HG_COUNT(COLUMNS) - 1] = NAN}; /* gaps do not add up */
    for (size_t i = 0; i < page->file->units.count; i++)
        add_unit_row(page, i, totals);
    hg_text_add(&page->out, "\n<tr class=sum><td class=t>total<td>");
    for (size_t k = 0; k < HG_COUNT(COLUMNS); k++)
        hg_page_add_figure_cell(page, COLUMNS[k].column.showing, totals[k]);
    hg_text_add(&page->out,
                "</table>\n<p class=\"note\" id=\"assumed\">No choice among the landings and lines "
                "that were tried is worth more than the bound. The gap is how far that "
                "lies above the net value, as a share of the logging cost.</p>\n");
}
