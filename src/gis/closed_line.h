/* Makes polygons of boundaries that are kept as lines, as CAD and a GPS keep them. */
#ifndef HG_GIS_CLOSED_LINE_H
#define HG_GIS_CLOSED_LINE_H

#include <ogr_api.h>

/* A line is closed if its ends lie within this share of its length. */
#define HG_CLOSED_LINE_GAP_SHARE 0.05

/* The area inside, which the caller destroys, and the widest gap that was bridged; NULL if the line
 * does not close. Its parts are either rings, or the stretches of one ring in their order. */
OGRGeometryH hg_closed_line_fill(OGRGeometryH line, double gap_share, double *gap);

#endif
