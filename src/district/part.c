#include "district/part.h"

#include "gis/dataset.h"
#include "plan/file.h"

/* The layers before `machines` have rows by unit. */
enum { UNIT_LAYERS = HG_LAYER_MACHINES };

/* Far more than any run has. */
static const double MAX_UNITS = 1e8;

static bool read_unit_count(hg_part *part) {
    const char *text = hg_plan_fact(&part->facts, "unit_count");
    double count;
    if (!text || !hg_number_parse(text, &count)) return false;
    if (count < 1 || count > MAX_UNITS) return false;
    part->unit_count = (size_t)count;
    return true;
}

void hg_part_describe(hg_plan *run, hg_group units) {
    hg_text places = {0};
    for (size_t i = 0; i < units.count; i++)
        hg_text_format(&places, i > 0 ? " %u" : "%u", units.items[i] + 1);
    hg_plan_set_fact(run, HG_SHARD_UNITS_KEY, hg_text_get(&places));
    run->failed |= places.failed;
    hg_text_free(&places);
}

/* A whole plan does not list its units, nor does a shard of format 1, which has every Nth. */
static bool list_units(hg_part *part, hg_error *error) {
    const char *rest = hg_plan_fact(&part->facts, HG_SHARD_UNITS_KEY);
    for (size_t unit = part->shard.index; !rest && unit < part->unit_count;
         unit += part->shard.count)
        if (!HG_APPEND(&part->units, (uint32_t)unit, error)) return false;
    double place, last = 0;
    while (rest && *rest) {
        rest = hg_number_scan(rest + strspn(rest, " "), &place);
        if (!rest || place < last + 1 || place > (double)part->unit_count)
            return HG_REFUSE(
                error,
                "%s was edited: its %s in the table run cannot be read; plan that shard again",
                part->path, HG_SHARD_UNITS_KEY);
        if (!HG_APPEND(&part->units, (uint32_t)place - 1, error)) return false;
        last = place;
    }
    return true;
}

bool hg_part_open(hg_part *part, const char *path, hg_error *error) {
    part->path = path;
    if (!hg_plan_read_facts(&part->facts, path, &part->format, error)) return false;
    if (!read_unit_count(part))
        return HG_REFUSE(error, "%s is not a plan that this release can read; make it again", path);
    part->fingerprint = hg_plan_fact(&part->facts, "fingerprint");
    if (!hg_shard_setting_parse(hg_plan_fact(&part->facts, "option.shard"), &part->shard, error))
        return HG_BLAME(error, "%s, table run", path);
    return list_units(part, error);
}

void hg_part_free(hg_part *part) {
    hg_plan_free(&part->facts);
    free(part->units.items);
    *part = (hg_part){0};
}

static const char *remedy(const hg_part *part) {
    return part->shard.text
               ? "move it away and plan that shard again, and edit only the merged plan"
               : "check it with 'evaluate'; to plan again, move it away or name another output";
}

static bool refuse_edit(const hg_part *part, const char *layers, hg_error *error) {
    return HG_REFUSE(error, "%s was edited: its layer %s was changed after it was written; %s",
                     part->path, layers, remedy(part));
}

static bool check_seal(const hg_part *part, const char *written, hg_error *error) {
    void *dataset = hg_gis_open(part->path, HG_GIS_VECTOR, error);
    if (!dataset) return false;
    hg_text seal = {0};
    hg_seal_take(dataset, &seal);
    hg_gis_close(dataset);
    hg_differences changed = hg_fingerprint_compare(written, hg_text_get(&seal));
    bool is_whole = !seal.failed;
    hg_text_free(&seal);
    if (!is_whole) return HG_NO_MEMORY(error);
    return *changed.text ? refuse_edit(part, changed.text, error) : true;
}

/* Without a seal, an edit shows only in a layer's date, or in figures that do not fit. */
static bool check_unsealed(const hg_part *part, hg_error *error) {
    for (hg_layer_id id = 0; id < HG_LAYER_RUN; id++) {
        if (!hg_format_has_layer(part->format, id)) continue;
        hg_plan_cursor cursor = {0};
        bool is_open = hg_plan_cursor_open(&cursor, part->path, part->format, id, error);
        bool is_newer =
            is_open && hg_record_is_newer(&cursor.layer, hg_plan_schema[HG_LAYER_RUN].name);
        hg_plan_cursor_free(&cursor);
        if (!is_open) return false;
        if (is_newer) return refuse_edit(part, hg_plan_schema[id].name, error);
    }
    if (part->units.count == 0) return true;
    hg_plan_file file = {0};
    bool fits = hg_plan_read_units(&file, part->path, NULL, error);
    hg_plan_file_free(&file);
    if (fits || error->status != HG_BAD_INPUT) return fits;
    return HG_REFUSE(error, "%s was edited, and its figures no longer hold; %s", part->path,
                     remedy(part));
}

bool hg_part_check_unedited(const hg_part *part, hg_error *error) {
    if (hg_plan_fact(&part->facts, "option.plan"))
        return HG_REFUSE(error,
                         "%s is an edited plan, from 'evaluate'; move it away, or name another "
                         "output",
                         part->path);
    const char *seal = hg_plan_fact(&part->facts, HG_SEAL_KEY);
    return seal ? check_seal(part, seal, error) : check_unsealed(part, error);
}

static bool read_unit(const hg_part *part, hg_plan_cursor *cursors, size_t place, hg_plan *plan,
                      hg_error *error) {
    plan->unit_id = hg_plan_text(plan, hg_plan_cursor_unit(&cursors[HG_LAYER_UNITS]));
    if (!hg_plan_check(plan, error)) return false;
    for (size_t i = 0; i < UNIT_LAYERS; i++)
        if (!hg_plan_cursor_read(&cursors[i], plan, error)) return false;
    if (!plan->unit_id || plan->units.count != 1)
        return refuse_edit(part, hg_plan_schema[HG_LAYER_UNITS].name, error);
    return hg_format_upgrade_unit(part->format, plan, place, error);
}

/* The notes about the whole run stand before and after the units' own. */
static bool read_layers(const hg_part *part, hg_plan_cursor *cursors, hg_part_unit_fn take,
                        void *user, hg_plan *run, hg_error *error) {
    for (size_t id = 0; id < UNIT_LAYERS; id++)
        if (!hg_plan_cursor_open(&cursors[id], part->path, part->format, (hg_layer_id)id, error))
            return false;
    if (!hg_plan_cursor_read(&cursors[HG_LAYER_WARNINGS], run, error)) return false;
    for (size_t i = 0; i < part->units.count; i++) {
        hg_plan plan = {0};
        bool is_taken = read_unit(part, cursors, part->units.items[i], &plan, error);
        if (is_taken)
            is_taken =
                take(part->units.items[i], &plan, &cursors[HG_LAYER_UNITS].taken, user, error);
        hg_plan_free(&plan);
        if (!is_taken) return false;
    }
    if (!hg_plan_cursor_read(&cursors[HG_LAYER_WARNINGS], run, error)) return false;
    for (size_t i = 0; i < UNIT_LAYERS; i++)
        if (cursors[i].next.record) return refuse_edit(part, hg_plan_schema[i].name, error);
    return true;
}

bool hg_part_read(const hg_part *part, hg_part_unit_fn take, void *user, hg_plan *run,
                  hg_error *error) {
    if (!hg_part_check_unedited(part, error)) return false;
    hg_plan_cursor cursors[UNIT_LAYERS] = {0};
    bool is_read = read_layers(part, cursors, take, user, run, error);
    for (size_t i = 0; i < UNIT_LAYERS; i++)
        hg_plan_cursor_free(&cursors[i]);
    return is_read;
}
