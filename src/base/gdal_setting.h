/* A setting of GDAL's for this thread, which hg_gdal_restore takes back. */
#ifndef HG_BASE_GDAL_SETTING_H
#define HG_BASE_GDAL_SETTING_H

typedef struct {
    const char *key;
    char *before;
} hg_gdal_setting;

hg_gdal_setting hg_gdal_set(const char *key, const char *value);
void hg_gdal_restore(hg_gdal_setting setting);

#endif
