/* Tables of a plan's rows. */
#include "export/report/page.h"

#include <string.h>

enum { MAX_COLUMNS = 16, LONG_TEXT = 24 };

bool hg_row_is_infeasible(const hg_saved_row *row) {
    return hg_saved_is(row, "status", "infeasible");
}

bool hg_row_is_feasible(const hg_saved_row *row) {
    return !hg_row_is_infeasible(row);
}

static double number_of(const hg_saved_row *row, const hg_column *column) {
    return strcmp(column->field, HG_TRUE_AZIMUTH) == 0
               ? row->true_azimuth_deg
               : hg_record_number(row->feature, column->field);
}

void hg_page_add_heading_cell(hg_page *page, const hg_column *column) {
    hg_text_format(&page->out, "<th%s>%s<small>%s</small>",
                   column->showing == HG_AS_TEXT ? " class=t" : "", column->heading,
                   hg_figure_unit(page->measure, column->showing).label);
}

void hg_page_add_figure_cell(hg_page *page, hg_showing showing, double metric) {
    hg_text_add(&page->out, "<td>");
    hg_text_add(&page->out, hg_figure_of(page->measure, showing, metric).text);
}

static void add_cell(hg_page *page, const hg_saved_row *row, const hg_column *column) {
    if (column->showing != HG_AS_TEXT) {
        hg_page_add_figure_cell(page, column->showing, number_of(row, column));
        return;
    }
    const char *text = hg_record_text(row->feature, column->field);
    hg_text_add(&page->out, text && strlen(text) > LONG_TEXT ? "<td class=w>" : "<td class=t>");
    hg_markup_text(&page->out, text);
}

/* The heading is repeated on each page that the table runs on to. It names the unit, since every
 * unit has a landing L1. */
static void begin_table(hg_page *page, const char *heading, bool is_bad, const bool *is_used) {
    int width = 0;
    for (size_t k = 0; k < MAX_COLUMNS; k++)
        width += is_used[k];
    hg_text_format(&page->out, "<table><thead><tr><th class=h colspan=%d><h3%s>%s", width,
                   is_bad ? " class=bad" : "", heading);
    if (page->unit_id) {
        hg_text_add(&page->out, " <span>unit ");
        hg_markup_text(&page->out, page->unit_id);
        hg_text_add(&page->out, "</span>");
    }
    hg_text_add(&page->out, "</h3><tr>");
}

bool hg_page_add_table(hg_page *page, const char *heading, const hg_saved_rows *rows,
                       const hg_column *columns, hg_row_filter wanted) {
    bool is_used[MAX_COLUMNS] = {0}, has_rows = false;
    for (size_t i = 0; i < rows->count; i++)
        for (size_t k = 0; (!wanted || wanted(&rows->items[i])) && columns[k].field; k++) {
            has_rows = true;
            is_used[k] |= hg_record_text(rows->items[i].feature, columns[k].field) ||
                          !isnan(number_of(&rows->items[i], &columns[k]));
        }
    if (!has_rows) return false;
    begin_table(page, heading, wanted == hg_row_is_infeasible, is_used);
    for (size_t k = 0; columns[k].field; k++)
        if (is_used[k]) hg_page_add_heading_cell(page, &columns[k]);
    hg_text_add(&page->out, "<tbody>");
    for (size_t i = 0; i < rows->count; i++) {
        if (wanted && !wanted(&rows->items[i])) continue;
        hg_text_add(&page->out, "\n<tr>");
        for (size_t k = 0; columns[k].field; k++)
            if (is_used[k]) add_cell(page, &rows->items[i], &columns[k]);
    }
    hg_text_add(&page->out, "</table>\n");
    return true;
}
