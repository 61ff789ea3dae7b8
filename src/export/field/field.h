/* `export`: a plan as a map for the field or for CAD, or as a workbook. */
#ifndef HG_EXPORT_FIELD_FIELD_H
#define HG_EXPORT_FIELD_FIELD_H

#include "export/report/report.h"
#include "gis/vector/outlet.h"

/* The caller sets the members before `outlet`. */
typedef struct {
    const hg_plan_file *file;    /* from hg_plan_read_units */
    const hg_backdrop *backdrop; /* only a PDF shows it */
    hg_measure measure;
    hg_outlet outlet;
    hg_scene scene; /* of the chosen units */
    hg_compass compass;
    hg_text words; /* scratch, in which a failure shows */
} hg_export;

/* Adds the bytes of the file. */
bool hg_export_make(hg_export *export, hg_outlet_format format, hg_text *bytes, hg_error *error);

/* The layers of a map, from the top down. Points come first. */
typedef struct {
    hg_layer_id layer;
    hg_row_choice choice;
    const char *name, *title;
    const char *name_field;   /* NULL for none */
    hg_ink ink;               /* unless a row has its own */
    double label_mm;          /* 0 for no label */
    const hg_column *columns; /* of its description */
} hg_theme_spec;

extern const hg_theme_spec hg_themes[];
extern const size_t hg_theme_count;

/* The ink of ground that is left, and of each kind of anchor. */
hg_ink hg_ink_of_fate(hg_fate fate);
hg_ink hg_ink_of_anchor(hg_anchor_kind kind);

/* The ink of a line's rope past the end of its yarding, on a PDF. */
extern const hg_ink hg_ink_beyond_yarding;

/* Whether a line's rope goes on past that end. */
bool hg_cableway_runs_on(const hg_cableway_row *line);

/* Each adds the rows of one theme, or all their names. */
void hg_export_add_theme(hg_export *export, const hg_theme_spec *theme);
void hg_export_add_labels(hg_export *export);

/* Sets the outlet's scale and underlay, whose bytes go into `pool`. */
bool hg_export_add_sheet_map(hg_export *export, hg_pool *pool, hg_error *error);
void hg_export_add_workbook(hg_export *export);

#endif
