#include "district/part.h"

#include <cpl_string.h>
#include <string.h>

static hg_digest of_types(const hg_config *config) {
    hg_digest digest = 0;
    for (size_t i = 0; i < config->types.count; i++) {
        const hg_timber *type = &config->types.items[i];
        const double figures[] = {type->volume_m3_m2, type->log_m3, type->density_kg_m3,
                                  type->price_m3};
        hg_digest_text(&digest, type->code);
        hg_digest_bytes(&digest, figures, sizeof figures);
        if (!isnan(type->dbh_m)) hg_digest_number(&digest, type->dbh_m);
        if (!isnan(type->height_m)) hg_digest_number(&digest, -type->height_m);
        for (size_t k = 0; k < config->machines.count; k++)
            hg_digest_number(&digest, hg_timber_max_logs(type, &config->machines.items[k]));
    }
    return digest;
}

static hg_digest of_landings(const hg_inputs *inputs) {
    hg_digest digest = 0;
    for (size_t i = 0; i < inputs->given.landings.count; i++) {
        const hg_given_landing *landing = &inputs->given.landings.items[i];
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
    for (size_t i = 0; i < inputs->given.lines.count; i++) {
        const hg_given_line *line = &inputs->given.lines.items[i];
        hg_digest_text(&digest, line->id);
        hg_digest_bytes(&digest, &line->ends, sizeof line->ends);
        hg_digest_number(&digest, line->status);
        hg_digest_text(&digest, line->machine ? line->machine->name : line->fault);
        hg_digest_number(&digest, line->tail_height_m);
    }
    return digest;
}

/* The digest of what was read for the option `flag`. */
static bool digest_input(const hg_inputs *inputs, const char *flag, hg_digest *digest,
                         hg_error *error) {
    const hg_input_settings *files = &inputs->settings->inputs;
    const hg_timber_map *timber = &inputs->timber_map;
    const struct {
        const char *flag;
        const hg_raster_file *raster; /* counts if it has a path */
        const hg_layer *layer;
    } maps[] = {{files->dem.file.flag, &inputs->terrain.dem.file, NULL},
                {files->units.file.flag, NULL, &inputs->unit_map.layer},
                {files->timber.vegetation.flag, &timber->type_raster, &timber->stand_layer},
                {files->timber.volume.flag, &timber->volume_raster, NULL},
                {files->timber.canopy.flag, &inputs->anchor_map.canopy.file, NULL},
                {files->restrictions.flag, NULL, &inputs->restriction_map.layer},
                {files->ownership.flag, NULL, &inputs->restriction_map.ownership},
                {files->streams.files.flag, NULL, &inputs->stream_map.layer},
                {files->roads.files.flag, NULL, &inputs->road_map.layer},
                {files->roads.proposed.flag, NULL, &inputs->road_map.proposed_layer}};
    for (size_t i = 0; i < HG_COUNT(maps); i++) {
        if (strcmp(flag, maps[i].flag) != 0) continue;
        if (maps[i].layer) *digest = hg_contents_of_layer(maps[i].layer);
        if (maps[i].raster && maps[i].raster->path)
            return hg_contents_of_raster(maps[i].raster, digest, error);
    }
    if (strcmp(flag, files->timber.table.flag) == 0) *digest = of_types(inputs->config);
    if (strcmp(flag, files->landings.flag) == 0) *digest = of_landings(inputs);
    if (strcmp(flag, files->cableways.flag) == 0) *digest = of_lines(inputs);
    if (strcmp(flag, files->anchors.flag) == 0)
        hg_digest_bytes(digest, inputs->anchor_map.found.items,
                        inputs->anchor_map.found.count * sizeof(hg_found_anchor));
    return true;
}

static void add_line(hg_text *lines, const char *lead, const char *name, hg_digest digest) {
    hg_text_format(lines, "%s%s=%016llx\n", lead, name, (unsigned long long)digest);
}

static bool add_lines(const hg_inputs *inputs, hg_text *lines, hg_error *error) {
    hg_digest configuration = 0;
    hg_digest_text(&configuration, inputs->config->yaml);
    hg_text_format(lines, "the program's version=%s\n", hg_version());
    add_line(lines, "", "the configuration", configuration);
    for (size_t i = 0; i < inputs->settings->given_count; i++) {
        const hg_given_option *option = &inputs->settings->given[i];
        hg_digest digest = 0;
        if (!option->decides_plan) continue;
        if (!option->is_input)
            hg_digest_text(&digest, option->values.items[option->values.count - 1]);
        else if (!digest_input(inputs, option->name, &digest, error))
            return false;
        add_line(lines, option->is_input ? "the data of --" : "--", option->name, digest);
    }
    if (lines->failed) return HG_NO_MEMORY(error);
    return true;
}

const char *hg_fingerprint_take(const hg_inputs *inputs, hg_pool *pool, hg_error *error) {
    hg_text lines = {0};
    const char *fingerprint = NULL;
    if (add_lines(inputs, &lines, error))
        fingerprint = hg_pool_text(pool, hg_text_get(&lines), error);
    hg_text_free(&lines);
    return fingerprint;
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

void hg_differences_add(hg_differences *names, const char *name) {
    size_t used = strlen(names->text);
    CPLsnprintf(names->text + used, sizeof names->text - used, "%s%.*s", used ? ", " : "",
                (int)strcspn(name, "=\n"), name);
}

hg_differences hg_fingerprint_compare(const char *first, const char *second) {
    hg_differences names = {""};
    for (const char *line = first; *line; line = next_line(line))
        if (!has_match(second, line, "\n")) hg_differences_add(&names, line);
    for (const char *line = second; *line; line = next_line(line))
        if (!has_match(first, line, "=\n")) hg_differences_add(&names, line);
    return names;
}
