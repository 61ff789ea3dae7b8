/* What the steps that find a unit's candidates have in common. */
#ifndef HG_PIPELINE_CANDIDATES_FINDER_H
#define HG_PIPELINE_CANDIDATES_FINDER_H

#include "pipeline/log.h"
#include "pipeline/stages.h"

typedef struct {
    hg_unit_candidates *found;
    const hg_unit_brief *brief;
    const hg_config *config;
    const hg_unit_ground *ground;
    const hg_site *site;
    hg_unit_log *log;
    hg_error *error;
} hg_finder;

/* A landing's `allows`, with no machine allowed yet. */
static inline bool *hg_finder_new_allows(const hg_finder *f) {
    return hg_pool_alloc(&f->found->pool, f->config->machines.count, sizeof(bool), f->error);
}

#endif
