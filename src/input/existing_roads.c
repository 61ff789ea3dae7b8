#include "input/existing_roads.h"

static const double STEP_M = 5, BAND_M = 20;

/* 50,000 km. */
static const size_t MAX_POINTS = 10000000;

struct hg_road_entry {
    double band, x;
    uint32_t point;
};

/* Goes on from the last point, in steps of at most STEP_M. */
static bool add_edge(hg_roads *roads, hg_edge edge, hg_error *error) {
    double length_m = hg_point_distance(edge.a, edge.b), steps = ceil(length_m / STEP_M);
    if ((double)roads->points.count + steps > (double)MAX_POINTS)
        return HG_REFUSE(
            error, "the roads are too long; clip them to the district and the way to the mill");
    if (!HG_RESERVE(&roads->points, (size_t)steps, error)) return false;
    hg_road_point *last = &roads->points.items[roads->points.count - 1];
    double start_m = last->along_m;
    for (size_t i = 1; i <= (size_t)steps; i++, last++) {
        double share = (double)i / steps;
        last->heading =
            (hg_point){(edge.b.x - edge.a.x) / length_m, (edge.b.y - edge.a.y) / length_m};
        last->is_last = false;
        last[1] = *last;
        last[1].at = i == (size_t)steps ? edge.b : hg_point_between(edge.a, edge.b, share);
        last[1].along_m = start_m + share * length_m;
        last[1].is_last = true;
    }
    roads->points.count += (size_t)steps;
    return true;
}

bool hg_roads_add(hg_roads *roads, const hg_edge *edges, size_t count, bool is_through,
                  hg_error *error) {
    for (size_t i = 0; i < count; i++) {
        hg_road_point first = {.at = edges[i].a,
                               .heading = {0, 1},
                               .network = HG_NONE,
                               .is_last = true,
                               .is_through = is_through};
        bool follows = i > 0 && hg_point_distance(edges[i - 1].b, edges[i].a) == 0;
        if (!follows && !HG_APPEND(&roads->points, first, error)) return false;
        if (!add_edge(roads, edges[i], error)) return false;
    }
    return true;
}

static int by_place(const void *a, const void *b) {
    const struct hg_road_entry *first = a, *second = b;
    if (first->band != second->band) return HG_ORDER(first->band, second->band);
    return first->x != second->x ? HG_ORDER(first->x, second->x)
                                 : HG_ORDER(first->point, second->point);
}

static bool make_index(hg_roads *roads, hg_error *error) {
    roads->index = calloc(roads->points.count + 1, sizeof *roads->index);
    roads->box = HG_NO_BOX;
    if (!roads->index) return HG_NO_MEMORY(error);
    for (uint32_t i = 0; i < roads->points.count; i++) {
        hg_point at = roads->points.items[i].at;
        roads->index[i] = (struct hg_road_entry){floor(at.y / BAND_M), at.x, i};
        roads->box = hg_box_join(roads->box, hg_box_of(at, at));
    }
    hg_sort(roads->index, roads->points.count, sizeof *roads->index, by_place);
    return true;
}

void hg_roads_free(hg_roads *roads) {
    free(roads->points.items);
    free(roads->networks.items);
    free(roads->index);
    *roads = (hg_roads){0};
}

/* The first entry of the index that is not before this place. */
static size_t first_entry(const hg_roads *roads, double band, double x) {
    struct hg_road_entry wanted = {band, x, 0};
    size_t low = 0, high = roads->points.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (by_place(&roads->index[middle], &wanted) < 0)
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* Steps through the points in a box. `next` starts as SIZE_MAX. */
static uint32_t next_in(const hg_roads *roads, hg_box box, size_t *next) {
    size_t at =
        *next == SIZE_MAX ? first_entry(roads, floor(box.bottom / BAND_M), box.left) : *next;
    while (at < roads->points.count && roads->index[at].band * BAND_M <= box.top) {
        struct hg_road_entry entry = roads->index[at++];
        double y = roads->points.items[entry.point].at.y;
        if (entry.x < box.left || entry.x > box.right) {
            at = first_entry(roads, entry.band + (entry.x > box.right), box.left);
        } else if (y >= box.bottom && y <= box.top) {
            *next = at;
            return entry.point;
        }
    }
    return HG_NONE;
}

bool hg_roads_list(const hg_roads *roads, hg_box box, hg_indexes *found, hg_error *error) {
    size_t next = SIZE_MAX;
    found->count = 0;
    for (uint32_t point; (point = next_in(roads, box, &next)) != HG_NONE;)
        if (!HG_APPEND(found, point, error)) return false;
    return true;
}

uint32_t hg_roads_nearest(const hg_roads *roads, hg_box box, double most_m) {
    uint32_t nearest = HG_NONE;
    for (double within_m = 0; nearest == HG_NONE && within_m < most_m;) {
        size_t next = SIZE_MAX;
        double least_m = within_m = hg_min(most_m, 4 * within_m + BAND_M);
        for (uint32_t point;
             (point = next_in(roads, hg_box_grow(box, within_m), &next)) != HG_NONE;) {
            const hg_road_point *own = &roads->points.items[point];
            double distance_m = hg_box_distance(box, hg_box_of(own->at, own->at));
            if (own->mill_m < INFINITY && distance_m < least_m) {
                least_m = distance_m;
                nearest = point;
            }
        }
    }
    return nearest;
}

bool hg_roads_come_near(const hg_roads *roads, const hg_zone *zone, double most_m) {
    size_t next = SIZE_MAX;
    for (uint32_t point;
         (point = next_in(roads, hg_box_grow(zone->box, most_m), &next)) != HG_NONE;)
        if (roads->points.items[point].mill_m < INFINITY &&
            hg_zone_touches(zone, roads->points.items[point].at, most_m))
            return true;
    return false;
}

static bool is_end(const hg_roads *roads, uint32_t point) {
    return roads->points.items[point].is_last || roads->points.items[point].along_m == 0;
}

/* Two lines that cross have points within a step's half diagonal of each other. */
static bool are_joined(const hg_roads *roads, uint32_t a, uint32_t b, double gap_m) {
    const hg_road_point *points = roads->points.items;
    uint32_t first = a < b ? a : b, second = a < b ? b : a;
    if (first + 1 == second && !points[first].is_last) return true;
    double distance_m = hg_point_distance(points[a].at, points[b].at);
    if (distance_m <= 0.71 * STEP_M) return true;
    if (distance_m > hg_hypot(gap_m, STEP_M / 2)) return false;
    return is_end(roads, a) || is_end(roads, b);
}

static hg_box joining_box(const hg_road_point *point, double gap_m) {
    return hg_box_grow(hg_box_of(point->at, point->at), gap_m + STEP_M + 0.01);
}

/* Adds the network that the point belongs to. `waiting` is empty before and after. */
static bool add_network(hg_roads *roads, uint32_t first, double gap_m, hg_indexes *waiting,
                        hg_error *error) {
    hg_road_point *points = roads->points.items;
    hg_road_network network = {.box = HG_NO_BOX};
    points[first].network = (uint32_t)roads->networks.count;
    if (!HG_APPEND(waiting, first, error)) return false;
    while (waiting->count > 0) {
        uint32_t from = waiting->items[--waiting->count];
        network.box = hg_box_join(network.box, hg_box_of(points[from].at, points[from].at));
        if (!points[from].is_last)
            network.length_m += points[from + 1].along_m - points[from].along_m;
        hg_box near = joining_box(&points[from], gap_m);
        size_t next = SIZE_MAX;
        for (uint32_t to; (to = next_in(roads, near, &next)) != HG_NONE;) {
            if (points[to].network != HG_NONE || !are_joined(roads, from, to, gap_m)) continue;
            points[to].network = points[first].network;
            if (!HG_APPEND(waiting, to, error)) return false;
        }
    }
    return HG_APPEND(&roads->networks, network, error);
}

bool hg_roads_join(hg_roads *roads, double gap_m, hg_error *error) {
    if (!make_index(roads, error)) return false;
    hg_indexes waiting = {0};
    uint32_t point = 0;
    for (; point < roads->points.count; point++) {
        if (roads->points.items[point].network != HG_NONE) continue;
        if (!add_network(roads, point, gap_m, &waiting, error)) break;
    }
    free(waiting.items);
    return point == roads->points.count;
}

hg_road_network *hg_roads_network_at(const hg_roads *roads, hg_point at) {
    size_t next = SIZE_MAX;
    uint32_t point = next_in(roads, hg_box_of(at, at), &next);
    return point == HG_NONE ? NULL : &roads->networks.items[roads->points.items[point].network];
}

static void point_away_from_mill(hg_roads *roads) {
    hg_road_point *points = roads->points.items;
    for (size_t i = 0; i < roads->points.count; i++) {
        double before_m = points[i - (points[i].along_m > 0)].mill_m,
               after_m = points[i + !points[i].is_last].mill_m;
        if (after_m < before_m)
            points[i].heading = (hg_point){-points[i].heading.x, -points[i].heading.y};
    }
}

/* Dijkstra's algorithm. */
static bool measure_from_mill(hg_roads *roads, uint32_t mill, double gap_m, hg_queue *queue,
                              hg_error *error) {
    hg_road_point *points = roads->points.items;
    for (size_t i = 0; i < roads->points.count; i++)
        points[i].mill_m = i == mill ? 0 : INFINITY;
    if (!hg_queue_push(queue, mill, 0, error)) return false;
    while (queue->count > 0) {
        uint32_t from = hg_queue_pop(queue);
        hg_box near = joining_box(&points[from], gap_m);
        size_t next = SIZE_MAX;
        for (uint32_t to; (to = next_in(roads, near, &next)) != HG_NONE;) {
            double mill_m = points[from].mill_m + hg_point_distance(points[from].at, points[to].at);
            if (mill_m >= points[to].mill_m - 1e-3 || !are_joined(roads, from, to, gap_m)) continue;
            points[to].mill_m = mill_m;
            if (!hg_queue_push(queue, to, (float)mill_m, error)) return false;
        }
    }
    return true;
}

bool hg_roads_route(hg_roads *roads, uint32_t mill, double gap_m, hg_error *error) {
    hg_queue queue = {0};
    bool ok = measure_from_mill(roads, mill, gap_m, &queue, error);
    free(queue.items);
    roads->has_mill = true;
    point_away_from_mill(roads);
    return ok;
}
