/* A run's input files, opened and checked before any unit is planned. From then on they are
 * read-only, and any thread may read them. A raster that is not given has no path, and such a
 * layer no name. */
#ifndef HG_INPUT_INPUTS_H
#define HG_INPUT_INPUTS_H

#include "config/config.h"
#include "input/canopy.h"
#include "input/trees.h"

/* The elevation model, and the working plane that all inputs are brought into. */
typedef struct {
    hg_frame frame;
    hg_dem dem;
    double cell_m; /* the side of a parcel */
} hg_terrain;

/* One harvest unit, as the planner gave it. */
typedef struct {
    const char *id;
    const hg_feature *feature;  /* of a group, their union, without a record */
    const hg_feature **members; /* one, or those of a group */
    hg_stocking *stockings;     /* by member; NULL if they are all alike */
    size_t member_count;
    const char *fault;    /* why it cannot be planned, or NULL */
    hg_stocking stocking; /* from its own fields, or the default type; of a group, its largest's */
    double removal;       /* the share of the volume that is cut */
    uint32_t sale, tract; /* their indexes */
    hg_notes warnings;
    double extra_window_m; /* how much farther is read around it, for lines that end far out */
} hg_unit;

/* The units, with the faults that show without reading the DEM. A sale is the units that are logged
 * in one entry, and a tract the sales that may share a new road. Both are numbered in the order of
 * their first units. */
typedef struct {
    hg_layer layer;
    hg_unit *units;
    size_t count, sale_count, tract_count;
    const char **sale_ids, **tract_ids;
    hg_groups tracts;    /* by tract: its units */
    hg_box extent;       /* of their features */
    hg_box surroundings; /* of all the units, as far as their lines and spurs may go */
    hg_pool pool;
} hg_unit_map;

/* What a plan that is evaluated changes about a unit. */
typedef struct {
    const char *id; /* NULL if it keeps its own */
    hg_notes warnings;
    double extra_window_m;
} hg_unit_revision;

typedef enum { HG_CANDIDATE, HG_REQUIRED, HG_FORBIDDEN } hg_given_status;

typedef struct {
    const char *id;
    hg_point at;
    hg_given_status status;
    bool exists;
    double cost, haul_m3; /* NaN for the configuration's */
    bool *allows;         /* by machine */
    const hg_unit *unit;  /* the nearest that it could serve, or NULL */
    const char *file;
    bool is_of_plan;            /* it is kept from a plan, and no file of --landings has it */
    const double *azimuths_rad; /* then, if it was a stand for parallel lines: those of its lines */
    size_t azimuth_count;
} hg_given_landing;

typedef HG_LIST(hg_given_landing) hg_given_landings;

/* A spar this near a landing is moved onto it. */
#define HG_SPAR_SNAP_M 5.0

/* No machine has more rope, so a longer line is no reason to read the ground under it. */
#define HG_LONGEST_LINE_M 3000.0

/* Points this near each other count as one, so that such a move gets no warning. */
#define HG_SAME_SPOT_M 0.5

typedef struct {
    const char *id;
    const char *landing_id; /* the very pointer that its landing has */
    hg_edge ends;           /* spar and tailhold */
    hg_given_status status;
    const hg_machine *machine;   /* NULL for any */
    double tail_height_m;        /* NaN for the best */
    const char *fault;           /* why it cannot be rigged whatever the ground, or NULL */
    const hg_unit *unit;         /* the one that it runs into, or NULL */
    double extra_window_m;       /* that its unit needs for it */
    const char *file;            /* NULL for a line that is evaluated */
    hg_drawn_supports *supports; /* those that a stored line keeps; NULL for the best */
} hg_given_line;

/* The landings and lines that the planner gives. */
typedef struct {
    hg_given_landings landings; /* with the spars of `lines` */
    HG_LIST(hg_given_line) lines;
    bool only_given; /* the program tries no landings of its own */
    bool only_drawn; /* nor lines: some are given too, or a plan is evaluated */
    hg_pool pool;
} hg_given_layout;

/* A line of --proposed-roads. */
typedef struct {
    const char *id, *file;
    const hg_point *points;
    size_t count;
    hg_box box;
    double cost; /* NaN to price its earthwork */
    bool is_required;
    uint32_t parent;     /* the earlier one that it leaves; HG_NONE if it leaves an existing road */
    const hg_unit *unit; /* the nearest to it, or to one that leaves it; NULL if it is of no use */
    bool is_former;      /* a spur of the program's, in a plan that is planned again */
    const double *levels_m; /* by point, if it has a grade line already */
} hg_proposed_road;

typedef struct {
    hg_layer layer, proposed_layer;
    hg_roads roads;
    HG_LIST(hg_proposed_road) proposed;
} hg_road_map;

/* What grows on the ground, from rasters and polygons. */
typedef struct {
    const hg_config *config; /* for its timber types */
    hg_raster_file type_raster, volume_raster;
    hg_layer stand_layer;
    hg_stocking *stands;      /* by feature */
    int default_type;         /* HG_NO_TYPE if a map or a field gives the types */
    double volume_unit_m3_m2; /* in m3 for a total; a weight counts as of 1,000 kg/m3 */
    bool has_totals, has_weights;
    bool has_volume_field;
} hg_timber_map;

/* What is known of the trees' size besides, and the anchors that the planner has found. */
typedef struct {
    hg_canopy canopy;
    hg_found_anchors found;
    hg_pool pool;
} hg_anchor_map;

/* The zones where something is forbidden or demanded, and the ownership. */
typedef struct {
    hg_layer layer;
    hg_rule *rules; /* by feature */
    hg_layer ownership;
} hg_restriction_map;

/* Streams and water, and the skidders' crossings drawn among them. */
typedef struct {
    hg_layer layer;
    const hg_stream_class **classes; /* by feature; NULL for a skidders' crossing */
} hg_stream_map;

typedef struct {
    const hg_settings *settings;
    const hg_config *config;
    hg_terrain terrain;
    hg_road_map road_map;
    hg_unit_map unit_map;
    hg_given_layout given;
    hg_timber_map timber_map;
    hg_anchor_map anchor_map;
    hg_restriction_map restriction_map;
    hg_stream_map stream_map;
    struct {
        hg_notes warnings;    /* repairs, and guesses that may be wrong */
        hg_notes assumptions; /* defaults that stand in for missing data */
    } notes;
} hg_inputs;

/* The first step: the terrain, the roads, the units, and the given landings and lines. Free the
 * inputs whether this worked or not. */
bool hg_inputs_open_units(hg_inputs *inputs, const hg_settings *settings, const hg_config *config,
                          hg_error *error);

/* The second step: the maps that are read only near the units. A plan to evaluate is read between
 * the two, as its lines may end farther out: `revisions` has what it changes about each unit, and
 * is NULL without one. `config` is the inputs' own, and gets the types of mixed stands. */
bool hg_inputs_open_maps(hg_inputs *inputs, hg_config *config, const hg_unit_revision *revisions,
                         hg_error *error);

/* Between the two steps: adds proposed roads, whose ids, points and levels are borrowed, and
 * places all of them anew. */
bool hg_inputs_propose_roads(hg_inputs *inputs, const hg_proposed_road *roads, size_t count,
                             hg_error *error);

/* After them: adds a no_cut zone, whose outline is borrowed. */
bool hg_inputs_spare(hg_inputs *inputs, hg_feature zone, hg_error *error);

void hg_inputs_free(hg_inputs *inputs);

/* Sets the error of a unit without elevations, and is false. */
bool hg_terrain_refuse_off_dem(const hg_terrain *terrain, hg_error *error);

/* Of the units within `reach_m` of the path's start, the one that it runs into, or for a point the
 * nearest; NULL if there is none. */
bool hg_unit_map_find(const hg_unit_map *map, hg_edge path, double reach_m, const hg_unit **found,
                      hg_error *error);

/* How much farther must be read around a unit, which may be NULL, to take in a line's tailhold. */
double hg_unit_extra_window_m(const hg_roads *roads, const hg_config *config, const hg_unit *unit,
                              hg_edge line);

/* The ground read around a unit: as far as its lines may go, and spurs from the nearest road. */
hg_box hg_window_around(const hg_roads *roads, const hg_config *config, hg_box unit);

/* As far as any spur may go, for when the nearest roads prove to be of no use. */
hg_box hg_window_wide_around(const hg_roads *roads, const hg_config *config, hg_box unit);

/* Refuses a unit that would be too much work, by an estimate of its candidates. */
bool hg_limits_check_work(const hg_feature *unit, const hg_given_layout *given,
                          const hg_config *config, double cell_m, hg_error *error);

/* The same, by the edges of the zones and stands that cut its parcels. */
bool hg_limits_check_outlines(size_t edge_count, hg_error *error);

/* Refuses a proposed road or an edited spur, by its box, that runs too far from all the units. */
bool hg_limits_check_road(const hg_unit_map *map, hg_box road, hg_error *error);

bool hg_given_read_status(const hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                          hg_error *error);

/* False if the feature is not straight between these ends. */
bool hg_given_line_ends(const hg_feature *feature, hg_edge *ends);

/* Sets the line's machine, or else its fault. */
bool hg_given_line_set_yarder(hg_given_line *line, const hg_config *config, const char *name,
                              hg_pool *pool, hg_error *error);

/* Each reads a window of its raster: indexes of types, or m3/m2. It adds to `borders`, unless that
 * is NULL, the edges where the type changes or the volume ends. */
typedef bool hg_timber_read_fn(const hg_timber_map *map, hg_box box, hg_raster *window,
                               hg_edge_list *borders, hg_pool *pool, hg_error *error);
hg_timber_read_fn hg_timber_read_types, hg_timber_read_volumes;

#endif
