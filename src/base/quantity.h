/* Quantities written with their units, such as "2000 ft" or "0.0023 min/ft", read into SI. */
#ifndef HG_BASE_QUANTITY_H
#define HG_BASE_QUANTITY_H

#include "base/error.h"

#define HG_FOOT_M 0.3048
#define HG_US_FOOT_M (1200.0 / 3937.0)
#define HG_POUND_KG 0.45359237
#define HG_ACRE_M2 4046.8564224
#define HG_HECTARE_M2 1e4
#define HG_HOUR_S 3600.0
#define HG_WATER_KG_M3 1000.0
#define HG_GRAVITY 9.80665

typedef enum {
    HG_PLAIN,
    HG_LENGTH,
    HG_AREA,
    HG_VOLUME,
    HG_MASS,
    HG_FORCE,
    HG_TIME,
    HG_ANGLE, /* radians */
    HG_SLOPE, /* rise over run */
    HG_SHARE, /* of a whole */
    HG_MONEY,
    HG_LOG
} hg_dimension;

/* One dimension, or one per another. */
typedef struct {
    hg_dimension of, per;
} hg_quantity;

/* The units that a configuration sets for itself. */
typedef struct {
    double mbf_m3;
    const char *currency;
    double density_kg_m3; /* unless 0, a volume may be given as a weight */
} hg_measures;

bool hg_quantity_parse(const char *text, hg_quantity quantity, hg_measures measures, double *si,
                       hg_error *error);

/* Writes an SI value in the usual metric unit, for a message. */
typedef struct {
    char text[64];
} hg_quantity_text;

hg_quantity_text hg_quantity_format(double si, hg_quantity quantity);

#endif
