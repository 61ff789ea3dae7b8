/* The steps that find a block's candidates. */
#ifndef HG_PIPELINE_CANDIDATES_FINDER_H
#define HG_PIPELINE_CANDIDATES_FINDER_H

#include "base/tasks.h"
#include "pipeline/stages.h"

typedef struct {
    hg_block_candidates *found;
    const hg_block_brief *brief;
    const hg_config *config;
    const hg_block_ground *ground;
    const hg_site *site; /* of all the sales, or of the one at hand */
    hg_block_log *log;
    hg_error *error;
} hg_finder;

static inline hg_finder hg_finder_for_sale(const hg_finder *f, uint32_t sale) {
    hg_finder own = *f;
    own.site = &f->ground->sales[sale];
    return own;
}

static inline const hg_fleet *hg_finder_fleet(const hg_finder *f, const hg_landing *landing) {
    return &f->found->fleets.items[landing->sale];
}

/* The unit that is told about a landing; NULL if that is left to a later block. */
static inline const hg_unit *hg_finder_unit_of(const hg_finder *f, const hg_landing *landing) {
    return landing->is_ahead ? NULL : f->ground->units[landing->unit].unit;
}

/* Sets `max_landings`. Fails a unit if the tract must have more landings than it may. */
bool hg_finder_limit_landings(const hg_finder *f);

/* Says which unit and block a landing is of. False if it has no part in this block. */
bool hg_finder_place_landing(const hg_finder *f, hg_landing *landing);

/* A landing's `allows`, with no machine allowed yet. */
static inline bool *hg_finder_new_allows(const hg_finder *f) {
    return hg_pool_alloc(&f->found->pool, f->config->machines.count, sizeof(bool), f->error);
}

/* The candidate landings: the planner's, those on the roads, and those that the program finds. For
 * an edited plan, only its own. */
bool hg_finder_list_landings(const hg_finder *f);

/* `--pattern parallel`: a yarder moves in once, and shifts from stand to stand along the roads.
 * Adds the stands of the sale at hand, and takes the yarders away from the program's other landings
 * from `first` on. */
bool hg_finder_add_stands(const hg_finder *f, size_t first);

bool hg_finder_is_stand(const hg_finder *f, const hg_edited_landing *edited);
bool hg_finder_may_stand_at(const hg_finder *f, hg_point at);

/* A stand needs no pad, and its lines yard only their own strips. */
void hg_landing_make_stand(hg_landing *landing, const hg_config *config);

/* Starts the tree of spurs with those that are built, proposed, or in an edited plan. The last two
 * are designed and priced, as far as they keep the limits. */
bool hg_finder_start_spurs(const hg_finder *f);

/* A tree of only the built and the proposed roads. Free its vertices either way. */
bool hg_candidates_copy_known(const hg_block_candidates *found, hg_spur_tree *copy,
                              hg_error *error);

/* Gives each landing its way to the mill, on an existing road or by a spur. Without roads, it does
 * nothing. A landing without a way is marked as cut off. Sets `needs_wide` instead if a wider
 * window might help. A landing at a vertex of the tree keeps it. */
bool hg_finder_connect(const hg_finder *f);

/* The same once more, around a network for the landings that have a volume. `volumes_m3` is by
 * landing. If none of them has a spur, only the new landings are joined. */
bool hg_finder_reconnect(const hg_finder *f, const double *volumes_m3);

/* Offers those landings once more, on a network that is designed for just them. */
bool hg_finder_add_twins(const hg_finder *f, const double *volumes_m3);

/* Moves them to such a network, and passes over all others that need a spur. */
bool hg_finder_settle(const hg_finder *f, const double *volumes_m3);

/* By its way. Its fan follows, if it has one yet. */
void hg_finder_price_haul(const hg_finder *f, size_t index);

/* The same for all that are connected. It tells of the planner's that are cut off. */
bool hg_finder_price_hauls(const hg_finder *f);

bool hg_finder_explain(const hg_finder *f, hg_point at, hg_road_obstacle *obstacle);

/* Tells the planner of a landing of theirs that is cut off. False if it is required. */
bool hg_finder_tell_if_cut_off(const hg_finder *f, size_t index);

const char *hg_obstacle_phrase(hg_obstacle_kind kind);
void hg_stops_add(hg_road_stops *stops, hg_road_obstacle obstacle);

/* Each adds words: "the road is stopped by ...", and "no spur can reach it ...". */
void hg_stops_describe(const hg_road_stops *stops, double unit_m, hg_text *words);
void hg_access_explain(const hg_block_brief *brief, const hg_site *site, const hg_road_stops *stops,
                       hg_text *words);

typedef bool hg_finder_step(const hg_finder *f);

/* Gives a fan to each landing without one that is not cut off. `share` is of the progress that is
 * left. `connect` is NULL, or the step that says which are: it runs on one thread, so the others
 * start on the fans meanwhile. */
bool hg_finder_add_fans(const hg_finder *f, double share, hg_finder_step *connect);

/* Drops the program's lines that run along one that the planner forbids. */
void hg_finder_drop_forbidden_lines(const hg_finder *f);

/* The place of a unit that requires a line there, or HG_NONE. */
uint32_t hg_finder_requires_line_at(const hg_finder *f, const hg_landing *landing);

/* Adds the lines that the planner drew, in --cableways or in an edited plan, to the fans of their
 * landings, and tells of those that cannot be rigged. */
bool hg_finder_add_drawn_lines(const hg_finder *f);

#endif
