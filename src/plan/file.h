/* A plan's GeoPackage: the one reader and the one writer. */
#ifndef HG_PLAN_FILE_H
#define HG_PLAN_FILE_H

#include "plan/format.h"
#include "plan/ledger.h"

/* A unit that is not chosen is still read if it is in the tract of one that is, since they may
 * share landings, lines and roads. The plan of any other has no rows. */
typedef struct {
    bool is_chosen, is_read;
    uint32_t sale;
} hg_unit_role;

typedef struct {
    const hg_sale_row *row;
    hg_indexes units;
    size_t chosen; /* how many of them */
} hg_stored_sale;

/* A plan that was read whole, and as of today's format. A field that the file lacks is null.
 * Starts zeroed and must not move; free it whether reading worked or not. Its rows point to the
 * features of `layers`. */
typedef struct {
    const char *path, *where;
    hg_plan_format format; /* in which it was written */
    hg_frame frame;
    hg_plan plan; /* all rows but those that went to `units` */

    /* From hg_plan_read_units. */
    HG_LIST(hg_plan) units; /* each has one row in its layer `units` */
    hg_unit_role *roles;    /* by unit */
    hg_indexes chosen;
    HG_LIST(hg_stored_sale) sales; /* of the units that were read */
    hg_ledger ledger;
    const char *edited_layer; /* one that was saved later, or NULL */

    hg_layer layers[HG_LAYER_COUNT];
    hg_projection projections[HG_LAYER_COUNT]; /* from each layer's system into the frame */
} hg_plan_file;

/* For `evaluate`: reads `run` and the layers that a planner edits into `plan`, in the file's order
 * and whatever their unit. Values count as typed by hand, as those of an input do. */
bool hg_plan_read_edited(hg_plan_file *file, const char *path, const hg_frame *frame,
                         hg_notes *warnings, hg_error *error);

/* For reports: reads every layer, and sorts the rows by unit. Chooses the units that meet
 * `where`, or all if it is NULL. Polygons have their rings as edges. Refuses a plan whose figures
 * no longer fit its features. */
bool hg_plan_read_units(hg_plan_file *file, const char *path, const char *where, hg_error *error);
void hg_plan_file_free(hg_plan_file *file);

/* Adds the rows of `run` to a plan, as today's format has them, and gives the file's own format.
 * Refuses a file that is no plan, or one of a later format. */
bool hg_plan_read_facts(hg_plan *plan, const char *path, hg_plan_format *format, hg_error *error);

/* Adds the rows of `machines`, exactly as they are. */
bool hg_plan_read_machines(hg_plan *plan, const char *path, hg_error *error);

/* One layer that is read a unit at a time, exactly as it is. One that the format lacks has no rows.
 * Starts zeroed, and must not move. */
typedef struct {
    hg_plan_format format;
    hg_layer_id id;
    hg_layer layer;
    hg_feature next;  /* its record is NULL at the end */
    hg_feature taken; /* the last that was read, without geometry; the caller may take it over */
    hg_pool pool;
} hg_plan_cursor;

bool hg_plan_cursor_open(hg_plan_cursor *cursor, const char *path, hg_plan_format format,
                         hg_layer_id id, hg_error *error);

/* The unit_id of the coming row, until that is read; NULL if there is none. */
const char *hg_plan_cursor_unit(const hg_plan_cursor *cursor);

/* Adds the coming rows for as long as they have the plan's unit_id, which may be NULL. */
bool hg_plan_cursor_read(hg_plan_cursor *cursor, hg_plan *plan, hg_error *error);
void hg_plan_cursor_free(hg_plan_cursor *cursor);

/* Writes hg_plan into a GeoPackage, a part at a time.
 * What a file has besides the fields that every plan has. */
typedef struct {
    const hg_frame *frame;
    hg_measure measure;     /* if imperial, the metric fields get twins */
    const char *evaluated;  /* the plan that this one revises and starts as a copy of, or NULL */
    const hg_layer *source; /* the input's units, whose fields follow those of `units` */
    bool source_is_plan;    /* they are a plan's, and so have the plan's own fields too */
    hg_plan_format format;  /* of the plan that is evaluated, or is the source */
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
    hg_wording wording;
} hg_plan_writer;

void hg_plan_writer_free(hg_plan_writer *writer);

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
