/* Reads a whole plan for its report, and sorts its rows by unit and its units by sale. */
#include "plan/reading.h"

#include <string.h>

typedef struct {
    hg_plan_file *file;
    hg_names unit_ids, sale_ids; /* the places in the file's lists */
    hg_names tracts;             /* those with a chosen unit */
    hg_error *error;
} unit_reader;

static uint32_t place_of(const hg_names *places, const char *id) {
    return id ? hg_names_find(places, id) : HG_NONE;
}

/* Takes the frame from the layer `units`, and starts a plan for each of its features. */
static bool list_units(unit_reader *r) {
    hg_plan_file *file = r->file;
    const hg_layer *layer = &file->layers[HG_LAYER_UNITS];
    file->frame = (hg_frame){.crs = layer->crs, .unit_m = hg_crs_unit_m(layer->crs)};
    file->plan.unit_m = file->frame.unit_m;
    if (isnan(file->frame.unit_m))
        return HG_REFUSE(r->error, "%s was changed to degrees; give the plan as it was written",
                         file->path);
    if (layer->features.count == 0)
        return HG_REFUSE(r->error, "%s has no units; make it again", file->path);
    hg_frame_place(&file->frame, hg_box_middle(hg_layer_extent(layer)));
    for (uint32_t i = 0; i < layer->features.count; i++) {
        const hg_feature *feature = &layer->features.items[i];
        hg_plan unit = {.unit_m = file->frame.unit_m,
                        .unit_id = hg_record_text(feature, "unit_id")};
        if (!unit.unit_id || place_of(&r->unit_ids, unit.unit_id) != HG_NONE)
            return HG_REFUSE(r->error, "%s: feature %lld has no unit_id of its own; delete it",
                             layer->name, feature->id);
        if (!HG_APPEND(&file->units, unit, r->error)) return false;
        if (!hg_names_add(&r->unit_ids, unit.unit_id, i, r->error)) return false;
    }
    return HG_POOL_ARRAY(&file->plan.pool, file->roles, file->units.count, r->error);
}

/* NULL in format 1, where each unit is a tract of its own. */
static const char *tract_of(const hg_plan_file *file, const hg_feature *unit) {
    if (!hg_format_has_field(file->format, HG_LAYER_UNITS, "tract_id")) return NULL;
    return hg_record_text(unit, "tract_id");
}

/* `chosen` has the features of `units` that meet the condition. */
static bool choose_units(unit_reader *r, const hg_layer *chosen) {
    hg_plan_file *file = r->file;
    const hg_feature *features = file->layers[HG_LAYER_UNITS].features.items;
    if (chosen->features.count == 0)
        return HG_REFUSE(r->error, "%s has no unit that meets --where \"%s\"; loosen it",
                         file->path, file->where);
    for (size_t i = 0; i < chosen->features.count; i++) {
        uint32_t unit =
            place_of(&r->unit_ids, hg_record_text(&chosen->features.items[i], "unit_id"));
        if (unit == HG_NONE) continue;
        file->roles[unit].is_chosen = file->roles[unit].is_read = true;
        if (!HG_APPEND(&file->chosen, unit, r->error)) return false;
        const char *tract = tract_of(file, &features[unit]);
        if (!tract || place_of(&r->tracts, tract) != HG_NONE) continue;
        if (!hg_names_add(&r->tracts, tract, unit, r->error)) return false;
    }
    for (size_t i = 0; i < file->units.count; i++)
        if (place_of(&r->tracts, tract_of(file, &features[i])) != HG_NONE)
            file->roles[i].is_read = true;
    return true;
}

static bool apply_where(unit_reader *r) {
    hg_plan_file *file = r->file;
    if (!file->where) return choose_units(r, &file->layers[HG_LAYER_UNITS]);
    hg_layer chosen = {0};
    bool ok = hg_plan_open_layer(&chosen, file->path, HG_LAYER_UNITS, HG_LINES_OR_POLYGONS,
                                 &file->plan.pool, r->error);
    if (ok) ok = hg_layer_read(&chosen, file->where, HG_NO_BOX, r->error);
    if (ok) ok = choose_units(r, &chosen);
    hg_layer_free(&chosen);
    return ok;
}

/* A sale's row goes with the first of its units. */
static uint32_t unit_of(const unit_reader *r, hg_layer_id id, const hg_feature *feature) {
    if (id != HG_LAYER_SALES) return place_of(&r->unit_ids, hg_record_text(feature, "unit_id"));
    uint32_t sale = place_of(&r->sale_ids, hg_record_text(feature, "sale_id"));
    return sale == HG_NONE ? HG_NONE : r->file->sales.items[sale].units.items[0];
}

/* Adds a feature to its unit, or a table's row without a unit to the whole plan. */
static bool hand_out(const unit_reader *r, hg_layer_id id, const hg_feature *feature) {
    hg_plan_file *file = r->file;
    uint32_t unit = unit_of(r, id, feature);
    if (unit != HG_NONE && !file->roles[unit].is_read) return true;
    if (unit != HG_NONE)
        return hg_plan_read_feature(file, &file->units.items[unit], id, feature, HG_READ_BOUNDED,
                                    r->error);
    bool names_unit = hg_record_text(feature, id == HG_LAYER_SALES ? "sale_id" : "unit_id");
    if (id == HG_LAYER_PROFILES || id == HG_LAYER_ROAD_PROFILES || (names_unit && file->where))
        return true;
    if (!names_unit && id >= HG_LAYER_WARNINGS)
        return hg_plan_read_feature(file, &file->plan, id, feature, HG_READ_BOUNDED, r->error);
    return HG_REFUSE(r->error,
                     "%s: feature %lld belongs to no unit of the plan; run 'harvest-gis "
                     "evaluate' on an edited plan first",
                     file->layers[id].name, feature->id);
}

/* Keeps no record, as `profiles` may have millions. */
static bool hand_out_table(const unit_reader *r, hg_layer_id id) {
    for (;;) {
        hg_feature feature;
        bool is_read = hg_record_next(&r->file->layers[id], &feature, r->error);
        if (!feature.record) return is_read;
        if (is_read) is_read = hand_out(r, id, &feature);
        hg_record_free(&feature);
        if (!is_read) return false;
    }
}

/* Polygons are read with their edges, and so a line or an outline without an area gets through. */
static void blank_all_but_areas(hg_layer *layer) {
    for (size_t i = 0; i < layer->features.count; i++) {
        hg_feature *feature = &layer->features.items[i];
        if (feature->fault || feature->wkb.bytes) continue;
        feature->fault = "has no area; redraw it or delete it";
        feature->is_blank = true;
    }
}

static bool hand_out_layer(unit_reader *r, hg_layer_id id) {
    hg_plan_file *file = r->file;
    hg_layer *layer = &file->layers[id];
    if (!hg_format_has_layer(file->format, id)) return true;
    if (!hg_plan_open_layer(layer, file->path, id, HG_LINES_OR_POLYGONS, &file->plan.pool,
                            r->error))
        return false;
    if (!file->edited_layer && hg_record_is_newer(layer, hg_plan_schema[HG_LAYER_RUN].name))
        file->edited_layer = hg_plan_schema[id].name;
    if (hg_plan_schema[id].geometry == HG_NO_GEOMETRY) return hand_out_table(r, id);
    if (!hg_layer_read(layer, NULL, HG_NO_BOX, r->error)) return false;
    if (id == HG_LAYER_UNITS && !(list_units(r) && apply_where(r))) return false;
    hg_notes ignored = {0};
    bool is_projected = hg_plan_project_layer(file, id, layer->crs, &ignored, r->error);
    hg_notes_free(&ignored);
    if (!is_projected) return false;
    if (hg_plan_schema[id].geometry == HG_MULTIPOLYGON) blank_all_but_areas(layer);
    for (size_t i = 0; i < layer->features.count; i++)
        if (!hand_out(r, id, &layer->features.items[i])) return false;
    return true;
}

static bool add_to_sale(unit_reader *r, uint32_t unit) {
    hg_plan_file *file = r->file;
    const char *id = file->units.items[unit].units.items->sale_id;
    uint32_t sale = place_of(&r->sale_ids, id);
    if (sale == HG_NONE) {
        sale = (uint32_t)file->sales.count;
        if (!HG_APPEND(&file->sales, (hg_stored_sale){0}, r->error)) return false;
        if (id && !hg_names_add(&r->sale_ids, id, sale, r->error)) return false;
    }
    file->roles[unit].sale = sale;
    file->sales.items[sale].chosen += file->roles[unit].is_chosen;
    return HG_APPEND(&file->sales.items[sale].units, unit, r->error);
}

static bool list_sales(unit_reader *r) {
    for (uint32_t i = 0; i < r->file->units.count; i++)
        if (r->file->roles[i].is_read && !add_to_sale(r, i)) return false;
    return true;
}

/* A shard of format 1 has every Nth of the run's units. */
static bool upgrade_units(unit_reader *r) {
    hg_plan_file *file = r->file;
    hg_shard_setting shard;
    if (!hg_shard_setting_parse(hg_plan_fact(&file->plan, "option.shard"), &shard, r->error))
        return HG_BLAME(r->error, "%s, table run", file->path);
    for (size_t i = 0; i < file->units.count; i++) {
        if (!file->roles[i].is_read) continue;
        size_t place = shard.index + i * shard.count;
        if (!hg_format_upgrade_unit(file->format, &file->units.items[i], place, r->error))
            return false;
    }
    return list_sales(r);
}

static int by_line_and_distance(const void *a, const void *b) {
    const hg_profile_point_row *first = a, *second = b;
    int order = strcmp(first->cableway_id ? first->cableway_id : "",
                       second->cableway_id ? second->cableway_id : "");
    return order != 0 ? order : HG_ORDER(first->distance_m, second->distance_m);
}

static bool read_units(unit_reader *r) {
    hg_plan_file *file = r->file;
    if (!hg_plan_read_facts(&file->plan, file->path, &file->format, r->error)) return false;
    bool has_sales = hg_format_has_layer(file->format, HG_LAYER_SALES);
    if (!hand_out_layer(r, HG_LAYER_UNITS)) return false;
    if (has_sales && !list_sales(r)) return false;
    for (hg_layer_id id = HG_LAYER_UNITS + 1; id < HG_LAYER_RUN; id++)
        if (!hand_out_layer(r, id)) return false;
    if (!has_sales && !upgrade_units(r)) return false;
    for (size_t i = 0; i < file->units.count; i++) {
        hg_plan *unit = &file->units.items[i];
        HG_TRIM(&unit->profiles);
        hg_sort(unit->profiles.items, unit->profiles.count, sizeof *unit->profiles.items,
                by_line_and_distance);
    }
    for (size_t i = 0; i < file->sales.count; i++) {
        const hg_plan *first = &file->units.items[file->sales.items[i].units.items[0]];
        if (first->sales.count == 1) file->sales.items[i].row = first->sales.items;
    }
    if (!hg_ledger_make(&file->ledger, file->units.items, file->units.count, r->error))
        return false;
    return hg_plan_check_consistency(file, r->error);
}

bool hg_plan_read_units(hg_plan_file *file, const char *path, const char *where, hg_error *error) {
    *file = (hg_plan_file){.path = path, .where = where};
    unit_reader r = {file, .error = error};
    bool is_read = read_units(&r);
    hg_names_free(&r.unit_ids);
    hg_names_free(&r.sale_ids);
    hg_names_free(&r.tracts);
    return is_read;
}
