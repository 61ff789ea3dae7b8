#include "export/report/markup.h"

#include "geometry/zone.h"

/* Bounds the work of thinning a long stroke. */
enum { MAX_SKIPPED = 64 };

void hg_pen_begin(hg_pen *pen, const char *style, double tolerance) {
    pen->style = style;
    pen->tolerance = tolerance;
    pen->has_drawn = false;
}

/* True if a straight stroke between these two points passes near all those between them. */
static bool may_skip(const hg_pen *pen, size_t from, size_t to) {
    const hg_point *points = pen->stroke.items;
    for (size_t i = from + 1; i < to; i++)
        if (hg_point_distance(points[i], hg_edge_nearest((hg_edge){points[from], points[to]},
                                                         points[i])) > pen->tolerance)
            return false;
    return to - from <= MAX_SKIPPED;
}

void hg_pen_lift(hg_pen *pen) {
    const hg_point *points = pen->stroke.items;
    size_t count = pen->stroke.count;
    pen->stroke.count = 0;
    if (count < 2) return;
    if (!pen->has_drawn) hg_text_format(pen->out, "<path class=\"%s\" d=\"", pen->style);
    pen->has_drawn = true;
    hg_text_format(pen->out, "M%ld %ldl", lrint(points[0].x), lrint(points[0].y));
    for (size_t from = 0, to = 1; to < count; from = to++) {
        while (to + 1 < count && may_skip(pen, from, to + 1))
            to++;
        long x = lrint(points[to].x) - lrint(points[from].x),
             y = lrint(points[to].y) - lrint(points[from].y);
        hg_text_format(pen->out, "%s%ld%s%ld", from == 0 || x < 0 ? "" : " ", x, y < 0 ? "" : " ",
                       y);
    }
}

void hg_pen_to(hg_pen *pen, hg_point at) {
    if (!(fabs(at.x) + fabs(at.y) < 1e9))
        hg_pen_lift(pen);
    else if (!HG_APPEND(&pen->stroke, at, NULL))
        pen->out->failed = true;
}

void hg_pen_line(hg_pen *pen, hg_point from, hg_point to) {
    hg_pen_lift(pen);
    hg_pen_to(pen, from);
    hg_pen_to(pen, to);
}

bool hg_pen_end(hg_pen *pen) {
    hg_pen_lift(pen);
    free(pen->stroke.items);
    pen->stroke.items = NULL;
    pen->stroke.capacity = 0;
    if (pen->has_drawn) hg_text_add(pen->out, "\"/>");
    return pen->has_drawn;
}

void hg_pen_write(hg_pen *pen, const char *style, hg_point at, const char *text) {
    hg_text_format(pen->out, "<text%s%s%s x=\"%.0f\" y=\"%.0f\">", *style ? " class=\"" : "", style,
                   *style ? "\"" : "", at.x, at.y);
    hg_markup_text(pen->out, text);
    hg_text_add(pen->out, "</text>");
}
