#include "locate/shares.h"

/* What the steps of one division share. */
typedef struct {
    const hg_member_group *group;
    hg_metric metric;
    const hg_spot *spots;
    size_t count;
    hg_bench *bench;
    hg_pool *pool;
    hg_point_list ring;
    hg_edge_list edges;
    hg_error *error;
} divider;

static bool divide_loads(divider *d, hg_share *shares) {
    const hg_member *members = d->group->members.items;
    hg_point_load *loads;
    if (!HG_POOL_ARRAY(d->pool, loads, d->group->members.count, d->error)) return false;
    for (size_t k = 0; k < d->count; k++) {
        hg_catchment *own = &shares[k].catchment;
        *own = (hg_catchment){.metric = d->metric, .loads = loads};
        for (size_t i = 0; i < d->group->members.count; i++)
            if (hg_locate_nearest(&d->metric, members[i].at, d->spots, d->count) == k)
                loads[own->load_count++] = (hg_point_load){members[i].at, members[i].weights};
        loads += own->load_count;
    }
    return true;
}

/* Fills a share with the parts of the group's polygons in `cell`, or with all if that is NULL. */
static bool take_cell(divider *d, const hg_shape *cell, hg_share *share) {
    size_t count = d->group->members.count;
    hg_partition *partitions;
    const hg_shape **parts;
    if (!HG_POOL_ARRAY(d->pool, partitions, count, d->error)) return false;
    if (!HG_POOL_ARRAY(d->pool, parts, count, d->error)) return false;
    *share = (hg_share){.catchment = {.metric = d->metric, .partitions = partitions}};
    for (size_t i = 0; i < count; i++) {
        const hg_member *member = &d->group->members.items[i];
        parts[i] = hg_shape_read(d->bench, member->feature->wkb);
        if (cell) parts[i] = hg_shape_intersection(d->bench, parts[i], cell);
        double area_m2 = hg_shape_area(d->bench, parts[i]), whole_m2 = member->feature->area_m2;
        d->edges.count = 0;
        if (!hg_shape_edges(d->bench, parts[i], &d->edges, d->error)) return false;
        if (!(area_m2 > 1e-9 * whole_m2)) continue;
        const hg_edge *edges =
            hg_pool_copy(d->pool, d->edges.items, d->edges.count, sizeof *edges, d->error);
        if (!edges) return false;
        partitions[share->catchment.partition_count++] = (hg_partition){
            edges, d->edges.count, area_m2, hg_weights_share(member->weights, area_m2 / whole_m2)};
    }
    share->outline = count == 1 ? parts[0] : hg_shape_union(d->bench, parts, count);
    return hg_bench_check(d->bench, d->error);
}

/* Each landing takes, of what the earlier ones left, the ground that prefers it to every later one.
 * So the cells tile the plane even though curved borders are drawn in straight pieces. */
static bool divide_polygons(divider *d, hg_share *shares) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < d->group->members.count; i++)
        box = hg_box_join(box, d->group->members.items[i].feature->box);
    box = hg_box_grow(box, 1);
    const hg_shape *rest = d->count > 1 ? hg_shape_of_box(d->bench, box) : NULL;
    for (size_t k = 0; k < d->count; k++) {
        const hg_shape *cell = rest;
        for (size_t later = k + 1; later < d->count; later++) {
            if (!hg_locate_divide(&d->metric, d->spots[k].at, d->spots[later].at, box, &d->ring,
                                  d->error))
                return false;
            const hg_shape *side = hg_shape_of_corners(d->bench, d->ring.items, d->ring.count);
            cell = hg_shape_intersection(d->bench, cell, side);
        }
        if (k + 1 < d->count) rest = hg_shape_difference(d->bench, rest, cell);
        if (!take_cell(d, cell, &shares[k])) return false;
    }
    return true;
}

bool hg_shares_divide(const hg_member_group *group, hg_metric metric, const hg_spot *spots,
                      hg_share *shares, size_t count, hg_bench *bench, hg_pool *pool,
                      hg_error *error) {
    divider d = {group, metric, spots, count, bench, pool, .error = error};
    if (!group->members.items[0].feature) return divide_loads(&d, shares);
    bool ok = divide_polygons(&d, shares);
    free(d.ring.items);
    free(d.edges.items);
    return ok;
}
