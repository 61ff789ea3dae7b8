/* Streams and water: their classes, and the skidders' crossings drawn among them. */
#include "input/inputs.h"

#include <ctype.h>
#include <stdio.h>

/* Punctuation matters in a code such as -1 or 1.2. */
static bool is_spelling_of(const char *name, const char *known) {
    return isalpha((unsigned char)*name) ? hg_word_alike(name, known) : hg_word_same(name, known);
}

static const hg_stream_class *find_class(const hg_stream_rules *rules, const char *name,
                                         hg_error *error) {
    hg_text known = {0};
    const hg_stream_class *found = NULL;
    for (size_t i = 0; i < rules->class_count; i++) {
        hg_text_list(&known, rules->classes[i].name);
        if (hg_word_same(name, rules->classes[i].name) ||
            (!found && is_spelling_of(name, rules->classes[i].name)))
            found = &rules->classes[i];
    }
    if (!found)
        hg_error_set(error, HG_BAD_INPUT,
                     "'%s' is not a stream class; choose one of %s, or describe it under "
                     "stream_classes in the configuration",
                     name, hg_text_get(&known));
    hg_text_free(&known);
    return found;
}

typedef struct {
    char text[11];
} short_name;

/* A shapefile cuts a name to ten letters, where the other files may have it whole. */
static const char *field_in(const hg_layer *file, const char *name, short_name *cut) {
    (void)snprintf(cut->text, sizeof cut->text, "%s", name);
    bool is_cut =
        hg_layer_field(file, name) == HG_NO_FIELD && hg_layer_field(file, cut->text) != HG_NO_FIELD;
    return is_cut ? cut->text : name;
}

static bool read_class(hg_inputs *inputs, size_t index, hg_error *error) {
    const hg_stream_rules *rules = &inputs->config->streams;
    hg_layer *layer = &inputs->streams;
    const hg_feature *feature = &layer->features.items[index];
    const char *field = inputs->options->values[HG_OPT_STREAM_CLASS_FIELD], *name = NULL;
    const hg_layer *file = hg_layer_of(layer, feature);
    short_name cut;
    field = field ? field_in(file, field, &cut) : NULL;
    if (field && !hg_layer_text_in(layer, feature, field, &name, error)) return false;
    if (name && is_spelling_of(name, rules->crossing_class)) return true;
    if (!name && field)
        hg_notes_add(&inputs->warnings, "%s: where %s is %s, stream class %s stands in", file->name,
                     field, hg_layer_field(file, field) == HG_NO_FIELD ? "missing" : "empty",
                     rules->default_class);
    inputs->stream_classes[index] = find_class(rules, name ? name : rules->default_class, error);
    if (inputs->stream_classes[index]) return true;
    return name ? hg_layer_blame(layer, feature, error) : HG_BLAME(error, "streams.default_class");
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
static const char *doubt_of_crossing(const hg_inputs *inputs, const hg_feature *crossing) {
    const hg_edge_list *way = &crossing->edges;
    double half_m = inputs->config->streams.crossing_width_m / 2;
    const char *doubt = "crosses no stream";
    bool is_short = false;
    for (size_t i = 0; i < inputs->streams.features.count; i++) {
        const hg_feature *feature = &inputs->streams.features.items[i];
        const hg_stream_class *stream = inputs->stream_classes[i];
        if (!stream || hg_box_distance(feature->box, crossing->box) > HG_HALF_CHANNEL_M ||
            !lines_meet(way, &feature->edges))
            continue;
        if (feature->wkb.bytes) return "leads into water, where no skidder drives";
        if (!stream->skid_across)
            return "is on a stream whose class has skid_across false, and stays closed";
        /* The way is round at its ends, and needs some width where it leaves the zones. */
        double least_m = hg_stream_reach_m(stream) - half_m / 2;
        is_short = is_short || passes_within(feature, way->items[0].a, least_m) ||
                   passes_within(feature, way->items[way->count - 1].b, least_m);
        doubt = NULL;
    }
    return is_short && !crossing->wkb.bytes
               ? "ends inside the stream's buffer or suspension zone; draw it right across them"
               : doubt;
}

static void note_class(hg_inputs *inputs, const hg_stream_class *stream) {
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
                       inputs->config->currency);
    hg_notes_add(&inputs->assumptions, "%s.", hg_text_get(&text));
    inputs->assumptions.failed |= text.failed;
    hg_text_free(&text);
}

static void note_features(hg_inputs *inputs) {
    const hg_layer *layer = &inputs->streams;
    const hg_stream_rules *rules = &inputs->config->streams;
    if (!inputs->options->values[HG_OPT_STREAM_CLASS_FIELD])
        hg_notes_add(&inputs->assumptions,
                     "No --stream-class-field: all streams and water are of class %s.",
                     rules->default_class);
    for (size_t k = 0; k < rules->class_count; k++)
        for (size_t i = 0; i < layer->features.count; i++)
            if (inputs->stream_classes[i] == &rules->classes[k]) {
                note_class(inputs, &rules->classes[k]);
                break;
            }
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        const char *doubt =
            feature->fault || inputs->stream_classes[i] ? NULL : doubt_of_crossing(inputs, feature);
        if (doubt)
            hg_notes_add(&inputs->warnings, "%s, feature %lld: this crossing %s",
                         hg_layer_of(layer, feature)->name, feature->id, doubt);
    }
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
    const hg_stream_rules *rules = &inputs->config->streams;
    const char *field_name = inputs->options->values[HG_OPT_STREAM_CLASS_FIELD];
    hg_layer *layer = &inputs->streams;
    double reach_m = 0;
    for (size_t i = 0; i < rules->class_count; i++)
        reach_m = hg_max(reach_m, hg_stream_reach_m(&rules->classes[i]));
    hg_reading reading = {inputs->options, &inputs->frame, inputs->unit_layer.crs,
                          hg_box_grow(inputs->surroundings, reach_m), &inputs->warnings};
    if (!hg_reading_load_layer(&reading, HG_OPT_STREAMS, HG_LINES_OR_POLYGONS, false, layer,
                               error) ||
        (field_name && !need_class_field(layer, field_name, error)))
        return false;
    inputs->stream_classes =
        hg_pool_alloc(&inputs->pool, layer->features.count, sizeof(hg_stream_class *), error);
    if (!inputs->stream_classes) return false;
    for (size_t i = 0; i < layer->features.count; i++)
        if (!layer->features.items[i].fault && !read_class(inputs, i, error)) return false;
    note_features(inputs);
    return true;
}
