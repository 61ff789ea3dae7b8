#include "pipeline/site/builder.h"

bool hg_cover_read_rasters(hg_site *site, const hg_timber_map *map, hg_box window,
                           hg_error *error) {
    hg_cover *cover = &site->cover;
    if (map->type_raster.path &&
        !hg_timber_read_types(map, window, &cover->type_raster, NULL, &site->pool, error))
        return false;
    if (!map->volume_raster.path) return true;
    return hg_timber_read_volumes(map, window, &cover->volume_raster, NULL, &site->pool, error);
}

static bool add_stands(const hg_zone_builder *b, const hg_timber_map *map, hg_stands *stands) {
    const hg_layer *layer = &map->stand_layer;
    size_t near = 0;
    for (size_t i = 0; i < layer->features.count; i++)
        near += hg_builder_sees(b, &layer->features.items[i]);
    if (!HG_POOL_ARRAY(&b->site->pool, stands->items, near, b->error)) return false;
    for (size_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        if (!hg_builder_sees(b, feature)) continue;
        hg_stand *stand = &stands->items[stands->count++];
        stand->stocking = map->stands[i];
        if (!hg_builder_make(b, hg_builder_clip(b, feature), &stand->zone)) return false;
    }
    return hg_stands_index(stands, &b->site->pool, b->error);
}

bool hg_cover_build(const hg_zone_builder *b, const hg_timber_map *map) {
    hg_cover *cover = &b->site->cover;
    cover->types = b->config->types.items;
    cover->has_map = map->stand_layer.name || map->type_raster.path;
    cover->has_volume_field = map->has_volume_field;
    cover->has_weights = map->has_weights;
    cover->has_volume_raster = map->volume_raster.path != NULL;
    cover->water = b->site->zones[HG_ZONE_WATER];
    return add_stands(b, map, &cover->stands);
}

/* A group is one member, unless the timber of its features differs. */
static bool add_members(const hg_zone_builder *b, const hg_unit *unit, hg_stands *members) {
    for (size_t i = 0; i < (unit->stockings ? unit->member_count : 1); i++) {
        const hg_feature *feature = unit->stockings ? unit->members[i] : unit->feature;
        hg_stand *member = &members->items[members->count++];
        member->stocking = unit->stockings ? unit->stockings[i] : unit->stocking;
        member->removal = unit->removal;
        if (!hg_builder_make(b, hg_shape_read(b->bench, feature->wkb), &member->zone)) return false;
    }
    return true;
}

bool hg_cover_add_units(const hg_zone_builder *b, const hg_unit *units, hg_group members) {
    hg_site *site = b->site;
    const hg_unit *first = &units[members.items[0]], *largest = first;
    size_t count = 0;
    bool are_alike = true;
    site->removal = first->removal;
    for (size_t i = 0; i < members.count; i++) {
        const hg_unit *unit = &units[members.items[i]];
        if (unit->feature->area_m2 > largest->feature->area_m2) largest = unit;
        if (unit->removal != first->removal) site->removal = NAN;
        if (unit->stockings || !hg_stocking_is_same(unit->stocking, first->stocking))
            are_alike = false;
        count += unit->member_count;
    }
    site->cover.default_type = largest->stocking.type;
    site->cover.unit_volume_m3_m2 = largest->stocking.volume_m3_m2;
    if (are_alike && !isnan(site->removal)) return true;
    if (!HG_POOL_ARRAY(&site->pool, site->cover.members.items, count, b->error)) return false;
    for (size_t i = 0; i < members.count; i++)
        if (!add_members(b, &units[members.items[i]], &site->cover.members)) return false;
    return hg_stands_index(&site->cover.members, &site->pool, b->error);
}

typedef struct {
    const hg_site *site;
    const hg_timber_map *map;
    hg_edge_list *borders;
    hg_notes *warnings;
    hg_error *error;
} border_list;

static bool list_stands(const border_list *list, const hg_stands *stands) {
    hg_box box = list->site->zones[HG_ZONE_UNIT].box;
    for (size_t i = 0; i < stands->count; i++)
        if (!hg_zone_list_edges(&stands->items[i].zone, box, list->borders, list->error))
            return false;
    return true;
}

/* A raster so finely speckled that its borders would shred the parcels is sampled at their centres
 * instead. */
static bool list_raster(const border_list *list, const char *path, hg_timber_read_fn *read) {
    if (!path) return true;
    const hg_site *site = list->site;
    size_t before = list->borders->count, most = 3 * site->grid.columns * site->grid.rows + 2000;
    hg_pool scratch = {0};
    hg_raster window;
    bool ok = read(list->map, site->zones[HG_ZONE_UNIT].box, &window, list->borders, &scratch,
                   list->error);
    hg_pool_free(&scratch);
    if (list->borders->count - before > most) {
        list->borders->count = before;
        hg_notes_add(list->warnings,
                     "%s is read at each parcel's centre where it changes much more finely than "
                     "the grid; smooth it, or lower --cell-size",
                     path);
    }
    return ok;
}

bool hg_cover_list_borders(const hg_site *site, const hg_timber_map *map, hg_edge_list *borders,
                           hg_notes *warnings, hg_error *error) {
    const border_list list = {site, map, borders, warnings, error};
    if (!list_stands(&list, &site->cover.stands)) return false;
    if (!list_stands(&list, &site->cover.members)) return false;
    if (!hg_limits_check_outlines(borders->count, error)) return false;
    if (!list_raster(&list, map->type_raster.path, hg_timber_read_types)) return false;
    return list_raster(&list, map->volume_raster.path, hg_timber_read_volumes);
}
