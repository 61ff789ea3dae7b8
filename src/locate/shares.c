/* Parts a group's polygons among several landings. */
#include "locate/locating.h"

static bool add_partition(hg_share *share, hg_partition *partitions, const hg_member *member,
                          const hg_shape *shape, hg_bench *bench, hg_pool *pool, hg_error *error) {
    hg_edge_list edges = {0};
    hg_partition partition = {.area_m2 = hg_shape_area(bench, shape)};
    bool ok = hg_shape_edges(bench, shape, &edges, error);
    if (ok && partition.area_m2 > 1e-9 * member->feature->area_m2) {
        partition.edges = hg_pool_copy(pool, edges.items, edges.count, sizeof *edges.items, error);
        partition.edge_count = edges.count;
        partition.weights =
            hg_weights_share(member->weights, partition.area_m2 / member->feature->area_m2);
        partitions[share->catchment.partition_count++] = partition;
        ok = partition.edges != NULL;
    }
    free(edges.items);
    return ok;
}

/* `cell` is NULL for the whole group. */
static bool take_cell(hg_share *share, const hg_member_group *group, const hg_shape *cell,
                      hg_bench *bench, hg_pool *pool, hg_error *error) {
    hg_partition *partitions;
    const hg_shape **parts;
    if (!HG_POOL_ARRAY(pool, partitions, group->members.count, error) ||
        !HG_POOL_ARRAY(pool, parts, group->members.count, error))
        return false;
    share->catchment.partitions = partitions;
    for (size_t i = 0; i < group->members.count; i++) {
        parts[i] = hg_shape_read(bench, group->members.items[i].feature->wkb);
        parts[i] = cell ? hg_shape_intersection(bench, parts[i], cell) : parts[i];
        if (!add_partition(share, partitions, &group->members.items[i], parts[i], bench, pool,
                           error))
            return false;
    }
    share->outline =
        group->members.count == 1 ? parts[0] : hg_shape_union(bench, parts, group->members.count);
    return hg_bench_check(bench, error);
}

/* Each landing takes, of what the earlier ones left, the ground that prefers it to every later one.
 * So the cells tile the plane even though curved borders are drawn in straight pieces. */
bool hg_locating_share_out(const hg_member_group *group, hg_metric metric, const hg_spot *spots,
                           hg_share *shares, size_t count, hg_bench *bench, hg_pool *pool,
                           hg_error *error) {
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < group->members.count; i++)
        box = hg_box_join(box, group->members.items[i].feature->box);
    const hg_shape *rest = count > 1 ? hg_shape_of_box(bench, hg_box_grow(box, 1)) : NULL;
    hg_point_list ring = {0};
    bool ok = true;
    for (size_t k = 0; ok && k < count; k++) {
        const hg_shape *cell = rest;
        for (size_t later = k + 1; ok && later < count; later++) {
            ok = hg_locate_divide(&metric, spots[k].at, spots[later].at, hg_box_grow(box, 1), &ring,
                                  error);
            cell = ok ? hg_shape_intersection(bench, cell,
                                              hg_shape_of_corners(bench, ring.items, ring.count))
                      : NULL;
        }
        rest = k + 1 < count ? hg_shape_difference(bench, rest, cell) : NULL;
        shares[k] = (hg_share){.catchment.metric = metric};
        ok = ok && take_cell(&shares[k], group, cell, bench, pool, error);
    }
    free(ring.items);
    return ok;
}
