/* What `line` prints, for people and as JSON. */
#ifndef HG_EXPORT_LINE_SUMMARY_H
#define HG_EXPORT_LINE_SUMMARY_H

#include "config/measure.h"
#include "line/single_line.h"

void hg_line_summary(hg_text *text, const hg_single_line *line, const hg_config *config,
                     hg_measure measure);
void hg_line_summary_json(hg_text *json, const hg_single_line *line, const hg_config *config);

#endif
