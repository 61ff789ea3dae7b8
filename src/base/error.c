#include "base/error.h"

#include <cpl_string.h>

void hg_error_vset(hg_error *error, hg_status status, const char *format, va_list arguments) {
    if (!error) return;
    hg_error fresh = {.status = status}; /* an argument may be the old message */
    CPLvsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    for (char *c = fresh.message; *c; c++)
        if ((unsigned char)*c < ' ') *c = ' ';
    *error = fresh;
}

void hg_error_set(hg_error *error, hg_status status, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    hg_error_vset(error, status, format, arguments);
    va_end(arguments);
}

void hg_error_prefix(hg_error *error, const char *format, ...) {
    char place[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    CPLvsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    hg_error_set(error, error->status, "%s: %s", place, error->message);
}
