/* What every map has: its extent, the backdrop, its legend and its caption. */
#include "export/report/map_canvas.h"

enum { LEAST_HEIGHT = 1000, BORDER = 70, FOOT = 70, LANDING_FOOT = 20, LANDING_BORDER = 45 };

/* Beyond this, the map of a sale would be all symbols. */
static const double MOST_DETAILED_SCALE = 15000;

static const hg_feature *feature_at(const hg_plan *rows, hg_layer_id layer, size_t index) {
    const hg_row_shape *shape = hg_plan_row(rows, layer, index);
    return shape->feature;
}

hg_box hg_rows_box(hg_box box, const hg_plan *rows, hg_layer_id layer, hg_row_choice choice) {
    for (size_t i = 0; i < rows->layers[layer].count; i++)
        if (hg_row_is_chosen(layer, hg_plan_row(rows, layer, i), choice))
            box = hg_box_join(box, feature_at(rows, layer, i)->box);
    return box;
}

hg_box hg_units_box(const hg_plan *rows) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < rows->units.count; i++)
        if (hg_map_shows(&rows->units.items[i]))
            box = hg_box_join(box, feature_at(rows, HG_LAYER_UNITS, i)->box);
    return box;
}

static double foot_of(const hg_map *map) {
    return map->is_of_landing ? LANDING_FOOT : FOOT;
}

/* The height that is kept free above and below what the map takes in. */
static double spare_height(const hg_map *map) {
    return 2 * (map->is_of_landing ? LANDING_BORDER : BORDER) + foot_of(map);
}

static double least_scale(const hg_map *map, hg_box box) {
    return 1e4 * hg_max((box.right - box.left) / (HG_DRAWING_WIDTH - 2 * BORDER),
                        (box.top - box.bottom) / (map->most_height - spare_height(map)));
}

/* A landing's map has finer steps, to fill its page. */
static double round_scale(const hg_map *map, double least) {
    static const double METRIC[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10},
                        IMPERIAL[] = {1.2, 1.5, 1.8, 2.4, 3, 3.6, 4.8, 6, 7.2, 9.6, 12};
    bool is_imperial = map->page->measure.imperial;
    double fine_step = is_imperial ? 300 : 250, power = pow(10, floor(log10(least)));
    if (map->is_of_landing) return ceil(least / fine_step) * fine_step;
    const double *steps = is_imperial ? IMPERIAL : METRIC;
    size_t i = 0;
    while (i + 1 < HG_COUNT(METRIC) && steps[i] * power < least)
        i++;
    return steps[i] * power;
}

/* The easting of a map's middle. Width that the box does not need goes to where the DEM is. */
static double middle_on_dem(const hg_map *map, hg_box box) {
    const hg_raster_file *dem = &map->page->backdrop->dem.file;
    double x = hg_box_middle(box).x, half_m = HG_DRAWING_WIDTH / hg_map_metre(map) / 2,
           spare_m = half_m - (box.right - box.left) / 2 - BORDER / hg_map_metre(map);
    if (!dem->path || spare_m <= 0) return x;
    hg_box own = hg_raster_file_extent(dem);
    double y = hg_box_middle(own).y,
           first = hg_projection_to_plane(&dem->projection, (hg_point){own.left, y}).x,
           last = hg_projection_to_plane(&dem->projection, (hg_point){own.right, y}).x,
           lacking_west_m = fmax(0, fmin(first, last) - (x - half_m)),
           lacking_east_m = fmax(0, x + half_m - fmax(first, last));
    return x + fmin(spare_m, fmax(-spare_m, lacking_west_m - lacking_east_m));
}

/* Long spurs and stray lines run off the map, rather than shrink the unit to a speck. */
static void choose_extent(hg_map *map, hg_box box) {
    box = hg_rows_box(box, map->rows, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS);
    box = hg_rows_box(box, map->rows, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS);
    hg_box all = hg_rows_box(box, map->rows, HG_LAYER_CABLEWAYS, HG_INFEASIBLE_ROWS);
    all = hg_rows_box(all, map->rows, HG_LAYER_LANDINGS, HG_INFEASIBLE_ROWS);
    box = least_scale(map, all) < 4 * least_scale(map, box) ? all : box;
    all = map->is_of_landing ? box : hg_rows_box(box, map->rows, HG_LAYER_ROADS, HG_FEASIBLE_ROWS);
    box = least_scale(map, all) < 2 * least_scale(map, box) ? all : box;
    map->scale = round_scale(map, hg_max(500, least_scale(map, box)));
    map->is_far = hg_map_is_of_sale(map) && map->scale > MOST_DETAILED_SCALE;
    double metre = hg_map_metre(map);
    map->height = hg_max(hg_min(LEAST_HEIGHT, map->most_height),
                         ceil((box.top - box.bottom) * metre) + spare_height(map));
    hg_point middle = hg_box_middle(box);
    if (map->is_of_landing) middle.x = middle_on_dem(map, box);
    map->box.left = middle.x - HG_DRAWING_WIDTH / metre / 2;
    map->box.right = middle.x + HG_DRAWING_WIDTH / metre / 2;
    map->box.top = middle.y + (map->height - foot_of(map)) / metre / 2;
    map->box.bottom = map->box.top - map->height / metre;
}

void hg_map_add_key(hg_map *map, const char *style, const char *shape, const char *name) {
    hg_text_format(
        &map->legend,
        "<span><svg class=\"map%s\" viewBox=\"0 0 70 40\"><path class=\"%s\" d=\"%s%s\"/>"
        "</svg>%s</span>",
        map->is_far ? " far" : "", style, *shape == 'm' ? "M35 20" : "", shape,
        hg_tr(map->page->measure, name));
}

/* Leaves out the edges that are off the map, unless they bound a fill. */
void hg_map_trace(hg_map *map, const hg_feature *feature, bool is_filled) {
    if (!hg_box_meets(feature->box, map->box)) return;
    hg_point pen_at = {NAN, NAN};
    for (size_t i = 0; i < feature->edges.count; i++) {
        hg_edge edge = feature->edges.items[i];
        if (!is_filled && !hg_box_meets(hg_box_of(edge.a, edge.b), map->box)) {
            pen_at = (hg_point){NAN, NAN};
            continue;
        }
        if (hg_point_distance(pen_at, edge.a) != 0) {
            hg_pen_lift(&map->pen);
            hg_pen_to(&map->pen, hg_map_place(map, edge.a));
        }
        hg_pen_to(&map->pen, hg_map_place(map, edge.b));
        pen_at = edge.b;
    }
}

bool hg_map_draw_rows(hg_map *map, hg_layer_id layer, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    for (size_t i = 0; i < map->rows->layers[layer].count; i++)
        hg_map_trace(map, feature_at(map->rows, layer, i), false);
    return hg_pen_end(&map->pen);
}

bool hg_map_draw_area(hg_map *map, const hg_feature *feature, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    hg_map_trace(map, feature, true);
    return hg_pen_end(&map->pen);
}

static bool draw_layer(hg_map *map, const hg_layer *layer, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    for (size_t i = 0; i < layer->features.count; i++)
        hg_map_trace(map, &layer->features.items[i], false);
    return hg_pen_end(&map->pen);
}

void hg_map_draw_backdrop(hg_map *map) {
    const hg_backdrop *backdrop = map->page->backdrop;
    for (size_t i = 0; i < backdrop->streams.features.count; i++)
        if (backdrop->streams.features.items[i].area_m2 > 0)
            hg_map_draw_area(map, &backdrop->streams.features.items[i], "water");
    if (draw_layer(map, &backdrop->streams, "stream"))
        hg_map_add_key(map, "stream", HG_LINE_KEY, N_("stream"));
    if (!map->is_of_landing) draw_layer(map, &map->page->file->layers[HG_LAYER_UNITS], "other");
    for (size_t i = 0; i < map->rows->units.count; i++)
        if (hg_map_shows(&map->rows->units.items[i]))
            hg_map_draw_area(map, feature_at(map->rows, HG_LAYER_UNITS, i), "unit");
    hg_map_add_key(map, "unit", HG_LINE_KEY, N_("unit"));
    draw_layer(map, &backdrop->roads, "road");
    if (draw_layer(map, &backdrop->roads, "lane"))
        hg_map_add_key(map, "road", "M0 20h70\"/><path class=\"lane\" d=\"M0 20h70",
                       N_("existing road"));
}

static void add_caption(hg_map *map) {
    hg_page *page = map->page;
    hg_text_format(&page->out, "<div class=\"legend\">%s</div><figcaption>",
                   hg_text_get(&map->legend));
    hg_page_say(page, "1:%s when printed at full size. ",
                hg_figure_of(page->measure, HG_AS_WHOLE, map->scale).text);
    if (map->contour_m > 0)
        hg_page_say(page, "Contours every %s. ",
                    hg_amount_of(page->measure, HG_AS_DISTANCE, map->contour_m).text);
    else
        hg_page_say(page, "No relief is drawn, for want of a DEM here. ");
    hg_page_say(page, "Grid: %s", hg_page_escape(page, hg_crs_name(page->file->frame.crs)));
    double unit_m = page->file->frame.unit_m;
    if (unit_m == 1) hg_page_say(page, ", in metres");
    if (fabs(unit_m - HG_FOOT_M) < 1e-3) hg_page_say(page, ", in feet");
    hg_text_add(&page->out, ".</figcaption></figure>\n");
    if (map->dem_mismatch_m < 1) return;
    hg_error note;
    hg_error_set(
        &note, HG_OK,
        hg_tr(page->measure,
              "The map's DEM differs from the plan's by up to %s at the landings. The figures "
              "and profiles are the plan's; only the relief is from this DEM."),
        hg_amount_of(page->measure, HG_AS_LENGTH, map->dem_mismatch_m).text);
    hg_text_format(&page->out, "<p class=\"alarm\">%s</p>\n", note.message);
    if (hg_map_is_of_sale(map) || map->is_of_landing) return; /* the maps of its units warn */
    hg_monitor_warn(page->monitor, map->rows->units.items->unit_id, "%s", note.message);
}

void hg_map_begin(hg_map *map, hg_box box) {
    map->pen.out = &map->page->out;
    map->lettering.out = &map->top;
    choose_extent(map, box);
    hg_text_format(&map->page->out, "<figure><svg class=\"map%s\" viewBox=\"0 0 %d %.0f\">",
                   map->is_far ? " far" : "", HG_DRAWING_WIDTH, map->height);
    hg_map_draw_margin(map);
}

void hg_map_end(hg_map *map) {
    hg_text_format(&map->page->out, "%s</svg>", hg_text_get(&map->top));
    add_caption(map);
    map->page->out.failed |= map->top.failed || map->legend.failed;
    hg_text_free(&map->legend);
    hg_text_free(&map->top);
    free(map->taken.items);
    hg_pool_free(&map->pool);
}
