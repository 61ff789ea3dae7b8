#include "gis/vector/cursor.h"

#include "gis/vector/record.h"

#include <cpl_error.h>
#include <ogr_api.h>
#include <string.h>

static void copy_fields(OGRFeatureH record, hg_rows *rows) {
    for (int i = 0; i < OGR_F_GetFieldCount(record); i++) {
        OGRFieldDefnH field = OGR_F_GetFieldDefnRef(record, i);
        OGRFieldType type = OGR_Fld_GetType(field);
        const char *name = OGR_Fld_GetNameRef(field);
        if (!OGR_F_IsFieldSetAndNotNull(record, i)) continue;
        if (type == OFTReal || type == OFTInteger) {
            hg_rows_set_number(rows, name, OGR_F_GetFieldAsDouble(record, i));
        } else if (type == OFTBinary) {
            int size;
            const GByte *bytes = OGR_F_GetFieldAsBinary(record, i, &size);
            hg_rows_set_blob(rows, name, bytes, (size_t)size);
        } else { /* text holds dates and long integers exactly */
            hg_rows_set_text(rows, name, OGR_F_GetFieldAsString(record, i));
        }
    }
}

static void copy_geometry(OGRGeometryH geometry, hg_rows *rows) {
    OGRwkbGeometryType type = OGR_G_GetGeometryType(geometry);
    if (type == wkbPoint || type == wkbLineString) {
        for (int i = 0; i < OGR_G_GetPointCount(geometry); i++)
            hg_rows_add_point(rows, (hg_point){OGR_G_GetX(geometry, i), OGR_G_GetY(geometry, i)});
        return;
    }
    size_t size = OGR_G_WkbSizeEx(geometry);
    unsigned char *wkb = malloc(size);
    rows->bytes.failed |= !wkb || OGR_G_ExportToWkb(geometry, wkbNDR, wkb) != OGRERR_NONE;
    hg_rows_set_polygons(rows, wkb, size);
    free(wkb);
}

const char *hg_cursor_peek(hg_cursor *cursor, const char *field) {
    if (!cursor->next && !cursor->has_ended) {
        CPLErrorReset();
        cursor->next = OGR_L_GetNextFeature(cursor->layer.source);
        cursor->has_ended = !cursor->next;
        cursor->is_damaged |= CPLGetLastErrorType() >= CE_Failure;
    }
    return cursor->next ? hg_record_text(&(hg_feature){.record = cursor->next}, field) : NULL;
}

bool hg_cursor_copy(hg_cursor *cursor, const char *field, const char *text, hg_rows *rows,
                    hg_error *error) {
    for (;;) {
        const char *own = hg_cursor_peek(cursor, field);
        if (cursor->is_damaged)
            return HG_REFUSE(error, "%s is damaged; copy or make it again", cursor->layer.name);
        if (!cursor->next || (own && text ? strcmp(own, text) != 0 : own != text))
            return !rows->bytes.failed || HG_NO_MEMORY(error);
        hg_rows_begin(rows, OGR_L_GetName(cursor->layer.source));
        copy_fields(cursor->next, rows);
        if (OGR_F_GetGeometryRef(cursor->next))
            copy_geometry(OGR_F_GetGeometryRef(cursor->next), rows);
        OGR_F_Destroy(cursor->next);
        cursor->next = NULL;
    }
}

void hg_cursor_free(hg_cursor *cursor) {
    if (cursor->next) OGR_F_Destroy(cursor->next);
    hg_layer_free(&cursor->layer);
    *cursor = (hg_cursor){0};
}
