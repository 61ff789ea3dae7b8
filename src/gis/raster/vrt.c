/* Strict C11 hides realpath. */
#define _XOPEN_SOURCE 700 // NOLINT: the C library's own name

#include "gis/raster/vrt.h"

#include "base/file.h"
#include "gis/raster/tiles.h"

#include <cpl_conv.h>
#include <cpl_minixml.h>
#include <cpl_string.h>
#include <string.h>

enum { MAX_DEPTH = 32 };

/* Without links, since a VRT's sources lie beside its target, and so that a loop of VRTs ends. */
static char *true_path(hg_pool *pool, const char *path, hg_error *error) {
#ifdef _WIN32
    char *found = _fullpath(NULL, path, 0);
#else
    char *found = realpath(path, NULL);
#endif
    char *kept = hg_pool_text(pool, found ? found : path, error);
    free(found);
    return kept;
}

static const char *local_file(const char *folder, const char *name) {
    const char *path = CPLProjectRelativeFilename(folder, name);
    return !hg_word_starts(path, "/vsi") && hg_file_exists(path) && !hg_file_is_folder(path) ? path
                                                                                             : NULL;
}

static bool add_file(hg_vrt_files *list, const char *path, bool is_part, hg_error *error) {
    hg_vrt_file file = {true_path(&list->pool, path, error), is_part};
    return file.path && (hg_names_find(&list->seen, file.path) != HG_NONE ||
                         (hg_names_add(&list->seen, file.path, 0, error) &&
                          HG_APPEND(&list->files, file, error)));
}

static bool is_remote(const char *name) {
    static const char *const SERVICES[] = {"/vsicurl",    "/vsis3",  "/vsigs",    "/vsiaz",
                                           "/vsiadls",    "/vsioss", "/vsiswift", "/vsihdfs",
                                           "/vsiwebhdfs", "://"};
    for (size_t i = 0; i < HG_COUNT(SERVICES); i++)
        if (strstr(name, SERVICES[i])) return true;
    return false;
}

static bool add_source(hg_vrt_files *list, const char *folder, const char *name, hg_error *error) {
    const char *path = local_file(folder, name);
    if (path) return add_file(list, path, false, error);
    if (is_remote(name)) return (list->remote = hg_pool_text(&list->pool, name, error)) != NULL;
    char *rest = hg_pool_text(&list->pool, name, error);
    for (const char *word; rest && (word = hg_word_next(&rest, ":\""));)
        if ((path = local_file(folder, word)) && !add_file(list, path, true, error)) return false;
    return rest != NULL;
}

static bool names_source(const CPLXMLNode *node) {
    return node->eType == CXT_Element && (hg_word_same(node->pszValue, "SourceFilename") ||
                                          hg_word_same(node->pszValue, "SourceDataset") ||
                                          hg_word_same(node->pszValue, "SrcDataSource"));
}

// NOLINTNEXTLINE(misc-no-recursion): at most MAX_DEPTH deep
static bool add_nodes(hg_vrt_files *list, const char *folder, const CPLXMLNode *node, int depth,
                      hg_error *error) {
    bool ok = true;
    for (; ok && node && depth < MAX_DEPTH; node = node->psNext)
        if (names_source(node))
            ok = add_source(
                list, CPLTestBoolean(CPLGetXMLValue(node, "relativeToVRT", "0")) ? folder : "",
                CPLGetXMLValue(node, NULL, ""), error);
        else
            ok = add_nodes(list, folder, node->psChild, depth + 1, error);
    return ok;
}

static bool add_vrt(hg_vrt_files *list, const char *path, hg_error *error) {
    if (!hg_word_ends(path, ".vrt") || !local_file("", path)) return true;
    path = true_path(&list->pool, path, error);
    const char *folder = path ? hg_pool_text(&list->pool, CPLGetPath(path), error) : NULL;
    if (!folder) return false;
    CPLXMLNode *root = CPLParseXMLFile(path);
    CPLErrorReset();
    bool ok = add_nodes(list, folder, root, 0, error);
    CPLDestroyXMLNode(root);
    return ok;
}

static bool add_tiles(hg_vrt_files *list, const char *folder, hg_error *error) {
    hg_tiles tiles = {0};
    bool ok = true;
    /* A fault among them stops the run when they are read. */
    (void)hg_tiles_find(&tiles, folder, &(hg_error){0});
    for (size_t i = 0; ok && i < tiles.list.count; i++)
        ok = add_file(list, tiles.list.items[i].path, false, error);
    hg_tiles_free(&tiles);
    return ok;
}

bool hg_vrt_list(hg_vrt_files *list, const char *path, hg_error *error) {
    bool ok = hg_file_is_folder(path) ? add_tiles(list, path, error) : add_vrt(list, path, error);
    for (size_t i = 0; ok && i < list->files.count; i++)
        ok = add_vrt(list, list->files.items[i].path, error);
    return ok;
}

void hg_vrt_free(hg_vrt_files *list) {
    free(list->files.items);
    hg_names_free(&list->seen);
    hg_pool_free(&list->pool);
}
