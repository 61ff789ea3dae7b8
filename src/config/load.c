/* Reads the entries of a configuration by the schema, into an hg_config and its YAML. */
#include "config/entries.h"

#include <stdio.h>

typedef struct {
    hg_config *config;
    hg_entries entries;
    /* The machines are read before the types, which need them, but are printed last. */
    hg_printer general, machines;
    const hg_timber *timber; /* whose keys are being read, or NULL */
    hg_error *error;
} config_loader;

/* Takes the key's fallback if there is no entry. */
static bool read_value(config_loader *l, hg_printer *printer, const hg_key *key,
                       const char *full_key, const hg_entry *entry, void *values) {
    const char *text = entry ? entry->text : key->fallback;
    hg_measures measures = hg_config_measures(l->config);
    if (l->timber) measures.density_kg_m3 = l->timber->density_kg_m3;
    if (!hg_key_read(key, text, measures, values, l->error))
        return HG_BLAME(l->error, "%s: %s", entry ? entry->origin : "defaults", full_key);
    char help[256];
    hg_printer_add(printer, full_key, text, hg_key_help(key, help, sizeof help));
    return true;
}

static bool read_key(config_loader *l, hg_printer *printer, const char *prefix, const hg_key *key,
                     void *values) {
    const char *full_key = hg_pool_format(l->entries.pool, l->error, "%s%s", prefix, key->name);
    if (!full_key) return false;
    const hg_entry *entry = hg_entries_find(&l->entries, full_key);
    const hg_machine *machine = values; /* only a machine's keys have traits */
    if (key->traits && !hg_machine_has(machine, (hg_trait)key->traits)) {
        if (!entry || entry->from_preset) return true;
        return HG_REFUSE(l->error, "%s: %s has no meaning for a %s%s; remove it", entry->origin,
                         full_key, hg_system_names[machine->system],
                         hg_machine_has(machine, HG_DRIVES) ? "" : " system");
    }
    if (!entry && !key->fallback)
        return hg_key_refuse_missing(&l->entries, prefix, full_key, l->error);
    return read_value(l, printer, key, full_key, entry, values);
}

static bool read_record(config_loader *l, hg_record_kind kind, const char *name, void *values) {
    const hg_schema *schema = &hg_record_schemas[kind];
    hg_printer *printer = kind == HG_MACHINE_RECORD ? &l->machines : &l->general;
    const char *prefix = hg_pool_format(l->entries.pool, l->error, "%s%s.", schema->prefix, name);
    if (!prefix) return false;
    for (size_t i = 0; i < schema->count; i++) {
        if (!read_key(l, printer, prefix, &schema->keys[i], values)) return false;
        if (kind == HG_MACHINE_RECORD) hg_machine_settle_system(values);
    }
    return true;
}

/* Tells whether the fleet has the machine, and refuses a fleet that names an unknown one. */
static bool is_in_fleet(config_loader *l, const char *machine, bool *in_fleet) {
    const hg_entry *fleet = hg_entries_find(&l->entries, "fleet");
    *in_fleet = !fleet || hg_word_same(fleet->text, "all");
    if (*in_fleet) return true;
    char *rest = hg_pool_text(l->entries.pool, fleet->text, l->error);
    if (!rest) return false;
    for (const char *name; (name = hg_word_next(&rest, ", "));) {
        if (!hg_config_need_machine(l->config, name, l->error))
            return HG_BLAME(l->error, "%s", fleet->origin);
        if (hg_word_same(name, machine)) *in_fleet = true;
    }
    return true;
}

static bool read_machines(config_loader *l) {
    hg_config *config = l->config;
    const hg_record_names *names = &l->entries.names[HG_MACHINE_RECORD];
    for (size_t i = 0; i < names->count; i++)
        if (!HG_APPEND(&config->machine_names, names->items[i], l->error)) return false;
    for (size_t i = 0; i < names->count; i++) {
        hg_machine machine = {
            .name = names->items[i], .index = config->machines.count, .anchors = config->anchors};
        bool in_fleet;
        if (!read_record(l, HG_MACHINE_RECORD, machine.name, &machine)) return false;
        if (!hg_machine_complete(&machine, l->error)) return false;
        if (!is_in_fleet(l, machine.name, &in_fleet)) return false;
        if (!in_fleet) continue;
        if (!HG_APPEND(&config->machines, machine, l->error)) return false;
    }
    if (config->machines.count > 0) return true;
    return HG_REFUSE(
        l->error, "the fleet has no machine; describe one under 'machines', or build on a preset");
}

/* The keys max_logs_MACHINE of a type. */
static bool read_log_limits(config_loader *l, hg_timber *timber) {
    hg_key key = *hg_schema_find(&hg_record_schemas[HG_TIMBER_RECORD], "max_logs");
    key.help = NULL;
    for (size_t i = 0; i < l->config->machine_names.count; i++) {
        const char *name = l->config->machine_names.items[i];
        char full_key[512];
        (void)snprintf(full_key, sizeof full_key, HG_LOG_LIMIT_KEY, timber->code, name);
        const hg_entry *entry = hg_entries_find(&l->entries, full_key);
        if (!entry) continue;
        hg_timber limit = {.max_logs = NAN};
        if (!read_value(l, &l->general, &key, entry->key, entry, &limit)) return false;
        const hg_machine *machine = hg_config_machine(l->config, name);
        if (machine) timber->max_logs_by_machine[machine->index] = limit.max_logs;
    }
    return true;
}

static bool read_types(config_loader *l) {
    for (size_t i = 0; i < l->entries.names[HG_TIMBER_RECORD].count; i++) {
        hg_timber *timber =
            hg_config_add_type(l->config, l->entries.names[HG_TIMBER_RECORD].items[i], l->error);
        if (!timber) return false;
        l->timber = timber;
        if (!read_record(l, HG_TIMBER_RECORD, timber->code, timber)) return false;
        if (!read_log_limits(l, timber)) return false;
    }
    l->timber = NULL;
    return true;
}

static bool read_stream_classes(config_loader *l) {
    hg_stream_rules *rules = &l->config->streams;
    const hg_record_names *names = &l->entries.names[HG_STREAM_RECORD];
    if (!HG_POOL_ARRAY(&l->config->pool, rules->classes, names->count, l->error)) return false;
    for (size_t i = 0; i < names->count; i++) {
        const char *name = names->items[i];
        for (size_t k = 0; k < i; k++)
            if (hg_word_same(name, rules->classes[k].name))
                return HG_REFUSE(l->error,
                                 "stream classes '%s' and '%s' differ only in letter case; spell "
                                 "them the same",
                                 rules->classes[k].name, name);
        if (hg_word_same(name, rules->crossing_class))
            return HG_REFUSE(l->error,
                             "'%s' is both a stream class and streams.crossing_class; rename one",
                             name);
        hg_stream_class *stream = &rules->classes[rules->class_count++];
        stream->name = name;
        if (!read_record(l, HG_STREAM_RECORD, name, stream)) return false;
    }
    return true;
}

/* The prices that are `auto` follow others, so that they suit any currency. */
static void derive_prices(hg_config *config) {
    hg_road_rules *roads = &config->roads;
    if (isnan(config->landing.roadside_cost))
        config->landing.roadside_cost = config->landing.cost / 5;
    if (isnan(roads->end_haul_m3)) roads->end_haul_m3 = roads->earthwork_m3;
    if (isnan(roads->steep_fill_m3)) roads->steep_fill_m3 = roads->earthwork_m3;
    if (isnan(roads->switchback.cost)) roads->switchback.cost = 50 * roads->cost_m;
    config->is_haul_given = !isnan(config->haul_m3);
    if (!config->is_haul_given) config->haul_m3 = hg_truck_day_cost_m3(&config->truck);
}

static bool load(config_loader *l, const hg_config_sources *sources) {
    hg_config *config = l->config;
    hg_text *yaml = &l->general.yaml;
    hg_text_add(yaml,
                "# A harvest-gis configuration, for --config. Every quantity carries its unit.\n");
    hg_printer_add(&l->general, "preset", "none",
                   "the preset that fills in what a file leaves out");
    if (!hg_config_sources_read(sources, &l->entries, l->error)) return false;
    if (!hg_entries_check_keys(&l->entries, l->error)) return false;
    for (size_t i = 0; i < hg_general_schema.count; i++)
        if (!read_key(l, &l->general, "", &hg_general_schema.keys[i], config)) return false;
    if (!read_machines(l)) return false;
    if (!read_types(l)) return false;
    if (!read_stream_classes(l)) return false;
    derive_prices(config);
    hg_text_add(yaml, hg_text_get(&l->machines.yaml));
    if (yaml->failed || l->machines.yaml.failed) return HG_NO_MEMORY(l->error);
    config->yaml = hg_pool_text(&config->pool, hg_text_get(yaml), l->error);
    return config->yaml != NULL;
}

bool hg_config_load(hg_config *config, const hg_config_sources *sources, hg_error *error) {
    *config = (hg_config){.timber_source = "the configuration's timber types", .mbf_m3 = NAN};
    config_loader l = {
        config, {.pool = &config->pool}, {.last_key = ""}, {.last_key = ""}, .error = error};
    bool loaded = load(&l, sources);
    config->preset = l.entries.preset;
    config->is_file_empty = l.entries.is_file_empty;
    hg_entries_free(&l.entries);
    hg_text_free(&l.general.yaml);
    hg_text_free(&l.machines.yaml);
    return loaded;
}
