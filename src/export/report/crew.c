/* The crew's sheets: one printed page for each landing and each line, without any money. */
#include "export/report/report.h"

/* A landing with more lines lists them briefly, in two tables side by side. */
enum { MOST_LISTED = 16, LOAD_STEPS = 10 };

static const hg_column WORK[] = {
    {"sequence", N_("order in the sale"), HG_AS_WHOLE},
    {"machine", N_("machine"), HG_AS_TEXT},
    {"unit_id", N_("unit"), HG_AS_TEXT},
    {"area_ha", N_("area"), HG_AS_AREA},
    {"volume_m3", N_("volume"), HG_AS_VOLUME},
    {"ayd_m", N_("mean yarding distance"), HG_AS_DISTANCE},
    {"machine_days", N_("days"), HG_AS_DAYS},
    {0},
};

static const hg_column LINES[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {HG_TRUE_AZIMUTH, N_("true azimuth"), HG_AS_AZIMUTH},
    {"azimuth_deg", N_("grid azimuth"), HG_AS_AZIMUTH},
    {"span_m", N_("span"), HG_AS_DISTANCE},
    {"payload_kg", N_("safe load"), HG_AS_PAYLOAD},
    {0},
};

static const hg_column BRIEF_LINES[] = {
    {"cableway_id", N_("line"), HG_AS_TEXT},
    {"azimuth_deg", N_("grid azimuth"), HG_AS_AZIMUTH},
    {"span_m", N_("span"), HG_AS_DISTANCE},
    {0},
};

static const hg_column GUYLINES[] = {
    {"anchor_id", N_("anchor"), HG_AS_TEXT},
    {"type", N_("type"), HG_AS_TEXT},
    {"azimuth_deg", N_("grid azimuth"), HG_AS_AZIMUTH},
    {"distance_m", N_("from the spar"), HG_AS_DISTANCE},
    {"force_kn", N_("force"), HG_AS_TENSION},
    {"trees", N_("trees"), HG_AS_WHOLE},
    {"needed_dbh_cm", N_("dbh needed"), HG_AS_NEEDED_DBH},
    {0},
};

typedef struct {
    hg_page *page;
    const hg_scene *scene; /* of the whole sale */
    const hg_landing_row *landing;
    hg_plan rows; /* the landing's own, its units, and the spurs around it */
    size_t sheets;
} crew;

static void start_sheet(crew *c, const char *title, const char *id, const char *unit_id) {
    hg_page *page = c->page;
    hg_text_format(&page->out, "<section%s><h2>%s %s <span>",
                   c->sheets++ > 0 ? " class=\"sheet\"" : "", hg_tr(page->measure, title),
                   hg_page_escape(page, id));
    hg_page_say(page, "unit %s, sale %s", hg_page_escape(page, unit_id),
                hg_page_escape(page, c->scene->sale->row->sale_id));
    hg_text_add(&page->out, "</span></h2>\n");
    hg_page_add_source(page);
}

static void add_fact(hg_page *page, const char *name, const char *value) {
    hg_text_format(&page->out, "<div>%s<b>%s</b></div>", hg_tr(page->measure, name), value);
}

static void add_figure(hg_page *page, const char *name, hg_showing showing, double metric) {
    if (!isnan(metric)) add_fact(page, name, hg_amount_of(page->measure, showing, metric).text);
}

static void add_message(hg_page *page, const char *style, const char *lead, const char *message) {
    hg_text_format(&page->out, "<p class=\"%s\">%s", style, hg_tr(page->measure, lead));
    hg_markup_sentence(&page->out, page->measure, message);
    hg_text_add(&page->out, "</p>\n");
}

static void add_place(hg_page *page, const char *name, hg_point at) {
    double unit_m = page->file->frame.unit_m;
    hg_text_format(&page->out, "<p>%s %s, %s", hg_tr(page->measure, name),
                   hg_figure_of(page->measure, HG_AS_COORDINATE, at.x / unit_m).text,
                   hg_figure_of(page->measure, HG_AS_COORDINATE, at.y / unit_m).text);
    if (page->compass.degrees.back) {
        hg_point degrees = hg_projection_to_source(&page->compass.degrees, at);
        hg_text_format(&page->out, " · WGS 84: %.5f, %.5f", degrees.y, degrees.x);
    }
    hg_text_add(&page->out, "</p>\n");
}

static void borrow_own(crew *c, hg_layer_id layer) {
    const hg_field_spec *field = hg_field_named(layer, "landing_id");
    for (size_t i = 0; i < c->scene->rows.layers[layer].count; i++) {
        const void *row = hg_plan_row(&c->scene->rows, layer, i);
        if (!field || hg_id_same(hg_field_text(field, row), c->landing->landing_id))
            hg_plan_borrow(&c->rows, layer, row);
    }
}

static bool serves(const crew *c, const char *unit_id) {
    for (size_t i = 0; i < c->rows.cutting_units.count; i++)
        if (hg_id_same(c->rows.cutting_units.items[i].unit_id, unit_id)) return true;
    return hg_id_same(c->landing->unit_id, unit_id);
}

/* Of the other units, the crew needs to see only what must not be cut. */
static void borrow_units(crew *c) {
    const hg_plan *all = &c->scene->rows;
    for (size_t i = 0; i < all->units.count; i++)
        if (serves(c, all->units.items[i].unit_id))
            hg_plan_borrow(&c->rows, HG_LAYER_UNITS, &all->units.items[i]);
    for (size_t i = 0; i < all->unharvested.count; i++) {
        const hg_unharvested_row *left = &all->unharvested.items[i];
        if (left->reason == HG_NO_CUT || serves(c, left->unit_id))
            hg_plan_borrow(&c->rows, HG_LAYER_UNHARVESTED, left);
    }
}

static int by_azimuth(const void *first, const void *second) {
    const hg_cableway_row *a = first, *b = second;
    int order = HG_ORDER(fmax(a->azimuth_deg, -1), fmax(b->azimuth_deg, -1));
    return order != 0 ? order : HG_ORDER(a->shape.feature->id, b->shape.feature->id);
}

static void gather(crew *c) {
    static const hg_layer_id LAYERS[] = {HG_LAYER_ROADS,     HG_LAYER_CABLEWAYS,
                                         HG_LAYER_ANCHORS,   HG_LAYER_CUTTING_UNITS,
                                         HG_LAYER_CORRIDORS, HG_LAYER_SKID_TRAILS};
    const hg_plan *all = &c->scene->rows;
    hg_plan_borrow(&c->rows, HG_LAYER_LANDINGS, c->landing);
    for (size_t i = 0; i < HG_COUNT(LAYERS); i++)
        borrow_own(c, LAYERS[i]);
    borrow_units(c);
    hg_sort(c->rows.cableways.items, c->rows.cableways.count, sizeof(hg_cableway_row), by_azimuth);
    for (size_t k = 0; k < c->rows.cableways.count; k++)
        for (size_t i = 0; i < all->supports.count; i++)
            if (hg_id_same(all->supports.items[i].cableway_id,
                           c->rows.cableways.items[k].cableway_id))
                hg_plan_borrow(&c->rows, HG_LAYER_SUPPORTS, &all->supports.items[i]);
}

static size_t count_line_tables(const crew *c) {
    return c->rows.cableways.count > MOST_LISTED ? 2 : 1;
}

static void add_line_list(crew *c) {
    size_t count = c->rows.cableways.count, tables = count_line_tables(c);
    if (count == 0) return;
    for (size_t i = 0; i < tables; i++) {
        hg_plan part = {0};
        part.cableways.items = c->rows.cableways.items + i * count / tables;
        part.cableways.count = (i + 1) * count / tables - i * count / tables;
        hg_page_add_table(c->page, N_("Cableways"), &part, HG_LAYER_CABLEWAYS, HG_FEASIBLE_ROWS,
                          tables > 1 ? BRIEF_LINES : LINES);
    }
}

static void add_guylines(crew *c) {
    hg_plan own = {0};
    for (size_t i = 0; i < c->rows.anchors.count; i++)
        if (c->rows.anchors.items[i].kind == HG_GUYLINE)
            hg_plan_borrow(&own, HG_LAYER_ANCHORS, &c->rows.anchors.items[i]);
    hg_anchors_sort(&own);
    hg_page_add_table(c->page, N_("Guylines"), &own, HG_LAYER_ANCHORS, HG_FEASIBLE_ROWS, GUYLINES);
    c->page->out.failed |= own.failed;
    hg_plan_free(&own);
}

/* What a page of Letter, which is shorter than A4, has left for the map. The browser sets the text,
 * so its height is an estimate, with room for the longer words of other languages. */
static double map_height_mm(const crew *c, size_t note_bytes) {
    static const double PAGE_MM = 251, HEAD_MM = 39, LEGEND_MM = 19, TABLE_HEAD_MM = 17,
                        ROW_MM = 3.15, NOTE_BYTE_MM = 0.06, LEAST_MM = 70;
    size_t tables = count_line_tables(c), guylines = 0;
    for (size_t i = 0; i < c->rows.anchors.count; i++)
        guylines += c->rows.anchors.items[i].kind == HG_GUYLINE;
    size_t lines = (c->rows.cableways.count + tables - 1) / tables,
           listed = lines > guylines ? lines : guylines;
    double tables_mm = TABLE_HEAD_MM * (listed > 0 ? 2 : 1) +
                       ROW_MM * (double)(c->rows.cutting_units.count + listed);
    return hg_max(LEAST_MM,
                  PAGE_MM - HEAD_MM - NOTE_BYTE_MM * (double)note_bytes - LEGEND_MM - tables_mm);
}

static bool add_landing(crew *c, hg_error *error) {
    hg_page *page = c->page;
    const hg_landing_row *landing = c->landing;
    start_sheet(c, N_("Landing"), landing->landing_id, landing->unit_id);
    if (landing->status == HG_ROW_INFEASIBLE) {
        add_message(page, "alarm", N_("Do not build it: "), landing->message);
        return true;
    }
    hg_text_add(&page->out, "<div class=\"facts\">");
    if (landing->kind < HG_LANDING_KINDS)
        add_fact(page, N_("kind"), hg_tr(page->measure, hg_landing_kind_names[landing->kind]));
    add_figure(page, N_("elevation"), HG_AS_DISTANCE, landing->elevation_m);
    add_figure(page, N_("slope"), HG_AS_PERCENT, landing->slope_pct);
    add_figure(page, N_("volume"), HG_AS_VOLUME, landing->volume_m3);
    hg_text_add(&page->out, "</div>\n");
    add_place(page, N_("East and north:"), hg_box_middle(landing->shape.feature->box));
    size_t before_notes = page->out.count;
    if (landing->message) add_message(page, "lead", N_("Note: "), landing->message);
    hg_page_add_removal(page);
    hg_page_add_cautions(page);
    double height_mm = map_height_mm(c, page->out.count - before_notes);
    if (!hg_page_add_landing_map(page, &c->rows, height_mm, error)) return false;
    hg_text_add(&page->out, "<div class=\"list\">");
    hg_page_add_table(page, N_("Cutting units"), &c->rows, HG_LAYER_CUTTING_UNITS, HG_FEASIBLE_ROWS,
                      WORK);
    hg_text_add(&page->out, "</div><div class=\"list\">");
    add_guylines(c);
    add_line_list(c);
    hg_text_add(&page->out, "</div>\n");
    return true;
}

/* Each step has the least payload out to its end, so it holds for the whole stretch. */
static void add_loads(hg_page *page, const hg_cableway_row *line, hg_profile_points profile) {
    hg_shown_unit unit = hg_figure_unit(page->measure, HG_AS_DISTANCE);
    if (!(line->yarding_m > 0)) return;
    double step_m = hg_round_step(line->yarding_m * unit.factor / LOAD_STEPS) / unit.factor;
    int steps = (int)ceil(line->yarding_m / step_m - 1e-6);
    hg_page_start_table(page, N_("Safe load along the line"), (size_t)steps + 1, NULL, NULL, false);
    hg_text_format(&page->out, "<th class=t>%s, %s", hg_tr(page->measure, "hooked within"),
                   unit.label);
    for (int i = 1; i <= steps; i++)
        hg_text_format(
            &page->out, "<th>%s",
            hg_figure_of(page->measure, HG_AS_DISTANCE, fmin(i * step_m, line->yarding_m)).text);
    hg_text_format(&page->out, "<tbody><tr><td class=t>%s, %s", hg_tr(page->measure, "safe load"),
                   hg_figure_unit(page->measure, HG_AS_PAYLOAD).label);
    for (int i = 1; i <= steps; i++) {
        double least_kg = NAN;
        for (size_t k = 1; k < profile.count; k++)
            if (profile.items[k - 1].distance_m < fmin(i * step_m, line->yarding_m) - 1e-6)
                least_kg = fmin(least_kg, profile.items[k].effective_payload_kg);
        hg_page_add_figure_cell(page, HG_AS_PAYLOAD, least_kg);
    }
    hg_text_add(&page->out, "</table>\n");
}

static void add_supports(crew *c, const hg_cableway_row *line) {
    hg_plan own = {0};
    for (size_t i = 0; i < c->rows.supports.count; i++)
        if (hg_id_same(c->rows.supports.items[i].cableway_id, line->cableway_id))
            hg_plan_borrow(&own, HG_LAYER_SUPPORTS, &c->rows.supports.items[i]);
    hg_page_add_table(c->page, N_("Intermediate supports"), &own, HG_LAYER_SUPPORTS,
                      HG_FEASIBLE_ROWS, hg_support_columns);
    c->page->out.failed |= own.failed;
    hg_plan_free(&own);
}

/* The plan of the unit that has the line's profile. */
static const hg_plan *owner_of(const crew *c, const hg_cableway_row *line) {
    const hg_plan_file *file = c->page->file;
    const hg_indexes *units = &c->scene->sale->units;
    for (size_t i = 0; i < units->count; i++)
        if (hg_id_same(file->units.items[units->items[i]].unit_id, line->unit_id))
            return &file->units.items[units->items[i]];
    return NULL;
}

static void add_line(crew *c, const hg_cableway_row *line) {
    hg_page *page = c->page;
    const hg_plan *owner = owner_of(c, line);
    start_sheet(c, N_("Line"), line->cableway_id, line->unit_id);
    if (line->status == HG_ROW_INFEASIBLE || !owner) {
        add_message(page, "alarm", N_("Do not rig it: "), line->message);
        return;
    }
    hg_profile_points profile = hg_plan_profile(owner, line->cableway_id);
    const hg_machine_row *machine = hg_plan_machine(&page->file->plan, line->machine);
    double rise_m = profile.items[profile.count - 1].ground_m + line->tail_height_m -
                    profile.items[0].ground_m - machine->spar_height_m;
    hg_text_add(&page->out, "<div class=\"facts\">");
    add_figure(page, N_("true azimuth"), HG_AS_AZIMUTH, hg_cableway_true_azimuth_deg(page, line));
    add_figure(page, N_("grid azimuth"), HG_AS_AZIMUTH, line->azimuth_deg);
    add_figure(page, N_("horizontal span"), HG_AS_DISTANCE, line->span_m);
    add_figure(page, N_("length of the chord"), HG_AS_DISTANCE, hg_hypot(line->span_m, rise_m));
    add_figure(page, N_("safe load"), HG_AS_PAYLOAD, line->payload_kg);
    add_figure(page, N_("yards to"), HG_AS_DISTANCE, line->yarding_m);
    add_figure(page, N_("tail height"), HG_AS_LENGTH, line->tail_height_m);
    add_figure(page, N_("allowed tension"), HG_AS_STRENGTH, machine->max_tension_kn);
    hg_text_add(&page->out, "</div>\n<p>");
    hg_page_say(page, "From landing %s.", hg_page_escape(page, line->landing_id));
    hg_text_add(&page->out, "</p>");
    add_place(page, N_("Its far end, east and north:"), hg_cableway_ends(line).b);
    hg_page_add_cautions(page);
    hg_page_add_profile(page, owner, line);
    add_loads(page, line, profile);
    add_supports(c, line);
    hg_page_add_anchors(page, &c->rows, line);
    hg_page_add_paragraph(
        page, "note",
        N_("The safe load is the weight of the logs alone. Distances are horizontal, from the "
           "spar. For a compass, correct the true azimuth by the magnetic declination. Where "
           "several trees are listed, they share the rope, and each needs that dbh."));
}

/* Whether it belongs to a unit that is chosen, or serves one. Its sheet has all its lines. */
static bool is_wanted(const crew *c) {
    const hg_plan_file *file = c->page->file;
    for (size_t k = 0; k < c->scene->units.count; k++) {
        uint32_t index = c->scene->units.items[k];
        const hg_plan *unit = &file->units.items[index];
        if (!file->roles[index].is_chosen) continue;
        if (hg_id_same(unit->unit_id, c->landing->unit_id)) return true;
        for (size_t i = 0; i < unit->cutting_units.count; i++)
            if (hg_id_same(unit->cutting_units.items[i].landing_id, c->landing->landing_id))
                return true;
    }
    return false;
}

static bool write_landing(crew *c, hg_pending_file *draft, hg_error *error) {
    gather(c);
    if (!hg_plan_check(&c->rows, error) || !add_landing(c, error)) return false;
    for (size_t i = 0; i < c->rows.cableways.count; i++) {
        hg_text_add(&c->page->out, "</section>\n");
        add_line(c, &c->rows.cableways.items[i]);
    }
    hg_text_add(&c->page->out, "</section>\n");
    return hg_page_flush(c->page, draft, error);
}

static bool write_sale(crew *c, hg_group units, hg_pending_file *draft, hg_error *error) {
    hg_scene scene;
    bool is_written = hg_scene_make(&scene, c->page->file, units, error);
    c->scene = &scene;
    for (size_t i = 0; is_written && i < scene.rows.landings.count; i++) {
        c->landing = &scene.rows.landings.items[i];
        c->rows = (hg_plan){0};
        is_written = !is_wanted(c) || write_landing(c, draft, error);
        hg_plan_free(&c->rows);
    }
    c->scene = NULL;
    hg_scene_free(&scene);
    return is_written;
}

static bool write_sheets(hg_page *page, hg_pending_file *draft, double share, hg_error *error) {
    const hg_plan_file *file = page->file;
    crew c = {.page = page};
    for (size_t i = 0; i < file->sales.count; i++) {
        const hg_stored_sale *sale = &file->sales.items[i];
        if (sale->chosen > 0 && !write_sale(&c, hg_sale_units(sale), draft, error)) return false;
        if (!hg_monitor_advance(page->monitor, share / (double)file->sales.count, error))
            return false;
    }
    return c.sheets > 0 ||
           HG_REFUSE(error, "%s has no landing%s, and so no sheet for a crew; its report says why",
                     file->path, page->where ? " for these units" : "");
}

bool hg_crew_sheets_write(hg_page *page, hg_pending_file *draft, double share, hg_error *error) {
    hg_page_open(page, N_("Crew sheets"));
    return hg_page_close(page, draft, write_sheets(page, draft, share, error), error);
}
