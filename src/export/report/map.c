#include "export/report/map_canvas.h"

const char hg_map_style[] =
    "svg.map{font:24px Helvetica,Arial,sans-serif;outline:1px solid #555;background:#fff}"
    ".map path{fill:none;fill-rule:evenodd;stroke-linejoin:round}"
    ".map text{text-anchor:middle;paint-order:stroke;stroke:#fff;stroke-width:8;"
    "stroke-linejoin:round;fill:#111}"
    ".map .stand{font-weight:700}.map .spurs{fill:#b23a08;font-weight:700}"
    ".map .name{font-size:32px;font-weight:700}.map .bad{fill:#c00;font-weight:700}"
    ".map .level{font-size:20px;fill:#80592b;stroke-width:4}.map .tick{font-size:19px;fill:#444}"
    ".map .contour{stroke:#96703f;stroke-width:1.2;stroke-opacity:.7}"
    ".map .index{stroke:#96703f;stroke-width:2.6;stroke-opacity:.85}"
    ".map .cut{fill-opacity:.42;stroke:#444;stroke-width:2}"
    ".map .c0{fill:#f2b134}.map .c1{fill:#5aa9e6}.map .c2{fill:#ee7b6b}.map .c3{fill:#a98be0}"
    ".map .c4{fill:#f5e663}.map .c5{fill:#4ecdc4}.map .c6{fill:#f49ac8}.map .c7{fill:#c79a6b}"
    ".map .corridor{stroke:#fff;stroke-width:1.8}"
    ".map .no_cut{fill:url(#no_cut)}.map .no_data{fill:url(#no_data)}"
    ".map .no_timber{fill:url(#no_timber)}.map .unreachable{fill:url(#unreachable)}"
    ".map .uneconomic{fill:url(#uneconomic)}.map .skidded{fill:url(#skidded)}"
    ".legend path[d^='M2 2h']{stroke:#777}"
    ".map .unit{stroke:#111;stroke-width:6}.map .other{stroke:#666;stroke-width:2.5}"
    ".map .stream{stroke:#1673c4;stroke-width:4}"
    ".map .water{fill:#a9d2f2;stroke:#1673c4;stroke-width:2}"
    ".map .road{stroke:#555;stroke-width:13}.map .lane{stroke:#fff;stroke-width:7}"
    ".map .spur{stroke:#d9480f;stroke-width:10}"
    ".map .trail{stroke:#6b3d0c;stroke-width:4;stroke-dasharray:12 7}"
    ".map .rope{stroke:#14286e;stroke-width:4.5}"
    ".map .tail{stroke:#14286e;stroke-width:2.5;stroke-dasharray:7 6}"
    ".map .guy{stroke:#333;stroke-width:1.6}"
    ".map .tailtree{fill:#238443;stroke:#fff;stroke-width:1.5;fill-rule:nonzero}"
    ".map .built{fill:#e66101;stroke:#fff;stroke-width:1.5;fill-rule:nonzero}"
    ".map .infeasible{stroke:#d00;stroke-width:6;stroke-dasharray:18 8}"
    ".map .cross{stroke:#d00;stroke-width:7}.map .anchor{fill:#14286e;fill-rule:nonzero}"
    ".map .support{fill:#fff;stroke:#14286e;stroke-width:3.5;fill-rule:nonzero}"
    ".map .landing{fill:#ffd400;stroke:#111;stroke-width:4;fill-rule:nonzero}"
    ".map .plate{fill:#fff;fill-opacity:.88}.map .ink{fill:#111}"
    ".map .rule{stroke:#111;stroke-width:2.5}.map "
    ".member{font-size:28px;font-style:italic;font-weight:700;fill:#24492d}"
    ".far .cut{stroke-width:.6}.far .unit{stroke-width:2.5}.far .other{stroke-width:1.2}"
    ".far .stream{stroke-width:2}.far .road{stroke-width:8}.far .lane{stroke-width:4}"
    ".far .spur{stroke-width:5}.far .rope{stroke-width:1.2}.far .landing{stroke-width:1.5}"
    ".far .member{font-size:20px;stroke-width:5}.far .spurs,.far "
    ".name{font-size:19px;stroke-width:5}";

#define PATTERN(id, tint, ink, lines)                                                              \
    "<pattern id=\"" id "\" width=\"20\" height=\"20\" patternUnits=\"userSpaceOnUse\">"           \
    "<rect width=\"20\" height=\"20\" fill=\"" tint "\" fill-opacity=\".4\"/>"                     \
    "<path stroke=\"" ink "\" stroke-width=\"2\" d=\"" lines "\"/></pattern>"

// clang-format off
const char hg_map_patterns[] =
    "<svg width=\"0\" height=\"0\" style=\"position:absolute\">"
    PATTERN("skidded", "none", "#5a3510", "M8 10h4M10 8v4")
    PATTERN("no_cut", "#3f9b4f", "#1d6b2c", "M0 20L20 0")
    PATTERN("no_data", "#999", "#555", "M10 0v20")
    PATTERN("no_timber", "#fff", "#888", "M0 10h20M10 0v20")
    PATTERN("unreachable", "#c9a0a0", "#8c2f2f", "M0 20L20 0M0 0L20 20")
    PATTERN("uneconomic", "#b5cf8a", "#5d7a2e", "M0 10h20")
    "</svg>\n";
// clang-format on

enum { LEAST_HEIGHT = 1000, MOST_HEIGHT = 1500, BORDER = 70, FOOT = 70, TINTS = 8 };

/* Beyond this, the map of a sale would be all symbols. */
static const double MOST_DETAILED_SCALE = 15000;

static const char AREA_KEY[] = "M2 2h66v36h-66v-36", LINE_KEY[] = "M0 20h70";

static const hg_feature *feature_at(const hg_plan *rows, hg_layer_id layer, size_t index) {
    const hg_row_shape *shape = hg_plan_row(rows, layer, index);
    return shape->feature;
}

static hg_box join_rows(hg_box box, const hg_plan *rows, hg_layer_id layer, hg_row_choice choice) {
    for (size_t i = 0; i < rows->layers[layer].count; i++)
        if (hg_row_is_chosen(layer, hg_plan_row(rows, layer, i), choice))
            box = hg_box_join(box, feature_at(rows, layer, i)->box);
    return box;
}

static double least_scale(hg_box box) {
    return 1e4 * hg_max((box.right - box.left) / (HG_DRAWING_WIDTH - 2 * BORDER),
                        (box.top - box.bottom) / (MOST_HEIGHT - 2 * BORDER - FOOT));
}

/* Long spurs and stray lines run off the map, rather than shrink the unit to a speck. */
static void choose_extent(hg_map *map, hg_box box) {
    static const double METRIC[] = {1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 7.5, 10},
                        IMPERIAL[] = {1.2, 1.5, 1.8, 2.4, 3, 3.6, 4.8, 6, 7.2, 9.6, 12};
    box = join_rows(box, map->rows, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS);
    box = join_rows(box, map->rows, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS);
    hg_box all = join_rows(box, map->rows, HG_LAYER_CABLEWAYS, HG_INFEASIBLE_ROWS);
    all = join_rows(all, map->rows, HG_LAYER_LANDINGS, HG_INFEASIBLE_ROWS);
    box = least_scale(all) < 4 * least_scale(box) ? all : box;
    all = join_rows(box, map->rows, HG_LAYER_ROADS, HG_FEASIBLE_ROWS);
    box = least_scale(all) < 2 * least_scale(box) ? all : box;
    double least = hg_max(500, least_scale(box)), power = pow(10, floor(log10(least)));
    const double *steps = map->page->measure.imperial ? IMPERIAL : METRIC;
    for (size_t i = HG_COUNT(METRIC); i-- > 0;)
        if (steps[i] * power >= least) map->scale = steps[i] * power;
    map->is_far = hg_map_is_of_sale(map) && map->scale > MOST_DETAILED_SCALE;
    double metre = hg_map_metre(map);
    map->height = hg_max(LEAST_HEIGHT, ceil((box.top - box.bottom) * metre) + 2 * BORDER + FOOT);
    hg_point middle = hg_box_middle(box);
    map->box.left = middle.x - HG_DRAWING_WIDTH / metre / 2;
    map->box.right = middle.x + HG_DRAWING_WIDTH / metre / 2;
    map->box.top = middle.y + (map->height - FOOT) / metre / 2;
    map->box.bottom = map->box.top - map->height / metre;
}

static void add_key(hg_map *map, const char *style, const char *shape, const char *name) {
    hg_text_format(
        &map->legend,
        "<span><svg class=\"map%s\" viewBox=\"0 0 70 40\"><path class=\"%s\" d=\"%s%s\"/>"
        "</svg>%s</span>",
        map->is_far ? " far" : "", style, *shape == 'm' ? "M35 20" : "", shape, name);
}

/* Leaves out the edges that are off the map, unless they bound a fill. */
static void trace(hg_map *map, const hg_feature *feature, bool is_filled) {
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

/* Each of these three is true if anything shows. */
static bool draw_rows(hg_map *map, hg_layer_id layer, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    for (size_t i = 0; i < map->rows->layers[layer].count; i++)
        trace(map, feature_at(map->rows, layer, i), false);
    return hg_pen_end(&map->pen);
}

static bool draw_area(hg_map *map, const hg_feature *feature, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    trace(map, feature, true);
    return hg_pen_end(&map->pen);
}

static bool draw_layer(hg_map *map, const hg_layer *layer, const char *style) {
    hg_pen_begin(&map->pen, style, 0.7);
    for (size_t i = 0; i < layer->features.count; i++)
        trace(map, &layer->features.items[i], false);
    return hg_pen_end(&map->pen);
}

static size_t tint_of(const hg_plan *rows, const char *landing_id) {
    for (size_t i = 0; i < rows->landings.count; i++)
        if (hg_id_same(rows->landings.items[i].landing_id, landing_id)) return i % TINTS;
    return 0;
}

static void draw_ground(hg_map *map) {
    const hg_plan *rows = map->rows;
    bool has_skidded = false;
    for (size_t i = 0; i < rows->cutting_units.count; i++) {
        const hg_cutting_unit_row *cut = &rows->cutting_units.items[i];
        char style[] = "cut c0";
        style[5] = "01234567"[tint_of(rows, cut->landing_id)];
        draw_area(map, cut->shape.feature, style);
        if (hg_system_name_has(cut->system, HG_DRIVES))
            has_skidded |= draw_area(map, cut->shape.feature, "skidded");
    }
    if (rows->cutting_units.count > 0) add_key(map, "cut c0", AREA_KEY, "cut, tinted by landing");
    if (has_skidded) add_key(map, "skidded", AREA_KEY, "by ground machine");
    if (!map->is_far && draw_rows(map, HG_LAYER_CORRIDORS, "corridor"))
        add_key(map, "cut c0", "M2 2h66v36h-66v-36\"/><path class=\"corridor\" d=\"M2 26h30v-12h36",
                "corridors");
    for (hg_fate fate = 0; fate < HG_HARVESTED; fate++) {
        bool shows = false;
        for (size_t i = 0; i < rows->unharvested.count; i++)
            if (rows->unharvested.items[i].reason == fate)
                shows |=
                    draw_area(map, rows->unharvested.items[i].shape.feature, hg_fate_names[fate]);
        if (shows) add_key(map, hg_fate_names[fate], AREA_KEY, hg_reasons[fate].name);
    }
}

static void draw_ways(hg_map *map) {
    const hg_backdrop *backdrop = map->page->backdrop;
    for (size_t i = 0; i < backdrop->streams.features.count; i++)
        if (backdrop->streams.features.items[i].area_m2 > 0)
            draw_area(map, &backdrop->streams.features.items[i], "water");
    if (draw_layer(map, &backdrop->streams, "stream")) add_key(map, "stream", LINE_KEY, "stream");
    draw_layer(map, &map->page->file->layers[HG_LAYER_UNITS], "other");
    for (size_t i = 0; i < map->rows->units.count; i++)
        if (hg_map_shows(&map->rows->units.items[i]))
            draw_area(map, feature_at(map->rows, HG_LAYER_UNITS, i), "unit");
    add_key(map, "unit", LINE_KEY, "unit");
    draw_layer(map, &backdrop->roads, "road");
    if (draw_layer(map, &backdrop->roads, "lane"))
        add_key(map, "road", "M0 20h70\"/><path class=\"lane\" d=\"M0 20h70", "existing road");
    if (draw_rows(map, HG_LAYER_ROADS, "spur")) add_key(map, "spur", LINE_KEY, "new spur");
    if (!map->is_far && draw_rows(map, HG_LAYER_SKID_TRAILS, "trail"))
        add_key(map, "trail", LINE_KEY, "skid trail");
}

typedef enum { YARDED, BEYOND, INFEASIBLE } line_stretch;

static void draw_lines(hg_map *map, line_stretch part, const char *style, const char *name) {
    hg_pen_begin(&map->pen, style, 0);
    for (size_t i = 0; i < map->rows->cableways.count; i++) {
        const hg_cableway_row *line = &map->rows->cableways.items[i];
        if ((line->status == HG_ROW_INFEASIBLE) != (part == INFEASIBLE)) continue;
        hg_edge ends = hg_cableway_ends(line);
        hg_point last = hg_point_between(ends.a, ends.b, line->yarding_m / line->span_m);
        hg_pen_line(&map->pen, hg_map_place(map, part == BEYOND ? last : ends.a),
                    hg_map_place(map, part == YARDED ? last : ends.b));
    }
    if (hg_pen_end(&map->pen)) add_key(map, style, LINE_KEY, name);
}

/* From each guyline's anchor back to its tower. */
static void draw_guylines(hg_map *map) {
    hg_pen_begin(&map->pen, "guy", 0);
    for (size_t i = 0; i < map->rows->anchors.count; i++) {
        const hg_anchor_row *anchor = &map->rows->anchors.items[i];
        if (anchor->kind != HG_GUYLINE || anchor->shape.feature->fault) continue;
        hg_point at = hg_box_middle(anchor->shape.feature->box);
        hg_point spar = hg_point_along(at, hg_point_heading(anchor->azimuth_deg * HG_PI / 180),
                                       -anchor->distance_m);
        if (!isnan(spar.x)) hg_pen_line(&map->pen, hg_map_place(map, spar), hg_map_place(map, at));
    }
    if (hg_pen_end(&map->pen)) add_key(map, "guy", LINE_KEY, "guyline");
}

typedef enum {
    TAILHOLD,
    TAILTREE,
    ARTIFICIAL,
    SUPPORT,
    ROADSIDE,
    LANDING,
    BAD_LANDING,
    SYMBOL_COUNT
} map_symbol;

/* A shape is a path from the symbol's middle. */
static const struct {
    hg_layer_id layer;
    const char *style, *shape, *name;
} SYMBOLS[SYMBOL_COUNT] = {
    [TAILHOLD] = {HG_LAYER_CABLEWAYS, "anchor", "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0", "tailhold"},
    [TAILTREE] = {HG_LAYER_ANCHORS, "tailtree", "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0", "tailtree"},
    [ARTIFICIAL] = {HG_LAYER_ANCHORS, "built", "m0-11l11 11-11 11-11-11z", "artificial anchor"},
    [SUPPORT] = {HG_LAYER_SUPPORTS, "support", "m0-14l12 21h-24z", "support"},
    [ROADSIDE] = {HG_LAYER_LANDINGS, "landing", "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
                  "yarder on the road"},
    [LANDING] = {HG_LAYER_LANDINGS, "landing", "m-13-13h26v26h-26z", "landing"},
    [BAD_LANDING] = {HG_LAYER_LANDINGS, "cross", "m-14-14l28 28m0-28l-28 28", "infeasible landing"},
};

/* Where a row of the symbol's layer has it; NaN if the row does not. */
static hg_point place_of(const hg_map *map, map_symbol symbol, const void *row) {
    const hg_point nowhere = {NAN, NAN};
    if (symbol == SUPPORT) return hg_map_place_row(map, row);
    if (SYMBOLS[symbol].layer == HG_LAYER_ANCHORS) {
        const hg_anchor_row *anchor = row;
        bool shows =
            symbol == TAILTREE ? anchor->kind == HG_TAILTREE : anchor->type == HG_ARTIFICIAL;
        return shows ? hg_map_place_row(map, row) : nowhere;
    }
    if (symbol == TAILHOLD) {
        const hg_cableway_row *line = row;
        return line->status == HG_ROW_INFEASIBLE ? nowhere
                                                 : hg_map_place(map, hg_cableway_ends(line).b);
    }
    const hg_landing_row *landing = row;
    map_symbol own = landing->status == HG_ROW_INFEASIBLE  ? BAD_LANDING
                     : landing->stand == 1 && !map->is_far ? ROADSIDE
                                                           : LANDING;
    return own == symbol ? hg_map_place_row(map, row) : nowhere;
}

static void draw_symbols(hg_map *map, map_symbol symbol) {
    static const char DOT[] = "m-4-4h8v8h-8z";
    hg_layer_id layer = SYMBOLS[symbol].layer;
    if (map->is_far && symbol < LANDING) return;
    const char *shape = map->is_far && symbol == LANDING ? DOT : SYMBOLS[symbol].shape;
    bool shows = false;
    for (size_t i = 0; i < map->rows->layers[layer].count; i++) {
        hg_point at = place_of(map, symbol, hg_plan_row(map->rows, layer, i));
        if (isnan(at.x)) continue;
        if (!shows) hg_text_format(map->pen.out, "<path class=\"%s\" d=\"", SYMBOLS[symbol].style);
        hg_text_format(map->pen.out, "M%.0f %.0f%s", at.x, at.y, shape);
        shows = true;
    }
    if (!shows) return;
    hg_text_add(map->pen.out, "\"/>");
    add_key(map, SYMBOLS[symbol].style, shape, SYMBOLS[symbol].name);
}

static void add_caption(hg_map *map) {
    hg_page *page = map->page;
    hg_text_format(
        &page->out, "<div class=\"legend\">%s</div><figcaption>1:%s when printed at full size. ",
        hg_text_get(&map->legend), hg_figure_of(page->measure, HG_AS_WHOLE, map->scale).text);
    if (map->contour_m > 0)
        hg_text_format(&page->out, "Contours every %s. ",
                       hg_amount_of(page->measure, HG_AS_DISTANCE, map->contour_m).text);
    else
        hg_text_add(&page->out, "No relief is drawn, for want of a DEM here. ");
    hg_page_add_text(page, "Grid: ", hg_crs_name(page->file->frame.crs), "");
    double unit_m = page->file->frame.unit_m;
    hg_text_add(&page->out, unit_m == 1                       ? ", in metres"
                            : fabs(unit_m - HG_FOOT_M) < 1e-3 ? ", in feet"
                                                              : "");
    hg_text_add(&page->out, ".</figcaption></figure>\n");
    if (map->dem_mismatch_m < 1) return;
    hg_error note;
    hg_error_set(&note, HG_OK,
                 "The map's DEM differs from the plan's by up to %s at the landings. The figures "
                 "and profiles are the plan's; only the relief is from this DEM.",
                 hg_amount_of(page->measure, HG_AS_LENGTH, map->dem_mismatch_m).text);
    hg_text_format(&page->out, "<p class=\"alarm\">%s</p>\n", note.message);
    if (hg_map_is_of_sale(map)) return; /* the maps of its units warn */
    hg_monitor_warn(page->monitor, map->rows->units.items->unit_id, "%s", note.message);
}

bool hg_page_add_map(hg_page *page, const hg_scene *scene, hg_error *error) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < scene->rows.units.count; i++)
        if (hg_map_shows(&scene->rows.units.items[i]))
            box = hg_box_join(box, feature_at(&scene->rows, HG_LAYER_UNITS, i)->box);
    if (hg_box_is_empty(box)) return true;
    hg_text top = {0};
    hg_map map = {.page = page, .rows = &scene->rows, .pen.out = &page->out, .lettering.out = &top};
    choose_extent(&map, box);
    hg_text_format(&page->out, "<figure><svg class=\"map%s\" viewBox=\"0 0 %d %.0f\">",
                   map.is_far ? " far" : "", HG_DRAWING_WIDTH, map.height);
    hg_map_draw_margin(&map);
    hg_map_draw_labels(&map);

    bool is_drawn = hg_map_draw_relief(&map, error);
    draw_ground(&map);
    draw_ways(&map);
    if (!map.is_far) draw_guylines(&map);
    draw_lines(&map, YARDED, "rope", "cableway");
    if (!map.is_far) draw_lines(&map, BEYOND, "tail", "its rope beyond the yarding");
    draw_lines(&map, INFEASIBLE, "infeasible", "infeasible line");
    for (map_symbol symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        draw_symbols(&map, symbol);
    hg_text_format(&page->out, "%s</svg>", hg_text_get(&top));
    add_caption(&map);
    page->out.failed |= top.failed || map.legend.failed;

    hg_text_free(&map.legend);
    hg_text_free(&top);
    free(map.taken.items);
    hg_pool_free(&map.pool);
    return is_drawn;
}
