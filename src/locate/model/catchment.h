/* The timber that goes to one landing in the open plane, and what yarding it to any spot costs. */
#ifndef HG_LOCATE_MODEL_CATCHMENT_H
#define HG_LOCATE_MODEL_CATCHMENT_H

#include "config/settings.h"
#include "geometry/zone.h"

extern const char *const hg_model_names[];

/* How far it is from a load to a landing. With (x, y) the way there, y along `up`:
 *     rectilinear  |x| + |y|                          Greulich 1997
 *     otherwise    hypot(squeeze x, y) + climb y      Greulich 1991, and Chen 1991 on a slope */
typedef struct {
    hg_locate_model model;
    hg_point up;
    double squeeze, climb; /* cos q, and tan q / friction */
} hg_metric;

hg_metric hg_metric_euclidean(void);
hg_metric hg_metric_rectilinear(double row_azimuth_rad);

/* `gradient` is the plane's rise per metre in x and y. */
hg_metric hg_metric_inclined(hg_point gradient, double friction);

double hg_metric_distance(const hg_metric *metric, hg_point load, hg_point landing);

/* A vector in the metric's own axes, squeezed; and the way back. */
static inline hg_point hg_metric_into(const hg_metric *metric, hg_point v) {
    return (hg_point){metric->squeeze * (v.x * metric->up.y - v.y * metric->up.x),
                      v.x * metric->up.x + v.y * metric->up.y};
}

static inline hg_point hg_metric_out_of(const hg_metric *metric, hg_point v) {
    v.x /= metric->squeeze;
    return (hg_point){v.x * metric->up.y + v.y * metric->up.x,
                      v.y * metric->up.y - v.x * metric->up.x};
}

/* All the turns together cost fixed + linear E[d] + square E[d^2]. None is negative. */
typedef struct {
    double turns, fixed, linear, square;
} hg_weights;

/* Above 0 if the cost grows with distance. */
static inline double hg_weight_on_distance(hg_weights weights) {
    return weights.linear + weights.square;
}

hg_weights hg_weights_of(double turns, double b0, double b1, double b2, double wander);
hg_weights hg_weights_share(hg_weights weights, double share);

/* Turns spread evenly over a polygon, whose edges have it on their left. */
typedef struct {
    const hg_edge *edges;
    size_t edge_count;
    double area_m2;
    hg_weights weights;
} hg_partition;

typedef struct {
    hg_point at;
    hg_weights weights;
} hg_point_load;

/* Has partitions or loads, not both. */
typedef struct {
    hg_metric metric;
    const hg_partition *partitions;
    size_t partition_count;
    const hg_point_load *loads;
    size_t load_count;
} hg_catchment;

typedef struct {
    double value;
    hg_point slope; /* the gradient, or at a kink one of the subgradients */
    /* The Hessian, for partitions under any metric but the rectilinear; with both `square` and
     * `climb` it is only near. */
    double xx, xy, yy;
} hg_cost;

/* Exact: integrals over partitions are sums over their edges. */
hg_cost hg_catchment_cost(const hg_catchment *catchment, hg_point landing);

/* By turns and without wander; on a slope, along the ground. */
double hg_catchment_mean_distance_m(const hg_catchment *catchment, hg_point landing);

hg_weights hg_catchment_weights(const hg_catchment *catchment);
hg_box hg_catchment_box(const hg_catchment *catchment);

/* The diagonal of that box, for tolerances. */
double hg_catchment_size_m(const hg_catchment *catchment);

/* The centre of the weights on distance. */
hg_point hg_catchment_centre(const hg_catchment *catchment);

typedef HG_LIST(hg_point_load) hg_load_list;

/* Adds about `count` loads that stand for the partitions, roughly. */
bool hg_catchment_sample(const hg_catchment *catchment, size_t count, hg_load_list *loads,
                         hg_pool *scratch, hg_error *error);

/* The least-squares plane through points with heights. Starts zeroed. */
typedef struct {
    hg_point origin;
    double count, x, y, z, xx, xy, yy, xz, yz;
} hg_plane_fit;

void hg_plane_fit_add(hg_plane_fit *fit, hg_point at, double height_m);

/* NaN if the points lie on one line. */
hg_point hg_plane_fit_gradient(const hg_plane_fit *fit);

#endif
