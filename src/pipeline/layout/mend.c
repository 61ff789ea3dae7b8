/* A speck that is left standing and that no line can adopt is enlarged until it can be flagged,
 * which costs good timber. The search does not know that. So it is asked again, with that loss as a
 * reward for cutting the speck, and the better of the two tidied layouts is kept. */
#include "optimise/reprice.h"
#include "optimise/rules/patch_walk.h"
#include "pipeline/layout/adoption.h"

enum { ATTEMPTS = 3 };
static const double GAP_PCT = 0.2;

/* A larger patch that is left, in least patches, is no enlarged speck. */
static const double MOST_PATCHES = 3;

typedef struct {
    hg_block_layout *layout;
    hg_quotes *quotes;
    const hg_problem *model;
    hg_problem rewarded; /* the same but for its parcels */
    hg_repricing search; /* has the layout before it was tidied */
    hg_block_layout trial;
    hg_quotes trial_quotes;
    double *worths; /* by parcel: at its line in the search's layout; 0 if it is left */
    bool *is_left, *is_open;
    hg_patch_walk walk;
    hg_pool pool;
    hg_error *error;
} mender;

/* Sets `worths` by these owners, and gives their sum. */
static double add_worths(const mender *m, const uint32_t *owners, const bool *open) {
    double sum = 0;
    memset(m->worths, 0, m->model->parcels.count * sizeof *m->worths);
    for (uint32_t line = 0; line < m->model->nodes.count; line++)
        for (hg_tile_walk at = {0};
             open[line] && hg_tiles_next(&m->model->nodes.items[line].tiles, &at);)
            if (owners[at.parcel] == line)
                sum += m->worths[at.parcel] = m->model->parcels.items[at.parcel].base + at.value;
    return sum;
}

/* Of a tidied layout, with what it adopts and without the lines that this makes idle. */
static double value_of(const mender *m, const hg_solution *solution, const hg_quotes *quotes) {
    const hg_node *nodes = m->model->nodes.items;
    double value = add_worths(m, solution->owner, solution->open);
    for (size_t i = 0; i < quotes->adopted.count; i++) {
        const hg_parcel_offer *offer = &quotes->adopted.items[i];
        if (solution->owner[offer->parcel] == offer->line)
            value += m->model->parcels.items[offer->parcel].base + offer->value;
    }
    hg_solution used = {.open = m->is_open, .owner = solution->owner};
    hg_solution_close_idle(&used, m->model);
    for (size_t node = 0; node < m->model->nodes.count; node++)
        value -= used.open[node] ? nodes[node].cost : 0;
    return value;
}

/* False if the patch at hand lost nothing for a speck. */
static bool reward_speck(const mender *m) {
    hg_group patch = m->walk.patch;
    double loss = 0, speck_m3 = 0;
    for (size_t i = 0; i < patch.count; i++) {
        loss += m->worths[patch.items[i]];
        if (m->search.owners[patch.items[i]] == HG_NONE)
            speck_m3 += m->model->parcels.items[patch.items[i]].volume_m3;
    }
    if (loss <= 0 || speck_m3 == 0) return false;
    for (size_t i = 0; i < patch.count; i++) {
        hg_problem_parcel *parcel = &m->rewarded.parcels.items[patch.items[i]];
        if (m->search.owners[patch.items[i]] != HG_NONE) continue;
        parcel->base =
            m->model->parcels.items[patch.items[i]].base + loss * parcel->volume_m3 / speck_m3;
        m->search.is_asked[patch.items[i]] = true;
    }
    return true;
}

/* By the tidied form of the search's layout. False if it has none that lost anything. */
static bool reward_specks(mender *m, const hg_solution *tidied) {
    const hg_site *site = &m->quotes->ground->site;
    double most_m2 = MOST_PATCHES * m->quotes->brief->config->borders.least_patch_m2;
    bool has_any = false;
    add_worths(m, m->search.owners, m->search.is_open);
    for (const hg_parcel *parcel = site->parcels; parcel < site->parcels + site->parcel_count;
         parcel++)
        m->is_left[parcel->number] = tidied->owner[parcel->number] == HG_NONE &&
                                     !hg_ground_is_cut(m->quotes->ground, parcel);
    for (hg_set_clear(&m->walk.seen); hg_patch_walk_next(&m->walk, m->is_left);)
        if (m->walk.area_m2 <= most_m2 && reward_speck(m)) has_any = true;
    return has_any;
}

static void copy_layout(hg_solution *to, const bool *open, const uint32_t *owners,
                        const hg_choices *lines, const hg_problem *model) {
    memcpy(to->open, open, model->nodes.count * sizeof *open);
    memcpy(to->owner, owners, model->parcels.count * sizeof *owners);
    for (size_t i = 0; i < lines->count; i++)
        to->reaches_m[lines->items[i].line] = lines->items[i].reach_m;
}

static bool tidy_trial(mender *m) {
    hg_block_layout_free(&m->trial);
    m->trial.geometry = m->layout->geometry;
    m->trial_quotes.items.count = m->trial_quotes.adopted.count = 0;
    if (!hg_solution_start(&m->trial.solution, m->model, m->error)) return false;
    copy_layout(&m->trial.solution, m->search.is_open, m->search.owners, &m->search.lines,
                m->model);
    hg_solution_settle(&m->trial.solution, m->model);
    return hg_layout_tidy(&m->trial, &m->trial_quotes, m->error);
}

static void keep_trial(mender *m) {
    hg_quotes earlier = *m->quotes;
    *m->quotes = m->trial_quotes;
    m->trial_quotes = earlier;
    copy_layout(&m->layout->solution, m->trial.solution.open, m->trial.solution.owner,
                &m->search.lines, m->model);
    memcpy(m->layout->was_left, m->trial.was_left, m->model->parcels.count * sizeof(bool));
}

static bool start(mender *m) {
    size_t count = m->model->parcels.count;
    hg_solver_task task = hg_block_layout_quick_task(m->layout, m->quotes->brief, GAP_PCT);
    m->rewarded.parcels.items =
        hg_pool_copy(&m->pool, m->model->parcels.items, count, sizeof(hg_problem_parcel), m->error);
    if (!m->rewarded.parcels.items) return false;
    if (!hg_repricing_start(&m->search, &m->rewarded, &m->layout->solution, task, m->error))
        return false;
    if (!HG_POOL_ARRAY(&m->pool, m->worths, count, m->error)) return false;
    if (!HG_POOL_ARRAY(&m->pool, m->is_left, count, m->error)) return false;
    if (!HG_POOL_ARRAY(&m->pool, m->is_open, m->model->nodes.count, m->error)) return false;
    return hg_patch_walk_start(&m->walk, &m->layout->geometry, count, &m->pool, m->error);
}

/* Other spurs than the search's own might cross them. */
static void bar_new_spurs(const mender *m) {
    const hg_node *nodes = m->model->nodes.items;
    for (size_t node = 0; node < m->model->nodes.count; node++)
        m->search.is_barred[node] =
            (nodes[node].kind == HG_ROAD && !m->search.is_open[node]) ||
            (nodes[node].parent != HG_NONE && m->search.is_barred[nodes[node].parent]);
}

static bool mend(mender *m) {
    if (!start(m) || !hg_layout_tidy(m->layout, m->quotes, m->error)) return false;
    if (m->quotes->brief->planning->harvest == HG_HARVEST_ALL) return true;
    const hg_solution *tidied = &m->layout->solution;
    double best = value_of(m, tidied, m->quotes);
    bar_new_spurs(m);
    for (int attempt = 0; attempt < ATTEMPTS && reward_specks(m, tidied); attempt++) {
        if (!hg_repricing_step(&m->search, 0, m->error)) return false;
        if (m->search.cut.count == 0) break;
        if (!tidy_trial(m)) return false;
        tidied = &m->trial.solution;
        double value = value_of(m, tidied, &m->trial_quotes);
        if (value <= best) continue;
        best = value;
        keep_trial(m);
    }
    return true;
}

bool hg_layout_mend(hg_block_layout *layout, hg_quotes *quotes, hg_error *error) {
    const hg_problem *model = &quotes->problem->model;
    mender m = {layout, quotes, model, *model, .trial_quotes = *quotes, .error = error};
    bool is_mended = mend(&m);
    hg_repricing_free(&m.search);
    hg_block_layout_free(&m.trial);
    hg_quotes_free(&m.trial_quotes);
    hg_pool_free(&m.pool);
    return is_mended;
}
