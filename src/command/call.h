/* The commands, and the steps that several of them share. */
#ifndef HG_COMMAND_CALL_H
#define HG_COMMAND_CALL_H

#include "export/summary.h"

/* One run of a command. */
typedef struct {
    const hg_settings *settings;
    const hg_options *options; /* from which the settings are parsed */
    hg_options merged;         /* the given ones over a stored plan's, if there is one */
    hg_config config;
    hg_wording wording, english; /* of pages, and of what is printed */
    hg_monitor *monitor;
    hg_text *output;
    hg_notes warnings;
    size_t failed_units, unit_count;
    hg_pending_file draft; /* of the report or the drawing, if one is asked for */
    hg_pool pool;
} hg_call;

/* Parses the options into the call's settings. */
bool hg_call_use_options(hg_call *call, const hg_options *options, hg_error *error);

/* Lays the given options over those that a stored plan records, and points `settings` at the
 * result. The earlier settings last as long as the call. */
bool hg_call_adopt_plan(hg_call *call, const char *path, hg_error *error);

/* The same, and loads the configuration that the plan stores, for a command that plans nothing. */
bool hg_call_adopt_config(hg_call *call, const char *path, hg_error *error);

/* The units and the language that were asked for. It needs the configuration. */
hg_measure hg_call_measure(const hg_call *call);

/* The same in English, for what is printed. Metric until the configuration is loaded. */
hg_measure hg_call_console_measure(const hg_call *call);

/* Has the ids of the units, landings and lines stay as they are within messages. */
void hg_call_spare_names(hg_call *call, const hg_inputs *inputs);

/* Reads a stored plan for showing it. Free it whether this worked or not. */
bool hg_call_read_plan(hg_call *call, hg_plan_file *file, const char *path, const char *where,
                       hg_error *error);

/* With the timber table, if there is one. */
bool hg_call_load_config(hg_call *call, hg_error *error);

/* Refuses an output that is one of the inputs. */
bool hg_call_check_output(hg_call *call, const char *output, hg_error *error);

bool hg_command_plan(hg_call *call, hg_error *error);
bool hg_command_evaluate(hg_call *call, hg_error *error);
bool hg_command_line(hg_call *call, hg_error *error);
bool hg_command_locate(hg_call *call, hg_error *error);
bool hg_command_solve(hg_call *call, hg_error *error);
bool hg_command_merge(hg_call *call, hg_error *error);
bool hg_command_report(hg_call *call, hg_error *error);
bool hg_command_export(hg_call *call, hg_error *error);
bool hg_command_compare(hg_call *call, hg_error *error);
bool hg_command_config(hg_call *call, hg_error *error);

/* Starts the draft of the call, so that a path that cannot take the report is refused before any
 * work. Does nothing if `path` is NULL. */
bool hg_report_file_start(hg_call *call, const char *path, hg_error *error);

/* Writes and publishes the report of a stored plan. `where` chooses among its units, unless it is
 * NULL. */
bool hg_report_file_write(hg_call *call, const char *plan_path, const char *where, hg_error *error);

/* Gives the warnings, but for those in `told`, and puts the summary into the call's output.
 * `units_name` is that of the units' file. */
void hg_plan_output_summarise(hg_call *call, const hg_plan_totals *totals,
                              const hg_run_outcome *outcome, const hg_notes *told,
                              const char *units_name);

/* Writes the report of the new plan, if one was started. */
bool hg_plan_output_report(hg_call *call, const char *path, hg_error *error);

#endif
