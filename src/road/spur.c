#include "road/road.h"

const char *const hg_spur_fault_phrases[HG_SPUR_TOO_LONG + 1] = {
    "fits",
    "is steeper than roads.max_favourable or roads.max_adverse",
    "is on ground steeper than roads.max_side_slope",
    "meets ground that no road may cross, or leaves the DEM",
    "turns more sharply than roads.min_radius",
    "is longer than roads.max_length"};

/* A spur is graded through a hump or dip of this much in the middle of a piece, and of this much
 * wherever else a fine DEM shows one. */
static const double MOST_BUMP_M = 0.25, MOST_ROUGHNESS_M = 0.5;

/* The side slope is taken between points this far to either side. */
static const double SIDE_M = 5;

double hg_spur_most_turn_rad(const hg_road_rules *rules, double before_m, double after_m) {
    return 2 * asin(hg_min(0.5, hg_min(before_m, after_m) / (2 * rules->min_radius_m)));
}

/* How a piece meets the buffers of the streams that spurs may cross. */
typedef struct {
    double inside_m; /* its longest stretch in a buffer */
    double width_m;  /* of the widest that it or its clearing meets */
    bool enters, ends_inside, crosses;
    bool clears[3]; /* the clearing reaches a buffer at its start, middle and end */
    double cost;
} fording;

static void meet_ford(fording *f, const hg_fordable *ford, hg_edge path, double clearing_m) {
    double piece_m = hg_point_distance(path.a, path.b);
    for (size_t i = 0; i < HG_COUNT(f->clears); i++)
        if (hg_zone_touches(&ford->buffers, hg_point_between(path.a, path.b, (double)i / 2),
                            clearing_m / 2)) {
            f->clears[i] = true;
            f->width_m = hg_max(f->width_m, ford->width_m);
        }
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&ford->buffers, path, &inside);) {
        f->inside_m = hg_max(f->inside_m, (inside.to - inside.from) * piece_m);
        f->width_m = hg_max(f->width_m, ford->width_m);
        if (inside.from > 0) f->enters = true;
        if (inside.to >= 1) f->ends_inside = true;
    }
    for (hg_stretch inside = {0, 0}; hg_zone_next_stretch(&ford->channels, path, &inside);) {
        if (inside.from <= 0) continue; /* the piece before has paid for it */
        f->cost += ford->cost;
        f->crosses = true;
    }
}

/* A spur pays for each channel. Its clearing enters a buffer only to cross one, and does not follow
 * it. */
static hg_spur_fault cross_fords(const hg_site *site, const hg_road_rules *rules,
                                 const hg_spur_end *from, hg_spur_piece *piece) {
    hg_spur_end *to = &piece->end;
    fording f = {0};
    for (size_t i = 0; i < site->fordable_count; i++)
        meet_ford(&f, &site->fordables[i], (hg_edge){from->at, to->at}, rules->clearing_m);
    double near_m = hg_max(f.inside_m, to->piece_m * (f.clears[1] + f.clears[2]) / 2),
           in_ford_m = f.crosses || near_m == 0 ? 0 : from->in_ford_m + near_m;
    bool must_cross = !f.crosses && (from->must_cross || f.enters || (near_m > 0 && !f.clears[0])),
         leaves = !f.clears[2] || (f.inside_m > 0 && !f.ends_inside);
    if (must_cross && leaves) return HG_SPUR_BARRED;
    if (in_ford_m > 0.75 * (f.width_m + rules->clearing_m) + HG_SPUR_LEAST_M) return HG_SPUR_BARRED;
    piece->cost += f.cost;
    to->in_ford_m = f.clears[2] ? in_ford_m : 0;
    to->must_cross = must_cross;
    return HG_SPUR_FITS;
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

static bool is_smooth(const hg_site *site, const hg_spur_end *from, const hg_spur_end *to) {
    int halves = (int)ceil(to->piece_m / 2 / hg_max(1.5, site->terrain.cell_m));
    for (int i = 1; i < 2 * halves; i++) {
        double share = i / (2.0 * halves),
               grade_m = from->ground_m + share * (to->ground_m - from->ground_m);
        if (!(fabs(hg_site_ground_m(site, hg_point_between(from->at, to->at, share)) - grade_m) <=
              (i == halves ? MOST_BUMP_M : MOST_ROUGHNESS_M)))
            return false;
    }
    return true;
}

/* Checks the grade and the side slope, and prices the piece. */
static hg_spur_fault survey(const hg_site *site, const hg_road_rules *rules,
                            const hg_spur_end *from, hg_spur_piece *piece) {
    const hg_spur_end *to = &piece->end;
    double grade =
        (to->ground_m - from->ground_m) / to->piece_m; /* loaded trucks go the other way */
    if (isnan(grade)) return HG_SPUR_BARRED;
    if (grade > rules->max_favourable || -grade > rules->max_adverse) return HG_SPUR_TOO_STEEP;
    hg_point middle = hg_point_between(from->at, to->at, 0.5),
             across = {to->heading.y, -to->heading.x};
    if (!is_smooth(site, from, to)) return HG_SPUR_TOO_STEEP;
    double slope = fabs(hg_site_ground_m(site, hg_point_along(middle, across, SIDE_M)) -
                        hg_site_ground_m(site, hg_point_along(middle, across, -SIDE_M))) /
                   (2 * SIDE_M);
    if (!(slope <= rules->max_side_slope))
        return isnan(slope) ? HG_SPUR_BARRED : HG_SPUR_SIDE_SLOPE;
    hg_landing_rules bench = {.width_m = rules->width_m, .cut_slope = rules->cut_slope};
    piece->cost =
        to->piece_m * (rules->cost_m + rules->earthwork_m3 *
                                           hg_landing_earthwork_m3(&bench, slope) / rules->width_m);
    return HG_SPUR_FITS;
}

hg_spur_piece hg_spur_extend(const hg_site *site, const hg_road_rules *rules,
                             const hg_spur_end *from, hg_point to, unsigned near) {
    double piece_m = hg_point_distance(from->at, to);
    hg_point heading = {(to.x - from->at.x) / piece_m, (to.y - from->at.y) / piece_m};
    hg_spur_piece piece = {.end = {to, heading, hg_site_ground_m(site, to),
                                   from->length_m + piece_m, piece_m, 0, false}};
    piece.fault = piece.end.length_m > rules->max_length_m ? HG_SPUR_TOO_LONG
                                                           : survey(site, rules, from, &piece);
    if (piece.fault) return piece;
    if (near & HG_SPUR_BARRIERS &&
        is_barred(site, rules, from, &piece.end, near & HG_SPUR_BARRIERS))
        piece.fault = HG_SPUR_BARRED;
    else if (near & HG_NEAR_FORDS)
        piece.fault = cross_fords(site, rules, from, &piece);
    return piece;
}

hg_spur_piece hg_spur_check(const hg_site *site, const hg_road_rules *rules,
                            const hg_spur_end *from, hg_point to) {
    hg_spur_piece piece = hg_spur_extend(site, rules, from, to, HG_SPUR_BARRIERS | HG_NEAR_FORDS);
    if (piece.fault || from->piece_m == 0) return piece;
    double most_rad = hg_spur_most_turn_rad(rules, from->piece_m, piece.end.piece_m);
    if (hg_point_dot(from->heading, piece.end.heading) < cos(most_rad) - 1e-6)
        piece.fault = HG_SPUR_TOO_SHARP;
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
