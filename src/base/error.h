/* A failure is a status and a sentence for the user. Functions that can fail return false. */
#ifndef HG_BASE_ERROR_H
#define HG_BASE_ERROR_H

#include "base/os.h"
#include "harvest_gis.h"

#include <stdarg.h>

typedef struct {
    hg_status status;
    char message[2048];
} hg_error;

/* `error` may be NULL, where only success matters. */
void hg_error_set(hg_error *error, hg_status status, const char *format, ...) HG_PRINTF(3);
void hg_error_vset(hg_error *error, hg_status status, const char *format, va_list arguments);

/* Puts the place of the fault, and a colon, before the message. */
void hg_error_prefix(hg_error *error, const char *format, ...) HG_PRINTF(2);

/* For `return`: each sets the error and is false. */
#define HG_FAIL(error, ...) (hg_error_set(error, HG_FAILED, __VA_ARGS__), false)
#define HG_REFUSE(error, ...) (hg_error_set(error, HG_BAD_INPUT, __VA_ARGS__), false)
#define HG_BLAME(error, ...) (hg_error_prefix(error, __VA_ARGS__), false)
#define HG_NO_MEMORY(error) HG_FAIL(error, "out of memory")

#endif
