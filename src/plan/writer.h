/* Writes hg_plan into a GeoPackage, a part at a time. */
#ifndef HG_PLAN_WRITER_H
#define HG_PLAN_WRITER_H

#include "config/config.h"
#include "plan/plan.h"

/* What a file has besides the fields that every plan has. */
typedef struct {
    const hg_frame *frame;
    hg_measure measure;     /* if imperial, the metric fields get twins */
    const char *evaluated;  /* the plan that this one revises and starts as a copy of, or NULL */
    const hg_layer *source; /* the input's units, whose fields follow those of `units` */
    bool source_is_plan;    /* they are a plan's, and so have the plan's own fields too */
} hg_plan_setup;

/* The features of the setup's source that one unit was made from. */
typedef struct {
    const hg_feature *const *features;
    size_t count;
} hg_unit_source;

/* Starts zeroed, and then `gpkg` is started. */
typedef struct {
    hg_gpkg gpkg;
    hg_plan_setup setup;
} hg_plan_writer;

/* Creates the draft with every layer and style. */
bool hg_plan_writer_create(hg_plan_writer *writer, hg_plan_setup setup, hg_error *error);

/* Appends the rows of one unit, or with no source those about the whole run. */
bool hg_plan_write(hg_plan_writer *writer, const hg_plan *plan, hg_unit_source source,
                   hg_error *error);

/* Seals the file, and puts it in its place. */
bool hg_plan_writer_publish(hg_plan_writer *writer, hg_error *error);

/* Fills the tables `machines` and `run`. */
void hg_plan_describe_run(hg_plan *plan, const hg_settings *settings, const hg_config *config,
                          size_t unit_count, const char *fingerprint);

/* Adds the command line as a fact. */
void hg_plan_set_command_line(hg_plan *plan, const char *key, const hg_settings *settings);

#endif
