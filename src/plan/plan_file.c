/* The plan's layers, and the rows about the whole run. */
#include "plan/plan_file.h"

#include "base/file.h"
#include "gis/session.h"
#include "gis/styles.h"

#include <string.h>

static const char FORMAT_VERSION[] = "1";

/* A field is a real number, unless its name starts with $ for text, # for a count or ? for true and
 * false. */
static const struct {
    const char *name;
    hg_geometry_type geometry;
    const char *description, *fields;
} LAYERS[] = {
    {"units", HG_MULTIPOLYGON, "The planning units, with their accounts",
     "$unit_id $status $message area_ha harvested_ha volume_m3 revenue felling_cost yarding_cost "
     "haul_cost rigging_cost setup_cost landing_cost road_cost other_cost net_value bound gap_pct "
     "#landings_tried #lines_tried"},
    {"landings", HG_POINT, "Where the machines stand",
     "$unit_id $landing_id $status $message $machines elevation_m slope_pct volume_m3 landing_cost "
     "setup_cost $road_id ?stand haul_rate x y"},
    {"cableways", HG_LINE_STRING, "The lines to rig, from spar to tailhold",
     "$unit_id $cableway_id $landing_id $status $message $machine $system $direction span_m "
     "azimuth_deg yarding_m tail_height_m ?tail_outside #supports pretension_kn payload_kg "
     "volume_m3 rigging_cost"},
    {"cutting_units", HG_MULTIPOLYGON, "The ground yarded by each machine at its landing",
     "$unit_id $landing_id $machine $system area_ha volume_m3 ayd_m machine_hours revenue "
     "felling_cost yarding_cost haul_cost other_cost"},
    {"corridors", HG_MULTIPOLYGON, "The ground yarded over each cableway",
     "$unit_id $cableway_id $landing_id area_ha volume_m3"},
    {"unharvested", HG_MULTIPOLYGON, "The ground left standing, and why",
     "$unit_id $reason area_ha volume_m3"},
    {"supports", HG_POINT, "Intermediate supports",
     "$unit_id $cableway_id distance_m height_m saddle_force_kn break_angle_deg"},
    {"roads", HG_LINE_STRING, "New spur roads",
     "$unit_id $road_id $parent_id length_m max_grade_pct volume_m3 road_cost timber_credit"},
    {"skid_trails", HG_LINE_STRING, "The main trails of ground machines",
     "$unit_id $landing_id volume_m3"},
    {"profiles", HG_NO_GEOMETRY, "Ground, carriage and payload along each cableway",
     "$unit_id $cableway_id distance_m ground_m carriage_m $suspension payload_kg "
     "effective_payload_kg tension_kn"},
    {"machines", HG_NO_GEOMETRY, "The fleet that was planned with",
     "$machine $system reach_m lateral_reach_m spar_height_m skyline_kg_m mainline_kg_m "
     "max_tension_kn "
     "max_load_kg carriage_kg landing_zone_m clearance_none_m clearance_partial_m clearance_full_m "
     "drag_factor max_climb_pct max_descent_pct max_side_slope_pct"},
    {"warnings", HG_NO_GEOMETRY, "What was assumed or repaired", "$unit_id $message"},
    {"run", HG_NO_GEOMETRY, "How this plan was made", "$key $value"},
};

static bool add_fields(hg_plan_file *file, const char *fields, bool imperial, hg_error *error) {
    hg_pool scratch = {0};
    char *rest = hg_pool_text(&scratch, fields, error);
    for (const char *name; rest && (name = hg_word_next(&rest, " "));) {
        hg_twin twin;
        hg_field_type type = *name == '$'   ? HG_TEXT_FIELD
                             : *name == '#' ? HG_INTEGER_FIELD
                             : *name == '?' ? HG_BOOLEAN_FIELD
                                            : HG_REAL_FIELD;
        if (!imperial)
            hg_gpkg_add_field(&file->gpkg, name + (type != HG_REAL_FIELD), type);
        else if (hg_measure_twin(file->measure, name, &twin))
            hg_gpkg_add_field(&file->gpkg, twin.name, type);
    }
    hg_pool_free(&scratch);
    return rest != NULL;
}

void hg_plan_file_set(hg_plan_file *file, const char *field, double number) {
    hg_twin twin;
    hg_gpkg_set_number(&file->gpkg, field, number);
    if (hg_measure_twin(file->measure, field, &twin))
        hg_gpkg_set_number(&file->gpkg, twin.name, number * twin.factor);
}

/* The fields stay behind when a landing is moved, which tells `evaluate` that it was. */
void hg_plan_file_set_place(hg_plan_file *file, hg_point landing) {
    hg_gpkg_set_points(&file->gpkg, &landing, 1);
    hg_gpkg_set_number(&file->gpkg, "x", landing.x / file->gpkg.frame->unit_m);
    hg_gpkg_set_number(&file->gpkg, "y", landing.y / file->gpkg.frame->unit_m);
}

void hg_plan_file_add_notes(hg_plan_file *file, const char *unit_id, const hg_notes *notes) {
    for (size_t i = 0; i < notes->lines.count; i++) {
        hg_gpkg_begin_row(&file->gpkg, "warnings");
        hg_gpkg_set_text(&file->gpkg, "unit_id", unit_id);
        hg_gpkg_set_text(&file->gpkg, "message", notes->lines.items[i]);
        hg_gpkg_end_row(&file->gpkg);
    }
}

static void set_rigging(hg_plan_file *file, const hg_machine *machine) {
    hg_plan_file_set(file, "spar_height_m", machine->spar_height_m);
    hg_plan_file_set(file, "skyline_kg_m", machine->skyline_kg_m);
    hg_plan_file_set(file, "mainline_kg_m", machine->mainline_kg_m);
    hg_plan_file_set(file, "max_tension_kn", machine->max_tension_n / 1000);
    hg_plan_file_set(file, "carriage_kg", machine->carriage_kg);
    hg_plan_file_set(file, "landing_zone_m", machine->landing_zone_m);
    hg_plan_file_set(file, "clearance_none_m", machine->clearance_m[HG_SUSPEND_NONE]);
    hg_plan_file_set(file, "clearance_partial_m", machine->clearance_m[HG_SUSPEND_PARTIAL]);
    hg_plan_file_set(file, "clearance_full_m", machine->clearance_m[HG_SUSPEND_FULL]);
    hg_plan_file_set(file, "drag_factor", machine->drag_factor);
    hg_plan_file_set(file, "max_side_slope_pct", 100 * machine->max_side_slope);
}

static void add_machine(hg_plan_file *file, const hg_machine *machine) {
    hg_gpkg_begin_row(&file->gpkg, "machines");
    hg_gpkg_set_text(&file->gpkg, "machine", machine->name);
    hg_gpkg_set_text(&file->gpkg, "system", hg_system_names[machine->system]);
    hg_plan_file_set(file, "reach_m", machine->reach_m);
    hg_plan_file_set(file, "lateral_reach_m", machine->lateral_reach_m);
    hg_plan_file_set(file, "max_load_kg", machine->max_load_kg);
    if (machine->system == HG_GROUND) {
        hg_plan_file_set(file, "max_climb_pct", 100 * machine->driving.max_climb);
        hg_plan_file_set(file, "max_descent_pct", 100 * machine->driving.max_descent);
        hg_plan_file_set(file, "max_side_slope_pct", 100 * machine->driving.max_side_slope);
    } else {
        set_rigging(file, machine);
    }
    hg_gpkg_end_row(&file->gpkg);
}

static void add_fact(hg_plan_file *file, const char *key, const char *value) {
    hg_gpkg_begin_row(&file->gpkg, "run");
    hg_gpkg_set_text(&file->gpkg, "key", key);
    hg_gpkg_set_text(&file->gpkg, "value", value);
    hg_gpkg_end_row(&file->gpkg);
}

static bool add_run(hg_plan_file *file, const hg_inputs *inputs, hg_error *error) {
    hg_text libraries = {0}, command = {0}, folder = {0}, key = {0};
    hg_gis_versions(&libraries);
    hg_options_command_line(inputs->options, &command);
    hg_file_working_folder(&folder);
    add_fact(file, "format_version", FORMAT_VERSION);
    add_fact(file, "program_version", hg_version());
    add_fact(file, "libraries", hg_text_get(&libraries));
    add_fact(file, "command_line", hg_text_get(&command));
    add_fact(file, "working_folder", hg_text_get(&folder));
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++)
        if (inputs->options->values[option] && option != HG_OPT_SET) {
            hg_text_clear(&key);
            hg_text_format(&key, "option.%s", hg_option_name(option));
            add_fact(file, hg_text_get(&key), inputs->options->values[option]);
        }
    add_fact(file, "currency", inputs->config->currency);
    add_fact(file, "prices", inputs->config->illustrative ? "illustrative" : "as configured");
    add_fact(file, "configuration", inputs->config->yaml);
    bool ok =
        !(libraries.failed || command.failed || folder.failed || key.failed) || HG_NO_MEMORY(error);
    hg_text_free(&libraries);
    hg_text_free(&command);
    hg_text_free(&folder);
    hg_text_free(&key);
    return ok;
}

bool hg_plan_file_begin(hg_plan_file *file, const hg_inputs *inputs, hg_measure measure,
                        hg_error *error) {
    file->measure = measure;
    hg_gpkg_create(&file->gpkg, &inputs->frame);
    for (size_t i = 0; i < HG_COUNT(LAYERS); i++) {
        hg_gpkg_add_layer(&file->gpkg, LAYERS[i].name, LAYERS[i].geometry, LAYERS[i].description);
        if (!add_fields(file, LAYERS[i].fields, false, error) ||
            !add_fields(file, LAYERS[i].fields, true, error))
            return false;
        if (strcmp(LAYERS[i].name, "units") == 0 && inputs->options->values[HG_OPT_PLAN] &&
            !add_fields(file, "previous_net_value net_change", false, error))
            return false;
        if (strcmp(LAYERS[i].name, "units") == 0)
            hg_gpkg_add_source_fields(&file->gpkg, &inputs->unit_layer);
    }
    hg_styles_write(&file->gpkg, "");
    for (size_t i = 0; i < inputs->config->machines.count; i++)
        add_machine(file, &inputs->config->machines.items[i]);
    hg_plan_file_add_notes(file, NULL, &inputs->assumptions);
    hg_plan_file_add_notes(file, NULL, &inputs->warnings);
    return add_run(file, inputs, error) && hg_gpkg_check(&file->gpkg, error);
}
