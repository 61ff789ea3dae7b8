/* Small random problems, and their optima by brute force. */
#ifndef HG_TESTS_PROBLEMS_H
#define HG_TESTS_PROBLEMS_H

#include "optimise/problem.h"

typedef struct {
    uint32_t parcels, lines; /* at most 24 and 16 */
    uint32_t conflicts;
    uint32_t one_must_in;
    bool has_fractions; /* else the amounts are whole */
    bool is_level;      /* a parcel is worth much the same on any line, which weakens the bound */
    uint32_t needs;     /* drawn between any two nodes; with any, there are three shared costs */
} problem_shape;

/* Two roads, three landings and five settings, with every kind of record. It has been written to a
 * file and read back. */
hg_problem random_problem(problem_shape shape, uint64_t *seed);

hg_problem problem_of_text(const char *text);

/* Minus infinity for a layout that breaks a rule or leaves a `must`. */
double layout_value(const hg_problem *problem, const bool *open);
double brute_force(const hg_problem *problem);

#endif
