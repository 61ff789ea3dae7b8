#include "input/steps.h"

#include <ctype.h>
#include <stdio.h>

/* Punctuation matters in a code such as -1 or 1.2. */
static bool is_spelling_of(const char *name, const char *known) {
    return isalpha((unsigned char)*name) ? hg_word_alike(name, known) : hg_word_same(name, known);
}

/* The class of just this name, or else the first that is spelt alike. */
static const hg_stream_class *find_class(const hg_stream_rules *rules, const char *name,
                                         hg_error *error) {
    for (size_t i = rules->class_count; i-- > 0;)
        if (hg_word_same(name, rules->classes[i].name)) return &rules->classes[i];
    for (size_t i = 0; i < rules->class_count; i++)
        if (is_spelling_of(name, rules->classes[i].name)) return &rules->classes[i];
    hg_text known = {0};
    for (size_t i = 0; i < rules->class_count; i++)
        hg_text_list(&known, rules->classes[i].name);
    hg_error_set(error, HG_BAD_INPUT,
                 "'%s' is not a stream class; choose one of %s, or describe it under "
                 "stream_classes in the configuration",
                 name, hg_text_get(&known));
    hg_text_free(&known);
    return NULL;
}

/* A shapefile cuts the name of a field to ten letters, where the other files may have it whole. */
static bool read_class_name(const hg_layer *layer, const hg_feature *feature, const char *field,
                            const char *fallback, const char **name, hg_notes *warnings,
                            hg_error *error) {
    const hg_layer *file = hg_layer_of(layer, feature);
    char cut[11];
    (void)snprintf(cut, sizeof cut, "%s", field);
    if (hg_layer_field(file, field) == HG_NO_FIELD && hg_layer_field(file, cut) != HG_NO_FIELD)
        field = cut;
    if (!hg_layer_text_in(layer, feature, field, name, error)) return false;
    if (!*name)
        hg_notes_add(warnings, "%s: where %s is %s, stream class %s stands in", file->name, field,
                     hg_layer_field(file, field) == HG_NO_FIELD ? "missing" : "empty", fallback);
    return true;
}

static bool read_classes(hg_stream_map *map, const char *field, const hg_stream_rules *rules,
                         hg_notes *warnings, hg_error *error) {
    hg_layer *layer = &map->layer;
    map->classes =
        hg_pool_alloc(&layer->pool, layer->features.count, sizeof(hg_stream_class *), error);
    if (!map->classes) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        const char *name = NULL;
        if (feature->fault) continue;
        if (field &&
            !read_class_name(layer, feature, field, rules->default_class, &name, warnings, error))
            return false;
        if (name && is_spelling_of(name, rules->crossing_class)) continue;
        map->classes[i] = find_class(rules, name ? name : rules->default_class, error);
        if (map->classes[i]) continue;
        return name ? hg_layer_blame(layer, feature, error)
                    : HG_BLAME(error, "streams.default_class");
    }
    return true;
}

static bool passes_within(const hg_feature *feature, hg_point at, double radius_m) {
    for (size_t i = 0; i < feature->edges.count; i++)
        if (hg_point_distance(at, hg_edge_nearest(feature->edges.items[i], at)) < radius_m)
            return true;
    return false;
}

static bool lines_meet(const hg_edge_list *a, const hg_edge_list *b) {
    for (size_t i = 0; i < a->count; i++)
        for (size_t k = 0; k < b->count; k++)
            if (hg_edge_distance(a->items[i], b->items[k]) < HG_HALF_CHANNEL_M) return true;
    return false;
}

/* Why a crossing may be of no use, or NULL. */
static const char *doubt_of_crossing(const hg_stream_map *map, const hg_feature *crossing,
                                     double width_m) {
    const hg_edge_list *way = &crossing->edges;
    const char *doubt = "crosses no stream";
    bool is_short = false;
    for (size_t i = 0; i < map->layer.features.count; i++) {
        const hg_feature *feature = &map->layer.features.items[i];
        const hg_stream_class *stream = map->classes[i];
        if (!stream || hg_box_distance(feature->box, crossing->box) > HG_HALF_CHANNEL_M) continue;
        if (!lines_meet(way, &feature->edges)) continue;
        if (feature->wkb.bytes) return "leads into water, where no skidder drives";
        if (!stream->skid_across)
            return "is on a stream whose class has skid_across false, and stays closed";
        /* The way is round at its ends, and needs some width where it leaves the zones. */
        double least_m = hg_stream_reach_m(stream) - width_m / 4;
        if (passes_within(feature, way->items[0].a, least_m) ||
            passes_within(feature, way->items[way->count - 1].b, least_m))
            is_short = true;
        doubt = NULL;
    }
    if (!is_short || crossing->wkb.bytes) return doubt;
    return "ends inside the stream's buffer or suspension zone; draw it right across them";
}

static void warn_of_crossings(const hg_stream_map *map, double width_m, hg_notes *warnings) {
    for (size_t i = 0; i < map->layer.features.count; i++) {
        const hg_feature *feature = &map->layer.features.items[i];
        if (feature->fault || map->classes[i]) continue;
        const char *doubt = doubt_of_crossing(map, feature, width_m);
        if (doubt)
            hg_notes_add(warnings, "%s, feature %lld: this crossing %s",
                         hg_layer_of(&map->layer, feature)->name, feature->id, doubt);
    }
}

static bool has_class(const hg_stream_map *map, const hg_stream_class *stream) {
    for (size_t i = 0; i < map->layer.features.count; i++)
        if (map->classes[i] == stream) return true;
    return false;
}

static void describe_class(const hg_stream_class *stream, const char *currency,
                           hg_notes *assumptions) {
    hg_text text = {0};
    hg_text_format(&text, "Stream class %s: ", stream->name);
    if (stream->buffer_m > 0)
        hg_text_format(&text, "no cutting within %.4g m", stream->buffer_m);
    else
        hg_text_add(&text, "no buffer");
    if (stream->suspension != HG_SUSPEND_NONE)
        hg_text_format(&text, ", %s suspension within %.4g m",
                       hg_suspension_names[stream->suspension],
                       hg_max(stream->suspension_m, HG_HALF_CHANNEL_M));
    hg_text_format(
        &text, "; %s; %s; ", stream->yard_across ? "cables may yard across" : "no yarding across",
        stream->skid_across ? "skidders cross only at drawn crossings, which are unpriced"
                            : "no skidder crosses");
    if (isnan(stream->spur_crossing_cost))
        hg_text_add(&text, "no spur crosses");
    else
        hg_text_format(&text, "a spur's crossing costs %.0f %s", stream->spur_crossing_cost,
                       currency);
    hg_notes_add(assumptions, "%s.", hg_text_get(&text));
    assumptions->failed |= text.failed;
    hg_text_free(&text);
}

/* A layer of ponds may lack the classes that a layer of streams has. */
static bool need_class_field(const hg_layer *layer, const char *name, hg_error *error) {
    int field;
    for (size_t i = 0; i < layer->part_count; i++)
        if (!hg_layer_check_strays(&layer->parts[i], name, error)) return false;
    for (size_t i = 1; i < layer->part_count; i++)
        if (hg_layer_field(&layer->parts[i], name) != HG_NO_FIELD) return true;
    return hg_layer_need_field(&layer->parts[0], name, &field, error);
}

bool hg_inputs_load_streams(hg_inputs *inputs, hg_error *error) {
    const hg_stream_settings *settings = &inputs->settings->inputs.streams;
    hg_stream_map *map = &inputs->stream_map;
    hg_importer importer = hg_inputs_importer(inputs);
    hg_notes *assumptions = &inputs->notes.assumptions;
    if (!settings->files.path) return true;
    const hg_stream_rules *rules = &inputs->config->streams;
    const char *field = settings->class_field;
    double reach_m = 0;
    for (size_t i = 0; i < rules->class_count; i++)
        reach_m = hg_max(reach_m, hg_stream_reach_m(&rules->classes[i]));
    importer.surroundings = hg_box_grow(importer.surroundings, reach_m);
    hg_import_request request = {HG_LINES_OR_POLYGONS, HG_WATER_THEME, false};
    if (!hg_import_layers(&importer, settings->files, request, &map->layer, error)) return false;
    if (field && !need_class_field(&map->layer, field, error)) return false;
    if (!read_classes(map, field, rules, importer.warnings, error)) return false;
    if (!field)
        hg_notes_add(assumptions, "No --stream-class-field: all streams and water are of class %s.",
                     rules->default_class);
    for (size_t i = 0; i < rules->class_count; i++)
        if (has_class(map, &rules->classes[i]))
            describe_class(&rules->classes[i], inputs->config->currency, assumptions);
    warn_of_crossings(map, rules->crossing_width_m, importer.warnings);
    return true;
}
