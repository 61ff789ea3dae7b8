/* The way between an input's coordinates and the working plane, for one thread at a time. */
#ifndef HG_GIS_PROJECTION_H
#define HG_GIS_PROJECTION_H

#include "base/text.h"
#include "gis/frame.h"

typedef struct {
    void *forth, *back;          /* NULL if the source is in the frame's system */
    void *from_wgs84, *to_wgs84; /* the rest of the way, if those lead only to WGS 84 */
    double unit_m;
} hg_projection;

/* Refuses a datum whose shift is unknown. `path` names the source in messages. */
bool hg_projection_open(hg_projection *projection, const hg_crs *source, const hg_frame *frame,
                        const char *path, hg_notes *warnings, hg_error *error);
void hg_projection_free(hg_projection *projection);

/* NaN where the point has no image. */
hg_point hg_projection_to_plane(const hg_projection *projection, hg_point source);
hg_point hg_projection_to_source(const hg_projection *projection, hg_point plane);

/* A box in the source's system that holds the plane's; empty if there is none. */
hg_box hg_projection_source_box(const hg_projection *projection, hg_box plane);

#endif
