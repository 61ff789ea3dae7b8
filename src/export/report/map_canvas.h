/* A map while it is drawn: its place on the ground, its pens, and the room that is taken. */
#ifndef HG_EXPORT_REPORT_MAP_CANVAS_H
#define HG_EXPORT_REPORT_MAP_CANVAS_H

#include "export/report/report.h"

enum { HG_MAP_HEIGHT = 1500 };

/* The caller sets the members before `is_far`. Must not move. */
typedef struct {
    hg_page *page;
    const hg_plan *rows; /* of its scene */
    double most_height;
    bool is_of_landing;
    bool is_far;      /* its scale is too small for the details of a line */
    hg_box box;       /* of the working plane */
    double scale;     /* 2000 for 1:2000 */
    double height;    /* of the drawing */
    hg_pen pen;       /* draws on the page */
    hg_pen lettering; /* draws what goes on top */
    hg_text top, legend;
    HG_LIST(hg_box) taken; /* by labels and symbols */
    double contour_m;      /* the interval; 0 without relief */
    double dem_mismatch_m; /* the most by which the DEM differs from the plan at a landing */
    hg_pool pool;
} hg_map;

static inline bool hg_map_is_of_sale(const hg_map *map) {
    return map->rows->units.count > 1 && !map->is_of_landing;
}

/* Whether a unit is on the map. One that failed may lie anywhere, or have no shape. */
static inline bool hg_map_shows(const hg_unit_row *unit) {
    return !unit->shape.feature->fault && unit->status != HG_UNIT_FAILED;
}

/* In the drawing, for a metre on the ground. */
static inline double hg_map_metre(const hg_map *map) {
    return 1e4 / map->scale;
}

static inline hg_point hg_map_place(const hg_map *map, hg_point at) {
    return (hg_point){(at.x - map->box.left) * hg_map_metre(map),
                      (map->box.top - at.y) * hg_map_metre(map)};
}

/* Of a landing or a support. */
static inline hg_point hg_map_place_row(const hg_map *map, const hg_row_shape *shape) {
    return hg_map_place(map, hg_box_middle(shape->feature->box));
}

/* Each is around the units that a map shows, or joins the chosen rows of a layer to a box. */
hg_box hg_units_box(const hg_plan *rows);
hg_box hg_rows_box(hg_box box, const hg_plan *rows, hg_layer_id layer, hg_row_choice choice);

/* The map takes in the box, and its rows' landings and lines. Ending it frees it. */
void hg_map_begin(hg_map *map, hg_box box);
void hg_map_end(hg_map *map);

/* Adds a line of the legend. `shape` is one of these or a symbol's path, and `name` in English. */
#define HG_AREA_KEY "M2 2h66v36h-66v-36"
#define HG_LINE_KEY "M0 20h70"
void hg_map_add_key(hg_map *map, const char *style, const char *shape, const char *name);

/* Adds a feature to the pen's path. */
void hg_map_trace(hg_map *map, const hg_feature *feature, bool is_filled);

/* Each is true if anything shows. */
bool hg_map_draw_rows(hg_map *map, hg_layer_id layer, const char *style);
bool hg_map_draw_area(hg_map *map, const hg_feature *feature, const char *style);

/* The streams, the outlines of the units and the existing roads. */
void hg_map_draw_backdrop(hg_map *map);

/* The scale bar, north arrow and grid ticks. */
void hg_map_draw_margin(hg_map *map);

/* A name that finds no room is left out. */
void hg_map_draw_labels(hg_map *map);

/* Takes the room for a label, if it is free and on the map. */
bool hg_map_claim(hg_map *map, hg_box room);

/* The hillshade and contours, if there is a DEM. */
bool hg_map_draw_relief(hg_map *map, hg_error *error);

#endif
