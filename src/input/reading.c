#include "input/reading.h"

#include "base/names.h"

bool hg_reading_open_units(hg_layer *layer, const hg_options *options, hg_option option,
                           hg_layer_kind kind, hg_error *error) {
    const char *const *given = options->values;
    if (!hg_layer_open(layer, given[option], kind, error) ||
        !hg_layer_read(layer, given[HG_OPT_WHERE], HG_NO_BOX, error))
        return false;
    if (layer->features.count == 0 && given[HG_OPT_WHERE])
        return HG_REFUSE(error, "%s has no feature that meets --where \"%s\"; loosen it",
                         layer->name, given[HG_OPT_WHERE]);
    if (layer->features.count == 0 && layer->choice.subset)
        return HG_REFUSE(error, "%s has no feature that meets its subset; loosen it", layer->name);
    if (layer->features.count == 0)
        return HG_REFUSE(error, "%s has no features; draw some", layer->name);
    if (!given[HG_OPT_UNITS_CRS]) return true;
    hg_crs_free(layer->crs);
    layer->crs = hg_crs_parse(given[HG_OPT_UNITS_CRS], error);
    return layer->crs || HG_BLAME(error, "--units-crs");
}

static void note_omissions(const hg_layer *layer, hg_notes *warnings) {
    for (size_t i = 0; i < layer->remarks.lines.count; i++)
        hg_notes_add(warnings, "%s", layer->remarks.lines.items[i]);
    if (layer->strays.count > 0)
        hg_notes_add(warnings,
                     "%s: features of another kind of shape are passed over, %zu in all, the first "
                     "being feature %lld",
                     layer->name, layer->strays.count, layer->strays.items[0].id);
    if (layer->off_theme_count > 0)
        hg_notes_add(
            warnings,
            "%s: features that OpenStreetMap does not tag as %s are passed over, %zu in all",
            layer->name, layer->theme == HG_ROAD_THEME ? "roads or tracks" : "streams or water",
            layer->off_theme_count);
}

void hg_reading_add_warnings(const hg_layer *layer, hg_notes *warnings) {
    note_omissions(layer, warnings);
    if (hg_layer_has_legacy_text(layer))
        hg_notes_add(
            warnings,
            "%s has text that is not UTF-8, which is read as Windows-1252; if letters come "
            "out wrong, %s",
            layer->name,
            hg_word_ends(layer->path, ".shp") ? "name its encoding in a .cpg file"
                                              : "save it as UTF-8");
}

static bool make_unique(const hg_layer *layer, const hg_feature *feature, hg_unit_name *name,
                        hg_names *taken, hg_pool *pool, hg_error *error) {
    name->remark =
        hg_pool_format(pool, error, "feature %lld of %s %s, so the feature id is appended",
                       feature->id, layer->name, name->id ? "repeats an earlier id" : "has no id");
    do
        name->id =
            hg_pool_format(pool, error, "%s_%lld", name->id ? name->id : "null", feature->id);
    while (name->id && hg_names_find(taken, name->id) != HG_NONE);
    return name->id && name->remark && hg_names_add(taken, name->id, 0, error);
}

hg_unit_name *hg_reading_name_units(hg_layer *layer, const char *field, hg_pool *pool,
                                    hg_error *error) {
    hg_unit_name *names;
    hg_names taken = {0};
    int index = HG_NO_FIELD;
    bool ok = HG_POOL_ARRAY(pool, names, layer->features.count, error) &&
              (!field || hg_layer_need_field(layer, field, &index, error));
    for (uint32_t i = 0; ok && i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (field)
            ok = hg_layer_text(layer, feature, index, &names[i].id, error);
        else
            ok = (names[i].id = hg_pool_format(pool, error, "%lld", feature->id)) != NULL;
        if (ok && names[i].id && hg_names_find(&taken, names[i].id) == HG_NONE)
            ok = hg_names_add(&taken, names[i].id, i, error);
    }
    for (uint32_t i = 0; ok && i < layer->features.count; i++)
        if (!names[i].id || hg_names_find(&taken, names[i].id) != i)
            ok = make_unique(layer, &layer->features.items[i], &names[i], &taken, pool, error);
    hg_names_free(&taken);
    return ok ? names : NULL;
}

bool hg_reading_project(const hg_reading *reading, const char *name, const hg_crs *declared,
                        hg_projection *projection, hg_error *error) {
    hg_crs *crs = hg_crs_copy(declared);
    if (hg_crs_is_placed(declared) && !hg_crs_is_placed(reading->frame->crs))
        hg_notes_add(reading->warnings,
                     "%s is in %s, and the DEM and units, which declare no coordinate system, are "
                     "taken to be in the same",
                     name, hg_crs_name(declared));
    if (hg_crs_borrow(&crs, reading->units_crs))
        hg_notes_add(reading->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the units",
                     name, hg_crs_name(crs));
    bool ok = hg_projection_open(projection, crs, reading->frame, name, reading->warnings, error);
    hg_crs_free(crs);
    return ok;
}

static bool check_features(const hg_reading *reading, const hg_layer *layer, hg_error *error) {
    size_t usable = 0, repaired = 0, blank = 0;
    hg_reading_add_warnings(layer, reading->warnings);
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (feature->fault && !feature->is_blank)
            return HG_REFUSE(error, "%s: feature %lld %s", layer->name, feature->id,
                             feature->fault);
        if (feature->is_blank && blank++ == 0)
            hg_notes_add(
                reading->warnings,
                "%s: features without a shape are passed over, the first being feature %lld",
                layer->name, feature->id);
        if (feature->repaired && repaired++ == 0)
            hg_notes_add(reading->warnings,
                         "%s: shapes that were not valid polygons were repaired, and any lines in "
                         "them dropped; the first is feature %lld",
                         layer->name, feature->id);
        usable += !feature->fault && hg_box_meets(feature->box, reading->surroundings);
    }
    if (usable > 0) return true;
    if (!hg_crs_is_placed(layer->crs) && hg_crs_is_placed(reading->frame->crs))
        return HG_REFUSE(
            error,
            "%s declares no coordinate system, and in that of the units nothing of it "
            "lies near them; give it its system%s",
            layer->name,
            layer->table.path
                ? " in a .prj file beside it, or name columns of degrees longitude and latitude"
                : "");
    if (hg_layer_has_false_degrees(layer))
        return HG_REFUSE(error,
                         "%s counts as %s, but its coordinates are not degrees; give it its system",
                         layer->name, hg_crs_name(layer->crs));
    hg_notes_add(reading->warnings, "%s has no feature in or near the units", layer->name);
    return true;
}

static bool read_features(const hg_reading *reading, const hg_projection *projection, bool all,
                          hg_layer *layer, hg_error *error) {
    hg_box box = all ? HG_NO_BOX : hg_projection_source_box(projection, reading->surroundings);
    if (!hg_layer_read(layer, NULL, box, error)) return false;
    if (!hg_layer_project(layer, projection, error)) return false;
    return check_features(reading, layer, error);
}

bool hg_reading_load_file(const hg_reading *reading, hg_option option, size_t index,
                          hg_layer_kind kind, bool all, hg_layer *layer, hg_error *error) {
    hg_theme theme = option == HG_OPT_ROADS     ? HG_ROAD_THEME
                     : option == HG_OPT_STREAMS ? HG_WATER_THEME
                                                : HG_ANY_THEME;
    const char *name = hg_options_value(reading->options, option, index);
    if (!hg_layer_open_theme(layer, name, kind, theme, error)) return false;
    hg_projection projection = {0};
    bool ok = hg_reading_project(reading, name, layer->crs, &projection, error) &&
              read_features(reading, &projection, all, layer, error);
    hg_projection_free(&projection);
    return ok;
}

bool hg_reading_load_layer(const hg_reading *reading, hg_option option, hg_layer_kind kind,
                           bool all, hg_layer *layer, hg_error *error) {
    size_t count = reading->options->layers[option].count;
    if (count == 0) /* an option that takes one file */
        return hg_reading_load_file(reading, option, 0, kind, all, layer, error);
    if (!HG_POOL_ARRAY(&layer->pool, layer->parts, count, error)) return false;
    layer->part_count = count;
    for (size_t i = 0; i < count; i++)
        if (!hg_reading_load_file(reading, option, i, kind, all, &layer->parts[i], error))
            return false;
    return hg_layer_join_parts(layer, error);
}

bool hg_reading_check_scale(const hg_frame *frame, hg_point at, hg_error *error) {
    return hg_crs_scale_error(frame->crs, (hg_point){at.x / frame->unit_m, at.y / frame->unit_m}) <=
               2 * HG_MAX_SCALE_ERROR ||
           HG_REFUSE(error,
                     "the working coordinate system, %s, is over 1 %% out of scale there; give it "
                     "a run of its own",
                     hg_crs_name(frame->crs));
}

bool hg_reading_is_to_scale(const hg_frame *frame, hg_box box) {
    const hg_point points[] = {{box.left, box.bottom},
                               {box.right, box.bottom},
                               {box.left, box.top},
                               {box.right, box.top},
                               hg_box_middle(box)};
    hg_error ignored;
    for (size_t i = 0; i < HG_COUNT(points); i++)
        if (!hg_reading_check_scale(frame, points[i], &ignored)) return false;
    return true;
}

bool hg_reading_refuse_all(const char *file, size_t count, const char *id, const char *fault,
                           hg_error *error) {
    if (count == 1) return HG_REFUSE(error, "%s, unit %s: %s", file, id, fault);
    return HG_REFUSE(error, "%s: all %zu units failed, the first being unit %s: %s", file, count,
                     id, fault);
}
