/* Builds a unit's site from the run's inputs. */
#include "pipeline/unit.h"

#include "input/unit_limits.h"

/* Neighbours that were digitised apart overlap by slivers, which are not worth a warning. */
static const double SLIVER_M2 = 1;

/* Ground in two units goes to the first. */
static const hg_shape *own_ground(hg_unit_work *work) {
    hg_bench *bench = &work->bench;
    const hg_feature *feature = work->unit->feature;
    const hg_shape *shape = hg_shape_read(bench, feature->wkb);
    for (const hg_unit *other = work->inputs->units; other < work->unit && !work->unit->fault;
         other++) {
        if (other->fault || !hg_box_meets(other->feature->box, feature->box)) continue;
        const hg_shape *theirs = hg_shape_read(bench, other->feature->wkb);
        double shared_m2 = hg_shape_area(bench, hg_shape_intersection(bench, shape, theirs));
        if (shared_m2 > 0) shape = hg_shape_difference(bench, shape, theirs);
        if (shared_m2 > SLIVER_M2)
            hg_notes_add(&work->plan->warnings,
                         "it overlaps unit %s by %.4f ha, and that ground goes to the earlier unit",
                         other->id, shared_m2 / HG_HECTARE_M2);
    }
    return shape;
}

static bool outline_unit(hg_unit_work *work, hg_error *error) {
    const hg_unit *unit = work->unit;
    hg_unit_plan *plan = work->plan;
    if (unit->feature->fault) return HG_REFUSE(error, "%s", unit->fault);
    const hg_shape *shape = own_ground(work);
    double area_m2 = hg_shape_area(&work->bench, shape), cell_m = work->inputs->cell_m;
    if (!hg_shape_write(&work->bench, shape, work->inputs->frame.unit_m, &plan->pool,
                        &plan->outline, error))
        return false;
    plan->summary.area_m2 = area_m2;
    if (unit->fault) return HG_REFUSE(error, "%s", unit->fault);
    if (area_m2 < cell_m * cell_m * (1 - 1e-9) && area_m2 < unit->feature->area_m2 - SLIVER_M2)
        return HG_REFUSE(error,
                         "earlier units cover it, but for less than one cell; remove the overlap");
    if (area_m2 < cell_m * cell_m * (1 - 1e-9))
        return HG_REFUSE(
            error,
            "its %.3g m2 are smaller than one cell of %g m; enlarge it, or lower --cell-size",
            area_m2, cell_m);
    return hg_limits_check_candidates(work->inputs, unit, error) &&
           hg_shape_zone(&work->bench, shape, &work->site.zones[HG_ZONE_UNIT], &work->site.pool,
                         error);
}

static bool read_rasters(hg_unit_work *work, hg_box window, hg_error *error) {
    hg_inputs *inputs = work->inputs;
    hg_site *site = &work->site;
    hg_dem_warnings warnings = {&work->plan->file_warnings, &work->plan->warnings};
    omp_set_lock(&inputs->lock);
    bool ok =
        hg_dem_read_part(&inputs->dem, window, &site->terrain, &site->zones[HG_ZONE_NO_DATA],
                         &site->pool, warnings, error) &&
        (!inputs->type_raster.path || hg_inputs_read_types(inputs, window, &site->cover.type_raster,
                                                           NULL, &site->pool, error)) &&
        (!inputs->volume_raster.path ||
         hg_inputs_read_volumes(inputs, window, &site->cover.volume_raster, NULL, &site->pool,
                                error));
    omp_unset_lock(&inputs->lock);
    return ok;
}

static const hg_shape *clipped(hg_unit_work *work, const hg_feature *feature, hg_box window) {
    return hg_shape_clip(&work->bench, hg_shape_read(&work->bench, feature->wkb), window);
}

static bool is_near(const hg_feature *feature, hg_box window) {
    return !feature->fault && hg_box_meets(feature->box, window);
}

static bool add_members(hg_unit_work *work, hg_error *error) {
    const hg_unit *unit = work->unit;
    hg_cover *cover = &work->site.cover;
    cover->members.count = unit->stockings ? unit->member_count : 0;
    bool ok = HG_POOL_ARRAY(&work->site.pool, cover->members.items, cover->members.count, error);
    for (size_t i = 0; ok && unit->stockings && i < unit->member_count; i++) {
        cover->members.items[i].stocking = unit->stockings[i];
        ok = hg_shape_zone(&work->bench, hg_shape_read(&work->bench, unit->members[i]->wkb),
                           &cover->members.items[i].zone, &work->site.pool, error);
    }
    return ok && hg_stands_index(&cover->members, &work->site.pool, error);
}

static bool build_cover(hg_unit_work *work, hg_box window, hg_error *error) {
    const hg_inputs *inputs = work->inputs;
    const hg_layer *layer = &inputs->stand_layer;
    hg_cover *cover = &work->site.cover;
    cover->types = inputs->config->types.items;
    cover->default_type = work->unit->stocking.type;
    cover->unit_volume_m3_m2 = work->unit->stocking.volume_m3_m2;
    cover->has_map = layer->name || inputs->type_raster.path;
    cover->has_volume_field = inputs->options->values[HG_OPT_VOLUME_FIELD] != NULL;
    cover->has_volume_raster = inputs->volume_raster.path != NULL;
    cover->water = work->site.zones[HG_ZONE_WATER];
    size_t near = 0;
    for (size_t i = 0; i < layer->features.count; i++)
        near += is_near(&layer->features.items[i], window);
    if (!HG_POOL_ARRAY(&work->site.pool, cover->stands.items, near, error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        if (!is_near(&layer->features.items[i], window)) continue;
        hg_stand *stand = &cover->stands.items[cover->stands.count++];
        stand->stocking = inputs->stands[i];
        if (!hg_shape_zone(&work->bench, clipped(work, &layer->features.items[i], window),
                           &stand->zone, &work->site.pool, error))
            return false;
    }
    return hg_stands_index(&cover->stands, &work->site.pool, error) && add_members(work, error);
}

/* A raster so finely speckled that its borders would shred the parcels is sampled at their centres
 * instead. */
static bool add_raster_borders(hg_unit_work *work, const char *path, hg_inputs_read_fn *read,
                               hg_edge_list *outlines, hg_error *error) {
    if (!path) return true;
    const hg_site *site = &work->site;
    size_t before = outlines->count, most = 3 * site->grid.columns * site->grid.rows + 2000;
    hg_pool scratch = {0};
    hg_raster window;
    omp_set_lock(&work->inputs->lock);
    bool ok = read(work->inputs, site->zones[HG_ZONE_UNIT].box, &window, outlines, &scratch, error);
    omp_unset_lock(&work->inputs->lock);
    hg_pool_free(&scratch);
    if (outlines->count - before > most) {
        outlines->count = before;
        hg_notes_add(&work->plan->file_warnings,
                     "%s is read at each parcel's centre where it changes much more finely than "
                     "the grid; smooth it, or lower --cell-size",
                     path);
    }
    return ok;
}

/* Along every outline across which a parcel's timber or rules change. */
static bool cut_pieces(hg_unit_work *work, hg_error *error) {
    const unsigned dividing = HG_LOG_BARRIERS | HG_ZONE_BIT(HG_ZONE_PARTIAL_SUSPENSION) |
                              HG_ZONE_BIT(HG_ZONE_FULL_SUSPENSION) | HG_ZONE_BIT(HG_ZONE_WATER) |
                              HG_ZONE_BIT(HG_ZONE_ROAD);
    hg_site *site = &work->site;
    const hg_zone *unit = &site->zones[HG_ZONE_UNIT];
    hg_edge_list outlines = {0};
    bool ok = true;
    for (hg_zone_kind kind = 0; ok && kind < HG_ZONE_COUNT; kind++)
        ok = !(dividing & HG_ZONE_BIT(kind)) ||
             hg_zone_list_edges(&site->zones[kind], unit->box, &outlines, error);
    for (size_t i = 0; ok && i < site->cover.stands.count; i++)
        ok = hg_zone_list_edges(&site->cover.stands.items[i].zone, unit->box, &outlines, error);
    for (size_t i = 0; ok && i < site->cover.members.count; i++)
        ok = hg_zone_list_edges(&site->cover.members.items[i].zone, unit->box, &outlines, error);
    site->grid = hg_grid_over(unit->box, work->inputs->cell_m);
    ok = ok && hg_limits_check_outlines(outlines.count, error) &&
         add_raster_borders(work, work->inputs->type_raster.path, hg_inputs_read_types, &outlines,
                            error) &&
         add_raster_borders(work, work->inputs->volume_raster.path, hg_inputs_read_volumes,
                            &outlines, error) &&
         hg_mosaic_cut(&work->mosaic, &work->bench, unit, &site->grid, &outlines, &site->pool,
                       error);
    free(outlines.items);
    return ok;
}

static void warn_of_overlapping_stands(hg_unit_work *work) {
    const hg_cover *cover = &work->site.cover;
    double doubtful_m2 = 0;
    for (size_t i = 0; cover->stands.count > 1 && i < work->mosaic.count; i++) {
        const hg_piece *piece = &work->mosaic.pieces[i];
        const hg_stand *first = hg_stands_find(&cover->stands, piece->at, NULL), *other = first;
        while (other && hg_inputs_is_same_stocking(first->stocking, other->stocking))
            other = hg_stands_find(&cover->stands, piece->at, other);
        doubtful_m2 += other ? piece->area_m2 : 0;
    }
    if (doubtful_m2 > SLIVER_M2)
        hg_notes_add(&work->plan->file_warnings,
                     "%s has polygons of different timber that overlap; the first in the file "
                     "counts there",
                     work->inputs->stand_layer.name);
}

static bool check_survey(hg_unit_work *work, hg_error *error) {
    const hg_site *site = &work->site;
    const hg_inputs *inputs = work->inputs;
    hg_notes *warnings = &work->plan->warnings;
    double area_m2 = 0, off_dem_m2 = 0, no_volume_m2 = 0, foreign_m2 = 0;
    for (size_t i = 0; i < work->mosaic.count; i++) {
        const hg_piece *piece = &work->mosaic.pieces[i];
        bool is_off = hg_zone_contains(&site->zones[HG_ZONE_NO_DATA], piece->at);
        area_m2 += piece->area_m2;
        off_dem_m2 += is_off ? piece->area_m2 : 0;
        no_volume_m2 += !is_off && site->piece_fates[i] == HG_NO_DATA ? piece->area_m2 : 0;
        foreign_m2 +=
            hg_zone_contains(&site->zones[HG_ZONE_FOREIGN], piece->at) ? piece->area_m2 : 0;
        if (site->piece_volumes_m3[i] >
            1.0001 * HG_MAX_VOLUME_M3_M2 * site->removal * piece->area_m2)
            return HG_REFUSE(error,
                             "%s gives it %.0f m3/ha, which no forest holds; check --volume-unit "
                             "and the raster's nodata value",
                             inputs->volume_raster.path,
                             site->piece_volumes_m3[i] / site->removal / piece->area_m2 *
                                 HG_HECTARE_M2);
    }
    if (area_m2 - off_dem_m2 < 1e-3) return hg_inputs_refuse_off_dem(inputs, error);
    if (fabs(area_m2 - work->plan->summary.area_m2) > 1e-5 * area_m2 + 0.1)
        return HG_FAIL(
            error,
            "its parcels do not add up to its area; simplify its outline, and please report this");
    if (off_dem_m2 > SLIVER_M2)
        hg_notes_add(warnings,
                     "%s has no elevation for %.2f ha of it, which are left standing and which no "
                     "line or log may cross; gdal_fillnodata closes small gaps",
                     inputs->dem.file.path, off_dem_m2 / HG_HECTARE_M2);
    if (site->unmapped_m2 > SLIVER_M2)
        hg_notes_add(warnings, "%s does not map %.2f ha of it, which are left standing as no_data",
                     inputs->stand_layer.name ? inputs->stand_layer.name : inputs->type_raster.path,
                     site->unmapped_m2 / HG_HECTARE_M2);
    no_volume_m2 -= site->unmapped_m2;
    if (no_volume_m2 > SLIVER_M2 && inputs->volume_raster.path)
        hg_notes_add(warnings, "%s has no volume for %.2f ha of it, which are left standing",
                     inputs->volume_raster.path, no_volume_m2 / HG_HECTARE_M2);
    if (site->filled_volume_m2 > SLIVER_M2)
        hg_notes_add(warnings,
                     "%s has no volume for %.2f ha of it, where the timber type's stands in",
                     inputs->volume_raster.path, site->filled_volume_m2 / HG_HECTARE_M2);
    if (foreign_m2 > SLIVER_M2)
        hg_notes_add(warnings, "%.2f ha of it lie outside the ownership, and are left as no_cut",
                     foreign_m2 / HG_HECTARE_M2);
    warn_of_overlapping_stands(work);
    return true;
}

bool hg_unit_build_site(hg_unit_work *work, hg_error *error) {
    if (!outline_unit(work, error)) return false;
    hg_site *site = &work->site;
    hg_box window = hg_unit_window(work);
    window = hg_box_grow(window, work->unit->extra_window_m);
    /* Wider than the terrain that lines may use, so that no line meets the edge where they are cut
     * off. */
    hg_box clip = hg_box_grow(window, 1);
    site->removal = work->unit->removal;
    return read_rasters(work, window, error) && hg_unit_build_zones(work, clip, error) &&
           hg_unit_build_road_zones(work, clip, error) && build_cover(work, clip, error) &&
           cut_pieces(work, error) &&
           hg_site_survey(site, work->mosaic.pieces, work->mosaic.count,
                          hg_fan_lateral_reach_m(work->inputs->config), error) &&
           check_survey(work, error);
}
