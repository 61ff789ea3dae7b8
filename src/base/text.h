/* Building and reading text, with a decimal point in every locale. */
#ifndef HG_BASE_TEXT_H
#define HG_BASE_TEXT_H

#include "base/hash.h"

/* Starts zeroed. Running out of memory sets `failed`, so that one check at the end is enough. */
typedef struct {
    char *items;
    size_t count, capacity;
    bool failed;
} hg_text;

void hg_text_bytes(hg_text *text, const char *bytes, size_t count);
void hg_text_add(hg_text *text, const char *words);
void hg_text_format(hg_text *text, const char *format, ...) HG_PRINTF(2);
void hg_text_vformat(hg_text *text, const char *format, va_list arguments);

/* Adds `word` to a list with commas. */
void hg_text_list(hg_text *text, const char *word);

/* Adds `word` in single quotes, with `apostrophe` for each of its own. */
void hg_text_quote(hg_text *text, const char *word, const char *apostrophe);

const char *hg_text_get(const hg_text *text);
void hg_text_clear(hg_text *text);
void hg_text_free(hg_text *text);

char *hg_pool_format(hg_pool *pool, hg_error *error, const char *format, ...) HG_PRINTF(3);

/* True if all of `word`, less surrounding blanks, is one finite decimal number. */
bool hg_number_parse(const char *word, double *number);

/* Reads the decimal number that `word` starts with, and returns what follows it, or NULL. */
const char *hg_number_scan(const char *word, double *number);

/* Each marks text for the catalogues of po/: the words of a report, and those that a plan stores.
 */
#define N_(text) text
#define HG_STORED(text) text

/* Equal but for ASCII letter case. */
bool hg_word_same(const char *a, const char *b);
bool hg_word_starts(const char *word, const char *start);
bool hg_word_ends(const char *word, const char *end);
void hg_word_lower(char *word);

/* Equal but for letter case, spaces and punctuation, as "No Cut" and no_cut are. */
bool hg_word_alike(const char *a, const char *b);

/* Cuts blanks and no-break spaces off both ends, in place. */
char *hg_word_trim(char *word);

/* Cuts the next word off `*rest` at any of `separators`, in place; NULL after the last. */
char *hg_word_next(char **rest, const char *separators);

/* Compares the bytes of two items of a list of strings, for hg_sort. */
int hg_word_order(const void *a, const void *b);

/* A UTF-8 copy of text that declares no encoding. Unless it is UTF-8, it counts as Windows-1252. */
char *hg_word_utf8(hg_pool *pool, const char *word, hg_error *error);

/* Finds the known word that is nearest to a misspelt one: set `wanted`, then offer each. */
typedef struct {
    const char *wanted;
    char best[256];
    size_t distance;
} hg_nearest;

void hg_nearest_offer(hg_nearest *nearest, const char *known);

/* Sentences for the user about what was assumed or repaired, each kept once. */
typedef struct {
    HG_LIST(const char *) lines;
    hg_names known; /* the same lines */
    hg_pool pool;
    bool failed; /* a note was lost for want of memory */
} hg_notes;

void hg_notes_add(hg_notes *notes, const char *format, ...) HG_PRINTF(2);
void hg_notes_add_all(hg_notes *notes, const hg_notes *more);
bool hg_notes_have(const hg_notes *notes, const char *line);
void hg_notes_free(hg_notes *notes);

#endif
