#include "export/report/report.h"

#include <cpl_conv.h>

/* More would make the page slow to open. */
enum { MOST_DRAWINGS = 2000 };

/* The page is as wide on the screen as between the margins of A4 or Letter paper. */
static const char STYLE[] =
    "@page{margin:13mm 14mm 15mm;"
    "@bottom-left{content:'Harvest plan: a desk study, to be checked on site';"
    "font:7pt Helvetica,Arial,sans-serif;color:#555}"
    "@bottom-right{content:counter(page) ' / ' counter(pages);"
    "font:7pt Helvetica,Arial,sans-serif;color:#555}}"
    "body{font:9pt/1.35 Helvetica,Arial,sans-serif;color:#222;background:#fff;max-width:180mm;"
    "margin:0 auto;print-color-adjust:exact;-webkit-print-color-adjust:exact}"
    "h1,h2,h3{color:#24492d;break-after:avoid;overflow-wrap:anywhere}"
    "h1{font-size:18pt;margin:0}h3{font-size:10.5pt;margin:4mm 0 1mm}h3.bad{color:#c00}"
    "h2{font-size:15pt;margin:0 0 1.5mm;border-bottom:2px solid #24492d}"
    "h2 span{font-size:10.5pt;font-weight:400}"
    "h2 a{float:right;font-size:9pt;font-weight:400;line-height:20pt}a{color:#15568f}"
    "header{margin-bottom:3mm}p,ul{margin:1.2mm 0;overflow-wrap:anywhere}ul{padding-left:5mm}"
    ".lead{font-size:10.5pt}.note,figcaption,.legend{font-size:7.5pt;color:#555}"
    ".alarm{border:1.5px solid #c00;color:#900;padding:1.5mm 2mm;font-weight:700}"
    "em{font-style:normal;font-weight:700;color:#a34700}"
    "table{border-collapse:collapse;width:100%;font-size:8pt;font-variant-numeric:tabular-nums}"
    "th,td{text-align:right;padding:.45mm 1.1mm;vertical-align:top}"
    "th{vertical-align:bottom;background:#e8eee6;border-bottom:1px solid #24492d}"
    "th.h{background:#fff;border:0;padding:0;text-align:left}"
    "h3 span{float:right;font-size:8pt;font-weight:400;color:#555}"
    "small{display:block;font-weight:400;font-size:inherit}small:empty:after{content:'\\a0'}"
    "td{border-bottom:1px solid #ddd;white-space:nowrap}.t,.w{text-align:left}"
    "td+.t,td+.w,th+.t{padding-left:2.5mm}"
    "td.w{white-space:normal;overflow-wrap:anywhere}.sum{font-weight:700}"
    "tr,figure,.pair,.rig{break-inside:avoid}"
    ".pair{display:flex;gap:7mm}.pair>div{flex:4}.pair>div+div{flex:5}"
    "figure{margin:2mm 0 0}figure>svg,svg.line{display:block;width:100%}"
    "svg.line{margin-top:2mm;border-top:1px solid #999}"
    ".legend{margin:1.5mm 0 .5mm;color:#222}.legend span{display:inline-block;margin-right:3.5mm}"
    ".legend svg.map{width:6mm;vertical-align:middle;margin-right:1mm;outline:0}"
    "@media screen{body{padding:8mm 4mm;zoom:1.35}thead{position:sticky;top:0}"
    ".sheet{margin-top:12mm;content-visibility:auto;contain-intrinsic-size:auto 900mm;"
    "padding:0 1px}}"
    "@media print{.sheet{break-before:page}h2 a{display:none}a{color:inherit;"
    "text-decoration:none}}";

static void add_opening(hg_page *page) {
    const char *name = CPLGetFilename(page->file->path);
    const char *shard = hg_page_fact(page, "option.shard");
    hg_page_add_text(page,
                     "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">"
                     "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                     "img-src data:; style-src 'unsafe-inline'\">"
                     "<meta name=\"viewport\" content=\"width=1000\"><title>Harvest plan ",
                     name, "</title>\n");
    hg_text_format(&page->out, "<style>%s\n%s\n%s</style>\n</head><body>%s", STYLE, hg_map_style,
                   hg_line_drawing_style, hg_map_patterns);
    hg_page_add_text(page, "<header><h1>Harvest plan</h1><p class=\"note\">", name,
                     ", made with harvest-gis ");
    hg_markup_text(&page->out, hg_page_fact(page, "program_version"));
    if (shard) hg_page_add_text(page, "; only shard ", shard, " of a district");
    if (page->where) hg_page_add_text(page, "; only its units where ", page->where, "");
    hg_text_add(&page->out, "</p></header>\n");
}

static void add_fleet(hg_page *page) {
    static const hg_column MACHINES[] = {
        {"machine", "machine", HG_AS_TEXT},
        {"system", "system", HG_AS_TEXT},
        {"kind", "kind", HG_AS_TEXT},
        {"reach_m", "reach", HG_AS_DISTANCE},
        {"lateral_reach_m", "lateral reach", HG_AS_DISTANCE},
        {"spar_height_m", "spar", HG_AS_LENGTH},
        {"max_tension_kn", "allowed tension", HG_AS_STRENGTH},
        {"max_load_kg", "allowed load", HG_AS_PAYLOAD},
        {"carriage_kg", "carriage", HG_AS_PAYLOAD},
        {0},
    };
    hg_page_add_table(page, "The machines that were planned with", &page->file->plan,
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
    hg_page_add_warnings(page, &file->plan, "Assumptions and warnings for all units");
    add_fleet(page);
    return true;
}

/* `share` is of the progress, for each unit. */
static bool write_sale(hg_page *page, size_t index, bool has_drawings, hg_draft *draft,
                       double share, hg_error *error) {
    const hg_stored_sale *sale = &page->file->sales.items[index];
    if (hg_sale_has_sheet(sale) && !is_all(page->file, sale))
        if (!hg_page_add_sale(page, index, false, error)) return false;
    for (size_t i = 0; i < sale->units.count; i++) {
        if (!page->file->roles[sale->units.items[i]].is_chosen) continue;
        if (!hg_page_add_unit(page, sale->units.items[i], has_drawings, error)) return false;
        if (!hg_draft_write(draft, &page->out, error)) return false;
        hg_text_clear(&page->out);
        if (!hg_monitor_advance(page->monitor, share, error)) return false;
    }
    return true;
}

static bool write_page(hg_page *page, hg_draft *draft, double share, hg_error *error) {
    size_t count = page->file->chosen.count;
    bool has_drawings = draws_lines(page->file);
    add_opening(page);
    if (count > 1 && !add_front(page, error)) return false;
    for (size_t i = 0; i < page->file->sales.count; i++)
        if (!write_sale(page, i, has_drawings, draft, share / (double)count, error)) return false;
    if (count == 1) add_fleet(page);
    hg_text_add(&page->out, "</body></html>\n");
    return hg_draft_write(draft, &page->out, error);
}

bool hg_report_write(hg_page *page, hg_draft *draft, double share, hg_error *error) {
    page->compass = hg_compass_open(&page->file->frame);
    bool is_written = write_page(page, draft, share, error);
    hg_compass_free(&page->compass);
    hg_text_free(&page->out);
    return is_written;
}
