/* A plan on a map. */
#include "export/report/map_canvas.h"

enum { TINTS = 8 };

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
        hg_map_draw_area(map, cut->shape.feature, style);
        if (hg_system_name_has(cut->system, HG_DRIVES))
            has_skidded |= hg_map_draw_area(map, cut->shape.feature, "skidded");
    }
    if (rows->cutting_units.count > 0)
        hg_map_add_key(map, "cut c0", HG_AREA_KEY, N_("cut, tinted by landing"));
    if (has_skidded) hg_map_add_key(map, "skidded", HG_AREA_KEY, N_("by ground machine"));
    if (!map->is_far && hg_map_draw_rows(map, HG_LAYER_CORRIDORS, "corridor"))
        hg_map_add_key(map, "cut c0",
                       "M2 2h66v36h-66v-36\"/><path class=\"corridor\" d=\"M2 26h30v-12h36",
                       N_("corridors"));
    for (hg_fate fate = 0; fate < HG_HARVESTED; fate++) {
        bool shows = false;
        for (size_t i = 0; i < rows->unharvested.count; i++)
            if (rows->unharvested.items[i].reason == fate)
                shows |= hg_map_draw_area(map, rows->unharvested.items[i].shape.feature,
                                          hg_fate_names[fate]);
        if (shows) hg_map_add_key(map, hg_fate_names[fate], HG_AREA_KEY, hg_reasons[fate].name);
    }
}

static void draw_ways(hg_map *map) {
    hg_map_draw_backdrop(map);
    if (hg_map_draw_rows(map, HG_LAYER_ROADS, "spur"))
        hg_map_add_key(map, "spur", HG_LINE_KEY, N_("new spur"));
    if (!map->is_far && hg_map_draw_rows(map, HG_LAYER_SKID_TRAILS, "trail"))
        hg_map_add_key(map, "trail", HG_LINE_KEY, N_("skid trail"));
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
    if (hg_pen_end(&map->pen)) hg_map_add_key(map, style, HG_LINE_KEY, name);
}

/* From each guyline's anchor back to its tower. */
static void draw_guylines(hg_map *map) {
    const char *style = map->is_of_landing ? "guy near" : "guy";
    hg_pen_begin(&map->pen, style, 0);
    for (size_t i = 0; i < map->rows->anchors.count; i++) {
        const hg_anchor_row *anchor = &map->rows->anchors.items[i];
        if (anchor->kind != HG_GUYLINE || anchor->shape.feature->fault) continue;
        hg_point at = hg_box_middle(anchor->shape.feature->box);
        hg_point spar = hg_point_along(at, hg_point_heading(anchor->azimuth_deg * HG_PI / 180),
                                       -anchor->distance_m);
        if (!isnan(spar.x)) hg_pen_line(&map->pen, hg_map_place(map, spar), hg_map_place(map, at));
    }
    if (hg_pen_end(&map->pen)) hg_map_add_key(map, style, HG_LINE_KEY, N_("guyline"));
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
    [TAILHOLD] = {HG_LAYER_CABLEWAYS, "anchor", "m-7 0a7 7 0 1 0 14 0a7 7 0 1 0-14 0",
                  N_("tailhold")},
    [TAILTREE] = {HG_LAYER_ANCHORS, "tailtree", "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
                  N_("tailtree")},
    [ARTIFICIAL] = {HG_LAYER_ANCHORS, "built", "m0-11l11 11-11 11-11-11z", N_("artificial anchor")},
    [SUPPORT] = {HG_LAYER_SUPPORTS, "support", "m0-14l12 21h-24z", N_("support")},
    [ROADSIDE] = {HG_LAYER_LANDINGS, "landing", "m-9 0a9 9 0 1 0 18 0a9 9 0 1 0-18 0",
                  N_("yarder on the road")},
    [LANDING] = {HG_LAYER_LANDINGS, "landing", "m-13-13h26v26h-26z", N_("landing")},
    [BAD_LANDING] = {HG_LAYER_LANDINGS, "cross", "m-14-14l28 28m0-28l-28 28",
                     N_("infeasible landing")},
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
    hg_map_add_key(map, SYMBOLS[symbol].style, shape, SYMBOLS[symbol].name);
}

static bool draw_plan(hg_map *map, hg_box box, hg_error *error) {
    hg_map_begin(map, box);
    hg_map_draw_labels(map);
    bool is_drawn = hg_map_draw_relief(map, error);
    draw_ground(map);
    draw_ways(map);
    if (!map->is_far) draw_guylines(map);
    draw_lines(map, YARDED, "rope", N_("cableway"));
    if (!map->is_far) draw_lines(map, BEYOND, "tail", N_("its rope beyond the yarding"));
    draw_lines(map, INFEASIBLE, "infeasible", N_("infeasible line"));
    for (map_symbol symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        draw_symbols(map, symbol);
    hg_map_end(map);
    return is_drawn;
}

bool hg_page_add_map(hg_page *page, const hg_scene *scene, hg_error *error) {
    hg_box box = hg_units_box(&scene->rows);
    hg_map map = {page, &scene->rows, .most_height = HG_MAP_HEIGHT};
    return hg_box_is_empty(box) || draw_plan(&map, box, error);
}

bool hg_page_add_landing_map(hg_page *page, const hg_plan *rows, double height_mm,
                             hg_error *error) {
    hg_box box = hg_rows_box(HG_NO_BOX, rows, HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS);
    box = hg_rows_box(box, rows, HG_LAYER_ANCHORS, HG_FEASIBLE_ROWS);
    hg_map map = {page, rows, .most_height = floor(10 * height_mm), .is_of_landing = true};
    return draw_plan(&map, box, error);
}
