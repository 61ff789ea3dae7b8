#include "export/report/map_canvas.h"

#include <string.h>

/* With more units, a name must fit into its unit, or the names would hide the map. */
enum { MANY_NAMES = 30 };

static void take(hg_map *map, hg_box room) {
    if (!HG_APPEND(&map->taken, room, NULL)) map->pen.out->failed = true;
}

bool hg_map_claim(hg_map *map, hg_box room) {
    if (!hg_box_is_within(room, (hg_box){0, 0, HG_DRAWING_WIDTH, map->height})) return false;
    for (size_t i = 0; i < map->taken.count; i++)
        if (hg_box_meets(room, map->taken.items[i])) return false;
    take(map, room);
    return true;
}

static hg_point half_size(const char *text, double font_size) {
    return (hg_point){0.29 * font_size * (double)strlen(text) + 2, font_size / 2};
}

static bool try_label(hg_map *map, const char *style, hg_point middle, hg_point half,
                      const char *text) {
    if (!hg_map_claim(map, (hg_box){middle.x - half.x, middle.y - half.y, middle.x + half.x,
                                    middle.y + half.y}))
        return false;
    hg_pen_write(&map->lettering, style, (hg_point){middle.x, middle.y + 0.7 * half.y}, text);
    return true;
}

/* The middle of a label that lies just clear of a symbol, in the direction `way`. */
static hg_point beside(hg_point at, hg_point way, hg_point half, double clearance) {
    return hg_point_along(
        at, way, fmin((half.x + clearance) / fabs(way.x), (half.y + clearance) / fabs(way.y)));
}

/* Sides that the landing's own lines leave free are tried first. */
static void label_landing(hg_map *map, const hg_landing_row *landing, double clearance) {
    const char *id = landing->landing_id;
    bool is_stand = landing->stand == 1;
    const char *style = landing->status == HG_ROW_INFEASIBLE ? "name bad"
                        : is_stand                           ? "stand"
                                                             : "name";
    hg_point at = hg_map_place_row(map, &landing->shape), pull = {0, 1e-6},
             half = half_size(id, is_stand ? 24 : 32);
    for (size_t i = 0; i < map->rows->cableways.count; i++) {
        const hg_cableway_row *line = &map->rows->cableways.items[i];
        if (!hg_id_same(line->landing_id, id)) continue;
        hg_point way = hg_point_from(at, hg_map_place(map, hg_cableway_ends(line).b));
        if (hg_hypot(way.x, way.y) > 0)
            pull = hg_point_along(pull, way, 1 / hg_hypot(way.x, way.y));
    }
    static const double TURNS[] = {0, 1, -1, 2, -2, 3, -3, 4};
    for (size_t i = 0; i < HG_COUNT(TURNS); i++) {
        hg_point way = hg_point_heading(atan2(-pull.x, -pull.y) + TURNS[i] * HG_PI / 4);
        if (try_label(map, style, beside(at, way, half, clearance), half, id)) return;
    }
}

/* Beyond the tailhold, or else on the line. */
static void label_line(hg_map *map, const hg_cableway_row *line) {
    const char *id = line->cableway_id, *style = line->status == HG_ROW_INFEASIBLE ? "bad" : "";
    if (!id) return;
    hg_point spar = hg_map_place(map, hg_cableway_ends(line).a),
             tail = hg_map_place(map, hg_cableway_ends(line).b), half = half_size(id, 24),
             way = hg_point_heading(atan2(tail.x - spar.x, tail.y - spar.y));
    if (try_label(map, style, beside(tail, way, half, 10), half, id)) return;
    for (int tenth = 9; tenth > 1; tenth--)
        if (try_label(map, style, hg_point_between(spar, tail, tenth / 10.0), half, id)) return;
}

/* Beyond its anchor, by the end of its id: G5 for L3-G5. */
static void label_guyline(hg_map *map, const hg_anchor_row *anchor) {
    if (!anchor->anchor_id || anchor->shape.feature->fault) return;
    const char *dash = strrchr(anchor->anchor_id, '-'), *name = dash ? dash + 1 : anchor->anchor_id;
    hg_point at = hg_map_place_row(map, &anchor->shape), half = half_size(name, 22);
    static const double TURNS_DEG[] = {0, 45, -45, 90, -90};
    for (size_t i = 0; i < HG_COUNT(TURNS_DEG); i++) {
        hg_point way = hg_point_heading(HG_PI - (anchor->azimuth_deg + TURNS_DEG[i]) * HG_PI / 180);
        for (int clearance = 3; clearance < 30; clearance += 8)
            if (try_label(map, "guys", beside(at, way, half, clearance), half, name)) return;
    }
}

static void label_spur(hg_map *map, const hg_road_row *spur) {
    const hg_edge_list *edges = &spur->shape.feature->edges;
    if (!spur->road_id || edges->count == 0) return;
    hg_edge middle = edges->items[edges->count / 2];
    try_label(map, "spurs", hg_map_place(map, hg_point_between(middle.a, middle.b, 0.5)),
              half_size(spur->road_id, 24), spur->road_id);
}

hg_point hg_feature_inside_at(const hg_feature *unit, double y, double least_m) {
    hg_point middle = {NAN, y};
    double widest = least_m, from = -INFINITY;
    for (bool is_inside = false;; is_inside = !is_inside) {
        double to = INFINITY;
        for (size_t i = 0; i < unit->edges.count; i++) {
            hg_edge edge = unit->edges.items[i];
            if ((edge.a.y > y) == (edge.b.y > y)) continue;
            double x = hg_point_between(edge.a, edge.b, (y - edge.a.y) / (edge.b.y - edge.a.y)).x;
            if (x > from && x < to) to = x;
        }
        if (isinf(to)) return middle;
        if (is_inside && to - from > widest) {
            widest = to - from;
            middle.x = (from + to) / 2;
        }
        from = to;
    }
}

static void label_unit(hg_map *map, const hg_unit_row *unit) {
    static const double HEIGHTS[] = {0.5, 0.4, 0.6, 0.3, 0.7, 0.2, 0.8};
    const hg_feature *feature = unit->shape.feature;
    hg_point half = half_size(unit->unit_id, map->is_far ? 20 : 28);
    double least_m = map->rows->units.count > MANY_NAMES ? 2 * half.x / hg_map_metre(map) : 0;
    for (size_t i = 0; hg_map_shows(unit) && i < HG_COUNT(HEIGHTS); i++) {
        double y = feature->box.bottom + HEIGHTS[i] * (feature->box.top - feature->box.bottom);
        hg_point at = hg_feature_inside_at(feature, y, least_m);
        if (!isnan(at.x) && try_label(map, "member", hg_map_place(map, at), half, unit->unit_id))
            return;
    }
}

static void keep_clear(hg_map *map, hg_point at, double reach) {
    take(map, hg_box_grow(hg_box_of(at, at), reach));
}

/* Gives how far they and their names reach from the tower. */
static double label_guylines(hg_map *map) {
    enum { NAME_ROOM = 25 };
    double reach = 0;
    for (size_t i = 0; i < map->rows->anchors.count; i++) {
        const hg_anchor_row *anchor = &map->rows->anchors.items[i];
        if (anchor->kind != HG_GUYLINE) continue;
        label_guyline(map, anchor);
        reach = fmax(reach, anchor->distance_m * hg_map_metre(map) + NAME_ROOM);
    }
    return reach;
}

/* Only the units are named, and the spurs that are long enough to be told apart. */
static void draw_far_labels(hg_map *map) {
    const hg_plan *rows = map->rows;
    for (size_t i = 0; i < rows->units.count; i++)
        label_unit(map, &rows->units.items[i]);
    for (size_t i = 0; i < rows->roads.count; i++)
        if (rows->roads.items[i].length_m * hg_map_metre(map) > 100)
            label_spur(map, &rows->roads.items[i]);
}

/* The lines of a sale are named on the maps of its units. */
void hg_map_draw_labels(hg_map *map) {
    const hg_plan *rows = map->rows;
    bool is_of_sale = hg_map_is_of_sale(map);
    if (map->is_far) {
        draw_far_labels(map);
        return;
    }
    for (size_t i = 0; i < rows->landings.count; i++)
        keep_clear(map, hg_map_place_row(map, &rows->landings.items[i].shape), 15);
    for (size_t i = 0; is_of_sale && i < rows->units.count; i++)
        label_unit(map, &rows->units.items[i]);
    for (size_t i = 0; i < rows->supports.count; i++)
        keep_clear(map, hg_map_place_row(map, &rows->supports.items[i].shape), 12);
    for (size_t i = 0; i < rows->cableways.count; i++)
        keep_clear(map, hg_map_place(map, hg_cableway_ends(&rows->cableways.items[i]).b), 7);
    double clearance = 18 + (map->is_of_landing ? label_guylines(map) : 0);
    for (size_t i = 0; i < rows->landings.count; i++)
        label_landing(map, &rows->landings.items[i], clearance);
    for (size_t i = 0; !is_of_sale && i < rows->cableways.count; i++)
        label_line(map, &rows->cableways.items[i]);
    for (size_t i = 0; i < rows->roads.count; i++)
        label_spur(map, &rows->roads.items[i]);
}
