#include "base/file.h"

#include <cpl_conv.h>
#include <cpl_error.h>
#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <iconv.h>
#include <string.h>
#include <uchardet.h>

enum { MAX_TEXT_BYTES = 64 << 20, MAX_LINE_BYTES = 1 << 16, SAMPLE_BYTES = 1 << 16 };

hg_gdal_setting hg_gdal_set(const char *key, const char *value) {
    const char *before = CPLGetThreadLocalConfigOption(key, NULL);
    hg_gdal_setting setting = {key, before ? CPLStrdup(before) : NULL};
    CPLSetThreadLocalConfigOption(key, value);
    return setting;
}

void hg_gdal_restore(hg_gdal_setting setting) {
    CPLSetThreadLocalConfigOption(setting.key, setting.before);
    CPLFree(setting.before);
}

bool hg_file_is_in_zip(const char *path) {
    if (hg_word_starts(path, "/vsi")) return false;
    for (const char *at = path; *at; at++) {
        if (!hg_word_starts(at, ".zip/") && !hg_word_starts(at, ".zip\\")) continue;
        hg_os_file_info zip = hg_os_stat(CPLSPrintf("%.*s", (int)(at - path) + 4, path));
        if (zip.exists && !zip.is_folder) return true;
    }
    return false;
}

bool hg_file_exists(const char *path) {
    return hg_os_stat(hg_file_is_in_zip(path) ? CPLSPrintf("/vsizip/%s", path) : path).exists;
}

bool hg_file_is_folder(const char *path) {
    return hg_os_stat(path).is_folder;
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
    errno = 0;
    /* GDAL 3.6 cannot find the parent of a bare relative name. */
    VSIMkdirRecursive(CPLIsFilenameRelative(path) ? CPLSPrintf("./%s", path) : path, 0777);
    int cause = errno;
    if (hg_file_is_folder(path)) return true;
    if (hg_file_exists(path) || cause == ENOTDIR || cause == EEXIST)
        return HG_REFUSE(error, "%s cannot be made a folder; name another", path);
    return hg_file_fail_to_create(path, cause, error);
}

/* iconv's name for the encoding that uchardet finds, or NULL if that is not one to be believed. On
 * a short table it confuses the encodings of Latin letters, with each other and with UTF-8. */
static const char *detect_encoding(const char *bytes, size_t size) {
    static const char *const BELIEVED[][2] = {
        {"UTF-16", "UTF-16"},         {"WINDOWS-1251", "CP1251"}, {"WINDOWS-1253", "CP1253"},
        {"ISO-8859-7", "ISO-8859-7"}, {"SHIFT_JIS", "CP932"},     {"UHC", "CP949"},
        {"GB18030", "GB18030"},       {"BIG5", "CP950"}};
    uchardet_t detector = uchardet_new();
    /* With the closing NUL, or it overlooks the byte order mark of an empty file. */
    uchardet_handle_data(detector, bytes, size < SAMPLE_BYTES ? size + 1 : SAMPLE_BYTES);
    uchardet_data_end(detector);
    const char *encoding = NULL;
    for (size_t i = 0; i < HG_COUNT(BELIEVED); i++)
        if (strcmp(uchardet_get_charset(detector), BELIEVED[i][0]) == 0) encoding = BELIEVED[i][1];
    uchardet_delete(detector);
    return encoding;
}

/* Replaces the bytes by their UTF-8 in the pool, if they are text in an encoding that is detected.
 * False only without memory. */
static bool recode(char **bytes, size_t *size, hg_pool *pool, hg_error *error) {
    if (CPLIsUTF8(*bytes, (int)*size)) return true;
    const char *encoding = detect_encoding(*bytes, *size);
    if (!encoding) return true;
    size_t unread = *size, room = 3 * *size; /* no byte becomes more than three */
    char *in = *bytes, *utf8 = hg_pool_alloc(pool, room + 1, 1, error), *out = utf8;
    if (!utf8) return false;
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1) return true;
    iconv(converter, &in, &unread, &out, &room);
    iconv_close(converter);
    if (unread > 0) return true;
    *bytes = utf8;
    *size = (size_t)(out - utf8);
    return true;
}

static char *after_byte_order_mark(char *text) {
    return STARTS_WITH(text, "\xEF\xBB\xBF") ? text + 3 : text;
}

static char *decode(char *bytes, size_t size, const char *path, hg_pool *pool, hg_error *error) {
    if (!recode(&bytes, &size, pool, error)) return NULL;
    if (strlen(bytes) == size) return hg_word_utf8(pool, after_byte_order_mark(bytes), error);
    hg_error_set(error, HG_BAD_INPUT, "%s is not a text file; save it as UTF-8 text", path);
    return NULL;
}

char *hg_file_read_text(const char *path, hg_pool *pool, hg_error *error) {
    if (!hg_file_need(path, error)) return NULL;
    GByte *bytes = NULL;
    vsi_l_offset size = 0;
    char *text = NULL;
    if (hg_os_stat(path).size > MAX_TEXT_BYTES)
        hg_error_set(error, HG_BAD_INPUT,
                     "%s is over the limit of 64 MB; check that it is the right file", path);
    else if (!VSIIngestFile(NULL, path, &bytes, &size, MAX_TEXT_BYTES))
        hg_error_set(error, HG_BAD_INPUT, "%s cannot be read; check its permissions", path);
    else
        text = decode((char *)bytes, (size_t)size, path, pool, error);
    VSIFree(bytes);
    return text;
}

/* Opens a plain file, or what a gzip file holds. */
static VSILFILE *open_unpacked(const char *path) {
    VSILFILE *file = VSIFOpenL(path, "rb");
    if (!file) return NULL;
    char magic[3] = "";
    VSIFReadL(magic, 1, 2, file);
    VSIRewindL(file);
    if (strcmp(magic, "\x1F\x8B") != 0) return file;
    VSIFCloseL(file);
    /* Left to itself, GDAL remembers the last gzip file by name, and misreads a changed one. */
    hg_gdal_setting memory = hg_gdal_set("CPL_VSIL_GZIP_SAVE_INFO", "NO");
    file = VSIFOpenL(CPLSPrintf("/vsigzip/%s", path), "rb");
    hg_gdal_restore(memory);
    return file;
}

/* Reads in blocks, since CPLReadLine2L takes four times as long. `*number` counts the lines. */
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
            if (!take(*number == 1 ? after_byte_order_mark(line) : line, user, error)) return false;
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
    if (!ok) hg_error_prefix(error, "%s, line %zu", path, number);
    return ok;
}

void hg_file_working_folder(hg_text *text) {
    char *folder = CPLGetCurrentDir();
    hg_text_add(text, folder ? folder : "");
    CPLFree(folder);
}
