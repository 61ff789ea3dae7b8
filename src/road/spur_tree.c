#include "road/road.h"

#include "machine/turn.h"

bool hg_spur_tree_root(hg_spur_tree *tree, hg_point at, uint32_t road_point, hg_error *error) {
    const hg_road_point *point = &tree->roads->points.items[road_point];
    hg_spur_vertex root = {
        .end = {.at = at, .heading = point->heading, .ground_m = hg_site_ground_m(tree->site, at)},
        .mill_m = point->mill_m,
        .parent = HG_NONE,
        .proposal = HG_NONE};
    root.graded.level_m = root.end.ground_m;
    return HG_APPEND(&tree->vertices, root, error);
}

/* What the cheapest machine takes for a turn that lies at its feet. */
static double least_yarding_cost_m3(const hg_config *config, const hg_timber *timber,
                                    double volume_m3_m2) {
    double least = INFINITY;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        hg_turn_model model = hg_turn_model_among(hg_turn_model_of(machine, timber), volume_m3_m2);
        if (model.least_kg <= machine->max_load_kg)
            least = hg_min(least, machine->cost_per_s *
                                      hg_turn_seconds_m3(
                                          &model, (hg_trip){.payload_kg = machine->max_load_kg}));
    }
    return least;
}

static hg_right_of_way right_of_way(const hg_spur_tree *tree, hg_edge piece, double haul_m3) {
    const hg_site *site = tree->site;
    const hg_config *config = tree->config;
    hg_point middle = hg_point_between(piece.a, piece.b, 0.5);
    hg_stocking stocking =
        hg_zone_contains(&site->zones[HG_ZONE_UNIT], middle)
            ? hg_cover_sample(&site->cover, middle, hg_box_of(middle, middle), NULL)
            : hg_cover_sample_outside(&site->cover, middle);
    const unsigned uncut = HG_ZONE_BIT(HG_ZONE_NO_CUT) | HG_ZONE_BIT(HG_ZONE_ROAD);
    if (!(stocking.volume_m3_m2 > 0) || hg_site_zone_near(site, uncut, middle, 0) < HG_ZONE_COUNT)
        return (hg_right_of_way){0};
    const hg_timber *timber = &config->types.items[stocking.type];
    double felling_m3 = hg_felling_at(site, config, timber, middle).cost_m3;
    double sold = hg_zone_touches(&site->zones[HG_ZONE_UNIT], middle, config->roads.clearing_m / 2)
                      ? hg_site_removal_at(site, middle)
                      : 0;
    if (hg_zone_touches(tree->planned, middle, config->roads.clearing_m / 2)) sold = 1;
    return (hg_right_of_way){
        (float)(stocking.volume_m3_m2 * config->roads.clearing_m *
                hg_point_distance(piece.a, piece.b)),
        (float)hg_timber_worth_m3(config, timber, felling_m3, haul_m3), (float)sold,
        sold > 0 ? (float)least_yarding_cost_m3(config, timber, sold * stocking.volume_m3_m2) : 0};
}

/* What a unit cuts already earns its price as a parcel, so there the spur only saves its yarding.
 */
double hg_spur_vertex_credit(const hg_spur_vertex *vertex, double rise_m3) {
    const hg_right_of_way *timber = &vertex->timber;
    double worth_m3 = hg_max(0, timber->worth_m3 + rise_m3);
    worth_m3 = timber->sold * hg_min(worth_m3, timber->saved_m3) + (1.0 - timber->sold) * worth_m3;
    return hg_min(vertex->cost, worth_m3 * timber->volume_m3);
}

static double haul_m3_of(const hg_spur_tree *tree, const hg_spur_vertex *vertex) {
    return hg_haul_cost_m3(tree->config, vertex->end.length_m,
                           tree->roads->has_mill ? vertex->mill_m : NAN);
}

double hg_spur_tree_haul_m3(const hg_spur_tree *tree, uint32_t vertex) {
    return haul_m3_of(tree, &tree->vertices.items[vertex]);
}

/* The tree has room. */
static void grow(hg_spur_tree *tree, uint32_t parent, const hg_spur_piece *piece,
                 const hg_graded *graded) {
    const hg_spur_vertex *from = &tree->vertices.items[parent];
    hg_spur_vertex vertex = {piece->end,
                             *graded,
                             from->mill_m,
                             piece->cost + graded->cost,
                             .parent = parent,
                             .proposal = HG_NONE,
                             .crossings = piece->crossings,
                             .is_switchback = piece->is_switchback};
    vertex.timber =
        right_of_way(tree, (hg_edge){from->end.at, piece->end.at}, haul_m3_of(tree, &vertex));
    vertex.credit = hg_spur_vertex_credit(&vertex, 0);
    tree->vertices.items[tree->vertices.count++] = vertex;
}

static bool lay(hg_spur_tree *tree, uint32_t parent, hg_spur_run run, size_t *count,
                hg_pool *scratch, hg_error *error) {
    hg_graded *graded;
    hg_levels *levels;
    if (!HG_POOL_ARRAY(scratch, graded, run.count, error)) return false;
    if (!HG_POOL_ARRAY(scratch, levels, run.count, error)) return false;
    if (!HG_RESERVE(&tree->vertices, run.count, error)) return false;
    run.site = tree->site;
    run.rules = &tree->config->roads;
    run.start = &tree->vertices.items[parent].end;
    run.start_level_m = tree->vertices.items[parent].graded.level_m;
    *count = hg_spur_grade(&run, graded, levels);
    for (size_t i = 0; *count == run.count && i < run.count; i++)
        grow(tree, i == 0 ? parent : (uint32_t)tree->vertices.count - 1, &run.pieces[i],
             &graded[i]);
    return true;
}

bool hg_spur_tree_lay(hg_spur_tree *tree, uint32_t parent, hg_spur_run run, size_t *graded,
                      hg_error *error) {
    hg_pool scratch = {0};
    bool is_laid = lay(tree, parent, run, graded, &scratch, error);
    hg_pool_free(&scratch);
    return is_laid;
}

void hg_spur_tree_assure(hg_spur_tree *tree, uint32_t vertex) {
    for (; vertex != HG_NONE; vertex = tree->vertices.items[vertex].parent)
        tree->vertices.items[vertex].is_sure = true;
}

/* The tree's own copy of a vertex after `parent`, or HG_NONE. */
static uint32_t find_copy(const hg_spur_tree *tree, uint32_t parent, const hg_spur_vertex *vertex) {
    for (uint32_t i = parent + 1; i < tree->vertices.count; i++) { /* from 0 after HG_NONE */
        const hg_spur_vertex *own = &tree->vertices.items[i];
        if (own->parent == parent && own->graded.level_m == vertex->graded.level_m &&
            own->end.at.x == vertex->end.at.x && own->end.at.y == vertex->end.at.y)
            return i;
    }
    return HG_NONE;
}

static bool graft(hg_spur_tree *tree, const hg_spur_tree *other, uint32_t *vertex, hg_indexes *way,
                  hg_error *error) {
    for (; *vertex != HG_NONE; *vertex = other->vertices.items[*vertex].parent)
        if (!HG_APPEND(way, *vertex, error)) return false;
    while (way->count > 0) {
        hg_spur_vertex copy = other->vertices.items[way->items[--way->count]];
        copy.parent = *vertex;
        copy.is_sure = copy.clashes = false;
        *vertex = find_copy(tree, copy.parent, &copy);
        if (*vertex != HG_NONE) continue;
        *vertex = (uint32_t)tree->vertices.count;
        if (!HG_APPEND(&tree->vertices, copy, error)) return false;
    }
    return true;
}

bool hg_spur_tree_graft(hg_spur_tree *tree, const hg_spur_tree *other, uint32_t *vertex,
                        hg_error *error) {
    hg_indexes way = {0};
    bool is_grafted = graft(tree, other, vertex, &way, error);
    free(way.items);
    return is_grafted;
}

/* A landing's pad touches the road from half its width away. */
static double touching_m(const hg_spur_tree *tree) {
    return hg_max(HG_SPUR_LEAST_M, tree->config->landing.width_m / 2) + 0.4;
}

uint32_t hg_spur_tree_road_under(const hg_spur_tree *tree, hg_point at) {
    return hg_roads_nearest(tree->roads, hg_box_of(at, at), touching_m(tree));
}

uint32_t hg_spur_tree_find_level(const hg_spur_tree *tree, hg_point at, double within_m) {
    uint32_t vertex = hg_spur_tree_find(tree, at, within_m);
    if (vertex == HG_NONE) return HG_NONE;
    const hg_spur_vertex *own = &tree->vertices.items[vertex];
    hg_levels levels = hg_levels_at_landing(&tree->config->roads, own->end.ground_m);
    double off_m = hg_max(levels.low_m - own->graded.level_m, own->graded.level_m - levels.high_m);
    return off_m > 0.01 ? HG_NONE : vertex;
}

uint32_t hg_spur_tree_proposal_under(const hg_spur_tree *tree, hg_point at) {
    uint32_t vertex = hg_spur_tree_find_level(tree, at, touching_m(tree));
    return vertex != HG_NONE && tree->vertices.items[vertex].proposal != HG_NONE ? vertex : HG_NONE;
}
