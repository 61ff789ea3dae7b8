#include "site/site.h"

const char *const hg_fate_names[HG_HARVESTED] = {"no_cut", "no_data", "no_timber", "unreachable",
                                                 "uneconomic"};

static double slope_along(const hg_site *site, hg_point at, hg_point heading, double half_m) {
    double ahead_m = hg_site_ground_m(site, hg_point_along(at, heading, half_m));
    double behind_m = hg_site_ground_m(site, hg_point_along(at, heading, -half_m));
    if (isnan(ahead_m) && isnan(behind_m)) return 0;
    if (!isnan(ahead_m - behind_m)) return (ahead_m - behind_m) / (2 * half_m);
    return (fmax(ahead_m, behind_m) - hg_site_ground_m(site, at)) / half_m;
}

double hg_site_slope(const hg_site *site, hg_point at, double half_m) {
    return hg_hypot(slope_along(site, at, (hg_point){1, 0}, half_m),
                    slope_along(site, at, (hg_point){0, 1}, half_m));
}

double hg_site_outside_share(const hg_site *site, hg_edge path) {
    return 1 - hg_zone_share(&site->zones[HG_ZONE_UNIT], path);
}

unsigned hg_site_zones_bordering(const hg_site *site, hg_point at, double radius) {
    unsigned kinds = 0;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if (hg_zone_borders(&site->zones[kind], at, radius)) kinds |= HG_ZONE_BIT(kind);
    return kinds;
}

hg_zone_kind hg_site_zone_near(const hg_site *site, unsigned kinds, hg_point at, double radius) {
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        if ((kinds & HG_ZONE_BIT(kind)) && hg_zone_touches(&site->zones[kind], at, radius))
            return kind;
    return HG_ZONE_COUNT;
}

double hg_site_entry(const hg_site *site, unsigned kinds, hg_edge path) {
    double first = INFINITY;
    for (hg_zone_kind kind = 0; kinds >> kind; kind++)
        if (kinds & HG_ZONE_BIT(kind))
            first = hg_min(first, hg_zone_entry(&site->zones[kind], path));
    return first;
}

void hg_site_borrow_maps(hg_site *site, const hg_site *other) {
    site->terrain = other->terrain;
    for (hg_zone_kind kind = 0; kind < HG_ZONE_COUNT; kind++)
        site->zones[kind] = other->zones[kind];
    site->fordables = other->fordables;
    site->fordable_count = other->fordable_count;
    site->cover = other->cover;
    site->anchors = other->anchors;
    site->removal = other->removal;
}

static bool is_in(const hg_site *site, hg_zone_kind kind, hg_point at) {
    return hg_zone_contains(&site->zones[kind], at);
}

/* Notes a piece's volume and fate. True if its timber may be cut and yarded, as this parcel. */
static bool survey_piece(hg_site *site, const hg_piece *piece, uint32_t index, hg_parcel *parcel) {
    hg_point at = piece->at;
    bool filled = false;
    hg_stocking stocking = hg_cover_sample(&site->cover, at, piece->box, &filled);
    if (is_in(site, HG_ZONE_ROAD, at)) stocking = (hg_stocking){HG_NO_TYPE, 0};
    double ground_m = hg_site_ground_m(site, at);
    bool has_ground = !isnan(ground_m) && !is_in(site, HG_ZONE_NO_DATA, at);
    double volume_m3 =
        isnan(stocking.volume_m3_m2) ? 0 : stocking.volume_m3_m2 * piece->area_m2 * site->removal;
    hg_fate *fate = &site->piece_fates[index];
    site->piece_volumes_m3[index] = volume_m3;
    site->filled_volume_m2 += filled ? piece->area_m2 : 0;
    if (is_in(site, HG_ZONE_NO_CUT, at) || is_in(site, HG_ZONE_FOREIGN, at) || site->removal == 0)
        *fate = HG_NO_CUT;
    else if (!has_ground || isnan(stocking.volume_m3_m2))
        *fate = HG_NO_DATA;
    else
        *fate = volume_m3 > 0 ? HG_UNREACHABLE : HG_NO_TIMBER;
    if (*fate == HG_NO_DATA && has_ground && stocking.type == HG_NO_TYPE)
        site->unmapped_m2 += piece->area_m2;
    *parcel = (hg_parcel){at,
                          ground_m,
                          piece->area_m2,
                          volume_m3,
                          site->removal,
                          .piece = index,
                          .type = stocking.type};
    if (is_in(site, HG_ZONE_PARTIAL_SUSPENSION, at)) parcel->suspension = HG_SUSPEND_PARTIAL;
    if (is_in(site, HG_ZONE_FULL_SUSPENSION, at)) parcel->suspension = HG_SUSPEND_FULL;
    return *fate == HG_UNREACHABLE && !is_in(site, HG_ZONE_NO_YARDING, at);
}

/* Copies the parcels into the site in the order of their cells. */
static bool index_parcels(hg_site *site, const hg_parcel *found, hg_error *error) {
    size_t cells = site->grid.columns * site->grid.rows;
    if (!HG_POOL_ARRAY(&site->pool, site->cell_starts, cells + 2, error)) return false;
    if (!HG_POOL_ARRAY(&site->pool, site->parcels, site->parcel_count, error)) return false;
    for (size_t i = 0; i < site->parcel_count; i++)
        site->cell_starts[hg_grid_cell(&site->grid, found[i].at) + 2]++;
    for (size_t cell = 0; cell < cells; cell++)
        site->cell_starts[cell + 2] += site->cell_starts[cell + 1];
    for (size_t i = 0; i < site->parcel_count; i++)
        site->parcels[site->cell_starts[hg_grid_cell(&site->grid, found[i].at) + 1]++] = found[i];
    return true;
}

/* Numbers the parcels along a Hilbert curve, so that neighbours get numbers alike. */
static bool number_parcels(hg_site *site, hg_error *error) {
    hg_curve_point *points;
    if (!HG_POOL_ARRAY(&site->pool, points, site->parcel_count, error)) return false;
    if (!HG_POOL_ARRAY(&site->pool, site->numbered, site->parcel_count, error)) return false;
    for (uint32_t i = 0; i < site->parcel_count; i++) {
        hg_point at = site->parcels[i].at;
        points[i] = hg_curve_point_of((uint32_t)hg_grid_column(&site->grid, at.x),
                                      (uint32_t)hg_grid_row(&site->grid, at.y), i);
    }
    if (!HG_POOL_ARRAY(&site->pool, site->volumes_m3, hg_tile_count(site->parcel_count), error))
        return false;
    hg_curve_sort(points, site->parcel_count);
    for (uint32_t number = 0; number < site->parcel_count; number++) {
        site->numbered[number] = points[number].index;
        site->parcels[points[number].index].number = number;
        HG_LANE(site->volumes_m3, number) = (float)site->parcels[points[number].index].volume_m3;
    }
    return true;
}

bool hg_site_survey(hg_site *site, const hg_piece *pieces, size_t count, hg_error *error) {
    if (!HG_POOL_ARRAY(&site->pool, site->parcels, count, error)) return false;
    if (!HG_POOL_ARRAY(&site->pool, site->piece_fates, count, error)) return false;
    if (!HG_POOL_ARRAY(&site->pool, site->piece_volumes_m3, count, error)) return false;
    for (uint32_t i = 0; i < count; i++)
        site->parcel_count += survey_piece(site, &pieces[i], i, &site->parcels[site->parcel_count]);
    return true;
}

void hg_parcel_place(hg_parcel *parcel, const hg_site *site, const hg_config *config) {
    double ground_m = hg_site_ground_m(site, parcel->at);
    if (!isnan(ground_m)) parcel->ground_m = ground_m;
    parcel->sale = site->sale;
    parcel->near_zones =
        hg_site_zones_bordering(site, parcel->at, hg_config_lateral_reach_m(config));
    parcel->felling = hg_felling_at(site, config, &config->types.items[parcel->type], parcel->at);
    if (is_in(site, HG_ZONE_NO_CABLEWAY, parcel->at))
        parcel->near_zones |= HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY);
}

bool hg_site_index(hg_site *site, hg_error *error) {
    if (!index_parcels(site, site->parcels, error)) return false;
    return number_parcels(site, error);
}

double hg_site_removal_at(const hg_site *site, hg_point at) {
    if (!isnan(site->removal)) return site->removal;
    const hg_stand *member = hg_stands_find(&site->cover.members, at, NULL);
    return member ? member->removal : 1;
}
