#include "command/call.h"

#include "base/file.h"
#include "command/reporting.h"
#include "config/timber_table.h"
#include "gis/raster/vrt.h"
#include "gis/vector/sheet.h"

#include <string.h>

bool hg_call_load_config(hg_call *c, hg_error *error) {
    const char *path = c->options->values[HG_OPT_TIMBER];
    hg_table table = {0};
    bool ok = hg_config_load(&c->config, c->options, error) &&
              (!path || (hg_sheet_read(&table, path, HG_TIMBER_KEY_COLUMN, error) &&
                         hg_timber_table_apply(&table, &c->config, &c->warnings, error)));
    hg_table_free(&table);
    if (ok && c->config.is_file_empty)
        hg_notes_add(&c->warnings, "%s sets nothing; check that it is the right file for --config",
                     c->options->values[HG_OPT_CONFIG]);
    return ok;
}

/* GDAL's name for a part of a file has the path among other words: GPKG:site.gpkg:dtm. */
static bool names_file(char *name, const char *file) {
    name[strcspn(name, "|")] = '\0';
    if (hg_file_exists(name)) return hg_file_same(name, file);
    for (const char *word; (word = hg_word_next(&name, ":\""));)
        if (hg_file_same(word, file)) return true;
    return false;
}

static bool spare_sources(const char *input, const char *output, hg_error *error) {
    hg_vrt_files list = {0};
    bool ok = !hg_file_exists(output) || hg_vrt_list(&list, input, error);
    for (size_t i = 0; ok && i < list.files.count; i++)
        if (hg_file_same(list.files.items[i].path, output))
            ok = HG_REFUSE(error, "%s is the output and also a source of %s; name another output",
                           output, input);
    hg_vrt_free(&list);
    return ok;
}

static bool spare_input(hg_call *c, hg_option option, const char *given, const char *output,
                        hg_error *error) {
    char *path = hg_pool_text(&c->pool, given, error);
    if (!path) return false;
    if (names_file(path, output))
        return HG_REFUSE(error, "%s is the output and also the input of --%s; name another output",
                         output, hg_option_name(option));
    return spare_sources(path, output, error);
}

bool hg_call_spare_inputs(hg_call *c, const char *output, hg_error *error) {
    static const hg_option FILES[] = {
        HG_OPT_DEM,          HG_OPT_UNITS,     HG_OPT_VEGETATION, HG_OPT_TIMBER,  HG_OPT_VOLUME,
        HG_OPT_RESTRICTIONS, HG_OPT_OWNERSHIP, HG_OPT_LANDINGS,   HG_OPT_CONFIG,  HG_OPT_POINTS,
        HG_OPT_ROADS,        HG_OPT_WITHIN,    HG_OPT_PROBLEM,    HG_OPT_STREAMS, HG_OPT_CABLEWAYS,
        HG_OPT_PLAN,         HG_OPT_GROUND};
    const char *given;
    for (size_t i = 0; i < HG_COUNT(FILES); i++)
        for (size_t k = 0; (given = hg_options_value(c->options, FILES[i], k)); k++)
            if (!spare_input(c, FILES[i], given, output, error)) return false;
    for (size_t i = 0; i < c->options->parts.count; i++)
        if (hg_file_same(c->options->parts.items[i], output))
            return HG_REFUSE(error, "%s is the output and also a part; name another output",
                             output);
    return true;
}

bool hg_call_start_paper(hg_call *c, hg_option option, hg_error *error) {
    const char *path = c->options->values[option];
    return !path || (hg_call_spare_inputs(c, path, error) &&
                     hg_reporting_start(&c->paper, c->options, option, error));
}
