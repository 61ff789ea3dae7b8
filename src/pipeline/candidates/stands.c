#include "pipeline/candidates/finder.h"

#include "road/faces.h"

/* Two stands within this share of the spacing are one. */
static const double SAME_SHARE = 0.1;

void hg_landing_make_stand(hg_landing *landing, const hg_config *config) {
    landing->is_stand = true;
    landing->kind = HG_ROADSIDE;
    landing->cost = landing->pad_cost = 0;
    landing->side_m = HG_PARALLEL_SIDE_SHARE * config->parallel_spacing_m;
}

bool hg_finder_may_stand_at(const hg_finder *f, hg_point at) {
    return f->brief->planning->pattern == HG_PATTERN_PARALLEL &&
           hg_roads_nearest(&f->brief->road_map->roads, hg_box_of(at, at), HG_SPUR_LEAST_M) !=
               HG_NONE;
}

bool hg_finder_is_stand(const hg_finder *f, const hg_edited_landing *edited) {
    return edited->may_be_stand && !edited->skidder && !edited->given &&
           hg_finder_may_stand_at(f, edited->at);
}

/* Drops the program's landings that are then left without a machine. */
static bool bar_yarders(const hg_finder *f, size_t first) {
    hg_landing_list *landings = &f->found->landings;
    size_t kept = first;
    for (size_t i = first; i < landings->count; i++) {
        hg_landing landing = landings->items[i];
        bool *allows = hg_finder_new_allows(f), is_kept = landing.id != NULL;
        if (!allows) return false;
        for (size_t m = 0; m < f->config->machines.count; m++) {
            const hg_machine *machine = &f->config->machines.items[m];
            if (!landing.id && hg_machine_has(machine, HG_RIGS_LINES)) continue;
            if (hg_landing_suits(&landing, machine)) allows[m] = is_kept = true;
        }
        landing.allows = allows;
        if (is_kept) landings->items[kept++] = landing;
    }
    landings->count = kept;
    return true;
}

/* Gives the stand the azimuths of the berths at its place, and marks those as taken. */
static bool take_berths(const hg_finder *f, hg_landing *stand, hg_berth *berths, size_t count) {
    double *azimuths_rad, near_m = SAME_SHARE * f->config->parallel_spacing_m;
    size_t near = 0;
    for (size_t i = 0; i < count; i++)
        near += hg_point_distance(berths[i].at, stand->at) <= near_m;
    if (!HG_POOL_ARRAY(&f->found->pool, azimuths_rad, near, f->error)) return false;
    for (size_t i = 0; i < count; i++) {
        if (isnan(berths[i].azimuth_rad)) continue;
        if (hg_point_distance(berths[i].at, stand->at) > near_m) continue;
        azimuths_rad[stand->azimuth_count++] = berths[i].azimuth_rad;
        berths[i].azimuth_rad = NAN;
    }
    stand->azimuths_rad = azimuths_rad;
    return true;
}

/* One candidate landing for each yarder, at the first berth. */
static bool add_stand(const hg_finder *f, hg_berth *berths, size_t count) {
    const hg_config *config = f->config;
    if (isnan(berths->azimuth_rad)) return true;
    hg_landing stand = hg_landing_survey(f->site, config, berths->at);
    hg_landing_make_stand(&stand, config);
    stand.is_on_road = true;
    if (!take_berths(f, &stand, berths, count)) return false;
    if (isnan(stand.slope)) return true;
    if (!hg_landing_is_allowed_within(f->site, config, f->found->shunned, stand.at,
                                      config->yarding.max_outside_m))
        return true;
    for (size_t i = 0; i < config->machines.count; i++) {
        stand.only = &config->machines.items[i];
        if (!hg_machine_may_rig_at(stand.only, &stand)) continue;
        if (!HG_APPEND(&f->found->landings, stand, f->error)) return false;
    }
    return true;
}

static bool add_stands(const hg_finder *f, hg_berths *berths) {
    if (!hg_faces_find_berths(berths, f->site, &f->brief->road_map->roads,
                              f->config->yarding.max_outside_m, f->config->parallel_spacing_m,
                              f->error))
        return false;
    for (size_t i = 0; i < berths->count; i++)
        if (!add_stand(f, &berths->items[i], berths->count - i)) return false;
    return true;
}

bool hg_finder_add_stands(const hg_finder *f, size_t first) {
    if (!bar_yarders(f, first)) return false;
    hg_berths berths = {0};
    bool ok = add_stands(f, &berths);
    free(berths.items);
    return ok;
}
