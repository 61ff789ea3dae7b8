#include "gis/gdal_calls.h"
#include "gis/vector/gpkg.h"

static void add_json_text(hg_text *json, const char *text) {
    hg_text_add(json, "\"");
    for (; *text; text++)
        if ((unsigned char)*text < ' ' || *text == '"' || *text == '\\')
            hg_text_format(json, "\\u%04x", (unsigned)*text);
        else
            hg_text_bytes(json, text, 1);
    hg_text_add(json, "\"");
}

static void add_list(hg_text *text, OGRFieldType type, const OGRField *list) {
    hg_text_add(text, "[");
    for (int i = 0; i < list->IntegerList.nCount; i++) { /* all four begin with their count */
        hg_text_add(text, i > 0 ? ", " : "");
        if (type == OFTIntegerList)
            hg_text_format(text, "%d", list->IntegerList.paList[i]);
        else if (type == OFTInteger64List)
            hg_text_format(text, "%lld", (long long)list->Integer64List.paList[i]);
        else if (type == OFTStringList)
            add_json_text(text, list->StringList.paList[i]);
        else if (isfinite(list->RealList.paList[i]))
            hg_text_format(text, "%.15g", list->RealList.paList[i]);
        else
            hg_text_add(text, "null");
    }
    hg_text_add(text, "]");
}

void hg_field_text_add(hg_text *text, void *record, int field) {
    OGRFieldType type = hg_ogr_type(record, field);
    switch (type) {
    case OFTIntegerList:
    case OFTInteger64List:
    case OFTRealList:
    case OFTStringList:
        add_list(text, type, OGR_F_GetRawFieldRef(record, field));
        break;
    default:
        hg_text_add(text, OGR_F_GetFieldAsString(record, field));
    }
}
