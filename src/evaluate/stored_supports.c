/* A stored plan's supports, which stay with a line whose ends were not moved. */
#include "evaluate/stored_reader.h"

#include "input/twin_field.h"

void hg_reader_keep_supports(hg_plan_reader *r, hg_given_line *line) {
    const char *system = hg_reader_text(r, "system");
    if (line->is_changed || !system || !hg_word_same(system, hg_system_names[HG_STANDING_SKYLINE]))
        return;
    double pretension_kn;
    r->ok = r->ok && HG_POOL_ARRAY(&r->inputs->pool, line->supports, 1, r->error) &&
            hg_twin_field_read(r->layer, r->feature, HG_TWIN_PRETENSION, &pretension_kn,
                               &r->inputs->warnings, r->error);
    if (r->ok && !isnan(pretension_kn)) line->supports->pretension_n = 1000 * pretension_kn;
    if (r->ok)
        hg_reader_note_figure(r, line, "pretension", "checked_pretension", pretension_kn, "kN");
}

static void add_in_order(hg_drawn_supports *supports, hg_drawn_support support) {
    size_t i = supports->count++;
    for (; i > 0 && supports->items[i - 1].distance_m > support.distance_m; i--)
        supports->items[i] = supports->items[i - 1];
    supports->items[i] = support;
}

static bool runs_by(const hg_given_line *line, hg_point at) {
    return hg_point_distance(at, hg_edge_nearest(line->ends, at)) <= HG_SPAR_SNAP_M;
}

/* The nearest line that keeps its supports and passes the point. */
static hg_given_line *line_at(const hg_inputs *inputs, const hg_unit *stated, hg_point at) {
    hg_given_line *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (const hg_unit *unit = inputs->units; unit < inputs->units + inputs->unit_count; unit++)
        for (size_t i = 0; (!stated || unit == stated) && i < unit->stored->lines.count; i++) {
            hg_given_line *line = &unit->stored->lines.items[i];
            double off_m = hg_point_distance(at, hg_edge_nearest(line->ends, at));
            if (line->supports && off_m <= least_m) {
                least_m = off_m;
                nearest = line;
            }
        }
    return nearest;
}

static void spoil(hg_plan_reader *r, hg_given_line *line, const char *cause) {
    if (!line->fault)
        line->fault = hg_pool_format(&r->inputs->pool, r->error, "its support %lld %s",
                                     r->feature->id, cause);
    r->ok = r->ok && line->fault;
}

void hg_reader_take_support(hg_plan_reader *r) {
    const hg_unit *unit;
    if (!hg_reader_unit(r, &unit)) return;
    const char *id = hg_reader_text(r, "cableway_id");
    hg_point at = hg_box_middle(r->feature->box);
    hg_given_line *line =
        unit && id ? hg_stored_line_named(unit->stored, id) : line_at(r->inputs, unit, at);
    if (!line && !(unit && id))
        hg_notes_add(&r->inputs->warnings,
                     "%s: feature %lld is on no standing line that keeps its ends, and is passed "
                     "over",
                     r->layer->name, r->feature->id);
    if (!line || !line->supports) return;
    hg_drawn_support support = {hg_point_distance(line->ends.a, hg_edge_nearest(line->ends, at)),
                                NAN};
    r->ok = r->ok && hg_twin_field_read(r->layer, r->feature, HG_TWIN_SUPPORT_HEIGHT,
                                        &support.height_m, &r->inputs->warnings, r->error);
    if (!runs_by(line, at))
        spoil(r, line, "lies over 5 m beside it");
    else if (isnan(support.height_m))
        spoil(r, line, "has no height_m");
    else if (line->supports->count == HG_MAX_SUPPORTS)
        spoil(r, line, "is one too many");
    else
        add_in_order(line->supports, support);
    if (!(fabs(support.distance_m - hg_reader_number(r, "distance_m")) <= HG_SAME_SPOT_M))
        hg_notes_add(&line->home->stored->edits, "line %s: a support moved or added at %.0f m",
                     line->id, support.distance_m);
    const char *what = hg_pool_format(&r->layer->pool, r->error, "height of the support at %.0f m",
                                      support.distance_m);
    r->ok = r->ok && what;
    if (r->ok && !isnan(support.height_m))
        hg_reader_note_figure(r, line, what, "checked_height", support.height_m, "m");
}
