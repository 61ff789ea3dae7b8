/* Which units use a feature, for where the unit that it names is left out. */
#include "evaluate/finder.h"

static bool list_by_areas(const hg_edit_finder *f, bool of_landings, hg_names *users) {
    for (size_t tract = 0; tract < f->edited->tract_count; tract++)
        for (size_t i = 0; i < f->edited->layouts[tract].areas.count; i++) {
            const hg_edited_area *area = &f->edited->layouts[tract].areas.items[i];
            const char *id = of_landings ? area->landing_id : area->cableway_id;
            if (!id || hg_names_find(users, id) != HG_NONE) continue;
            if (!hg_names_add(users, id, (uint32_t)(area->unit - f->unit_map->units), f->error))
                return false;
        }
    return true;
}

/* A road is used by whoever uses a landing beyond it. */
static bool list_by_landings(const hg_edit_finder *f, hg_names *landings, hg_names *rows,
                             hg_names *users) {
    const hg_plan *plan = &f->file->plan;
    if (!list_by_areas(f, true, landings)) return false;
    for (uint32_t i = 0; i < plan->roads.count; i++) {
        const char *id = plan->roads.items[i].road_id;
        if (id && hg_names_find(rows, id) == HG_NONE && !hg_names_add(rows, id, i, f->error))
            return false;
    }
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *landing = &plan->landings.items[i];
        uint32_t unit =
            landing->landing_id ? hg_names_find(landings, landing->landing_id) : HG_NONE;
        const char *id = unit == HG_NONE ? NULL : landing->road_id;
        while (id && hg_names_find(users, id) == HG_NONE) {
            uint32_t row = hg_names_find(rows, id);
            if (!hg_names_add(users, id, unit, f->error)) return false;
            id = row == HG_NONE ? NULL : plan->roads.items[row].parent_id;
        }
    }
    return true;
}

/* Units that are apart share nothing, and in a plan of format 1 their ids repeat. */
bool hg_finder_list_users(const hg_edit_finder *f, hg_layer_id layer, hg_names *users) {
    if (f->inputs->settings->inputs.units.apart) return true;
    if (layer != HG_LAYER_ROADS) return list_by_areas(f, layer == HG_LAYER_LANDINGS, users);
    hg_names landings = {0}, rows = {0};
    bool is_listed = list_by_landings(f, &landings, &rows, users);
    hg_names_free(&landings);
    hg_names_free(&rows);
    return is_listed;
}
