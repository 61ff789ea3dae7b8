/* The table of units that opens the report of several. */
#ifndef HG_EXPORT_REPORT_OVERVIEW_H
#define HG_EXPORT_REPORT_OVERVIEW_H

#include "export/report/page.h"

void hg_page_add_overview(hg_page *page);

#endif
