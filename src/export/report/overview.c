#include "export/report/report.h"
#include "plan/totals.h"

/* Of the failed units, above the table. */
enum { MOST_NAMED = 30 };

/* A column shows a field of the layer `units`, or without one counts the units' rows in a layer. */
static const struct {
    hg_column column;
    hg_layer_id layer;
} COLUMNS[] = {
    {{"area_ha", N_("area"), HG_AS_AREA}, HG_LAYER_UNITS},
    {{"harvested_ha", N_("harvested"), HG_AS_AREA}, HG_LAYER_UNITS},
    {{"volume_m3", N_("volume"), HG_AS_VOLUME}, HG_LAYER_UNITS},
    {{NULL, N_("landings"), HG_AS_WHOLE}, HG_LAYER_LANDINGS},
    {{NULL, N_("lines"), HG_AS_WHOLE}, HG_LAYER_CABLEWAYS},
    {{NULL, N_("warnings"), HG_AS_WHOLE}, HG_LAYER_WARNINGS},
    {{"net_value", N_("net value"), HG_AS_WHOLE}, HG_LAYER_UNITS},
};

static bool has_failed(const hg_plan *unit) {
    return unit->units.items->status == HG_UNIT_FAILED;
}

hg_unit_row hg_units_total(const hg_plan_file *file, hg_group units) {
    hg_unit_row total = {0};
    for (size_t i = 0; i < units.count; i++) {
        const hg_plan *unit = &file->units.items[units.items[i]];
        if (!has_failed(unit)) hg_unit_row_add(&total, unit->units.items);
    }
    return total;
}

/* NaN if all the units failed. */
static double figure_of(const hg_plan_file *file, hg_group units, size_t column) {
    const char *field = COLUMNS[column].column.field;
    double sum = 0;
    size_t planned = 0;
    for (size_t i = 0; i < units.count; i++) {
        const hg_plan *unit = &file->units.items[units.items[i]];
        if (has_failed(unit)) continue;
        planned++;
        sum += field ? hg_unit_row_number(unit->units.items, field)
                     : (double)hg_count_rows(unit, COLUMNS[column].layer, HG_FEASIBLE_ROWS);
    }
    return planned > 0 ? sum : NAN;
}

static void add_figures(hg_page *page, hg_group units) {
    for (size_t k = 0; k < HG_COUNT(COLUMNS); k++)
        hg_page_add_figure_cell(page, COLUMNS[k].column.showing, figure_of(page->file, units, k));
}

static void add_bound(hg_page *page, double bound, double gap_pct) {
    hg_page_add_figure_cell(page, HG_AS_BOUND, bound);
    hg_page_add_figure_cell(page, HG_AS_PERCENT, gap_pct);
}

/* A bound holds for a whole tract, so there is none where --where has chosen a part of one. */
static double total_bound(const hg_plan_file *file) {
    double bound = 0;
    for (size_t i = 0; i < file->sales.count; i++) {
        const hg_stored_sale *sale = &file->sales.items[i];
        if (sale->chosen < sale->units.count) return NAN;
        if (!isnan(sale->row->net_value)) bound += sale->row->bound;
    }
    return bound;
}

static void start_table(hg_page *page, const char *noun, const char *second, bool has_bounds) {
    hg_text_add(&page->out, "<table><thead><tr>");
    hg_page_add_heading_cell(page, noun, HG_AS_TEXT);
    hg_page_add_heading_cell(page, second, HG_AS_TEXT);
    for (size_t k = 0; k < HG_COUNT(COLUMNS); k++)
        hg_page_add_heading_cell(page, COLUMNS[k].column.heading, COLUMNS[k].column.showing);
    if (has_bounds) {
        hg_page_add_heading_cell(page, N_("bound"), HG_AS_BOUND);
        hg_page_add_heading_cell(page, N_("gap"), HG_AS_PERCENT);
    }
    hg_text_add(&page->out, "<tbody>");
}

static void end_table(hg_page *page, hg_group units, bool has_bounds) {
    hg_text_format(&page->out, "\n<tr class=sum><td class=t>%s<td>", hg_tr(page->measure, "total"));
    add_figures(page, units);
    if (has_bounds) add_bound(page, total_bound(page->file), NAN); /* gaps do not add up */
    hg_text_add(&page->out, "</table>\n");
}

void hg_page_add_unit_link(hg_page *page, uint32_t unit) {
    bool has_sheet = page->file->roles[unit].is_chosen;
    if (has_sheet) hg_text_format(&page->out, "<a href=\"#u%u\">", unit + 1);
    hg_page_add_text(page, "", page->file->units.items[unit].unit_id, has_sheet ? "</a>" : "");
}

static void add_unit_row(hg_page *page, uint32_t index, bool has_bounds) {
    const hg_plan *unit = &page->file->units.items[index];
    const char *status = hg_field_text(hg_field_named(HG_LAYER_UNITS, "status"), unit->units.items);
    size_t faults = hg_count_rows(unit, HG_LAYER_LANDINGS, HG_INFEASIBLE_ROWS) +
                    hg_count_rows(unit, HG_LAYER_CABLEWAYS, HG_INFEASIBLE_ROWS);
    hg_text_add(&page->out, "\n<tr><td class=w>");
    hg_page_add_unit_link(page, index);
    hg_text_format(&page->out, has_failed(unit) ? "<td class=t><em>%s</em>" : "<td class=t>%s",
                   status ? hg_tr(page->measure, status) : "");
    if (faults > 0) hg_page_say(page, ", <em>%zu infeasible</em>", faults);
    add_figures(page, (hg_group){&index, 1});
    if (has_bounds) add_bound(page, unit->units.items->bound, unit->units.items->gap_pct);
}

void hg_page_add_unit_table(hg_page *page, hg_group units, bool has_bounds) {
    start_table(page, N_("unit"), N_("status"), has_bounds);
    for (size_t i = 0; i < units.count; i++)
        add_unit_row(page, units.items[i], has_bounds);
    end_table(page, units, has_bounds);
}

static void add_sale_row(hg_page *page, size_t index) {
    const hg_stored_sale *sale = &page->file->sales.items[index];
    if (hg_sale_has_sheet(sale))
        hg_text_format(&page->out, "\n<tr><td class=w><a href=\"#s%zu\">", index + 1);
    else
        hg_text_format(&page->out, "\n<tr><td class=w><a href=\"#u%u\">", sale->units.items[0] + 1);
    hg_page_add_text(page, "", sale->row->sale_id, "</a><td class=w>");
    if (hg_sale_has_sheet(sale))
        hg_page_say(page, "%zu units", sale->units.count);
    else
        hg_page_add_unit_link(page, sale->units.items[0]);
    add_figures(page, hg_sale_units(sale));
    add_bound(page, sale->row->bound, sale->row->gap_pct);
}

static void add_sale_table(hg_page *page, hg_group units) {
    start_table(page, N_("sale"), N_("of"), true);
    for (size_t i = 0; i < page->file->sales.count; i++)
        if (page->file->sales.items[i].chosen > 0) add_sale_row(page, i);
    end_table(page, units, true);
}

static void add_failures(hg_page *page, hg_group units) {
    size_t failed = 0;
    for (size_t i = 0; i < units.count; i++) {
        if (!has_failed(&page->file->units.items[units.items[i]])) continue;
        if (++failed > MOST_NAMED) continue;
        if (failed == 1)
            hg_text_format(&page->out, "<p><em>%s</em> ",
                           hg_tr(page->measure, "Not planned, and in no total:"));
        else
            hg_text_add(&page->out, ", ");
        hg_page_add_unit_link(page, units.items[i]);
    }
    if (failed > MOST_NAMED) hg_page_say(page, " and %zu more", failed - MOST_NAMED);
    if (failed > 0) hg_text_add(&page->out, ".</p>\n");
}

/* Under a long table these would be found last. */
void hg_page_add_lead(hg_page *page, hg_group units) {
    hg_unit_row total = hg_units_total(page->file, units);
    double no_data_ha = 0;
    for (size_t i = 0; i < units.count; i++) {
        const hg_plan *unit = &page->file->units.items[units.items[i]];
        for (size_t k = 0; k < unit->unharvested.count; k++)
            if (unit->unharvested.items[k].reason == HG_NO_DATA)
                no_data_ha += unit->unharvested.items[k].area_ha;
    }
    hg_page_add_headline(page, &total);
    add_failures(page, units);
    if (no_data_ha >= 0.005)
        hg_page_say(page, "<p><b>%s</b> are left standing for want of data.</p>",
                    hg_amount_of(page->measure, HG_AS_AREA, no_data_ha).text);
}

/* How many sales the chosen units make up; 0 if they are only a part of one. */
static size_t count_whole_sales(const hg_plan_file *file) {
    size_t count = 0;
    for (size_t i = 0; i < file->sales.count; i++) {
        const hg_stored_sale *sale = &file->sales.items[i];
        if (sale->chosen == 0) continue;
        if (sale->chosen < sale->units.count) return 0;
        count++;
    }
    return count;
}

/* Sales of one unit each would only repeat the units. */
void hg_page_add_overview(hg_page *page) {
    hg_group units = {page->file->chosen.items, page->file->chosen.count};
    size_t sales = count_whole_sales(page->file);
    bool lists_sales = sales > 0 && sales < units.count;
    if (lists_sales)
        hg_page_say(page, "<h2>%zu sales of %zu units</h2>", sales, units.count);
    else
        hg_page_say(page, "<h2>%zu units</h2>", units.count);
    hg_page_add_lead(page, units);
    hg_page_add_paragraph(page, "note",
                          N_("The <a href=\"#assumed\">assumptions</a> follow the table."));
    if (lists_sales)
        add_sale_table(page, units);
    else
        hg_page_add_unit_table(page, units, true);
    hg_text_format(
        &page->out, "<p class=\"note\" id=\"assumed\">%s</p>\n",
        hg_tr(page->measure,
              "No choice among the landings and lines "
              "that were tried is worth more than the bound. The gap is how far that "
              "lies above the net value, as a share of the logging cost. Where units or sales "
              "were planned together, only the sum of their bounds holds."));
}
