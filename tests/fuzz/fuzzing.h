/* What the fuzz targets share. An input is only ever a file's contents or a value to parse, never
 * a path or a coordinate system for GDAL to open. */
#ifndef HG_TESTS_FUZZING_H
#define HG_TESTS_FUZZING_H

#include "config/config.h"
#include "config/options.h"

#include <math.h>
#include <stdint.h>
#include <string.h>

/* Each target defines this, and returns 0. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
int LLVMFuzzerInitialize(int *count, char ***arguments);

/* A target may define this, to make the next input itself. It returns the input's size. */
size_t LLVMFuzzerCustomMutator(uint8_t *data, size_t size, size_t most, unsigned seed);

#define CHECK(condition) ((condition) ? (void)0 : fuzz_fail(#condition, __FILE__, __LINE__))
_Noreturn void fuzz_fail(const char *what, const char *file, int line);

/* Returns `ok`, having checked that a failure blames the input and says why. */
bool fuzz_accepted(bool ok, const hg_error *error);

/* Writes a file in GDAL's memory, over the last one, and returns its path. */
const char *fuzz_file(const uint8_t *data, size_t size);

/* The input as a string, which ends at its first zero byte. */
char *fuzz_text(const uint8_t *data, size_t size, hg_pool *pool);

/* NULL if the options are refused. */
const hg_settings *fuzz_parse(hg_options *options);

/* Loads a configuration. If it is accepted, a plan must be able to store it and read it back. */
void fuzz_load_config(const hg_config_sources *sources);

/* The preset `default`, loaded once. */
const hg_config *fuzz_default_config(void);

/* Runs `line`, and prints its result in both forms. */
void fuzz_run_line(hg_options *options);

#endif
