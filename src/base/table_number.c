/* A table's numbers, with the marks that spreadsheets write in any language. */
#include "base/table.h"

#include "base/text.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

/* The last three are a no-break space, a narrow one and a typographic apostrophe. */
static const char *const GROUP_MARKS[] = {",",           ".", " ", "'", "\xC2\xA0", "\xE2\x80\xAF",
                                          "\xE2\x80\x99"};

static const char MINUS[] = "\xE2\x88\x92";

typedef struct {
    char text[64]; /* with a decimal point and no other mark */
    char decimal;  /* the mark that it was written with, or 0 */
} plain_number;

static const char *after_sign(const char *text) {
    return text + (hg_word_starts(text, MINUS) ? strlen(MINUS) : *text == '-' || *text == '+');
}

/* The mark of "1,250": decimal to some, and thousands to others. 0 for any other number. */
static char doubtful_mark(const char *text) {
    text = after_sign(text);
    size_t whole = strspn(text, DIGITS);
    if (whole >= 1 && whole <= 3 && *text != '0' && (text[whole] == ',' || text[whole] == '.') &&
        strspn(text + whole + 1, DIGITS) == 3 && !text[whole + 4])
        return text[whole];
    return 0;
}

static bool starts_group(const char *at, const char *mark) {
    return hg_word_starts(at, mark) && strspn(at + strlen(mark), DIGITS) == 3;
}

/* The mark that parts the thousands, or NULL. A doubtful one does so only if `is_grouped`. */
static const char *group_mark(const char *digits, bool is_grouped) {
    size_t whole = strspn(digits, DIGITS);
    if (whole < 1 || whole > 3 || *digits == '0' || (doubtful_mark(digits) && !is_grouped))
        return NULL;
    for (size_t i = 0; i < HG_COUNT(GROUP_MARKS); i++) {
        const char *mark = GROUP_MARKS[i];
        /* In 1.250E3 the point is decimal. */
        if (starts_group(digits + whole, mark) && !strpbrk(digits, "eE")) return mark;
    }
    return NULL;
}

static bool parse(const char *text, bool is_grouped, plain_number *plain, double *number) {
    *plain = (plain_number){0};
    if (strlen(text) >= sizeof plain->text) return false;
    const char *at = after_sign(text), *mark = group_mark(at, is_grouped);
    char *out = plain->text;
    if (at > text) *out++ = *text == '+' ? '+' : '-';
    while (*at && strchr(DIGITS, *at)) {
        *out++ = *at++;
        at += mark && starts_group(at, mark) ? strlen(mark) : 0;
    }
    if ((*at == ',' || *at == '.') && !(mark && *mark == *at)) {
        plain->decimal = *at++;
        *out++ = '.';
    } else if (mark && *at) {
        return false;
    }
    memcpy(out, at, strlen(at) + 1);
    return hg_number_parse(plain->text, number);
}

void hg_table_find_marks(hg_table *table) {
    for (size_t row = 0; row < table->rows.count; row++)
        for (size_t column = 0; column < table->header.cell_count; column++) {
            const char *text = hg_table_text(table, row, column);
            plain_number plain;
            double number;
            if (!strpbrk(text, ",.") || doubtful_mark(text) || !parse(text, false, &plain, &number))
                continue;
            const char *groups = group_mark(after_sign(text), false);
            table->shows_groups |= groups && strchr(",.", *groups);
            /* A mark that is not decimal parts thousands, which leaves the other to be. */
            table->shows_comma |= plain.decimal ? plain.decimal == ',' : !strchr(text, ',');
            table->shows_point |= plain.decimal ? plain.decimal == '.' : !strchr(text, '.');
        }
}

/* Whether the other numbers show that the doubtful mark parts thousands. */
static bool parts_thousands(const hg_table *table, char mark) {
    return mark && table->shows_groups && table->shows_comma == (mark == '.') &&
           table->shows_point == (mark == ',');
}

static bool is_ambiguous(const hg_table *table, char mark) {
    if (parts_thousands(table, mark)) return false;
    if (mark == ',') return !table->shows_comma || table->shows_point;
    bool may_be_foreign = table->separator && table->separator != ',';
    return mark == '.' && (table->shows_comma || (may_be_foreign && !table->shows_point));
}

bool hg_table_number(const hg_table *table, size_t row, size_t column, double *number,
                     hg_error *error) {
    const char *text = hg_table_text(table, row, column), *name = hg_table_heading(table, column);
    plain_number plain;
    char mark = doubtful_mark(text);
    if (is_ambiguous(table, mark))
        hg_error_set(error, HG_BAD_INPUT,
                     "%s is '%s', where the mark may be decimal or part thousands; drop it, or add "
                     "a fourth decimal",
                     name, text);
    else if (!*text)
        hg_error_set(error, HG_BAD_INPUT, "%s is empty; give a number", name);
    else if (!parse(text, parts_thousands(table, mark), &plain, number))
        hg_error_set(error, HG_BAD_INPUT, "%s is '%s'; write a plain number, such as 1250.5", name,
                     text);
    else
        return true;
    return hg_table_blame(table, row, error);
}
