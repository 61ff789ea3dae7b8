#include "road/faces.h"

static const double DEGREE = HG_PI / 180;

/* Of a face's fall lines from their mean; of a line from the road; between the lines of a wedge. */
static const double MOST_SPREAD_DEG = 25, LEAST_ANGLE_DEG = 35, WEDGE_STEP_DEG = 5;

/* Gentler ground has no fall line worth following. */
static const double LEAST_SLOPE = 0.05;

/* One side of one road. */
typedef struct {
    hg_berths *lines;
    const hg_site *site;
    double spacing_m, outside_m;
    const hg_road_point *points; /* one road's, in order */
    size_t count;
    int side; /* 1 for its right, -1 for its left */
    /* By point, the direction of its lines; NaN without timber on this side. */
    HG_LIST(hg_point) outwards;
    hg_error *error;
} road_side;

static hg_point unit_vector(hg_point way) {
    double length = hg_hypot(way.x, way.y);
    return (hg_point){way.x / length, way.y / length};
}

static hg_point gradient_at(const hg_site *site, hg_point at) {
    const double half_m = 10;
    return (hg_point){(hg_site_ground_m(site, (hg_point){at.x + half_m, at.y}) -
                       hg_site_ground_m(site, (hg_point){at.x - half_m, at.y})) /
                          (2 * half_m),
                      (hg_site_ground_m(site, (hg_point){at.x, at.y + half_m}) -
                       hg_site_ground_m(site, (hg_point){at.x, at.y - half_m})) /
                          (2 * half_m)};
}

/* The mean over the unit's ground in a band 60 m wide and 180 m long, or as long as it takes to
 * find some that logs may come from; NaN if it has none. */
static hg_point mean_gradient(const road_side *s, hg_point at, hg_point along, hg_point out) {
    const hg_site *site = s->site;
    hg_point sum = {0, 0};
    int count = 0;
    for (int row = 0; row < 6 || (count == 0 && 30 * (row - 1) < s->outside_m); row++)
        for (int column = -1; column <= 1; column++) {
            hg_point sample =
                hg_point_along(hg_point_along(at, out, 15 + 30 * row), along, 30 * column);
            hg_point gradient = gradient_at(site, sample);
            if (isnan(gradient.x + gradient.y)) continue;
            if (!hg_zone_contains(&site->zones[HG_ZONE_UNIT], sample)) continue;
            sum = hg_point_along(sum, gradient, 1);
            count++;
        }
    return count > 0 ? (hg_point){sum.x / count, sum.y / count} : (hg_point){NAN, NAN};
}

/* Along the fall line, but not too near the road's own direction; on gentle ground, square to the
 * road. */
static hg_point outward_at(const road_side *s, size_t i) {
    enum { SMOOTHED = 5 };
    size_t before = i > SMOOTHED ? i - SMOOTHED : 0,
           after = i + SMOOTHED < s->count ? i + SMOOTHED : s->count - 1;
    hg_point along = unit_vector(hg_point_from(s->points[before].at, s->points[after].at));
    hg_point out = {s->side * along.y, -s->side * along.x};
    if (isnan(along.x)) return along;
    hg_point gradient = mean_gradient(s, s->points[i].at, along, out);
    if (!(hg_hypot(gradient.x, gradient.y) >= LEAST_SLOPE))
        return isnan(gradient.x) ? gradient : out;
    double lean_rad = atan(hg_point_dot(gradient, along) / hg_point_dot(gradient, out));
    lean_rad = copysign(hg_min(fabs(lean_rad), (90 - LEAST_ANGLE_DEG) * DEGREE), lean_rad);
    return hg_point_along((hg_point){out.x * cos(lean_rad), out.y * cos(lean_rad)}, along,
                          sin(lean_rad));
}

/* Gives the end of the face that starts at `first`. */
static size_t find_face(const road_side *s, size_t first, hg_point *direction) {
    const hg_point *outwards = s->outwards.items;
    hg_point sum = outwards[first];
    size_t end = first + 1;
    for (double least = cos(MOST_SPREAD_DEG * DEGREE); end < s->count; end++) {
        hg_point mean = unit_vector(hg_point_along(sum, outwards[end], 1));
        if (!(hg_point_dot(mean, outwards[end]) >= least &&
              hg_point_dot(mean, outwards[first]) >= least))
            break;
        sum = hg_point_along(sum, outwards[end], 1);
    }
    *direction = unit_vector(sum);
    return end;
}

static bool add_line(road_side *s, hg_point at, double azimuth_rad) {
    hg_berth line = {at, fmod(rint(azimuth_rad * 1e6) / 1e6 + 4 * HG_PI, 2 * HG_PI)};
    return HG_APPEND(s->lines, line, s->error);
}

/* The lines are centred on the unit, so that its edges are served alike. */
static bool add_face(road_side *s, size_t first, size_t end, hg_point direction) {
    hg_point across = {direction.y, -direction.x}, origin = s->points[first].at;
    double low_m = INFINITY, high_m = -INFINITY;
    for (size_t i = 0; i < s->site->parcel_count; i++) {
        if (s->site->parcels[i].sale != s->site->sale) continue;
        double offset_m = hg_point_dot(hg_point_from(origin, s->site->parcels[i].at), across);
        low_m = hg_min(low_m, offset_m);
        high_m = hg_max(high_m, offset_m);
    }
    if (low_m > high_m) return true;
    double start_m =
        (low_m + high_m - s->spacing_m * floor((high_m - low_m) / s->spacing_m + 1e-6)) / 2;
    for (size_t i = first; i < end && i + 1 < s->count; i++) {
        hg_edge piece = {s->points[i].at, s->points[i + 1].at};
        double from =
            (hg_point_dot(hg_point_from(origin, piece.a), across) - start_m) / s->spacing_m;
        double to = (hg_point_dot(hg_point_from(origin, piece.b), across) - start_m) / s->spacing_m;
        if (floor(from) == floor(to)) continue;
        double share = (floor(hg_max(from, to)) - from) / (to - from);
        if (!add_line(s, hg_point_between(piece.a, piece.b, share),
                      atan2(direction.x, direction.y)))
            return false;
    }
    return true;
}

/* Adds a fan between two faces, if they turn away from each other. */
static bool add_wedge(road_side *s, hg_point at, hg_point before, hg_point after) {
    double from_rad = atan2(before.x, before.y),
           turn_rad = remainder(atan2(after.x, after.y) - from_rad, 2 * HG_PI);
    int steps = turn_rad * s->side < 0 ? (int)ceil(fabs(turn_rad) / (WEDGE_STEP_DEG * DEGREE)) : -1;
    for (int i = 0; i <= steps; i++)
        if (!add_line(s, at, from_rad + turn_rad * i / steps)) return false;
    return true;
}

static bool survey_side(road_side *s) {
    if (!HG_RESERVE(&s->outwards, s->count, s->error)) return false;
    for (size_t i = 0; i < s->count; i++)
        s->outwards.items[i] = outward_at(s, i);
    hg_point before = {NAN, NAN}, direction;
    for (size_t first = 0, end; first < s->count; first = end, before = direction) {
        end = find_face(s, first, &direction);
        if (isnan(direction.x)) continue;
        if (!isnan(before.x) && !add_wedge(s, s->points[first].at, before, direction)) return false;
        if (!add_face(s, first, end, direction)) return false;
    }
    return true;
}

static int by_index(const void *a, const void *b) {
    return HG_ORDER(*(const uint32_t *)a, *(const uint32_t *)b);
}

/* Takes each run of points in the box that follow each other on a road. */
static bool survey_roads(road_side *s, const hg_roads *roads, hg_box box, hg_indexes *near) {
    if (!hg_roads_list(roads, box, near, s->error)) return false;
    hg_sort(near->items, near->count, sizeof *near->items, by_index);
    for (size_t first = 0; first < near->count; first += s->count) {
        s->points = &roads->points.items[near->items[first]];
        for (s->count = 1; first + s->count < near->count; s->count++) {
            bool follows = near->items[first + s->count] == near->items[first] + s->count;
            if (!follows || s->points[s->count - 1].is_last) break;
        }
        if (s->points->mill_m == INFINITY) continue;
        for (s->side = -1; s->side <= 1; s->side += 2)
            if (!survey_side(s)) return false;
    }
    return true;
}

bool hg_faces_find_berths(hg_berths *lines, const hg_site *site, const hg_roads *roads,
                          double outside_m, double spacing_m, hg_error *error) {
    road_side s = {lines, site, spacing_m, outside_m, .error = error};
    hg_indexes near = {0};
    bool ok = survey_roads(&s, roads, hg_box_grow(site->box, outside_m), &near);
    free(near.items);
    free(s.outwards.items);
    return ok;
}
