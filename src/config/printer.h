/* Writes dotted keys as nested, commented YAML. Keys of one section must come together. */
#ifndef HG_CONFIG_PRINTER_H
#define HG_CONFIG_PRINTER_H

#include "base/text.h"

/* Starts zeroed. */
typedef struct {
    hg_text yaml, last_key;
} hg_printer;

/* `help` may be NULL. */
void hg_printer_add(hg_printer *printer, const char *key, const char *value, const char *help);
void hg_printer_free(hg_printer *printer);

#endif
