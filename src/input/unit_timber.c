#include "input/unit_timber.h"

typedef struct {
    const hg_timber_settings *settings;
    const hg_timber_map *timber;
    const hg_layer *layer;
    int type, volume, removal;
} timber_fields;

static bool check_raster_codes(const hg_unit_map *units, const hg_timber_map *timber,
                               const hg_roads *roads, hg_error *error) {
    if (!timber->type_raster.path) return true;
    for (size_t i = 0; i < units->count; i++) {
        if (units->units[i].fault) continue;
        hg_box window = hg_window_around(roads, timber->config, units->units[i].feature->box);
        hg_pool scratch = {0};
        hg_raster types;
        bool is_read = hg_timber_read_types(timber, window, &types, NULL, &scratch, error);
        hg_pool_free(&scratch);
        if (!is_read) return false;
    }
    return true;
}

/* The fields of the types and the volumes may be the stands' instead. */
static bool find_fields(timber_fields *f, hg_error *error) {
    const char *type = f->settings->vegetation.path ? NULL : f->settings->vegetation_field,
               *volume = f->settings->volume_field, *removal = f->settings->removal_field;
    if (type && !hg_layer_need_field(f->layer, type, &f->type, error)) return false;
    if (volume && !hg_layer_need_field(f->layer, volume, &f->volume, error) &&
        !f->timber->stand_layer.name)
        return false;
    return !removal || hg_layer_need_field(f->layer, removal, &f->removal, error);
}

/* A failure here is the unit's fault, and not the run's. */
static bool read_figures(const timber_fields *f, hg_unit *unit, const hg_feature *feature,
                         double *volume_m3_m2, hg_error *error) {
    const char *removal_name = f->settings->removal_field;
    double removal_pct;
    if (!hg_timber_field_volume(f->timber, f->layer, feature, f->volume, volume_m3_m2, error))
        return false;
    if (!hg_layer_number(f->layer, feature, f->removal, 0, 100, &removal_pct, error)) return false;
    if (f->volume != HG_NO_FIELD && isnan(*volume_m3_m2))
        hg_notes_add(&unit->warnings, "%s is empty, so the timber type's volume stands in",
                     f->settings->volume_field);
    if (removal_pct > 0 && removal_pct <= 1)
        return HG_REFUSE(error,
                         "its %s is %g, which is a share and no percentage; write a third as 33, "
                         "and all as 100",
                         removal_name, removal_pct);
    if (isnan(removal_pct)) {
        removal_pct = f->settings->removal_pct;
        if (f->removal != HG_NO_FIELD)
            hg_notes_add(&unit->warnings, "%s is empty, so %g %% of the volume is cut",
                         removal_name, removal_pct);
    }
    if (feature != unit->members[0] && removal_pct / 100 != unit->removal)
        return HG_REFUSE(error,
                         "its features %lld and %lld differ in %s (%g and %g %%), and a group has "
                         "one removal; make them alike, or group them apart",
                         unit->members[0]->id, feature->id, removal_name, 100 * unit->removal,
                         removal_pct);
    unit->removal = removal_pct / 100;
    return true;
}

static bool stock_unit(const timber_fields *f, hg_unit *unit, hg_pool *pool, hg_error *error) {
    hg_stocking *stockings;
    if (!HG_POOL_ARRAY(pool, stockings, unit->member_count, error)) return false;
    size_t largest = 0;
    for (size_t i = 0; i < unit->member_count; i++) {
        const hg_feature *feature = unit->members[i];
        hg_error fault;
        if (!hg_timber_field_type(f->timber, f->layer, feature, f->type, &stockings[i].type, error))
            return false;
        if (f->type == HG_NO_FIELD) stockings[i].type = f->timber->default_type;
        if (!read_figures(f, unit, feature, &stockings[i].volume_m3_m2, &fault))
            return (unit->fault = hg_pool_text(pool, fault.message, error)) != NULL;
        if (!hg_stocking_is_same(stockings[i], stockings[0])) unit->stockings = stockings;
        if (feature->area_m2 > unit->members[largest]->area_m2) largest = i;
    }
    unit->stocking = stockings[largest];
    return true;
}

bool hg_unit_timber_read(hg_unit_map *units, const hg_timber_settings *settings,
                         const hg_timber_map *timber, const hg_roads *roads, hg_notes *assumptions,
                         hg_error *error) {
    if (!check_raster_codes(units, timber, roads, error)) return false;
    timber_fields fields = {settings, timber, &units->layer, HG_NO_FIELD, HG_NO_FIELD, HG_NO_FIELD};
    if (!find_fields(&fields, error)) return false;
    for (hg_unit *unit = units->units; unit < units->units + units->count; unit++) {
        if (unit->fault) continue;
        if (!stock_unit(&fields, unit, &units->pool, error)) return false;
        if (unit->stockings && !unit->fault)
            hg_notes_add(assumptions, "Each feature of a group keeps its own timber fields; those "
                                      "of the largest hold for the ground around the group.");
    }
    return true;
}
