#include "pipeline/candidates/finder.h"

/* Of a block's time, roughly. */
static const double FAN_SHARE = 0.25;

static void warn_of_idle_landings(const hg_finder *f) {
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        if (!landing->id || landing->is_cut_off) continue;
        if (f->found->fans.items[i].lines.count > 0) continue;
        HG_LOG_WARNING(f->log, hg_finder_unit_of(f, landing),
                       "no machine at landing %s can reach the unit's timber%s", landing->id,
                       f->brief->given->only_drawn ? " without a line that you did not draw" : "");
    }
}

/* The limit is for each unit, and what the earlier blocks have not used of theirs is left over. */
static double landings_left(const hg_finder *f) {
    const hg_block_brief *brief = f->brief;
    double units = 0, used = 0;
    if (isnan(f->config->max_landings)) return NAN;
    for (size_t i = 0; i < brief->tract->units.count; i++) {
        const hg_unit *unit = &brief->units[brief->tract->units.items[i]];
        const hg_unit_state *state = hg_brief_state_of(brief, unit, NULL);
        units += state ? !state->has_failed : hg_ground_find_unit(f->ground, unit) != HG_NONE;
    }
    for (size_t block = 0; block < brief->index; block++)
        used += (double)brief->earlier[block].spurs.count;
    return hg_max(0, units * f->config->max_landings - used);
}

static bool prepare_fleets(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    if (!HG_RESERVE(&found->fleets, f->ground->sale_count, f->error)) return false;
    for (size_t i = 0; i < f->ground->sale_count; i++) {
        hg_fleet *fleet = &found->fleets.items[found->fleets.count++];
        *fleet = (hg_fleet){.site = &f->ground->sales[i],
                            .config = f->config,
                            .may_leave = f->brief->planning->harvest != HG_HARVEST_ALL,
                            .only_drawn = f->brief->given->only_drawn};
        if (!hg_fleet_prepare(fleet, f->error)) return false;
    }
    return true;
}

bool hg_candidates_find(hg_block_candidates *candidates, const hg_block_brief *brief,
                        const hg_block_ground *ground, hg_block_log *log, hg_error *error) {
    const hg_finder f = {candidates, brief, brief->config, ground, &ground->site, log, error};
    candidates->max_landings = landings_left(&f);
    if (!prepare_fleets(&f)) return false;
    if (!hg_finder_list_landings(&f)) return false;
    if (!hg_finder_connect(&f)) return false;
    if (candidates->needs_wide) return true;
    if (!hg_finder_add_fans(&f, FAN_SHARE)) return false;
    if (!hg_finder_add_drawn_lines(&f)) return false;
    if (!brief->edited) warn_of_idle_landings(&f);
    hg_finder_drop_forbidden_lines(&f);
    return true;
}
