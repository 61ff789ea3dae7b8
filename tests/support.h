/* What the C tests share. */
#ifndef HG_TESTS_SUPPORT_H
#define HG_TESTS_SUPPORT_H

#include "machine/cable/profile.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <string.h>

#include <cmocka.h>

#define FT HG_FOOT_M
#define LB HG_POUND_KG

#define assert_near(actual, expected, tolerance)                                                   \
    check_near(actual, expected, tolerance, #actual, __FILE__, __LINE__)
#define assert_says(message, words) check_says(message, words, __FILE__, __LINE__)

/* Fails the test, and tells the analyser that it does not return. */
#define require(condition)                                                                         \
    do {                                                                                           \
        if (!(condition)) {                                                                        \
            fail_msg("%s", #condition);                                                            \
            abort();                                                                               \
        }                                                                                          \
    } while (0)

/* Skips the test, with a line for scripts/list-skipped. */
#define skip_because(reason)                                                                       \
    do {                                                                                           \
        print_message("SKIPPED [1] %s:%d: %s\n", __FILE__, __LINE__, reason);                      \
        skip();                                                                                    \
    } while (0)

void check_near(double actual, double expected, double tolerance, const char *what,
                const char *file, int line);
void check_says(const char *message, const char *words, const char *file, int line);

/* Writes a file in GDAL's memory, over the last one of that name, and returns `path`. */
const char *memory_file(const char *path, const char *text);

/* Loads a configuration by pairs of option and value, ended by NULL. */
bool load_config(hg_config *config, hg_error *error, ...);

/* Uniform in [0, 1), the same on every system. */
double next_random(uint64_t *state);

static inline double between(uint64_t *state, double low, double high) {
    return low + (high - low) * next_random(state);
}

static inline size_t below(uint64_t *state, size_t count) {
    return (size_t)(next_random(state) * (double)count);
}

/* For tests of the ropes alone: lets each station hold any rope at any height, and puts one more
 * behind the last, for which the array has room. */
void anchor_anywhere(hg_station *stations, size_t count);

#endif
