/* What people read, in their language and their units. */
#ifndef HG_CONFIG_WORDING_H
#define HG_CONFIG_WORDING_H

#include "base/hash.h"
#include "config/config.h"

typedef struct {
    const char *english, *own;
    const char *key; /* of a stored sentence: its longest stretch without a directive */
    size_t letters;  /* likewise: all that are in no directive */
} hg_phrase;

/* Starts zeroed, which is English. */
typedef struct hg_wording {
    const char *language; /* NULL for English */
    HG_LIST(hg_phrase) phrases, stored;
    hg_names places;             /* of `phrases`, by their English */
    HG_LIST(const char *) names; /* the user's that would be taken for the program's, sorted */
    bool failed;                 /* one was lost for want of memory */
    hg_pool pool;
} hg_wording;

/* The bytes of the % directive that a format starts with. */
size_t hg_directive_length(const char *at);

/* Reads the catalogue po/LANGUAGE.po. NULL and "en" need none. */
bool hg_wording_open(hg_wording *wording, const char *language, hg_error *error);
void hg_wording_free(hg_wording *wording);

/* Has a name of the user's stay as it is within sentences. It may be NULL. */
void hg_wording_spare(hg_wording *wording, const char *name);

/* How many bytes of such a name the text starts with, or 0. */
size_t hg_wording_name_at(const hg_wording *wording, const char *text);

#if defined(__GNUC__)
#define HG_KEEPS_FORMAT __attribute__((format_arg(2)))
#else
#define HG_KEEPS_FORMAT
#endif

/* The translation, which has the same directives; else the text itself. */
const char *hg_tr(hg_measure measure, const char *text) HG_KEEPS_FORMAT;
char hg_decimal_sign(hg_measure measure);

/* Plans store their sentences in English and in metric units. This adds one in the reader's
 * language and units. NULL adds nothing. */
void hg_reword(hg_text *out, hg_measure measure, const char *sentence);

/* The first step of that: finds the formats that the sentence was made from, and fills in their
 * translations. What has none stays as it is. */
void hg_translate(hg_text *out, const hg_wording *wording, const char *sentence);

#endif
