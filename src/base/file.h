/* Files through GDAL's portable calls: finding them, reading text, and how GDAL opens them. */
#ifndef HG_BASE_FILE_H
#define HG_BASE_FILE_H

#include "base/text.h"

/* Whether the path goes on into a zip file, as maps.zip/north/units.shp does. */
bool hg_file_is_in_zip(const char *path);

bool hg_file_exists(const char *path);
bool hg_file_is_folder(const char *path);

/* Refuses a path that is missing or a folder. */
bool hg_file_need(const char *path, hg_error *error);

/* Adds the path of the working folder. */
void hg_file_working_folder(hg_text *text);

/* Each sets the error for the errno of a failed call, and is false.
 * A place that takes no file is bad input. */
bool hg_file_fail_to_create(const char *path, int cause, hg_error *error);
bool hg_file_fail_to_write(const char *path, int cause, hg_error *error);

/* Makes a folder and its parents. */
bool hg_file_make_folder(const char *path, hg_error *error);

/* A small text file as UTF-8 without a byte order mark. It may be in UTF-8, UTF-16, Windows-1252,
 * or the Windows encoding of Cyrillic, Greek, Chinese, Japanese or Korean. */
char *hg_file_read_text(const char *path, hg_pool *pool, hg_error *error);

/* Hands each line of a file of any size to `take`, which may change it. Reads gzip as well.
 * A refusal by `take` gets the path and line number put before it. */
typedef bool (*hg_line_fn)(char *line, void *user, hg_error *error);
bool hg_file_read_lines(const char *path, hg_line_fn take, void *user, hg_error *error);

/* A setting of GDAL's for this thread, which hg_gdal_restore takes back. */
typedef struct {
    const char *key;
    char *before;
} hg_gdal_setting;

hg_gdal_setting hg_gdal_set(const char *key, const char *value);
void hg_gdal_restore(hg_gdal_setting setting);

#endif
