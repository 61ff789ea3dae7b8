/* Points and boxes of the working plane, in metres. */
#ifndef HG_BASE_PLANE_H
#define HG_BASE_PLANE_H

#include <math.h>
#include <stdbool.h>
#include <stddef.h>

#define HG_PI 3.14159265358979323846

typedef struct {
    double x, y;
} hg_point;

typedef struct {
    double left, bottom, right, top;
} hg_box;

#define HG_NO_BOX ((hg_box){INFINITY, INFINITY, -INFINITY, -INFINITY})

/* fmin, fmax and hypot are library calls, too slow for the inner loops. */
static inline double hg_min(double a, double b) {
    return a < b ? a : b;
}
static inline double hg_max(double a, double b) {
    return a > b ? a : b;
}
static inline double hg_hypot(double a, double b) {
    return sqrt(a * a + b * b);
}

static inline double hg_point_distance(hg_point a, hg_point b) {
    return hg_hypot(a.x - b.x, a.y - b.y);
}

static inline double hg_points_length(const hg_point *points, size_t count) {
    double length = 0;
    for (size_t i = 1; i < count; i++)
        length += hg_point_distance(points[i - 1], points[i]);
    return length;
}

static inline hg_point hg_point_from(hg_point from, hg_point to) {
    return (hg_point){to.x - from.x, to.y - from.y};
}

static inline double hg_point_dot(hg_point a, hg_point b) {
    return a.x * b.x + a.y * b.y;
}

static inline hg_point hg_point_along(hg_point from, hg_point direction, double distance) {
    return (hg_point){from.x + distance * direction.x, from.y + distance * direction.y};
}

static inline hg_point hg_point_between(hg_point a, hg_point b, double share) {
    return (hg_point){a.x + share * (b.x - a.x), a.y + share * (b.y - a.y)};
}

/* The unit vector of an azimuth, clockwise from grid north. */
static inline hg_point hg_point_heading(double azimuth_rad) {
    return (hg_point){sin(azimuth_rad), cos(azimuth_rad)};
}

static inline hg_box hg_box_of(hg_point a, hg_point b) {
    return (hg_box){hg_min(a.x, b.x), hg_min(a.y, b.y), hg_max(a.x, b.x), hg_max(a.y, b.y)};
}

static inline hg_box hg_box_join(hg_box a, hg_box b) {
    return (hg_box){hg_min(a.left, b.left), hg_min(a.bottom, b.bottom), hg_max(a.right, b.right),
                    hg_max(a.top, b.top)};
}

/* HG_NO_BOX if they do not meet. */
static inline hg_box hg_box_common(hg_box a, hg_box b) {
    hg_box both = {hg_max(a.left, b.left), hg_max(a.bottom, b.bottom), hg_min(a.right, b.right),
                   hg_min(a.top, b.top)};
    return both.left <= both.right && both.bottom <= both.top ? both : HG_NO_BOX;
}

/* With its left and bottom sides and without the others, so that boxes side by side share none. */
static inline bool hg_box_holds(hg_box box, hg_point at) {
    return at.x >= box.left && at.x < box.right && at.y >= box.bottom && at.y < box.top;
}

static inline hg_box hg_box_grow(hg_box box, double margin) {
    return (hg_box){box.left - margin, box.bottom - margin, box.right + margin, box.top + margin};
}

static inline bool hg_box_is_empty(hg_box box) {
    return !(box.left <= box.right);
}

static inline bool hg_box_meets(hg_box a, hg_box b) {
    return a.left <= b.right && b.left <= a.right && a.bottom <= b.top && b.bottom <= a.top;
}

static inline bool hg_box_is_within(hg_box box, hg_box outer) {
    return box.left >= outer.left && box.right <= outer.right && box.bottom >= outer.bottom &&
           box.top <= outer.top;
}

static inline double hg_box_distance(hg_box a, hg_box b) {
    return hg_hypot(hg_max(0, hg_max(a.left - b.right, b.left - a.right)),
                    hg_max(0, hg_max(a.bottom - b.top, b.bottom - a.top)));
}

/* One of four: the first bit of `which` is for the right, and the second for the top. */
static inline hg_point hg_box_corner(hg_box box, int which) {
    return (hg_point){which & 1 ? box.right : box.left, which & 2 ? box.top : box.bottom};
}

static inline hg_point hg_box_middle(hg_box box) {
    return (hg_point){(box.left + box.right) / 2, (box.bottom + box.top) / 2};
}

#endif
