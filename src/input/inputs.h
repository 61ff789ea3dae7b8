/* A run's input files, opened and checked before any unit is planned.
 * Afterwards any thread may read this, but rasters and features' records only under `lock`. */
#ifndef HG_INPUT_INPUTS_H
#define HG_INPUT_INPUTS_H

#include "gis/raster/dem.h"
#include "input/existing_roads.h"
#include "input/reading.h"
#include "site/site.h"

#include <omp.h>

typedef struct {
    const char *id;
    const hg_feature *feature;  /* of a group, their union, without a record */
    const hg_feature **members; /* one, or those of a group */
    hg_stocking *stockings;     /* by member; NULL if they are all alike */
    size_t member_count;
    const char *fault;    /* why it cannot be planned, or NULL */
    hg_stocking stocking; /* from its own fields, or the default type; of a group, its largest's */
    double removal;
    hg_notes warnings;
    double extra_window_m;         /* for drawn lines that end far out */
    struct hg_stored_unit *stored; /* its part of the plan to evaluate; else NULL */
} hg_unit;

typedef enum { HG_CANDIDATE, HG_REQUIRED, HG_FORBIDDEN } hg_given_status;

typedef struct {
    const char *id;
    hg_point at;
    hg_given_status status;
    double cost, haul_m3; /* NaN for the configuration's */
    bool *allows;         /* by machine */
    const hg_unit *home;  /* the nearest unit that it could serve, or NULL */
    const char *file;
} hg_given_landing;

/* A spar this near a landing stands on it, and is moved there without a word from this near. */
#define HG_SPAR_SNAP_M 5.0
#define HG_SAME_SPOT_M 0.5

typedef struct {
    const char *id;
    const char *landing_id; /* the very pointer that its landing has */
    hg_edge ends;           /* spar and tailhold */
    hg_given_status status;
    const hg_machine *machine; /* NULL for any */
    double tail_height_m;      /* NaN for the best */
    const char *fault;         /* why it cannot be rigged whatever the ground, or NULL */
    const hg_unit *home;       /* the unit that it runs into, or NULL */
    const char *file;          /* NULL for a stored plan's line */

    /* Of a stored plan's line; the words may be NULL. */
    const char *machine_name, *edit, *shortfall;
    bool is_changed;
    struct hg_drawn_supports *supports; /* NULL for the best */
} hg_given_line;

typedef HG_LIST(hg_given_line) hg_given_lines;

typedef struct {
    const hg_options *options;
    const hg_config *config;
    hg_frame frame;
    hg_dem dem;
    double cell_m;

    hg_layer unit_layer;
    hg_unit *units;
    size_t unit_count;
    hg_box surroundings; /* of all the units, as far as their lines may go */

    hg_raster_file type_raster, volume_raster;
    hg_layer stand_layer;
    hg_stocking *stands; /* by feature */
    double volume_unit_m3_m2;

    hg_layer streams;
    const hg_stream_class **stream_classes; /* by feature; NULL for a skidders' crossing */

    hg_layer restrictions, ownership;
    hg_zone_kind *rules;                /* by feature */
    HG_LIST(hg_given_landing) landings; /* with the spars of `lines` */
    hg_given_lines lines;
    bool only_drawn; /* the program tries no lines of its own */

    hg_layer road_layer;
    hg_roads roads;

    hg_notes warnings;    /* repairs, and guesses that may be wrong */
    hg_notes assumptions; /* defaults that stand in for missing data */
    omp_lock_t lock;
    hg_pool pool;
} hg_inputs;

/* Free the inputs whether this worked or not. */
bool hg_inputs_open(hg_inputs *inputs, const hg_options *options, const hg_config *config,
                    hg_error *error);
void hg_inputs_free(hg_inputs *inputs);

/* What a unit's candidates and spurs may read. */
hg_box hg_inputs_window(const hg_inputs *inputs, hg_box unit);

/* The same if the nearest roads prove to be of no use. */
hg_box hg_inputs_wide_window(const hg_inputs *inputs, hg_box unit);

/* Each sets the error and is false. */
bool hg_inputs_refuse_off_dem(const hg_inputs *inputs, hg_error *error);
bool hg_inputs_refuse_all(const hg_inputs *inputs, const char *first_fault, hg_error *error);

/* Each adds to `borders`, unless that is NULL, the edges where the type changes or the volume ends.
 */
typedef bool hg_inputs_read_fn(const hg_inputs *inputs, hg_box box, hg_raster *window,
                               hg_edge_list *borders, hg_pool *pool, hg_error *error);
hg_inputs_read_fn hg_inputs_read_types, hg_inputs_read_volumes;

bool hg_inputs_is_same_stocking(hg_stocking a, hg_stocking b);

/* The steps of hg_inputs_open, each in a file of its own. */
bool hg_inputs_load_roads(hg_inputs *inputs, hg_error *error);
void hg_inputs_note_access(hg_inputs *inputs);
bool hg_inputs_group_units(hg_inputs *inputs, hg_error *error);
bool hg_inputs_list_units(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_streams(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_timber(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_landings(hg_inputs *inputs, hg_error *error);
bool hg_inputs_load_lines(hg_inputs *inputs, hg_error *error);

/* Of the units within `reach_m` of the path's start, the one that it runs into, or for a point the
 * nearest; NULL if there is none. */
bool hg_inputs_find_home(const hg_inputs *inputs, hg_edge path, double reach_m,
                         const hg_unit **home, hg_error *error);

/* Widens what is read around the line's unit, to take in its tailhold. */
void hg_inputs_cover_line(hg_inputs *inputs, const hg_given_line *line);

/* False if the feature is not straight between these ends. */
bool hg_inputs_line_ends(const hg_feature *feature, hg_edge *ends);

/* Sets the line's machine, or else its fault. */
bool hg_inputs_name_yarder(hg_inputs *inputs, hg_given_line *line, const char *name,
                           hg_error *error);
bool hg_inputs_read_status(hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                           hg_error *error);

/* For those steps. Layers are read only near the units. */
hg_reading hg_inputs_reading(hg_inputs *inputs);
bool hg_inputs_load_layer(hg_inputs *inputs, hg_option option, hg_layer_kind kind, hg_layer *layer,
                          hg_error *error);
bool hg_inputs_load_raster(hg_inputs *inputs, hg_option option, hg_raster_file *file,
                           hg_error *error);

#endif
