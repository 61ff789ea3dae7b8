#ifndef _WIN32
#define _DEFAULT_SOURCE // NOLINT: the C library's own name
#endif

#include "base/hold.h"

#ifdef _WIN32
#include <cpl_conv.h>
#include <cpl_string.h>
#include <windows.h>

bool hg_hold_take(hg_hold *hold, const char *path) {
    wchar_t *wide = CPLRecodeToWChar(path, CPL_ENC_UTF8, CPL_ENC_UCS2);
    HANDLE file = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, NULL);
    CPLFree(wide);
    *hold = (hg_hold){file != INVALID_HANDLE_VALUE, (intptr_t)file};
    /* A lock bars reading too, so it is on a byte that no file reaches. */
    return !hold->is_open || LockFile(file, 0, 0x7FFFFFFF, 1, 0) ||
           GetLastError() != ERROR_LOCK_VIOLATION;
}

bool hg_hold_sync(const hg_hold *hold) {
    return !hold->is_open || FlushFileBuffers((HANDLE)hold->handle);
}

void hg_hold_release(hg_hold *hold) {
    if (hold->is_open) CloseHandle((HANDLE)hold->handle);
    *hold = (hg_hold){0};
}

#else
#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

bool hg_hold_take(hg_hold *hold, const char *path) {
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    *hold = (hg_hold){file >= 0, file};
    /* Unlike fcntl's locks, this one also parts the jobs of one process. */
    return !hold->is_open || flock(file, LOCK_EX | LOCK_NB) == 0 || errno != EWOULDBLOCK;
}

bool hg_hold_sync(const hg_hold *hold) {
    return !hold->is_open || fsync((int)hold->handle) == 0 || errno == EINVAL;
}

void hg_hold_release(hg_hold *hold) {
    if (hold->is_open) close((int)hold->handle);
    *hold = (hg_hold){0};
}
#endif
