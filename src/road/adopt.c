/* Makes a line that the planner drew into pieces that trucks can take, and adds them to the tree.
 */
#include "road/road.h"

#include <string.h>

/* A line that starts this near a vertex leaves from it. */
static const double JOIN_M = HG_SPUR_MOST_M / 2 + HG_JOIN_ROAD_M;

/* A corner is rounded only so far that the road stays this near to it. */
static const double MOST_SHIFT_M = 10;

/* A line may leave another at up to 120 degrees, by a junction whose flare is not designed. */
static const double JUNCTION_COSINE = -0.5;

enum { EASINGS = 200 };

typedef struct {
    hg_spur_tree *tree;
    const hg_drawn_road *road;
    HG_LIST(hg_point) drawn;  /* outwards, from the vertex that it leaves */
    HG_LIST(hg_point) points; /* the same, as the ends of pieces */
    HG_LIST(hg_spur_piece) pieces;
    bool is_as_written; /* so its points and levels are kept */
    hg_adoption *adoption;
    hg_error *error;
} adopter;

static hg_point drawn_at(const hg_drawn_road *road, bool is_reversed, size_t index) {
    return road->points[is_reversed ? road->count - 1 - index : index];
}

static uint32_t road_at(const hg_spur_tree *tree, hg_point at) {
    return hg_roads_nearest(tree->roads, hg_box_of(at, at), HG_JOIN_ROAD_M);
}

/* Finds the vertex that the line leaves from one of its ends, or makes one on an existing road. */
static bool find_start(adopter *a, hg_point at, uint32_t *vertex) {
    hg_spur_tree *tree = a->tree;
    uint32_t road = road_at(tree, at);
    *vertex = hg_spur_tree_find(tree, at, road == HG_NONE ? JOIN_M : HG_SAME_VERTEX_M);
    if (*vertex != HG_NONE || road == HG_NONE) return true;
    hg_point on_road = tree->roads->points.items[road].at;
    bool falls_short =
        hg_point_distance(on_road, at) > hg_hypot(tree->config->roads.width_m / 2, 2.5);
    *vertex = (uint32_t)tree->vertices.count;
    return hg_spur_tree_root(tree, falls_short ? on_road : at, road, a->error);
}

static double distance_to_tree_m(const hg_spur_tree *tree, hg_point at) {
    uint32_t vertex = hg_spur_tree_find(tree, at, JOIN_M);
    return vertex == HG_NONE ? INFINITY
                             : hg_point_distance(at, tree->vertices.items[vertex].end.at);
}

/* An end on an existing road goes before one at a spur, and the nearer end before the other. */
static bool list_drawn(adopter *a) {
    const hg_drawn_road *road = a->road;
    hg_point first = road->points[0], last = road->points[road->count - 1];
    bool is_reversed =
        !road->levels_m && road_at(a->tree, first) == HG_NONE &&
        (road_at(a->tree, last) != HG_NONE ||
         distance_to_tree_m(a->tree, last) + HG_SAME_VERTEX_M < distance_to_tree_m(a->tree, first));
    if (!find_start(a, is_reversed ? last : first, &a->adoption->end)) return false;
    if (a->adoption->end == HG_NONE) return true;
    hg_point start = a->tree->vertices.items[a->adoption->end].end.at;
    a->is_as_written = road->levels_m && hg_point_distance(start, first) < 1e-3;
    if (!HG_APPEND(&a->drawn, start, a->error)) return false;
    for (size_t i = 1; i < road->count; i++)
        if (!HG_APPEND(&a->drawn, drawn_at(road, is_reversed, i), a->error)) return false;
    return true;
}

/* Keeps each drawn point that is far enough from the last, and adds others between those too far
 * apart. A track with a point every few metres thus loses its jitter. */
static bool cut_into_pieces(adopter *a) {
    const hg_point *drawn = a->drawn.items, *end = drawn + a->drawn.count - 1;
    if (!HG_APPEND(&a->points, drawn[0], a->error)) return false;
    for (const hg_point *to = drawn + 1; to <= end; to++) {
        hg_point from = a->points.items[a->points.count - 1];
        double length_m = hg_point_distance(from, *to);
        bool is_dense = hg_point_distance(to[-1], *to) < HG_SPUR_LEAST_M - 0.1;
        double least_m = is_dense ? 0.75 * HG_SPUR_STEP_M : HG_SPUR_LEAST_M - 0.1;
        if (!a->is_as_written && to < end &&
            (length_m < least_m || hg_point_distance(*to, *end) < HG_SPUR_LEAST_M - 0.1))
            continue;
        size_t count = length_m > HG_SPUR_MOST_M + 0.01 ? (size_t)ceil(length_m / HG_SPUR_STEP_M)
                                                        : length_m > 0.01;
        a->is_as_written &= count == 1;
        for (size_t i = 1; i <= count; i++)
            if (!HG_APPEND(&a->points,
                           i == count ? *to
                                      : hg_point_between(from, *to, (double)i / (double)count),
                           a->error))
                return false;
    }
    return true;
}

static bool is_too_sharp(const hg_road_rules *rules, hg_point before, hg_point at, hg_point after) {
    double before_m = hg_point_distance(before, at), after_m = hg_point_distance(at, after);
    double cosine =
        hg_point_dot(hg_point_from(before, at), hg_point_from(at, after)) / (before_m * after_m);
    return cosine < cos(hg_spur_most_turn_rad(rules->min_radius_m, before_m, after_m)) - 1e-7;
}

/* Draws each corner that is too sharp towards the middle of its neighbours, again and again. The
 * line keeps its ends. */
static void round_corners(const adopter *a, hg_point *points, const hg_point *drawn) {
    const hg_road_rules *rules = &a->tree->config->roads;
    for (int round = 0, moved = 1; moved > 0 && round < EASINGS; round++) {
        moved = 0;
        for (size_t i = 1; i + 1 < a->points.count; i++) {
            if (!is_too_sharp(rules, points[i - 1], points[i], points[i + 1])) continue;
            hg_point to = hg_point_between(
                points[i], hg_point_between(points[i - 1], points[i + 1], 0.5), 0.1);
            if (hg_point_distance(to, drawn[i]) > MOST_SHIFT_M) continue;
            points[i] = to;
            moved++;
        }
    }
}

static bool ease(adopter *a) {
    a->drawn.count = 0;
    if (!HG_RESERVE(&a->drawn, a->points.count, a->error)) return false;
    memcpy(a->drawn.items, a->points.items, a->points.count * sizeof(hg_point));
    round_corners(a, a->points.items, a->drawn.items);
    return true;
}

/* Goes along the pieces that the tree has already, and gives the index of the first other point. */
static size_t follow_known(const adopter *a) {
    size_t next = 1;
    for (; next < a->points.count; next++) {
        uint32_t known = hg_spur_tree_find(a->tree, a->points.items[next], 1e-3);
        if (known == HG_NONE || a->tree->vertices.items[known].parent != a->adoption->end) break;
        a->adoption->end = known;
    }
    return next;
}

static bool needs_junction(const adopter *a, const hg_spur_end *end, hg_point to) {
    hg_point behind = hg_point_along(end->at, end->heading, -end->piece_m);
    if (end->piece_m == 0 || !is_too_sharp(&a->tree->config->roads, behind, end->at, to))
        return false;
    return hg_point_dot(end->heading, hg_point_from(end->at, to)) >=
           JUNCTION_COSINE * hg_point_distance(end->at, to);
}

static bool survey_pieces(adopter *a, size_t first) {
    hg_spur_end end = a->tree->vertices.items[a->adoption->end].end;
    if (first == 1 && a->points.count > 1 && needs_junction(a, &end, a->points.items[1]))
        end.piece_m = 0;
    for (size_t i = first; i < a->points.count; i++) {
        if (a->road->proposal != HG_NONE)
            end.given_m += hg_point_distance(end.at, a->points.items[i]);
        hg_spur_piece piece = hg_spur_extend(a->tree->site, &a->tree->config->roads, &end,
                                             a->points.items[i], HG_SPUR_BARRIERS | HG_NEAR_FORDS);
        a->adoption->fault = piece.fault;
        a->adoption->place = end.at;
        if (piece.fault) break;
        if (!HG_APPEND(&a->pieces, piece, a->error)) return false;
        end = piece.end;
    }
    return true;
}

/* A proposed road's own cost is spread over its length, and has no credit. */
static void mark_proposed(const adopter *a, size_t first_vertex) {
    double length_m = hg_points_length(a->points.items, a->points.count);
    for (size_t i = first_vertex; i < a->tree->vertices.count; i++) {
        hg_spur_vertex *vertex = &a->tree->vertices.items[i];
        vertex->proposal = a->road->proposal;
        if (isnan(a->road->cost)) continue;
        vertex->cost = a->road->cost * vertex->end.piece_m / length_m;
        vertex->credit = 0;
        vertex->timber = (hg_right_of_way){0};
    }
}

/* Lays as many of the pieces as have a grade line. It ends near the ground if it can. */
static bool lay_pieces(adopter *a, size_t first) {
    hg_spur_run run = {.pieces = a->pieces.items,
                       .count = a->pieces.count,
                       .ends_at_landing = true,
                       .levels_m = a->is_as_written ? a->road->levels_m + first : NULL};
    size_t first_vertex = a->tree->vertices.count, graded = 0;
    while (run.count > 0) {
        if (!hg_spur_tree_lay(a->tree, a->adoption->end, run, &graded, a->error)) return false;
        if (graded == run.count) break;
        if (!run.ends_at_landing) {
            run.count = graded;
            a->adoption->fault = HG_SPUR_TOO_STEEP;
            a->adoption->place = a->points.items[first + graded - 1];
        }
        run.ends_at_landing = false;
    }
    if (run.count > 0) a->adoption->end = (uint32_t)a->tree->vertices.count - 1;
    mark_proposed(a, first_vertex);
    return true;
}

static bool adopt(adopter *a) {
    if (!list_drawn(a)) return false;
    a->adoption->is_joined = a->adoption->end != HG_NONE;
    if (!a->adoption->is_joined) return true;
    if (!cut_into_pieces(a)) return false;
    if (!a->is_as_written && !ease(a)) return false;
    size_t first = follow_known(a);
    if (!survey_pieces(a, first)) return false;
    return lay_pieces(a, first);
}

bool hg_spur_tree_adopt(hg_spur_tree *tree, const hg_drawn_road *road, hg_adoption *adoption,
                        hg_error *error) {
    adopter a = {tree, road, .adoption = adoption, .error = error};
    *adoption = (hg_adoption){0};
    bool is_adopted = adopt(&a);
    free(a.drawn.items);
    free(a.points.items);
    free(a.pieces.items);
    return is_adopted;
}
