/* A quick search for the fewest and lowest supports on the way to each tailhold. It takes the rope
 * for a parabola at one tension, so what it finds is a proposal for hg_line_carry. */
#ifndef HG_MACHINE_CABLE_QUICK_SEARCH_H
#define HG_MACHINE_CABLE_QUICK_SEARCH_H

#include "machine/cable/line.h"

/* Of the safe tension: about what a loaded rope has away from the middle of its longest span. */
#define HG_USUAL_TENSION 0.8

typedef struct {
    const hg_machine *machine;
    const hg_station *stations;
    size_t last;                     /* the carriage goes no farther */
    size_t end;                      /* the farthest tailhold */
    size_t tail_stride;              /* in stations; 0 for no tailhold but `end` */
    double tail_height_m;            /* NaN for any of the machine's */
    double spacing_m, height_step_m; /* of the supports tried */
    double payload_kg, tension_n;
} hg_quick_query;

/* One way of getting the rope to a saddle or a tailhold. */
typedef struct {
    double score; /* the less the better; infinite while there is none */
    double height_m;
    double slope; /* of the rope as it arrives */
    size_t station, supports;
    size_t before; /* among the saddles, unless there are no supports before it */
} hg_approach;

/* A station where the rope may be held up or anchored. */
typedef struct {
    size_t station;
    bool is_support, is_tail;
    size_t first_saddle;
    hg_approach tail;
} hg_attachment;

/* Starts zeroed, and can be used again. */
typedef struct {
    HG_LIST(hg_attachment) attachments; /* by distance */
    HG_LIST(hg_approach) saddles;       /* by attachment, height and number of supports before */
    HG_LIST(double) scratch;
} hg_quick_search;

/* Coarse enough for candidates: the full load to the tailhold `end`. */
hg_quick_query hg_quick_query_coarse(const hg_machine *machine, const hg_station *stations,
                                     size_t last, size_t end);

bool hg_quick_search_run(hg_quick_search *quick, const hg_quick_query *query, hg_error *error);

/* The supports on the way to a tailhold that has a score. */
hg_supports hg_quick_search_supports(const hg_quick_search *quick, const hg_approach *tail);
void hg_quick_search_free(hg_quick_search *quick);

#endif
