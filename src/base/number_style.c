/* Numbers with the decimal and thousands marks that spreadsheets write in any language. */
#include "base/table.h"

#include <ctype.h>
#include <string.h>

static const char DIGITS[] = "0123456789";

/* The last three are a no-break space, a narrow one and a typographic apostrophe. */
static const char *const GROUP_MARKS[] = {",",           ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF",
                                          "\xE2\x80\x99"};

static const char MINUS[] = "\xE2\x88\x92";

static const char *after_sign(const char *text) {
    if (hg_word_starts(text, MINUS)) return text + strlen(MINUS);
    return text + (*text == '-' || *text == '+');
}

static bool starts_group(const char *at, const char *mark) {
    return hg_word_starts(at, mark) && strspn(at + strlen(mark), DIGITS) == 3;
}

/* The mark that parts the number's thousands, if it can be read so; else NULL. */
static const char *group_mark(const char *text) {
    const char *digits = after_sign(text);
    size_t whole = strspn(digits, DIGITS);
    if (whole < 1 || whole > 3 || *digits == '0') return NULL;
    if (strpbrk(digits, "eE")) return NULL; /* in 1.250E3 the point is decimal */
    for (size_t i = 0; i < HG_COUNT(GROUP_MARKS); i++)
        if (starts_group(digits + whole, GROUP_MARKS[i])) return GROUP_MARKS[i];
    return NULL;
}

/* The mark of "1,250": decimal to some, and thousands to others. 0 for any other number. */
static char doubtful_mark(const char *text) {
    const char *mark = strpbrk(text, ",.");
    if (!mark) return 0;
    const char *groups = group_mark(text);
    if (!groups || *groups != *mark || strlen(mark) != strlen(",250")) return 0;
    return *mark;
}

/* Reads a number whose thousands `groups` parts, which may be NULL. Sets `*decimal` to the decimal
 * mark that it has, or 0. */
static bool parse(const char *text, const char *groups, char *decimal, double *number) {
    char plain[64], *out = plain;
    if (strlen(text) >= sizeof plain) return false;
    const char *at = after_sign(text);
    if (at > text) *out++ = *text == '+' ? '+' : '-';
    while (isdigit((unsigned char)*at)) {
        *out++ = *at++;
        if (groups && starts_group(at, groups)) at += strlen(groups);
    }
    *decimal = 0;
    if ((*at == ',' || *at == '.') && !(groups && *groups == *at)) {
        *decimal = *at++;
        *out++ = '.';
    } else if (groups && *at) {
        return false;
    }
    memcpy(out, at, strlen(at) + 1);
    return hg_number_parse(plain, number);
}

void hg_number_style_learn(hg_number_style *style, const char *text) {
    if (!strpbrk(text, ",.")) return;
    if (doubtful_mark(text)) return;
    const char *groups = group_mark(text);
    char decimal;
    double number;
    if (!parse(text, groups, &decimal, &number)) return;
    if (groups && strchr(",.", *groups)) style->shows_groups = true;
    /* A mark that is not decimal parts thousands, which leaves the other to be. */
    if (!decimal) decimal = strchr(text, ',') ? '.' : ',';
    if (decimal == ',') style->shows_comma = true;
    if (decimal == '.') style->shows_point = true;
}

typedef enum { MARK_IS_DECIMAL, MARK_PARTS_THOUSANDS, MARK_IS_AMBIGUOUS } mark_meaning;

/* What the table's other numbers make of a doubtful mark. */
static mark_meaning meaning_of(const hg_number_style *style, char mark) {
    bool shows_same = mark == ',' ? style->shows_comma : style->shows_point;
    bool shows_other = mark == ',' ? style->shows_point : style->shows_comma;
    if (shows_same) return shows_other ? MARK_IS_AMBIGUOUS : MARK_IS_DECIMAL;
    if (shows_other) return style->shows_groups ? MARK_PARTS_THOUSANDS : MARK_IS_AMBIGUOUS;
    return mark == '.' && !style->may_group_by_point ? MARK_IS_DECIMAL : MARK_IS_AMBIGUOUS;
}

bool hg_number_style_read(const hg_number_style *style, const char *name, const char *text,
                          double *number, hg_error *error) {
    if (!*text) return HG_REFUSE(error, "%s is empty; give a number", name);
    char mark = doubtful_mark(text), decimal;
    mark_meaning meaning = mark ? meaning_of(style, mark) : MARK_PARTS_THOUSANDS;
    if (meaning == MARK_IS_AMBIGUOUS)
        return HG_REFUSE(error,
                         "%s is '%s', where the mark may be decimal or part thousands; drop it, or "
                         "add a fourth decimal",
                         name, text);
    if (!parse(text, meaning == MARK_IS_DECIMAL ? NULL : group_mark(text), &decimal, number))
        return HG_REFUSE(error, "%s is '%s'; write a plain number, such as 1250.5", name, text);
    return true;
}
