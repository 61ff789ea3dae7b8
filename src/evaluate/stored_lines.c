/* A stored plan's cableways: which were moved or added, and which landing each starts from. */
#include "evaluate/stored_reader.h"

#include "input/twin_field.h"

static const double MOVED_M = 0.01, SAME_FIGURE = 0.001;

/* The list of edits has the landing's move, and leaves out this of each line. */
static const char WITH_LANDING[] = "moved with its landing";

/* `own` wins among landings at one spot. */
static hg_stored_landing *landing_at(const hg_unit *unit, hg_point at, hg_stored_landing *own) {
    if (own && hg_point_distance(own->at, at) < MOVED_M) return own;
    hg_stored_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < unit->stored->landings.count; i++) {
        hg_stored_landing *landing = &unit->stored->landings.items[i];
        if (hg_point_distance(landing->at, at) < least_m) {
            least_m = hg_point_distance(landing->at, at);
            nearest = landing;
        }
    }
    return nearest;
}

/* How far the tailhold is from where the span and azimuth put it; NaN for a new line. */
static double tail_shift_m(hg_plan_reader *r, hg_edge ends) {
    double span_m = hg_reader_number(r, "span_m");
    double azimuth_rad = hg_reader_number(r, "azimuth_deg") * HG_PI / 180;
    hg_point way = hg_point_from(ends.a, ends.b);
    if (r->projection.forth) {
        double unit_m = hg_crs_unit_m(r->layer->crs);
        way = hg_point_from(hg_projection_to_source(&r->projection, ends.a),
                            hg_projection_to_source(&r->projection, ends.b));
        way = (hg_point){way.x * unit_m, way.y * unit_m};
    }
    return hg_point_distance(
        way, hg_point_along((hg_point){0, 0}, hg_point_heading(azimuth_rad), span_m));
}

double hg_reader_line_shift_m(hg_plan_reader *r) {
    const hg_unit *unit;
    hg_edge ends;
    if (!hg_reader_unit(r, &unit) || !unit) return NAN;
    hg_inputs_line_ends(r->feature, &ends);
    const hg_stored_landing *landing =
        hg_stored_landing_named(unit->stored, hg_reader_text(r, "landing_id"));
    double shift_m = tail_shift_m(r, ends);
    if (landing)
        shift_m += fmin(hg_point_distance(ends.a, landing->at),
                        hg_point_distance(ends.a, landing->written_at));
    return shift_m <= MOVED_M ? 0 : shift_m;
}

void hg_reader_note_figure(hg_plan_reader *r, hg_given_line *line, const char *what,
                           const char *checked, double now, const char *unit) {
    hg_pool *pool = &r->inputs->pool;
    double before = hg_reader_number(r, checked);
    if (isnan(before) || fabs(now - before) < SAME_FIGURE) return;
    const char *edit =
        isnan(now) ? hg_pool_format(pool, r->error, "%s of %.4g %s is emptied, and chosen anew",
                                    what, before, unit)
                   : hg_pool_format(pool, r->error, "%s changed from %.4g to %.4g %s", what, before,
                                    now, unit);
    if (edit) hg_notes_add(&line->home->stored->edits, "line %s: %s", line->id, edit);
    line->edit =
        edit && line->edit ? hg_pool_format(pool, r->error, "%s, %s", line->edit, edit) : edit;
    r->ok = r->ok && line->edit;
}

static void find_home(hg_plan_reader *r, hg_given_line *line) {
    const hg_unit *stated = line->home;
    if (stated && (landing_at(stated, line->ends.a, NULL) ||
                   hg_stored_landing_named(stated->stored, line->landing_id)))
        return;
    line->home = hg_reader_home(r, line->ends, stated);
    if (stated && line->home != stated) line->landing_id = NULL;
}

static void strand(hg_plan_reader *r, hg_given_line *line, const hg_stored_landing *own) {
    hg_pool *pool = &r->inputs->pool;
    line->fault =
        own ? hg_pool_format(pool, r->error,
                             "its spar lies %.0f m from its landing %s; move it back, or move or "
                             "add a landing",
                             hg_point_distance(own->at, line->ends.a), own->id)
            : hg_pool_format(pool, r->error, "its landing %s is gone", line->landing_id);
    r->ok = r->ok && line->fault;
}

static void find_landing(hg_plan_reader *r, hg_given_line *line, hg_text *edit) {
    hg_stored_landing *own = hg_stored_landing_named(line->home->stored, line->landing_id);
    hg_stored_landing *landing = landing_at(line->home, line->ends.a, own);
    if (!landing && own && own->may_have_moved) landing = own;
    hg_stored_landing *at_tail = landing ? NULL : landing_at(line->home, line->ends.b, own);
    if (at_tail && (at_tail == own || !line->landing_id)) {
        landing = at_tail;
        line->ends = (hg_edge){line->ends.b, line->ends.a};
        hg_text_list(edit, "turned to start at its landing");
    }
    if (!landing && line->landing_id) {
        strand(r, line, own);
        return;
    }
    if (!landing)
        landing = hg_reader_add_landing(r, line->home,
                                        (hg_stored_landing){.at = line->ends.a,
                                                            .written_at = {NAN, NAN},
                                                            .is_new = true,
                                                            .may_be_stand = true,
                                                            .edit = "added for a line"});
    if (!landing) return;
    if (landing != own && line->landing_id) hg_text_list(edit, "now at another landing");
    if (landing->is_moved && edit->count == 0)
        hg_text_list(edit, WITH_LANDING);
    else if (hg_point_distance(landing->at, line->ends.a) > MOVED_M)
        hg_text_list(edit, "its spar is put on its landing");
    line->landing_id = landing->id;
    line->ends.a = landing->at;
}

static void name_line(hg_plan_reader *r, hg_given_line *line) {
    const hg_stored_unit *stored = line->home->stored;
    if (!line->id || hg_stored_line_named(stored, line->id))
        line->id = hg_pool_format(&r->inputs->pool, r->error, "added-%lld", r->feature->id);
    while (hg_stored_line_named(stored, line->id))
        line->id = hg_pool_format(&r->inputs->pool, r->error, "%s_", line->id);
    r->ok = r->ok && line->id;
}

static void read_fields(hg_plan_reader *r, hg_given_line *line) {
    line->id = hg_reader_text(r, "cableway_id");
    line->landing_id = hg_reader_text(r, "landing_id");
    line->machine_name = hg_reader_text(r, "machine");
    const char *status = hg_reader_text(r, "status");
    line->is_changed = status && hg_word_same(status, "infeasible");
    r->ok = r->ok && hg_inputs_read_status(r->layer, r->feature, &line->status, r->error) &&
            hg_twin_field_read(r->layer, r->feature, HG_TWIN_TAIL_HEIGHT, &line->tail_height_m,
                               &r->inputs->warnings, r->error) &&
            (!line->machine_name ||
             hg_inputs_name_yarder(r->inputs, line, line->machine_name, r->error));
}

void hg_reader_take_line(hg_plan_reader *r) {
    hg_given_line line = {0};
    if (!hg_reader_unit(r, &line.home)) return;
    read_fields(r, &line);
    if (!r->ok || line.status == HG_FORBIDDEN) return;
    hg_text edit = {0};
    bool is_straight = hg_inputs_line_ends(r->feature, &line.ends);
    double shift_m = tail_shift_m(r, line.ends);
    const char *written_id = line.id;
    find_home(r, &line);
    name_line(r, &line);
    if (line.id != written_id || !(shift_m <= MOVED_M))
        hg_text_list(&edit, line.id != written_id || isnan(shift_m) ? "added" : "moved");
    if (!is_straight) hg_text_list(&edit, "drawn straight between its ends");
    find_landing(r, &line, &edit);
    hg_stored_unit *stored = line.home->stored;
    if (r->ok && edit.count > 0) {
        line.is_changed = true;
        r->ok = (line.edit = hg_pool_text(&r->inputs->pool, hg_text_get(&edit), r->error)) != NULL;
        if (!hg_word_same(hg_text_get(&edit), WITH_LANDING))
            hg_notes_add(&stored->edits, "line %s: %s", line.id, hg_text_get(&edit));
    }
    hg_text_free(&edit);
    hg_stored_origin origin = {.feature = r->feature->id,
                               .id = line.id,
                               .cost = line.id == written_id ? hg_reader_number(r, "rigging_cost")
                                                             : NAN,
                               .has_checked = !isnan(hg_reader_number(r, "checked_tail_height")),
                               .supports = hg_reader_number(r, "supports")};
    r->ok = r->ok && HG_APPEND(&stored->line_origins, origin, r->error);
    hg_reader_note_figure(r, &line, "tail height", "checked_tail_height", line.tail_height_m, "m");
    hg_reader_keep_supports(r, &line);
    hg_inputs_cover_line(r->inputs, &line);
    r->ok = r->ok && HG_APPEND(&stored->lines, line, r->error);
}
