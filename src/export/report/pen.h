/* Writes SVG paths compactly. Drawings count in tenths of a millimetre from their upper left. */
#ifndef HG_EXPORT_REPORT_PEN_H
#define HG_EXPORT_REPORT_PEN_H

#include "base/plane.h"
#include "base/text.h"

enum { HG_DRAWING_WIDTH = 1800 };

/* Starts zeroed but for `out`. A failure shows in that text. */
typedef struct {
    hg_text *out;
    const char *style;
    double tolerance;
    bool has_drawn;
    HG_LIST(hg_point) stroke;
} hg_pen;

/* Starts a path of a style class, which may stray by `tolerance` from its points. */
void hg_pen_begin(hg_pen *pen, const char *style, double tolerance);

/* Draws on to a point. One with a NaN lifts the pen. */
void hg_pen_to(hg_pen *pen, hg_point at);
void hg_pen_lift(hg_pen *pen);
void hg_pen_line(hg_pen *pen, hg_point from, hg_point to);

/* False if nothing was drawn, and so nothing written. */
bool hg_pen_end(hg_pen *pen);

/* `style` may be empty. */
void hg_pen_write(hg_pen *pen, const char *style, hg_point at, const char *text);
void hg_pen_free(hg_pen *pen);

#endif
