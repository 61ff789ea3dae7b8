/* The sheet of a sale of several units, which comes before theirs. */
#include "export/report/report.h"

bool hg_sale_has_sheet(const hg_stored_sale *sale) {
    return sale->units.count > 1 && sale->chosen == sale->units.count;
}

static int by_sequence(const void *first, const void *second) {
    return HG_ORDER(((const hg_cutting_unit_row *)first)->sequence,
                    ((const hg_cutting_unit_row *)second)->sequence);
}

static void add_order_of_work(hg_page *page, const hg_plan *rows) {
    static const hg_column COLUMNS[] = {
        {"sequence", N_("order"), HG_AS_WHOLE},    {"machine", N_("machine"), HG_AS_TEXT},
        {"landing_id", N_("landing"), HG_AS_TEXT}, {"unit_id", N_("unit"), HG_AS_TEXT},
        {"area_ha", N_("area"), HG_AS_AREA},       {"volume_m3", N_("volume"), HG_AS_VOLUME},
        {"machine_days", N_("days"), HG_AS_DAYS},  {0}};
    hg_plan own = {0};
    for (size_t i = 0; i < rows->cutting_units.count; i++)
        if (!isnan(rows->cutting_units.items[i].sequence))
            hg_plan_borrow(&own, HG_LAYER_CUTTING_UNITS, &rows->cutting_units.items[i]);
    hg_sort(own.cutting_units.items, own.cutting_units.count, sizeof(hg_cutting_unit_row),
            by_sequence);
    hg_page_add_table(page, N_("Order of work"), &own, HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS,
                      COLUMNS);
    page->out.failed |= own.failed;
    hg_plan_free(&own);
}

static bool add_parts(hg_page *page, const hg_scene *scene, hg_error *error) {
    bool has_failed = isnan(scene->sale->row->net_value);
    if (has_failed)
        hg_page_add_paragraph(page, "alarm", N_("None of its units was planned."));
    else
        hg_page_add_lead(page, scene->units);
    hg_page_add_cautions(page);
    if (!hg_page_add_map(page, scene, error)) return false;
    hg_page_add_sale_roads(page, scene);
    if (!has_failed) hg_page_add_accounts(page, scene);
    hg_page_say(page, "<h3>Its %zu units</h3>", scene->units.count);
    hg_page_add_unit_table(page, scene->units, false);
    add_order_of_work(page, &scene->rows);
    return true;
}

bool hg_page_add_sale(hg_page *page, size_t index, bool is_first, hg_error *error) {
    const hg_stored_sale *sale = &page->file->sales.items[index];
    hg_text_format(&page->out, "<section id=\"s%zu\"%s>", index + 1,
                   is_first ? "" : " class=\"sheet\"");
    hg_text_add(&page->out, "<h2>");
    hg_page_say(page, "Sale %s", hg_page_escape(page, sale->row->sale_id));
    if (!is_first)
        hg_text_format(&page->out, "<a href=\"#top\">%s</a>", hg_tr(page->measure, "all sales"));
    hg_text_add(&page->out, "</h2>\n");
    hg_scene scene;
    bool is_added = hg_scene_make(&scene, page->file, hg_sale_units(sale), error);
    if (is_added) is_added = add_parts(page, &scene, error);
    hg_scene_free(&scene);
    hg_text_add(&page->out, "</section>\n");
    return is_added;
}
