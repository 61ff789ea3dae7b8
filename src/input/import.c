#include "input/import.h"

void hg_import_warn(const hg_layer *layer, hg_notes *warnings) {
    hg_notes_add_all(warnings, &layer->remarks);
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
    if (hg_layer_has_legacy_text(layer))
        hg_notes_add(
            warnings,
            "%s has text that is not UTF-8, which is read as Windows-1252; if letters come "
            "out wrong, %s",
            layer->name,
            hg_word_ends(layer->path, ".shp") ? "name its encoding in a .cpg file"
                                              : "save it as UTF-8");
}

/* Opens the way from a file's system, which may be NULL, to the working plane. */
static bool open_projection(const hg_importer *importer, const char *name, const hg_crs *declared,
                            hg_projection *projection, hg_error *error) {
    hg_crs *crs = hg_crs_copy(declared);
    if (hg_crs_is_placed(declared) && !hg_crs_is_placed(importer->frame->crs))
        hg_notes_add(importer->warnings,
                     "%s is in %s, and the DEM and units, which declare no coordinate system, are "
                     "taken to be in the same",
                     name, hg_crs_name(declared));
    if (hg_crs_borrow(&crs, importer->units_crs))
        hg_notes_add(importer->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the units",
                     name, hg_crs_name(crs));
    bool ok = hg_projection_open(projection, crs, importer->frame, name, importer->warnings, error);
    hg_crs_free(crs);
    return ok;
}

/* A file with nothing near the units is refused where a wrong system is the likely cause. */
static bool judge_distant_file(const hg_importer *importer, const hg_layer *layer,
                               hg_error *error) {
    if (!hg_crs_is_placed(layer->crs) && hg_crs_is_placed(importer->frame->crs))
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
    hg_notes_add(importer->warnings, "%s has no feature in or near the units", layer->name);
    return true;
}

static bool check_features(const hg_importer *importer, const hg_layer *layer, hg_error *error) {
    size_t near = 0, repaired = 0, blank = 0;
    hg_import_warn(layer, importer->warnings);
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (feature->fault && !feature->is_blank)
            return HG_REFUSE(error, "%s: feature %lld %s", layer->name, feature->id,
                             feature->fault);
        if (feature->is_blank && blank++ == 0)
            hg_notes_add(
                importer->warnings,
                "%s: features without a shape are passed over, the first being feature %lld",
                layer->name, feature->id);
        if (feature->repaired && repaired++ == 0)
            hg_notes_add(importer->warnings,
                         "%s: shapes that were not valid polygons were repaired, and any lines in "
                         "them dropped; the first is feature %lld",
                         layer->name, feature->id);
        near += !feature->fault && hg_box_meets(feature->box, importer->surroundings);
    }
    if (near == 0) return judge_distant_file(importer, layer, error);
    return true;
}

static bool read_features(const hg_importer *importer, const char *name, bool whole,
                          hg_projection *projection, hg_layer *layer, hg_error *error) {
    if (!open_projection(importer, name, layer->crs, projection, error)) return false;
    hg_box box = whole ? HG_NO_BOX : hg_projection_source_box(projection, importer->surroundings);
    if (!hg_layer_read(layer, NULL, box, error)) return false;
    if (!hg_layer_project(layer, projection, error)) return false;
    return check_features(importer, layer, error);
}

bool hg_import_layer(const hg_importer *importer, const char *name, hg_import_request request,
                     hg_layer *layer, hg_error *error) {
    if (!hg_layer_open_theme(layer, name, request.kind, request.theme, error)) return false;
    hg_projection projection = {0};
    bool ok = read_features(importer, name, request.whole, &projection, layer, error);
    hg_projection_free(&projection);
    return ok;
}

bool hg_import_layers(const hg_importer *importer, hg_files files, hg_import_request request,
                      hg_layer *layer, hg_error *error) {
    if (!files.path) return true;
    if (!files.may_repeat) return hg_import_layer(importer, files.path, request, layer, error);
    if (!HG_POOL_ARRAY(&layer->pool, layer->parts, files.paths.count, error)) return false;
    layer->part_count = files.paths.count;
    for (size_t i = 0; i < files.paths.count; i++)
        if (!hg_import_layer(importer, files.paths.items[i], request, &layer->parts[i], error))
            return false;
    return hg_layer_join_parts(layer, error);
}

bool hg_import_raster(const hg_importer *importer, const char *path, const hg_crs *dem_crs,
                      hg_raster_file *file, hg_error *error) {
    if (!hg_raster_file_open(file, path, error)) return false;
    /* Rasters without a system mostly come with a DEM on the same grid. */
    if (hg_crs_borrow(&file->crs, dem_crs))
        hg_notes_add(importer->warnings,
                     "%s declares no coordinate system, and is taken to be in %s, like the DEM",
                     file->path, hg_crs_name(file->crs));
    if (!open_projection(importer, file->path, file->crs, &file->projection, error)) return false;
    hg_box wanted = hg_projection_source_box(&file->projection, importer->surroundings);
    if (hg_box_meets(hg_raster_file_extent(file), wanted)) return true;
    return HG_REFUSE(error,
                     "%s lies nowhere near the units; check its extent and coordinate system",
                     file->path);
}
