/* Words, figures and paths in HTML and SVG. */
#ifndef HG_EXPORT_REPORT_MARKUP_H
#define HG_EXPORT_REPORT_MARKUP_H

#include "config/wording.h"

/* Adds text that stays text, in an element or a quoted attribute. NULL adds nothing. */
void hg_markup_text(hg_text *out, const char *text);

/* The same for a sentence that a plan stores, in the reader's language and units. */
void hg_markup_sentence(hg_text *out, hg_measure measure, const char *sentence);

/* How a figure of the plan is shown. Payloads and strengths are rounded down, tensions and bounds
 * up. */
typedef enum {
    HG_AS_TEXT,
    HG_AS_WHOLE,
    HG_AS_BOUND,
    HG_AS_PERCENT,
    HG_AS_AZIMUTH,
    HG_AS_ANGLE,
    HG_AS_COORDINATE,
    HG_AS_DISTANCE,
    HG_AS_LENGTH,
    HG_AS_AREA,
    HG_AS_VOLUME,
    HG_AS_EARTH,
    HG_AS_PRICE, /* of a volume */
    HG_AS_DAYS,
    HG_AS_RATIO,
    HG_AS_DBH,
    HG_AS_NEEDED_DBH,
    HG_AS_PAYLOAD,
    HG_AS_FORCE,
    HG_AS_STRENGTH,
    HG_AS_TENSION
} hg_showing;

typedef struct {
    char text[64];
} hg_figure;

/* From the metric value; a dash for NaN. An amount has its unit as well. */
hg_figure hg_figure_of(hg_measure measure, hg_showing showing, double metric);
hg_figure hg_amount_of(hg_measure measure, hg_showing showing, double metric);

/* The label is empty for a figure without a unit. */
hg_shown_unit hg_figure_unit(hg_measure measure, hg_showing showing);

/* The least of 1, 2, 5, 10 and so on that is not under `least`. */
double hg_round_step(double least);

/* Drawings count in tenths of a millimetre from their upper left. */
enum { HG_DRAWING_WIDTH = 1800 };

/* Writes SVG paths compactly. Starts zeroed but for `out`, in which a failure shows. */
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

/* The frame of a drawing from the side: a length and a range of elevations, and their room. */
typedef struct {
    double length_m, low_m, high_m;
    double top, height;
} hg_side_view;

enum { HG_SIDE_LEFT = 130, HG_SIDE_RIGHT = HG_DRAWING_WIDTH - 50 };

hg_point hg_side_view_place(const hg_side_view *view, double distance_m, double elevation_m);

/* By how much heights are drawn too large. */
double hg_side_view_stretch(const hg_side_view *view);

/* With its labels. The distances run down to `bottom`. */
void hg_side_view_draw_grid(const hg_side_view *view, hg_pen *pen, hg_measure measure,
                            double bottom);

#endif
