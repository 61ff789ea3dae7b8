/* `limits.landings` is for each unit, and a tract's units pool theirs. A block may build what the
 * earlier ones have left of the units whose middles are done with, and must leave room for the
 * required landings of the later ones. */
#include "pipeline/candidates/finder.h"

/* The unit that requires a landing, or a line from it; else NULL. */
static const hg_unit *requirer_of(const hg_given_layout *given, const hg_given_landing *landing) {
    if (landing->status == HG_REQUIRED) return landing->unit;
    for (size_t i = 0; i < given->lines.count; i++) {
        const hg_given_line *line = &given->lines.items[i];
        if (line->status == HG_REQUIRED && line->landing_id == landing->id) return line->unit;
    }
    return NULL;
}

/* Whether this block or an earlier one has the unit, and it has not failed. */
static bool is_counted(const hg_finder *f, const hg_unit *unit) {
    if (!unit) return false;
    const hg_unit_state *state = hg_brief_state_of(f->brief, unit, NULL);
    return state ? !state->has_failed : hg_ground_find_unit(f->ground, unit) != HG_NONE;
}

/* The required landings of one unit, or with NULL of all that count, in the blocks from `first`. */
static double count_required(const hg_finder *f, const hg_unit *only, size_t first) {
    const hg_given_layout *given = f->brief->given;
    double count = 0;
    for (size_t i = 0; i < given->landings.count; i++) {
        const hg_unit *unit = requirer_of(given, &given->landings.items[i]);
        if (only ? unit != only : !is_counted(f, unit)) continue;
        count += hg_tract_block_at(f->brief->tract, given->landings.items[i].at) >= first;
    }
    return count;
}

/* The block's unit that requires most is to blame, as it is over its own limit. */
static bool refuse(const hg_finder *f) {
    double most = 0;
    for (size_t i = 0; i < f->ground->unit_count; i++) {
        const hg_unit_survey *survey = &f->ground->units[i];
        double count = survey->is_live ? count_required(f, survey->unit, 0) : 0;
        if (count <= most) continue;
        most = count;
        f->log->culprit = survey->unit;
    }
    return HG_REFUSE(f->error,
                     "it has more required landings than limits.landings allows: %.0f, with those "
                     "of required lines; raise the limit",
                     most);
}

bool hg_finder_limit_landings(const hg_finder *f) {
    const hg_block_brief *brief = f->brief;
    double left = 0, later = 0; /* of all the units that count; of those in later cores */
    f->found->max_landings = NAN;
    if (isnan(f->config->max_landings) || brief->edited) return true;
    for (size_t i = 0; i < brief->tract->units.count; i++) {
        const hg_unit *unit = &brief->units[brief->tract->units.items[i]];
        if (!is_counted(f, unit)) continue;
        left += f->config->max_landings;
        if (hg_tract_block_at(brief->tract, hg_box_middle(unit->feature->box)) > brief->index)
            later += f->config->max_landings;
    }
    for (size_t block = 0; block < brief->index; block++)
        left -= (double)brief->earlier[block].spurs.count;
    double required = count_required(f, NULL, brief->index);
    double reserved = count_required(f, NULL, brief->index + 1);
    if (left < required) return refuse(f);
    f->found->max_landings = hg_max(required - reserved, left - hg_max(reserved, later));
    return true;
}
