#include "evaluate/lines.h"

#include "evaluate/landings.h"
#include "input/import.h"

/* What was done to a line's place, in the order in which it is told. */
typedef struct {
    bool is_added, is_moved, is_straightened, is_turned, has_other_landing, is_snapped;
    bool follows_landing; /* that one was moved */
} line_move;

/* `own` wins among landings at one spot. */
static const hg_edited_landing *landing_at(const hg_edited_unit *unit, hg_point at,
                                           const hg_edited_landing *own) {
    if (own && hg_point_distance(own->at, at) < HG_SAME_PLACE_M) return own;
    const hg_edited_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < unit->landings.count; i++) {
        const hg_edited_landing *landing = &unit->landings.items[i];
        if (hg_point_distance(landing->at, at) < least_m) {
            least_m = hg_point_distance(landing->at, at);
            nearest = landing;
        }
    }
    return nearest;
}

/* How far the tailhold is from where the span and azimuth put it; NaN for a new line. */
static double tail_shift_m(const hg_edit_finder *f, const hg_cableway_row *row, hg_edge ends) {
    const hg_projection *projection = &f->file->projections[HG_LAYER_CABLEWAYS];
    hg_point way = hg_point_from(ends.a, ends.b);
    if (projection->forth) {
        double unit_m = hg_crs_unit_m(f->file->layers[HG_LAYER_CABLEWAYS].crs);
        way = hg_point_from(hg_projection_to_source(projection, ends.a),
                            hg_projection_to_source(projection, ends.b));
        way = (hg_point){way.x * unit_m, way.y * unit_m};
    }
    hg_point heading = hg_point_heading(row->azimuth_deg * HG_PI / 180);
    return hg_point_distance(way, hg_point_along((hg_point){0, 0}, heading, row->span_m));
}

/* How far a line is from where its fields put it. Of several with one id, the nearest is the
 * original, and the others are copies. */
static double shift_m(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    if (!named) return NAN;
    const hg_cableway_row *row = any;
    hg_edge ends;
    hg_given_line_ends(row->shape.feature, &ends);
    const hg_edited_landing *landing =
        hg_edited_landing_named(hg_finder_edited(f, named), row->landing_id);
    double moved_m = tail_shift_m(f, row, ends);
    if (landing)
        moved_m += fmin(hg_point_distance(ends.a, landing->at),
                        hg_point_distance(ends.a, landing->written_at));
    return moved_m <= HG_SAME_PLACE_M ? 0 : moved_m;
}

/* A line stays with the unit that it names as long as it has a landing there. */
static bool find_unit(const hg_edit_finder *f, hg_given_line *line) {
    const hg_unit *named = line->unit;
    if (!named) return hg_finder_place(f, line->ends, &line->unit);
    const hg_edited_unit *edited = hg_finder_edited(f, named);
    if (landing_at(edited, line->ends.a, NULL)) return true;
    if (hg_edited_landing_named(edited, line->landing_id)) return true;
    if (!hg_finder_place(f, line->ends, &line->unit)) return false;
    if (line->unit != named) line->landing_id = NULL;
    return true;
}

static bool give_id(const hg_edit_finder *f, hg_edited_line *line, line_move *move) {
    const hg_edited_unit *edited = hg_finder_edited(f, line->given.unit);
    const char **id = &line->given.id;
    if (*id && !hg_edited_line_named(edited, *id)) return true;
    move->is_added = true;
    line->written_cost = NAN;
    *id = hg_pool_format(f->pool, f->error, "added-%lld", line->feature);
    while (hg_edited_line_named(edited, *id))
        *id = hg_pool_format(f->pool, f->error, "%s_", *id);
    return *id != NULL;
}

/* The landing at its spar; else its own if that may have moved; else one at its other end. */
static const hg_edited_landing *seek_landing(const hg_edited_unit *unit, hg_given_line *line,
                                             const hg_edited_landing *own, line_move *move) {
    const hg_edited_landing *landing = landing_at(unit, line->ends.a, own);
    if (landing) return landing;
    if (own && own->may_have_moved) return own;
    landing = landing_at(unit, line->ends.b, own);
    if (!landing) return NULL;
    if (landing != own && line->landing_id) return NULL;
    line->ends = (hg_edge){line->ends.b, line->ends.a};
    move->is_turned = true;
    return landing;
}

static bool fault_for_landing(const hg_edit_finder *f, hg_given_line *line,
                              const hg_edited_landing *own) {
    line->fault =
        own ? hg_pool_format(f->pool, f->error,
                             "its spar lies %.0f m from its landing %s; move it back, or move or "
                             "add a landing",
                             hg_point_distance(own->at, line->ends.a), own->id)
            : hg_pool_format(f->pool, f->error, "its landing %s is gone", line->landing_id);
    return line->fault != NULL;
}

/* Puts the spar on its landing. A line that neither has nor names one gets a new one. */
static bool find_landing(const hg_edit_finder *f, hg_edited_line *edited, line_move *move) {
    hg_given_line *line = &edited->given;
    const hg_edited_unit *unit = hg_finder_edited(f, line->unit);
    const hg_edited_landing *own = hg_edited_landing_named(unit, line->landing_id);
    const hg_edited_landing *landing = seek_landing(unit, line, own, move);
    if (!landing) {
        if (line->landing_id) return fault_for_landing(f, line, own);
        hg_edited_landing added = {.edit = "added for a line",
                                   .feature = -1,
                                   .at = line->ends.a,
                                   .written_at = {NAN, NAN},
                                   .written_cost = NAN,
                                   .is_new = true,
                                   .may_be_stand = true};
        landing = hg_finder_add_landing(f, line->unit, added, edited->feature);
        if (!landing) return false;
    }
    move->has_other_landing = landing != own && line->landing_id;
    move->follows_landing = landing->is_moved;
    move->is_snapped = hg_point_distance(landing->at, line->ends.a) > HG_SAME_PLACE_M;
    line->landing_id = landing->id;
    line->ends.a = landing->at;
    return true;
}

static bool note_move(const hg_edit_finder *f, hg_edited_line *line, line_move move) {
    hg_text words = {0};
    if (move.is_added)
        hg_text_list(&words, "added");
    else if (move.is_moved)
        hg_text_list(&words, "moved");
    if (move.is_straightened) hg_text_list(&words, "drawn straight between its ends");
    if (move.is_turned) hg_text_list(&words, "turned to start at its landing");
    if (move.has_other_landing) hg_text_list(&words, "now at another landing");
    if (move.follows_landing && words.count == 0) { /* the list of edits has the landing's move */
        line->is_changed = true;
        line->edit = "moved with its landing";
        return true;
    }
    if (move.is_snapped) hg_text_list(&words, "its spar is put on its landing");
    if (words.count == 0) return true;
    line->is_changed = true;
    line->edit = hg_pool_text(f->pool, hg_text_get(&words), f->error);
    hg_text_free(&words);
    if (!line->edit) return false;
    hg_notes_add(&hg_finder_edited(f, line->given.unit)->edits, "line %s: %s", line->given.id,
                 line->edit);
    return true;
}

static bool place_line(const hg_edit_finder *f, const hg_cableway_row *row, hg_edited_line *line) {
    line_move move = {.is_straightened =
                          !hg_given_line_ends(row->shape.feature, &line->given.ends)};
    double moved_m = tail_shift_m(f, row, line->given.ends);
    move.is_added = isnan(moved_m);
    move.is_moved = moved_m > HG_SAME_PLACE_M;
    if (!find_unit(f, &line->given)) return false;
    if (!give_id(f, line, &move)) return false;
    if (!find_landing(f, line, &move)) return false;
    return note_move(f, line, move);
}

static bool read_figure(const hg_edit_finder *f, const hg_cableway_row *row, hg_rig_figure figure,
                        double *value) {
    return hg_rig_figure_read(&f->file->layers[HG_LAYER_CABLEWAYS], row->shape.feature, figure,
                              value, f->warnings, f->error);
}

/* A skyline whose ends were not moved keeps its pretension, and the supports that are yet to come.
 */
static bool keep_supports(const hg_edit_finder *f, const hg_cableway_row *row,
                          hg_edited_line *line) {
    if (line->is_changed || !hg_system_name_has(row->system, HG_TAKES_SUPPORTS)) return true;
    double pretension_kn;
    if (!HG_POOL_ARRAY(f->pool, line->supports, 1, f->error)) return false;
    if (!read_figure(f, row, HG_FIGURE_PRETENSION, &pretension_kn)) return false;
    if (!isnan(pretension_kn)) line->supports->pretension_n = 1000 * pretension_kn;
    return hg_finder_note_figure(f, line, "pretension", row->checked_pretension, pretension_kn,
                                 "kN");
}

static bool take_line(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_cableway_row *row = any;
    hg_edited_line line = {
        .given = {.id = row->cableway_id, .landing_id = row->landing_id, .unit = named},
        .machine_name = row->machine,
        .feature = row->shape.feature->id,
        .is_changed = row->status == HG_ROW_INFEASIBLE,
        .written_cost = row->rigging_cost,
        .written_supports = row->supports,
        .has_checked = !isnan(row->checked_tail_height)};
    hg_given_line *given = &line.given;
    if (!hg_given_read_status(&f->file->layers[HG_LAYER_CABLEWAYS], row->shape.feature,
                              &given->status, f->error))
        return false;
    if (!read_figure(f, row, HG_FIGURE_TAIL_HEIGHT, &given->tail_height_m)) return false;
    if (given->status == HG_FORBIDDEN) return true;
    if (row->machine &&
        !hg_given_line_set_yarder(given, f->config, row->machine, f->pool, f->error))
        return false;
    if (!place_line(f, row, &line)) return false;
    if (!hg_finder_note_figure(f, &line, "tail height", row->checked_tail_height,
                               given->tail_height_m, "m"))
        return false;
    if (!keep_supports(f, row, &line)) return false;
    hg_unit_revision *revision = hg_finder_revision(f, given->unit);
    revision->extra_window_m =
        hg_max(revision->extra_window_m,
               hg_unit_extra_window_m(f->roads, f->config, given->unit, given->ends));
    return HG_APPEND(&hg_finder_edited(f, given->unit)->lines, line, f->error);
}

bool hg_finder_take_lines(const hg_edit_finder *f) {
    return hg_finder_take_layer(f, HG_LAYER_CABLEWAYS, take_line, shift_m);
}
