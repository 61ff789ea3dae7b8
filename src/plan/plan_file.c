#include "plan/plan_file.h"

#include "gis/vector/styles.h"

const hg_plan_layer hg_plan_layers[HG_PLAN_LAYERS] = {
    [HG_UNITS_LAYER] = {"units", HG_MULTIPOLYGON, "The planning units, with their accounts",
                        "$unit_id $status $message area_ha harvested_ha volume_m3 revenue "
                        "felling_cost yarding_cost "
                        "haul_cost rigging_cost setup_cost landing_cost road_cost other_cost "
                        "net_value bound gap_pct "
                        "#landings_tried #lines_tried"},
    {"landings", HG_POINT, "Where the machines stand",
     "$unit_id $landing_id $status $message $machines elevation_m slope_pct volume_m3 landing_cost "
     "setup_cost $road_id ?stand haul_rate x y"},
    {"cableways", HG_LINE_STRING, "The lines to rig, from spar to tailhold",
     "$unit_id $cableway_id $landing_id $status $message $machine $system $direction span_m "
     "azimuth_deg yarding_m tail_height_m ?tail_outside #supports pretension_kn payload_kg "
     "volume_m3 rigging_cost "
     "deflection_pct checked_tail_height checked_pretension"},
    {"cutting_units", HG_MULTIPOLYGON, "The ground yarded by each machine at its landing",
     "$unit_id $landing_id $machine $system area_ha volume_m3 ayd_m machine_hours revenue "
     "felling_cost yarding_cost haul_cost other_cost"},
    {"corridors", HG_MULTIPOLYGON, "The ground yarded over each cableway",
     "$unit_id $cableway_id $landing_id area_ha volume_m3"},
    {"unharvested", HG_MULTIPOLYGON, "The ground left standing, and why",
     "$unit_id $reason area_ha volume_m3"},
    {"supports", HG_POINT, "Intermediate supports",
     "$unit_id $cableway_id distance_m height_m saddle_force_kn break_angle_deg checked_height"},
    {"roads", HG_LINE_STRING, "New spur roads",
     "$unit_id $road_id $parent_id length_m max_grade_pct volume_m3 road_cost timber_credit"},
    {"skid_trails", HG_LINE_STRING, "The main trails of ground machines",
     "$unit_id $landing_id volume_m3"},
    {"profiles", HG_NO_GEOMETRY, "Ground, carriage and payload along each cableway",
     "$unit_id $cableway_id distance_m ground_m carriage_m $suspension payload_kg "
     "effective_payload_kg tension_kn mainline_kn"},
    [HG_WARNINGS_LAYER] = {"warnings", HG_NO_GEOMETRY, "What was assumed or repaired",
                           "$unit_id $message $kind"},
    [HG_MACHINES_LAYER] =
        {"machines", HG_NO_GEOMETRY, "The fleet that was planned with",
         "$machine $system reach_m lateral_reach_m spar_height_m skyline_kg_m mainline_kg_m "
         "max_tension_kn max_mainline_kn "
         "max_load_kg carriage_kg landing_zone_m clearance_none_m clearance_partial_m "
         "clearance_full_m "
         "drag_factor max_climb_pct max_descent_pct max_side_slope_pct"},
    [HG_RUN_LAYER] = {"run", HG_NO_GEOMETRY, "How this plan was made", "$key $value"},
};

/* With a measure, adds the fields' twins in their place. */
static bool add_fields(hg_gpkg *gpkg, const char *fields, const hg_measure *measure,
                       hg_error *error) {
    hg_pool scratch = {0};
    char *rest = hg_pool_text(&scratch, fields, error);
    for (const char *name; rest && (name = hg_word_next(&rest, " "));) {
        hg_twin twin;
        hg_field_type type = *name == '$'   ? HG_TEXT_FIELD
                             : *name == '#' ? HG_INTEGER_FIELD
                             : *name == '?' ? HG_BOOLEAN_FIELD
                                            : HG_REAL_FIELD;
        if (!measure)
            hg_gpkg_add_field(gpkg, name + (type != HG_REAL_FIELD), type);
        else if (hg_measure_twin(*measure, name, &twin))
            hg_gpkg_add_field(gpkg, twin.name, type);
    }
    hg_pool_free(&scratch);
    return rest != NULL;
}

bool hg_plan_file_create(hg_gpkg *gpkg, hg_plan_shape shape, hg_error *error) {
    hg_gpkg_create(gpkg, shape.frame);
    for (size_t i = 0; i < HG_PLAN_LAYERS; i++) {
        const hg_plan_layer *layer = &hg_plan_layers[i];
        bool is_units = i == HG_UNITS_LAYER;
        hg_gpkg_add_layer(gpkg, layer->name, layer->geometry, layer->description);
        if (!add_fields(gpkg, layer->fields, NULL, error) ||
            !add_fields(gpkg, layer->fields, &shape.measure, error) ||
            (is_units && shape.is_evaluated &&
             !add_fields(gpkg, "previous_net_value net_change", NULL, error)))
            return false;
        if (is_units) hg_gpkg_add_source_fields(gpkg, shape.source, shape.source_is_plan);
    }
    hg_styles_write(gpkg, "");
    return hg_gpkg_check(gpkg, error);
}
