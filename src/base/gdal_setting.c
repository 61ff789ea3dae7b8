#include "base/gdal_setting.h"

#include <cpl_conv.h>

hg_gdal_setting hg_gdal_set(const char *key, const char *value) {
    const char *before = CPLGetThreadLocalConfigOption(key, NULL);
    hg_gdal_setting setting = {key, before ? CPLStrdup(before) : NULL};
    CPLSetThreadLocalConfigOption(key, value);
    return setting;
}

void hg_gdal_restore(hg_gdal_setting setting) {
    CPLSetThreadLocalConfigOption(setting.key, setting.before);
    CPLFree(setting.before);
}
