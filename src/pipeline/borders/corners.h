/* The grid's corners that a border may move. Every parcel keeps its centre and so its line, and
 * only its area changes. So the pieces still tile their unit, and neighbours share their edges. */
#ifndef HG_PIPELINE_BORDERS_CORNERS_H
#define HG_PIPELINE_BORDERS_CORNERS_H

#include "pipeline/stages.h"

/* East, north, west and south. */
enum { HG_ARMS = 4 };

/* Four parcels of one unit meet at it, which differ in nothing but their volumes. */
typedef struct hg_corner {
    hg_point from;
    uint32_t pieces[HG_ARMS]; /* on the left of each arm, which is the right of the next */
    hg_point ends[HG_ARMS];   /* of the arms, before anything moved */
    uint32_t next[HG_ARMS];   /* the corners there, or HG_NONE where no such one is */
    hg_corner_shift shift;
    bool is_fixed;
    hg_box room; /* where it may go, relative to `from` */
} hg_corner;

static inline hg_point hg_corner_at(const hg_corner *corner) {
    return (hg_point){corner->from.x + corner->shift.x, corner->from.y + corner->shift.y};
}

static inline uint32_t hg_corner_right(const hg_corner *corner, int arm) {
    return corner->pieces[(arm + HG_ARMS - 1) % HG_ARMS];
}

/* Lists them, as the earlier blocks left them and without any room. */
bool hg_corners_find(hg_block_borders *borders, const hg_block_ground *ground, hg_bench *bench,
                     hg_error *error);

/* The one at a vertex of a unit's pieces; NULL if there is none. */
hg_corner *hg_corner_of(const hg_block_borders *borders, const hg_block_ground *ground, size_t unit,
                        hg_point vertex);

/* Takes from their room until no piece can fold over, lose its centre or leave its line's reach. */
bool hg_corners_confine(const hg_block_borders *borders, const hg_block_stages *stages,
                        hg_bench *bench, hg_error *error);

#endif
