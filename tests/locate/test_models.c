/* Each model against sampling, on random polygons with holes and on random loads. */
#include "support.h"

#include "locate/model/locate.h"

enum { CORNERS = 9, SAMPLES_A_SIDE = 240, LOADS = 12, ROADS = 6 };

static const hg_point ORIGIN = {512345, 5432100};

typedef struct {
    hg_edge edges[2 * CORNERS];
    hg_partition partition;
    hg_zone zone;
} polygon;

static hg_point random_point(uint64_t *seed, double spread_m) {
    double x = next_random(seed) - 0.5, y = next_random(seed) - 0.5;
    return (hg_point){ORIGIN.x + spread_m * x, ORIGIN.y + spread_m * y};
}

static hg_weights random_weights(uint64_t *seed, bool has_square) {
    double turns = 1 + 9 * next_random(seed), b0 = next_random(seed), b1 = 0.1 + next_random(seed),
           b2 = 0.01 * next_random(seed);
    return hg_weights_of(turns, b0, b1, has_square ? b2 : 0, 1 + next_random(seed) / 2);
}

/* A star of 50 to 150 m, anticlockwise, around a clockwise hole of 10 to 40 m. */
static void make_polygon(polygon *p, uint64_t *seed, bool has_square, hg_pool *pool) {
    hg_point centre = random_point(seed, 300), corners[2 * CORNERS];
    for (int i = 0; i < 2 * CORNERS; i++) {
        double radius_m = i < CORNERS ? 50 + 100 * next_random(seed) : 10 + 30 * next_random(seed);
        corners[i] = hg_point_along(
            centre, hg_point_heading((i < CORNERS ? -2 : 2) * HG_PI * i / CORNERS), radius_m);
    }
    p->partition =
        (hg_partition){p->edges, HG_COUNT(p->edges), 0, random_weights(seed, has_square)};
    for (int i = 0; i < 2 * CORNERS; i++) {
        p->edges[i] = (hg_edge){corners[i], corners[i / CORNERS * CORNERS + (i + 1) % CORNERS]};
        hg_point a = hg_point_from(centre, p->edges[i].a), b = hg_point_from(centre, p->edges[i].b);
        p->partition.area_m2 += (a.x * b.y - a.y * b.x) / 2;
    }
    hg_error error;
    require(hg_zone_build(&p->zone, p->edges, HG_COUNT(p->edges), pool, &error));
}

/* The models as the papers write them, apart from the code under test. */
typedef struct {
    hg_locate_model model;
    double azimuth_rad, slope_rad, friction;
} formula;

static double distance_by(formula f, hg_point load, hg_point landing) {
    double dx = landing.x - load.x, dy = landing.y - load.y;
    double across = dx * cos(f.azimuth_rad) - dy * sin(f.azimuth_rad),
           up = dx * sin(f.azimuth_rad) + dy * cos(f.azimuth_rad);
    if (f.model == HG_MODEL_RECTILINEAR) return fabs(across) + fabs(up);
    return f.model == HG_MODEL_EUCLIDEAN
               ? hypot(dx, dy)
               : hypot(across * cos(f.slope_rad), up) + up * tan(f.slope_rad) / f.friction;
}

static formula random_formula(hg_locate_model model, uint64_t *seed, hg_metric *metric) {
    formula f = {.model = model, .azimuth_rad = 7 * next_random(seed), .friction = 0.5};
    f.slope_rad = 0.4 * next_random(seed);
    hg_point gradient =
        hg_point_along((hg_point){0, 0}, hg_point_heading(f.azimuth_rad), tan(f.slope_rad));
    *metric = model == HG_MODEL_EUCLIDEAN     ? hg_metric_euclidean()
              : model == HG_MODEL_RECTILINEAR ? hg_metric_rectilinear(f.azimuth_rad)
                                              : hg_metric_inclined(gradient, f.friction);
    return f;
}

static double cost_by(formula f, hg_weights weights, hg_point load, hg_point landing) {
    double d = distance_by(f, load, landing);
    return weights.fixed + weights.linear * d + weights.square * d * d;
}

static double sampled_cost(formula f, const polygon *p, hg_point landing) {
    hg_box box = p->zone.box;
    double sum = 0, count = 0;
    for (int row = 0; row < SAMPLES_A_SIDE; row++)
        for (int column = 0; column < SAMPLES_A_SIDE; column++) {
            hg_point at = {box.left + (box.right - box.left) * (column + 0.5) / SAMPLES_A_SIDE,
                           box.bottom + (box.top - box.bottom) * (row + 0.5) / SAMPLES_A_SIDE};
            if (hg_zone_contains(&p->zone, at)) {
                sum += cost_by(f, p->partition.weights, at, landing);
                count++;
            }
        }
    return sum / count;
}

static void exact_costs_agree_with_sampling(void **state) {
    uint64_t seed = 1991;
    (void)state;
    for (int i = 0; i < 45; i++) {
        hg_pool pool = {0};
        polygon p;
        make_polygon(&p, &seed, i % 2, &pool);
        hg_catchment catchment = {.partitions = &p.partition, .partition_count = 1};
        formula f = random_formula((hg_locate_model)(i % 3), &seed, &catchment.metric);
        /* Every fifth landing is on a corner, where the logarithm is infinite. */
        hg_point at = i % 5 ? random_point(&seed, 400) : p.edges[0].a;
        hg_cost cost = hg_catchment_cost(&catchment, at);
        assert_near(cost.value, sampled_cost(f, &p, at), 1e-3 * cost.value);

        const double h = 1.0 / 128;
        hg_cost east = hg_catchment_cost(&catchment, (hg_point){at.x + h, at.y}),
                west = hg_catchment_cost(&catchment, (hg_point){at.x - h, at.y});
        hg_cost north = hg_catchment_cost(&catchment, (hg_point){at.x, at.y + h}),
                south = hg_catchment_cost(&catchment, (hg_point){at.x, at.y - h});
        assert_near(cost.slope.x, (east.value - west.value) / (2 * h), 1e-5);
        assert_near(cost.slope.y, (north.value - south.value) / (2 * h), 1e-5);
        if (f.model == HG_MODEL_EUCLIDEAN) {
            assert_near(cost.xx, (east.slope.x - west.slope.x) / (2 * h), 1e-4);
            assert_near(cost.xy, (east.slope.y - west.slope.y) / (2 * h), 1e-4);
            assert_near(cost.yy, (north.slope.y - south.slope.y) / (2 * h), 1e-4);
        }
        hg_pool_free(&pool);
    }
}

/* No allowed point of a coarse lattice, nor any close to the answer, may cost less. */
static void assert_unbeaten(const hg_catchment *catchment, const hg_siting *siting,
                            uint64_t *seed) {
    hg_spot best;
    hg_error error;
    require(hg_locate_best(catchment, siting, &best, &error));
    assert_true(!siting->within || hg_zone_touches(siting->within, best.at, 1e-6));
    assert_near(best.cost, hg_locate_price(catchment, siting, best.at).cost, 0);
    for (int i = 0; i < 600; i++) {
        hg_point at = i < 400 ? random_point(seed, 900)
                              : hg_point_along(best.at, hg_point_heading(i), pow(10, 1 - i % 4));
        if (!siting->within || hg_zone_contains(siting->within, at))
            assert_true(hg_locate_price(catchment, siting, at).cost >= best.cost * (1 - 1e-9));
    }
}

static void optima_are_unbeaten_with_spurs_roads_and_bounds(void **state) {
    uint64_t seed = 1997;
    (void)state;
    for (int i = 0; i < 432; i++) {
        bool of_loads = i / 3 % 2, has_square = i / 6 % 2, is_bounded = i / 12 % 2;
        hg_pool pool = {0};
        polygon polygons[3];
        hg_point_load loads[LOADS];
        hg_edge roads[ROADS];
        for (size_t k = 0; k < HG_COUNT(polygons); k++)
            make_polygon(&polygons[k], &seed, has_square, &pool);
        for (size_t k = 0; k < LOADS; k++) {
            loads[k].at = random_point(&seed, 300);
            loads[k].weights = random_weights(&seed, has_square);
        }
        for (size_t k = 0; k < ROADS; k++) {
            roads[k].a = random_point(&seed, 800);
            roads[k].b =
                k ? hg_point_between(roads[k].a, random_point(&seed, 800), 0.3) : roads[k].a;
        }
        const hg_partition partitions[] = {polygons[0].partition, polygons[1].partition};
        hg_catchment catchment = {.partitions = partitions,
                                  .partition_count = of_loads ? 0 : 2,
                                  .loads = loads,
                                  .load_count = of_loads ? LOADS : 0};
        random_formula((hg_locate_model)(i % 3), &seed, &catchment.metric);
        const size_t road_counts[] = {0, 1, ROADS};
        hg_siting siting = {{roads, road_counts[i / 24 % 3], 0},
                            1.3 * next_random(&seed) * hg_catchment_weights(&catchment).linear,
                            is_bounded ? &polygons[2].zone : NULL,
                            {polygons[2].edges, HG_COUNT(polygons[2].edges), 0}};
        assert_unbeaten(&catchment, &siting, &seed);
        hg_pool_free(&pool);
    }
}

static hg_point best_for_loads(hg_metric metric, const double (*loads)[3], size_t count) {
    hg_point_load weighted[LOADS];
    for (size_t i = 0; i < count; i++)
        weighted[i] =
            (hg_point_load){{loads[i][0], loads[i][1]}, hg_weights_of(loads[i][2], 0, 1, 0, 1)};
    hg_spot spot;
    hg_error error;
    require(
        hg_locate_best(&(hg_catchment){.metric = metric, .loads = weighted, .load_count = count},
                       &(hg_siting){0}, &spot, &error));
    return spot.at;
}

static void an_optimal_interval_gives_its_middle(void **state) {
    static const double ON_A_LINE[][3] = {{0, 0, 2}, {10, 20, 1}, {30, 60, 1}, {90, 180, 2}};
    const hg_metric metrics[] = {hg_metric_euclidean(), hg_metric_rectilinear(0)};
    (void)state;
    for (size_t i = 0; i < HG_COUNT(metrics); i++) {
        assert_near(hg_point_distance(best_for_loads(metrics[i], ON_A_LINE, 4), (hg_point){20, 40}),
                    0, 1e-9);
        assert_near(hg_point_distance(best_for_loads(metrics[i], ON_A_LINE, 1), (hg_point){0, 0}),
                    0, 0);
    }
}

static void borders_part_the_loads_by_their_nearest_landing(void **state) {
    uint64_t seed = 1963;
    (void)state;
    for (int i = 0; i < 30; i++) {
        hg_metric metric;
        formula f = random_formula((hg_locate_model)(i % 3), &seed, &metric);
        hg_point own = random_point(&seed, 400), other = random_point(&seed, 400);
        hg_point_list ring = {0};
        hg_edge_list edges = {0};
        hg_pool pool = {0};
        hg_zone zone;
        hg_error error;
        require(hg_locate_divide(&metric, own, other, hg_box_grow(hg_box_of(ORIGIN, ORIGIN), 200),
                                 &ring, &error));
        for (size_t k = 0; k < ring.count; k++) {
            hg_edge edge = {ring.items[k], ring.items[(k + 1) % ring.count]};
            require(HG_APPEND(&edges, edge, &error));
        }
        require(hg_zone_build(&zone, edges.items, edges.count, &pool, &error));
        for (int k = 0; k < 500; k++) {
            hg_point load = random_point(&seed, 400);
            double lead = distance_by(f, load, other) - distance_by(f, load, own);
            assert_true(fabs(lead) < 0.02 || hg_zone_contains(&zone, load) == (lead > 0));
        }
        free(ring.items);
        free(edges.items);
        hg_pool_free(&pool);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(exact_costs_agree_with_sampling),
        cmocka_unit_test(optima_are_unbeaten_with_spurs_roads_and_bounds),
        cmocka_unit_test(an_optimal_interval_gives_its_middle),
        cmocka_unit_test(borders_part_the_loads_by_their_nearest_landing),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
