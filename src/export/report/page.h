/* A report while it is written, and the passages that several of its parts have. */
#ifndef HG_EXPORT_REPORT_PAGE_H
#define HG_EXPORT_REPORT_PAGE_H

#include "base/monitor.h"
#include "export/report/backdrop.h"
#include "export/report/markup.h"
#include "gis/compass.h"

/* What a report is made from. */
typedef struct {
    const hg_plan_file *file; /* from hg_plan_read_units */
    const char *where;        /* that chose its units, or NULL */
    const hg_backdrop *backdrop;
    hg_measure measure;
    hg_monitor *monitor;
} hg_report;

typedef struct {
    const hg_plan_file *file;
    const hg_backdrop *backdrop;
    hg_measure measure;
    hg_monitor *monitor;
    hg_compass compass;
    hg_text out; /* what is not yet in the file */
} hg_page;

/* A value of the plan's table `run`, or NULL. */
static inline const char *hg_page_fact(const hg_page *page, const char *key) {
    return hg_plan_fact(&page->file->plan, key);
}

/* The area, volume and value of a unit or of all. */
void hg_page_add_headline(hg_page *page, const hg_unit_row *unit);

/* The currency, and whether its prices are illustrative. */
void hg_page_add_money(hg_page *page);
void hg_page_add_cautions(hg_page *page);

/* Those of one unit, or of the rows about the whole run. */
void hg_page_add_warnings(hg_page *page, const hg_plan *plan, const char *heading);

/* From spar to tailhold in the working plane; NaN for a line without a shape. */
hg_edge hg_cableway_ends(const hg_cableway_row *line);
double hg_cableway_true_azimuth_deg(const hg_page *page, const hg_cableway_row *line);

/* Why ground is left standing, in a few words and in full. */
typedef struct {
    const char *name, *cause;
} hg_reason;

extern const hg_reason hg_reasons[HG_HARVESTED];

#endif
