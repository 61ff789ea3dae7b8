/* Cuts a tract into blocks of about equal area, by halving it again and again. */
#include "pipeline/tract.h"

#include "gis/shape.h"

/* A tract of up to this area and width is one block. With parcels of 10 m it takes about 1 GB. */
static const double WHOLE_M2 = 3e6, WHOLE_M = 4000;

/* The same for a core. */
static const double CORE_M2 = 1.5e6, CORE_M = 3000;

/* A narrower gap is no better place to cut than any other. */
static const double LEAST_GAP_M = 250;

static const double SAMPLE_STEP_M = 50;

static const hg_box EVERYWHERE = {-INFINITY, -INFINITY, INFINITY, INFINITY};

typedef struct {
    hg_point at;
    double area_m2;
    size_t order;
} ground_sample;

/* A core that may have to be halved, with its samples. */
typedef struct {
    hg_box core;
    ground_sample *samples;
    size_t count;
} core_part;

typedef struct {
    hg_block block;
    double road_m; /* from its middle to the nearest road */
    size_t order;
} ranked_block;

typedef struct {
    const hg_tract *tract;
    const hg_unit *units; /* all of the run's */
    double scale;         /* of the areas, for parcels under 10 m */
    HG_LIST(ground_sample) samples;
    HG_LIST(core_part) parts; /* still to be looked at, the last first */
    HG_LIST(ranked_block) blocks;
    hg_bench bench;
    hg_pool scratch, *pool;
    hg_error *error;
} tract_cutter;

static double width_m(hg_box box) {
    return hg_max(box.right - box.left, box.top - box.bottom);
}

static bool add_sample(tract_cutter *c, hg_point at) {
    return HG_APPEND(&c->samples, ((ground_sample){at, 0, c->samples.count}), c->error);
}

static bool sample_unit(tract_cutter *c, const hg_feature *unit) {
    hg_grid grid = hg_grid_over(unit->box, SAMPLE_STEP_M);
    size_t first = c->samples.count;
    hg_zone zone;
    if (!hg_shape_zone(&c->bench, hg_shape_read(&c->bench, unit->wkb), &zone, &c->scratch,
                       c->error))
        return false;
    for (size_t row = 0; row < grid.rows; row++)
        for (size_t column = 0; column < grid.columns; column++) {
            hg_point at = {(grid.first_column + (double)column + 0.5) * SAMPLE_STEP_M,
                           (grid.first_row + (double)row + 0.5) * SAMPLE_STEP_M};
            if (hg_zone_contains(&zone, at) && !add_sample(c, at)) return false;
        }
    if (c->samples.count == first && !add_sample(c, hg_box_middle(unit->box))) return false;
    for (size_t i = first; i < c->samples.count; i++)
        c->samples.items[i].area_m2 = unit->area_m2 / (double)(c->samples.count - first);
    return true;
}

static int from_west(const void *first, const void *second) {
    const ground_sample *a = first, *b = second;
    return a->at.x != b->at.x ? HG_ORDER(a->at.x, b->at.x) : HG_ORDER(a->order, b->order);
}

static int from_south(const void *first, const void *second) {
    const ground_sample *a = first, *b = second;
    return a->at.y != b->at.y ? HG_ORDER(a->at.y, b->at.y) : HG_ORDER(a->order, b->order);
}

static double coordinate(const ground_sample *sample, bool is_x) {
    return is_x ? sample->at.x : sample->at.y;
}

/* The number of sorted samples before the cut, which has about `area_m2` before it and lies between
 * two that differ. */
static size_t find_cut(core_part part, bool is_x, double area_m2) {
    size_t cut = 0;
    for (size_t i = 1; i < part.count; i++) {
        area_m2 -= part.samples[i - 1].area_m2;
        if (coordinate(&part.samples[i - 1], is_x) == coordinate(&part.samples[i], is_x)) continue;
        cut = i;
        if (area_m2 <= 0) break;
    }
    return cut;
}

/* The same for the cut at the widest gap between sorted samples; 0 if all are narrow. */
static size_t find_gap(core_part part, bool is_x) {
    size_t cut = 0;
    double widest_m = LEAST_GAP_M;
    for (size_t i = 1; i < part.count; i++) {
        double gap_m = coordinate(&part.samples[i], is_x) - coordinate(&part.samples[i - 1], is_x);
        if (gap_m <= widest_m) continue;
        widest_m = gap_m;
        cut = i;
    }
    return cut;
}

static bool add_block(tract_cutter *c, hg_box core, hg_box ground, double area_m2) {
    const hg_inputs *inputs = c->tract->inputs;
    const hg_roads *roads = &inputs->road_map.roads;
    hg_point middle = hg_box_middle(ground);
    ranked_block ranked = {{core, .area_m2 = area_m2}, INFINITY, c->blocks.count};
    uint32_t road = hg_roads_nearest(roads, hg_box_of(middle, middle),
                                     inputs->config->roads.max_length_m + CORE_M);
    if (road != HG_NONE) ranked.road_m = hg_point_distance(middle, roads->points.items[road].at);
    return HG_APPEND(&c->blocks, ranked, c->error);
}

static bool halve(tract_cutter *c, core_part part) {
    hg_box box = HG_NO_BOX;
    double area_m2 = 0;
    for (size_t i = 0; i < part.count; i++) {
        box = hg_box_join(box, hg_box_of(part.samples[i].at, part.samples[i].at));
        area_m2 += part.samples[i].area_m2;
    }
    double cores = hg_max(ceil(area_m2 / (c->scale * CORE_M2) - 0.1), ceil(width_m(box) / CORE_M));
    bool is_x = box.right - box.left >= box.top - box.bottom;
    hg_sort(part.samples, part.count, sizeof *part.samples, is_x ? from_west : from_south);
    size_t cut = width_m(box) > CORE_M ? find_gap(part, is_x) : 0;
    if (cut == 0 && cores > 1) cut = find_cut(part, is_x, area_m2 * floor(cores / 2) / cores);
    if (cut == 0) return add_block(c, part.core, box, area_m2);
    core_part low = {part.core, part.samples, cut};
    core_part high = {part.core, part.samples + cut, part.count - cut};
    double at = (coordinate(high.samples - 1, is_x) + coordinate(high.samples, is_x)) / 2;
    if (is_x)
        low.core.right = high.core.left = at;
    else
        low.core.top = high.core.bottom = at;
    if (!HG_APPEND(&c->parts, high, c->error)) return false;
    return HG_APPEND(&c->parts, low, c->error);
}

static int by_road(const void *first, const void *second) {
    const ranked_block *a = first, *b = second;
    return a->road_m != b->road_m ? HG_ORDER(a->road_m, b->road_m) : HG_ORDER(a->order, b->order);
}

static bool cut(tract_cutter *c, hg_tract *tract) {
    if (!hg_bench_start(&c->bench, c->error)) return false;
    for (size_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &c->units[tract->units.items[i]];
        if (!unit->fault && !sample_unit(c, unit->feature)) return false;
    }
    if (!halve(c, (core_part){EVERYWHERE, c->samples.items, c->samples.count})) return false;
    while (c->parts.count > 0)
        if (!halve(c, c->parts.items[--c->parts.count])) return false;
    hg_sort(c->blocks.items, c->blocks.count, sizeof *c->blocks.items, by_road);
    tract->block_count = c->blocks.count;
    if (!HG_POOL_ARRAY(c->pool, tract->blocks, tract->block_count, c->error)) return false;
    for (size_t i = 0; i < tract->block_count; i++) {
        tract->blocks[i] = c->blocks.items[i].block;
        if (!hg_block_surround(&tract->blocks[i], tract, i == 0, c->pool, c->error)) return false;
    }
    return true;
}

bool hg_tract_cut(hg_tract *tract, hg_pool *pool, hg_error *error) {
    const hg_unit_map *map = &tract->inputs->unit_map;
    double cell_m = tract->inputs->terrain.cell_m,
           scale = hg_min(1, hg_max(0.25, cell_m * cell_m / 100));
    tract->units = hg_groups_get(&map->tracts, tract->index);
    hg_block whole = {EVERYWHERE, EVERYWHERE, EVERYWHERE, tract->units, 0};
    hg_box box = HG_NO_BOX;
    for (size_t i = 0; i < tract->units.count; i++) {
        const hg_unit *unit = &map->units[tract->units.items[i]];
        if (unit->fault) continue;
        whole.area_m2 += unit->feature->area_m2;
        box = hg_box_join(box, unit->feature->box);
    }
    /* A lone unit has its own limits. */
    if (tract->units.count == 1 || (whole.area_m2 <= scale * WHOLE_M2 && width_m(box) <= WHOLE_M)) {
        tract->block_count = 1;
        tract->blocks = hg_pool_copy(pool, &whole, 1, sizeof whole, error);
        return tract->blocks != NULL;
    }
    tract_cutter c = {tract, map->units, scale, .pool = pool, .error = error};
    bool is_cut = cut(&c, tract);
    free(c.samples.items);
    free(c.parts.items);
    free(c.blocks.items);
    hg_bench_free(&c.bench);
    hg_pool_free(&c.scratch);
    return is_cut;
}

size_t hg_tract_block_at(const hg_tract *tract, hg_point at) {
    size_t block = tract->block_count - 1;
    while (block > 0 && !hg_box_holds(tract->blocks[block].core, at))
        block--;
    return block;
}

size_t hg_tract_first_block(const hg_tract *tract, size_t unit) {
    size_t block = 0;
    while (hg_group_find(tract->blocks[block].units, unit) == HG_NONE)
        block++;
    return block;
}

size_t hg_tract_last_block(const hg_tract *tract, size_t unit) {
    size_t block = tract->block_count - 1;
    while (hg_group_find(tract->blocks[block].units, unit) == HG_NONE)
        block--;
    return block;
}
