#include "base/text.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <math.h>
#include <string.h>

static bool make_room(hg_text *text, size_t count) {
    if (text->failed) return false;
    text->failed = !HG_RESERVE(text, count + 1, NULL);
    return !text->failed;
}

void hg_text_bytes(hg_text *text, const char *bytes, size_t count) {
    if (!make_room(text, count)) return;
    memcpy(text->items + text->count, bytes, count);
    text->count += count;
    text->items[text->count] = '\0';
}

void hg_text_add(hg_text *text, const char *words) {
    hg_text_bytes(text, words, strlen(words));
}

void hg_text_vformat(hg_text *text, const char *format, va_list arguments) {
    for (size_t room = 256; make_room(text, room); room *= 4) {
        va_list copy;
        va_copy(copy, arguments);
        int count = CPLvsnprintf(text->items + text->count, room, format, copy);
        va_end(copy);
        if (count >= 0 && (size_t)count < room) {
            text->count += (size_t)count;
            return;
        }
        text->items[text->count] = '\0';
    }
}

void hg_text_format(hg_text *text, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(text, format, arguments);
    va_end(arguments);
}

void hg_text_list(hg_text *text, const char *word) {
    hg_text_format(text, "%s%s", text->count ? ", " : "", word);
}

void hg_text_quote(hg_text *text, const char *word, const char *apostrophe) {
    hg_text_add(text, "'");
    for (; *word; word++)
        hg_text_add(text, *word == '\'' ? apostrophe : (char[]){*word, '\0'});
    hg_text_add(text, "'");
}

const char *hg_text_get(const hg_text *text) {
    return text->count ? text->items : "";
}

void hg_text_clear(hg_text *text) {
    text->count = 0;
}

void hg_text_free(hg_text *text) {
    free(text->items);
    *text = (hg_text){0};
}

char *hg_pool_format(hg_pool *pool, hg_error *error, const char *format, ...) {
    hg_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&text, format, arguments);
    va_end(arguments);
    char *copy = NULL;
    if (text.failed)
        (void)HG_NO_MEMORY(error);
    else
        copy = hg_pool_text(pool, hg_text_get(&text), error);
    hg_text_free(&text);
    return copy;
}

void hg_notes_add_all(hg_notes *notes, const hg_notes *more) {
    notes->failed |= more->failed;
    for (size_t i = 0; i < more->lines.count; i++)
        hg_notes_add(notes, "%s", more->lines.items[i]);
}

bool hg_notes_have(const hg_notes *notes, const char *line) {
    return hg_names_find(&notes->known, line) != HG_NONE;
}

static bool keep(hg_notes *notes, const char *line) {
    if (hg_notes_have(notes, line)) return true;
    const char *copy = hg_word_utf8(&notes->pool, line, NULL);
    if (!copy) return false;
    if (hg_notes_have(notes, copy)) return true;
    if (!hg_names_add(&notes->known, copy, 0, NULL)) return false;
    return HG_APPEND(&notes->lines, copy, NULL);
}

void hg_notes_add(hg_notes *notes, const char *format, ...) {
    hg_text text = {0};
    va_list arguments;
    va_start(arguments, format);
    hg_text_vformat(&text, format, arguments);
    va_end(arguments);
    if (text.failed || !keep(notes, hg_text_get(&text))) notes->failed = true;
    hg_text_free(&text);
}

void hg_notes_free(hg_notes *notes) {
    free(notes->lines.items);
    hg_names_free(&notes->known);
    hg_pool_free(&notes->pool);
    *notes = (hg_notes){0};
}

const char *hg_number_scan(const char *word, double *number) {
    word += strspn(word, " \t");
    char *end;
    *number = CPLStrtod(word, &end);
    if (end == word) return NULL;
    if ((size_t)(end - word) > strspn(word, "+-.0123456789eE"))
        return NULL; /* "0x1", "inf", "nan" */
    return isfinite(*number) ? end : NULL;
}

bool hg_number_parse(const char *word, double *number) {
    const char *end = hg_number_scan(word, number);
    if (!end) return false;
    return end[strspn(end, " \t")] == '\0';
}

/* GDAL's EQUAL and STARTS_WITH_CI follow the host's locale, and in Turkish I is no capital i. */
static int lower(char c) {
    return c >= 'A' && c <= 'Z' ? c - 'A' + 'a' : c;
}

bool hg_word_starts(const char *word, const char *start) {
    for (; *start; word++, start++)
        if (lower(*word) != lower(*start)) return false;
    return true;
}

bool hg_word_same(const char *a, const char *b) {
    return strlen(a) == strlen(b) && hg_word_starts(a, b);
}

bool hg_word_ends(const char *word, const char *end) {
    size_t whole = strlen(word), part = strlen(end);
    return whole >= part && hg_word_starts(word + whole - part, end);
}

void hg_word_lower(char *word) {
    for (; *word; word++)
        *word = (char)lower(*word);
}

/* The bytes of the blank or no-break space that the text starts with; else 0. */
static size_t blank_length(const char *at) {
    if (STARTS_WITH(at, "\xC2\xA0")) return 2;
    return *at && strchr(" \t\r\n", *at);
}

/* The next letter or digit in lower case, or 0 at the end. A superscript 3 is a 3. */
static char next_letter(const char **at) {
    static const char IGNORED[] = " _-/()[].\r\n";
    *at += strspn(*at, IGNORED);
    while (STARTS_WITH(*at, "\xC2\xA0"))
        *at += 2 + strspn(*at + 2, IGNORED);
    if (STARTS_WITH(*at, "\xC2\xB3")) {
        *at += 2;
        return '3';
    }
    char letter = **at;
    *at += letter != '\0';
    return (char)lower(letter);
}

bool hg_word_alike(const char *a, const char *b) {
    for (char letter; (letter = next_letter(&a)) == next_letter(&b);)
        if (!letter) return true;
    return false;
}

char *hg_word_trim(char *word) {
    while (blank_length(word))
        word += blank_length(word);
    char *end = word;
    for (char *at = word; *at;) {
        size_t blank = blank_length(at);
        at += blank ? blank : 1;
        if (!blank) end = at;
    }
    *end = '\0';
    return word;
}

int hg_word_order(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

char *hg_word_next(char **rest, const char *separators) {
    char *word = *rest + strspn(*rest, separators);
    if (!*word) return NULL;
    *rest = word + strcspn(word, separators);
    if (**rest) *(*rest)++ = '\0';
    return word;
}

char *hg_word_utf8(hg_pool *pool, const char *word, hg_error *error) {
    if (CPLIsUTF8(word, -1)) return hg_pool_text(pool, word, error);
    char *recoded = CPLRecode(word, "CP1252", CPL_ENC_UTF8);
    char *copy = hg_pool_text(pool, recoded, error);
    CPLFree(recoded);
    return copy;
}

/* Levenshtein's distance, with `known` cut to the length of the row. */
static size_t edit_distance(const char *wanted, const char *known) {
    size_t row[256], length = CPLStrnlen(known, HG_COUNT(row) - 1);
    for (size_t j = 0; j <= length; j++)
        row[j] = j;
    for (; *wanted; wanted++) {
        size_t diagonal = row[0]++;
        for (size_t j = 1; j <= length; j++) {
            size_t replace = diagonal + (lower(*wanted) != lower(known[j - 1]));
            size_t skip = 1 + (row[j] < row[j - 1] ? row[j] : row[j - 1]);
            diagonal = row[j];
            row[j] = replace < skip ? replace : skip;
        }
    }
    return row[length];
}

void hg_nearest_offer(hg_nearest *nearest, const char *known) {
    size_t distance = edit_distance(nearest->wanted, known);
    if (!nearest->best[0] || distance < nearest->distance) {
        nearest->distance = distance;
        CPLStrlcpy(nearest->best, known, sizeof nearest->best);
    }
}
