/* The existing roads, and the way over them to the mill. */
#include "input/inputs.h"

#include "input/road_networks.h"

/* A mill farther from every road is taken for a mistake. */
static const double MILL_M = 500;

static bool place_mill(hg_inputs *inputs, hg_point *mill, hg_error *error) {
    hg_projection projection = {0};
    hg_notes told = {0};
    bool ok = hg_options_point(inputs->options, HG_OPT_MILL, mill, error) &&
              hg_projection_open(&projection, inputs->unit_layer.crs, &inputs->frame, "--mill",
                                 &told, error);
    if (ok) *mill = hg_projection_to_plane(&projection, *mill);
    hg_projection_free(&projection);
    hg_notes_free(&told);
    return ok;
}

static void warn_of_strays(hg_inputs *inputs) {
    const hg_roads *roads = &inputs->roads;
    double stray_m = 0;
    for (const hg_road_point *point = roads->points.items;
         point < roads->points.items + roads->points.count; point++)
        if (!point->is_last && point->mill_m == INFINITY &&
            !roads->networks.items[point->network].is_scrap &&
            hg_box_meets(inputs->surroundings, hg_box_of(point->at, point->at)))
            stray_m += point[1].along_m - point->along_m;
    if (stray_m > 0)
        hg_notes_add(
            &inputs->warnings,
            "%s: %.2f km of road around the units do not lead to the mill, and serve no landing; "
            "close the gaps, or raise roads.max_gap",
            inputs->road_layer.name, stray_m / 1000);
}

static bool route_to_mill(hg_inputs *inputs, hg_error *error) {
    hg_point mill;
    if (!place_mill(inputs, &mill, error)) return false;
    uint32_t nearest = isfinite(mill.x + mill.y)
                           ? hg_roads_nearest(&inputs->roads, hg_box_of(mill, mill), MILL_M)
                           : HG_NONE;
    if (nearest == HG_NONE)
        return HG_REFUSE(
            error,
            "--mill %s lies over %g m from every road of %s; give a point of the roads, in the "
            "units' coordinate system",
            inputs->options->values[HG_OPT_MILL], MILL_M, inputs->road_layer.name);
    if (!hg_roads_route(&inputs->roads, nearest, inputs->config->roads.max_gap_m, error))
        return false;
    warn_of_strays(inputs);
    return true;
}

/* Without a mill, only the roads that a spur could come from are read. */
bool hg_inputs_load_roads(hg_inputs *inputs, hg_error *error) {
    bool has_mill = inputs->options->values[HG_OPT_MILL] != NULL;
    inputs->surroundings =
        hg_box_grow(hg_layer_extent(&inputs->unit_layer),
                    inputs->config->roads.max_length_m + inputs->config->yarding.max_outside_m);
    hg_reading reading = hg_inputs_reading(inputs);
    hg_road_request request = {has_mill, inputs->config->roads.max_gap_m, &inputs->dem.file};
    if (!hg_road_networks_load(&reading, request, &inputs->road_layer, &inputs->roads, error))
        return false;
    if (has_mill && !route_to_mill(inputs, error)) return false;
    hg_roads_close_through(&inputs->roads);
    return true;
}

static const char *credited_ground(const char *const *given) {
    if (given[HG_OPT_VEGETATION] || given[HG_OPT_VOLUME]) return "where it is mapped";
    if (given[HG_OPT_VEGETATION_FIELD] || given[HG_OPT_VOLUME_FIELD])
        return "only inside the unit, as none is mapped outside";
    return "as if the default timber type grew all the way";
}

void hg_inputs_note_access(hg_inputs *inputs) {
    const hg_config *config = inputs->config;
    const char *const *given = inputs->options->values;
    const char *unless = given[HG_OPT_LANDINGS] ? " where a landing gives no figure" : "";
    hg_notes *notes = &inputs->assumptions;
    if (!given[HG_OPT_ROADS]) {
        hg_notes_add(notes,
                     "Without roads, access to every landing is assumed and unpriced; haul costs "
                     "%.2f %s/m3%s.",
                     config->haul_m3, config->currency, unless);
        return;
    }
    hg_notes_add(notes,
                 "Every road given takes log trucks and a yarder. Spurs follow the ground, and are "
                 "credited with the timber on their right of way %s.",
                 credited_ground(given));
    if (!given[HG_OPT_MILL])
        hg_notes_add(notes, "Without --mill, haul from any existing road costs %.2f %s/m3%s.",
                     config->haul_m3, config->currency, unless);
    else if (config->is_haul_given)
        hg_notes_add(notes, "Haul costs %.2f %s/m3 from --mill on, besides the drive there.",
                     config->haul_m3, config->currency);
    else if (config->truck.past_mill_s == 0)
        hg_notes_add(notes, "Trucks unload at --mill; if they drive on, set truck.past_mill_time.");
}
