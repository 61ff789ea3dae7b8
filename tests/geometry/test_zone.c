#include "support.h"

#include "geometry/zone.h"

enum { CORNERS = 360 };

/* A ring of radii 30 and 100 around a UTM-sized centre. */
static const hg_point CENTRE = {500000, 5000000};

static hg_zone build_ring(hg_pool *pool) {
    hg_edge edges[2 * CORNERS];
    for (int i = 0; i < 2 * CORNERS; i++) {
        double radius = i < CORNERS ? 30 : 100;
        edges[i] = (hg_edge){
            hg_point_along(CENTRE, hg_point_heading(2 * HG_PI * (i % CORNERS) / CORNERS), radius),
            hg_point_along(CENTRE, hg_point_heading(2 * HG_PI * ((i + 1) % CORNERS) / CORNERS),
                           radius)};
    }
    hg_zone zone;
    hg_error error;
    require(hg_zone_build(&zone, edges, HG_COUNT(edges), pool, &error));
    return zone;
}

static void points_agree_with_the_circles(void **state) {
    hg_pool pool = {0};
    hg_zone ring = build_ring(&pool);
    uint64_t seed = 1;
    (void)state;
    for (int i = 0; i < 5000; i++) {
        double radius = 130 * next_random(&seed),
               gap = hg_min(fabs(radius - 30), fabs(radius - 100));
        hg_point at = hg_point_along(CENTRE, hg_point_heading(7 * next_random(&seed)), radius);
        if (gap < 0.01) continue;
        assert_int_equal(hg_zone_contains(&ring, at), radius > 30 && radius < 100);
        assert_true(hg_zone_borders(&ring, at, gap + 0.01));
        assert_false(hg_zone_borders(&ring, at, gap - 0.01));
    }
    hg_pool_free(&pool);
}

/* Every one of these paths passes exactly through four corners. */
static void diameters_cross_the_ring_twice(void **state) {
    hg_pool pool = {0};
    hg_zone ring = build_ring(&pool);
    (void)state;
    for (int i = 0; i < CORNERS; i++) {
        hg_point heading = hg_point_heading(2 * HG_PI * i / CORNERS);
        hg_edge path = {hg_point_along(CENTRE, heading, -200),
                        hg_point_along(CENTRE, heading, 200)};
        double inside = 0;
        for (hg_stretch stretch = {0, 0}; hg_zone_next_stretch(&ring, path, &stretch);)
            inside += 400 * (stretch.to - stretch.from);
        assert_near(inside, 140, 1e-5);
        assert_near(400 * hg_zone_entry(&ring, path), 100, 1e-5);
    }
    assert_true(isinf(hg_zone_entry(&ring, (hg_edge){CENTRE, {CENTRE.x + 20, CENTRE.y}})));
    assert_true(isinf(hg_zone_entry(&(hg_zone){0}, (hg_edge){CENTRE, {0, 0}})));
    hg_pool_free(&pool);
}

enum { SQUARES = 40 };

/* Squares of 1 m at every second metre, with their edges in a row or shuffled. */
static hg_zone build_squares(bool is_shuffled, hg_pool *pool) {
    static const hg_point CORNER[] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0, 0}};
    static hg_edge edges[4 * SQUARES * SQUARES];
    uint64_t seed = 2;
    for (size_t i = 0; i < HG_COUNT(edges); i++) {
        size_t row = i / 4 / SQUARES, column = i / 4 % SQUARES,
               place = is_shuffled ? (size_t)(next_random(&seed) * (double)i) : i;
        hg_point origin = {2 * (double)column, 2 * (double)row};
        edges[i] = edges[place];
        edges[place] = (hg_edge){hg_point_along(origin, CORNER[i % 4], 1),
                                 hg_point_along(origin, CORNER[i % 4 + 1], 1)};
    }
    hg_zone zone;
    hg_error error;
    require(hg_zone_build(&zone, edges, HG_COUNT(edges), pool, &error));
    return zone;
}

static void many_small_parts_are_each_found(void **state) {
    hg_pool pool = {0};
    uint64_t seed = 1;
    (void)state;
    for (int is_shuffled = 0; is_shuffled < 2; is_shuffled++) {
        hg_zone squares = build_squares(is_shuffled, &pool);
        for (int i = 0; i < 5000; i++) {
            hg_point at = {2 * SQUARES * next_random(&seed), 2 * SQUARES * next_random(&seed)};
            at.y = i % 2 ? floor(at.y) : at.y; /* level with corners */
            assert_int_equal(hg_zone_contains(&squares, at),
                             fmod(at.x, 2) < 1 && fmod(at.y, 2) < 1);
        }
        hg_edge_list edges = {0};
        hg_error error;
        require(hg_zone_list_edges(&squares, (hg_box){9.5, 9.5, 15.5, 13.5}, &edges, &error));
        assert_int_equal(edges.count, 4 * 3 * 2);
        free(edges.items);
    }
    hg_pool_free(&pool);
}

/* The paths end inside or outside, and every second one at whole metres, so that it meets corners.
 */
static void the_share_inside_is_that_of_the_stretches(void **state) {
    hg_pool pool = {0};
    hg_zone squares = build_squares(false, &pool);
    uint64_t seed = 3;
    (void)state;
    assert_near(hg_zone_share(&squares, (hg_edge){{0.25, 0.5}, {10.75, 0.5}}), 5.5 / 10.5, 1e-12);
    for (int i = 0; i < 2000; i++) {
        double ends[4], share = 0;
        for (int k = 0; k < 4; k++)
            ends[k] = i % 2 ? floor(30 * next_random(&seed)) : 30 * next_random(&seed);
        hg_edge path = {{ends[0], ends[1]}, {ends[2], ends[3]}};
        for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&squares, path, &inside);)
            share += inside.to - inside.from;
        assert_near(hg_zone_share(&squares, path), share, 1e-9);
    }
    hg_pool_free(&pool);
}

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(points_agree_with_the_circles),
                                       cmocka_unit_test(many_small_parts_are_each_found),
                                       cmocka_unit_test(the_share_inside_is_that_of_the_stretches),
                                       cmocka_unit_test(diameters_cross_the_ring_twice)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
