/* One cableway from the side, as SVG: its figures, ground, rope and effective payload. */
#ifndef HG_EXPORT_REPORT_LINE_DRAWING_H
#define HG_EXPORT_REPORT_LINE_DRAWING_H

#include "export/report/markup.h"
#include "line/single_line.h"
#include "plan/saved.h"

/* Any of the words may be NULL, and a figure that the line lacks is NaN. */
typedef struct {
    const char *unit_id, *id, *machine, *system;
    const char *remark;          /* for a line that is not feasible, why */
    const hg_notes *assumptions; /* NULL where the page gives them */
    bool is_feasible;
    hg_azimuth azimuth;
    double span_m, yarding_m, spar_height_m, tail_height_m, payload_kg, pretension_kn;
    double skyline_kg_m, deflection_pct;
    const hg_profile_row *rows; /* two or more */
    size_t row_count;
    struct {
        double distance_m, height_m;
    } supports[HG_MAX_SUPPORTS];
    size_t support_count;
} hg_line_view;

hg_line_view hg_line_view_of_single(const hg_single_line *line);

/* For a line of a checked plan that is not infeasible. */
hg_line_view hg_line_view_of_saved(const hg_saved_plan *plan, const hg_saved_unit *unit,
                                   const hg_saved_row *line);

/* A file carries its own style; in a page the drawing takes hg_line_drawing_style from there. */
void hg_line_drawing(hg_text *out, const hg_line_view *line, hg_measure measure, bool as_file);
extern const char hg_line_drawing_style[];

#endif
