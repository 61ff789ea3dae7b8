/* The spurs of an edited plan that count as proposed roads. */
#include "evaluate/evaluate.h"

/* A spur this near a proposed road all along is a part of it. One whose middle lies within the
 * second was such a part, and has been moved. */
static const double FOLLOWS_M = 5, MOVED_M = 100;

typedef struct {
    const hg_edited_plan *edited;
    hg_road_map *map;
    bool *is_replaced; /* by proposed road: a moved spur has taken its place */
    HG_LIST(hg_proposed_road) added;
    hg_error *error;
} proposer;

/* The road of --proposed-roads that it was written as part of, or NULL. */
static const hg_proposed_road *origin_of(const proposer *p, const hg_edited_spur *spur) {
    const hg_proposed_road *nearest = NULL;
    double least_m = MOVED_M;
    for (size_t i = 0; spur->is_given && i < p->map->proposed.count; i++) {
        const hg_proposed_road *road = &p->map->proposed.items[i];
        if (hg_box_distance(road->box, spur->box) > least_m) continue;
        double distance_m =
            hg_points_distance_m(road->points, road->count, spur->points[spur->point_count / 2]);
        if (distance_m > least_m) continue;
        least_m = distance_m;
        nearest = road;
    }
    return nearest;
}

static bool follows(const hg_edited_spur *spur, const hg_proposed_road *road) {
    for (size_t i = 0; i < spur->point_count; i++)
        if (hg_points_distance_m(road->points, road->count, spur->points[i]) > FOLLOWS_M)
            return false;
    return true;
}

static void mark_replaced(const proposer *p, const hg_edited_spur *spur) {
    const hg_proposed_road *origin = origin_of(p, spur);
    if (origin && !follows(spur, origin)) p->is_replaced[origin - p->map->proposed.items] = true;
}

/* `evaluate` alone prices every other spur as it finds it. A part of a proposed road keeps that
 * one's price a metre. */
static bool propose(proposer *p, const hg_edited_spur *spur) {
    const hg_proposed_road *origin = origin_of(p, spur);
    bool is_drawn = spur->is_edited || spur->is_given;
    if (origin && !p->is_replaced[origin - p->map->proposed.items]) return true;
    if (!p->edited->is_replanned && !(spur->is_given && !spur->is_edited)) return true;
    hg_proposed_road road = {spur->id,
                             p->edited->path,
                             spur->points,
                             spur->point_count,
                             spur->box,
                             NAN,
                             is_drawn,
                             HG_NONE,
                             .is_former = !is_drawn,
                             .levels_m = spur->levels_m};
    if (origin)
        road.cost = origin->cost * hg_points_length(road.points, road.count) /
                    hg_points_length(origin->points, origin->count);
    return HG_APPEND(&p->added, road, p->error);
}

static bool propose_all(proposer *p, hg_inputs *inputs) {
    const hg_edited_layout *first = p->edited->layouts, *end = first + p->edited->tract_count;
    if (!HG_POOL_ARRAY(&inputs->given.pool, p->is_replaced, p->map->proposed.count, p->error))
        return false;
    for (const hg_edited_layout *layout = first; p->edited->is_replanned && layout < end; layout++)
        for (size_t i = 0; i < layout->spurs.count; i++)
            mark_replaced(p, &layout->spurs.items[i]);
    for (const hg_edited_layout *layout = first; layout < end; layout++)
        for (size_t i = 0; i < layout->spurs.count; i++)
            if (!propose(p, &layout->spurs.items[i])) return false;
    size_t kept = 0;
    for (size_t i = 0; i < p->map->proposed.count; i++)
        if (!p->is_replaced[i]) p->map->proposed.items[kept++] = p->map->proposed.items[i];
    p->map->proposed.count = kept;
    return hg_inputs_propose_roads(inputs, p->added.items, p->added.count, p->error);
}

bool hg_edited_propose_spurs(const hg_edited_plan *edited, hg_inputs *inputs, hg_error *error) {
    proposer p = {edited, &inputs->road_map, .error = error};
    bool is_proposed = !inputs->road_map.layer.name || propose_all(&p, inputs);
    free(p.added.items);
    return is_proposed;
}
