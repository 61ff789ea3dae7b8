/* The old calls, until their users have moved. */
#include "evaluate/stored.h"
#include "input/inputs.h"
#include "input/road_networks.h"

bool hg_inputs_open(hg_inputs *inputs, const hg_options *options, const hg_config *config,
                    hg_error *error) {
    hg_pool pool = {0};
    hg_settings *settings;
    *inputs = (hg_inputs){0};
    bool ok = HG_POOL_ARRAY(&pool, settings, 1, error) &&
              hg_settings_parse(settings, options, &pool, error) &&
              hg_inputs_open_units(inputs, settings, config, error);
    inputs->pool = pool;
    inputs->options = options;
    return ok && (!options->values[HG_OPT_PLAN] || hg_stored_load(inputs, error)) &&
           hg_inputs_open_maps(inputs, NULL, error);
}

void hg_inputs_free_old(hg_inputs *inputs) {
    for (size_t i = 0; i < inputs->unit_count; i++)
        hg_stored_free(inputs->units[i].stored);
    hg_pool_free(&inputs->pool);
    omp_destroy_lock(&inputs->lock);
}

void hg_inputs_cover_line(hg_inputs *inputs, const hg_given_line *line) {
    hg_unit_revision wider = {.extra_window_m = hg_window_extra_m(&inputs->roads, inputs->config,
                                                                  line->unit, line->ends)};
    if (line->unit)
        hg_unit_map_revise(&inputs->unit_map, (size_t)(line->unit - inputs->units), &wider,
                           &inputs->roads, inputs->config, NULL);
}

hg_box hg_inputs_window(const hg_inputs *inputs, hg_box unit) {
    return hg_window_around(&inputs->roads, inputs->config, unit);
}
hg_box hg_inputs_wide_window(const hg_inputs *inputs, hg_box unit) {
    return hg_window_wide_around(&inputs->roads, inputs->config, unit);
}
bool hg_inputs_read_types(const hg_inputs *inputs, hg_box box, hg_raster *window,
                          hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    return hg_timber_read_types(&inputs->timber_map, box, window, borders, pool, error);
}
bool hg_inputs_read_volumes(const hg_inputs *inputs, hg_box box, hg_raster *window,
                            hg_edge_list *borders, hg_pool *pool, hg_error *error) {
    return hg_timber_read_volumes(&inputs->timber_map, box, window, borders, pool, error);
}
