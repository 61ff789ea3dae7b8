/* One run of a command, and the steps that several commands share. */
#ifndef HG_COMMAND_CALL_H
#define HG_COMMAND_CALL_H

#include "base/draft.h"
#include "base/monitor.h"
#include "config/config.h"
#include "config/options.h"
#include "config/settings.h"

typedef struct {
    const hg_settings *settings;
    const hg_options *options; /* from which the settings are parsed */
    hg_options merged;         /* the given ones over a stored plan's, if there is one */
    hg_config config;
    hg_monitor *monitor;
    hg_text *output;
    hg_notes warnings;
    size_t failed_units, unit_count;
    hg_draft draft; /* of the report or the drawing, if one is asked for */
    hg_pool pool;
} hg_call;

/* Parses the options into the call's settings. */
bool hg_call_use_options(hg_call *call, const hg_options *options, hg_error *error);

/* Lays the given options over those that a stored plan records, and points `settings` at the
 * result. The earlier settings last as long as the call. */
bool hg_call_adopt_plan(hg_call *call, const char *path, hg_error *error);

/* With the timber table, if there is one. */
bool hg_call_load_config(hg_call *call, hg_error *error);

/* Without the timber table, for a report. */
bool hg_call_load_stored_config(hg_call *call, hg_error *error);

/* Refuses an output that is one of the inputs. */
bool hg_call_check_output(hg_call *call, const char *output, hg_error *error);

void hg_call_free(hg_call *call);

#endif
