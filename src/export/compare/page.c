/* A comparison as a page: the accounts, and for each later plan a map of what differs. */
#include "export/compare/compare.h"

#include "export/report/map_canvas.h"

static void start_table(hg_page *page, const hg_comparison *c, const char *heading) {
    hg_page_start_table(page, heading, 2 * c->count, NULL, NULL, false);
    hg_text_add(&page->out, "<th class=t>");
    hg_page_add_money(page);
    for (size_t i = 0; i < c->count; i++) {
        hg_page_add_text(page, "<th>", c->plans[i].file.path, "");
        if (i > 0) hg_text_format(&page->out, "<th>%s", hg_tr(page->measure, "Change"));
    }
    hg_text_add(&page->out, "<tbody>");
}

static void add_accounts(hg_page *page, const hg_comparison *c) {
    hg_entry_figure first[HG_ENTRY_FIGURES], own[HG_ENTRY_FIGURES];
    hg_compared_figures(c->plans, first);
    start_table(page, c, N_("Accounts"));
    for (size_t row = 0; row < HG_ENTRY_FIGURES; row++) {
        hg_showing showing = first[row].showing;
        const char *unit = hg_figure_unit(page->measure, showing).label;
        hg_text_format(&page->out, "\n<tr%s><td class=t>%s%s%s",
                       row + 1 == HG_ENTRY_FIGURES ? " class=sum" : "",
                       hg_tr(page->measure, first[row].title), *unit ? ", " : "", unit);
        for (size_t i = 0; i < c->count; i++) {
            hg_compared_figures(&c->plans[i], own);
            hg_page_add_figure_cell(page, showing, own[row].value);
            if (i > 0) hg_page_add_figure_cell(page, showing, own[row].value - first[row].value);
        }
    }
    hg_text_add(&page->out, "</table>\n");
}

static void add_unit(hg_page *page, const hg_comparison *c, const char *id) {
    hg_page_add_text(page, "\n<tr><td class=w>", id, "");
    for (size_t i = 0; i < c->count; i++) {
        double value = hg_compared_net_value(&c->plans[i], id);
        hg_page_add_figure_cell(page, HG_AS_WHOLE, value);
        if (i > 0)
            hg_page_add_figure_cell(page, HG_AS_WHOLE, value - hg_compared_net_value(c->plans, id));
    }
}

static void add_units(hg_page *page, const hg_comparison *c) {
    start_table(page, c, N_("Net value of each unit"));
    for (size_t k = 0; k < c->count; k++) {
        const hg_plan *rows = &c->plans[k].scene.rows;
        for (size_t i = 0; i < rows->units.count; i++)
            if (hg_comparison_starts_unit(c, k, rows->units.items[i].unit_id))
                add_unit(page, c, rows->units.items[i].unit_id);
    }
    hg_text_add(&page->out, "</table>\n");
}

static void draw_edges(hg_map *map, const hg_edge_list *edges, const char *style,
                       const char *name) {
    hg_pen_begin(&map->pen, style, 0.7);
    hg_map_trace(map, &(hg_feature){.box = map->box, .edges = *edges}, false);
    if (hg_pen_end(&map->pen)) hg_map_add_key(map, style, HG_LINE_KEY, name);
}

/* A landing that has moved shows as dropped at its old place, and as new at the other. */
static void draw_landings(hg_map *map, const hg_difference *d, hg_change shown, const char *style,
                          const char *name) {
    const char *shape = shown == HG_DROPPED ? "m-11-11l22 22m0-22l-22 22" : "m-11-11h22v22h-22z";
    bool shows = false;
    for (size_t i = 0; i < d->landings.count; i++) {
        const hg_landing_change *own = &d->landings.items[i];
        if (own->change != shown && (own->change != HG_MOVED || shown == HG_KEPT)) continue;
        const hg_landing_row *row = shown == HG_DROPPED ? own->before : own->now;
        hg_point at = hg_map_place_row(map, &row->shape);
        hg_text_format(map->pen.out, "<path class=\"%s\" d=\"M%.0f %.0f%s\"/>", style, at.x, at.y,
                       shape);
        if (shown != HG_KEPT && !map->is_far &&
            hg_map_claim(map, (hg_box){at.x - 40, at.y - 50, at.x + 40, at.y - 18}))
            hg_pen_write(&map->lettering, shown == HG_DROPPED ? "bad" : "stand",
                         (hg_point){at.x, at.y - 22}, row->landing_id);
        shows = true;
    }
    if (shows) hg_map_add_key(map, style, shape, name);
}

static bool add_map(hg_page *page, const hg_compared *first, const hg_compared *plan,
                    hg_error *error) {
    static const char *const GROUND[HG_GROUND_CHANGES][2] = {{"lost", N_("no longer cut")},
                                                             {"won", N_("newly cut")},
                                                             {"handed", N_("by another machine")}};
    const hg_difference *d = &plan->difference;
    hg_box box = hg_box_join(hg_units_box(&first->scene.rows), hg_units_box(&plan->scene.rows));
    if (hg_box_is_empty(box)) return true;
    hg_map map = {page, &plan->scene.rows, .most_height = HG_MAP_HEIGHT};
    hg_map_begin(&map, hg_rows_box(box, &first->scene.rows, HG_LAYER_LANDINGS, HG_FEASIBLE_ROWS));
    bool is_drawn = hg_map_draw_relief(&map, error);
    for (size_t i = 0; i < HG_GROUND_CHANGES; i++)
        if (d->ground[i].area_m2 > 1 && hg_map_draw_area(&map, &d->ground[i], GROUND[i][0]))
            hg_map_add_key(&map, GROUND[i][0], HG_AREA_KEY, GROUND[i][1]);
    hg_map_draw_backdrop(&map);
    draw_edges(&map, &d->spurs[HG_KEPT], "road", N_("spur in both"));
    draw_edges(&map, &d->spurs[HG_DROPPED], "unbuilt", N_("dropped spur"));
    draw_edges(&map, &d->spurs[HG_NEW], "spur", N_("new spur"));
    draw_edges(&map, &d->lines[HG_KEPT], "same", N_("line in both"));
    draw_edges(&map, &d->lines[HG_DROPPED], "gone", N_("dropped line"));
    draw_edges(&map, &d->lines[HG_NEW], "new", N_("new line"));
    draw_landings(&map, d, HG_KEPT, "stays", N_("landing in both"));
    draw_landings(&map, d, HG_NEW, "landing", N_("new or moved landing"));
    draw_landings(&map, d, HG_DROPPED, "cross", N_("former landing"));
    hg_map_end(&map);
    return is_drawn;
}

static bool add_plan(hg_page *page, const hg_comparison *c, size_t index, hg_error *error) {
    const hg_compared *plan = &c->plans[index];
    hg_text words = {0};
    hg_comparison_tell(&words, c, index, page->measure);
    hg_page_add_text(page, "<section class=\"sheet\"><h2>", plan->file.path, "</h2>");
    char *rest = words.items;
    for (const char *line; rest && (line = hg_word_next(&rest, "\n"));)
        hg_page_add_text(page, line == words.items ? "<p class=\"lead\">" : "<p>", line, "</p>\n");
    page->out.failed |= words.failed;
    hg_text_free(&words);
    if (plan->has_difference && !add_map(page, c->plans, plan, error)) return false;
    hg_text_add(&page->out, "</section>\n");
    return true;
}

bool hg_comparison_write(hg_page *page, const hg_comparison *c, hg_pending_file *draft,
                         hg_error *error) {
    bool is_whole = true;
    hg_page_open(page, N_("Plans compared"));
    hg_text_format(&page->out, "<header><h1>%s</h1></header>\n",
                   hg_tr(page->measure, "Plans compared"));
    for (size_t i = 0; i < c->cautions.lines.count; i++) {
        hg_text_add(&page->out, "<p class=\"alarm\">");
        hg_markup_sentence(&page->out, page->measure, c->cautions.lines.items[i]);
        hg_text_add(&page->out, "</p>\n");
    }
    add_accounts(page, c);
    add_units(page, c);
    for (size_t i = 1; is_whole && i < c->count; i++)
        is_whole = add_plan(page, c, i, error);
    return hg_page_close(page, draft, is_whole, error);
}
