#include "gis/vector/outlet.h"

#include "base/quantity.h"
#include "gis/gdal_calls.h"

/* A PDF is made last, from a GeoPackage of its features. */
static const struct {
    const char *ending, *driver, *draft;
    const char *markup; /* letters that its driver would pass on as markup */
} FORMATS[HG_OUTLET_FORMATS] = {
    [HG_KML] = {".kml", "LIBKML", "doc.kml", "<>&"},
    [HG_KMZ] = {".kmz", "LIBKML", "doc.kml", "<>&"},
    [HG_GPX] = {".gpx", "GPX", "plan.gpx", ""},
    [HG_DXF] = {".dxf", "DXF", "plan.dxf", "{}%"},
    [HG_XLSX] = {".xlsx", "XLSX", "plan.xlsx", ""},
    [HG_PDF] = {".pdf", "GPKG", "plan.gpkg", ""},
};

hg_outlet_format hg_outlet_format_of(const char *path) {
    hg_outlet_format format = 0;
    while (format < HG_OUTLET_FORMATS && !hg_word_ends(path, FORMATS[format].ending))
        format++;
    return format;
}

typedef struct {
    char text[128];
} memory_path;

static memory_path path_of(const hg_outlet *outlet, const char *name) {
    memory_path path;
    CPLsnprintf(path.text, sizeof path.text, "%s/%s", outlet->folder, name);
    return path;
}

bool hg_outlet_expect(hg_outlet *outlet, bool worked) {
    if (!worked && outlet->error.status == HG_OK)
        hg_error_set(&outlet->error, HG_FAILED, "GDAL cannot write the %s file (%s)",
                     FORMATS[outlet->format].ending, hg_gis_complaint());
    return outlet->error.status == HG_OK;
}

/* A letter stands in as the private one at U+E000 and its code. */
void hg_outlet_guard(const hg_outlet *outlet, hg_text *out, const char *text) {
    for (const unsigned char *at = (const unsigned char *)text; *at; at++) {
        char stand_in[] = {'\xEE', (char)(0x80 | *at >> 6), (char)(0x80 | (*at & 0x3F))};
        if (strchr(FORMATS[outlet->format].markup, *at))
            hg_text_bytes(out, stand_in, sizeof stand_in);
        else
            hg_text_bytes(out, *at < ' ' && *at != '\n' ? " " : (const char *)at, 1);
    }
}

static bool open_degrees(hg_outlet *outlet, const char *plan, hg_error *error) {
    if (!hg_crs_is_placed(outlet->frame->crs))
        return HG_REFUSE(error,
                         "%s has no coordinate system, and a %s file needs longitudes and "
                         "latitudes; plan again with --dem-crs, or export .dxf or .pdf",
                         plan, FORMATS[outlet->format].ending);
    hg_crs *degrees = hg_crs_from_epsg(4326);
    bool is_open =
        hg_projection_open(&outlet->degrees, degrees, outlet->frame, "the export", NULL, error);
    hg_crs_free(degrees);
    return is_open;
}

bool hg_outlet_start(hg_outlet *outlet, const char *plan, hg_error *error) {
    const char *name = outlet->format == HG_PDF ? "PDF" : FORMATS[outlet->format].driver;
    if (!GDALGetDriverByName(name))
        return HG_FAIL(
            error, "this GDAL lacks its driver %s; install that, or choose another format", name);
    if (outlet->format <= HG_GPX && !open_degrees(outlet, plan, error)) return false;
    CPLsnprintf(outlet->folder, sizeof outlet->folder, "/vsimem/harvest-gis-%p", (void *)outlet);
    hg_text title = {0};
    hg_outlet_guard(outlet, &title, outlet->title);
    char **options =
        outlet->format <= HG_KMZ ? CSLSetNameValue(NULL, "NAME", hg_text_get(&title)) : NULL;
    outlet->dataset = GDALCreate(GDALGetDriverByName(FORMATS[outlet->format].driver),
                                 path_of(outlet, FORMATS[outlet->format].draft).text, 0, 0, 0,
                                 GDT_Unknown, options);
    CSLDestroy(options);
    hg_text_free(&title);
    if (hg_outlet_expect(outlet, outlet->dataset != NULL)) return true;
    *error = outlet->error;
    return false;
}

bool hg_outlet_create_layer(hg_outlet *outlet, const char *name, int type, char **options) {
    if (!hg_outlet_expect(outlet, true)) return false;
    void *crs = outlet->format == HG_PDF ? hg_crs_handle(outlet->frame->crs) : NULL;
    outlet->layer =
        GDALDatasetCreateLayer(outlet->dataset, name, crs, (OGRwkbGeometryType)type, options);
    return hg_outlet_expect(outlet, outlet->layer != NULL);
}

void hg_outlet_add_sheet(hg_outlet *outlet, const char *name) {
    hg_outlet_create_layer(outlet, name, wkbNone, NULL);
}

void hg_outlet_add_column(hg_outlet *outlet, const char *name, bool is_text) {
    if (hg_outlet_expect(outlet, true))
        hg_gis_add_field(outlet->layer, name, is_text ? OFTString : OFTReal, &outlet->error);
}

void hg_outlet_begin_row(hg_outlet *outlet) {
    if (hg_outlet_expect(outlet, true))
        outlet->row = OGR_F_Create(OGR_L_GetLayerDefn(outlet->layer));
}

void hg_outlet_set_text(hg_outlet *outlet, const char *column, const char *text) {
    if (!outlet->row || !text) return;
    hg_text guarded = {0};
    hg_outlet_guard(outlet, &guarded, text);
    OGR_F_SetFieldString(outlet->row, OGR_F_GetFieldIndex(outlet->row, column),
                         hg_text_get(&guarded));
    hg_outlet_expect(outlet, !guarded.failed);
    hg_text_free(&guarded);
}

void hg_outlet_set_number(hg_outlet *outlet, const char *column, double number) {
    if (outlet->row && !isnan(number))
        OGR_F_SetFieldDouble(outlet->row, OGR_F_GetFieldIndex(outlet->row, column), number);
}

void hg_outlet_end_row(hg_outlet *outlet) {
    if (!outlet->row) return;
    hg_outlet_expect(outlet, OGR_L_CreateFeature(outlet->layer, outlet->row) == OGRERR_NONE);
    OGR_F_Destroy(outlet->row);
    outlet->row = NULL;
}

static bool take_bytes(hg_outlet *outlet, const char *name, hg_text *bytes) {
    vsi_l_offset size = 0;
    const GByte *data = VSIGetMemFileBuffer(path_of(outlet, name).text, &size, FALSE);
    if (data) hg_text_bytes(bytes, (const char *)data, (size_t)size);
    return hg_outlet_expect(outlet, data != NULL);
}

static void replace_all(hg_text *text, const char *old, const char *with) {
    hg_text whole = *text;
    *text = (hg_text){.failed = whole.failed};
    const char *rest = hg_text_get(&whole);
    for (const char *at; (at = strstr(rest, old)); rest = at + strlen(old)) {
        hg_text_bytes(text, rest, (size_t)(at - rest));
        hg_text_add(text, with);
    }
    hg_text_add(text, rest);
    hg_text_free(&whole);
}

static void finish_kml(hg_text *bytes) {
    replace_all(bytes, "\xEE\x80\xBC", "&lt;");
    replace_all(bytes, "\xEE\x80\xBE", "&gt;");
    replace_all(bytes, "\xEE\x80\xA6", "&amp;");
}

/* The driver's own KMZ links to a file for each layer, which many field apps cannot follow. */
static void finish_kmz(hg_outlet *outlet, hg_text *bytes) {
    finish_kml(bytes);
    void *zip = CPLCreateZip(path_of(outlet, "plan.kmz").text, NULL);
    if (!hg_outlet_expect(outlet, zip != NULL)) return;
    hg_outlet_expect(outlet,
                     CPLCreateFileInZip(zip, "doc.kml", NULL) == CE_None &&
                         CPLWriteFileInZip(zip, bytes->items, (int)bytes->count) == CE_None);
    hg_outlet_expect(outlet, CPLCloseZip(zip) == CE_None);
    hg_text_clear(bytes);
    take_bytes(outlet, "plan.kmz", bytes);
}

/* GDAL 3.6 calls every drawing's unit the inch, and has no option for that. */
static void finish_dxf(const hg_outlet *outlet, hg_text *bytes) {
    static const char KEY[] = "$INSUNITS\n 70\n";
    double unit_m = outlet->frame->unit_m;
    replace_all(bytes, "\\U+e0", "\\U+00");
    char *value = bytes->items ? strstr(bytes->items, KEY) : NULL;
    if (!value) return;
    value += strlen(KEY) + strspn(value + strlen(KEY), " ");
    *value = *(unit_m == 1 ? "6" : fabs(unit_m - HG_FOOT_M) < 1e-3 ? "2" : "0");
}

static void print_pdf(hg_outlet *outlet, GDALDatasetH page) {
    const hg_underlay *under = &outlet->underlay;
    double unit_m = outlet->frame->unit_m, step = under->step_m / unit_m;
    double place[] = {under->corner.x / unit_m, step, 0, under->corner.y / unit_m, 0, -step};
    char **options = CSLSetNameValue(NULL, "OGR_DATASOURCE", path_of(outlet, "plan.gpkg").text);
    options = CSLSetNameValue(options, "OGR_DISPLAY_FIELD", "name");
    options = CSLSetNameValue(options, "COMPRESS", "JPEG");
    options = CSLSetNameValue(options, "TITLE", outlet->title);
    options =
        CSLSetNameValue(options, "DPI", CPLSPrintf("%.6f", 0.0254 * outlet->scale / under->step_m));
    GDALSetGeoTransform(page, place);
    if (hg_crs_is_placed(outlet->frame->crs))
        GDALSetSpatialRef(page, hg_crs_handle(outlet->frame->crs));
    CPLErrorReset();
    if (GDALRasterIO(GDALGetRasterBand(page, 1), GF_Write, 0, 0, under->columns, under->rows,
                     under->greys, under->columns, under->rows, GDT_Byte, 0, 0) == CE_None)
        hg_gis_close(GDALCreateCopy(GDALGetDriverByName("PDF"), path_of(outlet, "plan.pdf").text,
                                    page, FALSE, options, NULL, NULL));
    CSLDestroy(options);
}

static void finish_pdf(hg_outlet *outlet, hg_text *bytes) {
    GDALDatasetH page = GDALCreate(GDALGetDriverByName("MEM"), "", outlet->underlay.columns,
                                   outlet->underlay.rows, 1, GDT_Byte, NULL);
    if (!hg_outlet_expect(outlet, page != NULL)) return;
    print_pdf(outlet, page);
    hg_outlet_expect(outlet, CPLGetLastErrorType() < CE_Failure);
    GDALClose(page);
    take_bytes(outlet, "plan.pdf", bytes);
}

bool hg_outlet_finish(hg_outlet *outlet, hg_text *bytes, hg_error *error) {
    CPLErrorReset();
    hg_gis_close(outlet->dataset);
    outlet->dataset = NULL;
    if (hg_outlet_expect(outlet, CPLGetLastErrorType() < CE_Failure)) {
        if (outlet->format == HG_PDF)
            finish_pdf(outlet, bytes);
        else
            take_bytes(outlet, FORMATS[outlet->format].draft, bytes);
        if (outlet->format == HG_KML) finish_kml(bytes);
        if (outlet->format == HG_KMZ) finish_kmz(outlet, bytes);
        if (outlet->format == HG_DXF) finish_dxf(outlet, bytes);
    }
    if (hg_outlet_expect(outlet, true)) return true;
    *error = outlet->error;
    return false;
}

void hg_outlet_free(hg_outlet *outlet) {
    hg_gis_close(outlet->dataset);
    hg_projection_free(&outlet->degrees);
    if (!*outlet->folder) return;
    char **names = VSIReadDir(outlet->folder);
    for (char **name = names; name && *name; name++)
        VSIUnlink(path_of(outlet, *name).text);
    CSLDestroy(names);
    VSIRmdir(outlet->folder);
}
