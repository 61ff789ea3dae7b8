/* The map of a PDF: one page as large as the plan needs, with the relief and a legend. */
#include "export/field/field.h"

#include "export/report/relief.h"

/* On the paper, in millimetres. */
enum { LEAST_WIDTH = 200, LEAST_HEIGHT = 120, MOST_SIDE = 600, BORDER = 12, FOOT = 42 };
enum { PIXELS_MM = 3, KEY_WIDTH = 48, KEY_ROWS = 5, BLACK = 0x111111, BROWN = 0x96703F };

typedef struct {
    hg_export *export;
    hg_outlet *outlet;
    hg_box page; /* in the working plane */
    double mm;   /* on the ground, in metres */
    hg_relief relief;
    double interval;
    hg_edge_list edges;       /* scratch */
    HG_LIST(hg_label) levels; /* of the contours; their text is in `pool` */
    size_t keys;
    hg_pool *pool;
} sheet;

static const hg_ink STREAM = {0x1673C4, .size_mm = 0.4}, ROAD = {0x444444, .size_mm = 0.9};

static void choose_page(sheet *s) {
    const hg_plan *rows = &s->export->scene.rows;
    hg_box box = hg_units_box(rows);
    for (size_t i = 0; i < hg_theme_count; i++)
        if (hg_themes[i].choice == HG_FEASIBLE_ROWS && hg_themes[i].layer != HG_LAYER_UNITS)
            box = hg_rows_box(box, rows, hg_themes[i].layer, HG_FEASIBLE_ROWS);
    s->page = box;
    if (hg_box_is_empty(box)) return;
    double width_m = box.right - box.left, height_m = box.top - box.bottom;
    s->mm = s->export->measure.imperial ? 2.4 : 2.5;
    while (hg_max(width_m, height_m) > MOST_SIDE * s->mm)
        s->mm *= 2;
    double width = ceil(hg_max(LEAST_WIDTH, width_m / s->mm + 2 * BORDER)),
           height = ceil(hg_max(LEAST_HEIGHT, height_m / s->mm + 2 * BORDER));
    hg_point middle = hg_box_middle(box);
    s->page.left = middle.x - width * s->mm / 2;
    s->page.right = middle.x + width * s->mm / 2;
    s->page.top = middle.y + height * s->mm / 2;
    s->page.bottom = s->page.top - (height + FOOT) * s->mm;
    s->outlet->scale = 1000 * s->mm;
}

/* From millimetres right of and above the page's lower left corner. */
static hg_point on_page(const sheet *s, double x, double y) {
    return (hg_point){s->page.left + x * s->mm, s->page.bottom + y * s->mm};
}

static hg_point point_of(const sheet *s, hg_contour contour, size_t i) {
    return (hg_point){s->page.left + contour.x[i] * s->relief.step_m,
                      s->page.top - contour.y[i] * s->relief.step_m};
}

static void label_contour(sheet *s, hg_contour contour) {
    enum { SPACING = 250 * PIXELS_MM };
    for (size_t i = SPACING / 4; i + 4 < contour.count; i += SPACING) {
        hg_point way = hg_point_from(point_of(s, contour, i - 4), point_of(s, contour, i + 4));
        hg_label label = {hg_pool_format(s->pool, NULL, "%.0f", contour.level),
                          point_of(s, contour, i),
                          0x80592B,
                          2.2,
                          remainder(atan2(way.y, way.x), HG_PI) * 180 / HG_PI,
                          .is_centred = true};
        s->export->words.failed |= !label.text || !HG_APPEND(&s->levels, label, NULL);
    }
}

static void add_contour(hg_contour contour, void *user) {
    sheet *s = user;
    bool is_index = hg_contour_is_index(contour, s->interval);
    s->edges.count = 0;
    for (size_t i = 1; i < contour.count; i++) {
        hg_edge edge = {point_of(s, contour, i - 1), point_of(s, contour, i)};
        s->export->words.failed |= !HG_APPEND(&s->edges, edge, NULL);
    }
    hg_outlet_add_mark(s->outlet, (hg_mark){.ink = {BROWN, .size_mm = is_index ? 0.22 : 0.08},
                                            .lines = &s->edges,
                                            .tolerance_m = 0.1 * s->mm});
    if (is_index) label_contour(s, contour);
}

static bool add_relief(sheet *s, hg_error *error) {
    hg_export *e = s->export;
    hg_relief *r = &s->relief;
    *r = (hg_relief){&e->backdrop->dem,
                     &e->scene.rows,
                     {s->page.left, s->page.top},
                     s->mm / PIXELS_MM,
                     .factor = hg_figure_unit(e->measure, HG_AS_DISTANCE).factor};
    r->columns = (int)lrint((s->page.right - s->page.left) / r->step_m);
    r->rows = (int)lrint((s->page.top - s->page.bottom) / r->step_m);
    if (!hg_relief_sample(r, s->pool, error)) return false;
    for (int i = (r->rows - FOOT * PIXELS_MM) * r->columns; i < r->rows * r->columns; i++)
        r->heights[i] = NAN;
    s->outlet->underlay = (hg_underlay){hg_relief_shade(r, s->pool, error), r->columns, r->rows,
                                        r->corner, r->step_m};
    if (!s->outlet->underlay.greys) return false;
    s->interval = hg_relief_interval(r, 70);
    if (s->interval == 0) return true;
    hg_outlet_begin_layer(s->outlet, "contours", hg_tr(e->measure, "contours"));
    if (!hg_picture_contours(r->heights, r->columns, r->rows, s->interval, add_contour, s, error))
        return false;
    for (size_t i = 0; i < s->levels.count; i++)
        hg_outlet_add_label(s->outlet, s->levels.items[i]);
    return true;
}

/* Only the edges that lie on the map. True if there are any. */
static bool add_backdrop(sheet *s, const hg_layer *layer, const char *title, hg_ink ink) {
    hg_box map = s->page;
    bool shows = false;
    map.bottom += FOOT * s->mm;
    hg_outlet_begin_layer(s->outlet, title, hg_tr(s->export->measure, title));
    for (size_t k = 0; k < layer->features.count; k++) {
        const hg_edge_list *edges = &layer->features.items[k].edges;
        s->edges.count = 0;
        for (size_t i = 0; i < edges->count; i++) {
            hg_edge edge = edges->items[i];
            if (!hg_box_meets(hg_box_of(edge.a, edge.b), map)) continue;
            hg_point cut =
                hg_point_between(edge.a, edge.b, (map.bottom - edge.a.y) / (edge.b.y - edge.a.y));
            edge = (hg_edge){edge.a.y < map.bottom ? cut : edge.a,
                             edge.b.y < map.bottom ? cut : edge.b};
            s->export->words.failed |= !HG_APPEND(&s->edges, edge, NULL);
        }
        shows |= s->edges.count > 0;
        hg_outlet_add_mark(s->outlet, (hg_mark){.ink = ink, .lines = &s->edges});
    }
    return shows;
}

static void write_at(const sheet *s, double x, double y, double size_mm, const char *text) {
    hg_outlet_add_label(s->outlet,
                        (hg_label){text, on_page(s, x, y), BLACK, size_mm, .is_bold = size_mm > 3});
}

static void rule(const sheet *s, hg_ink ink, hg_point from, hg_point to) {
    hg_edge edge = {from, to};
    hg_outlet_add_mark(s->outlet, (hg_mark){.ink = ink, .lines = &(hg_edge_list){&edge, 1, 1}});
}

/* A fill shows as a broad stroke, as pale as it is on white. */
static void add_key(sheet *s, hg_ink ink, const char *name) {
    size_t column = s->keys / KEY_ROWS, row = s->keys++ % KEY_ROWS;
    double x = 5 + (double)column * KEY_WIDTH, y = 20 - 4 * (double)row;
    hg_point middle = on_page(s, x + 3, y);
    for (unsigned shift = 0; ink.opacity > 0 && shift < 24; shift += 8)
        ink.colour += (uint32_t)((1 - ink.opacity) * (255 - (ink.colour >> shift & 255))) << shift;
    if (ink.opacity > 0) ink.size_mm = 3;
    if (ink.symbol)
        hg_outlet_add_mark(s->outlet, (hg_mark){.ink = ink, .point = &middle});
    else
        rule(s, ink, on_page(s, x, y), on_page(s, x + 6, y));
    write_at(s, x + 8, y, 2.6, hg_tr(s->export->measure, name));
}

static void add_keys(sheet *s, const hg_theme_spec *theme) {
    const hg_plan *rows = &s->export->scene.rows;
    unsigned seen = 0;
    for (size_t i = 0; theme->layer == HG_LAYER_UNHARVESTED && i < rows->unharvested.count; i++) {
        hg_fate fate = rows->unharvested.items[i].reason;
        if (fate < HG_HARVESTED && !(seen >> fate & 1))
            add_key(s, hg_ink_of_fate(fate), hg_reasons[fate].name);
        seen |= 1U << fate;
    }
    for (size_t i = 0; theme->layer == HG_LAYER_ANCHORS && i < rows->anchors.count; i++) {
        hg_anchor_kind kind = rows->anchors.items[i].kind;
        if ((kind == HG_TAILHOLD || kind == HG_TAILTREE || kind == HG_GUYLINE) &&
            !(seen >> kind & 1))
            add_key(s, hg_ink_of_anchor(kind), hg_anchor_kind_names[kind]);
        seen |= 1U << kind;
    }
    if (seen == 0 && hg_count_rows(rows, theme->layer, theme->choice) > 0)
        add_key(s, theme->ink, theme->title);
    if (theme->layer != HG_LAYER_CABLEWAYS || theme->choice != HG_FEASIBLE_ROWS) return;
    bool runs_on = false;
    for (size_t i = 0; i < rows->cableways.count; i++)
        runs_on |= hg_cableway_runs_on(&rows->cableways.items[i]);
    if (runs_on) add_key(s, hg_ink_beyond_yarding, N_("its rope beyond the yarding"));
}

static void add_scale(const sheet *s) {
    hg_measure measure = s->export->measure;
    hg_shown_unit unit = hg_figure_unit(measure, HG_AS_DISTANCE);
    double length = hg_round_step(18 * s->mm * unit.factor),
           end = 135 + length / unit.factor / s->mm;
    hg_text *words = &s->export->words;
    rule(s, (hg_ink){BLACK, .size_mm = 1}, on_page(s, 135, 37), on_page(s, end, 37));
    hg_text_clear(words);
    hg_text_format(words, "%.0f %s", length, unit.label);
    write_at(s, end + 2, 37, 2.6, hg_text_get(words));
    hg_text_clear(words);
    hg_text_format(words, hg_tr(measure, "1:%.0f. Grid north is up. %s. "), s->outlet->scale,
                   hg_crs_name(s->export->file->frame.crs));
    if (s->interval > 0)
        hg_text_format(words, hg_tr(measure, "Contours every %s. "),
                       hg_amount_of(measure, HG_AS_DISTANCE, s->interval / unit.factor).text);
    write_at(s, 5, 31, 2.6, hg_text_get(words));
}

static void add_title(const sheet *s) {
    const char *alarm = hg_plan_alarm(s->export->file);
    write_at(s, 5, 37, 4.5, s->outlet->title);
    add_scale(s);
    hg_outlet_add_label(
        s->outlet,
        (hg_label){hg_tr(s->export->measure,
                         alarm ? alarm : "Harvest plan: a desk study, to be checked on site"),
                   on_page(s, 5, 26.5), alarm ? 0xDD0000 : BLACK, .size_mm = 2.6});
}

/* From the bottom up: the areas, the backdrop, and the rest. */
static bool draw(sheet *s, hg_error *error) {
    hg_export *e = s->export;
    size_t left = hg_theme_count;
    if (!add_relief(s, error)) return false;
    while (left > 0 && hg_plan_schema[hg_themes[left - 1].layer].geometry == HG_MULTIPOLYGON)
        hg_export_add_theme(e, &hg_themes[--left]);
    bool has_streams = add_backdrop(s, &e->backdrop->streams, N_("stream"), STREAM);
    bool has_roads = add_backdrop(s, &e->backdrop->roads, N_("existing road"), ROAD);
    while (left > 0)
        hg_export_add_theme(e, &hg_themes[--left]);
    hg_export_add_labels(e);
    hg_outlet_begin_layer(s->outlet, "legend", hg_tr(e->measure, "legend"));
    add_title(s);
    for (size_t i = 0; i < hg_theme_count; i++)
        add_keys(s, &hg_themes[i]);
    if (has_roads) add_key(s, ROAD, N_("existing road"));
    if (has_streams) add_key(s, STREAM, N_("stream"));
    return true;
}

bool hg_export_add_sheet_map(hg_export *e, hg_pool *pool, hg_error *error) {
    sheet s = {e, &e->outlet, .pool = pool};
    choose_page(&s);
    if (hg_box_is_empty(s.page))
        return HG_REFUSE(error,
                         "%s has no unit that was planned, and so no map; its report says why",
                         e->file->path);
    bool is_drawn = draw(&s, error);
    free(s.edges.items);
    free(s.levels.items);
    return is_drawn;
}
