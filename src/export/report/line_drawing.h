/* One cableway from the side, as SVG: its figures, ground, rope and effective payload. */
#ifndef HG_EXPORT_REPORT_LINE_DRAWING_H
#define HG_EXPORT_REPORT_LINE_DRAWING_H

#include "export/report/markup.h"
#include "plan/plan.h"

/* The rows that a plan has, or would have, for one line. An infeasible one says why in its message.
 */
typedef struct {
    const hg_cableway_row *line;
    const hg_machine_row *machine;
    const hg_profile_point_row *rows; /* two or more */
    size_t row_count;
    hg_support_row supports[HG_MAX_SUPPORTS];
    size_t support_count;
    double true_azimuth_deg;
    const hg_notes *assumptions; /* NULL where the page gives them */
} hg_line_view;

/* A file carries its own style; in a page the drawing takes hg_line_drawing_style from there. */
void hg_line_drawing(hg_text *out, const hg_line_view *view, hg_measure measure, bool as_file);
extern const char hg_line_drawing_style[];

#endif
