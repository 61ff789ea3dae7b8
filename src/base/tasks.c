#include "base/tasks.h"

#include <omp.h>

typedef struct {
    size_t count, next, failed; /* the last is `count` while none has */
    hg_task *task;
    const void *user;
    hg_error *error;
} task_list;

static size_t take_next(task_list *list, size_t step) {
    size_t index;
#pragma omp atomic capture
    {
        index = list->next;
        list->next += step;
    }
    return index;
}

static void work_off(task_list *list) {
    for (size_t index; (index = take_next(list, 1)) < list->count;) {
        hg_error error;
        if (list->task(list->user, index, &error)) continue;
        take_next(list, list->count);
#pragma omp critical(hg_task_error)
        if (index < list->failed) {
            list->failed = index;
            if (list->error) *list->error = error;
        }
    }
}

bool hg_tasks_run(size_t count, hg_task *task, const void *user, hg_error *error) {
    task_list list = {count, 0, count, task, user, error};
    for (size_t helper = 1; helper < count && helper < (size_t)omp_get_num_threads(); helper++) {
#pragma omp task shared(list)
        work_off(&list);
    }
    work_off(&list);
#pragma omp taskwait
    return list.failed == count;
}
