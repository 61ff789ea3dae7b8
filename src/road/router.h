/* The router searches over places and headings that are not tied to a grid (hybrid A*), and keeps
 * the cheapest way for each square, range of headings and band of heights.
 *
 * It lays no grade line. It follows the levels that the road could have, so that one is sure to
 * exist, and prices the earth by a road that keeps as near to the ground as its grade allows. */
#ifndef HG_ROAD_ROUTER_H
#define HG_ROAD_ROUTER_H

#include "road/guide.h"

/* A piece always leaves its square. */
#define HG_SQUARE_M 8.0

typedef enum {
    HG_ON_ROAD,   /* a start; its link is the road's point */
    HG_AT_VERTEX, /* a start; its link is the vertex */
    HG_UNDER_WAY,
    HG_ARRIVED,     /* its link is the target */
    HG_TURNING_BACK /* a switchback from its parent that is not worked out yet; its link is 1 to the
                       right */
} hg_state_kind;

/* A place that a spur may get to, with the way there. */
typedef struct {
    int32_t x, y; /* from the box's corner, in 1024ths of a metre */
    float cost, length_m, given_m, in_ford_m;
    float swing_rad;     /* how far it has turned to one side of late */
    float lag_m;         /* of that road, over the ground */
    float low_m, high_m; /* the levels that it could have, likewise */
    uint32_t parent, link;
    uint8_t kind; /* an hg_state_kind */
    bool must_cross;
    int8_t uphill;
} hg_spur_state;

/* The classes of a square: ranges of headings, for each of some bands of heights in turn, for ways
 * in cut, and for ways on fill. */
enum { HG_HEADINGS = 16, HG_BANDS = 3, HG_CLASSES = HG_HEADINGS * (HG_BANDS + 2) };

typedef struct {
    float least[HG_CLASSES]; /* the costs so far */
} hg_square;

enum { HG_LAST_GOALS = 128 };

typedef struct {
    hg_point at;
    double ground_m;
} hg_spur_goal;

struct hg_router {
    const hg_site *site;
    const hg_road_rules *rules;
    hg_monitor *monitor;
    hg_box box;
    hg_grid grid;
    double band_m;     /* of heights; a piece at the limit of grade always leaves its band */
    unsigned *near;    /* by square: the zones that a piece from it may meet */
    hg_indexes starts; /* the points of the roads in the box */
    hg_guide guide;
    hg_pool pool;

    /* Of the search at hand. */
    hg_spur_tree *tree;
    hg_spur_target *targets;
    size_t target_count, left;
    hg_box goal;                      /* around the targets that are left */
    hg_spur_goal last[HG_LAST_GOALS]; /* those themselves, once they are so few */
    size_t last_count;
    const float *field; /* the guide's */
    bool is_for_all;    /* many targets get a fair way each; else one gets its best */
    double haul_m;      /* what hauling its volume over a metre of spur costs */
    double most;        /* no dearer way is wanted */
    size_t work_left;   /* in states, for this search and the next ones */
    uint32_t *slots;    /* by square: 0 until a way gets there, and then 1 more than its place in
                           `squares` */
    HG_LIST(hg_square) squares;
    hg_groups reachable; /* by patch: the targets that a piece from it may reach */
    hg_groups built; /* by patch: the vertices of sure pieces that a piece from it may come near */
    hg_grid patches;
    HG_LIST(hg_spur_state) states;
    HG_LIST(float) start_costs; /* by vertex */
    hg_queue queue;
    hg_indexes path;
    HG_LIST(hg_spur_piece) pieces;
    hg_links links;
    hg_error *error;
};

#define HG_STEPS_PER_METRE 1024.0

static inline hg_point hg_state_place(const hg_router *r, const hg_spur_state *s) {
    if (s->kind == HG_ON_ROAD) return r->tree->roads->points.items[s->link].at;
    if (s->kind == HG_AT_VERTEX) return r->tree->vertices.items[s->link].end.at;
    if (s->kind == HG_ARRIVED) return r->targets[s->link].at;
    return (hg_point){r->box.left + s->x / HG_STEPS_PER_METRE,
                      r->box.bottom + s->y / HG_STEPS_PER_METRE};
}

hg_spur_end hg_state_end(const hg_router *r, const hg_spur_state *s);

/* Adds a state, and queues it unless it is sure to cost too much. */
bool hg_router_push(hg_router *r, hg_spur_state s);

/* Queues all that follows a state, unless a cheaper one of its class was found meanwhile. */
bool hg_router_expand(hg_router *r, uint32_t from);

/* Works out a switchback, and queues its far end. */
bool hg_router_turn_back(hg_router *r, uint32_t pending);

/* Queues the switchbacks that could start at a state. `slope` is the ground's rise ahead and to the
 * right. */
bool hg_router_offer_switchbacks(hg_router *r, uint32_t from, const hg_spur_end *end,
                                 hg_point slope);

/* The ground's rise along a spur's heading, as x, and to its right, over its next piece. */
hg_point hg_router_slope_ahead(const hg_router *r, const hg_spur_end *end);

/* The state after a turn to the right and a piece, with only its place and its parent. */
hg_spur_state hg_router_aim(const hg_router *r, uint32_t from, const hg_spur_end *end,
                            double turn_rad, double piece_m);

/* The piece to a state's place, with every check but that of its levels. */
hg_spur_piece hg_router_survey(hg_router *r, const hg_spur_end *end, hg_point to);

/* Fills in the state after a piece, but for its cost. False if the road can have no level there, or
 * loops. */
bool hg_router_follow(const hg_router *r, const hg_spur_state *before, const hg_spur_end *end,
                      const hg_spur_piece *piece, hg_spur_state *next);

/* What a piece costs besides its earthwork. */
double hg_router_fixed_cost(const hg_router *r, const hg_spur_end *end, const hg_spur_piece *piece);

/* Queues a state if it is the cheapest of its class so far. */
bool hg_router_offer(hg_router *r, hg_spur_state s, const hg_spur_end *end);

/* The least cost so far of a way that is on the ground there. */
float hg_router_least_on_ground(const hg_router *r, hg_point at, hg_point heading, double ground_m);

#endif
