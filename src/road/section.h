/* A road's cross-section on a plane side slope, and what its earth costs.
 *
 *                          .  ground
 *                      . '/
 *                  . '   / cut bank
 *       _______.'_______/
 *      /   . '
 *     /. '  fill
 */
#ifndef HG_ROAD_SECTION_H
#define HG_ROAD_SECTION_H

#include "config/config.h"

/* For a metre of road. */
typedef struct {
    double cut_m3, fill_m3;
    double cost;
    bool is_full_bench;
} hg_section;

/* `height_m` is that of the centre line over the ground. */
hg_section hg_section_at(const hg_road_rules *rules, double side_slope, double height_m);

/* The height that suits a side slope: cut and fill in balance, or on a steep one a full bench. */
double hg_section_height_m(const hg_road_rules *rules, double side_slope);

#endif
