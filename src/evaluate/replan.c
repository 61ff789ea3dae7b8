/* --replan: what the planner decided in an edited plan becomes what is given to a new one. */
#include "evaluate/finder.h"

typedef struct {
    hg_edited_plan *edited;
    const hg_plan_file *file;
    const hg_config *config;
    const hg_unit *units;
    hg_given_layout *given;
    hg_error *error;
} keeper;

static bool keeps_line(const hg_edited_line *line) {
    return line->given.status == HG_REQUIRED || (line->edit && !line->is_carried);
}

static bool has_kept_line(const hg_edited_layout *layout, const hg_edited_landing *landing) {
    for (size_t i = 0; i < layout->lines.count; i++)
        if (hg_id_same(layout->lines.items[i].given.landing_id, landing->id) &&
            keeps_line(&layout->lines.items[i]))
            return true;
    return false;
}

static bool has_cut_with(const hg_edited_layout *layout, const char *landing_id,
                         const hg_machine *machine) {
    for (size_t i = 0; i < layout->areas.count; i++) {
        const hg_edited_area *area = &layout->areas.items[i];
        if (hg_id_same(area->landing_id, landing_id) && hg_id_same(area->machine, machine->name))
            return true;
    }
    return false;
}

/* Marks the machines that the landing or its lines name. `is_chosen` tells whether one of those is
 * the planner's choice, as it has no cutting unit there. */
static bool list_machines(const keeper *k, const hg_edited_layout *layout,
                          const hg_edited_landing *landing, bool *named, bool *is_chosen) {
    char *rest =
        hg_pool_text(&k->given->pool, landing->machines ? landing->machines : "", k->error);
    if (!rest) return false;
    for (const char *name; (name = hg_word_next(&rest, ",; "));) {
        const hg_machine *machine = hg_config_machine(k->config, name);
        if (machine) named[machine->index] = true;
    }
    const hg_machine *yarder = NULL;
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_given_line *line = &layout->lines.items[i].given;
        if (line->landing_id == landing->id && line->machine && !line->fault)
            yarder = line->machine;
    }
    *is_chosen = false;
    for (size_t i = 0; i < k->config->machines.count; i++) {
        const hg_machine *machine = &k->config->machines.items[i];
        if (yarder && hg_machine_has(machine, HG_RIGS_LINES)) named[i] = machine == yarder;
        *is_chosen |= named[i] && !has_cut_with(layout, landing->id, machine);
    }
    return true;
}

/* It takes the place of the landing of --landings that it came from, with that one's lines. */
static bool give_landing(const keeper *k, hg_given_landing landing, const char *former_id) {
    hg_given_landings *landings = &k->given->landings;
    size_t place = 0;
    while (place < landings->count && !hg_id_same(landings->items[place].id, former_id))
        place++;
    if (place == landings->count) return HG_APPEND(landings, landing, k->error);
    for (size_t i = 0; i < k->given->lines.count; i++) {
        hg_given_line *line = &k->given->lines.items[i];
        if (line->landing_id != landings->items[place].id) continue;
        line->landing_id = landing.id;
        line->ends.a = landing.at;
    }
    landings->items[place] = landing;
    return true;
}

/* A stand for parallel lines keeps their directions. */
static bool keep_azimuths(const keeper *k, const hg_edited_layout *layout, hg_given_landing *own) {
    double *azimuths_rad;
    if (!HG_POOL_ARRAY(&k->given->pool, azimuths_rad, layout->lines.count, k->error)) return false;
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_edited_line *line = &layout->lines.items[i];
        hg_point way = hg_point_from(line->given.ends.a, line->given.ends.b);
        if (line->given.landing_id != own->id) continue;
        azimuths_rad[own->azimuth_count++] = line->is_carried
                                                 ? line->written_azimuth_deg * HG_PI / 180
                                                 : fmod(atan2(way.x, way.y) + 2 * HG_PI, 2 * HG_PI);
    }
    own->azimuths_rad = azimuths_rad;
    return true;
}

static bool keep_landing(const keeper *k, const hg_edited_layout *layout,
                         const hg_edited_landing *landing, bool *is_kept) {
    size_t count = k->config->machines.count;
    const hg_given_landing *former = landing->given;
    hg_given_landing own = {landing->id,          landing->at,    HG_REQUIRED,
                            .cost = NAN,          .haul_m3 = NAN, .unit = landing->unit,
                            .file = k->file->path};
    bool is_chosen;
    if (!HG_POOL_ARRAY(&k->given->pool, own.allows, count, k->error)) return false;
    if (!list_machines(k, layout, landing, own.allows, &is_chosen)) return false;
    *is_kept = landing->required || landing->edit || is_chosen || has_kept_line(layout, landing);
    if (!*is_kept) return true;
    if (is_chosen && !landing->is_new)
        hg_notes_add(&k->edited->units[landing->unit - k->units].edits,
                     "landing %s: it takes only the machines that it and its lines name",
                     landing->id);
    own.is_of_plan = !former;
    if (!former && landing->may_be_stand && !landing->skidder && !keep_azimuths(k, layout, &own))
        return false;
    /* One that an earlier --replan kept may have had its machines chosen then. */
    is_chosen |= landing->required && !landing->edit && landing->machines && !former;
    for (size_t i = 0; !is_chosen && i < count; i++)
        own.allows[i] = !former || former->allows[i];
    if (former) {
        own.exists = former->exists;
        own.cost = former->cost;
        own.haul_m3 = former->haul_m3;
    }
    return give_landing(k, own, former ? former->id : landing->id);
}

static bool keep_line(const keeper *k, const hg_edited_line *edited) {
    hg_given_line line = edited->given;
    line.status = HG_REQUIRED;
    line.file = k->file->path;
    line.extra_window_m = 0; /* its unit's revision has that */
    for (size_t i = 0; i < k->given->lines.count; i++) {
        if (!hg_id_same(k->given->lines.items[i].id, line.id)) continue;
        k->given->lines.items[i] = line;
        return true;
    }
    return HG_APPEND(&k->given->lines, line, k->error);
}

/* The rest leaves the layout. */
static bool keep_layout(const keeper *k, hg_edited_layout *layout) {
    size_t landings = 0, lines = 0;
    for (size_t i = 0; i < layout->landings.count; i++) {
        bool is_kept;
        if (!keep_landing(k, layout, &layout->landings.items[i], &is_kept)) return false;
        if (is_kept) layout->landings.items[landings++] = layout->landings.items[i];
    }
    layout->landings.count = landings;
    for (size_t i = 0; i < layout->lines.count; i++) {
        const hg_given_line *line = &layout->lines.items[i].given;
        if (!keeps_line(&layout->lines.items[i])) continue;
        if (!hg_edited_landing_named(layout, line->landing_id)) {
            hg_notes_add(&k->edited->units[line->unit - k->units].edits,
                         "line %s: it goes with its landing, which was deleted or forbidden",
                         line->id);
            continue;
        }
        if (!keep_line(k, &layout->lines.items[i])) return false;
        layout->lines.items[lines++] = layout->lines.items[i];
    }
    layout->lines.count = lines;
    return true;
}

static bool is_forbidden(const keeper *k, hg_layer_id layer, const hg_feature *feature) {
    hg_given_status status;
    return !feature->fault &&
           hg_given_read_status(&k->file->layers[layer], feature, &status, k->error) &&
           status == HG_FORBIDDEN;
}

static bool forbid(const keeper *k) {
    const hg_plan *plan = &k->file->plan;
    for (size_t i = 0; i < plan->landings.count; i++) {
        const hg_landing_row *row = &plan->landings.items[i];
        if (!is_forbidden(k, HG_LAYER_LANDINGS, row->shape.feature)) continue;
        hg_given_landing landing = {"", hg_box_middle(row->shape.feature->box), HG_FORBIDDEN,
                                    .file = k->file->path};
        if (!give_landing(k, landing, row->landing_id)) return false;
    }
    for (size_t i = 0; i < plan->cableways.count; i++) {
        const hg_cableway_row *row = &plan->cableways.items[i];
        hg_given_line line = {"", .status = HG_FORBIDDEN, .file = k->file->path};
        if (!is_forbidden(k, HG_LAYER_CABLEWAYS, row->shape.feature)) continue;
        hg_given_line_ends(row->shape.feature, &line.ends);
        for (size_t n = 0; n < k->given->lines.count; n++)
            if (hg_id_same(k->given->lines.items[n].id, row->cableway_id))
                k->given->lines.items[n] = line;
        if (!HG_APPEND(&k->given->lines, line, k->error)) return false;
    }
    return true;
}

bool hg_replan_keep_layout(hg_edited_plan *edited, const hg_plan_file *file, hg_inputs *inputs,
                           hg_error *error) {
    const keeper k = {edited, file, inputs->config, inputs->unit_map.units, &inputs->given, error};
    edited->is_replanned = true;
    /* The edited landings point into this list, so a copy of it is what grows. */
    hg_given_landings former = inputs->given.landings;
    inputs->given.landings = (hg_given_landings){0};
    bool is_kept = true;
    for (size_t i = 0; is_kept && i < former.count; i++)
        is_kept = HG_APPEND(&inputs->given.landings, former.items[i], error);
    for (size_t i = 0; is_kept && i < edited->tract_count; i++)
        is_kept = keep_layout(&k, &edited->layouts[i]);
    free(former.items);
    return is_kept && forbid(&k);
}
