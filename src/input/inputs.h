/* A run's input files, opened and checked before any unit is planned. From then on they are
 * read-only, and any thread may read them. */
#ifndef HG_INPUT_INPUTS_H
#define HG_INPUT_INPUTS_H

#include "input/given.h"
#include "input/reading.h"
#include "input/restriction_map.h"
#include "input/road_map.h"
#include "input/stream_map.h"
#include "input/timber_map.h"
#include "input/unit_map.h"
#include "site/site.h"

#include <omp.h>

/* The members beside each value, and all that is marked as old, go once nobody uses them. */
typedef struct {
    const hg_settings *settings;
    const hg_config *config;
    union {
        hg_terrain terrain;
        struct {
            hg_frame frame;
            hg_dem dem;
            double cell_m;
        };
    };
    union {
        hg_road_map road_map;
        struct {
            hg_layer road_layer;
            hg_roads roads;
        };
    };
    union {
        hg_unit_map unit_map;
        struct {
            hg_layer unit_layer;
            hg_unit *units;
            size_t unit_count;
            hg_box surroundings;
        };
    };
    union {
        hg_given_layout given;
        struct {
            hg_given_landings landings;
            hg_given_lines lines;
            bool only_given, only_drawn;
        };
    };
    union {
        hg_timber_map timber_map;
        struct {
            const hg_config *old_config;
            hg_raster_file type_raster, volume_raster;
            hg_layer stand_layer;
            hg_stocking *stands;
        };
    };
    union {
        hg_restriction_map restriction_map;
        struct {
            hg_layer restrictions;
            hg_zone_kind *rules;
            hg_layer ownership;
        };
    };
    union {
        hg_stream_map stream_map;
        struct {
            hg_layer streams;
            const hg_stream_class **stream_classes;
        };
    };
    union {
        hg_input_notes notes;
        struct {
            hg_notes warnings, assumptions;
        };
    };
    const hg_options *options;
    omp_lock_t lock;
    hg_pool pool;
} hg_inputs;

/* The first step: the terrain, the roads, the units, and the given landings and lines. Free the
 * inputs whether this worked or not. */
bool hg_inputs_open_units(hg_inputs *inputs, const hg_settings *settings, const hg_config *config,
                          hg_error *error);

/* The second step: the maps that are read only near the units. A plan to evaluate is read between
 * the two, as its lines may end farther out: `revisions` has what it changes about each unit, and
 * is NULL without one. */
bool hg_inputs_open_maps(hg_inputs *inputs, const hg_unit_revision *revisions, hg_error *error);

void hg_inputs_free(hg_inputs *inputs);

/* Old. */
bool hg_inputs_open(hg_inputs *inputs, const hg_options *options, const hg_config *config,
                    hg_error *error);
void hg_inputs_free_old(hg_inputs *inputs);
void hg_inputs_cover_line(hg_inputs *inputs, const hg_given_line *line);
hg_box hg_inputs_window(const hg_inputs *inputs, hg_box unit);
hg_box hg_inputs_wide_window(const hg_inputs *inputs, hg_box unit);
typedef bool hg_inputs_read_fn(const hg_inputs *inputs, hg_box box, hg_raster *window,
                               hg_edge_list *borders, hg_pool *pool, hg_error *error);
hg_inputs_read_fn hg_inputs_read_types, hg_inputs_read_volumes;
#define hg_inputs_refuse_off_dem(i, e) hg_terrain_refuse_off_dem(&(i)->terrain, e)
#define hg_inputs_is_same_stocking hg_stocking_is_same
#define hg_inputs_find_home(i, ...) hg_unit_map_find(&(i)->unit_map, __VA_ARGS__)
#define hg_inputs_line_ends hg_given_line_ends
#define hg_inputs_read_status hg_given_read_status
#define hg_inputs_name_yarder(i, l, n, e) hg_given_line_set_yarder(l, (i)->config, n, &(i)->pool, e)
#define hg_limits_check_candidates(i, u, e)                                                        \
    hg_limits_check_work((u)->feature, &(i)->given, (i)->config, (i)->cell_m, e)

#endif
