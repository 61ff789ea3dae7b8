/* The ground that is planned at once, and its surroundings: terrain, timber and restrictions, in
 * metres. To a machine, "the unit" is all of its sale. */
#ifndef HG_SITE_SITE_H
#define HG_SITE_SITE_H

#include "base/hash.h"
#include "base/tile.h"
#include "config/config.h"
#include "geometry/grid.h"
#include "geometry/zone.h"
#include "input/trees.h"

/* The ground of each rule of --restrictions and --streams, and then of the other kinds. */
typedef enum {
    HG_ZONE_NO_CUT = HG_RULE_NO_CUT,
    HG_ZONE_FULL_SUSPENSION = HG_RULE_FULL_SUSPENSION,
    HG_ZONE_PARTIAL_SUSPENSION = HG_RULE_PARTIAL_SUSPENSION,
    HG_ZONE_NO_GROUND = HG_RULE_NO_GROUND,
    HG_ZONE_NO_YARDING = HG_RULE_NO_YARDING,
    HG_ZONE_NO_CABLEWAY = HG_RULE_NO_CABLEWAY,
    HG_ZONE_NO_ANCHOR = HG_RULE_NO_ANCHOR,
    HG_ZONE_NO_LANDING = HG_RULE_NO_LANDING,
    HG_ZONE_NO_ROAD = HG_RULE_NO_ROAD,
    HG_ZONE_FOREIGN = HG_RULE_COUNT, /* outside the ownership */
    HG_ZONE_NO_DATA,                 /* without elevation */
    HG_ZONE_ROAD,                    /* the surface of existing roads */
    HG_ZONE_WATER,
    HG_ZONE_FLY_OVER,  /* the no-cut ground that skylines may fly logs across */
    HG_ZONE_NO_FLYING, /* and that which they may not */
    HG_ZONE_UNIT,
    HG_ZONE_COUNT
} hg_zone_kind;

/* HG_ZONE_NO_ROAD also holds all the no-cut ground but for the site's `fordables`, and
 * HG_ZONE_NO_GROUND all the no-cut, no-yarding and suspension zones but for skidders' crossings. */

#define HG_ZONE_BIT(kind) (1U << (kind))

/* No rope passes over these; no log travels over these or the others; no landing stands on any. */
enum {
    HG_ROPE_BARRIERS = HG_ZONE_BIT(HG_ZONE_NO_CABLEWAY) | HG_ZONE_BIT(HG_ZONE_FOREIGN) |
                       HG_ZONE_BIT(HG_ZONE_NO_DATA),
    HG_LOG_BARRIERS =
        HG_ROPE_BARRIERS | HG_ZONE_BIT(HG_ZONE_NO_CUT) | HG_ZONE_BIT(HG_ZONE_NO_YARDING),
    HG_LANDING_BARRIERS = HG_LOG_BARRIERS | HG_ZONE_BIT(HG_ZONE_NO_LANDING)
};

/* What becomes of a piece of ground. All but the last are reasons to leave it. */
typedef enum {
    HG_NO_CUT,
    HG_NO_DATA,
    HG_NO_TIMBER,
    HG_UNREACHABLE,
    HG_UNECONOMIC,
    HG_HARVESTED
} hg_fate;

extern const char *const hg_fate_names[HG_HARVESTED];

typedef struct {
    hg_zone zone;
    hg_stocking stocking; /* a NaN volume stands for the type's */
    double removal;       /* of a member of the cover: that of its unit */
} hg_stand;

/* Of several at a point, the first counts. Zeroed, it holds none. */
typedef struct {
    hg_stand *items;
    size_t count;
    hg_box_tree tree;
    const uint32_t *leaves; /* the index in `items` of each */
} hg_stands;

/* Call it once the items are filled in. */
bool hg_stands_index(hg_stands *stands, hg_pool *pool, hg_error *error);

/* The first stand at the point, or else NULL. With `before`, the first that comes after that. */
const hg_stand *hg_stands_find(const hg_stands *stands, hg_point at, const hg_stand *before);

/* The sources of type and volume. Of those that apply, a later member overrides an earlier one. */
typedef struct {
    const hg_timber *types;
    int default_type;      /* HG_NO_TYPE under a vegetation map */
    bool has_map;          /* of the vegetation: a raster or stands */
    hg_raster type_raster; /* holds indexes of types */
    hg_stands stands;
    double unit_volume_m3_m2; /* NaN if the unit gives none */
    hg_stands members;        /* of a group or a sale; each one's stocking replaces the two above */
    bool has_volume_field;    /* so the default type does not tell how much grows anywhere */
    bool has_volume_raster;
    bool has_weights; /* the volumes that are given are those of as much water */
    hg_raster volume_raster;
    hg_zone water;
    hg_raster canopy; /* heights of the trees, in metres; without cells if none is given */
} hg_cover;

/* The type at the point, with the mean volume over a box around it. Where a volume raster has no
 * data, only a mapped type's figure may stand in; `filled` tells that it did, and may be NULL. */
hg_stocking hg_cover_sample(const hg_cover *cover, hg_point at, hg_box around, bool *filled);

/* The same for ground outside the unit, of which the unit's own fields say nothing. */
hg_stocking hg_cover_sample_outside(const hg_cover *cover, hg_point at);

/* The trees that were found last, and from what. The next point's are mostly the same. Starts
 * zeroed. */
typedef struct {
    hg_stocking stocking;
    double top_m;
    hg_trees trees;
} hg_last_trees;

/* The dominant trees at a point; zeroed where none grow, and where that is not known. */
hg_trees hg_cover_trees(const hg_cover *cover, hg_point at, hg_last_trees *last);

typedef struct {
    double cost_m3;     /* with processing and loading */
    hg_felling_way way; /* HG_FELLING_WAYS where the configuration has one price for all */
} hg_felling;

/* A piece with timber that may be cut. */
typedef struct {
    hg_point at;
    double ground_m, area_m2;
    double volume_m3; /* to be removed */
    double removal;   /* the share of the standing volume that this is */
    hg_felling felling;
    uint32_t piece;
    uint32_t number;     /* in the optimiser's problem; neighbours have numbers alike */
    uint32_t unit, sale; /* their places among those of its block */
    int type;
    hg_suspension suspension;
    unsigned near_zones; /* a bit for each zone that a pull within lateral reach may meet */
} hg_parcel;

/* The buffers of a class of streams that a spur may cross. */
typedef struct {
    hg_zone buffers, channels;
    double width_m; /* from one edge of a buffer to the other */
    double cost;    /* of a crossing */
} hg_fordable;

typedef struct {
    hg_raster terrain;
    hg_zone zones[HG_ZONE_COUNT];
    hg_fordable *fordables;
    size_t fordable_count;
    hg_cover cover;
    hg_found_anchors anchors;
    double
        removal;  /* the share of the volume that is cut; NaN if the cover's members differ in it */
    hg_box box;   /* around the pieces, which may be only part of HG_ZONE_UNIT */
    hg_grid grid; /* over that */
    uint32_t sale; /* the machines pass over the parcels of other sales */

    /* Filled by hg_site_survey. hg_site_index sorts the parcels and makes the arrays on them. */
    hg_parcel *parcels; /* in the order of their cells, row by row */
    size_t parcel_count;
    uint32_t *numbered;    /* by number: the index in `parcels` */
    hg_tile *volumes_m3;   /* likewise */
    uint32_t *cell_starts; /* into `parcels`, with one more for the end */
    hg_fate *piece_fates;  /* HG_UNREACHABLE for a parcel, until a line proves otherwise */
    double *piece_volumes_m3;
    double filled_volume_m2; /* the area whose volume is its type's, for want of data */
    double unmapped_m2;      /* the area that is HG_NO_DATA for lying off the vegetation map */

    hg_pool pool; /* holds every array above */
} hg_site;

/* Shares another site's terrain, zones, cover and removal. */
void hg_site_borrow_maps(hg_site *site, const hg_site *other);

/* Sorts the pieces of the unit into parcels and ground that stays uncut. */
bool hg_site_survey(hg_site *site, const hg_piece *pieces, size_t count, hg_error *error);

/* Sets what a parcel takes from the site of its sale: its elevation, the zones near it, and how
 * it is felled. */
void hg_parcel_place(hg_parcel *parcel, const hg_site *site, const hg_config *config);

/* The cheapest way that the ground and the size of the trees allow. */
hg_felling hg_felling_at(const hg_site *site, const hg_config *config, const hg_timber *timber,
                         hg_point at);

/* The ground's full slope, between points `half_m` to either side. Where the DEM lacks one of them,
 * the middle stands in. */
double hg_site_slope(const hg_site *site, hg_point at, double half_m);

/* Sorts the parcels by their cells, and numbers them. */
bool hg_site_index(hg_site *site, hg_error *error);

/* The share of the volume that is cut at a point of the unit. */
double hg_site_removal_at(const hg_site *site, hg_point at);

/* Steps through the indexes of the parcels in the cells that a box meets, in ascending order. */
typedef struct {
    const uint32_t *starts; /* of the next row's cells, from the first column on */
    size_t stride, columns, rows_left;
    uint32_t next, end;
} hg_parcel_walk;

static inline hg_parcel_walk hg_site_parcels_near(const hg_site *site, hg_point at,
                                                  double radius_m) {
    const hg_grid *grid = &site->grid;
    radius_m = hg_max(0, radius_m);
    size_t column = hg_grid_column(grid, at.x - radius_m), row = hg_grid_row(grid, at.y - radius_m);
    return (hg_parcel_walk){&site->cell_starts[row * grid->columns + column], grid->columns,
                            hg_grid_column(grid, at.x + radius_m) + 1 - column,
                            .rows_left = hg_grid_row(grid, at.y + radius_m) + 1 - row};
}

static inline bool hg_parcel_walk_next(hg_parcel_walk *walk, uint32_t *index) {
    while (walk->next == walk->end) {
        if (walk->rows_left == 0) return false;
        walk->next = walk->starts[0];
        walk->end = walk->starts[walk->columns];
        if (--walk->rows_left > 0) walk->starts += walk->stride;
    }
    *index = walk->next++;
    return true;
}

static inline double hg_site_ground_m(const hg_site *site, hg_point at) {
    return hg_raster_bilinear(&site->terrain, at);
}

/* The first of the zones in `kinds` within `radius` of the point, or HG_ZONE_COUNT. */
hg_zone_kind hg_site_zone_near(const hg_site *site, unsigned kinds, hg_point at, double radius);

/* The share of the path at which it first enters any of these zones; infinite if it never does. */
double hg_site_entry(const hg_site *site, unsigned kinds, hg_edge path);

/* A bit for each zone whose outline comes within `radius` of the point. */
unsigned hg_site_zones_bordering(const hg_site *site, hg_point at, double radius);

/* The share of the path that lies outside the unit. */
double hg_site_outside_share(const hg_site *site, hg_edge path);

/* A roadside landing is on an existing road, and gets a pad only for a machine that needs one. */
typedef enum { HG_PAD, HG_ROADSIDE, HG_EXISTING, HG_LANDING_KINDS } hg_landing_kind;

extern const char *const hg_landing_kind_names[HG_LANDING_KINDS];

/* Places where a machine may stand, and what it costs to level them. */
typedef struct {
    hg_point at;
    double ground_m;
    double slope; /* see hg_landing_survey */
    hg_landing_kind kind;
    double cost, haul_m3;
    double pad_cost;        /* of a roadside landing: what a pad adds to its cost */
    const char *id;         /* the planner's; NULL for a site that the program found */
    const bool *allows;     /* by machine; NULL for all */
    const hg_machine *only; /* unless NULL, the one machine that it was placed for */
    bool required;
    bool has_required_line; /* so a yarder stands there, whatever it earns */
    bool has_own_haul;      /* the planner's figure */
    bool is_on_road;        /* the program put it on an existing or proposed road */
    bool is_cut_off;        /* with roads: it has no way to them, and is not tried */
    bool is_twin;           /* it repeats an earlier one, with another way to the roads */
    bool is_passed_over;    /* the spurs are settled without it */
    bool is_ahead;          /* it is a later block's, and only shows what that one would do */
    uint32_t spur;          /* its vertex; HG_NONE if it needs no spur */
    uint32_t sale;          /* that of the site that it was surveyed on */
    uint32_t unit;          /* among the block's: the one that requires it, or else the nearest */

    /* A stand is a place on a road that one yarder shifts to, for parallel lines. */
    bool is_stand;
    const double *azimuths_rad; /* unless NULL, the only ones tried */
    size_t azimuth_count;
    double side_m; /* unless 0, its lines yard no farther to their sides */
} hg_landing;

typedef HG_LIST(hg_landing) hg_landing_list;

/* A landing at the point, with its cost. The slope is that of a plane which departs from the level
 * pad as much as the ground does, so a knife ridge or a gully does not count as flat. It is NaN if
 * the DEM has no ground around the spar. */
hg_landing hg_landing_survey(const hg_site *site, const hg_config *config, hg_point at);

/* The earth dug for a square pad, half cut and half fill, on a plane of this slope. */
double hg_landing_earthwork_m3(const hg_landing_rules *rules, double slope);

/* Makes a roadside landing of one that was surveyed on an existing road. */
void hg_landing_move_to_roadside(hg_landing *landing, const hg_config *config);

static inline bool hg_landing_digs_pad(const hg_landing *landing, const hg_machine *machine) {
    if (landing->kind == HG_ROADSIDE) return !hg_machine_fits_roadside(machine);
    return landing->kind == HG_PAD;
}

/* What the machine adds to the landing's cost. */
static inline double hg_landing_pad_cost(const hg_landing *landing, const hg_machine *machine) {
    return hg_landing_digs_pad(landing, machine) ? landing->pad_cost : 0;
}

/* Whether it would need a pad on steeper ground than the machine's limit. */
bool hg_landing_is_too_steep(const hg_landing *landing, const hg_machine *machine);

/* The planner's own landing may be too steep. */
bool hg_landing_suits(const hg_landing *landing, const hg_machine *machine);

/* The planner's forbidden landings, from which the program's own stay half a spacing away. */
typedef struct {
    const hg_point *points;
    size_t count;
} hg_forbidden_landings;

/* Whether the program may put a landing here: in the unit or just outside it, and clear of
 * barriers. */
bool hg_landing_is_allowed(const hg_site *site, const hg_config *config,
                           hg_forbidden_landings shunned, hg_point at);

/* The same, up to this far outside. */
bool hg_landing_is_allowed_within(const hg_site *site, const hg_config *config,
                                  hg_forbidden_landings shunned, hg_point at, double outside_m);

/* Adds the best site in each square of the landing spacing. */
bool hg_landings_find(hg_landing_list *landings, const hg_site *site, const hg_config *config,
                      hg_forbidden_landings shunned, hg_error *error);

#endif
