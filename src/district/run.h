/* What a run of `plan` or `evaluate` is to do. */
#ifndef HG_DISTRICT_RUN_H
#define HG_DISTRICT_RUN_H

#include "evaluate/carry_over.h"
#include "input/inputs.h"

typedef struct {
    const hg_inputs *inputs; /* with the settings and the configuration */
    const char *path;        /* of the plan to write */
    const char *fingerprint;
    const hg_carry_source *evaluated; /* the edited plan; NULL when planning */
} hg_run;

#endif
