#include "road/spur.h"

const char *const hg_spur_fault_phrases[HG_SPUR_TOO_LONG + 1] = {
    "fits",
    "cannot keep to the limits on grade within roads.max_cut and roads.max_fill",
    "is on ground steeper than roads.max_side_slope",
    "turns back on ground steeper than roads.switchback.max_side_slope",
    "meets ground that no road may cross",
    "leaves the DEM",
    "leaves the ownership",
    "enters a stream's buffer without going straight across",
    "turns more sharply than roads.min_radius",
    "is longer than roads.max_length"};

/* The side slope is taken between points this far to either side. */
static const double SIDE_M = 5;

/* A turn through the fall line of steeper ground than this is a switchback. Under half of it, the
 * road has no uphill side. */
static const double SWITCHBACK_SLOPE = 0.2;

double hg_spur_most_turn_rad(double radius_m, double before_m, double after_m) {
    return 2 * asin(hg_min(0.5, hg_min(before_m, after_m) / (2 * radius_m)));
}

double hg_spur_cross_slope(const hg_site *site, hg_point at, hg_point heading) {
    hg_point right = {heading.y, -heading.x};
    return (hg_site_ground_m(site, hg_point_along(at, right, SIDE_M)) -
            hg_site_ground_m(site, hg_point_along(at, right, -SIDE_M))) /
           (2 * SIDE_M);
}

/* The whole clearing keeps out of the barriers. At an existing road, only the spur's middle has to.
 */
static bool is_barred(const hg_site *site, const hg_road_rules *rules, const hg_spur_end *from,
                      const hg_spur_end *to, unsigned kinds) {
    for (int quarter = 4; quarter >= (from->piece_m > 0 ? 1 : 4); quarter--)
        if (hg_site_zone_near(site, kinds, hg_point_between(from->at, to->at, quarter / 4.0),
                              rules->clearing_m / 2) < HG_ZONE_COUNT)
            return true;
    return hg_site_entry(site, kinds, (hg_edge){from->at, to->at}) < INFINITY;
}

static hg_spur_fault meet_barriers(const hg_site *site, const hg_road_rules *rules,
                                   const hg_spur_end *from, const hg_spur_end *to, unsigned near) {
    static const struct {
        hg_zone_kind zone;
        hg_spur_fault fault;
    } BARRIERS[] = {{HG_ZONE_NO_ROAD, HG_SPUR_BARRED},
                    {HG_ZONE_FOREIGN, HG_SPUR_FOREIGN},
                    {HG_ZONE_NO_DATA, HG_SPUR_OFF_DEM}};
    for (size_t i = 0; i < HG_COUNT(BARRIERS); i++) {
        unsigned kind = near & HG_ZONE_BIT(BARRIERS[i].zone);
        if (kind && is_barred(site, rules, from, to, kind)) return BARRIERS[i].fault;
    }
    return HG_SPUR_FITS;
}

/* One over the radius of the turn into a piece. No turn may be over 60 degrees. */
static double curvature(const hg_spur_end *from, const hg_spur_end *to) {
    if (from->piece_m == 0) return 0;
    double chord = hg_point_distance(from->heading, to->heading);
    return chord > 1 + 1e-6 ? INFINITY : chord / hg_min(from->piece_m, to->piece_m);
}

/* Loaded trucks go the other way, so a rise is favourable. */
static void set_grades(const hg_road_rules *rules, bool is_sharp, hg_spur_piece *piece) {
    double most = is_sharp || piece->is_switchback ? rules->switchback.max_grade : INFINITY;
    piece->most_rise_m = piece->end.piece_m * hg_min(most, rules->max_favourable);
    piece->most_fall_m = piece->end.piece_m * hg_min(most, rules->max_adverse);
}

static hg_spur_fault survey(const hg_site *site, const hg_road_rules *rules,
                            const hg_spur_end *from, hg_spur_piece *piece) {
    hg_spur_end *to = &piece->end;
    hg_point middle = hg_point_between(from->at, to->at, 0.5);
    double bend = curvature(from, to), along = (to->ground_m - from->ground_m) / to->piece_m;
    if (bend * rules->min_radius_m > 1 + 1e-6) return HG_SPUR_TOO_SHARP;
    double across = hg_spur_cross_slope(site, middle, to->heading), slope = hg_hypot(along, across);
    piece->side_slope = fabs(across);
    piece->hump_m = hg_site_ground_m(site, middle) - (from->ground_m + to->ground_m) / 2;
    if (isnan(slope + piece->hump_m)) return HG_SPUR_OFF_DEM;
    if (piece->side_slope > rules->max_side_slope) return HG_SPUR_SIDE_SLOPE;

    to->uphill =
        (int8_t)(fabs(across) > SWITCHBACK_SLOPE / 4 ? (across > 0 ? 1 : -1) : from->uphill);
    if (slope < SWITCHBACK_SLOPE / 2) to->uphill = 0;
    piece->is_switchback = to->uphill * from->uphill < 0 && fabs(along) > SWITCHBACK_SLOPE &&
                           2 * bend * rules->sharp_radius_m > 1;
    if (piece->is_switchback && slope > rules->switchback.max_side_slope)
        return HG_SPUR_STEEP_SWITCHBACK;
    set_grades(rules, bend * rules->sharp_radius_m > 1, piece);
    piece->cost = to->piece_m * rules->cost_m + (piece->is_switchback ? rules->switchback.cost : 0);
    return HG_SPUR_FITS;
}

hg_spur_piece hg_spur_extend(const hg_site *site, const hg_road_rules *rules,
                             const hg_spur_end *from, hg_point to, unsigned near) {
    double piece_m = hg_point_distance(from->at, to);
    hg_point heading = {(to.x - from->at.x) / piece_m, (to.y - from->at.y) / piece_m};
    hg_spur_piece piece = {.end = {to, heading, hg_site_ground_m(site, to),
                                   from->length_m + piece_m, from->given_m, .piece_m = piece_m}};
    piece.fault = piece.end.length_m - from->given_m > rules->max_length_m
                      ? HG_SPUR_TOO_LONG
                      : survey(site, rules, from, &piece);
    if (!piece.fault && (near & HG_SPUR_BARRIERS))
        piece.fault = meet_barriers(site, rules, from, &piece.end, near);
    if (!piece.fault && (near & HG_NEAR_FORDS))
        piece.fault = hg_spur_cross_fords(site, rules, from, &piece);
    return piece;
}

double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m) {
    hg_truck_day base = config->truck;
    double added_s = 2 * spur_m / base.spur_m_s;
    if (!isnan(mill_m)) {
        base.driving_s = base.past_mill_s;
        added_s += 2 * mill_m / base.road_m_s;
    }
    hg_truck_day whole = base;
    whole.driving_s += added_s;
    return hg_truck_day_cost_m3(&whole) +
           (config->is_haul_given ? config->haul_m3 - hg_truck_day_cost_m3(&base) : 0);
}
