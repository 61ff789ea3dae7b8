#include "district/district.h"

#include "district/assembly.h"
#include "district/part.h"

enum { MAX_NAMED_SHARDS = 20 };

/* Of the progress; writing takes the rest. */
static const double READING_SHARE = 0.35;

static bool check_same_run(const hg_part *part, const hg_part *model, hg_error *error) {
    if (!part->shard.text || !part->fingerprint)
        return HG_REFUSE(error, "%s was not made with --shard; give only the parts of one run",
                         part->path);
    if (part->shard.count != model->shard.count)
        return HG_REFUSE(
            error, "%s is one of %zu shards, and %s one of %zu; give only the parts of one run",
            model->path, model->shard.count, part->path, part->shard.count);
    hg_differences changes = hg_fingerprint_compare(model->fingerprint, part->fingerprint);
    if (part->format != model->format) hg_differences_add(&changes, "the plan's format");
    if (!*changes.text && part->unit_count == model->unit_count) return true;
    return HG_REFUSE(error,
                     "%s and %s are not of one run, as they differ in %s; plan one of them again",
                     model->path, part->path, *changes.text ? changes.text : "their units");
}

static bool open_part(const hg_merge *merge, hg_part *part, const char *path, hg_error *error) {
    if (!hg_part_open(part, path, error)) return false;
    return check_same_run(part, &merge->first, error);
}

static bool list_part(hg_merge *merge, const char *path, hg_error *error) {
    hg_part part = {0};
    bool is_open = open_part(merge, &part, path, error);
    size_t index = part.shard.index;
    hg_part_free(&part);
    if (!is_open) return false;
    if (merge->paths[index])
        return HG_REFUSE(error, "%s and %s are both shard %zu/%zu; give each shard once",
                         merge->paths[index], path, index + 1, merge->first.shard.count);
    merge->paths[index] = path;
    return true;
}

static bool check_all_present(const hg_merge *merge, hg_error *error) {
    size_t missing = 0, count = merge->first.shard.count;
    hg_text numbers = {0};
    for (size_t i = 0; i < count; i++)
        if (!merge->paths[i] && missing++ < MAX_NAMED_SHARDS)
            hg_text_format(&numbers, "%s%zu", missing > 1 ? ", " : "", i + 1);
    if (missing > MAX_NAMED_SHARDS)
        hg_text_format(&numbers, " and %zu more", missing - MAX_NAMED_SHARDS);
    if (missing > 0)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s %s of %zu %s missing from the run of %s; plan what is missing with "
                     "--shard, and give every part",
                     missing > 1 ? "shards" : "shard", hg_text_get(&numbers), count,
                     missing > 1 ? "are" : "is", merge->first.path);
    hg_text_free(&numbers);
    return missing == 0;
}

bool hg_merge_open(hg_merge *merge, hg_texts parts, hg_error *error) {
    if (!hg_part_open(&merge->first, parts.items[0], error)) return false;
    if (!HG_POOL_ARRAY(&merge->pool, merge->paths, merge->first.shard.count, error)) return false;
    for (size_t i = 0; i < parts.count; i++)
        if (!list_part(merge, parts.items[i], error)) return false;
    if (!check_all_present(merge, error)) return false;
    hg_part_free(&merge->first);
    if (!hg_part_open(&merge->first, merge->paths[0], error)) return false;
    if (!hg_plan_cursor_open(&merge->units, merge->paths[0], merge->first.format, HG_LAYER_UNITS,
                             error))
        return false;
    hg_crs *crs = merge->units.layer.crs;
    merge->frame = (hg_frame){.crs = crs, .unit_m = hg_crs_unit_m(crs)};
    const char *units_name = hg_plan_fact(&merge->first.facts, "option.units");
    merge->units_name = units_name ? units_name : "--units";
    return true;
}

typedef struct {
    const hg_merge *merge;
    hg_monitor *monitor;
    hg_assembly assembly;
    hg_plan run;
    uint32_t *units;     /* each of the run's, in order */
    hg_feature *sources; /* by unit: its feature in its part, for the input's own fields */
} merging;

/* The facts are the first shard's, less those that were about that shard alone. */
static void add_facts(merging *m, const hg_settings *settings) {
    const hg_plan *facts = &m->merge->first.facts;
    for (size_t i = 0; i < facts->run.count; i++) {
        const char *key = facts->run.items[i].key;
        if (hg_id_same(key, HG_SEAL_KEY) || hg_id_same(key, HG_SHARD_UNITS_KEY)) continue;
        if (hg_id_same(key, "option.shard") || hg_id_same(key, "option.output")) continue;
        hg_plan_set_fact(&m->run, key, facts->run.items[i].value);
    }
    hg_plan_set_command_line(&m->run, "merge_command_line", settings);
}

static bool take_unit(size_t unit, const hg_plan *plan, hg_feature *feature, void *user,
                      hg_error *error) {
    merging *m = user;
    if (m->sources[unit].record)
        return HG_REFUSE(error, "unit %s is in two of the parts; give only the parts of one run",
                         plan->unit_id);
    m->sources[unit] = *feature;
    feature->record = NULL;
    if (!hg_journal_add(&m->assembly.journal, (hg_group){&m->units[unit], 1}, plan, HG_NONE, false,
                        error))
        return false;
    return hg_monitor_advance(m->monitor, READING_SHARE / (double)m->merge->first.unit_count,
                              error);
}

/* The units go through the journal, since a thousand parts could not all be open at once. */
static bool read_parts(merging *m, hg_error *error) {
    for (size_t i = 0; i < m->merge->first.shard.count; i++) {
        hg_part part = {0};
        bool is_read = open_part(m->merge, &part, m->merge->paths[i], error);
        if (is_read) is_read = hg_part_read(&part, take_unit, m, &m->run, error);
        hg_part_free(&part);
        if (!is_read) return false;
    }
    return true;
}

static bool write_units(merging *m, hg_error *error) {
    double share = (0.99 - READING_SHARE) / (double)m->merge->first.unit_count;
    while (hg_assembly_has_next(&m->assembly)) {
        const hg_feature *source = &m->sources[m->assembly.written];
        if (!hg_assembly_write_next(&m->assembly, (hg_unit_source){&source, 1}, error))
            return false;
        if (!hg_monitor_advance(m->monitor, share, error)) return false;
    }
    return true;
}

static bool join_parts(merging *m, const hg_settings *settings, hg_measure measure,
                       hg_error *error) {
    const hg_merge *merge = m->merge;
    hg_assembly_request request = {settings->output.path,
                                   merge->first.unit_count,
                                   {m->units, merge->first.unit_count},
                                   "",
                                   .overwrite = settings->output.overwrite};
    hg_plan_setup setup = {&merge->frame,       measure, NULL,
                           &merge->units.layer, true,    merge->first.format};
    if (!hg_assembly_start(&m->assembly, request, error)) return false;
    const char *release = hg_plan_fact(&merge->first.facts, "program_version");
    if (release && hg_word_starts(release, "0.1."))
        hg_monitor_warn(m->monitor, NULL,
                        "the shards were made by release 0.1, whose payloads can overload a rope; "
                        "run 'harvest-gis evaluate' on the merged plan before you rig from it");
    add_facts(m, settings);
    if (!hg_plan_read_machines(&m->run, merge->first.path, error)) return false;
    if (!read_parts(m, error)) return false;
    if (!hg_assembly_begin(&m->assembly, setup, &m->run, error)) return false;
    if (!write_units(m, error)) return false;
    if (!hg_assembly_finish(&m->assembly, merge->units_name, error)) return false;
    return hg_assembly_publish(&m->assembly, error);
}

bool hg_merge_write(const hg_merge *merge, const hg_settings *settings, hg_measure measure,
                    hg_monitor *monitor, hg_plan_totals *totals, hg_error *error) {
    merging m = {merge, monitor, .assembly = {.totals = totals}};
    if (!HG_POOL_ARRAY(&m.run.pool, m.sources, merge->first.unit_count, error)) return false;
    bool is_written = HG_POOL_ARRAY(&m.run.pool, m.units, merge->first.unit_count, error);
    for (uint32_t i = 0; is_written && i < merge->first.unit_count; i++)
        m.units[i] = i;
    if (is_written) is_written = join_parts(&m, settings, measure, error);
    for (size_t i = 0; i < merge->first.unit_count; i++)
        hg_record_free(&m.sources[i]);
    hg_plan_free(&m.run);
    hg_assembly_free(&m.assembly);
    return is_written;
}

void hg_merge_free(hg_merge *merge) {
    hg_plan_cursor_free(&merge->units);
    hg_part_free(&merge->first);
    hg_pool_free(&merge->pool);
}
