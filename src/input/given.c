#include "input/given.h"

static bool read_file(hg_given_layout *given, hg_given_reader *r, const char *name,
                      hg_layer_kind kind) {
    hg_import_request request = {.kind = kind, .whole = true};
    if (!hg_import_layer(&r->importer, name, request, &r->layer, r->error)) return false;
    if (kind == HG_POINTS) return hg_given_landings_read(&given->landings, r);
    return hg_given_lines_read(&given->lines, &given->landings, r);
}

/* The reader is a copy, since landings and lines each have their own ids. */
static bool read_files(hg_given_layout *given, hg_given_reader r, hg_texts names,
                       hg_layer_kind kind) {
    size_t done = 0;
    for (; done < names.count; done++) {
        r.file_number = done + 1;
        bool is_read = read_file(given, &r, names.items[done], kind);
        hg_names_free(&r.written);
        r.written = (hg_names){0};
        hg_layer_free(&r.layer);
        if (!is_read) break;
    }
    hg_names_free(&r.ids);
    return done == names.count;
}

bool hg_given_load(hg_given_layout *given, const hg_settings *settings, const hg_config *config,
                   const hg_unit_map *units, const hg_roads *roads, hg_importer importer,
                   hg_error *error) {
    given->only_given = settings->planning.only_given;
    hg_given_reader r = {
        config, units, roads, given->only_given, importer, .pool = &given->pool, .error = error};
    if (!read_files(given, r, settings->inputs.landings.paths, HG_POINTS)) return false;
    if (!read_files(given, r, settings->inputs.cableways.paths, HG_LINES)) return false;
    for (size_t i = 0; i < given->lines.count; i++)
        if (given->lines.items[i].status != HG_FORBIDDEN) given->only_drawn = given->only_given;
    if (settings->inputs.plan.path) given->only_drawn = true;
    return true;
}

void hg_given_free(hg_given_layout *given) {
    free(given->landings.items);
    free(given->lines.items);
    hg_pool_free(&given->pool);
}
