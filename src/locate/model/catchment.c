#include "locate/model/catchment.h"

const char *const hg_model_names[] = {"euclidean", "rectilinear", "inclined"};

hg_metric hg_metric_euclidean(void) {
    return (hg_metric){HG_MODEL_EUCLIDEAN, {0, 1}, 1, 0};
}

hg_metric hg_metric_rectilinear(double row_azimuth_rad) {
    return (hg_metric){HG_MODEL_RECTILINEAR, hg_point_heading(row_azimuth_rad), 1, 0};
}

hg_metric hg_metric_inclined(hg_point gradient, double friction) {
    double slope = hg_hypot(gradient.x, gradient.y);
    hg_point up = slope > 0 ? (hg_point){gradient.x / slope, gradient.y / slope} : (hg_point){0, 1};
    return (hg_metric){HG_MODEL_INCLINED, up, 1 / hg_hypot(1, slope), slope / friction};
}

hg_weights hg_weights_of(double turns, double b0, double b1, double b2, double wander) {
    return (hg_weights){turns, turns * b0, turns * b1 * wander, turns * b2 * wander * wander};
}

hg_weights hg_weights_share(hg_weights weights, double share) {
    return (hg_weights){share * weights.turns, share * weights.fixed, share * weights.linear,
                        share * weights.square};
}

static void add_weights(hg_weights *sum, hg_weights more) {
    *sum = (hg_weights){sum->turns + more.turns, sum->fixed + more.fixed, sum->linear + more.linear,
                        sum->square + more.square};
}

hg_weights hg_catchment_weights(const hg_catchment *catchment) {
    hg_weights sum = {0};
    for (size_t i = 0; i < catchment->partition_count; i++)
        add_weights(&sum, catchment->partitions[i].weights);
    for (size_t i = 0; i < catchment->load_count; i++)
        add_weights(&sum, catchment->loads[i].weights);
    return sum;
}

hg_box hg_catchment_box(const hg_catchment *catchment) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < catchment->partition_count; i++)
        for (size_t k = 0; k < catchment->partitions[i].edge_count; k++) {
            hg_edge edge = catchment->partitions[i].edges[k];
            box = hg_box_join(box, hg_box_of(edge.a, edge.b));
        }
    for (size_t i = 0; i < catchment->load_count; i++)
        box = hg_box_join(box, hg_box_of(catchment->loads[i].at, catchment->loads[i].at));
    return box;
}

double hg_catchment_size_m(const hg_catchment *catchment) {
    hg_box box = hg_catchment_box(catchment);
    return hg_hypot(box.right - box.left, box.top - box.bottom);
}

hg_point hg_catchment_centre(const hg_catchment *catchment) {
    hg_point origin = hg_box_middle(hg_catchment_box(catchment)), moment = {0, 0};
    for (size_t i = 0; i < catchment->partition_count; i++) {
        const hg_partition *partition = &catchment->partitions[i];
        double density = hg_weight_on_distance(partition->weights) / partition->area_m2;
        for (size_t k = 0; k < partition->edge_count; k++) {
            hg_point a = hg_point_from(origin, partition->edges[k].a),
                     b = hg_point_from(origin, partition->edges[k].b);
            moment = hg_point_along(moment, (hg_point){a.x + b.x, a.y + b.y},
                                    density * (a.x * b.y - a.y * b.x) / 6);
        }
    }
    for (size_t i = 0; i < catchment->load_count; i++) {
        const hg_point_load *load = &catchment->loads[i];
        moment = hg_point_along(moment, hg_point_from(origin, load->at),
                                hg_weight_on_distance(load->weights));
    }
    double sum = hg_weight_on_distance(hg_catchment_weights(catchment));
    return sum > 0 ? hg_point_along(origin, moment, 1 / sum) : origin;
}

/* Cuts level lines through the partition into short pieces: loads with their length as turns. */
static bool sample_rows(const hg_partition *partition, double spacing_m, hg_load_list *loads,
                        hg_pool *scratch, hg_error *error) {
    hg_zone zone;
    if (!hg_zone_build(&zone, partition->edges, partition->edge_count, scratch, error))
        return false;
    double width_m = zone.box.right - zone.box.left + 2, height_m = zone.box.top - zone.box.bottom;
    int rows = (int)hg_min(ceil(height_m / spacing_m), 2000);
    for (int row = 0; row < rows; row++) {
        double y = zone.box.bottom + height_m * (row + 0.5) / rows;
        hg_edge line = {{zone.box.left - 1, y}, {zone.box.right + 1, y}};
        for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&zone, line, &inside);) {
            double share = inside.to - inside.from;
            int pieces = (int)hg_min(ceil(share * width_m / spacing_m), 2000);
            for (int i = 0; i < pieces; i++) {
                hg_point_load load = {
                    hg_point_between(line.a, line.b, inside.from + share * (i + 0.5) / pieces),
                    {.turns = share / pieces}};
                if (!HG_APPEND(loads, load, error)) return false;
            }
        }
    }
    return true;
}

bool hg_catchment_sample(const hg_catchment *catchment, size_t count, hg_load_list *loads,
                         hg_pool *scratch, hg_error *error) {
    double turns = hg_catchment_weights(catchment).turns;
    for (size_t k = 0; k < catchment->partition_count; k++) {
        const hg_partition *partition = &catchment->partitions[k];
        double wanted = 9 + (double)count * partition->weights.turns / turns, sum = 0;
        size_t first = loads->count;
        if (!sample_rows(partition, sqrt(partition->area_m2 / wanted), loads, scratch, error))
            return false;
        for (size_t i = first; i < loads->count; i++)
            sum += loads->items[i].weights.turns;
        for (size_t i = first; i < loads->count; i++)
            loads->items[i].weights =
                hg_weights_share(partition->weights, loads->items[i].weights.turns / sum);
        /* A corner stands for a partition that no row met. */
        hg_point_load corner = {partition->edges[0].a, partition->weights};
        if (loads->count == first && !HG_APPEND(loads, corner, error)) return false;
    }
    return true;
}

void hg_plane_fit_add(hg_plane_fit *fit, hg_point at, double height_m) {
    if (fit->count++ == 0) fit->origin = at;
    at = hg_point_from(fit->origin, at);
    fit->x += at.x;
    fit->y += at.y;
    fit->z += height_m;
    fit->xx += at.x * at.x;
    fit->xy += at.x * at.y;
    fit->yy += at.y * at.y;
    fit->xz += at.x * height_m;
    fit->yz += at.y * height_m;
}

hg_point hg_plane_fit_gradient(const hg_plane_fit *fit) {
    double n = hg_max(fit->count, 1);
    double xx = fit->xx - fit->x * fit->x / n, xy = fit->xy - fit->x * fit->y / n,
           yy = fit->yy - fit->y * fit->y / n;
    double xz = fit->xz - fit->x * fit->z / n, yz = fit->yz - fit->y * fit->z / n,
           determinant = xx * yy - xy * xy;
    if (determinant <= 1e-9 * (xx + yy) * (xx + yy)) return (hg_point){NAN, NAN};
    return (hg_point){(xz * yy - yz * xy) / determinant, (yz * xx - xz * xy) / determinant};
}
