/* Tables of a plan's rows. */
#ifndef HG_EXPORT_REPORT_TABLE_H
#define HG_EXPORT_REPORT_TABLE_H

#include "export/report/page.h"

/* A list of columns ends with a zeroed one. */
typedef struct {
    const char *field, *heading;
    hg_showing showing;
} hg_column;

/* Stands for a cableway's azimuth from true north, which is no field of the plan. */
#define HG_TRUE_AZIMUTH "true_azimuth"

/* Only landings and cableways can be infeasible, and only cableways are chosen by their message. */
typedef enum { HG_FEASIBLE_ROWS, HG_INFEASIBLE_ROWS, HG_FEASIBLE_WITH_MESSAGE } hg_row_choice;

size_t hg_count_rows(const hg_plan *plan, hg_layer_id layer, hg_row_choice choice);

/* A table of the chosen rows, if there are any, less the columns without a value. */
void hg_page_add_table(hg_page *page, const char *heading, const hg_plan *plan, hg_layer_id layer,
                       hg_row_choice choice, const hg_column *columns);
void hg_page_add_heading_cell(hg_page *page, const char *heading, hg_showing showing);
void hg_page_add_figure_cell(hg_page *page, hg_showing showing, double metric);

#endif
