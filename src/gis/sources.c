/* Lists the files that an input is made of. */
#include "gis/gdal_calls.h"
#include "gis/raster/raster_file.h"

#include <cpl_minixml.h>

enum { MAX_DEPTH = 32, MAX_VIRTUAL_FILES = 100 };

static bool is_virtual(const char *path) {
    return hg_word_starts(path, "/vsi");
}

static bool is_remote(const char *name) {
    static const char *const SERVICES[] = {"/vsicurl",    "/vsis3",  "/vsigs",    "/vsiaz",
                                           "/vsiadls",    "/vsioss", "/vsiswift", "/vsihdfs",
                                           "/vsiwebhdfs", "://"};
    for (size_t i = 0; i < HG_COUNT(SERVICES); i++)
        if (strstr(name, SERVICES[i])) return true;
    return false;
}

/* Without links, since a VRT's sources lie beside its target, and so that a loop of VRTs ends. */
static char *real_path(hg_sources *s, const char *path, hg_error *error) {
    char *found = is_virtual(path) ? NULL : hg_os_real_path(path);
    char *kept = hg_pool_text(&s->pool, found ? found : path, error);
    free(found);
    return kept;
}

static bool add_file(hg_sources *s, const char *path, hg_error *error) {
    const char *real = real_path(s, path, error);
    if (!real) return false;
    if (hg_names_find(&s->seen, real) != HG_NONE) return true;
    if (!hg_names_add(&s->seen, real, 0, error)) return false;
    path = hg_pool_text(&s->pool, path, error);
    if (!path) return false;
    return HG_APPEND(&s->files, path, error);
}

static bool is_to_list(const hg_sources *s, const char *path) {
    return is_virtual(path) ? s->lists_virtual : hg_os_stat(path).exists;
}

/* Adds the file that a name stands for, whose path may stand among other words. */
static bool add_name(hg_sources *s, const char *folder, const char *name, hg_error *error) {
    if (!*name) return true;
    const char *path = CPLProjectRelativeFilename(folder, name);
    if (is_to_list(s, path)) return add_file(s, path, error);
    char *rest = hg_pool_text(&s->pool, name, error);
    if (!rest) return false;
    if (is_remote(name)) {
        s->remote = rest;
        return true;
    }
    for (const char *word; (word = hg_word_next(&rest, ":\""));) {
        path = CPLProjectRelativeFilename(folder, word);
        if (!is_to_list(s, path) || hg_file_is_folder(path)) continue;
        if (!add_file(s, path, error)) return false;
    }
    return true;
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_children(hg_sources *s, const char *folder, const CPLXMLNode *parent, int depth,
                         hg_error *error) {
    if (depth == MAX_DEPTH) return true;
    /* Only a band of raw bytes takes its file as relative without being told. */
    const char *usual = hg_word_same(parent->pszValue, "VRTRasterBand") ? "1" : "0";
    for (const CPLXMLNode *node = parent->psChild; node; node = node->psNext) {
        if (node->eType != CXT_Element) continue;
        if (hg_gis_is_among(node->pszValue, "SourceFilename SourceDataset SrcDataSource")) {
            bool is_relative = CPLTestBoolean(CPLGetXMLValue(node, "relativeToVRT", usual));
            const char *name = CPLGetXMLValue(node, NULL, "");
            if (!add_name(s, is_relative ? folder : "", name, error)) return false;
        } else if (!add_children(s, folder, node, depth + 1, error)) {
            return false;
        }
    }
    return true;
}

static bool add_vrt_sources(hg_sources *s, const char *vrt, hg_error *error) {
    const char *real = real_path(s, vrt, error);
    if (!real) return false;
    const char *folder = hg_pool_text(&s->pool, CPLGetPath(real), error);
    if (!folder) return false;
    char unnamed[] = "";
    CPLXMLNode document = {.pszValue = unnamed, .psChild = CPLParseXMLFile(real)};
    CPLErrorReset();
    bool ok = add_children(s, folder, &document, 0, error);
    CPLDestroyXMLNode(document.psChild);
    return ok;
}

/* Adds these files, and what lies behind all that are listed by then. The list grows meanwhile, so
 * the VRTs within a VRT have their turn too. Virtual files have no real path, so only a limit ends
 * a loop of them. */
static bool add_and_follow(hg_sources *s, char **paths, hg_error *error) {
    for (int i = 0; paths && paths[i]; i++)
        if (!add_file(s, paths[i], error)) return false;
    for (size_t i = 0; i < s->files.count; i++) {
        const char *path = s->files.items[i];
        if (!hg_word_ends(path, ".vrt") || (is_virtual(path) && i >= MAX_VIRTUAL_FILES)) continue;
        if (!add_vrt_sources(s, path, error)) return false;
    }
    return true;
}

bool hg_sources_list(hg_sources *sources, const char *name, hg_error *error) {
    char *path = hg_pool_text(&sources->pool, name, error);
    if (!path) return false;
    path[strcspn(path, "|")] = '\0';
    if (is_virtual(path)) {
        sources->own_count = 1;
        return add_file(sources, path, error);
    }
    if (!add_name(sources, "", path, error)) return false;
    sources->own_count = sources->files.count;
    char **tiles = hg_file_is_folder(path) ? hg_tile_folder_list(path) : NULL;
    bool ok = add_and_follow(sources, tiles, error);
    CSLDestroy(tiles);
    return ok;
}

bool hg_sources_list_raster(hg_sources *sources, void *dataset, hg_error *error) {
    const char *path = GDALGetDescription(dataset);
    bool is_vrt_file = hg_word_ends(path, ".vrt") && hg_os_stat(path).exists;
    /* A VRT has no side file of data but its mask, which may be missing. */
    char **own = is_vrt_file ? CSLAppendPrintf(CSLAddString(NULL, path), "%s.msk", path)
                             : GDALGetFileList(dataset);
    sources->lists_virtual = true;
    bool ok = add_and_follow(sources, own, error);
    CSLDestroy(own);
    return ok;
}

void hg_sources_free(hg_sources *sources) {
    free(sources->files.items);
    hg_names_free(&sources->seen);
    hg_pool_free(&sources->pool);
}
