#include "evaluate/finder.h"

/* The landing of --landings that it was made from: by where it was planned, since an id may be a
 * feature's number; else by its id. */
static const hg_given_landing *find_given(const hg_given_landings *givens,
                                          const hg_edited_landing *landing) {
    const hg_given_landing *named = NULL, *placed = NULL;
    for (size_t i = 0; i < givens->count; i++) {
        const hg_given_landing *given = &givens->items[i];
        bool is_named = hg_id_same(given->id, landing->id);
        bool is_placed = landing->is_new
                             ? hg_point_distance(given->at, landing->at) <= HG_SPAR_SNAP_M
                             : hg_point_distance(given->at, landing->written_at) <= HG_SAME_PLACE_M;
        if (is_named) named = given;
        if (is_placed && (is_named || !placed)) placed = given;
    }
    return placed ? placed : named;
}

/* A given landing's costs hold only on its own pad. */
static void keep_given_costs(const hg_edit_finder *f, hg_edited_landing *landing,
                             hg_notes *warnings) {
    const hg_given_landing *given = find_given(&f->inputs->given.landings, landing);
    if (!given) return;
    double distance_m = hg_point_distance(given->at, landing->at);
    if (distance_m <= hg_max(HG_SPAR_SNAP_M, f->config->landing.width_m / 2))
        landing->given = given;
    else if (!isnan(given->cost) || !isnan(given->haul_m3))
        hg_notes_add(warnings,
                     "landing %s lies %.0f m from its place in %s, so the costs given there are "
                     "not used",
                     landing->id, distance_m, given->file);
}

const hg_edited_landing *hg_finder_add_landing(const hg_edit_finder *f, const hg_unit *unit,
                                               hg_edited_landing landing, long long feature) {
    hg_edited_layout *edited = hg_finder_layout(f, unit);
    landing.unit = unit;
    if (!landing.id || hg_edited_landing_named(edited, landing.id))
        landing.id = hg_finder_words(f, "added-%lld", feature);
    while (hg_edited_landing_named(edited, landing.id))
        landing.id = hg_finder_words(f, "%s_", landing.id);

    keep_given_costs(f, &landing, &hg_finder_revision(f, unit)->warnings);
    if (landing.edit)
        hg_notes_add(&hg_finder_edited(f, unit)->edits, "landing %s: %s", landing.id, landing.edit);
    if (!HG_APPEND(&edited->landings, landing, f->error)) return NULL;
    return &edited->landings.items[edited->landings.count - 1];
}

/* A landing between two units belongs to the one that its first line runs into. */
static hg_edge first_line_from(const hg_plan *plan, hg_point at) {
    for (size_t i = 0; i < plan->cableways.count; i++) {
        hg_edge ends;
        hg_given_line_ends(plan->cableways.items[i].shape.feature, &ends);
        if (hg_point_distance(ends.a, at) < HG_SPAR_SNAP_M) return (hg_edge){at, ends.b};
    }
    return (hg_edge){at, at};
}

/* A landing stays with the unit that it names, unless it was moved out of reach of its sale. */
static bool find_unit(const hg_edit_finder *f, hg_point at, bool may_have_moved,
                      const hg_unit **unit) {
    bool stays = *unit && (!may_have_moved || (*unit)->fault);
    if (*unit && !stays && !hg_finder_sale_reaches(f, *unit, at, &stays)) return false;
    if (stays) return true;
    return hg_finder_place(f, first_line_from(&f->file->plan, at), unit);
}

static hg_point written_place(const hg_edit_finder *f, const hg_landing_row *row) {
    if (isnan(row->x + row->y)) return (hg_point){NAN, NAN};
    return hg_projection_to_plane(&f->file->projections[HG_LAYER_LANDINGS],
                                  (hg_point){row->x, row->y});
}

/* How far a landing is from where its fields put it. Of several with one id, the nearest is the
 * original, and the others are copies. */
double hg_rank_landing(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    (void)named;
    const hg_landing_row *row = any;
    double moved_m =
        hg_point_distance(hg_box_middle(row->shape.feature->box), written_place(f, row));
    return moved_m <= HG_SAME_PLACE_M ? 0 : moved_m;
}

static bool is_added(const hg_landing_row *row, const hg_edited_layout *layout) {
    return isnan(row->landing_cost) || !row->landing_id ||
           hg_edited_landing_named(layout, row->landing_id);
}

bool hg_take_landing(const hg_edit_finder *f, const void *any, const hg_unit *named) {
    const hg_landing_row *row = any;
    const hg_feature *feature = row->shape.feature;
    hg_given_status status;
    if (!hg_given_read_status(&f->file->layers[HG_LAYER_LANDINGS], feature, &status, f->error))
        return false;
    if (status == HG_FORBIDDEN) return true;
    hg_point at = hg_box_middle(feature->box);
    double moved_m = hg_rank_landing(f, row, named);
    hg_edited_landing landing = {.id = row->landing_id,
                                 .machines = row->machines,
                                 .feature = feature->id,
                                 .at = hg_point_restore(at),
                                 .written_at = written_place(f, row),
                                 .written_volume_m3 = row->volume_m3,
                                 .required = status == HG_REQUIRED,
                                 .is_new = row->status == HG_ROW_INFEASIBLE,
                                 .is_moved = moved_m > 0,
                                 .may_have_moved = moved_m != 0,
                                 .may_be_stand = row->stand != 0};
    const hg_unit *unit = named;
    if (!find_unit(f, at, landing.may_have_moved, &unit)) return false;
    if (!named || unit->sale != named->sale || is_added(row, hg_finder_layout(f, unit))) {
        landing.is_new = true;
        landing.edit = HG_STORED("added");
    } else if (landing.is_moved) {
        landing.edit = hg_finder_words(f, "moved %.1f m", moved_m);
    }
    landing.written_cost = landing.is_new ? NAN : row->landing_cost;
    return hg_finder_add_landing(f, unit, landing, feature->id) != NULL;
}
