#include "base/error.h"

#include <cpl_string.h>
#include <stdarg.h>

void hg_error_set(hg_error *error, hg_status status, const char *format, ...) {
    if (!error) return;
    hg_error fresh = {.status = status}; /* an argument may be the old message */
    va_list arguments;
    va_start(arguments, format);
    CPLvsnprintf(fresh.message, sizeof fresh.message, format, arguments);
    va_end(arguments);
    for (char *c = fresh.message; *c; c++)
        if ((unsigned char)*c < ' ') *c = ' ';
    *error = fresh;
}

void hg_error_prefix(hg_error *error, const char *format, ...) {
    char place[sizeof error->message];
    va_list arguments;
    va_start(arguments, format);
    CPLvsnprintf(place, sizeof place, format, arguments);
    va_end(arguments);
    hg_error_set(error, error->status, "%s: %s", place, error->message);
}
