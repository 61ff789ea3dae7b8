/* One unit's sheets, which can be handed out on their own. */
#ifndef HG_EXPORT_REPORT_UNIT_SHEET_H
#define HG_EXPORT_REPORT_UNIT_SHEET_H

#include "export/report/page.h"

bool hg_page_add_unit(hg_page *page, size_t index, bool draws_lines, hg_error *error);

#endif
