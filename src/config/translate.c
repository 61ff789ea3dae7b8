/* Translates a sentence that a plan stores, by the formats that it was put together from. */
#include "config/wording.h"

#include <ctype.h>
#include <string.h>

enum { MOST_VALUES = 8, MOST_DEPTH = 8 };

/* A format that a text starts with, and what stands for its directives. */
typedef struct {
    const hg_phrase *phrase;
    const char *end;
    struct {
        const char *start, *end;
    } values[MOST_VALUES];
    size_t count;
} match;

static bool is_word_directive(const char *format) {
    return format[0] == '%' && format[1] == 's';
}

static bool take_value(match *m, const char *end) {
    if (!end || m->count == MOST_VALUES) return false;
    m->values[m->count].start = m->end;
    m->values[m->count++].end = m->end = end;
    return true;
}

/* Goes on through letters and numbers, and gives the rest of the format from its next %s; NULL if
 * the text differs. */
static const char *match_stretch(match *m, const char *format) {
    while (*format && !is_word_directive(format)) {
        if (*format == '%' && format[1] != '%') {
            double number;
            const char *end = *m->end == ' ' ? NULL : hg_number_scan(m->end, &number);
            if (!take_value(m, end && end[-1] == '.' ? end - 1 : end)) return NULL;
            format += hg_directive_length(format);
            continue;
        }
        if (*m->end != *format) return NULL;
        m->end++;
        format += *format == '%' ? 2 : 1;
    }
    return format;
}

/* A %s takes as little as it can, and at the end of the format all that is left. */
static const char *match_word(match *m, const char *format) {
    const char *end = *format ? m->end : m->end + strlen(m->end);
    for (;; end++) {
        match tried = *m;
        const char *rest = take_value(&tried, end) ? match_stretch(&tried, format) : NULL;
        if (rest) *m = tried;
        if (rest || !*end) return rest;
    }
}

static bool matches(match *m, const char *format) {
    for (format = match_stretch(m, format); format && *format;)
        format = match_word(m, format + 2);
    return format && !(isalnum((unsigned char)m->end[-1]) && isalnum((unsigned char)*m->end));
}

/* Within a clause, only a format that starts with a space or a mark can begin. */
static match find_match(const hg_wording *wording, const char *text, bool starts_clause) {
    match best = {0};
    for (size_t i = 0; i < wording->stored.count; i++) {
        const hg_phrase *phrase = &wording->stored.items[i];
        char first = *phrase->english;
        if (best.phrase && phrase->letters <= best.phrase->letters) continue;
        if (!starts_clause && !strchr(" ,;.", first)) continue;
        if (first == '%' ? !strstr(text, phrase->key) : first != *text) continue;
        match tried = {phrase, .end = text};
        if (matches(&tried, phrase->english)) best = tried;
    }
    return best;
}

static void translate(hg_text *out, const hg_wording *wording, const char *text, int depth);

// NOLINTNEXTLINE(misc-no-recursion): sentences are nested, up to MOST_DEPTH
static void fill_in(hg_text *out, const hg_wording *wording, const match *m, int depth) {
    size_t used = 0;
    for (const char *format = m->phrase->own; *format;) {
        if (*format != '%' || format[1] == '%') {
            hg_text_bytes(out, format, 1);
            format += *format == '%' ? 2 : 1;
            continue;
        }
        hg_text value = {0};
        hg_text_bytes(&value, m->values[used].start,
                      (size_t)(m->values[used].end - m->values[used].start));
        translate(out, wording, hg_text_get(&value),
                  is_word_directive(format) ? depth + 1 : MOST_DEPTH);
        out->failed |= value.failed;
        hg_text_free(&value);
        format += hg_directive_length(format);
        used++;
    }
}

// NOLINTNEXTLINE(misc-no-recursion): as above
static void translate(hg_text *out, const hg_wording *wording, const char *text, int depth) {
    bool starts_clause = true;
    for (const char *at = text; *at;) {
        size_t name = hg_wording_name_at(wording, at);
        match m = {0};
        if (depth < MOST_DEPTH && (starts_clause || !isalnum((unsigned char)*at)))
            m = find_match(wording, at, starts_clause);
        /* A name may be the first value of a format, but no part of its words. */
        if (m.phrase &&
            (name == 0 || (is_word_directive(m.phrase->english) && m.values[0].end >= at + name))) {
            fill_in(out, wording, &m, depth);
            at = m.end;
            starts_clause = true;
            continue;
        }
        size_t length = name > 0 ? name : 1;
        hg_text_bytes(out, at, length);
        starts_clause = *at == ' ' && at > text && strchr(",;:.", at[-1]);
        at += length;
    }
}

void hg_translate(hg_text *out, const hg_wording *wording, const char *sentence) {
    translate(out, wording, sentence, wording->language ? 0 : MOST_DEPTH);
}
