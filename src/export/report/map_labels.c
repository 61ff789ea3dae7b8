/* The names on a map. One that finds no room is left out. */
#include "export/report/map.h"

#include <string.h>

static void take(hg_map *map, hg_box room) {
    hg_error ignored;
    if (!HG_APPEND(&map->taken, room, &ignored)) map->pen.out->failed = true;
}

bool hg_map_claim(hg_map *map, hg_box room) {
    if (!(room.left >= 0 && room.bottom >= 0 && room.right <= HG_DRAWING_WIDTH &&
          room.top <= map->height))
        return false;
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
static void label_landing(hg_map *map, const hg_saved_row *landing) {
    const hg_saved_rows *lines = &map->unit->rows[HG_SAVED_CABLEWAYS];
    const char *id = hg_record_text(landing->feature, "landing_id");
    bool is_stand = hg_record_number(landing->feature, "stand") == 1;
    const char *style = hg_row_is_infeasible(landing) ? "name bad" : is_stand ? "stand" : "name";
    hg_point at = hg_map_place(map, hg_box_middle(landing->feature->box)), pull = {0, 1e-6},
             half = half_size(id, is_stand ? 24 : 32);
    for (size_t i = 0; i < lines->count; i++) {
        hg_point way = hg_point_from(at, hg_map_place(map, hg_saved_ends(&lines->items[i]).b));
        if (hg_saved_is(&lines->items[i], "landing_id", id) && hg_hypot(way.x, way.y) > 0)
            pull = hg_point_along(pull, way, 1 / hg_hypot(way.x, way.y));
    }
    static const double TURNS[] = {0, 1, -1, 2, -2, 3, -3, 4};
    for (size_t i = 0; i < HG_COUNT(TURNS); i++) {
        hg_point way = hg_point_heading(atan2(-pull.x, -pull.y) + TURNS[i] * HG_PI / 4);
        if (try_label(map, style, beside(at, way, half, 18), half, id)) return;
    }
}

/* Beyond the tailhold, or else on the line. */
static void label_line(hg_map *map, const hg_saved_row *line) {
    const char *id = hg_record_text(line->feature, "cableway_id"),
               *style = hg_row_is_feasible(line) ? "" : "bad";
    if (!id) return;
    hg_point spar = hg_map_place(map, hg_saved_ends(line).a),
             tail = hg_map_place(map, hg_saved_ends(line).b), half = half_size(id, 24),
             way = hg_point_heading(atan2(tail.x - spar.x, tail.y - spar.y));
    bool is_placed = try_label(map, style, beside(tail, way, half, 10), half, id);
    for (int tenth = 9; !is_placed && tenth > 1; tenth--)
        is_placed = try_label(map, style, hg_point_between(spar, tail, tenth / 10.0), half, id);
}

static void keep_clear(hg_map *map, hg_point at, double reach) {
    at = hg_map_place(map, at);
    take(map, hg_box_grow(hg_box_of(at, at), reach));
}

void hg_map_draw_labels(hg_map *map) {
    const hg_saved_rows *landings = &map->unit->rows[HG_SAVED_LANDINGS],
                        *lines = &map->unit->rows[HG_SAVED_CABLEWAYS],
                        *supports = &map->unit->rows[HG_SAVED_SUPPORTS],
                        *spurs = &map->unit->rows[HG_SAVED_SPURS];
    for (size_t i = 0; i < landings->count; i++)
        keep_clear(map, hg_box_middle(landings->items[i].feature->box), 15);
    for (size_t i = 0; i < supports->count; i++)
        keep_clear(map, hg_box_middle(supports->items[i].feature->box), 12);
    for (size_t i = 0; i < lines->count; i++)
        keep_clear(map, hg_saved_ends(&lines->items[i]).b, 7);
    for (size_t i = 0; i < landings->count; i++)
        label_landing(map, &landings->items[i]);
    for (size_t i = 0; i < lines->count; i++)
        label_line(map, &lines->items[i]);
    for (size_t i = 0; i < spurs->count; i++) {
        const hg_edge_list *edges = &spurs->items[i].feature->edges;
        const char *id = hg_record_text(spurs->items[i].feature, "road_id");
        if (!id || edges->count == 0) continue;
        hg_edge middle = edges->items[edges->count / 2];
        try_label(map, "spurs", hg_map_place(map, hg_point_between(middle.a, middle.b, 0.5)),
                  half_size(id, 24), id);
    }
}
