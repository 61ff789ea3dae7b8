/* A map's scale bar, north arrow and grid ticks. */
#ifndef HG_EXPORT_REPORT_MAP_MARGIN_H
#define HG_EXPORT_REPORT_MAP_MARGIN_H

#include "export/report/map_canvas.h"

void hg_map_draw_margin(hg_map *map);

#endif
