#include "line/survey_columns.h"

#include <cpl_string.h>

enum { MAX_NAMES = 12 };

/* A heading is a name and then, if any, a unit. Earlier ones count first. */
static const struct {
    const char *names[MAX_NAMES];
    bool is_angle;
} ROLES[HG_SURVEY_ROLE_COUNT] = {
    [HG_SURVEY_DISTANCE] = {{"horizontal_distance", "horiz_dist", "hd", "distance", "dist",
                             "chainage", "station"},
                            false},
    [HG_SURVEY_GROUND] = {{"ground", "ground_elevation", "elevation", "elev", "z", "altitude",
                           "alt", "ele", "height"},
                          false},
    [HG_SURVEY_X] = {{"x", "easting", "east", "e"}, false},
    [HG_SURVEY_Y] = {{"y", "northing", "north", "n"}, false},
    [HG_SURVEY_LONGITUDE] = {{"longitude", "lon", "long"}, true},
    [HG_SURVEY_LATITUDE] = {{"latitude", "lat"}, true},
    [HG_SURVEY_SLOPE_LEG] = {{"leg_slope_distance", "slope_distance", "slope_dist", "slope_length",
                              "sd"},
                             false},
    [HG_SURVEY_LEVEL_LEG] = {{"leg_horizontal_distance", "horizontal_distance", "horiz_dist", "hd"},
                             false},
    [HG_SURVEY_SLOPE] = {{"slope", "grade", "gradient", "inclination", "inc", "slope_angle",
                          "vertical_angle", "angle"},
                         true},
    [HG_SURVEY_AZIMUTH] = {{"azimuth", "bearing", "az"}, true}};

static const struct {
    const char *name;
    hg_survey_unit unit;
} UNITS[] = {
    {"m", HG_SURVEY_METRES},         {"metres", HG_SURVEY_METRES}, {"meters", HG_SURVEY_METRES},
    {"ft", HG_SURVEY_FEET},          {"feet", HG_SURVEY_FEET},     {"us-ft", HG_SURVEY_FEET},
    {"ftUS", HG_SURVEY_FEET},        {"pct", HG_SURVEY_PERCENT},   {"%", HG_SURVEY_PERCENT},
    {"percent", HG_SURVEY_PERCENT},  {"deg", HG_SURVEY_DEGREES},   {"degrees", HG_SURVEY_DEGREES},
    {"\xC2\xB0", HG_SURVEY_DEGREES}, {"", HG_SURVEY_NO_UNIT}};

typedef struct {
    char text[64];
    hg_survey_unit unit;
} heading;

/* Lists a role's headings, and returns how many. */
static size_t list_headings(hg_survey_role role, heading *headings) {
    size_t count = 0;
    for (const char *const *name = ROLES[role].names; *name; name++) {
        for (size_t k = 0; k < HG_COUNT(UNITS); k++) {
            hg_survey_unit unit = UNITS[k].unit;
            bool is_angle = unit == HG_SURVEY_PERCENT || unit == HG_SURVEY_DEGREES;
            if (unit != HG_SURVEY_NO_UNIT && is_angle != ROLES[role].is_angle) continue;
            /* A bare station is as often a point's number. */
            if (unit == HG_SURVEY_NO_UNIT && hg_word_same(*name, "station")) continue;
            CPLsnprintf(headings[count].text, sizeof headings->text, "%s_%s", *name, UNITS[k].name);
            headings[count++].unit = unit;
        }
    }
    return count;
}

void hg_survey_key(hg_text *key) {
    static const hg_survey_role KEYS[] = {HG_SURVEY_DISTANCE, HG_SURVEY_GROUND, HG_SURVEY_SLOPE_LEG,
                                          HG_SURVEY_LEVEL_LEG};
    heading headings[MAX_NAMES * HG_COUNT(UNITS)];
    for (size_t i = 0; i < HG_COUNT(KEYS); i++) {
        size_t count = list_headings(KEYS[i], headings);
        for (size_t k = 0; k < count; k++)
            hg_text_format(key, "%s%s", key->count ? "|" : "", headings[k].text);
    }
}

hg_survey_column hg_survey_find_column(const hg_table *table, hg_survey_role role) {
    heading headings[MAX_NAMES * HG_COUNT(UNITS)];
    size_t count = list_headings(role, headings);
    for (size_t i = 0; i < count; i++) {
        size_t index = hg_table_column(table, headings[i].text);
        if (index != HG_NO_COLUMN) return (hg_survey_column){index, headings[i].unit};
    }
    return (hg_survey_column){HG_NO_COLUMN, HG_SURVEY_NO_UNIT};
}
