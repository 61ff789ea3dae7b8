#include "evaluate/evaluate.h"

#include "evaluate/areas.h"
#include "evaluate/landings.h"
#include "evaluate/lines.h"
#include "evaluate/machines.h"
#include "evaluate/spurs.h"
#include "evaluate/supports.h"
#include "evaluate/units.h"

static bool take_layers(hg_edit_finder *f, const hg_unit_settings *settings) {
    if (!hg_finder_pair_units(f, settings)) return false;
    if (!hg_finder_take_areas(f)) return false;
    if (!hg_finder_take_spurs(f)) return false;
    if (!hg_finder_take_landings(f)) return false;
    if (!hg_finder_take_lines(f)) return false;
    if (!hg_finder_take_supports(f)) return false;
    for (size_t i = 0; i < f->edited->unit_count; i++)
        if (!hg_edited_unit_settle_machines(&f->edited->units[i], f->config, f->pool, f->error))
            return false;
    return true;
}

bool hg_find_edits(hg_edited_plan *edited, const hg_plan_file *file, const hg_inputs *inputs,
                   hg_notes *warnings, hg_error *error) {
    size_t count = inputs->unit_map.count;
    if (!HG_POOL_ARRAY(&edited->pool, edited->units, count, error)) return false;
    if (!HG_POOL_ARRAY(&edited->pool, edited->revisions, count, error)) return false;
    edited->unit_count = count;
    edited->path = file->path;
    hg_edit_finder finder = {.file = file,
                             .config = inputs->config,
                             .unit_map = &inputs->unit_map,
                             .roads = &inputs->road_map.roads,
                             .given_landings = &inputs->given.landings,
                             .edited = edited,
                             .pool = &edited->pool,
                             .warnings = warnings,
                             .error = error};
    bool ok = take_layers(&finder, &inputs->settings->inputs.units);
    hg_names_free(&finder.unit_ids);
    return ok;
}
