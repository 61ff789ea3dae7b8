/* Files for other programs, which GDAL's drivers make in memory: maps and workbooks.
 * The first failure is kept and stops all that follows; hg_outlet_finish reports it. */
#ifndef HG_GIS_VECTOR_OUTLET_H
#define HG_GIS_VECTOR_OUTLET_H

#include "gis/vector/layer.h"

typedef enum {
    HG_KML,
    HG_KMZ,
    HG_GPX,
    HG_DXF,
    HG_XLSX,
    HG_PDF,
    HG_OUTLET_FORMATS
} hg_outlet_format;

/* HG_OUTLET_FORMATS if the path has none of their endings. */
hg_outlet_format hg_outlet_format_of(const char *path);

/* The grey picture under a PDF, which is as large as its page. */
typedef struct {
    unsigned char *greys;
    int columns, rows;
    hg_point corner; /* the upper left one, in the working plane */
    double step_m;
} hg_underlay;

/* The caller sets the members before `degrees`, and zeroes the rest. Must not move. */
typedef struct {
    hg_outlet_format format;
    const hg_frame *frame;
    const char *title;
    double scale;         /* of a PDF or of a drawing's lettering: 2500 for 1:2500 */
    hg_underlay underlay; /* of a PDF, by the time that it is finished */
    hg_projection degrees;
    char folder[64]; /* in memory */
    void *dataset, *layer, *row;
    const char *layer_name, *layer_title; /* of the coming features */
    hg_error error;
} hg_outlet;

/* `plan` names the source in messages. Free the outlet whether this worked or not. */
bool hg_outlet_start(hg_outlet *outlet, const char *plan, hg_error *error);

/* Closes the file, and adds its bytes. */
bool hg_outlet_finish(hg_outlet *outlet, hg_text *bytes, hg_error *error);
void hg_outlet_free(hg_outlet *outlet);

/* A workbook has sheets; a sheet has its columns first, and then its rows. NULL and NaN leave a
 * cell empty. */
void hg_outlet_add_sheet(hg_outlet *outlet, const char *name);
void hg_outlet_add_column(hg_outlet *outlet, const char *name, bool is_text);
void hg_outlet_begin_row(hg_outlet *outlet);
void hg_outlet_set_text(hg_outlet *outlet, const char *column, const char *text);
void hg_outlet_set_number(hg_outlet *outlet, const char *column, double number);
void hg_outlet_end_row(hg_outlet *outlet);

/* The numbers of OGR's filled symbols. */
typedef enum { HG_NO_SYMBOL, HG_DOT = 3, HG_SQUARE = 5, HG_TRIANGLE = 7 } hg_symbol;

/* Colours are 0xRRGGBB, and sizes are on the paper. */
typedef struct {
    uint32_t colour;
    double size_mm; /* a line's width, or a symbol's */
    hg_symbol symbol;
    double opacity; /* of an area's fill; 0 for none */
    bool is_dashed;
} hg_ink;

/* A feature of a map, in the working plane. It has one of the three shapes. Text is plain, or NULL.
 */
typedef struct {
    const char *name, *description;
    hg_ink ink;
    const hg_point *point;
    const hg_edge_list *lines;
    const hg_wkb *polygons;
    double tolerance_m; /* by which its lines may be thinned */
} hg_mark;

/* Text on the paper. It is centred on its point, or else starts there. */
typedef struct {
    const char *text;
    hg_point at;
    uint32_t colour;
    double size_mm, angle_deg;
    bool is_centred, is_bold;
} hg_label;

/* A layer is made with its first feature. A drawing calls it by `name`, and the others by `title`.
 * In GPX all points must come before the first line. */
void hg_outlet_begin_layer(hg_outlet *outlet, const char *name, const char *title);
void hg_outlet_add_mark(hg_outlet *outlet, hg_mark mark);

/* Only for DXF and PDF. */
void hg_outlet_add_label(hg_outlet *outlet, hg_label label);

/* For src/gis: each is false once the outlet has failed. */
bool hg_outlet_expect(hg_outlet *outlet, bool worked);
bool hg_outlet_create_layer(hg_outlet *outlet, const char *name, int type, char **options);

/* For src/gis: adds text in which no letter is markup of the format. The finished file has those
 * letters in the format's own spelling. */
void hg_outlet_guard(const hg_outlet *outlet, hg_text *out, const char *text);

#endif
