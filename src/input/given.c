/* Reads the planner's own landings and cableways. */
#include "input/steps.h"

#include <string.h>

typedef struct {
    hg_inputs *inputs;
    const hg_config *config;
    hg_given_layout *given;
    hg_notes *warnings;
    hg_layer layer;        /* the file at hand, whole and in the working plane */
    size_t file_number;    /* from 1 */
    hg_names ids, written; /* all that are taken; those that this file holds */
    hg_error *error;
} given_reader;

/* An id of its own: the field's, or else `stem` and the feature id. */
static bool read_id(given_reader *r, const hg_feature *feature, const char *stem, const char **id) {
    const char *text;
    if (!hg_layer_text_in(&r->layer, feature, "id", &text, r->error)) return false;
    const char *written =
        text ? hg_pool_text(&r->given->pool, text, r->error)
             : hg_pool_format(&r->given->pool, r->error, "%s-%lld", stem, feature->id);
    if (!written) return false;
    if (hg_names_find(&r->written, written) != HG_NONE)
        return HG_REFUSE_FEATURE(&r->layer, feature, r->error,
                                 "the id '%s' is repeated; give each feature its own", written);
    *id = written;
    while (hg_names_find(&r->ids, *id) != HG_NONE) {
        *id = hg_pool_format(&r->given->pool, r->error, "%s_%zu", *id, r->file_number);
        if (!*id) return false;
    }
    if (text && *id != written)
        hg_notes_add(r->warnings, "%s: ids that an earlier file has get _%zu appended",
                     r->layer.name, r->file_number);
    if (!hg_names_add(&r->written, written, 0, r->error)) return false;
    return hg_names_add(&r->ids, *id, 0, r->error);
}

/* The configuration's spelling of a machine's name, or else `name` itself. */
static const char *spell_machine(const hg_config *config, const char *name) {
    const char *spelling = name;
    for (size_t i = 0; i < config->machine_names.count; i++) {
        const char *known = config->machine_names.items[i];
        if (hg_word_same(known, name)) return known;
        if (hg_word_alike(known, name)) spelling = known;
    }
    return spelling;
}

bool hg_given_read_status(const hg_layer *layer, const hg_feature *feature, hg_given_status *status,
                          hg_error *error) {
    /* A plan's own features, chosen or infeasible, may be given back. */
    static const struct {
        const char *word;
        hg_given_status status;
    } WORDS[] = {{"candidate", HG_CANDIDATE},  {"proposed", HG_CANDIDATE},
                 {"planned", HG_CANDIDATE},    {"chosen", HG_CANDIDATE},
                 {"infeasible", HG_CANDIDATE}, {"required", HG_REQUIRED},
                 {"forbidden", HG_FORBIDDEN}};
    const char *text;
    *status = HG_CANDIDATE;
    if (!hg_layer_text_in(layer, feature, "status", &text, error)) return false;
    if (!text) return true;
    for (size_t i = 0; i < HG_COUNT(WORDS); i++)
        if (hg_word_alike(text, WORDS[i].word)) {
            *status = WORDS[i].status;
            return true;
        }
    return HG_REFUSE_FEATURE(
        layer, feature, error,
        "'%s' is not a status; choose candidate, required or forbidden, or in --landings "
        "existing",
        text);
}

static bool read_number(given_reader *r, const hg_feature *feature, const char *name, double most,
                        double *number) {
    int field = hg_layer_field(&r->layer, name);
    return hg_layer_number(&r->layer, feature, field, 0, most, number, r->error);
}

/* An existing landing is a candidate that costs nothing, unless its field has a cost of repair. */
static bool read_status(given_reader *r, const hg_feature *feature, hg_given_landing *landing) {
    const char *text;
    if (!hg_layer_text_in(&r->layer, feature, "status", &text, r->error)) return false;
    if (!text || !(hg_word_alike(text, "existing") || hg_word_alike(text, "built")))
        return hg_given_read_status(&r->layer, feature, &landing->status, r->error);
    landing->exists = true;
    if (isnan(landing->cost)) landing->cost = 0;
    return true;
}

static bool allow_machine(given_reader *r, const char *name, hg_given_landing *landing) {
    const hg_config *config = r->config;
    name = spell_machine(config, name);
    if (!hg_config_need_machine(config, name, r->error)) return false;
    const hg_machine *machine = hg_config_machine(config, name);
    if (machine) landing->allows[machine->index] = true;
    return true;
}

/* Spaces may lie within a name, as in "Swing Yarder", or between names. */
static bool allow_machines(given_reader *r, char *names, hg_given_landing *landing) {
    if (spell_machine(r->config, names) != names) return allow_machine(r, names, landing);
    for (const char *name; (name = hg_word_next(&names, " "));)
        if (!allow_machine(r, name, landing)) return false;
    return true;
}

static bool read_machines(given_reader *r, const hg_feature *feature, hg_given_landing *landing) {
    size_t count = r->config->machines.count;
    const char *text,
        *field = hg_layer_field(&r->layer, "machines") == HG_NO_FIELD ? "machine" : "machines";
    if (!hg_layer_text_in(&r->layer, feature, field, &text, r->error)) return false;
    if (!HG_POOL_ARRAY(&r->given->pool, landing->allows, count, r->error)) return false;
    for (size_t i = 0; i < count; i++)
        landing->allows[i] = !text;
    char *rest = hg_pool_text(&r->layer.pool, text ? text : "", r->error);
    if (!rest) return false;
    for (char *names; (names = hg_word_next(&rest, ",;"));)
        if (!allow_machines(r, names, landing)) return hg_layer_blame(&r->layer, feature, r->error);
    return true;
}

static bool read_landing(given_reader *r, const hg_feature *feature, hg_given_landing *landing) {
    *landing = (hg_given_landing){.at = hg_box_middle(feature->box), .file = r->layer.name};
    if (!read_id(r, feature, "given", &landing->id)) return false;
    if (!read_number(r, feature, "cost", 1e9, &landing->cost)) return false;
    if (!read_number(r, feature, "haul_cost", 1e9, &landing->haul_m3)) return false;
    if (!read_status(r, feature, landing)) return false;
    if (!read_machines(r, feature, landing)) return false;
    return hg_unit_map_find(&r->inputs->unit_map, (hg_edge){landing->at, landing->at},
                            r->config->yarding.max_outside_m, &landing->unit, r->error);
}

static void warn_of_unused(given_reader *r, size_t first) {
    enum { NAMED = 10 };
    double reach_m = r->config->yarding.max_outside_m;
    hg_text ids = {0};
    size_t count = 0;
    for (size_t i = first; i < r->given->landings.count; i++) {
        const hg_given_landing *landing = &r->given->landings.items[i];
        if (landing->unit) continue;
        if (landing->status == HG_REQUIRED)
            hg_notes_add(r->warnings,
                         "%s: landing %s is required, but is not used: it lies over %g m "
                         "(yarding.max_outside) from every unit",
                         r->layer.name, landing->id, reach_m);
        if (landing->status == HG_CANDIDATE && count++ < NAMED) hg_text_list(&ids, landing->id);
    }
    if (count > 0)
        hg_notes_add(
            r->warnings,
            "%s: landings over %g m (yarding.max_outside) from every unit are not used: %s%s",
            r->layer.name, reach_m, hg_text_get(&ids), count > NAMED ? " and more" : "");
    hg_text_free(&ids);
}

static bool read_landings(given_reader *r) {
    static const char *const FIELDS[] = {"cost", "haul_cost", "machines", "status"};
    for (size_t i = 0; i < HG_COUNT(FIELDS); i++)
        hg_layer_note_near_miss(&r->layer, FIELDS[i], r->warnings);
    size_t first = r->given->landings.count;
    for (size_t i = 0; i < r->layer.features.count; i++) {
        hg_given_landing landing;
        if (r->layer.features.items[i].fault) continue;
        if (!read_landing(r, &r->layer.features.items[i], &landing)) return false;
        if (!HG_APPEND(&r->given->landings, landing, r->error)) return false;
    }
    warn_of_unused(r, first);
    return true;
}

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

static bool read_machine(given_reader *r, const hg_feature *feature, hg_given_line *line) {
    const char *name;
    if (!hg_layer_text_in(&r->layer, feature, "machine", &name, r->error)) return false;
    if (!name) return true;
    name = spell_machine(r->config, name);
    if (!hg_config_need_machine(r->config, name, r->error))
        return hg_layer_blame(&r->layer, feature, r->error);
    return hg_given_line_set_yarder(line, r->config, name, &r->given->pool, r->error);
}

static bool is_landing_id(const given_reader *r, const char *id) {
    for (size_t i = 0; i < r->given->landings.count; i++)
        if (strcmp(r->given->landings.items[i].id, id) == 0) return true;
    return false;
}

static bool add_spar(given_reader *r, hg_given_line *line) {
    const hg_config *config = r->config;
    hg_given_landing landing = {
        .at = line->ends.a, .cost = NAN, .haul_m3 = NAN, .file = r->layer.name, .unit = line->unit};
    landing.id = hg_pool_format(&r->given->pool, r->error, "spar-%s", line->id);
    while (landing.id && is_landing_id(r, landing.id))
        landing.id = hg_pool_format(&r->given->pool, r->error, "%s_", landing.id);
    if (!landing.id) return false;
    if (!HG_POOL_ARRAY(&r->given->pool, landing.allows, config->machines.count, r->error))
        return false;
    for (size_t i = 0; i < config->machines.count; i++)
        landing.allows[i] =
            !r->given->only_given || hg_machine_has(&config->machines.items[i], HG_RIGS_LINES);
    line->landing_id = landing.id;
    return HG_APPEND(&r->given->landings, landing, r->error);
}

static bool find_landing(given_reader *r, hg_given_line *line) {
    const hg_given_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < r->given->landings.count; i++)
        if (hg_point_distance(r->given->landings.items[i].at, line->ends.a) < least_m) {
            nearest = &r->given->landings.items[i];
            least_m = hg_point_distance(nearest->at, line->ends.a);
        }
    if (!nearest) return add_spar(r, line);
    if (least_m > HG_SAME_SPOT_M)
        hg_notes_add(r->warnings, "%s: the spar of line %s is moved %.1f m, onto landing %s",
                     r->layer.name, line->id, least_m, nearest->id);
    line->landing_id = nearest->id;
    line->ends.a = nearest->at;
    if (nearest->status != HG_FORBIDDEN) return true;
    line->fault =
        hg_pool_format(&r->given->pool, r->error, "its landing %s is forbidden", nearest->id);
    return line->fault != NULL;
}

/* Finds the line's unit and landing. */
static bool place_line(given_reader *r, hg_given_line *line) {
    double reach_m = r->config->yarding.max_outside_m;
    if (!hg_unit_map_find(&r->inputs->unit_map, line->ends, reach_m, &line->unit, r->error))
        return false;
    if (!line->unit) {
        hg_notes_add(r->warnings,
                     "%s: line %s%s is not used: its spar, the first point, lies over %g m "
                     "(yarding.max_outside) from every unit",
                     r->layer.name, line->id,
                     line->status == HG_REQUIRED ? " is required, but" : "", reach_m);
        return true;
    }
    hg_unit *units = r->inputs->unit_map.units, *unit = units + (line->unit - units);
    line->extra_window_m =
        hg_unit_extra_window_m(&r->inputs->road_map.roads, r->config, unit, line->ends);
    hg_inputs_widen(r->inputs, unit, line->extra_window_m);
    return find_landing(r, line);
}

/* A shapefile cuts the name short, and people leave out its unit. */
static bool read_tail_height(given_reader *r, const hg_feature *feature, double *height_m) {
    static const char *const NAMES[] = {"tail_heigh", "tail_height"};
    if (!hg_rig_figure_read(&r->layer, feature, HG_FIGURE_TAIL_HEIGHT, height_m, r->warnings,
                            r->error))
        return false;
    for (size_t i = 0; i < HG_COUNT(NAMES) && isnan(*height_m); i++)
        if (!read_number(r, feature, NAMES[i], 200, height_m)) return false;
    return true;
}

static bool read_line(given_reader *r, const hg_feature *feature, hg_given_line *line) {
    *line = (hg_given_line){.file = r->layer.name};
    if (!hg_given_line_ends(feature, &line->ends))
        return HG_REFUSE_FEATURE(&r->layer, feature, r->error,
                                 "it is not straight; draw each line by its spar and its tailhold");
    if (!read_id(r, feature, "drawn", &line->id)) return false;
    if (!hg_given_read_status(&r->layer, feature, &line->status, r->error)) return false;
    if (!read_machine(r, feature, line)) return false;
    return read_tail_height(r, feature, &line->tail_height_m);
}

/* Also adds a landing for each spar that stands on none. */
static bool read_lines(given_reader *r) {
    for (size_t i = 0; i < r->layer.features.count; i++) {
        hg_given_line line;
        if (r->layer.features.items[i].fault) continue;
        if (!read_line(r, &r->layer.features.items[i], &line)) return false;
        if (line.status != HG_FORBIDDEN && !place_line(r, &line)) return false;
        if (!HG_APPEND(&r->given->lines, line, r->error)) return false;
    }
    return true;
}

static bool read_file(given_reader *r, const char *name, hg_layer_kind kind) {
    hg_importer importer = hg_inputs_importer(r->inputs);
    hg_import_request request = {.kind = kind, .whole = true};
    if (!hg_import_layer(&importer, name, request, &r->layer, r->error)) return false;
    return kind == HG_POINTS ? read_landings(r) : read_lines(r);
}

static bool read_files(hg_inputs *inputs, hg_texts names, hg_layer_kind kind, hg_error *error) {
    given_reader r = {inputs, inputs->config, &inputs->given, &inputs->notes.warnings,
                      .error = error};
    for (r.file_number = 1; r.file_number <= names.count; r.file_number++) {
        bool is_read = read_file(&r, names.items[r.file_number - 1], kind);
        hg_names_free(&r.written);
        r.written = (hg_names){0};
        hg_layer_free(&r.layer);
        if (!is_read) break;
    }
    hg_names_free(&r.ids);
    return r.file_number > names.count;
}

bool hg_inputs_load_given(hg_inputs *inputs, hg_error *error) {
    const hg_input_settings *files = &inputs->settings->inputs;
    hg_given_layout *given = &inputs->given;
    given->only_given = inputs->settings->planning.only_given;
    if (!read_files(inputs, files->landings.paths, HG_POINTS, error)) return false;
    if (!read_files(inputs, files->cableways.paths, HG_LINES, error)) return false;
    for (size_t i = 0; i < given->lines.count; i++)
        if (given->lines.items[i].status != HG_FORBIDDEN) given->only_drawn = given->only_given;
    if (files->plan.path && !inputs->settings->planning.replan) given->only_drawn = true;
    return true;
}
