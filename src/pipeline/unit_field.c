/* Tells the optimiser where the parcels lie and the ropes run. */
#include "pipeline/unit.h"

static bool link_neighbours(hg_unit_work *work, hg_groups *neighbours, hg_error *error) {
    const hg_site *site = &work->site;
    hg_links links = {0};
    uint32_t *numbers; /* by piece: 1 more than its parcel's */
    bool ok = HG_POOL_ARRAY(&work->pool, numbers, work->mosaic.count, error) &&
              hg_mosaic_borders(&work->mosaic, &work->bench, &links, error);
    for (size_t i = 0; ok && i < site->parcel_count; i++)
        numbers[site->parcels[i].piece] = site->parcels[i].number + 1;
    size_t kept = 0;
    for (size_t i = 0; ok && i < links.count; i++) {
        uint32_t a = numbers[links.items[i].key], b = numbers[links.items[i].item];
        if (a > 0 && b > 0) links.items[kept++] = (hg_link){a - 1, b - 1};
    }
    links.count = kept;
    ok = ok && hg_groups_make(neighbours, &links, site->parcel_count, &work->pool, error);
    free(links.items);
    return ok;
}

static bool place_parcels(hg_unit_work *work, hg_point origin, hg_field *field, hg_error *error) {
    const hg_site *site = &work->site;
    hg_tile *x, *y;
    double *areas_m2;
    if (!HG_POOL_ARRAY(&work->pool, x, hg_tile_count(site->parcel_count), error) ||
        !HG_POOL_ARRAY(&work->pool, y, hg_tile_count(site->parcel_count), error) ||
        !HG_POOL_ARRAY(&work->pool, areas_m2, site->parcel_count, error))
        return false;
    for (const hg_parcel *parcel = site->parcels; parcel < site->parcels + site->parcel_count;
         parcel++) {
        HG_LANE(x, parcel->number) = (float)(parcel->at.x - origin.x);
        HG_LANE(y, parcel->number) = (float)(parcel->at.y - origin.y);
        areas_m2[parcel->number] = parcel->area_m2;
    }
    *field = (hg_field){.x = x,
                        .y = y,
                        .areas_m2 = areas_m2,
                        .step_m = work->inputs->config->yarding.profile_step_m};
    return link_neighbours(work, &field->neighbours, error);
}

bool hg_unit_build_field(hg_unit_work *work, hg_field *field, hg_error *error) {
    hg_point origin = hg_box_middle(work->site.zones[HG_ZONE_UNIT].box);
    hg_rope_path *ropes;
    if ((!field->x && !place_parcels(work, origin, field, error)) ||
        !HG_POOL_ARRAY(&work->problem.pool, ropes, work->problem.nodes.count, error))
        return false;
    for (size_t node = 0; node < work->problem.nodes.count; node++) {
        const hg_meaning *meaning = &work->meanings.items[node];
        if (work->problem.nodes.items[node].kind != HG_CABLEWAY) continue;
        bool has_rope = meaning->line->machine->system != HG_GROUND;
        ropes[node] =
            hg_rope_path_of((uint32_t)(meaning->landing - work->landings.items),
                            hg_point_from(origin, meaning->landing->at),
                            hg_point_heading(meaning->line->azimuth_rad),
                            has_rope ? hg_field_reach_m(field, meaning->line->yarding_m) : 0);
    }
    field->ropes = ropes;
    return true;
}
