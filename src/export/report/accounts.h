/* A unit's accounts, its bound, and what it leaves standing. */
#ifndef HG_EXPORT_REPORT_ACCOUNTS_H
#define HG_EXPORT_REPORT_ACCOUNTS_H

#include "export/report/page.h"

void hg_page_add_accounts(hg_page *page, const hg_plan *unit);

#endif
