/* Digests of a GeoPackage's tables, which show an edit by any program, dated or not. */
#ifndef HG_GIS_VECTOR_SEAL_H
#define HG_GIS_VECTOR_SEAL_H

#include "base/text.h"

/* The key of the row in the table `run` that holds the seal, and is no part of it. */
#define HG_SEAL_KEY "contents"

/* Adds a line NAME=DIGEST for each table of an open dataset but the format's own. */
void hg_seal_take(void *dataset, hg_text *seal);

#endif
