/* The supports that the planner gives to `line`. */
#include "line/single_line.h"

#include <string.h>

/* A support this near a station stands on it. */
static const double SAME_M = 0.01;

/* The station at a distance, which is added on the straight ground between two if need be. */
static bool find_station(hg_profile *profile, double distance_m, size_t *index, hg_error *error) {
    if (!HG_RESERVE(&profile->stations, 1, error)) return false;
    hg_station *next = profile->stations.items;
    while (next->distance_m < distance_m - SAME_M)
        next++;
    *index = (size_t)(next - profile->stations.items);
    if (next->distance_m <= distance_m + SAME_M) return true;
    hg_station added = next[-1];
    double share = (distance_m - added.distance_m) / (next->distance_m - added.distance_m);
    added.distance_m = distance_m;
    added.ground_m += share * (next->ground_m - added.ground_m);
    added.ground_length_m += share * (next->ground_length_m - added.ground_length_m);
    added.slope_before += share * (next->slope_before - added.slope_before);
    added.suspension = added.suspension > next->suspension ? added.suspension : next->suspension;
    memmove(next + 1, next, (profile->stations.count++ - *index) * sizeof *next);
    *next = added;
    return true;
}

/* Reads DISTANCE:HEIGHT. */
static bool read_support(const char *word, double *distance_m, double *height_m) {
    const char *rest = hg_number_scan(word, distance_m);
    if (!rest || *rest != ':') return false;
    if (!hg_number_parse(rest + 1, height_m)) return false;
    return *height_m > 0 && *height_m <= 200;
}

static bool add_support(hg_supports *supports, hg_profile *profile, double span_m, const char *word,
                        hg_error *error) {
    const hg_station *stations = profile->stations.items;
    double distance_m, height_m;
    double before_m =
        supports->count > 0 ? stations[supports->items[supports->count - 1].station].distance_m : 0;
    if (!read_support(word, &distance_m, &height_m))
        return HG_REFUSE(error, "--supports takes none, or DISTANCE:HEIGHT in metres for each, as "
                                "in 60:12,190:14");
    if (!(distance_m >= before_m + 1 && distance_m <= span_m - 1))
        return HG_REFUSE(error,
                         "--supports: the one at %g m must lie between %g m and the tailhold at "
                         "%.1f m, and 1 m from both; list them from the spar outwards",
                         distance_m, before_m, span_m);
    if (supports->count == HG_MAX_SUPPORTS)
        return HG_REFUSE(error, "--supports: give at most %d", HG_MAX_SUPPORTS);
    hg_support *support = &supports->items[supports->count++];
    support->height_m = height_m;
    return find_station(profile, distance_m, &support->station, error);
}

bool hg_given_supports_read(hg_supports *supports, hg_profile *profile, double span_m,
                            const char *text, hg_pool *pool, hg_error *error) {
    supports->count = 0;
    if (hg_word_same(text, "none")) return true;
    char *rest = hg_pool_text(pool, text, error);
    if (!rest) return false;
    for (const char *word; (word = hg_word_next(&rest, ", "));)
        if (!add_support(supports, profile, span_m, word, error)) return false;
    return true;
}
