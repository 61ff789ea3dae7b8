/* The timber of `locate`: polygons or point loads, in groups. */
#include "locate/inputs.h"

#include "gis/dataset.h"

enum { TURNS, B0, B1, B2, WANDER, TERM_COUNT };

static const double MOST = 1e12;

/* A load's mass stands in the place of the turns. */
static const struct {
    const char *name;
    double fallback, least;
} TERMS[TERM_COUNT] = {
    {"turns", NAN, 0}, {"b0", 0, 0}, {"b1", 1, 0}, {"b2", 0, 0}, {"wander", 1, 1}};

typedef struct {
    hg_member_groups *groups;
    const hg_unit_settings *settings;
    bool is_points, warned_of_turns;
    int fields[TERM_COUNT], group_field; /* of a layer */
    hg_names ids;
    hg_pool *pool;
    hg_notes *warnings, *assumptions;
    hg_error *error;
} group_reader;

static const char *term_name(const group_reader *r, size_t term) {
    return term == TURNS && r->is_points ? "mass" : TERMS[term].name;
}

static void note_default_turns(const group_reader *r) {
    hg_notes_add(r->assumptions, "%s has no field '%s', so each %s counts as 1.", r->groups->source,
                 term_name(r, TURNS), r->is_points ? "point" : "square metre");
}

/* NaN stands for a term's default. Turns stay NaN until the area is known. */
static bool weigh(const group_reader *r, double *terms, hg_weights *weights) {
    hg_error *error = r->error;
    for (size_t i = 0; i < TERM_COUNT; i++) {
        if (terms[i] < 0)
            return HG_REFUSE(error,
                             "%s is %g; give 0 or more, as a negative term leaves no sure optimum",
                             term_name(r, i), terms[i]);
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

static bool add_group(group_reader *r, const char *id) {
    hg_member_group group = {.id = hg_pool_text(r->pool, id, r->error)};
    if (!group.id) return false;
    if (!hg_names_add(&r->ids, group.id, (uint32_t)r->groups->list.count, r->error)) return false;
    return HG_APPEND(&r->groups->list, group, r->error);
}

static bool add_member(group_reader *r, const char *id, hg_member member) {
    if (hg_names_find(&r->ids, id) == HG_NONE && !add_group(r, id)) return false;
    hg_member_group *group = &r->groups->list.items[hg_names_find(&r->ids, id)];
    return HG_APPEND(&group->members, member, r->error);
}

static bool read_row(group_reader *r, const hg_table *table, size_t row, size_t group_column,
                     size_t mass_column) {
    hg_member member = {0};
    double terms[TERM_COUNT];
    if (!hg_table_number(table, row, hg_table_column(table, "x"), &member.at.x, r->error))
        return false;
    if (!hg_table_number(table, row, hg_table_column(table, "y"), &member.at.y, r->error))
        return false;
    for (size_t i = 0; i < TERM_COUNT; i++) {
        size_t column = i == TURNS ? mass_column : hg_table_column(table, term_name(r, i));
        terms[i] = NAN;
        if (column == HG_NO_COLUMN) continue;
        if (!hg_table_number(table, row, column, &terms[i], r->error)) return false;
    }
    if (!weigh(r, terms, &member.weights)) return hg_table_blame(table, row, r->error);
    const char *id = group_column == HG_NO_COLUMN ? "1" : hg_table_text(table, row, group_column);
    if (*id) return add_member(r, id, member);
    hg_error_set(r->error, HG_BAD_INPUT, "%s is empty; give each load its group",
                 hg_table_heading(table, group_column));
    return hg_table_blame(table, row, r->error);
}

/* A column such as "mass_kg" or "weight" is meant to count as well. */
static bool find_mass(group_reader *r, const hg_table *table, size_t *mass) {
    *mass = hg_table_column(table, "mass");
    if (*mass != HG_NO_COLUMN) return true;
    for (size_t column = 0; column < table->header.cell_count; column++) {
        const char *heading = hg_table_heading(table, column);
        if (!hg_word_starts(heading, "mass") && !hg_word_starts(heading, "weight") &&
            !hg_word_starts(heading, "vol"))
            continue;
        if (*mass != HG_NO_COLUMN)
            return HG_REFUSE(r->error, "%s: '%s' or '%s' may weigh the loads; rename one to mass",
                             table->path, hg_table_heading(table, *mass), heading);
        *mass = column;
    }
    if (*mass == HG_NO_COLUMN)
        note_default_turns(r);
    else
        hg_notes_add(r->assumptions, "The loads are weighed by the column '%s'.",
                     hg_table_heading(table, *mass));
    return true;
}

static bool read_table(group_reader *r, hg_table *table) {
    const char *path = r->groups->source, *group_by = r->settings->group_by;
    if (!hg_sheet_read(table, path, "x", r->error)) return false;
    if (hg_table_column(table, "y") == HG_NO_COLUMN || table->rows.count == 0)
        return HG_REFUSE(r->error, "%s needs the columns x, y and mass, and a row for each load",
                         path);
    size_t mass_column, group_column = group_by ? hg_table_column(table, group_by) : HG_NO_COLUMN;
    if (group_by && group_column == HG_NO_COLUMN)
        return HG_REFUSE(r->error, "%s has no column '%s'; check --group-by", path, group_by);
    if (r->settings->where)
        return HG_REFUSE(r->error,
                         "%s is a table, to which --where does not apply; delete the rows instead",
                         path);
    if (!find_mass(r, table, &mass_column)) return false;
    for (size_t row = 0; row < table->rows.count; row++)
        if (!read_row(r, table, row, group_column, mass_column)) return false;
    if (!r->settings->crs) return true;
    r->groups->layer.crs = hg_crs_parse(r->settings->crs, r->error);
    if (!r->groups->layer.crs) return HG_BLAME(r->error, "--units-crs");
    return true;
}

/* A default among given costs is in other money than they are, and would decide the place. */
static bool check_blanks(group_reader *r, const hg_feature *feature, const double *terms) {
    const hg_layer *layer = &r->groups->layer;
    for (size_t i = B0; i < TERM_COUNT; i++)
        if (r->fields[i] != HG_NO_FIELD && isnan(terms[i])) {
            hg_error_set(r->error, HG_BAD_INPUT,
                         "%s is empty; give a number, or drop the field to use %g for all",
                         TERMS[i].name, TERMS[i].fallback);
            return hg_layer_blame(layer, feature, r->error);
        }
    if (r->fields[TURNS] != HG_NO_FIELD && isnan(terms[TURNS]) && !r->warned_of_turns) {
        hg_notes_add(r->warnings,
                     "%s: where %s is empty, first in feature %lld, %s stands in; give a number",
                     layer->name, term_name(r, TURNS), feature->id,
                     r->is_points ? "1" : "the area in m2");
        r->warned_of_turns = true;
    }
    return true;
}

static bool read_feature(group_reader *r, const hg_feature *feature, hg_unit_name name) {
    hg_layer *layer = &r->groups->layer;
    hg_member member = {.feature = feature};
    double terms[TERM_COUNT];
    for (size_t i = 0; i < TERM_COUNT; i++)
        if (!hg_layer_number(layer, feature, r->fields[i], -MOST, MOST, &terms[i], r->error))
            return false;
    if (!feature->fault && !check_blanks(r, feature, terms)) return false;
    if (!weigh(r, terms, &member.weights)) return hg_layer_blame(layer, feature, r->error);
    if (r->is_points && r->group_field == HG_NO_FIELD) return add_member(r, "1", member);
    const char *group;
    if (!hg_layer_text(layer, feature, r->group_field, &group, r->error)) return false;
    if (group) return add_member(r, group, member);
    if (name.remark) hg_notes_add(r->warnings, "%s", name.remark);
    return add_member(r, name.id, member);
}

static bool read_layer(group_reader *r) {
    const hg_unit_settings *settings = r->settings;
    hg_layer *layer = &r->groups->layer;
    if (!hg_unit_layer_open(layer, r->groups->source, r->is_points ? HG_POINTS : HG_POLYGONS,
                            settings->where, settings->crs, r->error))
        return false;
    if (settings->group_by &&
        !hg_layer_need_field(layer, settings->group_by, &r->group_field, r->error))
        return false;
    hg_import_warn(layer, r->warnings);
    const hg_unit_name *names =
        hg_unit_layer_name(layer, settings->group_by, settings->id_field, r->pool, r->error);
    if (!names) return false;
    for (size_t i = 0; i < TERM_COUNT; i++)
        r->fields[i] = hg_layer_field(layer, term_name(r, i));
    if (r->fields[TURNS] == HG_NO_FIELD) note_default_turns(r);
    for (size_t i = 0; i < layer->features.count; i++)
        if (!read_feature(r, &layer->features.items[i], names[i])) return false;
    return true;
}

bool hg_member_groups_read(hg_locate_inputs *inputs, const hg_unit_settings *units,
                           hg_notes *warnings, hg_error *error) {
    hg_member_groups *groups = &inputs->groups;
    const char *points = inputs->settings->points.path;
    group_reader r = {groups,
                      units,
                      points != NULL,
                      .group_field = HG_NO_FIELD,
                      .pool = &inputs->pool,
                      warnings,
                      &inputs->assumptions,
                      error};
    hg_table table = {0};
    groups->source = points ? points : units->file.path;
    bool ok = points && hg_sheet_is_table(groups->source) ? read_table(&r, &table) : read_layer(&r);
    hg_table_free(&table);
    hg_names_free(&r.ids);
    return ok;
}

static bool place_member(const hg_locate_inputs *inputs, hg_member *member, hg_notes *warnings,
                         hg_error *fault) {
    const hg_feature *feature = member->feature;
    if (feature && feature->fault)
        return HG_REFUSE(fault, "feature %lld %s", feature->id, feature->fault);
    if (feature && feature->repaired)
        hg_notes_add(warnings, "%s: feature %lld was not a valid polygon, and was repaired",
                     inputs->groups.source, feature->id);
    member->at = feature ? hg_box_middle(feature->box)
                         : hg_projection_to_plane(&inputs->projection, member->at);
    if (inputs->groups.layer.kind != HG_POLYGONS) member->feature = NULL;
    double turns = member->weights.turns;
    if (isnan(turns)) turns = member->feature ? member->feature->area_m2 : 1;
    member->weights.turns = 1;
    member->weights = hg_weights_share(member->weights, turns);
    if (fabs(member->at.x) + fabs(member->at.y) < 1e9) return true;
    return HG_REFUSE(fault, "a load's coordinates do not fit its coordinate system; check both");
}

bool hg_member_groups_project(hg_locate_inputs *inputs, hg_notes *warnings, hg_error *error) {
    hg_member_groups *groups = &inputs->groups;
    const hg_frame *frame = &inputs->frame;
    hg_member_group *first = groups->list.items, *end = first + groups->list.count;
    hg_error fault;
    if (!hg_layer_project(&groups->layer, &inputs->projection, error)) return false;
    for (hg_member_group *group = first; group < end; group++)
        for (size_t i = 0; i < group->members.count; i++) {
            if (place_member(inputs, &group->members.items[i], warnings, &fault)) continue;
            group->fault = hg_pool_text(&inputs->pool, fault.message, error);
            if (!group->fault) return false;
        }
    if (hg_scale_holds(frame, hg_member_groups_extent(groups))) return true;
    for (hg_member_group *group = first; group < end; group++) {
        if (group->fault || hg_scale_check(frame, group->members.items[0].at, &fault)) continue;
        group->fault = hg_pool_text(&inputs->pool, fault.message, error);
        if (!group->fault) return false;
    }
    return true;
}

hg_box hg_member_groups_extent(const hg_member_groups *groups) {
    hg_box box = hg_layer_extent(&groups->layer);
    if (groups->layer.name) return box;
    for (size_t i = 0; i < groups->list.count; i++)
        for (size_t k = 0; k < groups->list.items[i].members.count; k++) {
            hg_point at = groups->list.items[i].members.items[k].at;
            box = hg_box_join(box, hg_box_of(at, at));
        }
    return box;
}
