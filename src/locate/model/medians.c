/* Greulich 1997: the rectilinear optimum halves the turns along the rows and across them. */
#include "locate/model/minimise.h"

typedef struct {
    const hg_catchment *catchment;
    hg_point origin, direction;
    double *places; /* of the corners or loads along the direction, rising, each once */
    size_t count;
} median_axis;

static int by_size(const void *a, const void *b) {
    return HG_ORDER(*(const double *)a, *(const double *)b);
}

static void list_places(median_axis *a, double same_m) {
    const hg_catchment *catchment = a->catchment;
    size_t count = 0;
    for (size_t i = 0; i < catchment->partition_count; i++)
        for (size_t k = 0; k < catchment->partitions[i].edge_count; k++)
            a->places[count++] = hg_point_dot(
                hg_point_from(a->origin, catchment->partitions[i].edges[k].a), a->direction);
    for (size_t i = 0; i < catchment->load_count; i++)
        a->places[count++] =
            hg_point_dot(hg_point_from(a->origin, catchment->loads[i].at), a->direction);
    hg_sort(a->places, count, sizeof *a->places, by_size);
    a->count = 0;
    for (size_t i = 0; i < count; i++)
        if (a->count == 0 || a->places[i] > a->places[a->count - 1] + same_m)
            a->places[a->count++] = a->places[i];
}

/* The weight behind a place less the weight ahead of it, which is the cost's slope. */
static double balance(const median_axis *a, double place) {
    return hg_point_dot(
        hg_catchment_cost(a->catchment, hg_point_along(a->origin, a->direction, place)).slope,
        a->direction);
}

static double balance_between(const median_axis *a, size_t gap, double share) {
    return balance(a, a->places[gap] + share * (a->places[gap + 1] - a->places[gap]));
}

/* The first place where the balance is past `level`. A load's own weight counts as behind it. */
static size_t first_past(const median_axis *a, double level) {
    size_t low = 0, high = a->count - 1;
    while (low < high) {
        size_t middle = low + (high - low) / 2;
        if (balance_between(a, middle, a->catchment->load_count > 0 ? 0.5 : 0) > level)
            high = middle;
        else
            low = middle + 1;
    }
    return low;
}

/* Between two neighbouring corners the balance is quadratic (equations 14 to 17). */
static double solve_gap(const median_axis *a, size_t gap) {
    double start = balance_between(a, gap, 0), middle = balance_between(a, gap, 0.5),
           end = balance_between(a, gap, 1);
    double square = 2 * (start - 2 * middle + end), linear = end - start - square;
    double share = -2 * start / (linear + sqrt(hg_max(0, linear * linear - 4 * square * start)));
    return a->places[gap] + share * (a->places[gap + 1] - a->places[gap]);
}

/* Where a whole interval is optimal, its middle. */
static double median(const median_axis *a) {
    double tie = 1e-8 * hg_catchment_weights(a->catchment).linear;
    size_t first = first_past(a, -tie), past = first_past(a, tie);
    if (a->catchment->load_count > 0 || past == 0) return (a->places[first] + a->places[past]) / 2;
    return first < past ? (a->places[first] + a->places[past - 1]) / 2 : solve_gap(a, past - 1);
}

hg_minimum hg_minimise_medians(const hg_objective *objective) {
    const hg_catchment *catchment = objective->catchment;
    hg_point up = catchment->metric.up, origin = hg_box_middle(hg_catchment_box(catchment));
    const hg_point directions[] = {up, {up.y, -up.x}};
    hg_minimum minimum = {origin, 0};
    for (size_t i = 0; i < HG_COUNT(directions); i++) {
        median_axis a = {catchment, origin, directions[i], objective->scratch, 0};
        list_places(&a, 1e-8 + 1e-12 * objective->size_m);
        minimum.at = hg_point_along(minimum.at, directions[i], median(&a));
    }
    return minimum;
}
