#include "gis/raster/vrt.h"

bool hg_vrt_list(hg_vrt_files *list, const char *path, hg_error *error) {
    if (!hg_sources_list(&list->sources, path, error)) return false;
    list->remote = list->sources.remote;
    for (size_t i = list->sources.own_count; i < list->sources.files.count; i++)
        if (!HG_APPEND(&list->files, (hg_vrt_file){list->sources.files.items[i]}, error))
            return false;
    return true;
}

void hg_vrt_free(hg_vrt_files *list) {
    free(list->files.items);
    hg_sources_free(&list->sources);
}
