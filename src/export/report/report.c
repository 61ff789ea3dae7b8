#include "export/report/report.h"

/* More would make the page slow to open. */
enum { MOST_DRAWINGS = 2000 };

static void add_fleet(hg_page *page) {
    static const hg_column MACHINES[] = {
        {"machine", N_("machine"), HG_AS_TEXT},
        {"system", N_("system"), HG_AS_TEXT},
        {"kind", N_("kind"), HG_AS_TEXT},
        {"reach_m", N_("reach"), HG_AS_DISTANCE},
        {"lateral_reach_m", N_("lateral reach"), HG_AS_DISTANCE},
        {"spar_height_m", N_("spar"), HG_AS_LENGTH},
        {"max_tension_kn", N_("allowed tension"), HG_AS_STRENGTH},
        {"max_load_kg", N_("allowed load"), HG_AS_PAYLOAD},
        {"carriage_kg", N_("carriage"), HG_AS_PAYLOAD},
        {0},
    };
    hg_page_add_table(page, N_("The machines that were planned with"), &page->file->plan,
                      HG_LAYER_MACHINES, HG_FEASIBLE_ROWS, MACHINES);
}

static bool draws_lines(const hg_plan_file *file) {
    size_t lines = 0;
    for (size_t i = 0; i < file->chosen.count; i++)
        lines += file->units.items[file->chosen.items[i]].cableways.count;
    return file->chosen.count == 1 || lines <= MOST_DRAWINGS;
}

/* The report is about just this sale, whose sheet then takes the place of the overview. */
static bool is_all(const hg_plan_file *file, const hg_stored_sale *sale) {
    return hg_sale_has_sheet(sale) && sale->chosen == file->chosen.count;
}

static bool add_front(hg_page *page, hg_error *error) {
    const hg_plan_file *file = page->file;
    uint32_t sale = file->roles[file->chosen.items[0]].sale;
    if (is_all(file, &file->sales.items[sale])) {
        if (!hg_page_add_sale(page, sale, true, error)) return false;
    } else {
        hg_page_add_overview(page);
        hg_page_add_cautions(page);
    }
    hg_page_add_warnings(page, &file->plan, N_("Assumptions and warnings for all units"));
    add_fleet(page);
    return true;
}

/* `share` is of the progress, for each unit. */
static bool write_sale(hg_page *page, size_t index, bool has_drawings, hg_pending_file *draft,
                       double share, hg_error *error) {
    const hg_stored_sale *sale = &page->file->sales.items[index];
    if (hg_sale_has_sheet(sale) && !is_all(page->file, sale))
        if (!hg_page_add_sale(page, index, false, error)) return false;
    for (size_t i = 0; i < sale->units.count; i++) {
        if (!page->file->roles[sale->units.items[i]].is_chosen) continue;
        if (!hg_page_add_unit(page, sale->units.items[i], has_drawings, error)) return false;
        if (!hg_page_flush(page, draft, error)) return false;
        if (!hg_monitor_advance(page->monitor, share, error)) return false;
    }
    return true;
}

static bool write_page(hg_page *page, hg_pending_file *draft, double share, hg_error *error) {
    size_t count = page->file->chosen.count;
    bool has_drawings = draws_lines(page->file);
    hg_text_format(&page->out, "<header><h1>%s</h1>", hg_tr(page->measure, "Harvest plan"));
    hg_page_add_source(page);
    hg_text_add(&page->out, "</header>\n");
    if (count > 1 && !add_front(page, error)) return false;
    for (size_t i = 0; i < page->file->sales.count; i++)
        if (!write_sale(page, i, has_drawings, draft, share / (double)count, error)) return false;
    if (count == 1) add_fleet(page);
    return true;
}

bool hg_report_write(hg_page *page, hg_pending_file *draft, double share, hg_error *error) {
    hg_page_open(page, N_("Harvest plan"));
    return hg_page_close(page, draft, write_page(page, draft, share, error), error);
}
