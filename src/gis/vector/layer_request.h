/* What is asked of a vector file, with its name as QGIS writes it:
 * PATH|layername=NAME|subset=CONDITION and so on. */
#ifndef HG_GIS_VECTOR_LAYER_REQUEST_H
#define HG_GIS_VECTOR_LAYER_REQUEST_H

#include "base/text.h"

typedef enum { HG_POINTS, HG_LINES, HG_POLYGONS, HG_LINES_OR_POLYGONS, HG_ROWS } hg_layer_kind;

/* What is wanted of a general map, which has much else. */
typedef enum { HG_ANY_THEME, HG_ROAD_THEME, HG_WATER_THEME } hg_theme;

/* What follows the path in a layer's name; NULL or -1 for what does not. */
typedef struct {
    const char *name, *subset;
    int number, dimension;
} hg_layer_choice;

typedef struct {
    const char *name, *path;
    hg_layer_choice choice;
    hg_layer_kind kind;
    hg_theme theme;
} hg_layer_request;

/* Sets the request's `path` and `choice` from its `name`. */
bool hg_layer_request_parse(hg_layer_request *request, hg_pool *pool, hg_error *error);

#endif
