/* A unit's spurs as nodes of its problem, and those that were chosen as roads of its plan. */
#include "pipeline/unit.h"

#include "input/road_networks.h"

/* By vertex. A stretch of spur ends at a landing or a fork. */
typedef struct {
    uint32_t branches; /* of those in use */
    bool is_used, has_landing;
    double volume_m3;
    uint32_t stretch; /* the one that ends here */
} usage;

static void use_spur(const hg_spur_tree *tree, usage *uses, uint32_t vertex, double volume_m3) {
    if (vertex != HG_NONE) uses[vertex].has_landing = true;
    for (; vertex != HG_NONE; vertex = tree->vertices.items[vertex].parent) {
        uint32_t parent = tree->vertices.items[vertex].parent;
        if (!uses[vertex].is_used && parent != HG_NONE) uses[parent].branches++;
        uses[vertex].is_used = true;
        uses[vertex].volume_m3 += volume_m3;
    }
}

static bool ends_stretch(const hg_spur_tree *tree, const usage *uses, uint32_t vertex) {
    return tree->vertices.items[vertex].parent != HG_NONE &&
           (uses[vertex].has_landing || uses[vertex].branches > 1);
}

/* Sums the stretch that ends at a vertex, and gives the one before it or HG_NONE. */
static uint32_t measure(const hg_spur_tree *tree, const usage *uses, uint32_t vertex,
                        hg_planned_road *road) {
    const hg_spur_vertex *vertices = tree->vertices.items;
    *road = (hg_planned_road){.point_count = 1, .volume_m3 = uses[vertex].volume_m3};
    do {
        const hg_spur_vertex *own = &vertices[vertex];
        vertex = own->parent;
        road->point_count++;
        road->length_m += own->end.piece_m;
        road->max_grade =
            hg_max(road->max_grade,
                   fabs(own->end.ground_m - vertices[vertex].end.ground_m) / own->end.piece_m);
        road->cost += own->cost - own->credit;
        road->timber_credit += own->credit;
    } while (vertices[vertex].parent != HG_NONE && !ends_stretch(tree, uses, vertex));
    return vertices[vertex].parent == HG_NONE ? HG_NONE : uses[vertex].stretch;
}

bool hg_unit_add_road_nodes(hg_unit_work *work, uint32_t *roads, hg_error *error) {
    const hg_spur_tree *tree = &work->spurs;
    usage *uses;
    if (!HG_POOL_ARRAY(&work->pool, uses, tree->vertices.count, error)) return false;
    for (size_t i = 0; i < work->landings.count; i++)
        if (hg_unit_offers_landing(work, i)) use_spur(tree, uses, work->landings.items[i].spur, 0);
    for (uint32_t vertex = 0; vertex < tree->vertices.count; vertex++) {
        hg_planned_road road;
        uses[vertex].stretch = HG_NONE;
        if (!ends_stretch(tree, uses, vertex)) continue;
        hg_node node = {.kind = HG_ROAD, .parent = measure(tree, uses, vertex, &road)};
        node.cost = hg_problem_round(road.cost);
        uses[vertex].stretch = (uint32_t)work->problem.nodes.count;
        if (!HG_APPEND(&work->problem.nodes, node, error) ||
            !HG_APPEND(&work->meanings, (hg_meaning){0}, error))
            return false;
    }
    for (size_t i = 0; i < work->landings.count; i++)
        roads[i] = hg_unit_offers_landing(work, i) && work->landings.items[i].spur != HG_NONE
                       ? uses[work->landings.items[i].spur].stretch
                       : HG_NONE;
    return true;
}

static bool add_road(hg_unit_work *work, usage *uses, uint32_t vertex, hg_error *error) {
    hg_unit_plan *plan = work->plan;
    hg_planned_road road;
    hg_point *points;
    uint32_t parent = measure(&work->spurs, uses, vertex, &road);
    uses[vertex].stretch = (uint32_t)plan->roads.count;
    road.parent_id = parent == HG_NONE ? NULL : plan->roads.items[parent].id;
    road.id = hg_pool_format(&plan->pool, error, "R%zu", plan->roads.count + 1);
    if (!road.id || !HG_POOL_ARRAY(&plan->pool, points, road.point_count, error)) return false;
    for (size_t i = road.point_count; i-- > 0; vertex = work->spurs.vertices.items[vertex].parent)
        points[i] = work->spurs.vertices.items[vertex].end.at;
    road.points = points;
    plan->summary.accounts.costs[HG_ROAD_COST] += road.cost;
    return HG_APPEND(&plan->roads, road, error);
}

static bool do_cross(const hg_planned_road *a, const hg_planned_road *b) {
    for (size_t i = 1; i < a->point_count; i++)
        for (size_t k = 1; k < b->point_count; k++)
            if (hg_edges_cross((hg_edge){a->points[i - 1], a->points[i]},
                               (hg_edge){b->points[k - 1], b->points[k]}))
                return true;
    return false;
}

/* On even ground two spurs climb in equal steps, and may cross just at a vertex. */
static bool has_vertex_on(const hg_planned_road *a, const hg_planned_road *b) {
    for (size_t i = 1; i + 1 < a->point_count; i++)
        for (size_t k = 1; k < b->point_count; k++) {
            hg_edge edge = {b->points[k - 1], b->points[k]};
            if (hg_point_distance(a->points[i], hg_edge_nearest(edge, a->points[i])) < 0.01)
                return true;
        }
    return false;
}

static void warn_of_crossings(hg_unit_plan *plan) {
    const hg_planned_road *roads = plan->roads.items;
    for (size_t i = 0; i < plan->roads.count; i++) {
        if (do_cross(&roads[i], &roads[i]))
            hg_notes_add(
                &plan->warnings,
                "spur %s loops over itself to turn back; a switchback there may save some road",
                roads[i].id);
        for (size_t k = 0; k < i; k++)
            if (do_cross(&roads[i], &roads[k]) || has_vertex_on(&roads[i], &roads[k]) ||
                has_vertex_on(&roads[k], &roads[i]))
                hg_notes_add(&plan->warnings,
                             "spurs %s and %s cross; a junction there may save some road",
                             roads[k].id, roads[i].id);
    }
}

static void warn_of_isolated_roads(hg_unit_work *work) {
    hg_unit_plan *plan = work->plan;
    for (size_t i = 0; i < plan->landings.count; i++) {
        hg_point at = plan->landings.items[i].at;
        for (uint32_t vertex = plan->landings.items[i].spur; vertex != HG_NONE;
             vertex = work->spurs.vertices.items[vertex].parent)
            at = work->spurs.vertices.items[vertex].end.at;
        hg_road_networks_note_use(&work->inputs->roads, at, &plan->warnings);
    }
}

bool hg_unit_draw_roads(hg_unit_work *work, hg_error *error) {
    const hg_spur_tree *tree = &work->spurs;
    hg_unit_plan *plan = work->plan;
    usage *uses;
    if (!HG_POOL_ARRAY(&work->pool, uses, tree->vertices.count, error)) return false;
    for (size_t i = 0; i < plan->landings.count; i++)
        use_spur(tree, uses, plan->landings.items[i].spur,
                 plan->landings.items[i].accounts.volume_m3);
    for (uint32_t vertex = 0; vertex < tree->vertices.count; vertex++)
        if (ends_stretch(tree, uses, vertex) && !add_road(work, uses, vertex, error)) return false;
    warn_of_crossings(plan);
    warn_of_isolated_roads(work);
    for (hg_planned_landing *landing = plan->landings.items;
         landing < plan->landings.items + plan->landings.count; landing++)
        if (landing->spur != HG_NONE && ends_stretch(tree, uses, landing->spur))
            landing->road_id = plan->roads.items[uses[landing->spur].stretch].id;
    return true;
}
