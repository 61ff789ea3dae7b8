/* Runs moves on several copies of a layout at once, and joins what they found. The copies are as
 * many at any number of threads, so the result is the same too. */
#ifndef HG_OPTIMISE_SEARCH_LANES_H
#define HG_OPTIMISE_SEARCH_LANES_H

#include "optimise/search/moves.h"

enum { HG_SEARCH_LANES = 4 };

typedef struct {
    size_t end; /* in the lane's `choices` */
    double gain;
} hg_kept_move;

typedef struct {
    hg_mover mover;
    hg_choices choices; /* the lines that its moves changed, each as the move left it */
    HG_LIST(hg_kept_move) moves;
    double gain;
    uint64_t allowed, line_work, setting_work;
} hg_lane;

/* Starts zeroed, and must not be moved once started. */
typedef struct {
    hg_lane lanes[HG_SEARCH_LANES];
    hg_choices joined; /* the layout between rounds */
    double value;      /* of that, above the bases */
} hg_lanes;

bool hg_lanes_start(hg_lanes *lanes, const hg_layout *model, const hg_field *field,
                    const hg_guide *guide, uint64_t seed, hg_error *error);
void hg_lanes_free(hg_lanes *lanes);

/* Each lane builds a layout, and the best becomes the joined one. */
bool hg_lanes_build(hg_lanes *lanes, hg_error *error);

/* Makes these lines the joined layout, with the ropes parted and single lines improved, if that is
 *  better. */
bool hg_lanes_offer(hg_lanes *lanes, const hg_choices *choices, hg_error *error);

/* Each lane makes moves for about this much work. A move that loses `heat` is kept by a chance of
 * 1 in e. */
bool hg_lanes_round(hg_lanes *lanes, uint64_t work, double heat, hg_error *error);

/* Holds the joined layout, until the next call. */
hg_layout *hg_lanes_layout(hg_lanes *lanes);

#endif
