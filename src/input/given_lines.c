#include "input/given_lines.h"

#include "input/rig_figure.h"

#include <string.h>

bool hg_given_line_ends(const hg_feature *feature, hg_edge *ends) {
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

bool hg_given_line_set_yarder(hg_given_line *line, const hg_config *config, const char *name,
                              hg_pool *pool, hg_error *error) {
    const hg_machine *machine = hg_config_machine(config, name);
    if (machine && hg_machine_has(machine, HG_RIGS_LINES)) {
        line->machine = machine;
        return true;
    }
    line->fault = hg_pool_format(pool, error, "%s is %s", name,
                                 machine ? "a ground machine" : "not in the fleet");
    return line->fault != NULL;
}

static bool read_machine(hg_given_reader *r, const hg_feature *feature, hg_given_line *line) {
    const char *name;
    if (!hg_layer_text_in(&r->layer, feature, "machine", &name, r->error)) return false;
    if (!name) return true;
    name = hg_given_machine_name(r->config, name);
    if (!hg_config_need_machine(r->config, name, r->error))
        return hg_layer_blame(&r->layer, feature, r->error);
    return hg_given_line_set_yarder(line, r->config, name, r->pool, r->error);
}

static bool is_landing_id(const hg_given_landings *landings, const char *id) {
    for (size_t i = 0; i < landings->count; i++)
        if (strcmp(landings->items[i].id, id) == 0) return true;
    return false;
}

static bool add_spar(hg_given_reader *r, hg_given_landings *landings, hg_given_line *line) {
    const hg_config *config = r->config;
    hg_given_landing landing = {
        .at = line->ends.a, .cost = NAN, .haul_m3 = NAN, .file = r->layer.name, .unit = line->unit};
    landing.id = hg_pool_format(r->pool, r->error, "spar-%s", line->id);
    while (landing.id && is_landing_id(landings, landing.id))
        landing.id = hg_pool_format(r->pool, r->error, "%s_", landing.id);
    if (!landing.id) return false;
    if (!HG_POOL_ARRAY(r->pool, landing.allows, config->machines.count, r->error)) return false;
    for (size_t i = 0; i < config->machines.count; i++)
        landing.allows[i] =
            !r->only_given || hg_machine_has(&config->machines.items[i], HG_RIGS_LINES);
    line->landing_id = landing.id;
    return HG_APPEND(landings, landing, r->error);
}

static bool find_landing(hg_given_reader *r, hg_given_landings *landings, hg_given_line *line) {
    const hg_given_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < landings->count; i++)
        if (hg_point_distance(landings->items[i].at, line->ends.a) < least_m) {
            nearest = &landings->items[i];
            least_m = hg_point_distance(nearest->at, line->ends.a);
        }
    if (!nearest) return add_spar(r, landings, line);
    if (least_m > HG_SAME_SPOT_M)
        hg_notes_add(r->importer.warnings,
                     "%s: the spar of line %s is moved %.1f m, onto landing %s", r->layer.name,
                     line->id, least_m, nearest->id);
    line->landing_id = nearest->id;
    line->ends.a = nearest->at;
    if (nearest->status != HG_FORBIDDEN) return true;
    line->fault = hg_pool_format(r->pool, r->error, "its landing %s is forbidden", nearest->id);
    return line->fault != NULL;
}

/* Finds the line's unit and landing. */
static bool place_line(hg_given_reader *r, hg_given_landings *landings, hg_given_line *line) {
    double reach_m = r->config->yarding.max_outside_m;
    if (!hg_unit_map_find(r->units, line->ends, reach_m, &line->unit, r->error)) return false;
    if (!line->unit) {
        hg_notes_add(r->importer.warnings,
                     "%s: line %s%s is not used: its spar, the first point, lies over %g m "
                     "(yarding.max_outside) from every unit",
                     r->layer.name, line->id,
                     line->status == HG_REQUIRED ? " is required, but" : "", reach_m);
        return true;
    }
    line->extra_window_m = hg_unit_extra_window_m(r->roads, r->config, line->unit, line->ends);
    hg_box window = hg_window_wide_around(r->roads, r->config, line->unit->feature->box);
    r->importer.surroundings =
        hg_box_join(r->importer.surroundings, hg_box_grow(window, line->extra_window_m));
    return find_landing(r, landings, line);
}

/* A shapefile cuts the name short, and people leave out its unit. */
static bool read_tail_height(hg_given_reader *r, const hg_feature *feature, double *height_m) {
    static const char *const NAMES[] = {"tail_heigh", "tail_height"};
    if (!hg_rig_figure_read(&r->layer, feature, HG_FIGURE_TAIL_HEIGHT, height_m,
                            r->importer.warnings, r->error))
        return false;
    for (size_t i = 0; i < HG_COUNT(NAMES) && isnan(*height_m); i++)
        if (!hg_layer_number(&r->layer, feature, hg_layer_field(&r->layer, NAMES[i]), 0, 200,
                             height_m, r->error))
            return false;
    return true;
}

static bool read_line(hg_given_reader *r, const hg_feature *feature, hg_given_line *line) {
    *line = (hg_given_line){.file = r->layer.name};
    if (!hg_given_line_ends(feature, &line->ends)) {
        hg_error_set(r->error, HG_BAD_INPUT,
                     "it is not straight; draw each line by its spar and its tailhold");
        return hg_layer_blame(&r->layer, feature, r->error);
    }
    if (!hg_given_read_id(r, feature, "drawn", &line->id)) return false;
    if (!hg_given_read_status(&r->layer, feature, &line->status, r->error)) return false;
    if (!read_machine(r, feature, line)) return false;
    return read_tail_height(r, feature, &line->tail_height_m);
}

bool hg_given_lines_read(hg_given_lines *lines, hg_given_landings *landings, hg_given_reader *r) {
    for (size_t i = 0; i < r->layer.features.count; i++) {
        hg_given_line line;
        if (r->layer.features.items[i].fault) continue;
        if (!read_line(r, &r->layer.features.items[i], &line)) return false;
        if (line.status != HG_FORBIDDEN && !place_line(r, landings, &line)) return false;
        if (!HG_APPEND(lines, line, r->error)) return false;
    }
    return true;
}
