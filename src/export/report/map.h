/* A unit's map as SVG, with its legend. */
#ifndef HG_EXPORT_REPORT_MAP_H
#define HG_EXPORT_REPORT_MAP_H

#include "export/report/page.h"

bool hg_page_add_map(hg_page *page, const hg_plan *unit, hg_error *error);

/* For the page's style sheet, and for the start of its body. */
extern const char hg_map_style[], hg_map_patterns[];

#endif
