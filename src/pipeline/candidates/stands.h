/* `--pattern parallel`: a yarder moves in once, and shifts from stand to stand along the roads. */
#ifndef HG_PIPELINE_CANDIDATES_STANDS_H
#define HG_PIPELINE_CANDIDATES_STANDS_H

#include "pipeline/candidates/finder.h"

/* Adds the stands, and takes the yarders away from the program's other landings. */
bool hg_finder_add_stands(const hg_finder *f);

bool hg_finder_is_stand(const hg_finder *f, const hg_edited_landing *edited);

/* A stand needs no pad, and its lines yard only their own strips. */
void hg_landing_make_stand(hg_landing *landing, const hg_config *config);

#endif
