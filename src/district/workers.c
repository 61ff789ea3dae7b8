#include "district/district.h"

#include "base/file.h"
#include "district/part.h"
#include "gis/dataset.h"
#include "pipeline/stages.h"

#include <string.h>

/* The rest of the progress is for closing the file. */
static const double PLANNING_SHARE = 0.99;

typedef struct {
    const hg_run *run;
    hg_assembly *assembly;
    hg_monitor *monitor;
    hg_unit_request *requests; /* by unit of the shard */
    size_t count;
    hg_names problem_names; /* in lower case */
    hg_pool pool;

    omp_lock_t writing; /* for the assembly, but for its journal */
    omp_lock_t lock;    /* for the rest */
    size_t taken;
    hg_error error;
} workers;

/* A unit's id as a file name that every system takes, and that no earlier unit has in any letter
 * case. */
static const char *problem_name(workers *w, const hg_unit *unit, hg_error *error) {
    char *name = hg_pool_format(&w->pool, error, "%.200s", unit->id);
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

/* Names all the run's units, so that shards can share a folder. */
static bool name_problems(workers *w, const char *folder, hg_error *error) {
    const hg_inputs *inputs = w->run->inputs;
    hg_shard_setting shard = inputs->settings->run.shard;
    if (!hg_file_make_folder(folder, error)) return false;
    for (size_t i = 0; i < inputs->unit_map.count; i++) {
        const char *name = problem_name(w, &inputs->unit_map.units[i], error);
        if (!name) return false;
        if (i % shard.count != shard.index) continue;
        hg_unit_request *request = &w->requests[i / shard.count];
        request->problem_path = hg_pool_format(&w->pool, error, "%s/%s.problem", folder, name);
        if (!request->problem_path) return false;
        hg_draft trial = {0};
        bool is_free = hg_draft_start(&trial, request->problem_path, request->may_overwrite, error);
        hg_draft_free(&trial);
        if (!is_free) return false;
    }
    return true;
}

/* Also reports the progress of an earlier run, in one step. */
static bool list_requests(workers *w, hg_error *error) {
    const hg_inputs *inputs = w->run->inputs;
    const hg_settings *settings = inputs->settings;
    if (!HG_POOL_ARRAY(&w->pool, w->requests, w->count, error)) return false;
    double total_m2 = 1, done = 0;
    for (size_t i = 0; i < w->count; i++) {
        size_t index = hg_shard_unit(settings->run.shard, i);
        const hg_unit *unit = &inputs->unit_map.units[index];
        w->requests[i] = (hg_unit_request){
            .settings = settings,
            .inputs = inputs,
            .unit = unit,
            .edited = w->run->evaluated ? &w->run->evaluated->edited->units[index] : NULL,
            /* A run may have written a unit's problem just before it was stopped. */
            .may_overwrite = settings->output.overwrite || settings->run.resume,
            .share = unit->fault ? 0 : unit->feature->area_m2};
        total_m2 += w->requests[i].share;
    }
    for (size_t i = 0; i < w->count; i++) {
        w->requests[i].share *= PLANNING_SHARE / total_m2;
        if (hg_journal_has(&w->assembly->journal, i)) done += w->requests[i].share;
    }
    const char *folder = settings->output.problem_folder;
    if (folder && !name_problems(w, folder, error)) return false;
    return hg_monitor_advance(w->monitor, done, error);
}

static bool plan_unit(workers *w, size_t index, hg_error *error) {
    const hg_unit_request *request = &w->requests[index];
    hg_plan plan = {0};
    bool is_kept = hg_pipeline_run(request, &plan, w->monitor, error);
    if (is_kept) is_kept = hg_journal_add(&w->assembly->journal, index, &plan, error);
    hg_plan_free(&plan);
    return is_kept;
}

/* Writes units for as long as the next in order is finished. */
static bool write_due_units(workers *w, hg_error *error) {
    while (hg_monitor_advance(w->monitor, 0, error)) {
        if (!hg_assembly_has_next(w->assembly)) return true;
        const hg_unit *unit = w->requests[w->assembly->written].unit;
        hg_unit_source source = {unit->members, unit->member_count};
        if (!hg_assembly_write_next(w->assembly, source, error)) return false;
    }
    return false;
}

static bool take_unit(workers *w, size_t *index) {
    omp_set_lock(&w->lock);
    while (hg_journal_has(&w->assembly->journal, w->taken))
        w->taken++;
    bool found = w->error.status == HG_OK && w->taken < w->count;
    *index = w->taken;
    w->taken += found;
    omp_unset_lock(&w->lock);
    return found;
}

/* No thread waits for the one that is writing; what it leaves is written later. */
static bool take_units_in_turn(workers *w, hg_error *error) {
    for (size_t index; take_unit(w, &index);) {
        if (!plan_unit(w, index, error)) return false;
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
    bool is_done = take_units_in_turn(w, &error);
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
    workers w = {run, assembly, monitor, .count = assembly->journal.unit_count};
    omp_init_lock(&w.writing);
    omp_init_lock(&w.lock);
    bool is_done = plan_units(&w, error);
    omp_destroy_lock(&w.writing);
    omp_destroy_lock(&w.lock);
    hg_names_free(&w.problem_names);
    hg_pool_free(&w.pool);
    return is_done;
}
