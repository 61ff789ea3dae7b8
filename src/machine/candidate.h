/* A candidate is one way for a machine to bring timber to a landing, with what each parcel would
 * then be worth. A landing's candidates are its fan. */
#ifndef HG_MACHINE_CANDIDATE_H
#define HG_MACHINE_CANDIDATE_H

#include "base/tile.h"
#include "site/site.h"

/* What a candidate has besides if it is a line that the planner drew. */
typedef struct {
    const char *id;
    const char *limit; /* what ends its yarding */
    double span_m;
    bool required;
} hg_drawn;

/* A yarder has one for each line. A machine that drives has a single one, without a line, for all
 * that it reaches. */
typedef struct {
    const hg_machine *machine;
    double azimuth_rad;
    size_t tail; /* the tailhold's station on the line's profile; 0 without a line */
    double tail_height_m, rigging_cost;
    double yarding_m;      /* along the rope, to its farthest parcel */
    hg_tiles tiles;        /* by the parcels' numbers; see hg_candidate_value */
    float chosen_m;        /* its reach in an earlier layout; 0 if it was in none */
    uint8_t built_guys;    /* a bit for each spoke whose guyline it needs, and whose anchor is
                              artificial */
    const hg_drawn *drawn; /* NULL for the program's */
    const struct hg_supports *supports; /* in its fan's pool; NULL for none */
} hg_candidate;

static inline bool hg_candidate_has_line(const hg_candidate *candidate) {
    return candidate->tail > 0;
}

/* What a parcel is worth before yarding, at the configuration's cost of haul. */
double hg_candidate_base(const hg_config *config, const hg_parcel *parcel);

/* What yarding it to a landing at this cost adds to that. */
static inline float hg_candidate_value(const hg_config *config, const hg_landing *landing,
                                       const hg_parcel *parcel, double cost) {
    return (float)(parcel->volume_m3 * (config->haul_m3 - landing->haul_m3) - cost);
}

/* Starts zeroed. */
typedef struct {
    HG_LIST(hg_candidate) lines;
    hg_pool pool; /* holds the tiles */
} hg_candidate_fan;

/* How a line that the planner drew would do with one machine. */
typedef struct {
    bool works;
    hg_candidate line; /* without its `drawn` */
    double span_m;
    double merit;      /* what it would be worth as the only line of its setting */
    const char *limit; /* why it does not work, or else what ends its yarding */
} hg_line_trial;

/* Adds a line that works. It must have been tried with this fan's pool. */
bool hg_fan_add_drawn(hg_candidate_fan *fan, const hg_line_trial *trial, const char *id,
                      bool required, hg_error *error);

/* Takes a further cost of haul off every value. */
void hg_fan_add_haul(hg_candidate_fan *fan, const hg_site *site, double haul_m3);

/* The copy has values of its own, and must not outlive the fan. */
bool hg_fan_copy(hg_candidate_fan *copy, const hg_candidate_fan *fan, hg_error *error);

/* By azimuth, then by machine and tailhold. */
void hg_fan_sort(hg_candidate_fan *fan);
void hg_fan_free(hg_candidate_fan *fan);

#endif
