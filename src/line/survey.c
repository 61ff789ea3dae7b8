/* A line's ground from a field survey, in any of the forms in which crews note it. Each form
 * becomes points in a plane, which are measured along the line from first to last. */
#include "gis/dataset.h"
#include "line/single_line.h"

#include <cpl_string.h>

/* Ground farther to the side is not the ground under the rope. */
static const double MAX_OFFSET_M = 5;

/* The payload at each point is checked against all the others. */
static const size_t MAX_POINTS = 10000;
static const double DEGREE = HG_PI / 180;

/* What a column holds. */
typedef enum {
    DISTANCE, /* horizontal, from the start */
    GROUND,
    X,
    Y,
    SLOPE_LEG, /* a leg's length along the ground */
    LEVEL_LEG, /* its horizontal length */
    LONGITUDE, /* this and the rest are angles */
    LATITUDE,
    SLOPE,
    AZIMUTH,
    ROLE_COUNT
} survey_role;

typedef enum { NO_UNIT, METRES, FEET, PERCENT, DEGREES } survey_unit;

typedef struct {
    size_t index; /* HG_NO_COLUMN if the table has none */
    survey_unit unit;
} survey_column;

enum { MAX_NAMES = 12 };

/* A heading is a name and then, if any, a unit. Earlier ones count first. */
static const char *const NAMES[ROLE_COUNT][MAX_NAMES] = {
    [DISTANCE] = {"horizontal_distance", "horiz_dist", "hd", "distance", "dist", "chainage",
                  "station"},
    [GROUND] = {"ground", "ground_elevation", "elevation", "elev", "z", "altitude", "alt", "ele",
                "height"},
    [X] = {"x", "easting", "east", "e"},
    [Y] = {"y", "northing", "north", "n"},
    [LONGITUDE] = {"longitude", "lon", "long"},
    [LATITUDE] = {"latitude", "lat"},
    [SLOPE_LEG] = {"leg_slope_distance", "slope_distance", "slope_dist", "slope_length", "sd"},
    [LEVEL_LEG] = {"leg_horizontal_distance", "horizontal_distance", "horiz_dist", "hd"},
    [SLOPE] = {"slope", "grade", "gradient", "inclination", "inc", "slope_angle", "vertical_angle",
               "angle"},
    [AZIMUTH] = {"azimuth", "bearing", "az"}};

static const struct {
    const char *name;
    survey_unit unit;
} UNITS[] = {{"m", METRES},         {"metres", METRES},   {"meters", METRES}, {"ft", FEET},
             {"feet", FEET},        {"us-ft", FEET},      {"ftUS", FEET},     {"pct", PERCENT},
             {"%", PERCENT},        {"percent", PERCENT}, {"deg", DEGREES},   {"degrees", DEGREES},
             {"\xC2\xB0", DEGREES}, {"", NO_UNIT}};

typedef struct {
    char text[64];
    survey_unit unit;
} survey_heading;

/* Lists a role's headings, and returns how many. */
static size_t list_headings(survey_role role, survey_heading *headings) {
    bool wants_angle = role >= LONGITUDE;
    size_t count = 0;
    for (const char *const *name = NAMES[role]; *name; name++) {
        for (size_t k = 0; k < HG_COUNT(UNITS); k++) {
            survey_unit unit = UNITS[k].unit;
            bool is_angle = unit == PERCENT || unit == DEGREES;
            if (unit != NO_UNIT && is_angle != wants_angle) continue;
            /* A bare station is as often a point's number. */
            if (unit == NO_UNIT && hg_word_same(*name, "station")) continue;
            CPLsnprintf(headings[count].text, sizeof headings->text, "%s_%s", *name, UNITS[k].name);
            headings[count++].unit = unit;
        }
    }
    return count;
}

/* Adds the headings by which a survey's header row is known, as a key for hg_sheet_read. */
static void add_header_key(hg_text *key) {
    static const survey_role KEYS[] = {DISTANCE, GROUND, SLOPE_LEG, LEVEL_LEG};
    survey_heading headings[MAX_NAMES * HG_COUNT(UNITS)];
    for (size_t i = 0; i < HG_COUNT(KEYS); i++) {
        size_t count = list_headings(KEYS[i], headings);
        for (size_t k = 0; k < count; k++)
            hg_text_format(key, "%s%s", key->count ? "|" : "", headings[k].text);
    }
}

static survey_column find_column(const hg_table *table, survey_role role) {
    survey_heading headings[MAX_NAMES * HG_COUNT(UNITS)];
    size_t count = list_headings(role, headings);
    for (size_t i = 0; i < count; i++) {
        size_t index = hg_table_column(table, headings[i].text);
        if (index != HG_NO_COLUMN) return (survey_column){index, headings[i].unit};
    }
    return (survey_column){HG_NO_COLUMN, NO_UNIT};
}

typedef struct {
    hg_point at;
    double ground_m;
    size_t row; /* HG_NO_COLUMN for the start of the first leg */
} survey_point;

typedef struct {
    hg_single_line *line;
    double step_m;    /* of the profile */
    bool is_imperial; /* the user works in feet, so lengths without a unit may be */
    hg_table table;
    survey_column columns[ROLE_COUNT];
    HG_LIST(survey_point) points;
    hg_error *error;
} survey_reader;

static bool has(const survey_reader *s, survey_role role) {
    return s->columns[role].index != HG_NO_COLUMN;
}

static const char *heading_of(const survey_reader *s, survey_role role) {
    return hg_table_heading(&s->table, s->columns[role].index);
}

static bool is_blank(const survey_reader *s, size_t row, survey_role role) {
    return !*hg_table_text(&s->table, row, s->columns[role].index);
}

/* Lengths in metres, and angles as they are written. */
static bool read_figure(const survey_reader *s, size_t row, survey_role role, double *figure) {
    if (!hg_table_number(&s->table, row, s->columns[role].index, figure, s->error)) return false;
    *figure *= s->columns[role].unit == FEET ? HG_FOOT_M : 1;
    return true;
}

/* For `return`: sets the error, with the row's file and line before it, and is false. */
#define REFUSE_ROW(s, row, ...)                                                                    \
    (hg_error_set((s)->error, HG_BAD_INPUT, __VA_ARGS__),                                          \
     hg_table_blame(&(s)->table, row, (s)->error))

/* A length without a unit is in metres, unless anything speaks of feet. */
static bool settle_unit(const survey_reader *s, survey_role role) {
    if (s->columns[role].unit != NO_UNIT) return true;
    bool may_be_feet = s->is_imperial;
    for (size_t i = 0; i < ROLE_COUNT; i++)
        may_be_feet |= s->columns[i].unit == FEET;
    const char *heading = heading_of(s, role);
    if (may_be_feet)
        return HG_REFUSE(s->error,
                         "%s: column '%s' may be in metres or feet; name it %s_m or %s_ft",
                         s->table.path, heading, heading, heading);
    hg_notes_add(&s->line->assumptions,
                 "The survey's lengths and heights without a unit are taken to be in metres; a "
                 "heading that ends in _ft says feet.");
    return true;
}

/* If `y` is ROLE_COUNT, the points lie along `x`. */
static bool read_points(survey_reader *s, survey_role x, survey_role y) {
    for (size_t row = 0; row < s->table.rows.count; row++) {
        survey_point p = {.row = row};
        if (!read_figure(s, row, x, &p.at.x)) return false;
        if (y != ROLE_COUNT && !read_figure(s, row, y, &p.at.y)) return false;
        if (!read_figure(s, row, GROUND, &p.ground_m)) return false;
        if (!HG_APPEND(&s->points, p, s->error)) return false;
    }
    return settle_unit(s, GROUND);
}

static bool read_distances(survey_reader *s) {
    if (!read_points(s, DISTANCE, ROLE_COUNT)) return false;
    if (!settle_unit(s, DISTANCE)) return false;
    const survey_point *points = s->points.items;
    for (size_t i = 1; i < s->points.count; i++)
        if (points[i].at.x < points[i - 1].at.x + 1e-3)
            return REFUSE_ROW(s, i,
                              "%s does not rise; list the points from the spar outwards, each once",
                              heading_of(s, DISTANCE));
    if (s->points.count > 0 && points->at.x != 0)
        hg_notes_add(&s->line->warnings,
                     "%s starts at %g m; the spar stands there, and distances count from it",
                     s->table.path, points->at.x);
    return true;
}

static bool read_coordinates(survey_reader *s) {
    if (!read_points(s, X, Y)) return false;
    size_t count = s->points.count;
    if (count > 1 && hg_point_distance(s->points.items[0].at, s->points.items[count - 1].at) < 1)
        return HG_REFUSE(s->error,
                         "%s: its first and last points lie under 1 m apart; if the coordinates "
                         "are degrees, name the columns longitude and latitude",
                         s->table.path);
    if (!settle_unit(s, X)) return false;
    return settle_unit(s, Y);
}

static bool read_degrees(survey_reader *s) {
    if (!read_points(s, LONGITUDE, LATITUDE)) return false;
    for (size_t i = s->points.count; i-- > 0;) {
        survey_point *p = &s->points.items[i];
        if (fabs(p->at.x) > 360 || fabs(p->at.y) > 90)
            return REFUSE_ROW(s, i, "this is no longitude and latitude; give decimal degrees");
        p->at = hg_compass_way_m(s->points.items[0].at, p->at);
    }
    return true;
}

/* `length_m` receives the leg's length as written; 0 for a row that only names a station. */
static bool add_leg(survey_reader *s, size_t row, survey_role length, double *length_m) {
    double slope, azimuth_deg = 0;
    *length_m = 0;
    if (is_blank(s, row, length) && is_blank(s, row, SLOPE)) return true;
    if (!read_figure(s, row, length, length_m)) return false;
    if (*length_m == 0 && row == 0) return true;
    if (!read_figure(s, row, SLOPE, &slope)) return false;
    if (has(s, AZIMUTH) && !read_figure(s, row, AZIMUTH, &azimuth_deg)) return false;
    if (!(*length_m > 0))
        return REFUSE_ROW(s, row,
                          "a leg's length must be over 0; give its fall as a slope under 0");
    bool in_degrees = s->columns[SLOPE].unit == DEGREES;
    if (in_degrees && fabs(slope) >= 80)
        return REFUSE_ROW(
            s, row, "the slope is 80 degrees or more; give it from the level, not the zenith");
    double angle = in_degrees ? slope * DEGREE : atan(slope / 100);
    double run_m = *length_m * (length == SLOPE_LEG ? cos(angle) : 1);
    survey_point last = s->points.items[s->points.count - 1];
    survey_point next = {hg_point_along(last.at, hg_point_heading(azimuth_deg * DEGREE), run_m),
                         last.ground_m + run_m * tan(angle), row};
    return HG_APPEND(&s->points, next, s->error);
}

static bool read_legs(survey_reader *s, survey_role length) {
    const char *path = s->table.path, *slope = heading_of(s, SLOPE);
    if (s->columns[SLOPE].unit == NO_UNIT)
        return HG_REFUSE(s->error,
                         "%s: column '%s' may be in percent or degrees; name it slope_pct or "
                         "slope_deg",
                         path, slope);
    survey_point start = {.row = HG_NO_COLUMN};
    if (!settle_unit(s, length)) return false;
    if (!HG_APPEND(&s->points, start, s->error)) return false;
    double before_m = 0, length_m;
    bool only_grows = true;
    for (size_t row = 0; row < s->table.rows.count; row++) {
        if (!add_leg(s, row, length, &length_m)) return false;
        only_grows &= length_m == 0 || length_m > before_m;
        before_m = hg_max(before_m, length_m);
    }
    /* Four legs grow by chance once in 24 surveys. A first row without a leg is a further sign. */
    bool starts_at_0 = s->points.count > 1 && s->points.items[1].row > 0;
    size_t legs = s->points.count - 1;
    if (only_grows && legs >= (starts_at_0 ? 2 : 4) &&
        !hg_word_starts(heading_of(s, length), "leg"))
        return HG_REFUSE(s->error,
                         "%s: column '%s' only grows, as a running total would; give each leg's "
                         "own length, and if it is that, put leg_ before the heading, as in "
                         "leg_slope_distance_m",
                         path, heading_of(s, length));
    hg_notes_add(&s->line->assumptions,
                 "The survey's legs run from the spar, whose ground counts as 0 m, and fall where "
                 "their slope is under 0.");
    return true;
}

static bool read_form(survey_reader *s) {
    if (has(s, GROUND)) {
        if (has(s, DISTANCE)) return read_distances(s);
        if (has(s, X) && has(s, Y)) return read_coordinates(s);
        if (has(s, LONGITUDE) && has(s, LATITUDE)) return read_degrees(s);
    }
    if (has(s, SLOPE)) {
        if (has(s, SLOPE_LEG)) return read_legs(s, SLOPE_LEG);
        if (has(s, LEVEL_LEG)) return read_legs(s, LEVEL_LEG);
    }
    return HG_REFUSE(s->error,
                     "%s needs the columns distance_m and ground_m; or x, y and z; or "
                     "slope_distance_m and slope_pct; rename or add them",
                     s->table.path);
}

/* Refuses a misspelt column `suspension`, without which every point would get the least clearance.
 */
static bool check_spelling(const hg_table *table, hg_error *error) {
    if (hg_table_column(table, "suspension") != HG_NO_COLUMN) return true;
    for (size_t i = 0; i < table->header.cell_count; i++) {
        const char *heading = hg_table_heading(table, i);
        hg_nearest nearest = {.wanted = heading};
        hg_nearest_offer(&nearest, "suspension");
        if (nearest.distance <= 3 || hg_word_starts(heading, "susp"))
            return HG_REFUSE(error, "%s has a column '%s' and none named suspension; rename it",
                             table->path, heading);
    }
    return true;
}

static bool read_suspension(const survey_reader *s, size_t row, hg_suspension *suspension) {
    const char *text = hg_table_text(&s->table, row, hg_table_column(&s->table, "suspension"));
    *suspension = HG_SUSPEND_NONE;
    if (!*text) return true;
    for (; *suspension < HG_SUSPENSION_COUNT; ++*suspension)
        if (hg_word_same(text, hg_suspension_names[*suspension])) return true;
    return REFUSE_ROW(s, row, "'%s' is not a suspension; choose none, partial or full", text);
}

static bool add_station(const survey_reader *s, hg_profile *profile, survey_point p,
                        hg_point heading) {
    size_t row = p.row == HG_NO_COLUMN ? s->points.items[1].row : p.row;
    hg_point way = hg_point_from(s->points.items[0].at, p.at);
    hg_station station = {.distance_m = hg_point_dot(way, heading), .ground_m = p.ground_m};
    double offset_m = fabs(way.x * heading.y - way.y * heading.x);
    size_t count = profile->stations.count;
    if (!(station.distance_m <= HG_MAX_SPAN_M) || fabs(station.ground_m) > 9000)
        return REFUSE_ROW(s, row, "the point is too far out or too high; check its figures' unit");
    if (offset_m > MAX_OFFSET_M)
        return REFUSE_ROW(
            s, row,
            "the point lies %.1f m beside the straight line from the first point to the "
            "last; give only points within %g m of it",
            offset_m, MAX_OFFSET_M);
    if (count > 0 && station.distance_m < profile->stations.items[count - 1].distance_m + 9e-4)
        return REFUSE_ROW(s, row,
                          "the point is no farther out than the one before; list the points from "
                          "the spar outwards, each once");
    if (!read_suspension(s, row, &station.suspension)) return false;
    /* The rounding of a survey's figures must not add a station between two points. */
    return hg_profile_add(profile, station, 1.001 * s->step_m, s->error);
}

static bool read_survey(survey_reader *s, hg_profile *profile) {
    if (s->table.rows.count > MAX_POINTS)
        return HG_REFUSE(s->error,
                         "%s has %zu points, and the limit is %zu; keep those where the slope "
                         "changes, or one a metre",
                         s->table.path, s->table.rows.count, MAX_POINTS);
    for (survey_role role = 0; role < ROLE_COUNT; role++)
        s->columns[role] = find_column(&s->table, role);
    if (!check_spelling(&s->table, s->error)) return false;
    if (!read_form(s)) return false;
    if (s->points.count < 2)
        return HG_REFUSE(s->error,
                         "%s has under two points; give at least the spar's and the tailhold's",
                         s->table.path);
    hg_point way = hg_point_from(s->points.items[0].at, s->points.items[s->points.count - 1].at);
    double span_m = hg_hypot(way.x, way.y);
    hg_point heading = span_m > 0 ? (hg_point){way.x / span_m, way.y / span_m} : (hg_point){1, 0};
    for (size_t i = 0; i < s->points.count; i++)
        if (!add_station(s, profile, s->points.items[i], heading)) return false;
    return true;
}

bool hg_survey_read(hg_single_line *line, hg_profile *profile, const hg_settings *settings,
                    double step_m, hg_error *error) {
    bool is_imperial = settings->output.measure == HG_MEASURE_IMPERIAL;
    survey_reader s = {line, step_m, is_imperial, .error = error};
    hg_text key = {0};
    add_header_key(&key);
    bool ok = hg_sheet_read(&s.table, settings->line.ground.path, hg_text_get(&key), error);
    if (ok) ok = read_survey(&s, profile);
    hg_text_free(&key);
    hg_table_free(&s.table);
    free(s.points.items);
    return ok;
}
