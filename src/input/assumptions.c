#include "input/steps.h"

static const char *credited_ground(const hg_timber_settings *timber) {
    if (timber->vegetation.path || timber->volume.path) return "where it is mapped";
    if (timber->vegetation_field || timber->share_field || timber->volume_field)
        return "only inside the unit, as none is mapped outside";
    return "as if the default timber type grew all the way";
}

static void assume_access(hg_notes *notes, const hg_input_settings *given,
                          const hg_config *config) {
    const char *unless = given->landings.path ? " where a landing gives no figure" : "";
    if (!given->roads.files.path) {
        hg_notes_add(notes,
                     "Without roads, access to every landing is assumed and unpriced; haul costs "
                     "%.2f %s/m3%s.",
                     config->haul_m3, config->currency, unless);
        return;
    }
    hg_notes_add(
        notes,
        "Every existing road takes log trucks and a yarder. New roads are dug in earth, not "
        "rock, and are credited with the timber on their right of way %s.",
        credited_ground(&given->timber));
    if (!given->roads.mill.text)
        hg_notes_add(notes, "Without --mill, haul from any existing road costs %.2f %s/m3%s.",
                     config->haul_m3, config->currency, unless);
    else if (config->is_haul_given)
        hg_notes_add(notes, "Haul costs %.2f %s/m3 from --mill on, besides the drive there.",
                     config->haul_m3, config->currency);
    else if (config->truck.past_mill_s == 0)
        hg_notes_add(notes, "Trucks unload at --mill; if they drive on, set truck.past_mill_time.");
}

/* Those that a preset describes, and leaves out of its fleet. */
static void name_idle_machines(hg_notes *notes, const hg_settings *settings,
                               const hg_config *config) {
    hg_text idle = {0};
    for (size_t i = 0; !settings->config.machines && i < config->machine_names.count; i++)
        if (!hg_config_machine(config, config->machine_names.items[i]))
            hg_text_list(&idle, config->machine_names.items[i]);
    if (idle.count > 0)
        hg_notes_add(notes, "Not in the fleet: %s; --machines all takes every machine.",
                     hg_text_get(&idle));
    hg_text_free(&idle);
}

void hg_inputs_assume(hg_inputs *inputs) {
    hg_notes *notes = &inputs->notes.assumptions;
    const hg_config *config = inputs->config;
    const hg_input_settings *given = &inputs->settings->inputs;
    bool is_changed = inputs->settings->config.file.path || inputs->settings->config.sets.count > 0;
    if (config->illustrative)
        hg_notes_add(notes, "Prices and machine costs are illustrative; put in your own with "
                            "--config and --timber.");
    if (given->plan.path)
        hg_notes_add(notes, "Inputs and settings that were not given are those stored in %s.",
                     given->plan.path);
    if (config->preset)
        hg_notes_add(notes, "Machines and costs come from preset %s%s.", config->preset,
                     is_changed ? ", with your changes" : "");
    name_idle_machines(notes, inputs->settings, config);
    assume_access(notes, given, config);
    if (!given->streams.files.path)
        hg_notes_add(notes, "No streams were given: no stream or buffer is protected%s.",
                     given->restrictions.path ? ", unless a zone of --restrictions covers it" : "");
    if (!given->ownership.path)
        hg_notes_add(notes,
                     "No ownership was given: landings and tailholds may stand outside the units.");
}
