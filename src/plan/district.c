#include "plan/district.h"

#include "base/file.h"
#include "gis/session.h"
#include "plan/overlaps.h"
#include "plan/unit.h"

#include <string.h>

typedef struct {
    hg_unit_task task;
    hg_unit_plan plan;
    bool is_done;
} slot;

typedef struct {
    hg_inputs *inputs;
    hg_plan_file *file;
    hg_monitor *monitor;
    hg_unit_summary *summaries;
    hg_pool *pool;
    slot *slots;
    /* under the inputs' lock */
    size_t taken, written;
    hg_names first_users; /* of the planner's landings, by id */
    hg_footprints footprints;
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
        if (!key)
            return NULL;
        hg_word_lower(key);
        if (hg_names_find(taken, key) == HG_NONE)
            return hg_names_add(taken, key, 0, error) ? name : NULL;
        name = hg_pool_format(pool, error, "%s_%lld", name, unit->feature->id);
    }
    return NULL;
}

static bool name_problems(district *d, const char *folder, hg_error *error) {
    hg_names taken = {0};
    bool ok = hg_file_make_folder(folder, error);
    for (size_t i = 0; ok && i < d->inputs->unit_count; i++) {
        hg_unit_task *task = &d->slots[i].task;
        const char *name = problem_name(task->unit, &taken, d->pool, error);
        task->problem_path =
            name ? hg_pool_format(d->pool, error, "%s/%s.problem", folder, name) : NULL;
        hg_draft trial = {0};
        ok = task->problem_path &&
             hg_draft_start(&trial, task->problem_path,
                            d->inputs->options->values[HG_OPT_OVERWRITE] != NULL, error);
        hg_draft_free(&trial);
    }
    hg_names_free(&taken);
    return ok;
}

static bool list_tasks(district *d, hg_error *error) {
    const hg_inputs *inputs = d->inputs;
    if (!HG_POOL_ARRAY(d->pool, d->slots, inputs->unit_count, error))
        return false;
    double total_m2 = 1;
    for (size_t i = 0; i < inputs->unit_count; i++)
        total_m2 += inputs->units[i].fault ? 0 : inputs->units[i].feature->area_m2;
    for (size_t i = 0; i < inputs->unit_count; i++) {
        const hg_unit *unit = &inputs->units[i];
        d->slots[i].task =
            (hg_unit_task){unit, NULL, unit->fault ? 0 : 0.99 * unit->feature->area_m2 / total_m2};
    }
    const char *folder = inputs->options->values[HG_OPT_EXPORT_PROBLEM];
    return !folder || name_problems(d, folder, error);
}

static bool note_shared_landings(district *d, uint32_t index, hg_error *error) {
    const hg_unit_plan *plan = &d->slots[index].plan;
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_planned_landing *landing = &plan->landings.items[i];
        if (!landing->is_given)
            continue;
        uint32_t first = hg_names_find(&d->first_users, landing->id);
        if (first != HG_NONE)
            hg_notes_add(&d->inputs->units[index].warnings,
                         "landing %s also serves unit %s, and each of the two pays for it in full",
                         landing->id, d->inputs->units[first].id);
        else if (!hg_names_add(&d->first_users, landing->id, index, error))
            return false;
    }
    return true;
}

static bool write_unit(district *d, size_t index, hg_error *error) {
    const hg_unit *unit = d->slots[index].task.unit;
    hg_unit_plan *plan = &d->slots[index].plan;
    hg_unit_summary *summary = &d->summaries[index];
    *summary = plan->summary;
    for (size_t i = 0; i < plan->warnings.lines.count; i++)
        hg_notes_add(&d->inputs->units[index].warnings, "%s", plan->warnings.lines.items[i]);
    for (size_t i = 0; i < plan->file_warnings.lines.count; i++)
        hg_notes_add(&d->inputs->units[index].warnings, "%s", plan->file_warnings.lines.items[i]);
    bool ok = note_shared_landings(d, (uint32_t)index, error) &&
              hg_footprints_add(&d->footprints, plan, &d->inputs->units[index].warnings, error) &&
              (!summary->message ||
               (summary->message = hg_pool_text(d->pool, summary->message, error))) &&
              (!unit->warnings.failed || HG_NO_MEMORY(error)) &&
              hg_plan_file_add(d->file, unit, plan, error);
    hg_unit_plan_free(plan);
    return ok;
}

/* Hands in a finished unit, writes all that are due, and takes the next. NULL when there is none.
 */
static slot *exchange(district *d, slot *finished, const hg_error *failure) {
    omp_set_lock(&d->inputs->lock);
    if (failure && d->error.status == HG_OK)
        d->error = *failure;
    if (finished)
        finished->is_done = true;
    while (d->error.status == HG_OK && d->written < d->taken && d->slots[d->written].is_done)
        write_unit(d, d->written++, &d->error);
    slot *next =
        d->error.status == HG_OK && d->taken < d->inputs->unit_count ? &d->slots[d->taken++] : NULL;
    if (d->error.status != HG_OK)
        hg_monitor_cancel(d->monitor);
    omp_unset_lock(&d->inputs->lock);
    return next;
}

static void work(district *d) {
    hg_gis_enter();
    for (slot *s = exchange(d, NULL, NULL); s;) {
        hg_error error;
        bool ok = hg_unit_plan_make(&s->plan, d->inputs, s->task, d->monitor, &error);
        s = exchange(d, s, ok ? NULL : &error);
    }
    hg_gis_leave();
}

bool hg_district_plan(hg_inputs *inputs, hg_plan_file *file, hg_monitor *monitor,
                      hg_unit_summary *summaries, hg_pool *pool, hg_error *error) {
    district d = {
        .inputs = inputs, .file = file, .monitor = monitor, .summaries = summaries, .pool = pool};
    if (!list_tasks(&d, error))
        return false;
#pragma omp parallel num_threads(hg_options_threads(inputs->options))
    work(&d);
    hg_names_free(&d.first_users);
    hg_footprints_free(&d.footprints);
    for (size_t i = d.written; i < d.taken; i++)
        hg_unit_plan_free(&d.slots[i].plan);
    if (d.error.status != HG_OK) {
        *error = d.error;
        return false;
    }
    for (size_t i = 0; i < inputs->unit_count; i++)
        if (summaries[i].status != HG_UNIT_FAILED)
            return true;
    return hg_inputs_refuse_all(inputs, summaries[0].message, error);
}
