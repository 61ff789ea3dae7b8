/* For src/gis alone: GDAL's interface, and short forms of its common calls. */
#ifndef HG_GIS_GDAL_CALLS_H
#define HG_GIS_GDAL_CALLS_H

#include "base/file.h"
#include "base/plane.h"
#include "gis/dataset.h"

#include <cpl_string.h>
#include <gdal.h>
#include <ogr_srs_api.h>
#include <string.h>

static inline hg_point hg_ogr_point(OGRGeometryH geometry, int index) {
    return (hg_point){OGR_G_GetX(geometry, index), OGR_G_GetY(geometry, index)};
}

static inline hg_box hg_ogr_box(OGRGeometryH geometry) {
    OGREnvelope envelope;
    OGR_G_GetEnvelope(geometry, &envelope);
    return (hg_box){envelope.MinX, envelope.MinY, envelope.MaxX, envelope.MaxY};
}

static inline OGRFieldType hg_ogr_type(OGRFeatureH record, int field) {
    return OGR_Fld_GetType(OGR_F_GetFieldDefnRef(record, field));
}

#endif
