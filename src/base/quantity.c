#include "base/quantity.h"

#include "base/plane.h"
#include "base/text.h"

#include <cpl_string.h>
#include <ctype.h>
#include <string.h>

typedef struct {
    const char *name;
    double factor;
    hg_dimension dimension;
    bool in_mbf; /* the factor gives thousands of board feet */
} measuring_unit;

/* The first of each dimension is the one that messages use. */
static const measuring_unit UNITS[] = {
    {"", 1, HG_PLAIN, false},
    {"m", 1, HG_LENGTH, false},
    {"km", 1000, HG_LENGTH, false},
    {"cm", 0.01, HG_LENGTH, false},
    {"in", HG_FOOT_M / 12, HG_LENGTH, false},
    {"ft", HG_FOOT_M, HG_LENGTH, false},
    {"us-ft", HG_US_FOOT_M, HG_LENGTH, false},
    {"ha", HG_HECTARE_M2, HG_AREA, false},
    {"m2", 1, HG_AREA, false},
    {"m\xC2\xB2", 1, HG_AREA, false},
    {"ac", HG_ACRE_M2, HG_AREA, false},
    {"m3", 1, HG_VOLUME, false},
    {"m\xC2\xB3", 1, HG_VOLUME, false},
    {"ft3", 0.028316846592, HG_VOLUME, false},
    {"yd3", 0.764554857984, HG_VOLUME, false},
    {"fbm", 1e-3, HG_VOLUME, true},
    {"Mbf", 1, HG_VOLUME, true},
    {"Mfbm", 1, HG_VOLUME, true},
    {"kg", 1, HG_MASS, false},
    {"t", 1000, HG_MASS, false},
    {"lb", HG_POUND_KG, HG_MASS, false},
    {"us-ton", 2000 * HG_POUND_KG, HG_MASS, false},
    {"kN", 1000, HG_FORCE, false},
    {"N", 1, HG_FORCE, false},
    {"lbf", (HG_POUND_KG * HG_GRAVITY), HG_FORCE, false},
    {"lb", (HG_POUND_KG * HG_GRAVITY), HG_FORCE, false},
    {"kg", HG_GRAVITY, HG_FORCE, false},
    {"min", 60, HG_TIME, false},
    {"s", 1, HG_TIME, false},
    {"h", HG_HOUR_S, HG_TIME, false},
    {"deg", HG_PI / 180, HG_ANGLE, false},
    {"%", 0.01, HG_SLOPE, false},
    {"%", 0.01, HG_SHARE, false},
    {"", 1, HG_MONEY, false},
    {"$", 1, HG_MONEY, false},
    {"log", 1, HG_LOG, false},
};

/* Finds what one of the named unit is in SI; false if the dimension has no such unit. */
static bool find_factor(const char *name, hg_dimension dimension, hg_measures measures,
                        double *factor) {
    *factor = 1;
    if (dimension == HG_MONEY && measures.currency && hg_word_same(name, measures.currency))
        return true;
    bool takes_weight = dimension == HG_VOLUME && measures.density_kg_m3 > 0;
    for (size_t i = 0; i < HG_COUNT(UNITS); i++) {
        if (!hg_word_same(name, UNITS[i].name)) continue;
        *factor = UNITS[i].factor * (UNITS[i].in_mbf ? measures.mbf_m3 : 1);
        if (UNITS[i].dimension == dimension) return true;
        if (takes_weight && UNITS[i].dimension == HG_MASS) {
            *factor /= measures.density_kg_m3;
            return true;
        }
    }
    return false;
}

static void list_units(hg_text *text, hg_dimension dimension) {
    for (size_t i = 0; i < HG_COUNT(UNITS); i++)
        if (UNITS[i].dimension == dimension && !strchr(UNITS[i].name, '\xC2'))
            hg_text_list(text, UNITS[i].name);
}

static bool refuse_unit(const char *text, hg_quantity quantity, hg_error *error) {
    if (quantity.of == HG_PLAIN) return HG_REFUSE(error, "'%s' is not a plain number", text);
    hg_text of = {0}, per = {0};
    if (quantity.of == HG_MONEY)
        hg_text_add(&of, "money in the configuration's currency");
    else
        list_units(&of, quantity.of);
    list_units(&per, quantity.per);
    hg_error_set(error, HG_BAD_INPUT, "'%s' needs a number with a fitting unit (%s%s%s)", text,
                 hg_text_get(&of), per.count ? "; then / and " : "", hg_text_get(&per));
    hg_text_free(&of);
    hg_text_free(&per);
    return false;
}

bool hg_quantity_parse(const char *text, hg_quantity quantity, hg_measures measures, double *si,
                       hg_error *error) {
    char units[64];
    const char *rest = hg_number_scan(text, si);
    if (!rest) return refuse_unit(text, quantity, error);
    if (rest[0] == ',' && isdigit((unsigned char)rest[1]))
        return HG_REFUSE(error, "'%s' has a comma; write numbers such as 1250.5", text);
    if (CPLStrlcpy(units, rest, sizeof units) >= sizeof units)
        return refuse_unit(text, quantity, error);
    char *slash = strchr(units, '/');
    if (slash) *slash = '\0';
    const char *of_name = hg_word_trim(units), *per_name = slash ? hg_word_trim(slash + 1) : "";
    if (quantity.of == HG_SLOPE && !slash && hg_word_same(of_name, "deg") && fabs(*si) < 90) {
        *si = tan(*si * HG_PI / 180);
        return true;
    }
    double of, per;
    if (!find_factor(of_name, quantity.of, measures, &of))
        return refuse_unit(text, quantity, error);
    if (!find_factor(per_name, quantity.per, measures, &per))
        return refuse_unit(text, quantity, error);
    *si = *si * of / per;
    return true;
}

static const measuring_unit *usual_unit(hg_dimension dimension) {
    const measuring_unit *found = UNITS;
    while (found->dimension != dimension)
        found++;
    return found;
}

hg_quantity_text hg_quantity_format(double si, hg_quantity quantity) {
    const measuring_unit *of = usual_unit(quantity.of), *per = usual_unit(quantity.per);
    hg_quantity_text result;
    CPLsnprintf(result.text, sizeof result.text, "%.8g%s%s%s%s", si / of->factor * per->factor,
                *of->name || *per->name ? " " : "", of->name, *per->name ? "/" : "", per->name);
    return result;
}
