#include "district/district.h"

#include "base/file.h"
#include "district/part.h"
#include "gis/dataset.h"
#include "pipeline/tract.h"

#include <string.h>

/* The rest of the progress is for closing the file. */
static const double PLANNING_SHARE = 0.99;

typedef struct {
    const hg_run *run;
    hg_assembly *assembly;
    hg_monitor *monitor;
    hg_tract_request *requests; /* by tract of the shard */
    size_t count;
    hg_names problem_names; /* in lower case */
    hg_pool pool;

    omp_lock_t writing; /* for the assembly, but for its journal */
    omp_lock_t lock;    /* for the rest */
    size_t taken;
    hg_error error;
} workers;

/* An id as a file name that every system takes, and that no earlier problem has in any letter
 * case. `unit` is the tract's first. */
static const char *problem_name(workers *w, const hg_unit *unit, const char *id, hg_error *error) {
    char *name = id ? hg_pool_text(&w->pool, id, error) : NULL;
    if (!name) return NULL;
    if (*name == '.') *name = '_';
    for (char *c = name; *c; c++)
        if ((unsigned char)*c < ' ' || strchr("/\\:*?\"<>|", *c)) *c = '_';
    while (name) {
        char *key = hg_pool_text(&w->pool, name, error);
        if (!key) return NULL;
        hg_word_lower(key);
        if (hg_names_find(&w->problem_names, key) == HG_NONE)
            return hg_names_add(&w->problem_names, key, 0, error) ? name : NULL;
        name = hg_pool_format(&w->pool, error, "%s_%lld", name, unit->feature->id);
    }
    return NULL;
}

/* A lone unit's problem has its id; another that of the tract's first sale, and of several blocks
 * each its number. */
static bool name_problems(workers *w, hg_tract_request *request, const char *folder, bool is_own,
                          hg_error *error) {
    const hg_tract *tract = request->tract;
    const hg_unit_map *map = &tract->inputs->unit_map;
    const hg_unit *first = &map->units[tract->units.items[0]];
    const char *id = tract->units.count == 1 ? first->id : map->sale_ids[first->sale], **paths;
    if (!HG_POOL_ARRAY(&w->pool, paths, tract->block_count, error)) return false;
    request->problem_paths = paths;
    for (size_t i = 0; i < tract->block_count; i++) {
        const char *name = problem_name(
            w, first,
            tract->block_count == 1 ? hg_pool_format(&w->pool, error, "%.200s", id)
                                    : hg_pool_format(&w->pool, error, "%.200s-%zu", id, i + 1),
            error);
        paths[i] = name ? hg_pool_format(&w->pool, error, "%s/%s.problem", folder, name) : NULL;
        if (!paths[i]) return false;
        hg_pending_file trial = {0};
        bool is_free =
            !is_own || hg_pending_file_start(&trial, paths[i], request->may_overwrite, error);
        hg_pending_file_free(&trial);
        if (!is_free) return false;
    }
    return true;
}

static bool keep_block(const hg_tract *tract, size_t block, const hg_block_result *result,
                       void *journal, hg_error *error) {
    return hg_journal_add_block(journal, tract, block, result, error);
}

/* The problems of all the run's tracts are named, so that shards can share a folder. */
static bool add_request(workers *w, uint32_t index, hg_error *error) {
    const hg_settings *settings = w->run->inputs->settings;
    const char *folder = settings->output.problem_folder;
    bool is_own = hg_shard_has_tract(settings->run.shard, index);
    hg_tract *tract;
    if (!is_own && !folder) return true;
    if (!HG_POOL_ARRAY(&w->pool, tract, 1, error)) return false;
    const hg_edited_plan *former = w->run->evaluated ? w->run->evaluated->edited : NULL;
    *tract = (hg_tract){w->run->inputs, former && !former->is_replanned ? former : NULL, index,
                        .former = former};
    if (!hg_tract_cut(tract, &w->pool, error)) return false;
    /* A run may have written a problem just before it was stopped. */
    hg_tract_request request = {tract,
                                .may_overwrite = settings->output.overwrite || settings->run.resume,
                                .keep = keep_block, .user = &w->assembly->journal};
    if (folder && !name_problems(w, &request, folder, is_own, error)) return false;
    if (is_own) w->requests[w->count++] = request;
    return true;
}

/* Of the tract's first blocks. */
static double area_m2(const hg_tract *tract, size_t blocks) {
    double sum_m2 = 0;
    for (size_t i = 0; i < blocks; i++)
        sum_m2 += tract->blocks[i].area_m2;
    return sum_m2;
}

static bool is_finished(workers *w, size_t index) {
    return hg_journal_has(&w->assembly->journal, w->requests[index].tract->units.items[0]);
}

/* Also reports the progress of an earlier run's tracts, in one step. */
static bool list_requests(workers *w, hg_error *error) {
    const hg_inputs *inputs = w->run->inputs;
    const char *folder = inputs->settings->output.problem_folder;
    if (!HG_POOL_ARRAY(&w->pool, w->requests, inputs->unit_map.tract_count, error)) return false;
    if (folder && !hg_file_make_folder(folder, error)) return false;
    for (uint32_t i = 0; i < inputs->unit_map.tract_count; i++)
        if (!add_request(w, i, error)) return false;
    double total_m2 = 1, done_m2 = 0;
    for (size_t i = 0; i < w->count; i++) {
        double own_m2 = area_m2(w->requests[i].tract, w->requests[i].tract->block_count);
        total_m2 += own_m2;
        done_m2 += is_finished(w, i) ? own_m2 : 0;
    }
    for (size_t i = 0; i < w->count; i++)
        w->requests[i].share_m2 = PLANNING_SHARE / total_m2;
    return hg_monitor_advance(w->monitor, done_m2 * PLANNING_SHARE / total_m2, error);
}

/* A later run tries again where all units failed, or one did for a cause that may pass. */
static bool lasts(const hg_tract_plan *plan) {
    for (size_t i = 0; i < plan->unit_count; i++)
        if (plan->units[i].units.items->status != HG_UNIT_FAILED) return !plan->is_doubtful;
    return false;
}

static bool make_and_keep(workers *w, const hg_tract_request *request, hg_tract_plan *plan,
                          hg_error *error) {
    const hg_tract *tract = request->tract;
    hg_journal *journal = &w->assembly->journal;
    if (!hg_journal_read_blocks(journal, tract, plan, error)) return false;
    if (!hg_monitor_advance(w->monitor, request->share_m2 * area_m2(tract, plan->blocks.count),
                            error))
        return false;
    if (!hg_tract_plan_make(plan, request, w->monitor, error)) return false;
    for (size_t i = 0; i < plan->unit_count; i++)
        if (!hg_plan_check(&plan->units[i], error)) return false;
    return hg_journal_add(journal, tract->units, plan->units, tract->index, lasts(plan), error);
}

static bool plan_tract(workers *w, size_t index, hg_error *error) {
    hg_tract_plan plan = {0};
    bool is_kept = make_and_keep(w, &w->requests[index], &plan, error);
    hg_tract_plan_free(&plan);
    return is_kept;
}

/* Writes units for as long as the next in order is finished. */
static bool write_due_units(workers *w, hg_error *error) {
    while (hg_monitor_advance(w->monitor, 0, error)) {
        if (!hg_assembly_has_next(w->assembly)) return true;
        const hg_unit *unit =
            &w->run->inputs->unit_map.units[w->assembly->units.items[w->assembly->written]];
        hg_unit_source source = {unit->members, unit->member_count};
        if (!hg_assembly_write_next(w->assembly, source, error)) return false;
    }
    return false;
}

static bool take_tract(workers *w, size_t *index) {
    omp_set_lock(&w->lock);
    while (w->taken < w->count && is_finished(w, w->taken))
        w->taken++;
    bool found = w->error.status == HG_OK && w->taken < w->count;
    *index = w->taken;
    w->taken += found;
    omp_unset_lock(&w->lock);
    return found;
}

/* No thread waits for the one that is writing; what it leaves is written later. */
static bool take_tracts_in_turn(workers *w, hg_error *error) {
    for (size_t index; take_tract(w, &index);) {
        if (!plan_tract(w, index, error)) return false;
        if (!omp_test_lock(&w->writing)) continue;
        bool is_written = write_due_units(w, error);
        omp_unset_lock(&w->writing);
        if (!is_written) return false;
    }
    return true;
}

/* The first failure is kept, and stops the other threads. */
static void work(workers *w) {
    hg_error error;
    hg_gis_enter();
    bool is_done = take_tracts_in_turn(w, &error);
    hg_gis_leave();
    if (is_done) return;
    omp_set_lock(&w->lock);
    if (w->error.status == HG_OK) w->error = error;
    omp_unset_lock(&w->lock);
    hg_monitor_cancel(w->monitor);
}

static bool plan_units(workers *w, hg_error *error) {
    if (!list_requests(w, error)) return false;
#pragma omp parallel num_threads((int)w->run->inputs->settings->run.threads)
    work(w);
    if (w->error.status == HG_OK) return write_due_units(w, error);
    *error = w->error;
    return false;
}

bool hg_workers_plan_units(const hg_run *run, hg_assembly *assembly, hg_monitor *monitor,
                           hg_error *error) {
    workers w = {run, assembly, monitor, .count = 0};
    omp_init_lock(&w.writing);
    omp_init_lock(&w.lock);
    bool is_done = plan_units(&w, error);
    omp_destroy_lock(&w.writing);
    omp_destroy_lock(&w.lock);
    hg_names_free(&w.problem_names);
    hg_pool_free(&w.pool);
    return is_done;
}
