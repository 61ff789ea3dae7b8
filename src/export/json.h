/* Writes JSON into text. `key` is NULL for an item of a list and for the outermost value. */
#ifndef HG_EXPORT_JSON_H
#define HG_EXPORT_JSON_H

#include "base/text.h"

/* `bracket` is { or [. The closing one is added as plain text. */
void hg_json_open(hg_text *json, const char *key, char bracket);

/* NULL and NaN become null. */
void hg_json_text(hg_text *json, const char *key, const char *text);
void hg_json_number(hg_text *json, const char *key, double number);
void hg_json_switch(hg_text *json, const char *key, bool on);
void hg_json_notes(hg_text *json, const char *key, const hg_notes *notes);

#endif
