/* What a map shows of each layer of a plan, and how. */
#include "export/field/field.h"

#include <string.h>

static const hg_column LANDINGS[] = {
    {"unit_id", N_("unit"), HG_AS_TEXT},
    {"kind", N_("kind"), HG_AS_TEXT},
    {"machines", N_("machines"), HG_AS_TEXT},
    {"elevation_m", N_("elevation"), HG_AS_DISTANCE},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"message", N_("note"), HG_AS_TEXT},
    {0},
};

static const hg_column CABLEWAYS[] = {
    {"machine", N_("machine"), HG_AS_TEXT},
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {HG_TRUE_AZIMUTH, N_("true azimuth"), HG_AS_AZIMUTH},
    {"span_m", N_("horizontal span"), HG_AS_DISTANCE},
    {"yarding_m", N_("yards to"), HG_AS_DISTANCE},
    {"tail_height_m", N_("tail height"), HG_AS_LENGTH},
    {"payload_kg", N_("safe load"), HG_AS_PAYLOAD},
    {"message", N_("note"), HG_AS_TEXT},
    {0},
};

static const hg_column ANCHORS[] = {
    {"kind", N_("kind"), HG_AS_TEXT},
    {"type", N_("type"), HG_AS_TEXT},
    {"landing_id", N_("landing"), HG_AS_TEXT},
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {"height_m", N_("rope at"), HG_AS_LENGTH},
    {"force_kn", N_("force"), HG_AS_TENSION},
    {"trees", N_("trees"), HG_AS_WHOLE},
    {"needed_dbh_cm", N_("dbh needed"), HG_AS_NEEDED_DBH},
    {0},
};

static const hg_column ROADS[] = {
    {"length_m", N_("length"), HG_AS_DISTANCE},
    {"max_grade_pct", N_("steepest grade"), HG_AS_PERCENT},
    {"max_cut_m", N_("deepest cut"), HG_AS_LENGTH},
    {"max_fill_m", N_("highest fill"), HG_AS_LENGTH},
    {0},
};

static const hg_column GROUND[] = {
    {"unit_id", N_("unit"), HG_AS_TEXT}, {"machine", N_("machine"), HG_AS_TEXT},
    {"area_ha", N_("area"), HG_AS_AREA}, {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"message", N_("note"), HG_AS_TEXT}, {0},
};

static const hg_column FAULT[] = {{"message", N_("why"), HG_AS_TEXT}, {0}};

enum { BLUE = 0x14286E, RED = 0xDD0000, BLACK = 0x111111 };

// clang-format off
const hg_theme_spec hg_themes[] = {
    {HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS, "landings", N_("landings"), "landing_id",
        {0xFFC400, 3, .symbol = HG_SQUARE}, 3.5, LANDINGS},
    {HG_LAYER_LANDINGS, HG_INFEASIBLE_ROWS, "infeasible_landings", N_("infeasible landings"),
        "landing_id", {RED, 3, .symbol = HG_SQUARE}, 3.5, FAULT},
    {HG_LAYER_ANCHORS, HG_FEASIBLE_ROWS, "anchors", N_("anchors"), "anchor_id",
        {BLUE, 1.2, .symbol = HG_DOT}, 0, ANCHORS},
    {HG_LAYER_SUPPORTS, HG_FEASIBLE_ROWS, "supports", N_("supports"), "cableway_id",
        {0x00A0C8, 2.4, .symbol = HG_TRIANGLE}, 0, hg_support_columns},
    {HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS, "cableways", N_("cableways"), "cableway_id",
        {BLUE, .size_mm = 0.35}, 2.2, CABLEWAYS},
    {HG_LAYER_CABLEWAYS, HG_INFEASIBLE_ROWS, "infeasible_lines", N_("infeasible lines"),
        "cableway_id", {RED, 0.5, .is_dashed = true}, 2.2, FAULT},
    {HG_LAYER_ROADS, HG_FEASIBLE_ROWS, "roads", N_("new roads"), "road_id",
        {0xD9480F, .size_mm = 1}, 2.6, ROADS},
    {HG_LAYER_SKID_TRAILS, HG_FEASIBLE_ROWS, "skid_trails", N_("skid trails"), "landing_id",
        {0x6B3D0C, 0.35, .is_dashed = true}, 0, GROUND},
    {HG_LAYER_UNITS, HG_FEASIBLE_ROWS, "units", N_("units"), "unit_id",
        {BLACK, .size_mm = 0.6}, 4, GROUND + 2},
    {HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS, "cutting_units", N_("cutting units"), "landing_id",
        {0xF2B134, 0.3, .opacity = 0.4}, 0, GROUND},
    {HG_LAYER_UNHARVESTED, HG_FEASIBLE_ROWS, "unharvested", N_("left standing"), NULL,
        {0x3F9B4F, 0.2, .opacity = 0.45}, 0, GROUND},
};
// clang-format on

const size_t hg_theme_count = HG_COUNT(hg_themes);

const hg_ink hg_ink_beyond_yarding = {BLUE, 0.2, .is_dashed = true};

bool hg_cableway_runs_on(const hg_cableway_row *line) {
    return line->status != HG_ROW_INFEASIBLE && line->yarding_m < line->span_m - 0.01;
}

hg_ink hg_ink_of_fate(hg_fate fate) {
    static const uint32_t COLOURS[HG_HARVESTED + 1] = {[HG_NO_CUT] = 0x1D6B2C,
                                                       [HG_NO_DATA] = 0x555555,
                                                       [HG_NO_TIMBER] = 0xDDDDDD,
                                                       [HG_UNREACHABLE] = 0x5E1010,
                                                       [HG_UNECONOMIC] = 0x86B040};
    return (hg_ink){COLOURS[fate], 0.2, .opacity = 0.5};
}

hg_ink hg_ink_of_anchor(hg_anchor_kind kind) {
    uint32_t colour = kind == HG_GUYLINE ? 0x555555 : kind == HG_TAILHOLD ? BLUE : 0x238443;
    return (hg_ink){colour, colour == 0x238443 ? 1.8 : 1.2, .symbol = HG_DOT};
}

/* The tints of the report's maps, by the landing's place. */
static hg_ink ink_of(const hg_theme_spec *theme, const void *row, const hg_names *landings) {
    static const uint32_t TINTS[] = {0xF2B134, 0x5AA9E6, 0xEE7B6B, 0xA98BE0,
                                     0xF5E663, 0x4ECDC4, 0xF49AC8, 0xC79A6B};
    hg_ink ink = theme->ink;
    if (theme->layer == HG_LAYER_UNHARVESTED)
        return hg_ink_of_fate(((const hg_unharvested_row *)row)->reason);
    if (theme->layer == HG_LAYER_ANCHORS)
        return hg_ink_of_anchor(((const hg_anchor_row *)row)->kind);
    const hg_cutting_unit_row *cut = theme->layer == HG_LAYER_CUTTING_UNITS ? row : NULL;
    if (cut && cut->landing_id)
        ink.colour = TINTS[hg_names_find(landings, cut->landing_id) % HG_COUNT(TINTS)];
    return ink;
}

static void add_figure(hg_export *e, hg_layer_id layer, const void *row, const hg_column *column) {
    const hg_field_spec *field = hg_field_named(layer, column->field);
    const char *heading = hg_tr(e->measure, column->heading), *joint = e->words.count ? "\n" : "";
    if (column->showing == HG_AS_TEXT) {
        if (!field || !hg_field_text(field, row)) return;
        hg_text_format(&e->words, "%s%s: ", joint, heading);
        hg_field_show(&e->words, e->measure, field, row);
        return;
    }
    double value = field ? hg_field_number(field, row) : NAN;
    if (strcmp(column->field, HG_TRUE_AZIMUTH) == 0) {
        hg_edge ends = hg_cableway_ends(row);
        value = hg_compass_azimuth(&e->compass, ends.a, ends.b).true_deg;
    }
    if (!isnan(value))
        hg_text_format(&e->words, "%s%s: %s", joint, heading,
                       hg_amount_of(e->measure, column->showing, value).text);
}

static void describe(hg_export *e, const hg_theme_spec *theme, const void *row) {
    const char *alarm = hg_plan_alarm(e->file);
    hg_text_clear(&e->words);
    if (theme->choice == HG_INFEASIBLE_ROWS) alarm = N_("Infeasible: do not build or rig it.");
    if (alarm && (theme->layer == HG_LAYER_CABLEWAYS || theme->layer == HG_LAYER_LANDINGS))
        hg_text_add(&e->words, hg_tr(e->measure, alarm));
    for (const hg_column *column = theme->columns; column->field; column++)
        add_figure(e, theme->layer, row, column);
}

/* Both parts have the line's name and description. */
static void add_in_two_parts(hg_export *e, const hg_cableway_row *line, hg_mark mark) {
    hg_edge ends = hg_cableway_ends(line);
    hg_point last = hg_point_between(ends.a, ends.b, hg_max(0, line->yarding_m / line->span_m));
    hg_edge part = {ends.a, last};
    hg_edge_list parts = {&part, 1, 1};
    mark.lines = &parts;
    hg_outlet_add_mark(&e->outlet, mark);
    part = (hg_edge){last, ends.b};
    mark.ink = hg_ink_beyond_yarding;
    hg_outlet_add_mark(&e->outlet, mark);
}

static void add_row(hg_export *e, const hg_theme_spec *theme, const void *row,
                    const hg_names *landings) {
    const hg_feature *feature = ((const hg_row_shape *)row)->feature;
    hg_point middle = hg_box_middle(feature->box);
    if (feature->fault) return;
    describe(e, theme, row);
    hg_mark mark = {.description = hg_text_get(&e->words), .ink = ink_of(theme, row, landings)};
    if (theme->name_field)
        mark.name = hg_field_text(hg_field_named(theme->layer, theme->name_field), row);
    else if (((const hg_unharvested_row *)row)->reason < HG_HARVESTED)
        mark.name = hg_tr(e->measure, hg_reasons[((const hg_unharvested_row *)row)->reason].name);
    if (hg_plan_schema[theme->layer].geometry == HG_POINT)
        mark.point = &middle;
    else if (hg_plan_schema[theme->layer].geometry == HG_LINE_STRING)
        mark.lines = &feature->edges;
    else
        mark.polygons = &feature->wkb;
    if (e->outlet.format == HG_PDF && theme->layer == HG_LAYER_CABLEWAYS &&
        hg_cableway_runs_on(row))
        add_in_two_parts(e, row, mark);
    else
        hg_outlet_add_mark(&e->outlet, mark);
}

void hg_export_add_theme(hg_export *e, const hg_theme_spec *theme) {
    const hg_plan *rows = &e->scene.rows;
    hg_names landings = {0};
    for (uint32_t i = 0; theme->layer == HG_LAYER_CUTTING_UNITS && i < rows->landings.count; i++) {
        const char *id = rows->landings.items[i].landing_id;
        if (id && hg_names_find(&landings, id) == HG_NONE)
            e->words.failed |= !hg_names_add(&landings, id, i, NULL);
    }
    hg_outlet_begin_layer(&e->outlet, theme->name, hg_tr(e->measure, theme->title));
    for (size_t i = 0; i < rows->layers[theme->layer].count; i++) {
        const void *row = hg_plan_row(rows, theme->layer, i);
        if (hg_row_is_chosen(theme->layer, row, theme->choice)) add_row(e, theme, row, &landings);
    }
    hg_names_free(&landings);
}

/* A point has its name beside it, a line along it near its far end, and an area within it. */
static hg_label place_label(const hg_export *e, const hg_theme_spec *theme,
                            const hg_feature *feature) {
    double size_m = 1e-3 * theme->label_mm * e->outlet.scale;
    hg_label label = {.at = hg_box_middle(feature->box),
                      .colour =
                          theme->ink.symbol && theme->ink.colour != RED ? BLACK : theme->ink.colour,
                      .size_mm = theme->label_mm,
                      .is_centred = !theme->ink.symbol,
                      .is_bold = theme->layer != HG_LAYER_CABLEWAYS};
    if (theme->ink.symbol) {
        label.at = hg_point_along(label.at, (hg_point){0.7, 0.6}, size_m);
    } else if (theme->layer == HG_LAYER_UNITS) {
        hg_point inside = hg_feature_inside_at(feature, label.at.y, 0);
        if (!isnan(inside.x)) label.at = inside;
    } else if (feature->edges.count > 0) {
        hg_edge edge = feature->edges.items[feature->edges.count / 2];
        hg_point way = hg_point_from(edge.a, edge.b);
        double angle = remainder(atan2(way.y, way.x), HG_PI);
        label.at = hg_point_along(hg_point_between(edge.a, edge.b, 0.85),
                                  (hg_point){-sin(angle), cos(angle)},
                                  0.6 * size_m + 5e-4 * theme->ink.size_mm * e->outlet.scale);
        label.angle_deg = angle * 180 / HG_PI;
    }
    return label;
}

void hg_export_add_labels(hg_export *e) {
    const hg_plan *rows = &e->scene.rows;
    hg_outlet_begin_layer(&e->outlet, "names", hg_tr(e->measure, "names"));
    for (const hg_theme_spec *theme = hg_themes; theme < hg_themes + hg_theme_count; theme++)
        for (size_t i = 0; theme->label_mm > 0 && i < rows->layers[theme->layer].count; i++) {
            const hg_row_shape *row = hg_plan_row(rows, theme->layer, i);
            if (row->feature->fault || !hg_row_is_chosen(theme->layer, row, theme->choice))
                continue;
            hg_label label = place_label(e, theme, row->feature);
            label.text = hg_field_text(hg_field_named(theme->layer, theme->name_field), row);
            hg_outlet_add_label(&e->outlet, label);
        }
}
