#include "geometry/zone.h"

enum {
    LEAF_EDGES = 8,
    FEW_LEAVES = 6,
    MOST_LOOSE_ENDS = 4,
    MOST_DEPTH = 64,
    MOST_SQUARES_A_SIDE = 128
};

enum { SQUARE_OUTSIDE, SQUARE_INSIDE, SQUARE_CROSSED };

/* Wider than any rounding, so that no box is passed over that holds an edge which counts. */
static const double SLACK_M = 1e-3;

/* The heights at which a node's edges end without another going on. A level line crosses those
 * edges an odd number of times just if an odd number of these lie above it, which spares a look at
 * each edge. */
struct hg_loose_ends {
    int count; /* over MOST_LOOSE_ENDS if they are not known */
    double y[MOST_LOOSE_ENDS];
};

static double distance_of_ends(hg_edge edge, hg_edge to) {
    return hg_min(hg_point_distance(edge.a, hg_edge_nearest(to, edge.a)),
                  hg_point_distance(edge.b, hg_edge_nearest(to, edge.b)));
}

double hg_edge_distance(hg_edge a, hg_edge b) {
    if (hg_box_meets(hg_box_of(a.a, a.b), hg_box_of(b.a, b.b)) && hg_edges_cross(a, b)) return 0;
    return hg_min(distance_of_ends(a, b), distance_of_ends(b, a));
}

typedef struct {
    const hg_edge *first, *end;
} edge_range;

static edge_range edges_of(const hg_zone *zone, size_t leaf) {
    size_t first = (leaf - zone->tree.first_leaf) * LEAF_EDGES, end = first + LEAF_EDGES;
    return (edge_range){zone->edges + first,
                        zone->edges + (end < zone->edge_count ? end : zone->edge_count)};
}

/* Keeps each chain of edges whole, and puts neighbouring chains together. */
static bool order_edges(hg_zone *zone, const hg_edge *edges, hg_pool *scratch, hg_error *error) {
    size_t *starts, chains = 0;
    hg_box *boxes;
    if (!HG_POOL_ARRAY(scratch, starts, zone->edge_count + 1, error)) return false;
    if (!HG_POOL_ARRAY(scratch, boxes, zone->edge_count, error)) return false;
    for (size_t i = 0; i < zone->edge_count; i++) {
        if (i == 0 || !hg_edge_follows(edges[i - 1], edges[i])) boxes[chains++] = HG_NO_BOX;
        boxes[chains - 1] = hg_box_join(boxes[chains - 1], hg_box_of(edges[i].a, edges[i].b));
        starts[chains] = i + 1;
    }
    const uint32_t *order = hg_curve_order(boxes, chains, scratch, error);
    if (!order) return false;
    hg_edge *next = zone->edges;
    for (size_t chain = 0; chain < chains; chain++)
        for (size_t i = starts[order[chain]]; i < starts[order[chain] + 1]; i++)
            *next++ = edges[i];
    return true;
}

/* Adds the height of an edge's end. Two ends at one height cancel. */
static void add_end(struct hg_loose_ends *ends, double y) {
    if (ends->count > MOST_LOOSE_ENDS) return;
    for (int i = 0; i < ends->count; i++)
        if (ends->y[i] == y) {
            ends->y[i] = ends->y[--ends->count];
            return;
        }
    if (ends->count < MOST_LOOSE_ENDS) ends->y[ends->count] = y;
    ends->count++;
}

/* Finds the loose ends of every node, one level of the tree at a time. */
static void find_loose_ends(hg_zone *zone) {
    size_t span = LEAF_EDGES;
    for (size_t first = zone->tree.first_leaf; first > 0; first /= 2, span *= 2)
        for (size_t i = 0; i < zone->edge_count; i++) {
            add_end(&zone->ends[first + i / span], zone->edges[i].a.y);
            add_end(&zone->ends[first + i / span], zone->edges[i].b.y);
        }
}

/* Copies the edges into the zone, and builds the tree over them. */
static bool index_edges(hg_zone *zone, const hg_edge *edges, hg_pool *pool, hg_pool *scratch,
                        hg_error *error) {
    if (!HG_POOL_ARRAY(pool, zone->edges, zone->edge_count, error)) return false;
    if (!order_edges(zone, edges, scratch, error)) return false;
    size_t leaves = (zone->edge_count + LEAF_EDGES - 1) / LEAF_EDGES;
    hg_box *boxes;
    if (!HG_POOL_ARRAY(scratch, boxes, leaves, error)) return false;
    for (size_t i = 0; i < zone->edge_count; i++) {
        hg_box *leaf = &boxes[i / LEAF_EDGES];
        *leaf = hg_box_join(i % LEAF_EDGES ? *leaf : HG_NO_BOX,
                            hg_box_of(zone->edges[i].a, zone->edges[i].b));
    }
    if (!hg_box_tree_build(&zone->tree, boxes, leaves, pool, error)) return false;
    if (!HG_POOL_ARRAY(pool, zone->ends, 2 * zone->tree.first_leaf, error)) return false;
    zone->box = zone->tree.boxes[1];
    find_loose_ends(zone);
    return true;
}

/* Lays squares over the zone, and notes of each whether it is inside, outside or crossed by the
 * outline. Most points lie in one that is not crossed, and need no search. */
static bool classify_squares(hg_zone *zone, hg_pool *pool, hg_error *error) {
    if (zone->edge_count <= LEAF_EDGES) return true;
    hg_box box = zone->box;
    size_t side = (size_t)hg_min(2 * sqrt((double)zone->edge_count), MOST_SQUARES_A_SIDE);
    hg_point size = {(box.right - box.left + SLACK_M) / (double)side,
                     (box.top - box.bottom + SLACK_M) / (double)side};
    unsigned char *squares;
    if (!HG_POOL_ARRAY(pool, squares, side * side, error)) return false;
    for (size_t row = 0; row < side; row++)
        for (size_t column = 0; column < side; column++) {
            hg_point middle = {box.left + ((double)column + 0.5) * size.x,
                               box.bottom + ((double)row + 0.5) * size.y};
            if (hg_zone_borders(zone, middle, hg_hypot(size.x, size.y) / 2 + SLACK_M))
                squares[row * side + column] = SQUARE_CROSSED;
            else
                squares[row * side + column] =
                    hg_zone_contains(zone, middle) ? SQUARE_INSIDE : SQUARE_OUTSIDE;
        }
    zone->squares = squares;
    zone->squares_a_side = side;
    zone->squares_a_metre = (hg_point){1 / size.x, 1 / size.y};
    return true;
}

bool hg_zone_build(hg_zone *zone, const hg_edge *edges, size_t count, hg_pool *pool,
                   hg_error *error) {
    *zone = (hg_zone){.edge_count = count};
    if (count == 0) return true;
    hg_pool scratch = {0};
    bool ok = index_edges(zone, edges, pool, &scratch, error);
    hg_pool_free(&scratch);
    if (!ok) return false;
    return classify_squares(zone, pool, error);
}

bool hg_zone_list_edges(const hg_zone *zone, hg_box box, hg_edge_list *edges, hg_error *error) {
    for (size_t node = hg_box_tree_root(&zone->tree);
         (node = hg_box_tree_find(&zone->tree, box, node)) > 0; node = hg_box_tree_skip(node)) {
        edge_range near = edges_of(zone, node);
        for (const hg_edge *edge = near.first; edge != near.end; edge++) {
            if (!hg_box_meets(hg_box_of(edge->a, edge->b), box)) continue;
            if (!HG_APPEND(edges, *edge, error)) return false;
        }
    }
    return true;
}

bool hg_zone_select_edges(const hg_zone *zone, hg_box_test *passes, const void *user,
                          hg_edge_list *edges, hg_error *error) {
    for (size_t node = hg_box_tree_root(&zone->tree); node > 0;) {
        bool is_wanted =
            !hg_box_is_empty(zone->tree.boxes[node]) && passes(zone->tree.boxes[node], user);
        if (is_wanted && node < zone->tree.first_leaf) {
            node *= 2;
            continue;
        }
        edge_range near = is_wanted ? edges_of(zone, node) : (edge_range){0};
        for (const hg_edge *edge = near.first; edge != near.end; edge++)
            if (!HG_APPEND(edges, *edge, error)) return false;
        node = hg_box_tree_skip(node);
    }
    return true;
}

static bool has_odd_crossings(edge_range edges, hg_point at) {
    bool is_odd = false;
    for (const hg_edge *edge = edges.first; edge != edges.end; edge++) {
        hg_point a = edge->a, b = edge->b;
        if ((a.y > at.y) != (b.y > at.y) && at.x < a.x + (at.y - a.y) / (b.y - a.y) * (b.x - a.x))
            is_odd = !is_odd;
    }
    return is_odd;
}

/* Whether a line from the point to the right crosses the outline an odd number of times. */
static bool is_surrounded(const hg_zone *zone, hg_point at) {
    bool inside = false;
    for (size_t node = hg_box_tree_root(&zone->tree); node > 0;) {
        const hg_box *box = &zone->tree.boxes[node];
        const struct hg_loose_ends *ends = &zone->ends[node];
        bool is_met = at.y >= box->bottom && at.y < box->top && at.x <= box->right;
        if (is_met && at.x < box->left && ends->count <= MOST_LOOSE_ENDS) {
            for (int i = 0; i < ends->count; i++)
                inside ^= ends->y[i] > at.y;
        } else if (is_met && node >= zone->tree.first_leaf) {
            inside ^= has_odd_crossings(edges_of(zone, node), at);
        } else if (is_met) {
            node *= 2;
            continue;
        }
        node = hg_box_tree_skip(node);
    }
    return inside;
}

bool hg_zone_contains(const hg_zone *zone, hg_point at) {
    if (zone->edge_count == 0) return false;
    if (!hg_box_meets(zone->box, hg_box_of(at, at))) return false;
    if (!zone->squares) return is_surrounded(zone, at);
    size_t column = (size_t)((at.x - zone->box.left) * zone->squares_a_metre.x),
           row = (size_t)((at.y - zone->box.bottom) * zone->squares_a_metre.y);
    int square = zone->squares[row * zone->squares_a_side + column];
    return square == SQUARE_CROSSED ? is_surrounded(zone, at) : square == SQUARE_INSIDE;
}

static bool has_edge_near(edge_range edges, hg_point at, double radius) {
    hg_box box = hg_box_grow(hg_box_of(at, at), radius);
    for (const hg_edge *edge = edges.first; edge != edges.end; edge++)
        if (hg_box_meets(box, hg_box_of(edge->a, edge->b)) &&
            hg_point_distance(at, hg_edge_nearest(*edge, at)) <= radius)
            return true;
    return false;
}

bool hg_zone_borders(const hg_zone *zone, hg_point at, double radius) {
    for (size_t node = hg_box_tree_root(&zone->tree); node > 0;) {
        const hg_box *box = &zone->tree.boxes[node];
        double dx = hg_max(0, hg_max(box->left - at.x, at.x - box->right)),
               dy = hg_max(0, hg_max(box->bottom - at.y, at.y - box->top));
        bool is_near =
            dx * dx + dy * dy <= (radius + SLACK_M) * (radius + SLACK_M) && !hg_box_is_empty(*box);
        if (is_near && node < zone->tree.first_leaf) {
            node *= 2;
            continue;
        }
        if (is_near && has_edge_near(edges_of(zone, node), at, radius)) return true;
        node = hg_box_tree_skip(node);
    }
    return false;
}

bool hg_zone_touches(const hg_zone *zone, hg_point at, double radius) {
    return hg_zone_contains(zone, at) || hg_zone_borders(zone, at, radius);
}

/* Where the path first meets one of the edges between `from` and `next`, or else `next`. An edge
 * counts as a hair longer than it is, so that no path slips through a corner; a crossing too many
 * does no harm. */
static double first_crossing(edge_range edges, hg_edge path, double from, double next) {
    const double hair = 1e-9;
    hg_box box = hg_box_of(hg_point_between(path.a, path.b, from), path.b);
    double dx = path.b.x - path.a.x, dy = path.b.y - path.a.y;
    for (const hg_edge *edge = edges.first; edge != edges.end; edge++) {
        if (!hg_box_meets(box, hg_box_of(edge->a, edge->b))) continue;
        double ex = edge->b.x - edge->a.x, ey = edge->b.y - edge->a.y;
        double ax = edge->a.x - path.a.x, ay = edge->a.y - path.a.y, cross = dx * ey - dy * ex;
        if (cross == 0) continue;
        double on_path = (ax * ey - ay * ex) / cross, on_edge = (ax * dy - ay * dx) / cross;
        if (on_edge >= -hair && on_edge <= 1 + hair && on_path > from + hair && on_path < next)
            next = on_path;
    }
    return next;
}

/* The share at which a path from `start`, with these reciprocals of its extent, enters the box
 * after `from`; infinite if it does not. */
static inline double box_entry(const hg_box *box, hg_point start, hg_point inverse, double from) {
    double left = (box->left - SLACK_M - start.x) * inverse.x,
           right = (box->right + SLACK_M - start.x) * inverse.x;
    double bottom = (box->bottom - SLACK_M - start.y) * inverse.y,
           top = (box->top + SLACK_M - start.y) * inverse.y;
    double enters =
        hg_max(from, hg_max(inverse.x > 0 ? left : right, inverse.y > 0 ? bottom : top));
    double leaves = hg_min(inverse.x > 0 ? right : left, inverse.y > 0 ? top : bottom);
    return enters <= leaves ? enters : INFINITY;
}

static double reciprocal(double extent) {
    return extent == 0 ? 1e100 : 1 / extent;
}

typedef struct {
    size_t node;
    double entry;
} pending_node;

/* As first_crossing, for all the edges. The nearer of two boxes is opened first. */
static double search_along(const hg_zone *zone, hg_edge path, double from, double next) {
    const hg_box_tree *tree = &zone->tree;
    hg_point inverse = {reciprocal(path.b.x - path.a.x), reciprocal(path.b.y - path.a.y)};
    pending_node waiting[MOST_DEPTH];
    waiting[0] = (pending_node){1, from};
    for (size_t count = 1; count > 0;) {
        pending_node own = waiting[--count];
        while (own.entry < next && own.node < tree->first_leaf) {
            size_t first = 2 * own.node;
            const double entries[] = {box_entry(&tree->boxes[first], path.a, inverse, from),
                                      box_entry(&tree->boxes[first + 1], path.a, inverse, from)};
            size_t nearer = entries[1] < entries[0], farther = 1 - nearer;
            own = (pending_node){first + nearer, entries[nearer]};
            waiting[count] = (pending_node){first + farther, entries[farther]};
            count += entries[farther] < next;
        }
        if (own.entry < next) next = first_crossing(edges_of(zone, own.node), path, from, next);
    }
    return next;
}

/* Where the path next meets the outline after `from`, or 1. Most paths are short, and the few
 * leaves around them are found more cheaply by their box. */
static double next_crossing(const hg_zone *zone, hg_edge path, double from) {
    hg_box box = hg_box_of(hg_point_between(path.a, path.b, from), path.b);
    double next = 1;
    size_t leaves = 0;
    for (size_t node = 1; (node = hg_box_tree_find(&zone->tree, box, node)) > 0;
         node = hg_box_tree_skip(node)) {
        if (++leaves > FEW_LEAVES) return search_along(zone, path, from, next);
        next = first_crossing(edges_of(zone, node), path, from, next);
    }
    return next;
}

bool hg_zone_next_stretch(const hg_zone *zone, hg_edge path, hg_stretch *stretch) {
    while (zone->edge_count > 0 && stretch->to < 1) {
        *stretch = (hg_stretch){stretch->to, next_crossing(zone, path, stretch->to)};
        if (hg_zone_contains(zone,
                             hg_point_between(path.a, path.b, (stretch->from + stretch->to) / 2)))
            return true;
    }
    return false;
}

/* Nearer than this share to the end of an edge or of the path, a crossing may be no more than a
 * touch. */
static const double DOUBT = 1e-7;

/* Adds the share at which the path leaves by each edge, and takes off that at which it enters; NaN
 * if one is in doubt. */
static double sum_crossings(edge_range edges, hg_edge path) {
    double dx = path.b.x - path.a.x, dy = path.b.y - path.a.y, sum = 0;
    for (const hg_edge *edge = edges.first; edge != edges.end; edge++) {
        double ex = edge->b.x - edge->a.x, ey = edge->b.y - edge->a.y;
        double ax = edge->a.x - path.a.x, ay = edge->a.y - path.a.y, cross = dx * ey - dy * ex;
        if (cross == 0) continue;
        double on_path = (ax * ey - ay * ex) / cross, on_edge = (ax * dy - ay * dx) / cross;
        double margin = hg_min(hg_min(on_path, 1 - on_path), hg_min(on_edge, 1 - on_edge));
        if (margin > -DOUBT) sum += margin < DOUBT ? NAN : copysign(on_path, cross);
    }
    return sum;
}

/* Across a jagged outline, one sum in any order is far quicker than finding each stretch in turn.
 * It falls short by 1 if the path ends inside. */
double hg_zone_share(const hg_zone *zone, hg_edge path) {
    hg_point inverse = {reciprocal(path.b.x - path.a.x), reciprocal(path.b.y - path.a.y)};
    double sum = 0;
    for (size_t node = hg_box_tree_root(&zone->tree); node > 0;) {
        bool is_met = box_entry(&zone->tree.boxes[node], path.a, inverse, 0) <= 1;
        if (is_met && node >= zone->tree.first_leaf)
            sum += sum_crossings(edges_of(zone, node), path);
        node = is_met && node < zone->tree.first_leaf ? 2 * node : hg_box_tree_skip(node);
    }
    if (sum == 0) return hg_zone_contains(zone, hg_point_between(path.a, path.b, 0.5));
    if (fabs(sum) > DOUBT) return sum < 0 ? sum + 1 : sum;
    double share = 0;
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(zone, path, &inside);)
        share += inside.to - inside.from;
    return share;
}

double hg_zone_entry(const hg_zone *zone, hg_edge path) {
    hg_stretch stretch = {0, 0};
    return hg_zone_next_stretch(zone, path, &stretch) ? stretch.from : INFINITY;
}

double hg_edges_distance_m(const hg_edge_list *edges, hg_point at) {
    double least_m = INFINITY;
    for (size_t i = 0; i < edges->count; i++)
        least_m = hg_min(least_m, hg_point_distance(at, hg_edge_nearest(edges->items[i], at)));
    return least_m;
}

double hg_points_distance_m(const hg_point *points, size_t count, hg_point at) {
    double least_m = INFINITY;
    for (size_t i = 1; i < count; i++) {
        hg_edge edge = {points[i - 1], points[i]};
        least_m = hg_min(least_m, hg_point_distance(at, hg_edge_nearest(edge, at)));
    }
    return least_m;
}

double hg_edges_length_m(const hg_edge *edges, size_t count) {
    double length_m = 0;
    for (size_t i = 0; i < count; i++)
        length_m += hg_point_distance(edges[i].a, edges[i].b);
    return length_m;
}
