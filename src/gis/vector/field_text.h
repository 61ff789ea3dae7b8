/* The value of a field of any type, as text. */
#ifndef HG_GIS_VECTOR_FIELD_TEXT_H
#define HG_GIS_VECTOR_FIELD_TEXT_H

#include "base/text.h"

/* A list becomes JSON, since GDAL's own text for one cannot be read back. */
void hg_field_text_add(hg_text *text, void *record, int field);

#endif
