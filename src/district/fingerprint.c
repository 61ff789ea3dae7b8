#include "district/fingerprint.h"

#include "gis/contents.h"

#include <string.h>

/* Those that leave the plan as it is, and those that the configuration has taken in. */
static bool decides(hg_option option) {
    static const hg_option IDLE[] = {
        HG_OPT_THREADS, HG_OPT_RESUME,         HG_OPT_SHARD, HG_OPT_OUTPUT, HG_OPT_OVERWRITE,
        HG_OPT_REPORT,  HG_OPT_EXPORT_PROBLEM, HG_OPT_JSON,  HG_OPT_PRESET, HG_OPT_CONFIG,
        HG_OPT_SET,     HG_OPT_MACHINES,       HG_OPT_PLAN};
    for (size_t i = 0; i < HG_COUNT(IDLE); i++)
        if (option == IDLE[i]) return false;
    return true;
}

static hg_digest of_types(const hg_config *config) {
    hg_digest digest = 0;
    for (size_t i = 0; i < config->types.count; i++) {
        const hg_timber *type = &config->types.items[i];
        const double figures[] = {type->volume_m3_m2, type->log_m3, type->density_kg_m3,
                                  type->price_m3};
        hg_digest_text(&digest, type->code);
        hg_digest_bytes(&digest, figures, sizeof figures);
        for (size_t k = 0; k < config->machines.count; k++)
            hg_digest_number(&digest, hg_timber_max_logs(type, &config->machines.items[k]));
    }
    return digest;
}

static hg_digest of_landings(const hg_inputs *inputs) {
    hg_digest digest = 0;
    for (size_t i = 0; i < inputs->landings.count; i++) {
        const hg_given_landing *landing = &inputs->landings.items[i];
        hg_digest_text(&digest, landing->id);
        hg_digest_bytes(&digest, &landing->at, sizeof landing->at);
        hg_digest_number(&digest, landing->status);
        hg_digest_number(&digest, landing->cost);
        hg_digest_number(&digest, landing->haul_m3);
        hg_digest_bytes(&digest, landing->allows,
                        landing->allows ? inputs->config->machines.count * sizeof(bool) : 0);
    }
    return digest;
}

static hg_digest of_lines(const hg_inputs *inputs) {
    hg_digest digest = 0;
    for (size_t i = 0; i < inputs->lines.count; i++) {
        const hg_given_line *line = &inputs->lines.items[i];
        hg_digest_text(&digest, line->id);
        hg_digest_bytes(&digest, &line->ends, sizeof line->ends);
        hg_digest_number(&digest, line->status);
        hg_digest_text(&digest, line->machine ? line->machine->name : line->fault);
        hg_digest_number(&digest, line->tail_height_m);
    }
    return digest;
}

static bool digest_inputs(const hg_inputs *inputs, hg_digest *digests, hg_error *error) {
    digests[HG_OPT_UNITS] = hg_contents_of_layer(&inputs->unit_layer);
    digests[HG_OPT_VEGETATION] = hg_contents_of_layer(&inputs->stand_layer);
    digests[HG_OPT_RESTRICTIONS] = hg_contents_of_layer(&inputs->restrictions);
    digests[HG_OPT_STREAMS] = hg_contents_of_layer(&inputs->streams);
    digests[HG_OPT_OWNERSHIP] = hg_contents_of_layer(&inputs->ownership);
    digests[HG_OPT_ROADS] = hg_contents_of_layer(&inputs->road_layer);
    digests[HG_OPT_TIMBER] = of_types(inputs->config);
    digests[HG_OPT_LANDINGS] = of_landings(inputs);
    digests[HG_OPT_CABLEWAYS] = of_lines(inputs);
    return hg_contents_of_raster(&inputs->dem.file, &digests[HG_OPT_DEM], error) &&
           (!inputs->type_raster.path ||
            hg_contents_of_raster(&inputs->type_raster, &digests[HG_OPT_VEGETATION], error)) &&
           (!inputs->volume_raster.path ||
            hg_contents_of_raster(&inputs->volume_raster, &digests[HG_OPT_VOLUME], error));
}

static void add_line(hg_text *fingerprint, const char *lead, const char *name, hg_digest digest) {
    hg_text_format(fingerprint, "%s%s=%08x%08x\n", lead, name, (unsigned)(digest >> 32),
                   (unsigned)(digest & 0xFFFFFFFF));
}

bool hg_fingerprint_take(const hg_inputs *inputs, hg_text *fingerprint, hg_error *error) {
    hg_digest digests[HG_OPTION_COUNT] = {0}, configuration = 0;
    if (!digest_inputs(inputs, digests, error)) return false;
    hg_text_format(fingerprint, "the program's version=%s\n", hg_version());
    hg_digest_text(&configuration, inputs->config->yaml);
    add_line(fingerprint, "", "the configuration", configuration);
    for (hg_option option = 0; option < HG_OPTION_COUNT; option++) {
        const char *value = inputs->options->values[option];
        if (!value || !decides(option)) continue;
        if (!hg_option_names_file(option)) hg_digest_text(&digests[option], value);
        add_line(fingerprint, hg_option_names_file(option) ? "the data of --" : "--",
                 hg_option_name(option), digests[option]);
    }
    return !fingerprint->failed || HG_NO_MEMORY(error);
}

static const char *next_line(const char *line) {
    line += strcspn(line, "\n");
    return line + (*line == '\n');
}

/* Whether a line of `lines` is the same as `line` up to the first of `ends`. */
static bool has_match(const char *lines, const char *line, const char *ends) {
    size_t length = strcspn(line, ends);
    for (; *lines; lines = next_line(lines))
        if (strcspn(lines, ends) == length && strncmp(lines, line, length) == 0) return true;
    return false;
}

static bool list_unmatched(const char *own, const char *other, const char *ends, hg_text *names) {
    bool found = false;
    for (const char *line = own; *line; line = next_line(line))
        if (!has_match(other, line, ends)) {
            hg_text_add(names, names->count > 0 ? ", " : "");
            hg_text_bytes(names, line, strcspn(line, "=\n"));
            found = true;
        }
    return found;
}

bool hg_fingerprint_differs(const char *first, const char *second, hg_text *names) {
    bool is_changed = list_unmatched(first, second, "\n", names);
    return list_unmatched(second, first, "=\n", names) || is_changed;
}
