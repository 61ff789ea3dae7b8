/* The planner's own cableways. */
#include "input/given.h"
#include "input/twin_field.h"

#include <string.h>

bool hg_inputs_line_ends(const hg_feature *feature, hg_edge *ends) {
    const hg_edge *edges = feature->edges.items;
    size_t count = feature->edges.count;
    hg_point middle = hg_box_middle(feature->box);
    *ends = count > 0 ? (hg_edge){edges[0].a, edges[count - 1].b} : (hg_edge){middle, middle};
    for (size_t i = 0; i < count; i++)
        if (hg_point_distance(edges[i].a, hg_edge_nearest(*ends, edges[i].a)) > HG_SAME_SPOT_M ||
            hg_point_distance(edges[i].b, hg_edge_nearest(*ends, edges[i].b)) > HG_SAME_SPOT_M)
            return false;
    return true;
}

static bool read_machine(hg_given_loader *l, const hg_feature *feature, hg_given_line *line) {
    const char *name;
    if (!hg_layer_text_in(&l->layer, feature, "machine", &name, l->error)) return false;
    if (!name) return true;
    name = hg_given_machine_name(l->inputs->config, name);
    if (!hg_config_need_machine(l->inputs->config, name, l->error))
        return hg_layer_blame(&l->layer, feature, l->error);
    return hg_inputs_name_yarder(l->inputs, line, name, l->error);
}

bool hg_inputs_name_yarder(hg_inputs *inputs, hg_given_line *line, const char *name,
                           hg_error *error) {
    const hg_machine *machine = hg_config_machine(inputs->config, name);
    if (machine && machine->system != HG_GROUND) {
        line->machine = machine;
        return true;
    }
    line->fault = hg_pool_format(&inputs->pool, error, "%s is %s", name,
                                 machine ? "a ground machine" : "not in the fleet");
    return line->fault != NULL;
}

static bool is_landing_id(const hg_inputs *inputs, const char *id) {
    for (size_t i = 0; i < inputs->landings.count; i++)
        if (strcmp(inputs->landings.items[i].id, id) == 0) return true;
    return false;
}

static bool add_spar(hg_given_loader *l, hg_given_line *line) {
    hg_inputs *inputs = l->inputs;
    const hg_config *config = inputs->config;
    hg_given_landing landing = {
        .at = line->ends.a, .cost = NAN, .haul_m3 = NAN, .file = l->layer.name, .home = line->home};
    landing.id = hg_pool_format(&inputs->pool, l->error, "spar-%s", line->id);
    while (landing.id && is_landing_id(inputs, landing.id))
        landing.id = hg_pool_format(&inputs->pool, l->error, "%s_", landing.id);
    if (!landing.id ||
        !HG_POOL_ARRAY(&inputs->pool, landing.allows, config->machines.count, l->error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        landing.allows[i] = config->machines.items[i].system != HG_GROUND ||
                            !inputs->options->values[HG_OPT_ONLY_GIVEN];
    line->landing_id = landing.id;
    return HG_APPEND(&inputs->landings, landing, l->error);
}

static bool find_landing(hg_given_loader *l, hg_given_line *line) {
    hg_inputs *inputs = l->inputs;
    const hg_given_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < inputs->landings.count; i++)
        if (hg_point_distance(inputs->landings.items[i].at, line->ends.a) < least_m) {
            nearest = &inputs->landings.items[i];
            least_m = hg_point_distance(nearest->at, line->ends.a);
        }
    if (!nearest) return add_spar(l, line);
    if (least_m > HG_SAME_SPOT_M)
        hg_notes_add(&inputs->warnings, "%s: the spar of line %s is moved %.1f m, onto landing %s",
                     l->layer.name, line->id, least_m, nearest->id);
    line->landing_id = nearest->id;
    line->ends.a = nearest->at;
    if (nearest->status != HG_FORBIDDEN) return true;
    line->fault =
        hg_pool_format(&inputs->pool, l->error, "its landing %s is forbidden", nearest->id);
    return line->fault != NULL;
}

static bool place_line(hg_given_loader *l, hg_given_line *line) {
    hg_inputs *inputs = l->inputs;
    double reach_m = inputs->config->yarding.max_outside_m;
    if (!hg_inputs_find_home(inputs, line->ends, reach_m, &line->home, l->error)) return false;
    inputs->only_drawn = inputs->options->values[HG_OPT_ONLY_GIVEN] != NULL;
    hg_inputs_cover_line(inputs, line);
    if (line->home) return find_landing(l, line);
    hg_notes_add(&inputs->warnings,
                 "%s: line %s%s is not used: its spar, the first point, lies over %g m "
                 "(yarding.max_outside) from every unit",
                 l->layer.name, line->id, line->status == HG_REQUIRED ? " is required, but" : "",
                 reach_m);
    return true;
}

/* A shapefile cuts the name short, and people leave out its unit. */
static bool read_tail_height(hg_given_loader *l, const hg_feature *feature, double *height_m) {
    static const char *const NAMES[] = {"tail_heigh", "tail_height"};
    if (!hg_twin_field_read(&l->layer, feature, HG_TWIN_TAIL_HEIGHT, height_m, &l->inputs->warnings,
                            l->error))
        return false;
    for (size_t i = 0; i < HG_COUNT(NAMES) && isnan(*height_m); i++)
        if (!hg_layer_number(&l->layer, feature, hg_layer_field(&l->layer, NAMES[i]), 0, 200,
                             height_m, l->error))
            return false;
    return true;
}

static bool add_line(hg_given_loader *l, const hg_feature *feature) {
    hg_given_line line = {.file = l->layer.name};
    if (!hg_inputs_line_ends(feature, &line.ends)) {
        hg_error_set(l->error, HG_BAD_INPUT,
                     "it is not straight; draw each line by its spar and its tailhold");
        return hg_layer_blame(&l->layer, feature, l->error);
    }
    if (!hg_given_read_id(l, feature, "drawn", &line.id)) return false;
    if (!hg_inputs_read_status(&l->layer, feature, &line.status, l->error)) return false;
    if (!read_machine(l, feature, &line)) return false;
    if (!read_tail_height(l, feature, &line.tail_height_m)) return false;
    if (line.status != HG_FORBIDDEN && !place_line(l, &line)) return false;
    return HG_APPEND(&l->inputs->lines, line, l->error);
}

static bool add_lines(hg_given_loader *l) {
    for (size_t i = 0; i < l->layer.features.count; i++)
        if (!l->layer.features.items[i].fault && !add_line(l, &l->layer.features.items[i]))
            return false;
    return true;
}

bool hg_inputs_load_lines(hg_inputs *inputs, hg_error *error) {
    return hg_given_load(inputs, HG_OPT_CABLEWAYS, HG_LINES, add_lines, error);
}
