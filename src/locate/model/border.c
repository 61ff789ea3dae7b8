/* Which landing a load prefers, and the border between two landings. */
#include "locate/model/locate.h"

size_t hg_locate_nearest(const hg_metric *metric, hg_point load, const hg_spot *spots,
                         size_t count) {
    size_t nearest = 0;
    double least = INFINITY;
    for (size_t i = 0; i < count; i++) {
        double distance = hg_metric_distance(metric, load, spots[i].at);
        if (distance < least) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

/* Since the distance is convex, a load's preference for `other` only grows as it moves the way from
 * `own` to `other`. So the border meets each line in that direction once. */
typedef struct {
    const hg_metric *metric;
    hg_point own, other, centre, along, across;
    double radius_m;
    hg_point_list *ring;
    hg_error *error;
} border_tracer;

static hg_point place(const border_tracer *d, double across_m, double along_m) {
    return hg_point_along(hg_point_along(d->centre, d->across, across_m), d->along, along_m);
}

static hg_point border_at(const border_tracer *d, double across_m) {
    double low = -d->radius_m, high = d->radius_m;
    for (int i = 0; i < 45; i++) {
        double middle = (low + high) / 2;
        hg_point load = place(d, across_m, middle);
        double preference = hg_metric_distance(d->metric, load, d->own) -
                            hg_metric_distance(d->metric, load, d->other);
        *(preference <= 1e-9 * d->radius_m ? &low : &high) = middle;
    }
    return place(d, across_m, low);
}

/* Adds the border's corners after `from`, halving wherever it is not straight. */
// NOLINTNEXTLINE(misc-no-recursion): the halving ends at a millionth of the box
static bool add_border(const border_tracer *d, double from_m, hg_point from, double to_m,
                       hg_point to) {
    double middle_m = (from_m + to_m) / 2;
    hg_point middle = border_at(d, middle_m), probe = border_at(d, from_m + 0.3 * (to_m - from_m));
    double bend_m = hg_point_distance(middle, hg_point_between(from, to, 0.5)) +
                    hg_point_distance(probe, hg_point_between(from, to, 0.3));
    if (bend_m < 1e-5 * d->radius_m || to_m - from_m < 1e-6 * d->radius_m)
        return HG_APPEND(d->ring, to, d->error);
    if (!add_border(d, from_m, from, middle_m, middle)) return false;
    return add_border(d, middle_m, middle, to_m, to);
}

bool hg_locate_divide(const hg_metric *metric, hg_point own, hg_point other, hg_box box,
                      hg_point_list *ring, hg_error *error) {
    double apart_m = hg_point_distance(own, other);
    hg_point along = apart_m > 0
                         ? hg_point_along((hg_point){0, 0}, hg_point_from(own, other), 1 / apart_m)
                         : (hg_point){1, 0};
    double radius_m = 0.51 * hg_hypot(box.right - box.left, box.top - box.bottom);
    border_tracer d = {metric,   own,  other, hg_box_middle(box), along, {-along.y, along.x},
                       radius_m, ring, error};
    hg_point first = border_at(&d, -radius_m);
    ring->count = 0;
    if (!HG_APPEND(ring, place(&d, radius_m, -2 * radius_m), error)) return false;
    if (!HG_APPEND(ring, place(&d, -radius_m, -2 * radius_m), error)) return false;
    if (!HG_APPEND(ring, first, error)) return false;
    return add_border(&d, -radius_m, first, radius_m, border_at(&d, radius_m));
}
