/* Reads the catalogues, which are gettext's PO files. libintl would need the language's locale. */
#include "config/wording.h"

#include <string.h>

static const struct {
    const char *name, *text;
} CATALOGUES[] = {
#include "catalogues.inc"
};

/* Appends a line's quoted text to a string, in place. The string ends before the line. */
static char *unquote(char *end, const char *line) {
    const char *at = strchr(line, '"');
    for (at = at ? at + 1 : ""; *at && *at != '"'; at++) {
        bool is_escaped = *at == '\\' && at[1];
        at += is_escaped;
        *end++ = *(is_escaped && *at == 'n' ? "\n" : at);
    }
    *end = '\0';
    return end;
}

size_t hg_directive_length(const char *at) {
    size_t length = 1 + strspn(at + 1, "+-.0123456789lz");
    return length + (at[length] != '\0');
}

static bool has_same_directives(const char *a, const char *b) {
    for (;;) {
        a = strchr(a, '%');
        b = strchr(b, '%');
        if (!a || !b) return a == b;
        size_t length = hg_directive_length(a);
        if (strncmp(a, b, length) != 0) return false;
        a += length;
        b += length;
    }
}

static bool add_stored(hg_wording *wording, hg_phrase phrase, hg_error *error) {
    const char *key = "";
    size_t most = 0;
    for (const char *at = phrase.english; *at;) {
        size_t length = strcspn(at, "%");
        phrase.letters += length;
        if (length > most) {
            most = length;
            key = at;
        }
        at += length + (at[length] ? hg_directive_length(at + length) : 0);
    }
    phrase.key = hg_pool_format(&wording->pool, error, "%.*s", (int)most, key);
    return phrase.key && HG_APPEND(&wording->stored, phrase, error);
}

static bool add_phrase(hg_wording *wording, hg_phrase phrase, bool is_stored, hg_error *error) {
    if (!phrase.english || !*phrase.english || !*phrase.own) return true;
    if (!has_same_directives(phrase.english, phrase.own)) return true;
    if (is_stored) return add_stored(wording, phrase, error);
    return hg_names_add(&wording->places, phrase.english, (uint32_t)wording->phrases.count,
                        error) &&
           HG_APPEND(&wording->phrases, phrase, error);
}

static bool read_phrases(hg_wording *wording, char *rest, hg_error *error) {
    hg_phrase phrase = {0};
    bool is_stored = false;
    char *end = NULL; /* of the string that a line may go on with */
    for (char *line; (line = hg_word_next(&rest, "\r\n"));) {
        if (*line == '#') continue;
        if (*line != '"' && phrase.own) {
            if (!add_phrase(wording, phrase, is_stored, error)) return false;
            phrase = (hg_phrase){0};
            is_stored = false;
        }
        is_stored |= hg_word_starts(line, "msgctxt");
        if (hg_word_starts(line, "msgid")) phrase.english = line;
        if (hg_word_starts(line, "msgstr")) phrase.own = line;
        end = unquote(*line == '"' && end ? end : line, line);
    }
    return !phrase.own || add_phrase(wording, phrase, is_stored, error);
}

bool hg_wording_open(hg_wording *wording, const char *language, hg_error *error) {
    if (!language || hg_word_same(language, "en")) return true;
    for (size_t i = 0; i < HG_COUNT(CATALOGUES); i++) {
        if (!hg_word_same(CATALOGUES[i].name, language)) continue;
        char *text = hg_pool_text(&wording->pool, CATALOGUES[i].text, error);
        wording->language = CATALOGUES[i].name;
        return text && read_phrases(wording, text, error);
    }
    return HG_FAIL(error, "the program was built without po/%s.po", language);
}

void hg_wording_free(hg_wording *wording) {
    free(wording->phrases.items);
    free(wording->stored.items);
    free(wording->names.items);
    hg_names_free(&wording->places);
    hg_pool_free(&wording->pool);
}

const char *hg_tr(hg_measure measure, const char *text) {
    if (!text || !measure.wording) return text;
    uint32_t place = hg_names_find(&measure.wording->places, text);
    return place == HG_NONE ? text : measure.wording->phrases.items[place].own;
}

char hg_decimal_sign(hg_measure measure) {
    return *(strchr(hg_tr(measure, "0.5"), ',') ? "," : ".");
}
