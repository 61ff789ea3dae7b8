/* Metric or imperial units for what people read. */
#include "config/config.h"

#include <stdio.h>
#include <string.h>

typedef struct {
    const char *metric, *imperial;
    double factor;
    int mbf_power; /* of the size of a thousand board feet, which is a setting */
} unit_pair;

/* A longer ending comes before a shorter that it contains. */
static const unit_pair PAIRS[] = {
    {"kg_m", "lb_ft", HG_FOOT_M / HG_POUND_KG, 0},
    {"m", "ft", 1 / HG_FOOT_M, 0},
    {"cm", "in", 0.12 / HG_FOOT_M, 0},
    {"ha", "ac", HG_HECTARE_M2 / HG_ACRE_M2, 0},
    {"m3", "Mbf", 1, -1},
    {"/m3", "/Mbf", 1, 1},
    {HG_EARTH_UNIT, "yd3", 1 / (27 * HG_FOOT_M * HG_FOOT_M * HG_FOOT_M), 0},
    {"m3/ha", "Mbf/ac", HG_ACRE_M2 / HG_HECTARE_M2, -1},
    {"m2", "ft2", 1 / (HG_FOOT_M * HG_FOOT_M), 0},
    {"km", "mi", 1000 / (5280 * HG_FOOT_M), 0},
    {"kg", "lb", 1 / HG_POUND_KG, 0},
    {"kN", "lbf", 1000 / (HG_POUND_KG * HG_GRAVITY), 0},
};

/* The fields whose ending does not tell their unit. */
static const struct {
    const char *field, *imperial, *unit;
} NAMED[] = {
    {"cost_m3", "cost_mbf", "/m3"},        {"break_even_price", "break_even_price_mbf", "/m3"},
    {"haul_rate", "haul_rate_mbf", "/m3"}, {"message", "message_imperial", ""},
    {"cut_m3", "cut_yd3", HG_EARTH_UNIT},  {"fill_m3", "fill_yd3", HG_EARTH_UNIT}};

static double factor_of(hg_measure measure, const unit_pair *pair) {
    if (pair->mbf_power == 0) return pair->factor;
    return pair->mbf_power > 0 ? measure.mbf_m3 : pair->factor / measure.mbf_m3;
}

hg_measure hg_measure_in(hg_measure_system system, const hg_config *config) {
    return (hg_measure){system == HG_MEASURE_IMPERIAL, config->mbf_m3, NULL};
}

bool hg_measure_imperial_field(hg_measure measure, const char *field, hg_imperial_field *imperial) {
    for (size_t i = 0; measure.imperial && i < HG_COUNT(NAMED); i++)
        if (strcmp(field, NAMED[i].field) == 0) {
            (void)snprintf(imperial->name, sizeof imperial->name, "%s", NAMED[i].imperial);
            imperial->factor = hg_measure_unit(measure, NAMED[i].unit).factor;
            return true;
        }
    for (size_t i = 0; measure.imperial && i < HG_COUNT(PAIRS); i++) {
        int stem = (int)strlen(field) - (int)strlen(PAIRS[i].metric);
        if (stem > 0 && field[stem - 1] == '_' && hg_word_ends(field, PAIRS[i].metric)) {
            (void)snprintf(imperial->name, sizeof imperial->name, "%.*s%s", stem, field,
                           PAIRS[i].imperial);
            hg_word_lower(imperial->name);
            imperial->factor = factor_of(measure, &PAIRS[i]);
            return true;
        }
    }
    return false;
}

hg_shown_unit hg_measure_unit(hg_measure measure, const char *metric) {
    for (size_t i = 0; measure.imperial && i < HG_COUNT(PAIRS); i++)
        if (strcmp(PAIRS[i].metric, metric) == 0)
            return (hg_shown_unit){PAIRS[i].imperial, factor_of(measure, &PAIRS[i])};
    return (hg_shown_unit){metric, 1};
}
