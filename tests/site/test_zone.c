#include "support.h"

#include "site/zone.h"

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
        if (gap < 0.01)
            continue;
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

int main(void) {
    const struct CMUnitTest tests[] = {cmocka_unit_test(points_agree_with_the_circles),
                                       cmocka_unit_test(diameters_cross_the_ring_twice)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
