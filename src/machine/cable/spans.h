/* Works out the figures of a standing skyline's spans and saddles. */
#ifndef HG_MACHINE_CABLE_SPANS_H
#define HG_MACHINE_CABLE_SPANS_H

#include "machine/cable/line.h"
#include "machine/rigged.h"

/* For a standing line that yards out to the station `last`. */
bool hg_spans_describe(hg_spans *spans, const hg_rig *rig, const hg_load *loads, size_t last,
                       hg_pool *pool, hg_error *error);

#endif
