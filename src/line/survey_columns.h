/* What the headings of a survey's table mean. */
#ifndef HG_LINE_SURVEY_COLUMNS_H
#define HG_LINE_SURVEY_COLUMNS_H

#include "base/table.h"
#include "base/text.h"

typedef enum {
    HG_SURVEY_DISTANCE, /* horizontal, from the start */
    HG_SURVEY_GROUND,
    HG_SURVEY_X,
    HG_SURVEY_Y,
    HG_SURVEY_LONGITUDE,
    HG_SURVEY_LATITUDE,
    HG_SURVEY_SLOPE_LEG, /* a leg's length along the ground */
    HG_SURVEY_LEVEL_LEG, /* its horizontal length */
    HG_SURVEY_SLOPE,
    HG_SURVEY_AZIMUTH,
    HG_SURVEY_ROLE_COUNT
} hg_survey_role;

typedef enum {
    HG_SURVEY_NO_UNIT,
    HG_SURVEY_METRES,
    HG_SURVEY_FEET,
    HG_SURVEY_PERCENT,
    HG_SURVEY_DEGREES
} hg_survey_unit;

typedef struct {
    size_t index; /* HG_NO_COLUMN if the table has none */
    hg_survey_unit unit;
} hg_survey_column;

/* Adds the headings by which a survey's header row is known, as a key for hg_sheet_read. */
void hg_survey_key(hg_text *key);

hg_survey_column hg_survey_find_column(const hg_table *table, hg_survey_role role);

#endif
