/* What every page starts and ends with. */
#include "export/report/report.h"

#include <cpl_conv.h>

/* The page is as wide on the screen as between the margins of A4 or Letter paper. */
static const char STYLE[] =
    "@page{margin:13mm 14mm 15mm;"
    "@bottom-left{font:7pt Helvetica,Arial,sans-serif;color:#555}"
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
    ".facts{display:flex;flex-wrap:wrap;gap:1.5mm;margin:2mm 0}"
    ".facts div{flex:1 0 20%;border:1px solid #24492d;padding:1mm 2mm}"
    ".facts b{display:block;font-size:15pt;white-space:nowrap}"
    ".list{display:flex;gap:3mm;align-items:flex-start}"
    ".list table{font-size:7pt;line-height:1.15}.list th,.list td{padding:.1mm .7mm}"
    "@media screen{body{padding:8mm 4mm;zoom:1.35}thead{position:sticky;top:0}"
    ".sheet{margin-top:12mm;content-visibility:auto;contain-intrinsic-size:auto 900mm;"
    "padding:0 1px}}"
    "@media print{.sheet{break-before:page}h2 a{display:none}a{color:inherit;"
    "text-decoration:none}}";

void hg_page_open(hg_page *page, const char *title) {
    const hg_wording *wording = page->measure.wording;
    page->compass = hg_compass_open(&page->file->frame);
    hg_text_format(&page->out,
                   "<!DOCTYPE html>\n<html lang=\"%s\"><head><meta charset=\"utf-8\">"
                   "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; "
                   "img-src data:; style-src 'unsafe-inline'\">"
                   "<meta name=\"viewport\" content=\"width=1000\"><title>%s %s</title>\n",
                   wording && wording->language ? wording->language : "en",
                   hg_tr(page->measure, title),
                   hg_page_escape(page, CPLGetFilename(page->file->path)));
    hg_text_format(&page->out,
                   "<style>%s@page{@bottom-left{content:\"%s\"}}\n%s\n%s</style>\n</head><body>%s",
                   STYLE, hg_tr(page->measure, "Harvest plan: a desk study, to be checked on site"),
                   hg_map_style, hg_line_drawing_style, hg_map_patterns);
}

void hg_page_add_source(hg_page *page) {
    const char *shard = hg_page_fact(page, "option.shard");
    hg_text_add(&page->out, "<p class=\"note\">");
    hg_page_say(page, "%s, made with harvest-gis %s",
                hg_page_escape(page, CPLGetFilename(page->file->path)),
                hg_page_escape(page, hg_page_fact(page, "program_version")));
    if (shard) hg_page_say(page, "; only shard %s of a district", hg_page_escape(page, shard));
    if (page->where)
        hg_page_say(page, "; only its units where %s", hg_page_escape(page, page->where));
    hg_text_add(&page->out, "</p>");
}

bool hg_page_flush(hg_page *page, hg_pending_file *draft, hg_error *error) {
    if (!hg_pending_file_write(draft, &page->out, error)) return false;
    hg_text_clear(&page->out);
    hg_pool_free(&page->pool);
    page->pool = (hg_pool){0};
    return true;
}

bool hg_page_close(hg_page *page, hg_pending_file *draft, bool is_whole, hg_error *error) {
    hg_text_add(&page->out, "</body></html>\n");
    bool is_written = is_whole && hg_page_flush(page, draft, error);
    hg_compass_free(&page->compass);
    hg_text_free(&page->out);
    hg_pool_free(&page->pool);
    return is_written;
}
