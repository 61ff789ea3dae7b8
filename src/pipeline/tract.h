/* Plans or evaluates a tract: the sales that may share a new road.
 *
 * A small tract is one problem. A large one is cut into blocks, which are solved in turn, outwards
 * from the roads. A block keeps only the landings in its core, with their lines and spurs; those of
 * the next blocks take part too, so that it leaves them the ground that they would yard better.
 *
 *     +-----------------------+
 *     |  parcels              |     What earlier blocks cut is out of the problem, their ropes
 *     |   +---------------+   |     may not be crossed, and their spurs and move-ins are free.
 *     |   |  landings     |   |
 *     |   |   +-------+   |   |
 *     |   |   | core  |   |   |
 */
#ifndef HG_PIPELINE_TRACT_H
#define HG_PIPELINE_TRACT_H

#include "evaluate/evaluate.h"
#include "road/road.h"

typedef struct {
    hg_box core; /* those of a tract cover the whole plane */
    hg_box landings, parcels;
    hg_group units; /* those that may have parcels in it */
    double area_m2; /* of the units in its core */
} hg_block;

typedef struct {
    const hg_inputs *inputs;
    const hg_edited_plan *edited; /* the plan to evaluate; NULL when planning */
    uint32_t index;
    const hg_edited_plan *former; /* the same, or the plan that is planned again */
    hg_group units;
    hg_block *blocks;
    size_t block_count;
} hg_tract;

/* Takes a tract with its first four members, and cuts it into blocks. */
bool hg_tract_cut(hg_tract *tract, hg_pool *pool, hg_error *error);

/* Takes a block with its core, and sets what it has around that. A unit that cannot be planned is
 * only in the first block, which says so. */
bool hg_block_surround(hg_block *block, const hg_tract *tract, bool is_first, hg_pool *pool,
                       hg_error *error);

/* The block whose core holds the point. */
size_t hg_tract_block_at(const hg_tract *tract, hg_point at);

/* The id of a landing or a road: L7 in a run of one tract, and L2.7 in the second of several. */
const char *hg_tract_name(const hg_tract *tract, char letter, uint64_t number, hg_pool *pool,
                          hg_error *error);

/* The first and the last block that a unit is in. */
size_t hg_tract_first_block(const hg_tract *tract, size_t unit);
size_t hg_tract_last_block(const hg_tract *tract, size_t unit);

/* How a border has moved a corner of the grid. */
typedef struct {
    float x, y;
    uint32_t is_mid_leg; /* so outlines leave it out */
} hg_corner_shift;

/* Why timber that may be cut is left. */
typedef enum {
    HG_LEFT_IN_ZONE, /* where no log may be moved; it is no parcel */
    HG_LEFT_OUT_OF_REACH,
    HG_LEFT_WITHOUT_ROAD,
    HG_LEFT_WITHOUT_STANDS, /* for parallel lines */
    HG_LEFT_BY_EDITS,
    HG_LEFT_BY_CLASH, /* with the lines and landings that are chosen */
    HG_LEFT_BY_BORDERS,
    HG_LEFT_BY_LIMIT,
    /* From here on a price helps. Each names the dearest thing that the timber has to pay for. */
    HG_LEFT_FOR_FELLING,
    HG_LEFT_FOR_YARDING,
    HG_LEFT_FOR_LINE,
    HG_LEFT_FOR_MACHINE,
    HG_LEFT_FOR_LANDING,
    HG_LEFT_FOR_ROAD,
    HG_LEFT_CAUSES
} hg_left_cause;

typedef struct {
    float price, rise; /* at which it would be cut, and how much more than its timber's that is */
    uint8_t cause;
    uint8_t step;      /* of the price */
    uint8_t yarders;   /* out of reach: the hg_hindrance of the one that came nearest */
    uint8_t drivers;   /* likewise a bit for that of each one, unless it was not tried */
    bool lacks_stands; /* where a price helps: no yarder could stand for parallel lines */
    uint32_t obstacle; /* without a road: its kind */
} hg_why_left;

static inline bool hg_price_helps(hg_why_left why) {
    return why.cause >= HG_LEFT_FOR_FELLING;
}

typedef struct {
    hg_fate fate;
    hg_why_left why;
    float price; /* its multiplier in the bound, above its base; NaN until a landing reaches it */
    hg_corner_shift corner; /* of its lower left one */
} hg_piece_state;

/* What stops the spurs to some landing sites, by kind of obstacle: how often, and where first. */
typedef struct {
    hg_point places[HG_OBSTACLE_KINDS];
    uint32_t counts[HG_OBSTACLE_KINDS], total;
} hg_road_stops;

typedef struct {
    hg_road_stops stops;
    uint32_t first_piece, piece_count;
    /* Of the candidates in it or nearest to it, in all blocks so far. */
    uint32_t landings, landings_tried, lines_tried;
    uint32_t has_failed;
} hg_unit_state;

/* A cost that the sale of `unit` has paid once and for all. */
typedef struct {
    uint32_t unit, machine;
    uint32_t is_of_stands; /* the landing and set-up of parallel lines; else `move_in_cost` */
} hg_move_in;

typedef struct {
    double gap; /* its part of the tract's; alone it may be below 0 */
    uint64_t last_landing_number;
} hg_block_figures;

enum { HG_RESULT_LISTS = 6 };

/* What a block adds to the plan, and hands on to the later ones. The lists hold no pointers, so
 * that the journal can keep their bytes. Starts zeroed. */
typedef struct {
    hg_plan plan; /* without roads or accounts; a unit has its row once it is done with */
    union {
        struct {
            HG_LIST(hg_unit_state) units; /* by unit of the block */
            HG_LIST(hg_piece_state) pieces;
            HG_LIST(hg_spur_vertex) vertices; /* new ones, numbered on from the earlier blocks' */
            HG_LIST(uint32_t) spurs;          /* by row of `landings`: its vertex, or HG_NONE */
            HG_LIST(hg_move_in) move_ins;
            HG_LIST(hg_block_figures) figures; /* just one */
        };
        HG_LIST(void) lists[HG_RESULT_LISTS];
    };
} hg_block_result;

extern const size_t hg_result_item_sizes[HG_RESULT_LISTS];

void hg_block_result_free(hg_block_result *result);

typedef struct {
    const hg_tract *tract;
    const char *const *problem_paths; /* by block: where to export its problem; or NULL */
    bool may_overwrite;
    double share_m2; /* of the whole run's progress, for each square metre */
    /* Gets each block that is worth keeping for a later run, in place of it and all after it. */
    bool (*keep)(const hg_tract *tract, size_t block, const hg_block_result *result, void *user,
                 hg_error *error);
    void *user;
} hg_tract_request;

/* Starts zeroed but for the blocks that an earlier run finished. */
typedef struct {
    HG_LIST(hg_block_result) blocks;
    hg_plan whole;  /* holds what the blocks' plans do not */
    hg_plan *units; /* the rows of each of the tract's units; a sale's is with its first */
    size_t unit_count;
    bool is_doubtful; /* a unit failed for a cause that may pass, such as a lack of memory */
} hg_tract_plan;

/* A unit that cannot be planned gets a row that says so. False means that the run must stop. Free
 * the plan either way. */
bool hg_tract_plan_make(hg_tract_plan *plan, const hg_tract_request *request, hg_monitor *monitor,
                        hg_error *error);
void hg_tract_plan_free(hg_tract_plan *plan);

#endif
