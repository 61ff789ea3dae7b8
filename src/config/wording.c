/* Gives the figures within a sentence in the reader's units, and with the reader's decimal sign. */
#include "config/wording.h"

#include <cpl_string.h>
#include <ctype.h>
#include <string.h>

/* A longer one comes before a shorter that it starts with. */
static const struct {
    const char *metric;
    int more_decimals; /* in imperial units */
} UNITS[] = {{"m3/ha", 1}, {"m3", 1},  {"m2", -1}, {"m", 0},   {"km", 0}, {"cm", 1},
             {"ha", 0},    {"kg", -9}, {"kN", -9}, {"/m3", 0}, {"%", 0}};

typedef struct {
    double value;
    int decimals;
    const char *end;
} figure;

/* `end` is NULL unless the text starts with one. */
static figure read_figure(const char *text) {
    figure read = {0};
    size_t whole = strspn(text, "0123456789");
    if (whole == 0 || whole > 15) return read;
    if (text[whole] == '.') read.decimals = (int)strspn(text + whole + 1, "0123456789");
    read.value = CPLAtof(text);
    read.end = text + whole + (read.decimals > 0 ? 1 + read.decimals : 0);
    return read;
}

/* The unit that follows a figure, after a space or for a price after a currency; else -1. */
static int find_unit(const char *text, const char **start) {
    if (*text != ' ') return -1;
    for (int i = 0; i < (int)HG_COUNT(UNITS); i++) {
        const char *metric = UNITS[i].metric;
        *start = text + 1 + (*metric == '/' ? strcspn(text + 1, " /") : 0);
        if (strncmp(*start, metric, strlen(metric)) != 0) continue;
        unsigned char next = (unsigned char)(*start)[strlen(metric)];
        if (!isalnum(next) && next < 0x80 && next != '/' && next != '_') return i;
    }
    return -1;
}

/* The first figure of a range has the unit of the second. */
static int find_unit_of_range(const char *text) {
    static const char *const JOINTS[] = {" to ", " → "};
    const char *start;
    for (size_t i = 0; i < HG_COUNT(JOINTS); i++) {
        if (!hg_word_starts(text, JOINTS[i])) continue;
        figure second = read_figure(text + strlen(JOINTS[i]));
        if (second.end) return find_unit(second.end, &start);
    }
    return -1;
}

static void add_figure(hg_text *out, hg_measure measure, figure read, int unit) {
    char format[8], digits[64];
    int decimals = read.decimals + (measure.imperial ? UNITS[unit].more_decimals : 0);
    if (measure.imperial && decimals == 0 && read.value < 20) decimals = 1;
    CPLsnprintf(format, sizeof format, "%%.%df", decimals < 0 ? 0 : decimals > 6 ? 6 : decimals);
    CPLsnprintf(digits, sizeof digits, format,
                read.value * hg_measure_unit(measure, UNITS[unit].metric).factor);
    char *point = strchr(digits, '.');
    if (point) *point = hg_decimal_sign(measure);
    hg_text_add(out, digits);
}

/* Adds the quantity that the text starts with, and gives what follows; NULL if there is none. */
static const char *add_quantity(hg_text *out, hg_measure measure, const char *text) {
    figure read = read_figure(text);
    const char *start = NULL;
    if (!read.end) return NULL;
    int unit = find_unit(read.end, &start);
    if (unit < 0) {
        unit = find_unit_of_range(read.end);
        if (unit >= 0) add_figure(out, measure, read, unit);
        return unit >= 0 ? read.end : NULL;
    }
    add_figure(out, measure, read, unit);
    hg_text_bytes(out, read.end, (size_t)(start - read.end));
    hg_text_add(out, hg_measure_unit(measure, UNITS[unit].metric).label);
    return start + strlen(UNITS[unit].metric);
}

/* Messages put what the user wrote between single quotes. */
static size_t quotation_length(const char *text) {
    const char *end = *text == '\'' ? strchr(text + 1, '\'') : NULL;
    return end ? (size_t)(end + 1 - text) : 0;
}

static void convert(hg_text *out, hg_measure measure, const char *text) {
    for (const char *at = text; *at;) {
        bool starts_word = at == text || strchr(" (+", at[-1]) ||
                           (at[-1] == '-' && (at - 1 == text || at[-2] == ' '));
        size_t kept = measure.wording ? hg_wording_name_at(measure.wording, at) : 0;
        if (kept == 0 && starts_word) kept = quotation_length(at);
        const char *next = kept == 0 && starts_word ? add_quantity(out, measure, at) : NULL;
        if (!next) {
            next = at + (kept > 0 ? kept : 1);
            hg_text_bytes(out, at, (size_t)(next - at));
        }
        at = next;
    }
}

void hg_reword(hg_text *out, hg_measure measure, const char *sentence) {
    if (!sentence) return;
    if (!measure.imperial && !(measure.wording && measure.wording->language)) {
        hg_text_add(out, sentence);
        return;
    }
    hg_text own = {0};
    if (measure.wording) hg_translate(&own, measure.wording, sentence);
    convert(out, measure, measure.wording ? hg_text_get(&own) : sentence);
    out->failed |= own.failed;
    hg_text_free(&own);
}

/* How many of the names come before the first `length` bytes of the text, or are those. */
static size_t count_names_up_to(const hg_wording *wording, const char *text, size_t length) {
    size_t low = 0, high = wording->names.count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        const char *name = wording->names.items[middle];
        int order = strncmp(name, text, length);
        if (order < 0 || (order == 0 && strlen(name) <= length))
            low = middle + 1;
        else
            high = middle;
    }
    return low;
}

/* If the last name up to the text is not its start, only what the two share can be. */
size_t hg_wording_name_at(const hg_wording *wording, const char *text) {
    for (size_t length = PTRDIFF_MAX, count; (count = count_names_up_to(wording, text, length));) {
        const char *name = wording->names.items[count - 1];
        for (length = 0; name[length] && name[length] == text[length];)
            length++;
        if (!name[length]) return length;
    }
    return 0;
}

static bool add_name(hg_wording *wording, const char *name) {
    size_t place = count_names_up_to(wording, name, strlen(name));
    const char *copy = hg_pool_text(&wording->pool, name, NULL);
    if (!copy || !HG_RESERVE(&wording->names, 1, NULL)) return false;
    const char **slot = &wording->names.items[place];
    memmove(slot + 1, slot, (wording->names.count++ - place) * sizeof *slot);
    *slot = copy;
    return true;
}

void hg_wording_spare(hg_wording *wording, const char *name) {
    if (!name || !strchr(name, ' ')) return;
    hg_text changed = {0};
    hg_reword(&changed, (hg_measure){true, 2, wording}, name);
    if (strcmp(hg_text_get(&changed), name) != 0) wording->failed |= !add_name(wording, name);
    hg_text_free(&changed);
}
