#include "export/report/report.h"

#include <string.h>

enum { MAX_COLUMNS = 16, LONG_TEXT = 24 };

bool hg_row_is_chosen(hg_layer_id layer, const void *row, hg_row_choice choice) {
    const hg_cableway_row *line = layer == HG_LAYER_CABLEWAYS ? row : NULL;
    if (hg_row_is_infeasible(layer, row)) return choice == HG_INFEASIBLE_ROWS;
    if (choice == HG_FEASIBLE_WITH_MESSAGE) return line && line->message;
    return choice == HG_FEASIBLE_ROWS;
}

size_t hg_count_rows(const hg_plan *plan, hg_layer_id layer, hg_row_choice choice) {
    size_t count = 0;
    for (size_t i = 0; i < plan->layers[layer].count; i++)
        count += hg_row_is_chosen(layer, hg_plan_row(plan, layer, i), choice);
    return count;
}

static const char *text_in(hg_layer_id layer, const void *row, const hg_column *column) {
    return hg_field_text(hg_field_named(layer, column->field), row);
}

static double number_in(const hg_page *page, hg_layer_id layer, const void *row,
                        const hg_column *column) {
    if (strcmp(column->field, HG_TRUE_AZIMUTH) == 0) return hg_cableway_true_azimuth_deg(page, row);
    return hg_field_number(hg_field_named(layer, column->field), row);
}

void hg_page_add_heading_cell(hg_page *page, const char *heading, hg_showing showing) {
    hg_text_format(&page->out, "<th%s>%s<small>%s</small>", showing == HG_AS_TEXT ? " class=t" : "",
                   hg_tr(page->measure, heading), hg_figure_unit(page->measure, showing).label);
}

void hg_page_add_figure_cell(hg_page *page, hg_showing showing, double metric) {
    hg_text_format(&page->out, "<td>%s", hg_figure_of(page->measure, showing, metric).text);
}

void hg_field_show(hg_text *out, hg_measure measure, const hg_field_spec *field, const void *row) {
    const char *text = hg_field_text(field, row);
    bool is_word =
        field->words || strcmp(field->name, "system") == 0 || strcmp(field->name, "kind") == 0;
    if (strcmp(field->name, "message") == 0)
        hg_reword(out, measure, text);
    else if (text)
        hg_text_add(out, is_word ? hg_tr(measure, text) : text);
}

static void add_text_cell(hg_page *page, const hg_field_spec *field, const void *row) {
    hg_text text = {0};
    hg_field_show(&text, page->measure, field, row);
    hg_page_add_text(page, text.count > LONG_TEXT ? "<td class=w>" : "<td class=t>",
                     hg_text_get(&text), "");
    page->out.failed |= text.failed;
    hg_text_free(&text);
}

static bool has_values(const hg_page *page, const hg_plan *plan, hg_layer_id layer,
                       hg_row_choice choice, const hg_column *column) {
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        const void *row = hg_plan_row(plan, layer, i);
        if (!hg_row_is_chosen(layer, row, choice)) continue;
        if (column->showing == HG_AS_TEXT ? text_in(layer, row, column) != NULL
                                          : !isnan(number_in(page, layer, row, column)))
            return true;
    }
    return false;
}

/* The heading is repeated on each page that the table runs on to. */
void hg_page_start_table(hg_page *page, const char *heading, size_t width, const char *noun,
                         const char *id, bool is_bad) {
    hg_text_format(&page->out, "<table><thead><tr><th class=h colspan=%zu><h3%s>%s", width,
                   is_bad ? " class=bad" : "", hg_tr(page->measure, heading));
    if (id) {
        hg_text_format(&page->out, " <span>%s ", hg_tr(page->measure, noun));
        hg_page_add_text(page, "", id, "</span>");
    }
    hg_text_add(&page->out, "</h3><tr>");
}

void hg_page_add_table(hg_page *page, const char *heading, const hg_plan *plan, hg_layer_id layer,
                       hg_row_choice choice, const hg_column *columns) {
    if (hg_count_rows(plan, layer, choice) == 0) return;
    const hg_column *shown[MAX_COLUMNS];
    size_t width = 0;
    for (const hg_column *column = columns; column->field; column++)
        if (has_values(page, plan, layer, choice, column)) shown[width++] = column;
    hg_page_start_table(page, heading, width, N_("unit"), plan->unit_id,
                        choice == HG_INFEASIBLE_ROWS);
    for (size_t k = 0; k < width; k++)
        hg_page_add_heading_cell(page, shown[k]->heading, shown[k]->showing);
    hg_text_add(&page->out, "<tbody>");
    for (size_t i = 0; i < plan->layers[layer].count; i++) {
        const void *row = hg_plan_row(plan, layer, i);
        if (!hg_row_is_chosen(layer, row, choice)) continue;
        hg_text_add(&page->out, "\n<tr>");
        for (size_t k = 0; k < width; k++)
            if (shown[k]->showing == HG_AS_TEXT)
                add_text_cell(page, hg_field_named(layer, shown[k]->field), row);
            else
                hg_page_add_figure_cell(page, shown[k]->showing,
                                        number_in(page, layer, row, shown[k]));
    }
    hg_text_add(&page->out, "</table>\n");
}
