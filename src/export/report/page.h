/* The report of a plan: one HTML file without scripts, which refers to no other. */
#ifndef HG_EXPORT_REPORT_PAGE_H
#define HG_EXPORT_REPORT_PAGE_H

#include "base/draft.h"
#include "base/monitor.h"
#include "export/report/backdrop.h"
#include "export/report/markup.h"

typedef struct {
    const hg_saved_plan *plan;
    const hg_backdrop *backdrop;
    hg_measure measure;
    hg_monitor *monitor;
    const char *unit_id; /* of the sheets at hand, or NULL */
    bool has_drawings;   /* of the cableways */
    hg_text out;         /* what is not yet in the file */
} hg_page;

/* Writes the page to the draft a unit at a time, and advances the monitor by `share`. */
bool hg_page_write(hg_page *page, hg_draft *draft, double share, hg_error *error);

/* The parts of that. */
bool hg_page_add_unit(hg_page *page, size_t index, hg_error *error);
void hg_page_add_accounts(hg_page *page, const hg_saved_unit *unit);
void hg_page_add_warnings(hg_page *page, const hg_saved_unit *unit, const char *heading);
void hg_page_add_headline(hg_page *page, double cut_ha, double area_ha, double volume_m3,
                          double net_value);
void hg_page_add_cautions(hg_page *page);
void hg_page_add_style(hg_page *page);

/* The currency, and whether its prices are illustrative. */
void hg_page_add_money(hg_page *page);

/* A list of columns ends with a zeroed one. */
typedef struct {
    const char *field, *heading;
    hg_showing showing;
} hg_column;

/* A field that stands for a cableway's azimuth from true north. */
#define HG_TRUE_AZIMUTH "true_azimuth"

typedef bool (*hg_row_filter)(const hg_saved_row *row);

/* A table of the rows that `wanted` accepts, or of all if it is NULL, less any column without a
 * value. False if there is no such row, and so no table. */
bool hg_page_add_table(hg_page *page, const char *heading, const hg_saved_rows *rows,
                       const hg_column *columns, hg_row_filter wanted);
void hg_page_add_heading_cell(hg_page *page, const hg_column *column);
void hg_page_add_figure_cell(hg_page *page, hg_showing showing, double metric);

bool hg_row_is_infeasible(const hg_saved_row *row);
bool hg_row_is_feasible(const hg_saved_row *row);

/* Why ground is left standing, in a few words and in full. */
typedef struct {
    const char *name, *cause;
} hg_reason;

extern const hg_reason hg_reasons[HG_HARVESTED];

#endif
