/* Which cableways were moved or added, and which landing each starts from. */
#include "evaluate/finder.h"

/* `own` wins among landings at one spot. */
/* With a `sale` other than HG_NONE, only its landings count. */
static const hg_edited_landing *landing_at(const hg_edited_layout *layout, hg_point at,
                                           const hg_edited_landing *own, uint32_t sale) {
    if (own && hg_point_distance(own->at, at) < HG_SAME_PLACE_M) return own;
    const hg_edited_landing *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (size_t i = 0; i < layout->landings.count; i++) {
        const hg_edited_landing *landing = &layout->landings.items[i];
        if (sale != HG_NONE && landing->unit->sale != sale) continue;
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
double hg_rank_line(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    if (!named) return NAN;
    const hg_cableway_row *row = any;
    hg_edge ends;
    hg_given_line_ends(row->shape.feature, &ends);
    const hg_edited_landing *landing =
        hg_edited_landing_named(hg_finder_layout(f, named), row->landing_id);
    double moved_m = tail_shift_m(f, row, ends);
    if (landing)
        moved_m += fmin(hg_point_distance(ends.a, landing->at),
                        hg_point_distance(ends.a, landing->written_at));
    return moved_m <= HG_SAME_PLACE_M ? 0 : moved_m;
}

/* A line stays with the unit that it names as long as it has a landing there, or could have one. */
static bool find_unit(const hg_edit_finder *f, hg_given_line *line) {
    const hg_unit *named = line->unit;
    if (!named) return hg_finder_place(f, line->ends, &line->unit);
    const hg_edited_layout *edited = hg_finder_layout(f, named);
    if (landing_at(edited, line->ends.a, NULL, named->sale)) return true;
    if (hg_edited_landing_named(edited, line->landing_id)) return true;
    bool stays;
    if (!hg_finder_sale_reaches(f, named, line->ends.a, &stays)) return false;
    if (stays) return true;
    if (!hg_finder_place(f, line->ends, &line->unit)) return false;
    if (line->unit->sale != named->sale) line->landing_id = NULL;
    return true;
}

static void give_id(const hg_edit_finder *f, hg_edited_line *line) {
    const hg_edited_layout *edited = hg_finder_layout(f, line->given.unit);
    if (line->given.id && !hg_edited_line_named(edited, line->given.id)) return;
    line->written_cost = NAN;
    line->given.id = hg_finder_words(f, "added-%lld", line->feature);
    while (hg_edited_line_named(edited, line->given.id))
        line->given.id = hg_finder_words(f, "%s_", line->given.id);
}

/* Its sale's landing at its spar; else its own if that may have moved; else, unless its own is
 * gone, another sale's at its spar; else one at its other end. */
static const hg_edited_landing *seek_landing(const hg_edited_layout *layout, hg_given_line *line,
                                             const hg_edited_landing *own, hg_text *words) {
    uint32_t sale = own ? own->unit->sale : line->unit->sale;
    const hg_edited_landing *landing = landing_at(layout, line->ends.a, own, sale);
    if (landing) return landing;
    if (own && own->may_have_moved) return own;
    if (own || !line->landing_id) landing = landing_at(layout, line->ends.a, own, HG_NONE);
    if (landing) return landing;
    landing = landing_at(layout, line->ends.b, own, sale);
    if (!landing) return NULL;
    if (landing != own && line->landing_id) return NULL;
    line->ends = (hg_edge){line->ends.b, line->ends.a};
    hg_text_list(words, "turned to start at its landing");
    return landing;
}

static const char *landing_fault(const hg_edit_finder *f, const hg_given_line *line,
                                 const hg_edited_landing *own) {
    if (!own) return hg_finder_words(f, "its landing %s is gone", line->landing_id);
    return hg_finder_words(
        f, "its spar lies %.0f m from its landing %s; move it back, or move or add a landing",
        hg_point_distance(own->at, line->ends.a), own->id);
}

/* Puts the spar on its landing. A line that neither has nor names one gets a new one. */
static bool find_landing(const hg_edit_finder *f, hg_edited_line *edited, hg_text *words) {
    hg_given_line *line = &edited->given;
    const hg_edited_layout *layout = hg_finder_layout(f, line->unit);
    const hg_edited_landing *own = hg_edited_landing_named(layout, line->landing_id);
    const hg_edited_landing *landing = seek_landing(layout, line, own, words);
    if (!landing) {
        if (line->landing_id) {
            line->fault = landing_fault(f, line, own);
            return true;
        }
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
    if (landing != own && line->landing_id) hg_text_list(words, "now at another landing");
    if (landing->is_moved && words->count == 0) /* the list of edits has the landing's move */
        edited->edit = "moved with its landing";
    else if (hg_point_distance(landing->at, line->ends.a) > HG_SAME_PLACE_M)
        hg_text_list(words, "its spar is put on its landing");
    line->landing_id = landing->id;
    line->ends.a = landing->at;
    if (landing->unit->sale != line->unit->sale) line->unit = landing->unit;
    return true;
}

/* Lists in `words` what was done to the line's place. */
static bool place_line(const hg_edit_finder *f, const hg_cableway_row *row, hg_edited_line *line,
                       hg_text *words) {
    bool is_straight = hg_given_line_ends(row->shape.feature, &line->given.ends);
    double moved_m = tail_shift_m(f, row, line->given.ends);
    if (!find_unit(f, &line->given)) return false;
    give_id(f, line);
    if (isnan(moved_m) || line->given.id != row->cableway_id)
        hg_text_list(words, HG_STORED("added"));
    else if (moved_m > HG_SAME_PLACE_M)
        hg_text_list(words, HG_STORED("moved"));
    if (!is_straight) hg_text_list(words, "drawn straight between its ends");
    if (!find_landing(f, line, words)) return false;
    if (words->count > 0)
        hg_finder_note_edit(f, line, hg_finder_words(f, "%s", hg_text_get(words)));
    return true;
}

static bool read_figure(const hg_edit_finder *f, const hg_cableway_row *row, hg_rig_figure figure,
                        double *value) {
    return hg_rig_figure_read(&f->file->layers[HG_LAYER_CABLEWAYS], row->shape.feature, figure,
                              value, f->warnings, f->error);
}

/* A skyline whose ends were not moved keeps its pretension, and its supports, which come later. */
static bool keep_supports(const hg_edit_finder *f, const hg_cableway_row *row,
                          hg_edited_line *line) {
    if (line->is_changed || !hg_system_name_has(row->system, HG_TAKES_SUPPORTS)) return true;
    double pretension_kn;
    if (!HG_POOL_ARRAY(f->pool, line->given.supports, 1, f->error)) return false;
    if (!read_figure(f, row, HG_FIGURE_PRETENSION, &pretension_kn)) return false;
    if (!isnan(pretension_kn)) line->given.supports->pretension_n = 1000 * pretension_kn;
    hg_finder_note_figure(f, line, HG_STORED("pretension"), row->checked_pretension, pretension_kn,
                          "kN");
    return true;
}

static bool is_carried(const hg_edit_finder *f, const hg_cableway_row *row,
                       const hg_given_line *line) {
    const hg_edited_landing *landing =
        hg_edited_landing_named(hg_finder_layout(f, line->unit), line->landing_id);
    if (!landing || !landing->is_moved || line->id != row->cableway_id) return false;
    if (fabs(line->tail_height_m - row->checked_tail_height) > HG_SAME_PLACE_M) return false;
    return !(tail_shift_m(f, row, (hg_edge){landing->written_at, line->ends.b}) > HG_SAME_SPOT_M) ||
           !(tail_shift_m(f, row, line->ends) > HG_SAME_SPOT_M);
}

bool hg_take_line(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_cableway_row *row = any;
    hg_edited_line line = {
        .given = {.id = row->cableway_id, .landing_id = row->landing_id, .unit = named},
        .machine_name = row->machine,
        .feature = row->shape.feature->id,
        .is_changed = row->status == HG_ROW_INFEASIBLE,
        .written_cost = row->rigging_cost,
        .written_azimuth_deg = row->azimuth_deg,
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
    hg_text words = {0};
    bool is_placed = place_line(f, row, &line, &words);
    hg_text_free(&words);
    if (!is_placed) return false;
    if (line.edit) line.is_changed = true;
    line.is_carried = is_carried(f, row, given);
    hg_finder_note_figure(f, &line, "tail height", row->checked_tail_height, given->tail_height_m,
                          "m");
    if (!keep_supports(f, row, &line)) return false;
    hg_unit_revision *revision = hg_finder_revision(f, given->unit);
    revision->extra_window_m = hg_max(
        revision->extra_window_m,
        hg_unit_extra_window_m(&f->inputs->road_map.roads, f->config, given->unit, given->ends));
    return HG_APPEND(&hg_finder_layout(f, given->unit)->lines, line, f->error);
}
