/* A ground machine's limits at one place and along one straight move. */
#include "machine/ground/network.h"

static const hg_way CLOSED = {.length_m = NAN};

/* A road that takes log trucks is no steeper, whatever a DEM too coarse to show it says. */
static const double ROAD_GRADE = 0.15;

static bool is_stable(const hg_machine *machine, double grade, double side_slope) {
    const hg_driving_model *limits = &machine->driving;
    double steepest =
        hg_max(limits->max_side_slope, hg_max(limits->max_climb, limits->max_descent));
    return side_slope <= limits->max_side_slope - HG_DRIVING_MARGIN &&
           hg_hypot(grade, side_slope) <= steepest - HG_DRIVING_MARGIN;
}

static double slope_across(const hg_site *site, hg_point at, hg_point across) {
    return (hg_site_ground_m(site, hg_point_along(at, across, HG_DRIVING_STEP_M)) -
            hg_site_ground_m(site, hg_point_along(at, across, -HG_DRIVING_STEP_M))) /
           (2 * HG_DRIVING_STEP_M);
}

hg_point hg_driving_gradient(const hg_site *site, hg_point at) {
    return (hg_point){slope_across(site, at, (hg_point){1, 0}),
                      slope_across(site, at, (hg_point){0, 1})};
}

double hg_driving_slope(const hg_site *site, hg_point at) {
    hg_point rise = hg_driving_gradient(site, at);
    return hg_hypot(rise.x, rise.y);
}

bool hg_driving_is_on_road(const hg_driver *driver, hg_point at) {
    return hg_machine_has(driver->machine, HG_CARRIES_LOGS) &&
           hg_zone_contains(&driver->site->zones[HG_ZONE_ROAD], at);
}

bool hg_driving_is_stable(const hg_driver *driver, hg_point at) {
    double slope = hg_driving_is_on_road(driver, at) ? 0 : hg_driving_slope(driver->site, at);
    return is_stable(driver->machine, slope, 0);
}

bool hg_driving_lacks_anchor(const hg_driver *driver, hg_point at) {
    return driver->system->trail_m &&
           isnan(driver->system->trail_m(driver->site, driver->machine, at));
}

bool hg_driving_can_stand(const hg_driver *driver, hg_point at) {
    const hg_site *site = driver->site;
    if (!hg_driving_is_stable(driver, at)) return false;
    if (!hg_zone_touches(&site->zones[HG_ZONE_UNIT], at, driver->max_outside_m)) return false;
    if (hg_site_zone_near(site, HG_DRIVE_BARRIERS, at, 0) != HG_ZONE_COUNT) return false;
    return !hg_driving_lacks_anchor(driver, at);
}

typedef struct {
    double length_m, up_m, down_m;
    double first_grade, last_grade, least_grade, most_grade;
    double mean_slope, road_share;
} move_profile;

static double grade_on_road(double grade) {
    return hg_min(hg_max(grade, -ROAD_GRADE), ROAD_GRADE);
}

/* Stands the machine on each step and on the ends, where half of it is beyond the path. False if
 * the ground is too steep whichever way it drives. */
static bool walk(const hg_driver *driver, hg_edge path, unsigned near, bool ends_level,
                 move_profile *p) {
    const hg_site *site = driver->site;
    double flat_m = hg_point_distance(path.a, path.b);
    *p = (move_profile){0};
    if (flat_m < 1e-3) return true;
    int steps = (int)hg_max(1, round(flat_m / HG_DRIVING_STEP_M));
    hg_point across = {(path.b.y - path.a.y) / flat_m, (path.a.x - path.b.x) / flat_m};
    double step_m = flat_m / steps, here_m = hg_site_ground_m(site, path.a),
           behind_m = hg_site_ground_m(site, hg_point_between(path.a, path.b, -1.0 / steps));
    for (int i = 0; i <= steps - ends_level; i++) {
        double ahead_m =
            hg_site_ground_m(site, hg_point_between(path.a, path.b, (i + 1.0) / steps));
        double grade = (ahead_m - behind_m) / (2 * step_m), rise_m = ahead_m - here_m;
        hg_point at = hg_point_between(path.a, path.b, (double)i / steps);
        double side_slope = fabs(slope_across(site, at, across));
        bool is_on_road = near & HG_ZONE_BIT(HG_ZONE_ROAD) && hg_driving_is_on_road(driver, at);
        if (is_on_road) {
            grade = grade_on_road(grade);
            side_slope = 0;
        }
        if (!is_stable(driver->machine, grade, side_slope)) return false;
        p->least_grade = hg_min(p->least_grade, grade);
        p->most_grade = hg_max(p->most_grade, grade);
        if (i == steps) break;
        p->mean_slope += hg_hypot(grade, side_slope) / steps;
        p->road_share += is_on_road ? 1.0 / steps : 0;
        p->last_grade = is_on_road ? grade_on_road(rise_m / step_m) : rise_m / step_m;
        p->first_grade = i == 0 ? p->last_grade : p->first_grade;
        p->length_m += hg_hypot(step_m, rise_m);
        *(rise_m > 0 ? &p->up_m : &p->down_m) += fabs(rise_m);
        behind_m = here_m;
        here_m = ahead_m;
    }
    return true;
}

/* The same ground as it is driven from the other end. */
static move_profile reversed(move_profile p) {
    return (move_profile){p.length_m,     p.down_m,       p.up_m,
                          -p.last_grade,  -p.first_grade, -p.most_grade,
                          -p.least_grade, p.mean_slope,   p.road_share};
}

/* Climbing loaded weighs as in Chen 1991: a metre up is like 1 / friction metres on the level. */
static hg_way way_over(const hg_machine *machine, move_profile p, double outside_m) {
    const hg_driving_model *driving = &machine->driving;
    if (!hg_driving_allows_grade(machine, p.least_grade)) return CLOSED;
    if (!hg_driving_allows_grade(machine, p.most_grade)) return CLOSED;
    double loaded_s = driving->loaded_s_m * (p.length_m + p.up_m / driving->friction);
    double time_s = driving->wander * (driving->empty_s_m * p.length_m + loaded_s) *
                    (1 + driving->slope_factor * p.mean_slope);
    bool is_steep = hg_max(p.most_grade, -p.least_grade) > machine->tether.free_slope;
    return (hg_way){.length_m = (float)p.length_m,
                    .time_s = (float)time_s,
                    .outside_m = (float)outside_m,
                    .first_grade = (float)p.first_grade,
                    .last_grade = (float)p.last_grade,
                    .needs_rope = is_steep && hg_machine_has(machine, HG_HAS_TETHER)};
}

void hg_driving_survey(const hg_driver *driver, hg_edge path, unsigned near, bool ends_level,
                       hg_way *forth, hg_way *back) {
    const hg_site *site = driver->site;
    move_profile p;
    *forth = *back = CLOSED;
    if (hg_site_entry(site, near & HG_DRIVE_BARRIERS, path) < INFINITY) return;
    if (!walk(driver, path, near, ends_level, &p)) return;
    bool may_be_outside =
        near & HG_ZONE_BIT(HG_ZONE_UNIT) || !hg_zone_contains(&site->zones[HG_ZONE_UNIT], path.a);
    double outside = may_be_outside ? hg_site_outside_share(site, path) : 0;
    double outside_m =
        hg_point_distance(path.a, path.b) * hg_min(outside, hg_max(0, 1 - p.road_share));
    *forth = way_over(driver->machine, p, outside_m);
    *back = way_over(driver->machine, reversed(p), outside_m);
}
