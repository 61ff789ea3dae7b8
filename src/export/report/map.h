/* A unit's map as SVG, with its legend. */
#ifndef HG_EXPORT_REPORT_MAP_H
#define HG_EXPORT_REPORT_MAP_H

#include "export/report/page.h"
#include "export/report/pen.h"

typedef struct {
    hg_page *page;
    const hg_saved_unit *unit;
    hg_box box;            /* of the working plane */
    double scale;          /* 2000 for 1:2000 */
    double height;         /* of the drawing */
    double contour_m;      /* the interval; 0 without relief */
    double dem_mismatch_m; /* the most by which the DEM differs from the plan at a landing */
    hg_pen pen;            /* draws on the page */
    hg_pen lettering;      /* draws what goes on top */
    hg_text legend;
    HG_LIST(hg_box) taken; /* by labels and symbols */
} hg_map;

bool hg_map_draw(hg_page *page, const hg_saved_unit *unit, hg_error *error);
extern const char hg_map_style[], hg_map_patterns[];

/* The steps of that. */
bool hg_map_draw_relief(hg_map *map, hg_error *error);
void hg_map_draw_margin(hg_map *map);
void hg_map_draw_labels(hg_map *map);

/* Takes the room for a label, if it is free and on the map. */
bool hg_map_claim(hg_map *map, hg_box room);

/* In the drawing, for a metre on the ground. */
static inline double hg_map_metre(const hg_map *map) {
    return 1e4 / map->scale;
}

static inline hg_point hg_map_place(const hg_map *map, hg_point at) {
    return (hg_point){(at.x - map->box.left) * hg_map_metre(map),
                      (map->box.top - at.y) * hg_map_metre(map)};
}

#endif
