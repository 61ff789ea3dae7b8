/* Checks the gathered settings against the schema, and turns them into a configuration and its
 * YAML. */
#include "config/entries.h"
#include "config/printer.h"
#include "config/schema.h"

#include <math.h>
#include <string.h>

/* A rope's safe tension is the weight of this much of it (Dykstra 1976, Table 16). */
static const double SAFE_HANGING_M = 18500 * HG_FOOT_M;

/* Wire rope has 115 mm2 of steel for each kg/m, and a modulus of 100 kN/mm2. */
static const double STIFFNESS_N_M_KG = 11.5e6;

/* Keeps every key short enough to be read back from YAML. */
enum { MAX_NAME_BYTES = 100 };

typedef HG_LIST(const char *) name_list;

typedef struct {
    hg_config *config;
    hg_entries settings;
    hg_printer printer;
    name_list machines, codes, stream_classes;
    hg_error *error;
} loader;

/* A record of the configuration, with the start of its keys. */
typedef struct {
    const hg_schema *schema;
    const char *prefix;
    void *values;
} record;

static bool is_name(const char *name) {
    for (const char *c = name; *c; c++)
        if (!strchr("-_", *c) && !(*c >= '0' && *c <= '9') &&
            !((*c | 32) >= 'a' && (*c | 32) <= 'z') && !(*c & 0x80))
            return false;
    return *name != '\0';
}

static bool has_name(const name_list *list, const char *name) {
    for (size_t i = 0; i < list->count; i++)
        if (strcmp(list->items[i], name) == 0) return true;
    return false;
}

/* Lists the NAME of each key PREFIX NAME.REST. */
static bool list_names(loader *l, const char *prefix, size_t most, name_list *list) {
    hg_names known = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < l->settings.list.count; i++) {
        const hg_entry *setting = &l->settings.list.items[i];
        if (strncmp(setting->key, prefix, strlen(prefix)) != 0 ||
            !strchr(setting->key + strlen(prefix), '.'))
            continue;
        char *name = hg_pool_text(&l->config->pool, setting->key + strlen(prefix), l->error);
        if (name) name[strcspn(name, ".")] = '\0';
        if (!name)
            ok = false;
        else if (!is_name(name))
            ok = HG_REFUSE(l->error, "%s: '%s' cannot be a name; use letters, digits, - and _",
                           setting->origin, name);
        else if (strlen(name) > MAX_NAME_BYTES)
            ok = HG_REFUSE(l->error, "%s: the name '%s' is too long; keep to %d bytes",
                           setting->origin, name, MAX_NAME_BYTES);
        else if (hg_names_find(&known, name) == HG_NONE)
            ok = hg_names_add(&known, name, 0, l->error) && HG_APPEND(list, name, l->error);
        if (ok && list->count > most)
            ok = HG_REFUSE(l->error,
                           "%s: %.*s has more entries than the limit of %zu; keep those in use",
                           setting->origin, (int)strlen(prefix) - 1, prefix, most);
    }
    hg_names_free(&known);
    return ok;
}

static void offer_key(hg_nearest *nearest, hg_text *key, const char *prefix, const char *name,
                      const char *rest, const char *more) {
    hg_text_clear(key);
    hg_text_format(key, "%s%s.%s%s", prefix, name, rest, more);
    hg_nearest_offer(nearest, hg_text_get(key));
}

/* The name in the list that is nearest to the one in the key. */
static hg_nearest nearest_name(const name_list *list, const char *key, int dots) {
    char wanted[256] = "";
    for (; dots > 0 && strchr(key, '.'); dots--)
        key = strchr(key, '.') + 1;
    strncat(wanted, key, strcspn(key, ".") % sizeof wanted);
    hg_nearest nearest = {.wanted = wanted};
    for (size_t i = 0; i < list->count; i++)
        hg_nearest_offer(&nearest, list->items[i]);
    nearest.wanted = NULL;
    return nearest;
}

static bool refuse_unknown(const loader *l, const hg_entry *setting) {
    hg_nearest nearest = {.wanted = setting->key};
    hg_nearest machine = nearest_name(&l->machines, setting->key, 1),
               code = nearest_name(&l->codes, setting->key, 2);
    hg_text key = {0};
    for (size_t i = 0; i < hg_general_schema.count; i++)
        hg_nearest_offer(&nearest, hg_general_schema.keys[i].name);
    for (size_t i = 0; i < hg_machine_schema.count; i++)
        offer_key(&nearest, &key, HG_MACHINES_PREFIX, machine.best, hg_machine_schema.keys[i].name,
                  "");
    for (size_t i = 0; i < hg_timber_schema.count; i++)
        offer_key(&nearest, &key, HG_TYPES_PREFIX, code.best, hg_timber_schema.keys[i].name, "");
    for (size_t i = 0; i < l->machines.count; i++)
        offer_key(&nearest, &key, HG_TYPES_PREFIX, code.best, HG_MAX_LOGS_PREFIX,
                  l->machines.items[i]);
    hg_nearest stream = nearest_name(&l->stream_classes, setting->key, 1);
    for (size_t i = 0; i < hg_stream_schema.count; i++)
        offer_key(&nearest, &key, HG_STREAMS_PREFIX, stream.best, hg_stream_schema.keys[i].name,
                  "");
    hg_text_free(&key);
    return HG_REFUSE(l->error, "%s: unknown key '%s'; did you mean '%s'?", setting->origin,
                     setting->key, nearest.best);
}

/* What follows PREFIX NAME. in a key, or NULL. */
static const char *key_within(const char *key, const char *prefix) {
    const char *dot =
        strncmp(key, prefix, strlen(prefix)) == 0 ? strchr(key + strlen(prefix), '.') : NULL;
    return dot ? dot + 1 : NULL;
}

static bool check_keys(const loader *l) {
    for (size_t i = 0; i < l->settings.list.count; i++) {
        const hg_entry *setting = &l->settings.list.items[i];
        const char *of_machine = key_within(setting->key, HG_MACHINES_PREFIX),
                   *of_type = key_within(setting->key, HG_TYPES_PREFIX),
                   *of_stream = key_within(setting->key, HG_STREAMS_PREFIX);
        bool known =
            hg_schema_find(&hg_general_schema, setting->key) ||
            (of_machine && hg_schema_find(&hg_machine_schema, of_machine)) ||
            (of_stream && hg_schema_find(&hg_stream_schema, of_stream)) ||
            (of_type && hg_schema_find(&hg_timber_schema, of_type)) ||
            (of_type && strncmp(of_type, HG_MAX_LOGS_PREFIX, strlen(HG_MAX_LOGS_PREFIX)) == 0 &&
             has_name(&l->machines, of_type + strlen(HG_MAX_LOGS_PREFIX)));
        if (!known) return refuse_unknown(l, setting);
    }
    return true;
}

/* A misspelt name looks like a new record that lacks most of its keys. */
static bool refuse_missing(const loader *l, record r, const char *key) {
    const hg_entry *first = l->settings.list.items, *end = first + l->settings.list.count;
    while (first < end && strncmp(first->key, r.prefix, strlen(r.prefix)) != 0)
        first++;
    if (first == end || !*r.prefix)
        return HG_REFUSE(l->error, "the configuration lacks %s; set it, or build on a preset", key);
    hg_nearest nearest = {.wanted = first->key};
    for (const hg_entry *other = l->settings.list.items; other < first; other++)
        hg_nearest_offer(&nearest, other->key);
    if (nearest.best[0] && nearest.distance <= 3)
        return HG_REFUSE(
            l->error, "%s: %s starts a new entry, which lacks %s; add that, or did you mean '%s'?",
            first->origin, first->key, key, nearest.best);
    return HG_REFUSE(
        l->error,
        "%s: the entry that starts here lacks %s; add it ('harvest-gis config' shows full entries)",
        first->origin, key);
}

static bool read_value(loader *l, const hg_key *key, const char *full_key, const hg_entry *setting,
                       void *values) {
    const char *text = setting ? setting->text : key->fallback;
    if (!hg_key_read(key, text, hg_config_measures(l->config), values, l->error))
        return HG_BLAME(l->error, "%s: %s", setting ? setting->origin : "defaults", full_key);
    hg_printer_add(&l->printer, full_key, text, key->help);
    return true;
}

static bool read_key(loader *l, record r, const hg_key *key) {
    const char *full_key = hg_pool_format(&l->settings.pool, l->error, "%s%s", r.prefix, key->name);
    if (!full_key) return false;
    const hg_entry *setting = hg_entries_find(&l->settings, full_key);
    hg_system system = key->systems ? ((const hg_machine *)r.values)->system : HG_HIGHLEAD;
    if (key->systems && !(key->systems & 1U << system))
        return !setting || setting->from_preset ||
               HG_REFUSE(l->error, "%s: %s has no meaning for a %s system; remove it",
                         setting->origin, full_key, hg_system_names[system]);
    if (!setting && !key->fallback) return refuse_missing(l, r, full_key);
    return read_value(l, key, full_key, setting, r.values);
}

static bool read_record(loader *l, record r) {
    for (size_t i = 0; i < r.schema->count; i++)
        if (!r.prefix || !read_key(l, r, &r.schema->keys[i])) return false;
    return true;
}

static bool finish_standing(hg_machine *machine, hg_error *error) {
    machine->drag_factor = 1;
    if (isnan(machine->stiffness_n))
        machine->stiffness_n = STIFFNESS_N_M_KG * machine->skyline_kg_m;
    if (machine->max_tension_n > 0.02 * machine->stiffness_n)
        return HG_REFUSE(error,
                         "machines.%s.max_tension would stretch the skyline by over 2 %%; check it "
                         "against skyline_weight and skyline_stiffness",
                         machine->name);
    return machine->supports.min_height_m <= machine->supports.max_height_m ||
           HG_REFUSE(error, "machines.%s.supports.min_height is over max_height; lower it",
                     machine->name);
}

static bool finish_machine(hg_machine *machine, hg_error *error) {
    if (machine->system == HG_GROUND) {
        machine->lateral_reach_m = fmax(machine->winch.uphill_m, machine->winch.downhill_m);
        return true;
    }
    if (machine->system == HG_HIGHLEAD) {
        machine->mainline_tension_n = machine->max_tension_n;
        machine->drag_factor = 1;
        return true;
    }
    if (isnan(machine->mainline_tension_n))
        machine->mainline_tension_n = SAFE_HANGING_M * machine->mainline_kg_m * HG_GRAVITY;
    const double *clearance = machine->clearance_m;
    if (clearance[HG_SUSPEND_NONE] > clearance[HG_SUSPEND_PARTIAL] ||
        clearance[HG_SUSPEND_PARTIAL] >= clearance[HG_SUSPEND_FULL])
        return HG_REFUSE(error, "machines.%s.clearance must rise from none through partial to full",
                         machine->name);
    return machine->system != HG_STANDING_SKYLINE || finish_standing(machine, error);
}

/* Tells whether the fleet has the machine, and refuses a fleet that names an unknown one. */
static bool is_in_fleet(loader *l, const char *machine, bool *in_fleet) {
    const hg_entry *fleet = hg_entries_find(&l->settings, "fleet");
    *in_fleet = !fleet || hg_word_same(fleet->text, "all");
    if (*in_fleet) return true;
    char *rest = hg_pool_text(&l->settings.pool, fleet->text, l->error);
    for (const char *name; rest && (name = hg_word_next(&rest, ", "));) {
        if (!hg_config_need_machine(l->config, name, l->error))
            return HG_BLAME(l->error, "%s", fleet->origin);
        *in_fleet = *in_fleet || hg_word_same(name, machine);
    }
    return rest != NULL;
}

static bool read_machines(loader *l) {
    hg_config *config = l->config;
    for (size_t i = 0; i < l->machines.count; i++)
        if (!HG_APPEND(&config->machine_names, l->machines.items[i], l->error)) return false;
    for (size_t i = 0; i < l->machines.count; i++) {
        hg_machine machine = {.name = l->machines.items[i], .index = config->machines.count};
        const char *prefix =
            hg_pool_format(&l->settings.pool, l->error, HG_MACHINES_PREFIX "%s.", machine.name);
        bool in_fleet;
        if (!read_record(l, (record){&hg_machine_schema, prefix, &machine}) ||
            !finish_machine(&machine, l->error) || !is_in_fleet(l, machine.name, &in_fleet) ||
            (in_fleet && !HG_APPEND(&config->machines, machine, l->error)))
            return false;
    }
    return config->machines.count > 0 ||
           HG_REFUSE(
               l->error,
               "the fleet has no machine; describe one under 'machines', or build on a preset");
}

static bool read_log_limits(loader *l, const char *prefix, hg_timber *timber) {
    hg_key key = *hg_schema_find(&hg_timber_schema, "max_logs");
    key.help = NULL;
    hg_text full_key = {0};
    bool ok = true;
    for (size_t i = 0; ok && i < l->machines.count; i++) {
        hg_text_clear(&full_key);
        hg_text_format(&full_key, "%s" HG_MAX_LOGS_PREFIX "%s", prefix, l->machines.items[i]);
        const hg_entry *setting = hg_entries_find(&l->settings, hg_text_get(&full_key));
        if (!setting) continue;
        const hg_machine *machine = hg_config_machine(l->config, l->machines.items[i]);
        hg_timber limit = {.max_logs = NAN};
        ok = read_value(l, &key, setting->key, setting, &limit);
        if (machine) timber->max_logs_by_machine[machine->index] = limit.max_logs;
    }
    ok = ok && (!full_key.failed || HG_NO_MEMORY(l->error));
    hg_text_free(&full_key);
    return ok;
}

static bool read_types(loader *l) {
    for (size_t i = 0; i < l->codes.count; i++) {
        hg_timber *timber = hg_config_add_type(l->config, l->codes.items[i], l->error);
        const char *prefix =
            hg_pool_format(&l->settings.pool, l->error, HG_TYPES_PREFIX "%s.", l->codes.items[i]);
        if (!timber || !read_record(l, (record){&hg_timber_schema, prefix, timber}) ||
            !read_log_limits(l, prefix, timber))
            return false;
    }
    return true;
}

/* A configuration that describes no class of streams gets one. */
static bool list_stream_classes(loader *l) {
    static const hg_entry FALLBACK[] = {
        {HG_STREAMS_PREFIX "default.buffer", "10 m", "defaults", true},
        {HG_STREAMS_PREFIX "default.suspension", "none", "defaults", true}};
    if (!list_names(l, HG_STREAMS_PREFIX, HG_MAX_STREAM_CLASSES, &l->stream_classes)) return false;
    return l->stream_classes.count > 0 || (hg_entries_put(&l->settings, FALLBACK[0], l->error) &&
                                           hg_entries_put(&l->settings, FALLBACK[1], l->error) &&
                                           HG_APPEND(&l->stream_classes, "default", l->error));
}

static bool read_stream_classes(loader *l) {
    hg_stream_rules *rules = &l->config->streams;
    if (!HG_POOL_ARRAY(&l->config->pool, rules->classes, l->stream_classes.count, l->error))
        return false;
    for (size_t i = 0; i < l->stream_classes.count; i++) {
        const char *name = l->stream_classes.items[i];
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
        const char *prefix =
            hg_pool_format(&l->settings.pool, l->error, HG_STREAMS_PREFIX "%s.", name);
        stream->name = name;
        if (!read_record(l, (record){&hg_stream_schema, prefix, stream})) return false;
    }
    return true;
}

static bool read_all(loader *l) {
    hg_config *config = l->config;
    hg_text_add(&l->printer.yaml,
                "# A harvest-gis configuration, for --config. Every quantity carries its unit.\n");
    hg_printer_add(&l->printer, "preset", "none",
                   "the preset that fills in what a file leaves out");
    if (!list_names(l, HG_MACHINES_PREFIX, HG_MAX_MACHINES, &l->machines) ||
        !list_names(l, HG_TYPES_PREFIX, HG_MAX_TYPES, &l->codes) || !list_stream_classes(l) ||
        !check_keys(l) || !read_record(l, (record){&hg_general_schema, "", config}))
        return false;
    /* The types need the fleet, but are printed before it, with the rest of `timber`. */
    hg_printer general = l->printer;
    l->printer = (hg_printer){0};
    bool ok = read_machines(l);
    hg_printer machines = l->printer;
    l->printer = general;
    ok = ok && read_types(l) && read_stream_classes(l);
    hg_text_add(&l->printer.yaml, hg_text_get(&machines.yaml));
    ok = ok && (!(machines.yaml.failed || l->printer.yaml.failed) || HG_NO_MEMORY(l->error));
    hg_printer_free(&machines);
    return ok && (config->yaml =
                      hg_pool_text(&config->pool, hg_text_get(&l->printer.yaml), l->error)) != NULL;
}

bool hg_config_load(hg_config *config, const hg_options *options, hg_error *error) {
    *config = (hg_config){.timber_source = "the configuration's timber types", .mbf_m3 = NAN};
    loader l = {.config = config, .error = error};
    bool ok = hg_entries_gather(&l.settings, options, error) && read_all(&l);
    config->is_haul_given = !isnan(config->haul_m3);
    if (ok && !config->is_haul_given) config->haul_m3 = hg_truck_day_cost_m3(&config->truck);
    config->preset = l.settings.preset;
    config->is_file_empty = l.settings.is_file_empty;
    hg_pool_adopt(&config->pool, &l.settings.pool);
    hg_entries_free(&l.settings);
    hg_printer_free(&l.printer);
    free(l.machines.items);
    free(l.codes.items);
    free(l.stream_classes.items);
    return ok;
}
