/* One run of a command, and the steps that several commands share. */
#ifndef HG_COMMAND_CALL_H
#define HG_COMMAND_CALL_H

#include "base/draft.h"
#include "base/monitor.h"
#include "config/config.h"

typedef struct {
    const hg_options *options;
    hg_monitor *monitor;
    hg_text *output;
    bool json;
    hg_config config;
    hg_notes warnings;
    size_t failed_units, unit_count;
    hg_draft paper; /* the report or the drawing, if one is asked for */
    hg_pool pool;
} hg_call;

/* With the timber table, if there is one. */
bool hg_call_load_config(hg_call *c, hg_error *error);

/* Refuses an output that is one of the inputs. */
bool hg_call_spare_inputs(hg_call *c, const char *output, hg_error *error);

/* Does nothing if the option is not given. */
bool hg_call_start_paper(hg_call *c, hg_option option, hg_error *error);

/* The commands that write a plan. */
bool hg_call_plan(hg_call *c, hg_error *error);
bool hg_call_evaluate(hg_call *c, hg_error *error);
bool hg_call_merge(hg_call *c, hg_error *error);

#endif
