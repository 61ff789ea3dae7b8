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
    if (!hg_finder_limit_landings(&f)) return false;
    if (!prepare_fleets(&f)) return false;
    if (!hg_finder_start_spurs(&f)) return false;
    if (!hg_finder_list_landings(&f)) return false;
    if (!hg_finder_add_fans(&f, FAN_SHARE, hg_finder_connect)) return false;
    if (candidates->needs_wide) return true;
    if (!hg_finder_price_hauls(&f)) return false;
    if (!hg_finder_add_drawn_lines(&f)) return false;
    if (!brief->edited) warn_of_idle_landings(&f);
    hg_finder_drop_forbidden_lines(&f);
    return true;
}
