/* How far each corner may move. The conditions are linear in each corner's place, or convex, so
 * what holds at the corners of their rooms holds everywhere in them. */
#include "pipeline/borders/corners.h"

/* A side of a room shrinks by this at a time, and to nothing below the least. */
static const double SHRINK = 0.75, LEAST_ROOM_M = 0.2;

/* A point keeps at least this share of its distance from an edge. */
static const double KEPT_SHARE = 0.02;

typedef struct {
    hg_point from;
    hg_corner *corner; /* NULL for a point that never moves */
} vertex;

typedef struct {
    const hg_block_borders *borders;
    const hg_block_stages *stages;
    hg_bench *bench;
    hg_edge_list edges;
    hg_pool pool;
    hg_error *error;
} confiner;

static bool has_room(const hg_corner *corner) {
    return corner &&
           (corner->room.left < corner->room.right || corner->room.bottom < corner->room.top);
}

/* Where it is at one of the four corners of its room. */
static hg_point extreme(vertex v, int which) {
    if (!has_room(v.corner)) return v.corner ? hg_corner_at(v.corner) : v.from;
    return hg_point_along(v.from, hg_box_corner(v.corner->room, which), 1);
}

/* False if the side has no room to give. */
static bool shrink_side(double *side_m) {
    if (*side_m == 0) return false;
    *side_m = fabs(*side_m) < LEAST_ROOM_M ? 0 : SHRINK * *side_m;
    return true;
}

/* Draws in those sides at one corner of a room that lie in the harmful direction. */
static bool shrink(vertex v, int which, hg_point harmful) {
    if (!has_room(v.corner)) return false;
    hg_box *room = &v.corner->room;
    double *x = which & 1 ? &room->right : &room->left, *y = which & 2 ? &room->top : &room->bottom;
    bool has_shrunk = *x * harmful.x > 0 && shrink_side(x);
    if (*y * harmful.y > 0) has_shrunk |= shrink_side(y);
    return has_shrunk;
}

/* Twice the area of the triangle; positive if `c` is on the left of the way from `a` to `b`. */
static double turn(hg_point a, hg_point b, hg_point c) {
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x);
}

/* Draws in what makes the three turn less than `least` at these corners of their rooms. */
static bool shrink_triangle(const vertex three[3], const int which[3], double least) {
    hg_point at[3];
    for (int i = 0; i < 3; i++)
        at[i] = extreme(three[i], which[i]);
    if (turn(at[0], at[1], at[2]) >= least) return false;
    bool has_shrunk = false;
    for (int i = 0; i < 3; i++) {
        hg_point opposite = hg_point_from(at[(i + 1) % 3], at[(i + 2) % 3]);
        has_shrunk |= shrink(three[i], which[i], (hg_point){opposite.y, -opposite.x});
    }
    return has_shrunk;
}

/* Keeps the last of the three on the left of the edge between the others. */
static void keep_left(const vertex three[3]) {
    double least = KEPT_SHARE * turn(three[0].from, three[1].from, three[2].from);
    if (least <= 0) return;
    int counts[3];
    for (int i = 0; i < 3; i++)
        counts[i] = has_room(three[i].corner) ? 4 : 1;
    for (int k = 0; k < counts[0] * counts[1] * counts[2]; k++) {
        int which[3] = {k % counts[0], k / counts[0] % counts[1], k / counts[0] / counts[1]};
        while (shrink_triangle(three, which, least))
            continue;
    }
}

static vertex vertex_at(const confiner *c, size_t unit, hg_point at) {
    return (vertex){at, hg_corner_of(c->borders, &c->stages->ground, unit, at)};
}

/* A moving edge runs along the cell's side, so the rest of its piece starts on its left. */
static bool keep_whole(confiner *c, const hg_parcel *parcel) {
    c->edges.count = 0;
    if (!hg_shape_edges(c->bench, c->stages->ground.mosaic.shapes[parcel->piece], &c->edges,
                        c->error))
        return false;
    for (const hg_edge *edge = c->edges.items; edge < c->edges.items + c->edges.count; edge++) {
        vertex three[] = {vertex_at(c, parcel->unit, edge->a),
                          vertex_at(c, parcel->unit, edge->b),
                          {parcel->at, NULL}};
        if (!three[0].corner && !three[1].corner) continue;
        keep_left(three);
        for (size_t i = 0; i < c->edges.count; i++) {
            three[2] = vertex_at(c, parcel->unit, c->edges.items[i].a);
            keep_left(three);
        }
    }
    return true;
}

static void keep_in_corridor(hg_corner *corner, hg_corridor_limit limit) {
    vertex v = {corner->from, corner};
    for (int which = 0; which < 4; which++)
        for (hg_point at; !hg_corridor_holds(limit, at = extreme(v, which));)
            if (!shrink(v, which, hg_point_from(hg_edge_nearest(limit.stretch, at), at))) break;
}

/* A whole cell needs no care: each of its corners stays in its own quarter around the centre. */
static bool is_whole_cell(const hg_parcel *parcel, double cell_m) {
    return parcel->area_m2 > (1 - 1e-4) * cell_m * cell_m;
}

static bool confine(confiner *c) {
    const hg_block_stages *stages = c->stages;
    const hg_site *site = &stages->ground.site;
    const hg_solution *solution = &stages->layout.solution;
    double *yarding_m; /* by line */
    uint32_t *lines;   /* by piece: 1 more than the line that yards it */
    if (!HG_POOL_ARRAY(&c->pool, yarding_m, stages->problem.model.nodes.count, c->error))
        return false;
    if (!HG_POOL_ARRAY(&c->pool, lines, stages->ground.mosaic.count, c->error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++) {
        const hg_parcel *parcel = &site->parcels[i];
        uint32_t line = hg_solution_line(solution, parcel->number);
        if (line == HG_NONE) continue;
        if (!hg_candidate_has_line(stages->problem.meanings.items[line].candidate)) continue;
        lines[parcel->piece] = line + 1;
        yarding_m[line] =
            hg_max(yarding_m[line], stages->layout.deliveries[parcel->number].yarding_m);
    }
    for (size_t i = 0; i < c->borders->corners.count; i++)
        for (int arm = 0; arm < HG_ARMS && has_room(&c->borders->corners.items[i]); arm++) {
            hg_corner *corner = &c->borders->corners.items[i];
            uint32_t line = lines[corner->pieces[arm]];
            if (line-- == 0) continue;
            keep_in_corridor(corner, hg_corridor_limit_of(stages->problem.meanings.items[line],
                                                          yarding_m[line], site));
        }
    for (uint32_t unit = 0; unit < stages->ground.unit_count; unit++) {
        const hg_unit_survey *survey = &stages->ground.units[unit];
        for (size_t i = 0; i < survey->site.parcel_count; i++) {
            hg_parcel parcel = survey->site.parcels[i];
            parcel.piece += (uint32_t)survey->first_piece;
            parcel.unit = unit;
            if (!is_whole_cell(&parcel, site->grid.cell_m) && !keep_whole(c, &parcel)) return false;
        }
    }
    return true;
}

bool hg_corners_confine(const hg_block_borders *borders, const hg_block_stages *stages,
                        hg_bench *bench, hg_error *error) {
    confiner c = {borders, stages, bench, .error = error};
    bool is_confined = confine(&c);
    free(c.edges.items);
    hg_pool_free(&c.pool);
    return is_confined;
}
