#include "export/summary.h"

#include <math.h>
#include <string.h>

static void begin(hg_text *json, const char *key) {
    if (json->count > 0 && !strchr("{[", json->items[json->count - 1])) hg_text_add(json, ", ");
    if (key) hg_text_format(json, "\"%s\": ", key);
}

void hg_json_open(hg_text *json, const char *key, char bracket) {
    begin(json, key);
    hg_text_bytes(json, &bracket, 1);
}

void hg_json_text(hg_text *json, const char *key, const char *text) {
    begin(json, key);
    if (!text) {
        hg_text_add(json, "null");
        return;
    }
    hg_pool scratch = {0};
    text = hg_word_utf8(&scratch, text, NULL);
    if (!text) {
        json->failed = true;
        return;
    }
    hg_text_add(json, "\"");
    for (; *text; text++)
        if ((unsigned char)*text < ' ')
            hg_text_format(json, "\\u%04x", (unsigned)*text);
        else if (strchr("\"\\", *text))
            hg_text_format(json, "\\%c", *text);
        else
            hg_text_bytes(json, text, 1);
    hg_text_add(json, "\"");
    hg_pool_free(&scratch);
}

void hg_json_number(hg_text *json, const char *key, double number) {
    begin(json, key);
    if (isfinite(number))
        hg_text_format(json, fabs(number) < 1e9 ? "%.13g" : "%.17g", number == 0 ? 0 : number);
    else
        hg_text_add(json, "null");
}

void hg_json_switch(hg_text *json, const char *key, bool on) {
    begin(json, key);
    hg_text_add(json, on ? "true" : "false");
}

void hg_json_notes(hg_text *json, const char *key, const hg_notes *notes) {
    hg_json_open(json, key, '[');
    for (size_t i = 0; i < notes->lines.count; i++)
        hg_json_text(json, NULL, notes->lines.items[i]);
    hg_text_add(json, "]");
}
