#include "road/road.h"

#include "machine/turn.h"

static const double SAME_M = 0.5;

bool hg_spur_tree_root(hg_spur_tree *tree, hg_point at, uint32_t road_point, hg_error *error) {
    const hg_road_point *point = &tree->roads->points.items[road_point];
    hg_spur_vertex root = {
        .end = {.at = at, .heading = point->heading, .ground_m = hg_site_ground_m(tree->site, at)},
        .parent = HG_NONE,
        .mill_m = point->mill_m};
    return HG_APPEND(&tree->vertices, root, error);
}

/* What the cheapest machine takes for a full turn that lies at its feet. */
static double least_yarding_cost_m3(const hg_config *config, const hg_timber *timber) {
    double least = INFINITY;
    for (size_t i = 0; i < config->machines.count; i++) {
        const hg_machine *machine = &config->machines.items[i];
        hg_turn_model model = hg_turn_model_of(machine, timber);
        if (model.least_kg <= machine->max_load_kg)
            least = hg_min(least, machine->cost_per_s *
                                      hg_turn_seconds_m3(
                                          &model, (hg_trip){.payload_kg = machine->max_load_kg}));
    }
    return least;
}

/* What the timber on a piece's right of way brings. What a unit cuts already earns its price as a
 * parcel, so there the spur only saves its yarding. */
static double timber_credit(const hg_spur_tree *tree, hg_edge piece, double haul_m3) {
    const hg_site *site = tree->site;
    const hg_config *config = tree->config;
    hg_point middle = hg_point_between(piece.a, piece.b, 0.5);
    hg_stocking stocking =
        hg_zone_contains(&site->zones[HG_ZONE_UNIT], middle)
            ? hg_cover_sample(&site->cover, middle, hg_box_of(middle, middle), NULL)
            : hg_cover_sample_outside(&site->cover, middle);
    if (!(stocking.volume_m3_m2 > 0)) return 0;
    const unsigned uncut = HG_ZONE_BIT(HG_ZONE_NO_CUT) | HG_ZONE_BIT(HG_ZONE_ROAD);
    if (hg_site_zone_near(site, uncut, middle, 0) < HG_ZONE_COUNT) return 0;
    const hg_timber *timber = &config->types.items[stocking.type];
    double worth_m3 = hg_max(0, hg_timber_worth_m3(config, timber, haul_m3));
    double sold = hg_zone_touches(&site->zones[HG_ZONE_UNIT], middle, config->roads.clearing_m / 2)
                      ? hg_site_removal_at(site, middle)
                      : 0;
    if (hg_zone_touches(tree->planned, middle, config->roads.clearing_m / 2)) sold = 1;
    worth_m3 =
        sold * hg_min(worth_m3, least_yarding_cost_m3(config, timber)) + (1 - sold) * worth_m3;
    return worth_m3 * stocking.volume_m3_m2 * config->roads.clearing_m *
           hg_point_distance(piece.a, piece.b);
}

bool hg_spur_tree_grow(hg_spur_tree *tree, uint32_t parent, const hg_spur_piece *piece,
                       hg_error *error) {
    const hg_spur_vertex *from = &tree->vertices.items[parent];
    double haul_m3 = hg_haul_cost_m3(tree->config, piece->end.length_m,
                                     tree->roads->has_mill ? from->mill_m : NAN);
    double credit = timber_credit(tree, (hg_edge){from->end.at, piece->end.at}, haul_m3);
    hg_spur_vertex vertex = {piece->end, parent, from->mill_m, piece->cost,
                             hg_min(credit, piece->cost)};
    return HG_APPEND(&tree->vertices, vertex, error);
}

uint32_t hg_spur_tree_find(const hg_spur_tree *tree, hg_point at) {
    uint32_t nearest = HG_NONE;
    double least_m = SAME_M;
    for (uint32_t i = 0; i < tree->vertices.count; i++) {
        double distance_m = hg_point_distance(tree->vertices.items[i].end.at, at);
        if (distance_m < least_m) {
            least_m = distance_m;
            nearest = i;
        }
    }
    return nearest;
}

/* A landing's pad touches the road from half its width away. */
uint32_t hg_spur_tree_road_under(const hg_spur_tree *tree, hg_point at) {
    return hg_roads_nearest(tree->roads, hg_box_of(at, at),
                            hg_max(HG_SPUR_LEAST_M, tree->config->landing.width_m / 2) + 0.4);
}

/* Goes on from the vertex `last` to a point, in pieces if that is far, unless the line has failed
 * already. Pieces that the tree has are shared. */
static bool adopt_edge(hg_spur_tree *tree, uint32_t *last, hg_point to, hg_adoption *adoption,
                       hg_error *error) {
    hg_point from = tree->vertices.items[*last].end.at;
    double length_m = hg_point_distance(from, to);
    size_t count = length_m > HG_SPUR_MOST_M + 0.01 ? (size_t)ceil(length_m / HG_SPUR_STEP_M)
                                                    : length_m > 0.01;
    for (size_t i = 1; i <= count && !adoption->fault; i++) {
        hg_point at = i == count ? to : hg_point_between(from, to, (double)i / (double)count);
        uint32_t known = hg_spur_tree_find(tree, at);
        if (known != HG_NONE && tree->vertices.items[known].parent == *last &&
            hg_point_distance(tree->vertices.items[known].end.at, at) < 1e-3) {
            *last = known;
            continue;
        }
        hg_spur_piece piece =
            hg_spur_check(tree->site, &tree->config->roads, &tree->vertices.items[*last].end, at);
        *adoption = (hg_adoption){true, piece.fault, tree->vertices.items[*last].end.at};
        if (piece.fault) break;
        if (!hg_spur_tree_grow(tree, *last, &piece, error)) return false;
        *last = (uint32_t)tree->vertices.count - 1;
    }
    return true;
}

bool hg_spur_tree_adopt(hg_spur_tree *tree, const hg_point *points, size_t count,
                        hg_adoption *adoption, hg_error *error) {
    uint32_t last = hg_spur_tree_find(tree, points[0]),
             road = hg_spur_tree_road_under(tree, points[0]);
    *adoption = (hg_adoption){.is_joined = last != HG_NONE || road != HG_NONE};
    if (!adoption->is_joined) return true;
    if (last == HG_NONE) {
        hg_point on_road = tree->roads->points.items[road].at;
        bool falls_short =
            hg_point_distance(on_road, points[0]) > hg_hypot(tree->config->roads.width_m / 2, 2.5);
        last = (uint32_t)tree->vertices.count;
        if (!hg_spur_tree_root(tree, falls_short ? on_road : points[0], road, error)) return false;
        if (!adopt_edge(tree, &last, points[0], adoption, error)) return false;
    }
    for (size_t i = 1; i < count; i++)
        if (!adopt_edge(tree, &last, points[i], adoption, error)) return false;
    return true;
}
