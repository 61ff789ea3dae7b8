#include "export/report/report.h"

#include "machine/rigged.h"

#include <string.h>

const char hg_line_drawing_style[] =
    "svg.line{font:26px Helvetica,Arial,sans-serif;fill:#222}"
    ".line path{fill:none;stroke-linejoin:round}"
    ".line .title{font-size:32px;font-weight:700}.line .bad{fill:#c00;font-weight:700}"
    ".line .e,.line .m,.line .key{font-size:22px;fill:#555}"
    ".line .e{text-anchor:end}.line .m,.line .post{text-anchor:middle}"
    ".line .post{font-size:24px;font-weight:700}"
    ".line .grid{stroke:#ddd;stroke-width:1.5}.line .earth{fill:#e9e0cf}"
    ".line .ground{stroke:#7a6240;stroke-width:3}.line .mast{stroke:#222;stroke-width:7}"
    ".line .rope{stroke:#222;stroke-width:2.5}.line .empty{stroke:#888;stroke-width:2}"
    ".line .turn{stroke:#222;stroke-width:16;stroke-linecap:round}"
    ".line .carriage{stroke:#c2410c;stroke-width:4;stroke-dasharray:14 7}"
    ".line .partial{stroke:#6db3d9;stroke-width:8}.line .full{stroke:#15568f;stroke-width:12}"
    ".line .load{fill:#cfe3d0;stroke:#2f6b3a;stroke-width:2.5}"
    ".line .grade{stroke:#b91c1c;stroke-width:4}"
    ".line .limit{stroke:#555;stroke-width:2;stroke-dasharray:3 6}";

enum {
    LEFT = HG_SIDE_LEFT,
    RIGHT = HG_SIDE_RIGHT,
    LEADING = 34,
    LINE_LETTERS = 125,
    LABEL_WIDTH = 90
};
enum { LEAST_GROUND_HEIGHT = 284, MOST_GROUND_HEIGHT = 420, LOAD_HEIGHT = 70, GAP = 40, FOOT = 78 };

/* The spar, a support or the tailhold. Its points are a distance and an elevation. */
typedef struct {
    hg_point foot, top;
    double height_m;
} post;

typedef struct {
    hg_pen pen;
    const hg_line_view *view;
    const hg_cableway_row *line;              /* the view's */
    const hg_profile_point_row *first, *last; /* likewise */
    hg_measure measure;
    post posts[HG_MAX_SUPPORTS + 2];
    size_t post_count;
    double highest_post_m;
    double top; /* of what is drawn next */
    double low_m, high_m, ground_height;
} line_drawer;

static hg_side_view view_of(const line_drawer *d) {
    return (hg_side_view){d->line->span_m, d->low_m, d->high_m, d->top, d->ground_height};
}

static hg_point place(const line_drawer *d, double distance_m, double elevation_m) {
    hg_side_view view = view_of(d);
    return hg_side_view_place(&view, distance_m, elevation_m);
}

static double x_of(const line_drawer *d, double distance_m) {
    return place(d, distance_m, 0).x;
}

/* Where to break a long line of words: between two facts if it can be, so that a figure keeps its
 * name and unit; else between words. */
static char *find_break(char *words) {
    char *end = words + strlen(words), *space = NULL, *dot = NULL;
    if (end - words <= LINE_LETTERS) return end;
    for (char *at = strchr(words, ' '); at; at = strchr(at + 1, ' ')) {
        if (space && at - words > LINE_LETTERS) break;
        space = at;
        if (hg_word_starts(at, " · ")) dot = at;
    }
    return dot ? dot : space ? space : end;
}

/* Writes the words on as many lines as they need, and clears them. */
static void write_wrapped(line_drawer *d, const char *style, hg_text *words) {
    d->pen.out->failed |= words->failed;
    if (words->count == 0) return;
    for (char *rest = words->items; *rest;) {
        char *end = find_break(rest);
        bool is_last = !*end;
        *end = '\0';
        d->top += LEADING;
        hg_pen_write(&d->pen, style, (hg_point){0, d->top}, rest);
        rest = end + !is_last;
    }
    hg_text_clear(words);
}

static void add_fact(const line_drawer *d, hg_text *words, const char *name, hg_showing showing,
                     double value) {
    if (!isnan(value))
        hg_text_format(words, "%s%s %s", words->count ? " · " : "", hg_tr(d->measure, name),
                       hg_amount_of(d->measure, showing, value).text);
}

static void write_heading(line_drawer *d) {
    const hg_line_view *view = d->view;
    bool is_feasible = d->line->status != HG_ROW_INFEASIBLE;
    hg_text words = {0};
    if (d->line->cableway_id)
        hg_text_format(&words, hg_tr(d->measure, "Unit %s, cableway %s: "), d->line->unit_id,
                       d->line->cableway_id);
    hg_text_format(&words, "%s (%s)", d->line->machine, hg_tr(d->measure, d->line->system));
    write_wrapped(d, "title", &words);
    d->top += 4;
    add_fact(d, &words, N_("grid azimuth"), HG_AS_AZIMUTH, d->line->azimuth_deg);
    add_fact(d, &words, N_("true azimuth"), HG_AS_AZIMUTH, view->true_azimuth_deg);
    add_fact(d, &words, N_("horizontal span"), HG_AS_LENGTH, d->line->span_m);
    add_fact(d, &words, N_("tail height"), HG_AS_LENGTH, d->line->tail_height_m);
    add_fact(d, &words, N_("supports"), HG_AS_WHOLE, (double)view->support_count);
    write_wrapped(d, "", &words);
    if (is_feasible) {
        add_fact(d, &words, N_("yards to"), HG_AS_LENGTH, d->line->yarding_m);
        add_fact(d, &words, N_("payload"), HG_AS_PAYLOAD, d->line->payload_kg);
        add_fact(d, &words, N_("deflection"), HG_AS_PERCENT, d->line->deflection_pct);
        add_fact(d, &words, N_("pretension at the spar"), HG_AS_FORCE, d->line->pretension_kn);
        write_wrapped(d, "", &words);
    }
    for (size_t i = 0; i < view->support_count; i++) {
        hg_text_add(&words, i > 0 ? " · " : "");
        hg_text_format(&words, hg_tr(d->measure, "support at %s, %s high"),
                       hg_amount_of(d->measure, HG_AS_LENGTH, view->supports[i].distance_m).text,
                       hg_amount_of(d->measure, HG_AS_LENGTH, view->supports[i].height_m).text);
    }
    write_wrapped(d, "", &words);
    for (size_t i = 0; view->assumptions && i < view->assumptions->lines.count; i++) {
        hg_reword(&words, d->measure, view->assumptions->lines.items[i]);
        write_wrapped(d, "key", &words);
    }
    if (d->line->message)
        hg_text_add(&words, hg_tr(d->measure, is_feasible ? "Note: " : "Not feasible: "));
    hg_reword(&words, d->measure, d->line->message);
    write_wrapped(d, "bad", &words);
    hg_text_free(&words);
}

static void add_post(line_drawer *d, double at_m, double ground_m, double height_m) {
    d->posts[d->post_count++] = (post){{at_m, ground_m}, {at_m, ground_m + height_m}, height_m};
    d->highest_post_m = fmax(d->highest_post_m, ground_m + height_m);
}

static void list_posts(line_drawer *d) {
    add_post(d, 0, d->first->ground_m, d->view->machine->spar_height_m);
    for (size_t i = 0; i < d->view->support_count; i++) {
        const hg_support_row *support = &d->view->supports[i];
        const hg_profile_point_row *b = d->first + 1;
        while (b < d->last && b->distance_m < support->distance_m)
            b++;
        double share =
            (support->distance_m - b[-1].distance_m) / (b->distance_m - b[-1].distance_m);
        add_post(d, support->distance_m, b[-1].ground_m + share * (b->ground_m - b[-1].ground_m),
                 support->height_m);
    }
    add_post(d, d->line->span_m, d->last->ground_m, d->line->tail_height_m);
}

/* The range of elevations that is shown, and the height that it takes on the paper. */
static void choose_heights(line_drawer *d) {
    double low_m = INFINITY, high_m = d->highest_post_m;
    for (const hg_profile_point_row *row = d->first; row <= d->last; row++) {
        low_m = fmin(low_m, row->ground_m);
        high_m = fmax(high_m, row->ground_m);
    }
    /* A steep line gets a taller drawing, in which its clearance still shows. */
    double true_height = 1.2 * (high_m - low_m) * (RIGHT - LEFT) / d->line->span_m;
    d->ground_height = rint(fmax(LEAST_GROUND_HEIGHT, fmin(true_height / 2, MOST_GROUND_HEIGHT)));
    double range_m =
        fmax(high_m - low_m, d->line->span_m * d->ground_height / (RIGHT - LEFT) / 1.2);
    d->low_m = low_m - 0.06 * range_m;
    d->high_m = low_m + 1.14 * range_m;
}

static bool needs(const hg_profile_point_row *row, hg_suspension wanted) {
    return wanted == HG_SUSPEND_NONE || row->suspension == wanted;
}

/* Draws the ground that needs this suspension, or all of it for none. True if there is any. */
static bool draw_ground(line_drawer *d, const char *style, hg_suspension wanted, bool is_filled) {
    hg_pen_begin(&d->pen, style, 0.5);
    if (is_filled) hg_pen_to(&d->pen, place(d, 0, d->low_m));
    for (const hg_profile_point_row *row = d->first; row <= d->last; row++) {
        const hg_profile_point_row *before = row - (row > d->first), *after = row + (row < d->last);
        if (!needs(row, wanted)) {
            hg_pen_lift(&d->pen);
            continue;
        }
        hg_point at = place(d, row->distance_m, row->ground_m);
        if (!needs(before, wanted))
            hg_pen_to(&d->pen,
                      hg_point_between(at, place(d, before->distance_m, before->ground_m), 0.5));
        hg_pen_to(&d->pen, at);
        if (!needs(after, wanted))
            hg_pen_to(&d->pen,
                      hg_point_between(at, place(d, after->distance_m, after->ground_m), 0.5));
    }
    if (is_filled) hg_pen_to(&d->pen, place(d, d->line->span_m, d->low_m));
    return hg_pen_end(&d->pen);
}

static void draw_curve(line_drawer *d, hg_point from, hg_point to, double zero_m) {
    enum { PIECES = 24 };
    hg_sag curve = hg_sag_hang(from, to, zero_m);
    for (int i = 0; i < PIECES; i++) {
        hg_point at = hg_sag_at(&curve, (double)i / PIECES);
        hg_pen_to(&d->pen, place(d, at.x, at.y));
    }
}

/* From post to post, by way of the carriage unless that is NaN. `tension_n` is the rope's at the
 * elevation `at_m`. */
static void draw_rope(line_drawer *d, const char *style, hg_point carriage, double tension_n,
                      double at_m) {
    double zero_m = at_m - tension_n / (HG_GRAVITY * d->view->machine->skyline_kg_m);
    hg_point from = d->posts[0].top;
    hg_pen_begin(&d->pen, style, 0.3);
    for (size_t i = 1; i < d->post_count; i++) {
        hg_point to = d->posts[i].top;
        if (from.x < carriage.x && carriage.x < to.x) {
            draw_curve(d, from, carriage, zero_m);
            from = carriage;
        }
        draw_curve(d, from, to, zero_m);
        from = to;
    }
    hg_pen_to(&d->pen, place(d, from.x, from.y));
    hg_pen_end(&d->pen);
}

static bool is_harder(const hg_profile_point_row *row, const hg_profile_point_row *other) {
    if (row->payload_kg != other->payload_kg) return row->payload_kg < other->payload_kg;
    return row->tension_kn > other->tension_kn;
}

/* The row that limits the payload, or strains the skyline most; NULL if no skyline is loaded. */
static const hg_profile_point_row *hardest_row(const line_drawer *d) {
    const hg_profile_point_row *hardest = NULL;
    if (hg_system_name_has(d->line->system, HG_HAS_BUTT_RIGGING)) return NULL;
    for (const hg_profile_point_row *row = d->first; row <= d->last; row++) {
        if (isnan(row->tension_kn + row->carriage_m)) continue;
        if (!hardest || is_harder(row, hardest)) hardest = row;
    }
    return hardest;
}

static void draw_stroke(line_drawer *d, const char *style, hg_point from, hg_point to) {
    hg_pen_begin(&d->pen, style, 0);
    hg_pen_line(&d->pen, from, to);
    hg_pen_end(&d->pen);
}

static void draw_posts(line_drawer *d) {
    const post *tailhold = &d->posts[d->post_count - 1];
    hg_pen_begin(&d->pen, "mast", 0);
    for (const post *p = d->posts; p <= tailhold; p++)
        hg_pen_line(&d->pen, place(d, p->foot.x, p->foot.y), place(d, p->top.x, p->top.y));
    hg_pen_end(&d->pen);
    double taken = -INFINITY;
    for (const post *p = d->posts; p <= tailhold; p++) {
        hg_point top = place(d, p->top.x, p->top.y);
        hg_point at = {top.x + (p == d->posts ? 36 : 0), top.y - 14};
        /* The label of the tailhold is always written, and so keeps its room. */
        if (p < tailhold && fmin(at.x - taken, RIGHT - at.x) < LABEL_WIDTH) continue;
        taken = at.x;
        hg_pen_write(&d->pen, "post", at, hg_amount_of(d->measure, HG_AS_LENGTH, p->height_m).text);
    }
}

static bool draw_carriage(line_drawer *d) {
    if (hg_system_name_has(d->line->system, HG_HAS_BUTT_RIGGING)) return false;
    hg_pen_begin(&d->pen, "carriage", 0.5);
    for (const hg_profile_point_row *row = d->first + 1; row <= d->last; row++)
        hg_pen_to(&d->pen, place(d, row->distance_m, row->carriage_m));
    return hg_pen_end(&d->pen);
}

/* Between two points the payload is drawn as the farther one's, which is the lesser. */
static void draw_payload(line_drawer *d, double bottom) {
    double most_kg = d->first[1].effective_payload_kg, end = x_of(d, d->line->yarding_m),
           y = bottom;
    hg_pen_begin(&d->pen, "load", 0.5);
    hg_pen_to(&d->pen, (hg_point){LEFT, bottom});
    for (const hg_profile_point_row *row = d->first + 1; row <= d->last; row++) {
        if (isnan(row->effective_payload_kg)) break;
        y = bottom - LOAD_HEIGHT * row->effective_payload_kg / most_kg;
        hg_pen_to(&d->pen, (hg_point){x_of(d, row[-1].distance_m), y});
        hg_pen_to(&d->pen, (hg_point){x_of(d, row->distance_m), y});
    }
    hg_pen_to(&d->pen, (hg_point){end, bottom});
    hg_pen_to(&d->pen, (hg_point){LEFT, bottom});
    hg_pen_end(&d->pen);
    draw_stroke(d, "limit", (hg_point){end, d->top}, (hg_point){end, y});
    hg_pen_write(&d->pen, "e", (hg_point){LEFT - 14, bottom - LOAD_HEIGHT + 8},
                 hg_amount_of(d->measure, HG_AS_PAYLOAD, most_kg).text);
    hg_pen_write(&d->pen, "e", (hg_point){LEFT - 14, bottom}, "0");
    hg_text_format(d->pen.out, "<text class=\"post\" x=\"%.0f\" y=\"%.0f\">%s %s</text>",
                   end < RIGHT - 160 ? end + 100 : end - 100,
                   end < RIGHT - 160 ? y + 8 : bottom - LOAD_HEIGHT - 8, hg_tr(d->measure, "least"),
                   hg_amount_of(d->measure, HG_AS_PAYLOAD, d->line->payload_kg).text);
}

static void add_key(line_drawer *d, hg_point *at, const char *style, const char *name) {
    name = hg_tr(d->measure, name);
    draw_stroke(d, style, (hg_point){at->x, at->y - 7}, (hg_point){at->x + 36, at->y - 7});
    hg_pen_write(&d->pen, "key", (hg_point){at->x + 44, at->y}, name);
    at->x += 70 + 11 * (double)strlen(name);
}

static void draw_ropes(line_drawer *d, hg_point *key) {
    const hg_profile_point_row *hardest = hardest_row(d);
    const hg_point nowhere = {NAN, NAN};
    if (!isnan(d->line->pretension_kn)) {
        draw_rope(d, "empty", nowhere, 1000 * d->line->pretension_kn, d->posts[0].top.y);
        add_key(d, key, "empty", N_("empty rope"));
    }
    if (hardest) {
        hg_point carriage = {hardest->distance_m, hardest->carriage_m};
        draw_rope(d, "rope", carriage, 1000 * hardest->tension_kn, d->highest_post_m);
        hg_point at = place(d, carriage.x, carriage.y);
        draw_stroke(d, "turn", at, (hg_point){at.x + 1, at.y});
    } else {
        draw_rope(d, "rope", nowhere, NAN, NAN);
    }
    add_key(d, key, "rope", hardest ? N_("loaded rope") : N_("chord"));
}

static void draw(line_drawer *d) {
    write_heading(d);
    d->top += 18;
    list_posts(d);
    choose_heights(d);
    bool has_load = d->line->status != HG_ROW_INFEASIBLE && d->first[1].effective_payload_kg > 0;
    double bottom = d->top + d->ground_height + (has_load ? GAP + LOAD_HEIGHT : 0);
    hg_point key = {0, bottom + FOOT - 14};
    draw_ground(d, "earth", HG_SUSPEND_NONE, true);
    hg_side_view view = view_of(d);
    hg_side_view_draw_grid(&view, &d->pen, d->measure, bottom);
    draw_ground(d, "ground", HG_SUSPEND_NONE, false);
    draw_ropes(d, &key);
    if (draw_carriage(d)) add_key(d, &key, "carriage", N_("carriage"));
    if (draw_ground(d, "partial", HG_SUSPEND_PARTIAL, false))
        add_key(d, &key, "partial", N_("partial suspension"));
    if (draw_ground(d, "full", HG_SUSPEND_FULL, false))
        add_key(d, &key, "full", N_("full suspension"));
    if (has_load) add_key(d, &key, "load", N_("payload"));
    draw_posts(d);
    if (has_load) draw_payload(d, bottom);
    hg_text_format(d->pen.out, "<text class=\"e\" x=\"%d\" y=\"%.0f\">%s %s · %s</text>",
                   HG_DRAWING_WIDTH, key.y, hg_tr(d->measure, "heights drawn ×"),
                   hg_figure_of(d->measure, HG_AS_RATIO, hg_side_view_stretch(&view)).text,
                   hg_tr(d->measure, "a desk study"));
    d->top = bottom + FOOT;
}

void hg_line_drawing(hg_text *out, const hg_line_view *view, hg_measure measure, bool as_file) {
    hg_text body = {0};
    line_drawer d = {{.out = &body},
                     view,
                     view->line,
                     view->rows,
                     view->rows + view->row_count - 1,
                     .measure = measure,
                     .highest_post_m = -INFINITY};
    draw(&d);
    if (as_file)
        hg_text_format(out,
                       "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"line\" width=\"%dmm\" "
                       "height=\"%.1fmm\" viewBox=\"-20 -10 %d %.0f\"><style>%s</style>"
                       "<rect x=\"-20\" y=\"-10\" width=\"100%%\" height=\"100%%\" fill=\"#fff\"/>",
                       HG_DRAWING_WIDTH / 10 + 4, d.top / 10 + 2, HG_DRAWING_WIDTH + 40, d.top + 20,
                       hg_line_drawing_style);
    else
        hg_text_format(out, "<svg class=\"line\" viewBox=\"0 0 %d %.0f\">", HG_DRAWING_WIDTH,
                       d.top);
    hg_text_format(out, "%s</svg>\n", hg_text_get(&body));
    out->failed |= body.failed;
    hg_text_free(&body);
}
