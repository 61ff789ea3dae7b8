/* The partitions or loads of `locate`, in their groups. */
#include "locate/locating.h"

#include "base/names.h"
#include "gis/vector/sheet.h"

enum { TURNS, B0, B1, B2, WANDER, TERM_COUNT };

static const double MOST = 1e12;

/* A load's mass stands in the place of the turns. */
static const struct {
    const char *name;
    double fallback, least;
} TERMS[TERM_COUNT] = {
    {"turns", NAN, 0}, {"b0", 0, 0}, {"b1", 1, 0}, {"b2", 0, 0}, {"wander", 1, 1}};

typedef struct {
    hg_locating *locating;
    hg_names groups;
    bool warned_of_turns;
    hg_error *error;
} gatherer;

static const char *term_name(const hg_locating *locating, size_t term) {
    return term == TURNS && locating->options->values[HG_OPT_POINTS] ? "mass" : TERMS[term].name;
}

static void note_default_turns(hg_locating *locating) {
    hg_notes_add(&locating->assumptions, "%s has no field '%s', so each %s counts as 1.",
                 locating->source, term_name(locating, TURNS),
                 locating->options->values[HG_OPT_POINTS] ? "point" : "square metre");
}

/* NaN stands for a term's default. Turns stay NaN until the area is known. */
static bool weigh(const hg_locating *locating, double *terms, hg_weights *weights,
                  hg_error *error) {
    for (size_t i = 0; i < TERM_COUNT; i++) {
        if (terms[i] < 0)
            return HG_REFUSE(error,
                             "%s is %g; give 0 or more, as a negative term leaves no sure optimum",
                             term_name(locating, i), terms[i]);
        if (terms[i] < TERMS[i].least)
            return HG_REFUSE(
                error,
                "%s is %g; give 1 or more, as it is the way travelled over the straight distance",
                TERMS[i].name, terms[i]);
        terms[i] = isnan(terms[i]) ? TERMS[i].fallback : terms[i];
    }
    *weights = hg_weights_of(1, terms[B0], terms[B1], terms[B2], terms[WANDER]);
    weights->turns = terms[TURNS];
    return true;
}

static bool join(gatherer *g, const char *id, hg_member member) {
    hg_locating *locating = g->locating;
    uint32_t index = hg_names_find(&g->groups, id);
    if (index >= locating->groups.count) {
        hg_member_group group = {.id = hg_pool_text(&locating->pool, id, g->error)};
        index = (uint32_t)locating->groups.count;
        if (!group.id || !HG_APPEND(&locating->groups, group, g->error) ||
            !hg_names_add(&g->groups, group.id, index, g->error))
            return false;
    }
    return HG_APPEND(&locating->groups.items[index].members, member, g->error);
}

static bool read_row(gatherer *g, const hg_table *table, size_t row, size_t group_column,
                     size_t mass_column) {
    hg_member member = {0};
    double terms[TERM_COUNT];
    if (!hg_table_number(table, row, hg_table_column(table, "x"), &member.at.x, g->error) ||
        !hg_table_number(table, row, hg_table_column(table, "y"), &member.at.y, g->error))
        return false;
    for (size_t i = 0; i < TERM_COUNT; i++) {
        size_t column =
            i == TURNS ? mass_column : hg_table_column(table, term_name(g->locating, i));
        terms[i] = NAN;
        if (column != HG_NO_COLUMN && !hg_table_number(table, row, column, &terms[i], g->error))
            return false;
    }
    if (!weigh(g->locating, terms, &member.weights, g->error))
        return hg_table_blame(table, row, g->error);
    const char *id = group_column == HG_NO_COLUMN ? "1" : hg_table_text(table, row, group_column);
    if (*id) return join(g, id, member);
    hg_error_set(g->error, HG_BAD_INPUT, "%s is empty; give each load its group",
                 hg_table_heading(table, group_column));
    return hg_table_blame(table, row, g->error);
}

/* A column such as "mass_kg" or "weight" is meant to count as well. */
static bool find_mass(gatherer *g, const hg_table *table, size_t *mass) {
    *mass = hg_table_column(table, "mass");
    if (*mass != HG_NO_COLUMN) return true;
    for (size_t column = 0; column < table->header.cell_count; column++) {
        const char *heading = hg_table_heading(table, column);
        if (!hg_word_starts(heading, "mass") && !hg_word_starts(heading, "weight") &&
            !hg_word_starts(heading, "vol"))
            continue;
        if (*mass != HG_NO_COLUMN)
            return HG_REFUSE(g->error, "%s: '%s' or '%s' may weigh the loads; rename one to mass",
                             table->path, hg_table_heading(table, *mass), heading);
        *mass = column;
    }
    if (*mass == HG_NO_COLUMN)
        note_default_turns(g->locating);
    else
        hg_notes_add(&g->locating->assumptions, "The loads are weighed by the column '%s'.",
                     hg_table_heading(table, *mass));
    return true;
}

static bool read_table(gatherer *g) {
    const char *const *given = g->locating->options->values, *path = g->locating->source;
    hg_table table;
    bool ok = hg_sheet_read(&table, path, "x", g->error);
    size_t group_column = ok && given[HG_OPT_GROUP_BY]
                              ? hg_table_column(&table, given[HG_OPT_GROUP_BY])
                              : HG_NO_COLUMN;
    if (ok && (hg_table_column(&table, "y") == HG_NO_COLUMN || table.rows.count == 0))
        ok = HG_REFUSE(g->error, "%s needs the columns x, y and mass, and a row for each load",
                       path);
    if (ok && given[HG_OPT_GROUP_BY] && group_column == HG_NO_COLUMN)
        ok = HG_REFUSE(g->error, "%s has no column '%s'; check --group-by", path,
                       given[HG_OPT_GROUP_BY]);
    if (ok && given[HG_OPT_WHERE])
        ok = HG_REFUSE(g->error,
                       "%s is a table, to which --where does not apply; delete the rows instead",
                       path);
    size_t mass_column = HG_NO_COLUMN;
    ok = ok && find_mass(g, &table, &mass_column);
    for (size_t row = 0; ok && row < table.rows.count; row++)
        ok = read_row(g, &table, row, group_column, mass_column);
    hg_table_free(&table);
    if (ok && given[HG_OPT_UNITS_CRS] &&
        !(g->locating->layer.crs = hg_crs_parse(given[HG_OPT_UNITS_CRS], g->error)))
        return HG_BLAME(g->error, "--units-crs");
    return ok;
}

/* A default among given costs is in other money than they are, and would decide the place. */
static bool check_blanks(gatherer *g, const hg_feature *feature, const int *fields,
                         const double *terms) {
    const hg_layer *layer = &g->locating->layer;
    for (size_t i = B0; i < TERM_COUNT; i++)
        if (fields[i] != HG_NO_FIELD && isnan(terms[i])) {
            hg_error_set(g->error, HG_BAD_INPUT,
                         "%s is empty; give a number, or drop the field to use %g for all",
                         TERMS[i].name, TERMS[i].fallback);
            return hg_layer_blame(layer, feature, g->error);
        }
    if (fields[TURNS] != HG_NO_FIELD && isnan(terms[TURNS]) && !g->warned_of_turns) {
        hg_notes_add(&g->locating->warnings,
                     "%s: where %s is empty, first in feature %lld, %s stands in; give a number",
                     layer->name, term_name(g->locating, TURNS), feature->id,
                     layer->kind == HG_POINTS ? "1" : "the area in m2");
        g->warned_of_turns = true;
    }
    return true;
}

static bool read_feature(gatherer *g, const hg_feature *feature, const int *fields, int group_field,
                         hg_unit_name name) {
    hg_locating *locating = g->locating;
    hg_layer *layer = &locating->layer;
    hg_member member = {.feature = feature};
    double terms[TERM_COUNT];
    for (size_t i = 0; i < TERM_COUNT; i++)
        if (!hg_layer_number(layer, feature, fields[i], -MOST, MOST, &terms[i], g->error))
            return false;
    if (!feature->fault && !check_blanks(g, feature, fields, terms)) return false;
    if (!weigh(locating, terms, &member.weights, g->error))
        return hg_layer_blame(layer, feature, g->error);
    const char *group = layer->kind == HG_POINTS && group_field == HG_NO_FIELD ? "1" : NULL;
    if (!group && !hg_layer_text(layer, feature, group_field, &group, g->error)) return false;
    if (!group && name.remark) hg_notes_add(&locating->warnings, "%s", name.remark);
    return join(g, group ? group : name.id, member);
}

static bool read_layer(gatherer *g, hg_option option) {
    hg_locating *locating = g->locating;
    const char *group_name = locating->options->values[HG_OPT_GROUP_BY],
               *id_name = locating->options->values[HG_OPT_ID_FIELD];
    hg_layer *layer = &locating->layer;
    int fields[TERM_COUNT], group_field = HG_NO_FIELD;
    if (!hg_reading_open_units(layer, locating->options, option,
                               option == HG_OPT_POINTS ? HG_POINTS : HG_POLYGONS, g->error) ||
        (group_name && !hg_layer_need_field(layer, group_name, &group_field, g->error)))
        return false;
    hg_reading_add_warnings(layer, &locating->warnings);
    if (group_name && id_name && !hg_word_same(group_name, id_name))
        return HG_REFUSE(g->error, "a group is named by its value of --group-by; drop --id-field");
    const hg_unit_name *names =
        hg_reading_name_units(layer, group_name ? group_name : id_name, &locating->pool, g->error);
    for (size_t i = 0; i < TERM_COUNT; i++)
        fields[i] = hg_layer_field(layer, term_name(locating, i));
    if (fields[TURNS] == HG_NO_FIELD) note_default_turns(locating);
    for (size_t i = 0; names && i < layer->features.count; i++)
        if (!read_feature(g, &layer->features.items[i], fields, group_field, names[i]))
            return false;
    return names != NULL;
}

bool hg_locating_read_members(hg_locating *locating, hg_error *error) {
    hg_option option = locating->options->values[HG_OPT_POINTS] ? HG_OPT_POINTS : HG_OPT_UNITS;
    gatherer g = {.locating = locating, .error = error};
    locating->source = locating->options->values[option];
    bool ok = option == HG_OPT_POINTS && hg_sheet_is_table(locating->source)
                  ? read_table(&g)
                  : read_layer(&g, option);
    hg_names_free(&g.groups);
    return ok;
}
