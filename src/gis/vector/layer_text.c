/* Layers whose text is not UTF-8 and does not say what it is, as in a shapefile without its .cpg.
 */
#include "gis/vector/layer.h"

#include <cpl_string.h>
#include <ogr_api.h>

static bool has_legacy_names(OGRFeatureDefnH fields) {
    for (int i = 0; i < OGR_FD_GetFieldCount(fields); i++)
        if (!CPLIsUTF8(OGR_Fld_GetNameRef(OGR_FD_GetFieldDefn(fields, i)), -1)) return true;
    return false;
}

static bool has_legacy_values(OGRFeatureH record) {
    for (int i = 0; i < OGR_F_GetFieldCount(record); i++)
        if (OGR_Fld_GetType(OGR_F_GetFieldDefnRef(record, i)) == OFTString &&
            !CPLIsUTF8(OGR_F_GetFieldAsString(record, i), -1))
            return true;
    return false;
}

bool hg_layer_has_legacy_text(const hg_layer *layer) {
    bool found = layer->source && has_legacy_names(OGR_L_GetLayerDefn(layer->source));
    for (size_t i = 0; !found && i < layer->features.count; i++)
        found = has_legacy_values(layer->features.items[i].record);
    return found;
}
