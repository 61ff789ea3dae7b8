/* Supports stay with a line whose ends were not moved. */
#include "evaluate/finder.h"

static void add_in_order(hg_drawn_supports *supports, hg_drawn_support support) {
    size_t i = supports->count++;
    for (; i > 0 && supports->items[i - 1].distance_m > support.distance_m; i--)
        supports->items[i] = supports->items[i - 1];
    supports->items[i] = support;
}

static double distance_beside_m(const hg_edited_line *line, hg_point at) {
    return hg_point_distance(at, hg_edge_nearest(line->given.ends, at));
}

/* The nearest line that keeps its supports and passes the point: in the named unit's tract, else in
 * any. */
static hg_edited_line *line_at(const hg_edit_finder *f, const hg_unit *named, hg_point at) {
    hg_edited_layout *first = named ? hg_finder_layout(f, named) : f->edited->layouts;
    hg_edited_layout *end = first + (named ? 1 : f->edited->tract_count);
    hg_edited_line *nearest = NULL;
    double least_m = HG_SPAR_SNAP_M;
    for (hg_edited_layout *layout = first; layout < end; layout++)
        for (size_t i = 0; i < layout->lines.count; i++) {
            hg_edited_line *line = &layout->lines.items[i];
            if (line->given.supports && distance_beside_m(line, at) <= least_m) {
                least_m = distance_beside_m(line, at);
                nearest = line;
            }
        }
    return nearest;
}

/* NULL if the support can be on the line. */
static const char *fault_of(const hg_edited_line *line, hg_point at, double height_m) {
    if (!(distance_beside_m(line, at) <= HG_SPAR_SNAP_M)) return "lies over 5 m beside it";
    if (isnan(height_m)) return "has no height_m";
    return line->given.supports->count == HG_MAX_SUPPORTS ? "is one too many" : NULL;
}

static bool add_support(const hg_edit_finder *f, const hg_support_row *row, hg_edited_line *line) {
    if (!line || !line->given.supports) return true;
    const hg_feature *feature = row->shape.feature;
    hg_given_line *given = &line->given;
    hg_point at = hg_box_middle(feature->box);
    hg_drawn_support support = {hg_point_distance(given->ends.a, hg_edge_nearest(given->ends, at)),
                                NAN};
    if (!hg_rig_figure_read(&f->file->layers[HG_LAYER_SUPPORTS], feature, HG_FIGURE_SUPPORT_HEIGHT,
                            &support.height_m, f->warnings, f->error))
        return false;
    const char *fault = fault_of(line, at, support.height_m);
    if (!fault)
        add_in_order(line->given.supports, support);
    else if (!given->fault)
        given->fault = hg_finder_words(f, "its support %lld %s", feature->id, fault);
    if (!(fabs(support.distance_m - row->distance_m) <= HG_SAME_SPOT_M))
        hg_notes_add(&hg_finder_edited(f, given->unit)->edits,
                     "line %s: a support moved or added at %.0f m", given->id, support.distance_m);
    if (isnan(support.height_m)) return true;
    const char *what = hg_finder_words(f, "height of the support at %.0f m", support.distance_m);
    hg_finder_note_figure(f, line, what, row->checked_height, support.height_m, "m");
    return true;
}

bool hg_take_support(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_support_row *row = any;
    if (named && row->cableway_id)
        return add_support(f, row,
                           hg_edited_line_named(hg_finder_layout(f, named), row->cableway_id));
    hg_edited_line *line = line_at(f, named, hg_box_middle(row->shape.feature->box));
    if (line) return add_support(f, row, line);
    hg_notes_add(f->warnings,
                 "%s: feature %lld is on no standing line that keeps its ends, and is passed over",
                 f->file->layers[HG_LAYER_SUPPORTS].name, row->shape.feature->id);
    return true;
}
