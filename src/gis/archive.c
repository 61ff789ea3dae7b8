#include "gis/archive.h"

#include "base/file.h"
#include "base/notes.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <string.h>

/* The dataset of a part is the folder that holds it. */
static const struct {
    const char *ending;
    hg_gis_kind kind;
    bool is_part;
} MEMBERS[] = {
    {".shp", HG_GIS_VECTOR, true},   {".gdbtable", HG_GIS_VECTOR, true},
    {".gpkg", HG_GIS_VECTOR, false}, {".geojson", HG_GIS_VECTOR, false},
    {".fgb", HG_GIS_VECTOR, false},  {".gml", HG_GIS_VECTOR, false},
    {".kml", HG_GIS_VECTOR, false},  {".tab", HG_GIS_VECTOR, false},
    {".tif", HG_GIS_RASTER, false},  {".tiff", HG_GIS_RASTER, false},
    {".asc", HG_GIS_RASTER, false},  {".img", HG_GIS_RASTER, false},
    {".bil", HG_GIS_RASTER, false},  {".flt", HG_GIS_RASTER, false},
    {".adf", HG_GIS_RASTER, true},
};

static void add_member(hg_notes *datasets, const char *path, const char *member, hg_gis_kind kind) {
    const char *slash = strrchr(member, '/');
    /* macOS packs a hidden twin with each file. */
    if (hg_word_starts(slash ? slash + 1 : member, "._")) return;
    for (size_t i = 0; i < HG_COUNT(MEMBERS); i++) {
        if (MEMBERS[i].kind != kind || !hg_word_ends(member, MEMBERS[i].ending)) continue;
        hg_text dataset = {0};
        size_t folder = slash ? (size_t)(slash - member) : 0;
        hg_text_bytes(&dataset, member, MEMBERS[i].is_part ? folder : strlen(member));
        hg_notes_add(datasets, "%s%s%s", path, dataset.count ? "/" : "", hg_text_get(&dataset));
        hg_text_free(&dataset);
    }
}

static bool choose_dataset(const char *path, hg_gis_kind kind, hg_text *name, hg_error *error) {
    hg_notes datasets = {0};
    hg_text text = {0};
    hg_text_format(&text, "/vsizip/%s", path);
    char **members = VSIReadDirRecursive(hg_text_get(&text));
    for (char **member = members; member && *member; member++)
        add_member(&datasets, path, *member, kind);
    CSLDestroy(members);
    size_t count = datasets.lines.count;
    hg_text_format(name, "/vsizip/%s", count == 1 ? datasets.lines.items[0] : path);
    hg_text_clear(&text);
    for (size_t i = 0; i < count && i < 8; i++)
        hg_text_list(&text, datasets.lines.items[i]);
    if (count > 1)
        hg_error_set(error, HG_BAD_INPUT, "%s holds %zu datasets (%s%s); name one, or unpack %s",
                     path, count, hg_text_get(&text), count > 8 ? ", ..." : "",
                     kind == HG_GIS_RASTER ? "tiles and join them with gdalbuildvrt" : "it");
    hg_text_free(&text);
    hg_notes_free(&datasets);
    return count <= 1;
}

bool hg_archive_resolve(const char *path, hg_gis_kind kind, hg_text *name, hg_error *error) {
    if (!hg_word_starts(path, "/vsi") && hg_word_ends(path, ".zip") && !hg_file_is_folder(path))
        return choose_dataset(path, kind, name, error);
    hg_text_format(name, "%s%s", hg_file_is_in_zip(path) ? "/vsizip/" : "", path);
    return true;
}
