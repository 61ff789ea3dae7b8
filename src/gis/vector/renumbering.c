#include "gis/gdal_calls.h"
#include "gis/vector/carry.h"

typedef struct {
    const char *id, *end; /* the second is its last point, as text */
} named_line;

typedef HG_LIST(named_line) named_lines;

static bool add_line(named_lines *lines, OGRFeatureH record, const char *field, hg_pool *pool,
                     hg_error *error) {
    OGRGeometryH shape = OGR_F_GetGeometryRef(record);
    int index = OGR_F_GetFieldIndex(record, field);
    if (index < 0 || !shape || wkbFlatten(OGR_G_GetGeometryType(shape)) != wkbLineString)
        return true;
    if (OGR_G_IsEmpty(shape)) return true;
    hg_point end = hg_ogr_point(shape, OGR_G_GetPointCount(shape) - 1);
    named_line line = {hg_pool_text(pool, OGR_F_GetFieldAsString(record, index), error),
                       hg_pool_format(pool, error, "%.2f %.2f", end.x, end.y)};
    return line.id && line.end && HG_APPEND(lines, line, error);
}

static bool list_lines(named_lines *lines, OGRLayerH layer, const char *field, hg_pool *pool,
                       hg_error *error) {
    OGR_L_ResetReading(layer);
    for (OGRFeatureH record; (record = OGR_L_GetNextFeature(layer));) {
        bool is_added = add_line(lines, record, field, pool, error);
        OGR_F_Destroy(record);
        if (!is_added) return false;
    }
    return true;
}

/* `ends` starts empty. */
static bool pair(hg_renumbering *r, const named_lines *before, const named_lines *now,
                 hg_names *ends, hg_error *error) {
    for (uint32_t i = 0; i < now->count; i++)
        if (hg_names_find(ends, now->items[i].end) == HG_NONE &&
            !hg_names_add(ends, now->items[i].end, i, error))
            return false;
    for (size_t i = 0; i < before->count; i++) {
        uint32_t same = hg_names_find(ends, before->items[i].end);
        if (hg_names_find(&r->places, before->items[i].id) != HG_NONE) continue;
        if (!hg_names_add(&r->places, before->items[i].id, (uint32_t)r->ids.count, error))
            return false;
        if (!HG_APPEND(&r->ids, same < now->count ? now->items[same].id : NULL, error))
            return false;
    }
    return true;
}

bool hg_renumbering_find(hg_renumbering *renumbering, const hg_gpkg *gpkg, void *dataset,
                         const char *layer, const char *field, hg_error *error) {
    OGRLayerH from = GDALDatasetGetLayerByName(dataset, layer),
              to = GDALDatasetGetLayerByName(gpkg->dataset, layer);
    if (!from || !to) return true;
    named_lines before = {0}, now = {0};
    hg_names ends = {0};
    bool ok = list_lines(&before, from, field, &renumbering->pool, error);
    if (ok) ok = list_lines(&now, to, field, &renumbering->pool, error);
    if (ok) ok = pair(renumbering, &before, &now, &ends, error);
    free(before.items);
    free(now.items);
    hg_names_free(&ends);
    return ok;
}

void hg_renumbering_free(hg_renumbering *renumbering) {
    hg_names_free(&renumbering->places);
    free(renumbering->ids.items);
    hg_pool_free(&renumbering->pool);
}
