#include "site/site.h"

const char *const hg_landing_kind_names[HG_LANDING_KINDS] = {N_("pad"), N_("roadside"),
                                                             N_("existing")};

enum { RING_POINTS = 8 };

/* Sites are tried this far apart, or closer if the landing spacing is. */
static const double SITE_STEP_M = 10;

/* A site is compared with the ground this far around it: a higher one gives its lines deflection,
 * and yards uphill. */
static const double OUTLOOK_M = 40;

/* The heights of a ring of ground over its centre. */
typedef struct {
    double mean_m, mean_square_m2;
} ring_heights;

static ring_heights survey_ring(const hg_site *site, hg_point at, double ground_m,
                                double radius_m) {
    double sum_m = 0, sum_m2 = 0, count = 0;
    for (int i = 0; i < RING_POINTS; i++) {
        hg_point around =
            hg_point_along(at, hg_point_heading(2 * HG_PI * i / RING_POINTS), radius_m);
        double height_m = hg_site_ground_m(site, around) - ground_m;
        if (isnan(height_m)) continue;
        sum_m += height_m;
        sum_m2 += height_m * height_m;
        count++;
    }
    return count > 0 ? (ring_heights){sum_m / count, sum_m2 / count} : (ring_heights){NAN, NAN};
}

double hg_landing_earthwork_m3(const hg_landing_rules *rules, double slope) {
    double half_m = rules->width_m / 2;
    /* The bank would never meet ground as steep as itself; there it has to be held by a wall. */
    double widening = 1 / hg_max(0.2, 1 - slope / rules->cut_slope);
    return rules->width_m * half_m * half_m * slope / 2 * widening;
}

hg_landing hg_landing_survey(const hg_site *site, const hg_config *config, hg_point at) {
    const hg_landing_rules *rules = &config->landing;
    hg_landing landing = {.at = at,
                          .ground_m = hg_site_ground_m(site, at),
                          .haul_m3 = config->haul_m3,
                          .spur = HG_NONE,
                          .sale = site->sale};
    double radius_m = rules->width_m / 2;
    landing.slope =
        sqrt(2 * survey_ring(site, at, landing.ground_m, radius_m).mean_square_m2) / radius_m;
    landing.cost =
        rules->cost + rules->earthwork_m3 * hg_landing_earthwork_m3(rules, landing.slope);
    return landing;
}

void hg_landing_move_to_roadside(hg_landing *landing, const hg_config *config) {
    double cost = hg_min(landing->cost, config->landing.roadside_cost);
    landing->kind = HG_ROADSIDE;
    landing->pad_cost = landing->cost - cost;
    landing->cost = cost;
}

bool hg_landing_is_too_steep(const hg_landing *landing, const hg_machine *machine) {
    return hg_landing_digs_pad(landing, machine) &&
           !(landing->slope <= machine->max_landing_slope + 1e-4);
}

bool hg_landing_suits(const hg_landing *landing, const hg_machine *machine) {
    if (landing->only && machine != landing->only) return false;
    if (landing->allows && !landing->allows[machine->index]) return false;
    if (landing->is_stand) return !hg_landing_digs_pad(landing, machine);
    return landing->id || !hg_landing_is_too_steep(landing, machine);
}

/* How far outside the unit a landing is sought. From farther out, few lines reach the unit before
 * their logs have travelled as far as they may. */
static double outside_m(const hg_config *config) {
    return config->yarding.max_outside_m * 2 / 3;
}

bool hg_landing_is_allowed(const hg_site *site, const hg_config *config,
                           hg_forbidden_landings shunned, hg_point at) {
    return hg_landing_is_allowed_within(site, config, shunned, at, outside_m(config));
}

bool hg_landing_is_allowed_within(const hg_site *site, const hg_config *config,
                                  hg_forbidden_landings shunned, hg_point at, double outside_m) {
    for (size_t i = 0; i < shunned.count; i++)
        if (hg_point_distance(at, shunned.points[i]) < config->candidates.landing_spacing_m / 2)
            return false;
    if (!hg_zone_touches(&site->zones[HG_ZONE_UNIT], at, outside_m)) return false;
    return hg_site_zone_near(site, HG_LANDING_BARRIERS, at, config->landing.width_m / 2) ==
           HG_ZONE_COUNT;
}

static bool suits_any(const hg_landing *landing, const hg_config *config) {
    for (size_t i = 0; i < config->machines.count; i++)
        if (hg_landing_suits(landing, &config->machines.items[i])) return true;
    return false;
}

/* Lower is better: flat first, then high over its surroundings, then near the timber. Among equals,
 * as on a plane, the middle of the square wins. */
static double site_penalty(const hg_site *site, const hg_landing *landing, double off_middle) {
    double outlook =
        -survey_ring(site, landing->at, landing->ground_m, OUTLOOK_M).mean_m / OUTLOOK_M;
    bool inside = hg_zone_contains(&site->zones[HG_ZONE_UNIT], landing->at);
    return landing->slope - (isnan(outlook) ? 0 : outlook) + (inside ? 0 : 0.03) +
           0.01 * off_middle;
}

static bool find_in_square(const hg_site *site, const hg_config *config,
                           hg_forbidden_landings shunned, hg_point corner, hg_landing *best) {
    double spacing_m = config->candidates.landing_spacing_m, least = INFINITY;
    int steps = (int)ceil(spacing_m / SITE_STEP_M - 1e-9);
    for (int row = 0; row < steps; row++)
        for (int column = 0; column < steps; column++) {
            hg_point share = {(column + 0.5) / steps, (row + 0.5) / steps};
            hg_point at = {corner.x + share.x * spacing_m, corner.y + share.y * spacing_m};
            if (!hg_landing_is_allowed(site, config, shunned, at)) continue;
            hg_landing landing = hg_landing_survey(site, config, at);
            if (!suits_any(&landing, config)) continue;
            double score = site_penalty(site, &landing, hg_hypot(share.x - 0.5, share.y - 0.5));
            if (score < least - 1e-6) {
                least = score;
                *best = landing;
            }
        }
    return least < INFINITY;
}

bool hg_landings_find(hg_landing_list *landings, const hg_site *site, const hg_config *config,
                      hg_forbidden_landings shunned, hg_error *error) {
    hg_grid squares = hg_grid_over(hg_box_grow(site->box, outside_m(config)),
                                   config->candidates.landing_spacing_m);
    for (size_t row = 0; row < squares.rows; row++)
        for (size_t column = 0; column < squares.columns; column++) {
            hg_point corner = {(squares.first_column + (double)column) * squares.cell_m,
                               (squares.first_row + (double)row) * squares.cell_m};
            hg_landing best;
            if (!find_in_square(site, config, shunned, corner, &best)) continue;
            if (!HG_APPEND(landings, best, error)) return false;
        }
    return true;
}
