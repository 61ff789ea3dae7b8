#include "input/unit.h"

#include "base/quantity.h"

static const double MAX_EXTENT_M = 20000, MAX_EXTENT_CELLS = 5000;
static const double MAX_AREA_HA = 10000, MAX_PARCELS = 250000;
static const size_t MAX_VERTICES = 100000;

bool hg_unit_check_size(const hg_unit *unit, double cell_m, hg_error *error) {
    hg_box box = unit->feature->box;
    double extent_m = hg_max(box.right - box.left, box.top - box.bottom),
           most_m = hg_min(MAX_EXTENT_M, MAX_EXTENT_CELLS * cell_m),
           area_m2 = unit->feature->area_m2;
    if (extent_m > most_m)
        return HG_REFUSE(
            error,
            "it stretches over %.1f km, and the limit is %.0f km; split it into smaller units",
            extent_m / 1000, most_m / 1000);
    if (area_m2 > MAX_AREA_HA * HG_HECTARE_M2)
        return HG_REFUSE(error,
                         "it has %.0f ha, and the limit is %.0f ha; split it into smaller units",
                         area_m2 / HG_HECTARE_M2, MAX_AREA_HA);
    if (area_m2 > MAX_PARCELS * cell_m * cell_m)
        return HG_REFUSE(error,
                         "its %.0f ha make over %.0f parcels; split it, or raise --cell-size",
                         area_m2 / HG_HECTARE_M2, MAX_PARCELS);
    size_t vertices = 0;
    for (size_t i = 0; i < unit->member_count; i++)
        vertices += unit->members[i]->vertex_count;
    if (vertices <= MAX_VERTICES) return true;
    return HG_REFUSE(error, "it has %zu vertices, and the limit is %zu; simplify its outline",
                     vertices, MAX_VERTICES);
}
