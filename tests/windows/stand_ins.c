/* As much of GDAL's portability library, uchardet and iconv as the tests under Wine link, on top of
 * the C library. It knows no locale, archive or gzip, and /vsimem/ is the working folder. */
#include <stdio.h>

#ifdef _WIN32
#include <cpl_conv.h>
#include <cpl_multiproc.h>
#include <cpl_string.h>
#include <iconv.h>
#include <stdbool.h>
#include <uchardet.h>
#include <windows.h>

#pragma GCC diagnostic ignored "-Wunused-parameter"

/* Defines a function that is linked, but that no test may reach. */
#define UNREACHED(declaration)                                                                     \
    declaration {                                                                                  \
        (void)fprintf(stderr, "%s has no stand-in\n", __func__);                                   \
        abort();                                                                                   \
    }

int CPLvsnprintf(char *text, size_t size, const char *format, va_list arguments) {
    return vsnprintf(text, size, format, arguments);
}

int CPLsnprintf(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    int count = vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return count;
}

double CPLStrtod(const char *text, char **end) {
    return strtod(text, end);
}

size_t CPLStrlcpy(char *to, const char *from, size_t size) {
    return (size_t)snprintf(to, size, "%s", from);
}

size_t CPLStrlcat(char *to, const char *from, size_t size) {
    size_t held = strlen(to);
    return held + CPLStrlcpy(to + held, from, size - held);
}

size_t CPLStrnlen(const char *text, size_t most) {
    return strnlen(text, most);
}

int CPLIsUTF8(const char *text, int size) {
    return size == 0 || MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, size, NULL, 0) > 0;
}

char *CPLRecode(const char *text, const char *from, const char *to) {
    if (strcmp(from, "CP1252") != 0 || strcmp(to, CPL_ENC_UTF8) != 0) abort();
    size_t size = strlen(text) + 1;
    wchar_t *wide = calloc(size, sizeof *wide);
    char *utf8 = calloc(size, 3);
    MultiByteToWideChar(1252, 0, text, -1, wide, (int)size);
    WideCharToMultiByte(CP_UTF8, 0, wide, -1, utf8, 3 * (int)size, NULL, NULL);
    free(wide);
    return utf8;
}

void VSIFree(void *block) {
    free(block);
}

char *VSIStrerror(int cause) {
    return strerror(cause);
}

void CPLErrorReset(void) {
}

CPLErr CPLGetLastErrorType(void) {
    return CE_None;
}

int CPLGetCurrentProcessID(void) {
    return (int)GetCurrentProcessId();
}

/* The tests write their files from one thread. */
int CPLCreateOrAcquireMutex(CPLMutex **mutex, double wait_s) {
    return TRUE;
}

void CPLReleaseMutex(CPLMutex *mutex) {
}

const char *CPLGetFilename(const char *path) {
    const char *slash = strrchr(path, '/');
    return slash ? slash + 1 : path;
}

static const wchar_t *wide_path(const char *path) {
    static _Thread_local wchar_t wide[4096];
    if (STARTS_WITH(path, "/vsimem/")) path += strlen("/vsimem/");
    if (!MultiByteToWideChar(CP_UTF8, 0, path, -1, wide, sizeof wide / sizeof *wide)) abort();
    return wide;
}

int VSIStatL(const char *path, VSIStatBufL *status) {
    return _wstat64(wide_path(path), status);
}

int VSIUnlink(const char *path) {
    return _wunlink(wide_path(path));
}

int VSIRename(const char *from, const char *to) {
    wchar_t *first = _wcsdup(wide_path(from));
    bool moved = MoveFileExW(first, wide_path(to), MOVEFILE_REPLACE_EXISTING);
    free(first);
    return moved ? 0 : -1;
}

VSILFILE *VSIFOpenL(const char *path, const char *mode) {
    return (VSILFILE *)_wfopen(wide_path(path), (wchar_t[]){(wchar_t)mode[0], L'b', 0});
}

size_t VSIFReadL(void *items, size_t size, size_t count, VSILFILE *file) {
    return fread(items, size, count, (FILE *)file);
}

size_t VSIFWriteL(const void *items, size_t size, size_t count, VSILFILE *file) {
    return fwrite(items, size, count, (FILE *)file);
}

void VSIRewindL(VSILFILE *file) {
    rewind((FILE *)file);
}

int VSIFCloseL(VSILFILE *file) {
    return fclose((FILE *)file);
}

int VSIIngestFile(VSILFILE *file, const char *path, GByte **bytes, vsi_l_offset *size,
                  GIntBig most) {
    VSIStatBufL status;
    if (file || VSIStatL(path, &status) != 0 || status.st_size > most) return FALSE;
    file = VSIFOpenL(path, "rb");
    if (!file) return FALSE;
    *bytes = calloc((size_t)status.st_size + 1, 1);
    *size = VSIFReadL(*bytes, 1, (size_t)status.st_size, file);
    return VSIFCloseL(file) == 0;
}

UNREACHED(const char *CPLSPrintf(const char *format, ...))
UNREACHED(char *CPLStrdup(const char *text))
UNREACHED(char *CPLGetCurrentDir(void))
UNREACHED(int CPLIsFilenameRelative(const char *path))
UNREACHED(const char *CPLGetThreadLocalConfigOption(const char *key, const char *otherwise))
UNREACHED(void CPLSetThreadLocalConfigOption(const char *key, const char *value))
UNREACHED(int VSIMkdirRecursive(const char *path, long mode))
UNREACHED(int VSIRmdir(const char *path))
UNREACHED(char **VSIReadDir(const char *path))
UNREACHED(int CSLCount(CSLConstList list))
UNREACHED(void CSLDestroy(char **list))
UNREACHED(const char *CPLFormFilename(const char *folder, const char *name, const char *extension))
UNREACHED(iconv_t iconv_open(const char *to, const char *from))
UNREACHED(size_t iconv(iconv_t converter, char **in, size_t *unread, char **out, size_t *room))
UNREACHED(int iconv_close(iconv_t converter))

/* A detector that never knows the encoding. */
uchardet_t uchardet_new(void) {
    return NULL;
}

int uchardet_handle_data(uchardet_t detector, const char *bytes, size_t size) {
    return 0;
}

void uchardet_data_end(uchardet_t detector) {
}

const char *uchardet_get_charset(uchardet_t detector) {
    return "";
}

void uchardet_delete(uchardet_t detector) {
}
#endif
