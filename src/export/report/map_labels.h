/* The names on a map. One that finds no room is left out. */
#ifndef HG_EXPORT_REPORT_MAP_LABELS_H
#define HG_EXPORT_REPORT_MAP_LABELS_H

#include "export/report/map_canvas.h"

void hg_map_draw_labels(hg_map *map);

/* Takes the room for a label, if it is free and on the map. */
bool hg_map_claim(hg_map *map, hg_box room);

#endif
