/* Metric or imperial units for what people read. */
#ifndef HG_CONFIG_MEASURE_H
#define HG_CONFIG_MEASURE_H

#include "config/config.h"

typedef struct {
    bool imperial;
    double mbf_m3;
} hg_measure;

hg_measure hg_measure_in(hg_measure_system system, const hg_config *config);

typedef struct {
    char name[64];
    double factor; /* from the metric figure */
} hg_twin;

/* The imperial field for a metric one, such as span_ft for span_m. False if the measure is metric
 * or the name has no unit. */
bool hg_measure_twin(hg_measure measure, const char *field, hg_twin *twin);

/* The unit to print in place of "m", "ha", "m3", "kg" or "kN". */
typedef struct {
    const char *label;
    double factor;
} hg_shown_unit;

hg_shown_unit hg_measure_unit(hg_measure measure, const char *metric);

#endif
