/* Numbers with the decimal and thousands marks that spreadsheets write in any language. */
#ifndef HG_BASE_NUMBER_STYLE_H
#define HG_BASE_NUMBER_STYLE_H

#include "base/error.h"

/* What a table tells of its marks, which decides whether "1,250" is 1.25 or 1250. Starts zeroed. */
typedef struct {
    bool may_group_by_point;       /* it is a CSV file that does not part its cells by commas */
    bool shows_comma, shows_point; /* some number can only have this as its decimal mark */
    bool shows_groups;             /* some number can only have its thousands marked */
} hg_number_style;

/* Call it for every cell before any is read. */
void hg_number_style_learn(hg_number_style *style, const char *text);

/* `name` says what the number is, for a refusal. */
bool hg_number_style_read(const hg_number_style *style, const char *name, const char *text,
                          double *number, hg_error *error);

#endif
