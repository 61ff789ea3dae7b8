#include "input/window.h"

hg_box hg_window_around(const hg_roads *roads, const hg_config *config, hg_box unit) {
    double spur_m = 0, most_m = config->roads.max_length_m;
    uint32_t nearest = hg_roads_nearest(roads, unit, most_m);
    if (nearest != HG_NONE) {
        hg_point at = roads->points.items[nearest].at;
        spur_m = hg_min(most_m, hg_box_distance(unit, hg_box_of(at, at)) + config->roads.detour_m);
    }
    return hg_box_grow(unit, hg_max(hg_config_margin_m(config), spur_m));
}

hg_box hg_window_wide_around(const hg_roads *roads, const hg_config *config, hg_box unit) {
    double most_m = config->roads.max_length_m;
    bool has_road = hg_roads_nearest(roads, unit, most_m) != HG_NONE;
    return hg_box_grow(unit, hg_max(hg_config_margin_m(config), has_road ? most_m : 0));
}
