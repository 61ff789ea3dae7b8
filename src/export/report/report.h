/* The report of a plan: one HTML file without scripts, which refers to no other. */
#ifndef HG_EXPORT_REPORT_REPORT_H
#define HG_EXPORT_REPORT_REPORT_H

#include "base/draft.h"
#include "export/report/page.h"

/* Writes it to the draft a unit at a time, and advances the monitor by `share`. */
bool hg_report_write(const hg_report *report, hg_draft *draft, double share, hg_error *error);

#endif
