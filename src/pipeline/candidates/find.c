#include "pipeline/candidates/finder.h"

/* Of a unit's time, roughly. */
static const double FAN_SHARE = 0.25;

static void warn_of_idle_landings(const hg_finder *f) {
    for (size_t i = 0; i < f->found->landings.count; i++) {
        const hg_landing *landing = &f->found->landings.items[i];
        if (!landing->id || landing->is_cut_off) continue;
        if (f->found->fans.items[i].lines.count > 0) continue;
        hg_notes_add(&f->log->warnings, "no machine at landing %s can reach the unit's timber%s",
                     landing->id,
                     f->found->fleet.only_drawn ? " without a line that you did not draw" : "");
    }
}

bool hg_candidates_find(hg_unit_candidates *candidates, const hg_unit_brief *brief,
                        const hg_unit_ground *ground, hg_unit_log *log, hg_error *error) {
    const hg_finder f = {candidates, brief, brief->config, ground, &ground->site, log, error};
    candidates->fleet = (hg_fleet){.site = &ground->site,
                                   .config = brief->config,
                                   .may_leave = brief->planning->harvest != HG_HARVEST_ALL,
                                   .only_drawn = brief->given->only_drawn};
    if (!hg_fleet_prepare(&candidates->fleet, error)) return false;
    if (!hg_finder_list_landings(&f)) return false;
    if (!hg_finder_connect(&f)) return false;
    if (candidates->needs_wide) return true;
    if (!hg_finder_add_fans(&f, FAN_SHARE)) return false;
    if (!hg_finder_add_drawn_lines(&f)) return false;
    if (!brief->edited) warn_of_idle_landings(&f);
    hg_finder_drop_forbidden_lines(&f);
    return true;
}
