#include "district/district.h"

#include "base/file.h"
#include "gis/session.h"
#include "pipeline/unit.h"
#include "plan/plan_rows.h"

#include <string.h>

/* The rest of the progress is for closing the file. */
static const double PLANNING_SHARE = 0.99;

typedef struct {
    hg_inputs *inputs;
    hg_assembly *assembly;
    hg_monitor *monitor;
    hg_unit_task *tasks; /* by unit of the shard */
    size_t count;
    hg_pool pool;

    omp_lock_t writing; /* for the assembly, but for its journal */
    omp_lock_t lock;    /* for the rest */
    size_t taken;
    hg_error error;
} district;

/* A unit's id as a file name that every system takes, and that no earlier unit has in any letter
 * case. */
static const char *problem_name(const hg_unit *unit, hg_names *taken, hg_pool *pool,
                                hg_error *error) {
    char *name = hg_pool_format(pool, error, "%.200s", unit->id);
    for (char *c = name; c && *c; c++)
        if ((unsigned char)*c < ' ' || strchr("/\\:*?\"<>|", *c) || (c == name && *c == '.'))
            *c = '_';
    while (name) {
        char *key = hg_pool_text(pool, name, error);
        if (!key) return NULL;
        hg_word_lower(key);
        if (hg_names_find(taken, key) == HG_NONE)
            return hg_names_add(taken, key, 0, error) ? name : NULL;
        name = hg_pool_format(pool, error, "%s_%lld", name, unit->feature->id);
    }
    return NULL;
}

/* Names all the run's units, so that shards can share a folder. A resumed run may have written a
 * unit's problem just before it was stopped. */
static bool name_problems(district *d, const char *folder, hg_error *error) {
    const hg_shard shard = d->assembly->shard;
    const char *const *given = d->inputs->options->values;
    hg_names taken = {0};
    bool ok = hg_file_make_folder(folder, error);
    for (size_t i = 0; ok && i < d->inputs->unit_count; i++) {
        const char *name = problem_name(&d->inputs->units[i], &taken, &d->pool, error);
        ok = name != NULL;
        if (!ok || i % shard.count != shard.index) continue;
        hg_unit_task *task = &d->tasks[i / shard.count];
        task->problem_path = hg_pool_format(&d->pool, error, "%s/%s.problem", folder, name);
        task->may_overwrite = given[HG_OPT_OVERWRITE] || given[HG_OPT_RESUME];
        hg_draft trial = {0};
        ok = task->problem_path &&
             hg_draft_start(&trial, task->problem_path, task->may_overwrite, error);
        hg_draft_free(&trial);
    }
    hg_names_free(&taken);
    return ok;
}

/* Also reports the progress of an earlier run, in one step. */
static bool list_tasks(district *d, hg_error *error) {
    if (!HG_POOL_ARRAY(&d->pool, d->tasks, d->count, error)) return false;
    double total_m2 = 1, done = 0;
    for (size_t i = 0; i < d->count; i++) {
        const hg_unit *unit = &d->inputs->units[hg_shard_unit(d->assembly->shard, i)];
        d->tasks[i] =
            (hg_unit_task){.unit = unit, .share = unit->fault ? 0 : unit->feature->area_m2};
        total_m2 += d->tasks[i].share;
    }
    for (size_t i = 0; i < d->count; i++) {
        d->tasks[i].share *= PLANNING_SHARE / total_m2;
        done += hg_journal_has(&d->assembly->journal, i) ? d->tasks[i].share : 0;
    }
    const char *folder = d->inputs->options->values[HG_OPT_EXPORT_PROBLEM];
    return (!folder || name_problems(d, folder, error)) &&
           hg_monitor_advance(d->monitor, done, error);
}

/* A failed unit does not last, as the cause may be a passing one, such as a lack of memory. */
static bool plan_unit(district *d, size_t index, hg_error *error) {
    hg_unit_task task = d->tasks[index];
    hg_unit_plan plan = {0};
    hg_rows rows = {0};
    hg_plan_rows out = hg_plan_rows_for(d->inputs, &rows);
    bool ok = hg_unit_plan_make(&plan, d->inputs, task, d->monitor, error);
    if (ok) {
        hg_plan_rows_add_unit(&out, task.unit, &plan);
        bool lasts = plan.summary.status != HG_UNIT_FAILED && !task.unit->stored;
        ok = hg_journal_add(&d->assembly->journal, index, &rows, lasts, error);
    }
    hg_text_free(&rows.bytes);
    hg_unit_plan_free(&plan);
    return ok;
}

/* No thread waits for the one that is writing; what it leaves is written later. */
static bool write_what_is_due(district *d, hg_error *error) {
    if (!omp_test_lock(&d->writing)) return true;
    bool ok = true;
    for (bool found = true; ok && found;)
        ok = hg_monitor_advance(d->monitor, 0, error) &&
             hg_assembly_advance(d->assembly, &found, error);
    omp_unset_lock(&d->writing);
    return ok;
}

static bool take_unit(district *d, size_t *index) {
    omp_set_lock(&d->lock);
    while (hg_journal_has(&d->assembly->journal, d->taken))
        d->taken++;
    bool found = d->error.status == HG_OK && d->taken < d->count;
    *index = d->taken;
    d->taken += found;
    omp_unset_lock(&d->lock);
    return found;
}

static void work(district *d) {
    hg_error error;
    bool ok = true;
    hg_gis_enter();
    for (size_t index; ok && take_unit(d, &index);)
        ok = plan_unit(d, index, &error) && write_what_is_due(d, &error);
    hg_gis_leave();
    if (ok) return;
    omp_set_lock(&d->lock);
    if (d->error.status == HG_OK) d->error = error;
    omp_unset_lock(&d->lock);
    hg_monitor_cancel(d->monitor);
}

bool hg_district_plan(hg_inputs *inputs, hg_assembly *assembly, hg_monitor *monitor,
                      hg_error *error) {
    district d = {.inputs = inputs,
                  .assembly = assembly,
                  .monitor = monitor,
                  .count = assembly->journal.unit_count};
    omp_init_lock(&d.writing);
    omp_init_lock(&d.lock);
    bool ok = list_tasks(&d, error);
    if (ok) {
#pragma omp parallel num_threads(hg_options_threads(inputs->options))
        work(&d);
        if (d.error.status != HG_OK) *error = d.error;
        ok = d.error.status == HG_OK && write_what_is_due(&d, error);
    }
    omp_destroy_lock(&d.writing);
    omp_destroy_lock(&d.lock);
    hg_pool_free(&d.pool);
    return ok;
}
