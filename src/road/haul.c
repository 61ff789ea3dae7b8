#include "road/haul.h"

#include <math.h>

double hg_haul_cost_m3(const hg_config *config, double spur_m, double mill_m) {
    hg_truck_day base = config->truck;
    double added_s = 2 * spur_m / base.spur_m_s;
    if (!isnan(mill_m)) {
        base.driving_s = base.past_mill_s;
        added_s += 2 * mill_m / base.road_m_s;
    }
    hg_truck_day whole = base;
    whole.driving_s += added_s;
    return hg_truck_day_cost_m3(&whole) +
           (config->is_haul_given ? config->haul_m3 - hg_truck_day_cost_m3(&base) : 0);
}
