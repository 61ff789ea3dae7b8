/* GDAL's VSIStatBufL is a struct stat64, which strict C11 hides. */
#define _LARGEFILE64_SOURCE // NOLINT: the C library's own name

#include "base/file.h"

#include "base/gdal_setting.h"
#include "base/os.h"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <stdint.h>
#include <string.h>

enum { MAX_TEXT_BYTES = 64 << 20, MAX_LINE_BYTES = 1 << 16 };

bool hg_file_is_in_zip(const char *path) {
    hg_text zip = {0};
    VSIStatBufL status;
    bool found = false;
    for (const char *at = path; *at && !found && !hg_word_starts(path, "/vsi"); at++)
        if (hg_word_starts(at, ".zip/") || hg_word_starts(at, ".zip\\")) {
            hg_text_clear(&zip);
            hg_text_bytes(&zip, path, (size_t)(at - path) + strlen(".zip"));
            found = VSIStatL(hg_text_get(&zip), &status) == 0 && !VSI_ISDIR(status.st_mode);
        }
    hg_text_free(&zip);
    return found;
}

bool hg_file_exists(const char *path) {
    VSIStatBufL status;
    hg_text name = {0};
    hg_text_format(&name, "%s%s", hg_file_is_in_zip(path) ? "/vsizip/" : "", path);
    bool exists = VSIStatL(hg_text_get(&name), &status) == 0;
    hg_text_free(&name);
    return exists;
}

bool hg_file_is_folder(const char *path) {
    VSIStatBufL status;
    return VSIStatL(path, &status) == 0 && VSI_ISDIR(status.st_mode);
}

bool hg_file_same(const char *a, const char *b) {
    VSIStatBufL first = {0}, second = {0};
    if (VSIStatL(a, &first) != 0 || VSIStatL(b, &second) != 0) return false;
    if (first.st_ino == 0) /* Windows and GDAL's virtual files have no inodes */
        return hg_word_same(a, b);
    return first.st_ino == second.st_ino && first.st_dev == second.st_dev;
}

bool hg_file_need(const char *path, hg_error *error) {
    if (!hg_file_exists(path)) return HG_REFUSE(error, "%s: no such file; check the path", path);
    if (hg_file_is_folder(path)) return HG_REFUSE(error, "%s is a folder; name a file", path);
    return true;
}

bool hg_file_fail_to_write(const char *path, int cause, hg_error *error) {
    return HG_FAIL(error, "%s cannot be written (%s); check the disk's space and permissions", path,
                   VSIStrerror(cause));
}

bool hg_file_fail_to_create(const char *path, int cause, hg_error *error) {
    if (cause == ENOENT || cause == ENOTDIR)
        return HG_REFUSE(error, "%s: its folder does not exist; make it first", path);
    if (cause == EACCES || cause == EPERM || cause == EROFS)
        return HG_REFUSE(error,
                         "%s cannot be written, as its folder is read-only (%s); change the "
                         "folder's permissions, or name another",
                         path, VSIStrerror(cause));
    return hg_file_fail_to_write(path, cause, error);
}

bool hg_file_make_folder(const char *path, hg_error *error) {
    /* GDAL 3.6 cannot find the parent of a bare relative name. */
    hg_text rooted = {0};
    hg_text_format(&rooted, "%s%s", CPLIsFilenameRelative(path) ? "./" : "", path);
    errno = 0;
    VSIMkdirRecursive(hg_text_get(&rooted), 0777);
    int cause = errno;
    hg_text_free(&rooted);
    if (hg_file_is_folder(path)) return true;
    if (hg_file_exists(path) || cause == ENOTDIR || cause == EEXIST)
        return HG_REFUSE(error, "%s cannot be made a folder; name another", path);
    return hg_file_fail_to_create(path, cause, error);
}

static void add_code_point(hg_text *text, uint32_t code) {
    static const uint8_t LEAD[] = {0x00, 0xC0, 0xE0, 0xF0};
    size_t more = (size_t)(code >= 0x80) + (code >= 0x800) + (code >= 0x10000);
    char bytes[4];
    for (size_t i = more; i > 0; i--, code >>= 6)
        bytes[i] = (char)(0x80 | (code & 0x3F));
    bytes[0] = (char)(LEAD[more] | code);
    hg_text_bytes(text, bytes, more + 1);
}

static void decode_utf16(const GByte *bytes, size_t size, hg_text *text) {
    size_t high = bytes[0] == 0xFF;
    uint32_t lead = 0;
    for (size_t i = 2; i + 1 < size; i += 2) {
        uint32_t code = (uint32_t)bytes[i + high] << 8 | bytes[i + 1 - high];
        if ((code & 0xFC00) == 0xD800)
            lead = code & 0x3FF;
        else
            add_code_point(text, (code & 0xFC00) == 0xDC00 ? 0x10000 + (lead << 10 | (code & 0x3FF))
                                                           : code);
    }
}

static const char *after_mark(const char *text) {
    return strncmp(text, "\xEF\xBB\xBF", 3) == 0 ? text + 3 : text;
}

char *hg_file_read_bytes(const char *path, size_t *size, hg_pool *pool, hg_error *error) {
    if (!hg_file_need(path, error)) return NULL;
    if (hg_os_stat(path).size > MAX_TEXT_BYTES) {
        hg_error_set(error, HG_BAD_INPUT,
                     "%s is over the limit of 64 MB; check that it is the right file", path);
        return NULL;
    }
    GByte *bytes = NULL;
    vsi_l_offset count = 0;
    if (!VSIIngestFile(NULL, path, &bytes, &count, MAX_TEXT_BYTES)) {
        hg_error_set(error, HG_BAD_INPUT, "%s cannot be read; check its permissions", path);
        return NULL;
    }
    *size = (size_t)count;
    char *kept = hg_pool_alloc(pool, *size + 1, 1, error);
    if (kept) memcpy(kept, bytes, *size);
    VSIFree(bytes);
    return kept;
}

char *hg_file_read_text(const char *path, hg_pool *pool, hg_error *error) {
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    if (!hg_file_need(path, error)) return NULL;
    VSIStatBufL status;
    if (VSIStatL(path, &status) == 0 && status.st_size > MAX_TEXT_BYTES) {
        hg_error_set(error, HG_BAD_INPUT,
                     "%s is over the limit of 64 MB; check that it is the right file", path);
        return NULL;
    }
    if (!VSIIngestFile(NULL, path, &bytes, &size, MAX_TEXT_BYTES)) {
        hg_error_set(error, HG_BAD_INPUT, "%s cannot be read; check its permissions", path);
        return NULL;
    }
    hg_text text = {0};
    if (size >= 2 && bytes[0] >= 0xFE && bytes[0] + bytes[1] == 0xFF + 0xFE)
        decode_utf16(bytes, (size_t)size, &text);
    else
        hg_text_bytes(&text, (const char *)bytes, (size_t)size);
    VSIFree(bytes);
    char *result = NULL;
    if (text.failed)
        (void)HG_NO_MEMORY(error);
    else if (strlen(hg_text_get(&text)) != text.count)
        hg_error_set(error, HG_BAD_INPUT, "%s is not a text file; save it as UTF-8 text", path);
    else
        result = hg_word_utf8(pool, after_mark(hg_text_get(&text)), error);
    hg_text_free(&text);
    return result;
}

/* Left to itself, GDAL remembers the last such file by name, and misreads one that has changed. */
static VSILFILE *open_gzip(const char *path) {
    hg_text packed = {0};
    hg_text_format(&packed, "/vsigzip/%s", path);
    hg_gdal_setting memory = hg_gdal_set("CPL_VSIL_GZIP_SAVE_INFO", "NO");
    VSILFILE *file = VSIFOpenL(hg_text_get(&packed), "rb");
    hg_gdal_restore(memory);
    hg_text_free(&packed);
    return file;
}

static VSILFILE *open_unpacked(const char *path) {
    VSILFILE *file = VSIFOpenL(path, "rb");
    GByte magic[2] = {0};
    if (file && VSIFReadL(magic, 1, 2, file) == 2 && magic[0] == 0x1F && magic[1] == 0x8B) {
        VSIFCloseL(file);
        file = open_gzip(path);
    } else if (file) {
        VSIRewindL(file);
    }
    return file;
}

static bool take_lines(VSILFILE *file, char *buffer, size_t *number, hg_line_fn take, void *user,
                       hg_error *error) {
    size_t held = 0;
    for (bool more = true; more;) {
        size_t read = VSIFReadL(buffer + held, 1, MAX_LINE_BYTES - held, file);
        if (CPLGetLastErrorType() >= CE_Failure)
            return HG_REFUSE(error, "the file is damaged or cut short; copy it again");
        if (memchr(buffer + held, '\0', read))
            return HG_REFUSE(error, "this is not UTF-8 text; save it so");
        held += read;
        more = read > 0;
        if (!more && held > 0) buffer[held++] = '\n';
        char *line = buffer;
        for (char *end; (end = memchr(line, '\n', held - (size_t)(line - buffer)));
             line = end + 1) {
            *end = '\0';
            if (!take(*number == 1 ? line + (after_mark(line) - line) : line, user, error))
                return false;
            ++*number;
        }
        held -= (size_t)(line - buffer);
        if (held == MAX_LINE_BYTES)
            return HG_REFUSE(error, "the line is longer than %d bytes", MAX_LINE_BYTES);
        memmove(buffer, line, held);
    }
    return true;
}

bool hg_file_read_lines(const char *path, hg_line_fn take, void *user, hg_error *error) {
    if (!hg_file_need(path, error)) return false;
    CPLErrorReset();
    VSILFILE *file = open_unpacked(path);
    if (!file) return HG_REFUSE(error, "%s cannot be read; check its permissions", path);
    char *buffer = malloc(MAX_LINE_BYTES);
    size_t number = 1;
    bool ok = buffer ? take_lines(file, buffer, &number, take, user, error) : HG_NO_MEMORY(error);
    free(buffer);
    VSIFCloseL(file);
    return ok || HG_BLAME(error, "%s, line %zu", path, number);
}

void hg_file_working_folder(hg_text *text) {
    char *folder = CPLGetCurrentDir();
    hg_text_add(text, folder ? folder : "");
    CPLFree(folder);
}
