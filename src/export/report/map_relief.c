#include "export/report/relief.h"

/* A district's maps get a coarser relief, which is most of their size. */
enum { MANY_UNITS = 50, FINE_CELL = 8, COARSE_CELL = 20 };

typedef struct {
    hg_map *map;
    double cell; /* in the drawing */
    double interval;
    bool is_coarse;
} painter;

static bool draw_hillshade(const painter *r, const hg_relief *relief, hg_error *error) {
    hg_text *out = r->map->pen.out;
    unsigned char *greys = hg_relief_shade(relief, &r->map->pool, error);
    if (!greys) return false;
    hg_text_format(out, "<image x=\"%.1f\" y=\"%.1f\" width=\"%.1f\" height=\"%.1f\" href=\"",
                   -r->cell, -r->cell, relief->columns * r->cell, relief->rows * r->cell);
    bool is_drawn = hg_picture_url(out, greys, relief->columns, relief->rows, error);
    hg_text_add(out, "\"/>");
    return is_drawn;
}

static hg_point point_of(const painter *r, hg_contour contour, size_t i) {
    return (hg_point){(contour.x[i] - 1) * r->cell, (contour.y[i] - 1) * r->cell};
}

static void label_contour(const painter *r, hg_contour contour) {
    static const double SHARES[] = {0.15, 0.85, 0.5, 0.3, 0.7};
    hg_map *map = r->map;
    if ((double)contour.count * r->cell <= 400) return;
    for (size_t k = 0; k < HG_COUNT(SHARES); k++) {
        size_t i = 1 + (size_t)(SHARES[k] * ((double)contour.count - 3));
        if (i + 1 >= contour.count) return;
        hg_point at = point_of(r, contour, i),
                 way = hg_point_from(point_of(r, contour, i - 1), point_of(r, contour, i + 1));
        if (!hg_map_claim(map, hg_box_grow(hg_box_of(at, at), 30))) continue;
        hg_text_format(map->lettering.out,
                       "<text class=\"level\" y=\"7\" transform=\"translate(%.0f %.0f)"
                       "rotate(%.0f)\">%.0f</text>",
                       at.x, at.y, remainder(atan2(way.y, way.x) * 180 / HG_PI, 180),
                       contour.level);
        return;
    }
}

static void draw_contour(hg_contour contour, void *user) {
    const painter *r = user;
    bool is_index = hg_contour_is_index(contour, r->interval);
    hg_pen_begin(&r->map->pen, is_index ? "index" : "contour", r->is_coarse ? 2 : 0.7);
    for (size_t i = 0; i < contour.count; i++)
        hg_pen_to(&r->map->pen, point_of(r, contour, i));
    hg_pen_end(&r->map->pen);
    if (is_index) label_contour(r, contour);
}

/* The grid reaches a cell beyond the map on every side. */
bool hg_map_draw_relief(hg_map *map, hg_error *error) {
    const hg_page *page = map->page;
    if (!page->backdrop->dem.file.path) return true;
    painter r = {map, .is_coarse = page->file->chosen.count > MANY_UNITS};
    r.cell = r.is_coarse ? COARSE_CELL : FINE_CELL;
    double step_m = r.cell / hg_map_metre(map);
    hg_relief relief = {&page->backdrop->dem,
                        map->rows,
                        {map->box.left - step_m, map->box.top + step_m},
                        step_m,
                        3 + (int)(HG_DRAWING_WIDTH / r.cell),
                        3 + (int)(map->height / r.cell),
                        .factor = hg_figure_unit(page->measure, HG_AS_DISTANCE).factor};
    if (!hg_relief_sample(&relief, &map->pool, error)) return false;
    map->dem_mismatch_m = relief.mismatch_m;
    r.interval = hg_relief_interval(&relief, r.is_coarse ? 25 : 45);
    if (r.interval == 0) return true;
    map->contour_m = r.interval / relief.factor;
    if (!draw_hillshade(&r, &relief, error)) return false;
    return hg_picture_contours(relief.heights, relief.columns, relief.rows, r.interval,
                               draw_contour, &r, error);
}
