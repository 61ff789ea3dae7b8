/* The new roads that a block starts with: those that are built, proposed, or in an edited plan. */
#include "pipeline/candidates/finder.h"

/* A part of a proposed road that was moved farther is another road. */
static const double MOVED_M = 100;

/* The tree starts with the spurs that earlier blocks have built in the window, which are free. */
static bool take_built(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    uint32_t number = 0;
    for (size_t block = 0; block < f->brief->index; block++) {
        const hg_block_result *earlier = &f->brief->earlier[block];
        for (size_t i = 0; i < earlier->vertices.count; i++, number++) {
            hg_spur_vertex vertex = earlier->vertices.items[i];
            if (!hg_box_holds(f->ground->window, vertex.end.at)) continue;
            vertex.parent =
                hg_group_find((hg_group){found->built.items, found->built.count}, vertex.parent);
            vertex.cost = vertex.credit = 0;
            vertex.is_sure = true;
            if (!HG_APPEND(&found->spurs.vertices, vertex, f->error)) return false;
            if (!HG_APPEND(&found->built, number, f->error)) return false;
        }
    }
    return true;
}

static bool adopt_proposal(const hg_finder *f, uint32_t index) {
    const hg_proposed_road *road = &f->brief->road_map->proposed.items[index];
    const char *file = road->file;
    hg_spur_tree *tree = &f->found->spurs;
    hg_drawn_road drawn = {road->points, road->count, road->levels_m,
                           road->is_former ? HG_NONE : index, road->cost};
    hg_adoption adoption;
    if (!hg_spur_tree_adopt(tree, &drawn, &adoption, f->error)) return false;
    bool is_required = hg_brief_requires_road(f->brief, index);
    if (adoption.is_joined && !adoption.fault) {
        tree->vertices.items[adoption.end].is_required |= is_required;
        if (is_required) hg_spur_tree_assure(tree, adoption.end);
        return true;
    }
    if (road->is_former) return true;
    hg_error cause;
    hg_error_set(&cause, HG_BAD_INPUT, "leaves a road that is not used so far");
    if (adoption.fault)
        hg_error_set(&cause, HG_BAD_INPUT, "%s at %.0f, %.0f",
                     hg_spur_fault_phrases[adoption.fault], adoption.place.x / f->brief->unit_m,
                     adoption.place.y / f->brief->unit_m);
    if (is_required)
        return HG_REFUSE(
            f->error,
            "the required road %s of %s %s; redraw it, or change the limits under 'roads'",
            road->id, file, cause.message);
    hg_notes_add(&f->log->file_warnings, "%s: road %s %s, and is not used%s", file, road->id,
                 cause.message, adoption.fault ? " past there" : "");
    return true;
}

/* The proposed road that an edited spur was written as part of: the nearest to its middle. */
static uint32_t proposal_of(const hg_finder *f, const hg_edited_spur *spur) {
    hg_spur_tree known = f->found->spurs;
    known.vertices.count = f->found->known_vertices;
    uint32_t vertex = spur->is_given
                          ? hg_spur_tree_find(&known, spur->points[spur->point_count / 2], MOVED_M)
                          : HG_NONE;
    return vertex == HG_NONE ? HG_NONE : known.vertices.items[vertex].proposal;
}

/* Adds an edited spur to the tree if it starts on what is there. A part of a proposed road keeps
 * that one's price a metre. */
static bool adopt(const hg_finder *f, const hg_edited_spur *spur, hg_adoption *adoption) {
    double unit_m = f->brief->unit_m;
    hg_drawn_road drawn = {spur->points, spur->point_count, spur->levels_m, proposal_of(f, spur),
                           NAN};
    const hg_proposed_road *road =
        drawn.proposal == HG_NONE ? NULL : &f->brief->road_map->proposed.items[drawn.proposal];
    if (road)
        drawn.cost = road->cost * hg_points_length(drawn.points, drawn.count) /
                     hg_points_length(road->points, road->count);
    if (!hg_spur_tree_adopt(&f->found->spurs, &drawn, adoption, f->error)) return false;
    if (adoption->fault)
        HG_LOG_WARNING(f->log, spur->unit, "spur %s %s at %.0f, %.0f, and is not used past there",
                       spur->id, hg_spur_fault_phrases[adoption->fault], adoption->place.x / unit_m,
                       adoption->place.y / unit_m);
    if (road && adoption->is_joined && adoption->end >= f->found->known_vertices)
        HG_LOG_WARNING(f->log, spur->unit,
                       "spur %s no longer follows road %s of %s, and is priced like it; to keep "
                       "the change, make it in that file too",
                       spur->id, road->id, road->file);
    return true;
}

/* Where the edited spurs have left a required road, it is they that must be built. */
static void move_requirements(const hg_finder *f, const hg_adoption *adoptions, size_t count) {
    hg_spur_vertex *vertices = f->found->spurs.vertices.items;
    size_t known = f->found->known_vertices;
    for (size_t end = 0; end < known; end++) {
        if (!vertices[end].is_required) continue;
        bool has_left = false;
        for (size_t i = known; i < f->found->spurs.vertices.count; i++)
            has_left |= vertices[i].proposal == vertices[end].proposal;
        if (!has_left) continue;
        vertices[end].is_required = false;
        for (const hg_adoption *own = adoptions; own < adoptions + count; own++)
            if (own->is_joined && own->end >= known &&
                vertices[own->end].proposal == vertices[end].proposal)
                vertices[own->end].is_required = true;
    }
}

/* A spur may be listed before the one that it leaves. */
static bool adopt_edited(const hg_finder *f) {
    const hg_edited_layout *edited = f->brief->edited;
    hg_adoption *adoptions;
    if (!edited) return true;
    if (!HG_POOL_ARRAY(&f->found->pool, adoptions, edited->spurs.count, f->error)) return false;
    for (bool changed = true; changed;) {
        changed = false;
        for (size_t i = 0; i < edited->spurs.count; i++) {
            if (adoptions[i].is_joined) continue;
            if (!adopt(f, &edited->spurs.items[i], &adoptions[i])) return false;
            if (adoptions[i].is_joined) changed = true;
        }
    }
    if (hg_brief_is_whole(f->brief)) move_requirements(f, adoptions, edited->spurs.count);
    for (size_t i = 0; i < edited->spurs.count; i++)
        if (!adoptions[i].is_joined)
            HG_LOG_WARNING(f->log, edited->spurs.items[i].unit,
                           "spur %s ends neither on a road nor on another spur, and is not used",
                           edited->spurs.items[i].id);
    return true;
}

bool hg_finder_start_spurs(const hg_finder *f) {
    hg_block_candidates *found = f->found;
    found->spurs = (hg_spur_tree){f->site, f->config, &f->brief->road_map->roads,
                                  .planned = &f->ground->other_units};
    if (!hg_brief_has_roads(f->brief)) return true;
    if (!take_built(f)) return false;
    if (!hg_spur_tree_index(&found->spurs, &found->pool, f->error)) return false;
    for (size_t i = 0; i < f->brief->proposals.count; i++) {
        if (!adopt_proposal(f, f->brief->proposals.items[i])) return false;
        if (!hg_spur_tree_index(&found->spurs, &found->pool, f->error)) return false;
    }
    found->known_vertices = found->spurs.vertices.count;
    return adopt_edited(f);
}

bool hg_candidates_copy_known(const hg_block_candidates *found, hg_spur_tree *copy,
                              hg_error *error) {
    *copy = (hg_spur_tree){found->spurs.site, found->spurs.config, found->spurs.roads,
                           found->spurs.planned, .index = found->spurs.index};
    for (uint32_t i = 0; i < found->known_vertices; i++) {
        hg_spur_vertex vertex = found->spurs.vertices.items[i];
        vertex.is_sure = i < found->built.count;
        if (!HG_APPEND(&copy->vertices, vertex, error)) return false;
        if (vertex.is_required) hg_spur_tree_assure(copy, i);
    }
    return true;
}
