/* A plan as values: for each layer of fields.def, a list of rows. The same type holds the rows
 * of one unit, of a block or a tract, about the whole run, or of a whole file. */
#ifndef HG_PLAN_PLAN_H
#define HG_PLAN_PLAN_H

#include "config/wording.h"
#include "gis/vector/gpkg.h"
#include "machine/rigged.h"
#include "site/site.h"

/* What the harvest of some ground brings and costs. */
typedef enum { HG_UNIT_PLANNED, HG_UNIT_EMPTY, HG_UNIT_FAILED } hg_unit_status;

typedef enum {
    HG_FELLING_COST,
    HG_YARDING_COST,
    HG_HAUL_COST,
    HG_RIGGING_COST,
    HG_SETUP_COST,
    HG_LANDING_COST,
    HG_ROAD_COST,
    HG_OTHER_COST,
    HG_COST_KINDS
} hg_cost_kind;

extern const char *const hg_unit_status_names[3], *const hg_cost_names[HG_COST_KINDS];

typedef struct {
    double area_m2, volume_m3; /* harvested */
    double revenue, costs[HG_COST_KINDS];
    double machine_s;
    double moment_m4; /* volume times slope yarding distance */
    double machine_days, truck_loads;
    double felled_m2[HG_FELLING_WAYS];
} hg_accounts;

void hg_accounts_add(hg_accounts *sum, const hg_accounts *part);
double hg_accounts_net_value(const hg_accounts *accounts);

/* All eight costs over the volume; NaN if nothing is cut. */
double hg_accounts_cost_m3(const hg_accounts *accounts);

/* The costs that the layout decides, of which a gap is a share. */
double hg_accounts_logging_cost(const hg_accounts *accounts);

/* Of a landing or a cableway. Only a planner writes "forbidden". */
typedef enum {
    HG_ROW_CHOSEN,
    HG_ROW_REQUIRED,
    HG_ROW_INFEASIBLE,
    HG_ROW_FORBIDDEN,
    HG_ROW_STATUSES
} hg_row_status;

typedef enum { HG_YARDED_UPHILL, HG_YARDED_DOWNHILL, HG_YARDING_DIRECTIONS } hg_yarding_direction;
typedef enum { HG_ROAD_OF_PROGRAM, HG_ROAD_GIVEN, HG_ROAD_SOURCES } hg_road_source;
extern const char *const hg_road_source_names[HG_ROAD_SOURCES];

typedef enum { HG_NOTE_ASSUMPTION, HG_NOTE_WARNING, HG_NOTE_EDIT, HG_NOTE_KINDS } hg_note_kind;

typedef enum {
    HG_ROAD_SHARE,
    HG_LANDING_SHARE,
    HG_SETUP_SHARE,
    HG_RIGGING_SHARE,
    HG_MOVE_IN_SHARE,
    HG_SHARE_KINDS
} hg_share_kind;

extern const char *const hg_share_kind_names[HG_SHARE_KINDS];
extern const char *const hg_row_status_names[HG_ROW_STATUSES];
extern const char *const hg_yarding_direction_names[HG_YARDING_DIRECTIONS];
extern const char *const hg_note_kind_names[HG_NOTE_KINDS];

/* A row's geometry, in the units of the plan's coordinate system. A row of an hg_plan_file has only
 * `feature`, with the row's id and its geometry in the working plane. */
typedef struct {
    const hg_point *points; /* of a point or a line */
    size_t point_count;
    hg_wkb outline; /* of polygons */
    const hg_feature *feature;
} hg_row_shape;

/* hg_unit_row, hg_landing_row and so on. A row with geometry starts with its `shape`. */
// clang-format off
#define LAYER(row, name, ID, geometry, description) typedef struct { hg_row_shape shape;
#define TABLE(row, name, ID, description) typedef struct {
#define STRING(row, name) const char *name;
#define REAL(row, name, flags) double name;
#define CHOICE(row, name, type, words) type name;
#define END(row) } hg_##row##_row;
// clang-format on
#include "plan/fields.def"

typedef enum {
#define LAYER(row, name, ID, geometry, description) HG_LAYER_##ID,
#include "plan/fields.def"
    HG_LAYER_COUNT
} hg_layer_id;

typedef union {
#define LAYER(row, name, ID, geometry, description) hg_##row##_row row;
#include "plan/fields.def"
} hg_any_row;

/* Starts zeroed but for `unit_m` and `unit_id`. The text and geometry of its rows are in `pool`, or
 * outlive it. A lack of memory sets `failed`, so that one hg_plan_check at the end is enough. */
typedef struct {
    union {
        struct { /* the lists `units`, `landings`, `cableways` and so on */
// NOLINTNEXTLINE(bugprone-macro-parentheses): a member's name
#define LAYER(row, name, ID, geometry, description) HG_LIST(hg_##row##_row) name;
#include "plan/fields.def"
        };
        HG_LIST(void) layers[HG_LAYER_COUNT]; /* the same lists, by hg_layer_id */
    };
    double unit_m;       /* metres in a unit of its coordinates */
    const char *unit_id; /* that new rows get; may be NULL */
    bool failed;
    hg_any_row spare; /* stands in for a row that there is no memory for */
    hg_pool pool;
} hg_plan;

/* Adds a row that is null but for its unit_id. It may move when its layer gets another. */
void *hg_plan_add(hg_plan *plan, hg_layer_id layer);

/* Adds a copy of a row, which borrows its text and geometry. */
void hg_plan_borrow(hg_plan *plan, hg_layer_id layer, const void *row);

/* The same with the row's type: hg_plan_add_landing(plan), hg_plan_add_cableway(plan), ... */
#define LAYER(row, name, ID, geometry, description)                                                \
    static inline hg_##row##_row *hg_plan_add_##row(hg_plan *plan) {                               \
        return hg_plan_add(plan, HG_LAYER_##ID);                                                   \
    }
#include "plan/fields.def"

/* A copy in the plan's pool. NULL stays NULL. */
const char *hg_plan_text(hg_plan *plan, const char *text);

/* Adds words, unless they are NULL, to a row's message. */
void hg_plan_remark(hg_plan *plan, const char **message, const char *words);

/* The shape of a point or a line, from points in the working plane. */
hg_row_shape hg_plan_shape_of(hg_plan *plan, const hg_point *points, size_t count);

/* A point of a row's shape, back in the working plane. */
static inline hg_point hg_plan_point_m(const hg_plan *plan, hg_point at) {
    return (hg_point){at.x * plan->unit_m, at.y * plan->unit_m};
}

/* Sets the shape from a point in the working plane, and the fields x and y. */
void hg_plan_place_landing(hg_plan *plan, hg_landing_row *landing, hg_point at);

/* Adds rows to `warnings`. `unit_id` is NULL for notes about the whole run. */
void hg_plan_add_notes(hg_plan *plan, const char *unit_id, hg_note_kind kind,
                       const hg_notes *notes);

/* Each is about a row of the table `run`. The value is NULL if there is no such key. */
void hg_plan_set_fact(hg_plan *plan, const char *key, const char *value);
const char *hg_plan_fact(const hg_plan *plan, const char *key);

/* Sets harvested_ha, volume_m3, revenue, the costs, net_value and the budget of a unit or a sale;
 * then gap_pct, from `bound`. */
void hg_row_set_accounts(hg_layer_id layer, void *row, const hg_accounts *accounts, double bound);
hg_accounts hg_unit_row_accounts(const hg_unit_row *unit);
double hg_unit_row_number(const hg_unit_row *unit, const char *field);

/* Whether the yarded stretches of two lines from different landings cross. */
bool hg_cableway_rows_cross(const hg_cableway_row *a, const hg_cableway_row *b);

/* Only a landing or a cableway can be. */
bool hg_row_is_infeasible(hg_layer_id layer, const void *row);

/* False if either is NULL. */
bool hg_id_same(const char *a, const char *b);

/* The rows of `profiles` for one cableway. */
typedef struct {
    const hg_profile_point_row *items;
    size_t count;
} hg_profile_points;

hg_profile_points hg_plan_profile(const hg_plan *plan, const char *cableway_id);

/* Those of `road_profiles` for one road. */
typedef struct {
    const hg_road_station_row *items;
    size_t count;
} hg_road_stations;

hg_road_stations hg_plan_road_profile(const hg_plan *plan, const char *road_id);

const hg_machine_row *hg_plan_machine(const hg_plan *plan, const char *name); /* or NULL */

/* fields.def as data, for code that treats all layers and fields alike. */
enum {
    HG_READ_BACK = 1,    /* `evaluate` uses the value, and refuses one that is no number */
    HG_IF_EVALUATED = 2, /* only a plan from `evaluate` has the field */
    HG_NO_SUM = 4,       /* its total over the units is not their sum */
    HG_SINCE_0_2 = 8     /* in a plan of release 0.1, a field of this name is the planner's */
};

typedef struct {
    const char *name;
    size_t offset; /* in its row */
    hg_field_type type;
    unsigned flags;
    const char *const *words; /* of a choice, whose type is text; else NULL */
    unsigned word_count;
} hg_field_spec;

typedef struct {
    const char *name, *description;
    hg_geometry_type geometry;
    size_t row_size;
    const hg_field_spec *fields;
    size_t field_count;
} hg_layer_spec;

extern const hg_layer_spec hg_plan_schema[HG_LAYER_COUNT];

/* NULL if the layer has no such field. */
const hg_field_spec *hg_field_named(hg_layer_id layer, const char *name);

void *hg_plan_row(const hg_plan *plan, hg_layer_id layer, size_t index);

/* The text ones are for the type HG_TEXT_FIELD, and the others for the rest. A choice takes its
 * word in any letter case, and is null for another. Other text is borrowed. */
const char *hg_field_text(const hg_field_spec *field, const void *row);
void hg_field_set_text(const hg_field_spec *field, void *row, const char *text);
double hg_field_number(const hg_field_spec *field, const void *row);
void hg_field_set_number(const hg_field_spec *field, void *row, double number);

/* The sum of a field's values that are not null. */
double hg_plan_sum(const hg_plan *plan, hg_layer_id layer, const char *name);

/* Has the ids in its rows, and the values of its options, stay as they are within sentences. */
void hg_plan_spare_names(const hg_plan *plan, hg_wording *wording);

/* Sets a text field of a layer's last row to a copy of the text. */
void hg_plan_set_text(hg_plan *plan, hg_layer_id layer, const hg_field_spec *field,
                      const char *text);

/* Frees the rows of one layer, but not their text and geometry. */
void hg_plan_clear_layer(hg_plan *plan, hg_layer_id layer);

bool hg_plan_check(const hg_plan *plan, hg_error *error);
void hg_plan_free(hg_plan *plan);

#endif
