/* Times the search for supports on a profile whose rows are distance_m,ground_m, for benchmark.py.
 * The machine is the first of a configuration file. */
#include "machine/cable/standing.h"

#include <stdio.h>
#include <time.h>

typedef struct {
    hg_profile profile;
    size_t tail;
    const hg_machine *machine;
    HG_LIST(hg_load) loads;
    hg_quick_search quick;
    hg_supports supports;
    double yarding_m;
    hg_error error;
} bench;

/* Takes a point every 5 m, as a plan does, and the last. Large trees grow all along, and the ground
 * is level behind the end. */
static bool read_profile(bench *b, const char *path) {
    FILE *file = fopen(path, "r");
    char row[256];
    hg_station point = {.footing = {{80, 45, HG_BY_TABLE}, .may_anchor = true}};
    double next_m = 0;
    bool ok = file && fgets(row, sizeof row, file);
    while (ok && fgets(row, sizeof row, file)) {
        char *comma;
        point.distance_m = strtod(row, &comma);
        point.ground_m = strtod(comma + 1, NULL);
        if (point.distance_m >= next_m) {
            ok = hg_profile_add(&b->profile, point, INFINITY, &b->error);
            next_m = point.distance_m + 5;
        }
    }
    if (ok && point.distance_m > next_m - 5)
        ok = hg_profile_add(&b->profile, point, INFINITY, &b->error);
    b->tail = b->profile.stations.count - 1;
    point.distance_m += HG_BEHIND_TAILTREE_M;
    if (ok) ok = hg_profile_add(&b->profile, point, INFINITY, &b->error);
    return (file && fclose(file) == 0 && ok) || HG_REFUSE(&b->error, "cannot read %s", path);
}

static hg_rig rig_of(bench *b, double tail_height_m) {
    return (hg_rig){b->machine, b->profile.stations.items, b->tail, tail_height_m, &b->supports};
}

static void check(bench *b, const hg_rig *rig) {
    hg_yarding limit = hg_line_limit(&b->profile, b->machine);
    b->yarding_m = rig->stations[hg_line_carry(rig, limit, 1, b->loads.items).last].distance_m;
}

static bool candidate(bench *b) {
    size_t end = b->tail;
    hg_quick_query query =
        hg_quick_query_coarse(b->machine, b->profile.stations.items, end - 1, end, 1);
    if (!hg_quick_search_run(&b->quick, &query, &b->error)) return false;
    const hg_approach *tail = &b->quick.attachments.items[b->quick.attachments.count - 1].tail;
    if (isinf(tail->score)) return HG_FAIL(&b->error, "the quick search finds no line");
    b->supports = hg_quick_search_supports(&b->quick, tail);
    hg_rig rig = rig_of(b, tail->height_m);
    check(b, &rig);
    return true;
}

static bool full_search(bench *b) {
    hg_rig rig = rig_of(b, NAN);
    rig.supports = NULL;
    if (!hg_supports_choose(&rig, &b->supports, hg_line_limit(&b->profile, b->machine), 1,
                            b->loads.items, &b->error))
        return false;
    check(b, &rig);
    return true;
}

static bool measure(bench *b, const char *name, bool (*job)(bench *), int rounds) {
    clock_t start = clock();
    for (int i = 0; i < rounds; i++)
        if (!job(b)) return false;
    printf("%s: %.3f ms, %zu supports, %.0f kg out to %.0f m\n", name,
           1e3 * (double)(clock() - start) / CLOCKS_PER_SEC / rounds, b->supports.count,
           b->loads.items[b->tail - 1].effective_kg, b->yarding_m);
    return true;
}

int main(int count, char **words) {
    if (count != 3) {
        puts("usage: time_supports PROFILE.csv CONFIG.yaml");
        return 2;
    }
    bench b = {0};
    hg_config config = {0};
    hg_config_sources sources = {.file.path = words[2]};
    bool ok = hg_config_load(&config, &sources, &b.error) && read_profile(&b, words[1]) &&
              HG_RESERVE(&b.loads, b.profile.stations.count, &b.error);
    b.machine = config.machines.items;
    ok = ok && measure(&b, "candidate", candidate, 3000) && measure(&b, "search", full_search, 20);
    if (!ok) puts(b.error.message);
    hg_quick_search_free(&b.quick);
    hg_profile_free(&b.profile);
    hg_config_free(&config);
    free(b.loads.items);
    return !ok;
}
