/* The layers and fields of a plan's GeoPackage (docs/plan.md). */
#ifndef HG_PLAN_PLAN_FILE_H
#define HG_PLAN_PLAN_FILE_H

#include "config/measure.h"
#include "gis/vector/gpkg.h"

#define HG_PLAN_FORMAT_VERSION "1"

/* A field is a real number, unless its name starts with $ for text, # for a count or ? for true and
 * false. */
typedef struct {
    const char *name;
    hg_geometry_type geometry;
    const char *description, *fields;
} hg_plan_layer;

/* Those up to the warnings have rows by unit. */
enum { HG_UNITS_LAYER, HG_WARNINGS_LAYER = 10, HG_MACHINES_LAYER, HG_RUN_LAYER, HG_PLAN_LAYERS };
extern const hg_plan_layer hg_plan_layers[HG_PLAN_LAYERS];

typedef struct {
    const hg_frame *frame;
    hg_measure measure;
    bool is_evaluated;
    const hg_layer *source; /* the input's units, whose fields follow the plan's own */
    bool source_is_plan;    /* they are those of a plan, and so have the own fields already */
} hg_plan_shape;

/* Creates a started GeoPackage with every layer and style. */
bool hg_plan_file_create(hg_gpkg *gpkg, hg_plan_shape shape, hg_error *error);

#endif
