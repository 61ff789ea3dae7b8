#include "support.h"

#include "base/tasks.h"

enum { COUNT = 200 };

typedef struct {
    int *calls; /* by index */
    size_t first_failing;
} counter;

static bool count_call(const void *user, size_t index, hg_error *error) {
    const counter *c = user;
    c->calls[index]++;
    return index < c->first_failing || HG_FAIL(error, "%zu", index);
}

static bool run_on(int threads, counter c, hg_error *error) {
    bool is_done = false;
#pragma omp parallel num_threads(threads)
#pragma omp master
    is_done = hg_tasks_run(COUNT, count_call, &c, error);
    return is_done;
}

static void each_task_runs_once_on_any_number_of_threads(void **state) {
    (void)state;
    for (int threads = 1; threads <= 3; threads++) {
        int calls[COUNT] = {0};
        hg_error error;
        assert_true(run_on(threads, (counter){calls, COUNT}, &error));
        for (size_t i = 0; i < COUNT; i++)
            assert_int_equal(calls[i], 1);
    }
}

static void the_first_failure_is_told_and_ends_the_work(void **state) {
    (void)state;
    for (int threads = 1; threads <= 3; threads++) {
        int calls[COUNT] = {0};
        hg_error error;
        assert_false(run_on(threads, (counter){calls, 50}, &error));
        assert_string_equal(error.message, "50");
        assert_int_equal(calls[49], 1);
        assert_int_equal(calls[50 + threads], 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_task_runs_once_on_any_number_of_threads),
        cmocka_unit_test(the_first_failure_is_told_and_ends_the_work),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
