/* Stands in for libFuzzer in other builds: runs a target on no bytes, and on each file of a folder.
 */
#include "fuzzing.h"

#include <cpl_conv.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <stdio.h>

static void replay(const char *path) {
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    (void)fprintf(stderr, "%s\n", path);
    CHECK(VSIIngestFile(NULL, path, &bytes, &size, -1));
    LLVMFuzzerTestOneInput(bytes, (size_t)size);
    VSIFree(bytes);
}

int main(int count, char **arguments) {
    CHECK(count == 2);
    LLVMFuzzerInitialize(&count, &arguments);
    LLVMFuzzerTestOneInput((const uint8_t *)"", 0);
    char **names = VSIReadDir(arguments[1]);
    CHECK(names);
    for (char **name = names; *name; name++)
        if (**name != '.') replay(CPLFormFilename(arguments[1], *name, NULL));
    CSLDestroy(names);
    return 0;
}
