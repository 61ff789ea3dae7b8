/* The features of a map, with their styles, as each format wants them. */
#include "gis/vector/outlet.h"

#include "gis/gdal_calls.h"

static const double POINTS_MM = 72 / 25.4;
static const uint32_t BORDER = 0x555555; /* of a filled area */

static bool is_in_degrees(const hg_outlet *outlet) {
    return outlet->format <= HG_GPX;
}

static hg_point place(const hg_outlet *outlet, hg_point at) {
    if (is_in_degrees(outlet)) return hg_projection_to_source(&outlet->degrees, at);
    return (hg_point){at.x / outlet->frame->unit_m, at.y / outlet->frame->unit_m};
}

// NOLINTNEXTLINE(misc-no-recursion): as deep as a multipolygon
static void move_points(const hg_outlet *outlet, OGRGeometryH shape) {
    int parts = OGR_G_GetGeometryCount(shape);
    for (int i = 0; i < parts; i++)
        move_points(outlet, OGR_G_GetGeometryRef(shape, i));
    for (int i = 0; parts == 0 && i < OGR_G_GetPointCount(shape); i++) {
        hg_point at = place(outlet, hg_ogr_point(shape, i));
        OGR_G_SetPoint_2D(shape, i, at.x, at.y);
    }
}

static OGRGeometryH make_lines(const hg_edge_list *edges) {
    OGRGeometryH all = OGR_G_CreateGeometry(wkbMultiLineString), line = NULL;
    for (size_t i = 0; i < edges->count; i++) {
        hg_edge edge = edges->items[i];
        if (i == 0 || hg_point_distance(edges->items[i - 1].b, edge.a) > 0) {
            line = OGR_G_CreateGeometry(wkbLineString);
            OGR_G_AddGeometryDirectly(all, line);
            OGR_G_AddPoint_2D(line, edge.a.x, edge.a.y);
        }
        OGR_G_AddPoint_2D(line, edge.b.x, edge.b.y);
    }
    return OGR_G_GetGeometryCount(all) == 1 ? OGR_G_ForceToLineString(all) : all;
}

/* A track or a drawing has only the outline of an area. */
static OGRGeometryH make_shape(const hg_outlet *outlet, hg_mark mark) {
    OGRGeometryH shape = NULL;
    if (mark.point) {
        shape = OGR_G_CreateGeometry(wkbPoint);
        OGR_G_AddPoint_2D(shape, mark.point->x, mark.point->y);
    } else if (mark.lines) {
        shape = make_lines(mark.lines);
    } else {
        OGR_G_CreateFromWkbEx(mark.polygons->bytes, NULL, &shape, mark.polygons->size);
        if (shape && (outlet->format == HG_GPX || outlet->format == HG_DXF))
            shape = OGR_G_ForceToMultiLineString(shape);
    }
    if (shape && mark.tolerance_m > 0) {
        OGRGeometryH whole = shape;
        shape = OGR_G_Simplify(whole, mark.tolerance_m);
        OGR_G_DestroyGeometry(whole);
    }
    if (shape) move_points(outlet, shape);
    return shape;
}

/* The drivers take a size in the format's own unit: points in PDF, and pixels in KML. */
static void add_style(const hg_outlet *outlet, hg_text *style, hg_mark mark) {
    hg_ink ink = mark.ink;
    bool is_pdf = outlet->format == HG_PDF;
    double dash = 1e-3 * outlet->scale / outlet->frame->unit_m;
    if (mark.point && is_pdf) {
        hg_text_format(style, "SYMBOL(id:\"ogr-sym-%d\",c:#%06X,s:%.2fmm)", (int)ink.symbol,
                       (unsigned)ink.colour, ink.size_mm * POINTS_MM / 2);
    } else if (outlet->format == HG_DXF) {
        hg_text_format(style, "PEN(c:#%06X)", (unsigned)ink.colour);
    } else if (mark.point) {
        hg_text_format(style, "SYMBOL(c:#%06XFF,s:%.2f)", (unsigned)ink.colour, ink.size_mm / 3);
    } else {
        hg_text_format(style, is_pdf ? "PEN(c:#%06XFF,w:%.2fmm" : "PEN(c:#%06XFF,w:%.1fpx",
                       (unsigned)(ink.opacity > 0 && mark.polygons ? BORDER : ink.colour),
                       ink.size_mm * (is_pdf ? POINTS_MM : 5));
        if (is_pdf && ink.is_dashed)
            hg_text_format(style, ",p:\"%.3fpx %.3fpx\"", 1.5 * dash, dash);
        hg_text_add(style, ")");
        if (mark.polygons)
            hg_text_format(style, ";BRUSH(fc:#%06X%02X)", (unsigned)ink.colour,
                           (unsigned)(255 * ink.opacity));
    }
}

void hg_outlet_begin_layer(hg_outlet *outlet, const char *name, const char *title) {
    outlet->layer_name = name;
    outlet->layer_title = title;
    if (outlet->format != HG_GPX && outlet->format != HG_DXF) outlet->layer = NULL;
}

/* GPX has one layer of points and one of lines, and DXF one in all. */
static void open_layer(hg_outlet *outlet, bool is_point) {
    if (outlet->format == HG_GPX) {
        const char *name = is_point ? "waypoints" : "tracks";
        if (!outlet->layer || strcmp(OGR_L_GetName(outlet->layer), name) != 0)
            hg_outlet_create_layer(outlet, name, is_point ? wkbPoint : wkbMultiLineString, NULL);
        return;
    }
    if (outlet->layer) return;
    char **options = outlet->format == HG_PDF   ? CSLSetNameValue(NULL, "SPATIAL_INDEX", "NO")
                     : outlet->format == HG_DXF ? NULL
                                                : CSLSetNameValue(NULL, "FOLDER", "YES");
    hg_outlet_create_layer(outlet, outlet->layer_title, wkbUnknown, options);
    CSLDestroy(options);
    if (outlet->format == HG_DXF) return;
    hg_outlet_add_column(outlet, outlet->format == HG_PDF ? "name" : "Name", true);
    hg_outlet_add_column(outlet, "description", true);
    if (outlet->format == HG_PDF) hg_outlet_add_column(outlet, "OGR_STYLE", true);
}

/* A description in KML is HTML. */
static void describe_in_html(hg_outlet *outlet, const char *description) {
    char *escaped = CPLEscapeString(description, -1, CPLES_XML), *rest = escaped;
    hg_text html = {0};
    for (const char *line; (line = hg_word_next(&rest, "\n"));)
        hg_text_format(&html, "%s%s", html.count > 0 ? "<br>" : "", line);
    hg_outlet_set_text(outlet, "description", hg_text_get(&html));
    hg_outlet_expect(outlet, !html.failed);
    hg_text_free(&html);
    CPLFree(escaped);
}

static void describe(hg_outlet *outlet, hg_mark mark) {
    if (outlet->format == HG_DXF) {
        hg_outlet_set_text(outlet, "Layer", outlet->layer_name);
        return;
    }
    hg_outlet_set_text(outlet, "name", mark.name);
    if (outlet->format == HG_GPX) {
        hg_outlet_set_text(outlet, "desc", mark.description);
        hg_outlet_set_text(outlet, "type", outlet->layer_name);
    } else if (outlet->format == HG_PDF) {
        hg_outlet_set_text(outlet, "description", mark.description);
    } else if (mark.description) {
        describe_in_html(outlet, mark.description);
    }
}

/* Frees the style. */
static void add_feature(hg_outlet *outlet, hg_mark mark, hg_text *style) {
    open_layer(outlet, mark.point != NULL);
    hg_outlet_begin_row(outlet);
    if (outlet->row) {
        OGRGeometryH shape = make_shape(outlet, mark);
        hg_outlet_expect(outlet, shape && !style->failed);
        OGR_F_SetGeometryDirectly(outlet->row, shape);
        describe(outlet, mark);
        if (outlet->format == HG_PDF)
            hg_outlet_set_text(outlet, "OGR_STYLE", hg_text_get(style));
        else
            OGR_F_SetStyleString(outlet->row, hg_text_get(style));
    }
    hg_outlet_end_row(outlet);
    hg_text_free(style);
}

void hg_outlet_add_mark(hg_outlet *outlet, hg_mark mark) {
    hg_text style = {0};
    if (mark.lines && mark.lines->count == 0) return;
    add_style(outlet, &style, mark);
    add_feature(outlet, mark, &style);
}

/* The PDF driver writes the bytes as they are, in a font of Windows-1252. */
void hg_outlet_add_label(hg_outlet *outlet, hg_label label) {
    bool is_pdf = outlet->format == HG_PDF;
    hg_text guarded = {0}, style = {0};
    if (!label.text || !*label.text) return;
    hg_outlet_guard(outlet, &guarded, label.text);
    char *text =
        CPLRecode(hg_text_get(&guarded), CPL_ENC_UTF8, is_pdf ? "CP1252//TRANSLIT" : CPL_ENC_UTF8);
    hg_text_add(&style, "LABEL(t:\"");
    for (const char *at = text; *at; at++)
        hg_text_format(&style, strchr("\"\\", *at) ? "\\%c" : "%c", *at);
    hg_text_format(&style, is_pdf ? "\",s:%.2fmm" : "\",s:%.2fg",
                   label.size_mm *
                       (is_pdf ? POINTS_MM : 1e-3 * outlet->scale / outlet->frame->unit_m));
    hg_text_format(&style, ",c:#%06X,a:%.1f,p:%d%s)", (unsigned)label.colour, label.angle_deg,
                   label.is_centred ? 5 : 4, label.is_bold && is_pdf ? ",bo:1" : "");
    style.failed |= guarded.failed;
    CPLFree(text);
    hg_text_free(&guarded);
    add_feature(outlet, (hg_mark){.point = &label.at}, &style);
}
