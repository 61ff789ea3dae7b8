/* First what GDAL makes portable, then the rest for Windows, and again for POSIX. */
#ifndef _WIN32
#define _GNU_SOURCE // NOLINT: strict C11 hides POSIX, flock, and the stat64 that GDAL uses
#endif

#include "base/os.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <signal.h>
#include <stdlib.h>

hg_os_file_info hg_os_stat(const char *path) {
    VSIStatBufL status;
    if (VSIStatL(path, &status) != 0) return (hg_os_file_info){0};
    return (hg_os_file_info){true, VSI_ISDIR(status.st_mode), status.st_size, status.st_mtime};
}

bool hg_os_same_file(const char *a, const char *b) {
    VSIStatBufL first = {0}, second = {0};
    if (VSIStatL(a, &first) != 0) return false;
    if (VSIStatL(b, &second) != 0) return false;
    if (first.st_ino == 0) return EQUAL(a, b); /* Windows and GDAL's virtual files have no inodes */
    return first.st_ino == second.st_ino && first.st_dev == second.st_dev;
}

/* What hg_os_on_stop_signal was given. Signals belong to the process, and so do these. */
static const char *(*clean_up_at_stop)(void);
static void (*say_at_stop)(const char *outcome);

#ifdef _WIN32
#include <io.h>
#include <windows.h>

#include <shellapi.h>

static wchar_t *widen(const char *path) {
    return CPLRecodeToWChar(path, CPL_ENC_UTF8, CPL_ENC_UCS2);
}

char *hg_os_real_path(const char *path) {
    wchar_t *wide = widen(path), *full = _wfullpath(NULL, wide, 0);
    char *found = full ? CPLRecodeFromWChar(full, CPL_ENC_UCS2, CPL_ENC_UTF8) : NULL;
    char *result = _strdup(found); /* GDAL may have another heap than the caller */
    CPLFree(found);
    free(full);
    CPLFree(wide);
    return result;
}

bool hg_os_replace_file(const char *from, const char *to) {
    wchar_t *wide_from = widen(from), *wide_to = widen(to);
    bool moved =
        MoveFileExW(wide_from, wide_to, MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH);
    CPLFree(wide_from);
    CPLFree(wide_to);
    return moved;
}

bool hg_os_lock_take(hg_os_lock *lock, const char *path) {
    wchar_t *wide = widen(path);
    HANDLE file = CreateFileW(wide, GENERIC_READ | GENERIC_WRITE,
                              FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE, NULL,
                              OPEN_ALWAYS, FILE_ATTRIBUTE_NORMAL, NULL);
    CPLFree(wide);
    *lock = (hg_os_lock){file != INVALID_HANDLE_VALUE, (intptr_t)file};
    if (!lock->is_open) return true;
    /* A lock bars reading too, so it is on a byte that no file reaches. */
    if (LockFile(file, 0, 0x7FFFFFFF, 1, 0)) return true;
    return GetLastError() != ERROR_LOCK_VIOLATION;
}

void hg_os_lock_release(hg_os_lock *lock) {
    if (lock->is_open) CloseHandle((HANDLE)lock->handle);
    *lock = (hg_os_lock){0};
}

/* main's own arguments are in the system's code page, which lacks most of the world's letters. */
char **hg_os_start_program(char **argv) {
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    if (!wide) return argv;
    char **words = CPLCalloc((size_t)count + 1, sizeof *words);
    for (int i = 0; i < count; i++)
        words[i] = CPLRecodeFromWChar(wide[i], CPL_ENC_UCS2, CPL_ENC_UTF8);
    LocalFree(wide);
    return words;
}

bool hg_os_stderr_is_terminal(void) {
    return _isatty(2);
}

/* Windows calls it in a new thread. */
static void stop(int number) {
    say_at_stop(clean_up_at_stop());
    (void)raise(number);
}

static void watch_signals(void) {
    (void)signal(SIGINT, stop);
}

#else
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

char *hg_os_real_path(const char *path) {
    return realpath(path, NULL);
}

/* True also where there is nothing to flush: GDAL's virtual files, and some file systems. */
static bool flush_to_disk(const char *path) {
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0) return true;
    bool flushed = fsync(file) == 0 || errno == EINVAL;
    close(file);
    return flushed;
}

bool hg_os_replace_file(const char *from, const char *to) {
    if (!flush_to_disk(from)) return false;
    return VSIRename(from, to) == 0;
}

bool hg_os_lock_take(hg_os_lock *lock, const char *path) {
    int file = open(path, O_RDWR | O_CREAT | O_CLOEXEC, 0666);
    *lock = (hg_os_lock){file >= 0, file};
    if (!lock->is_open) return true;
    /* Unlike fcntl's locks, this one also keeps apart the jobs of one process. */
    if (flock(file, LOCK_EX | LOCK_NB) == 0) return true;
    return errno != EWOULDBLOCK;
}

void hg_os_lock_release(hg_os_lock *lock) {
    if (lock->is_open) close((int)lock->handle);
    *lock = (hg_os_lock){0};
}

/* The search has many large arrays of which it touches little. Fresh from the system, the rest
 * takes no memory; left to itself, glibc soon takes them from the heap and clears them whole. */
char **hg_os_start_program(char **argv) {
#ifdef __GLIBC__
    (void)mallopt(M_MMAP_THRESHOLD, 1 << 20);
    (void)mallopt(M_TRIM_THRESHOLD, 32 << 20);
#endif
    return argv;
}

bool hg_os_stderr_is_terminal(void) {
    return isatty(STDERR_FILENO);
}

/* A handler may do next to nothing, so it only hands its number to a waiting thread. */
static int signal_pipe[2];

static void catch_signal(int number) {
    int before = errno;
    ssize_t written = write(signal_pipe[1], &number, sizeof number);
    (void)written;
    errno = before;
}

static void *await_signal(void *unused) {
    int number;
    if (read(signal_pipe[0], &number, sizeof number) != sizeof number) return unused;
    const char *outcome = clean_up_at_stop();
    alarm(1); /* stderr may be a pipe that nobody reads */
    (void)signal(SIGPIPE, SIG_IGN);
    say_at_stop(outcome);
    (void)signal(number, SIG_DFL);
    (void)raise(number);
    _exit(128 + number); /* the first process of a container outlives its own signals */
}

static void watch_signal(int number) {
    struct sigaction action;
    if (sigaction(number, NULL, &action) != 0) return;
    if (action.sa_handler == SIG_IGN) return; /* as under nohup, and it stays so */
    action.sa_handler = catch_signal;
    action.sa_flags = SA_RESTART;
    sigaction(number, &action, NULL);
}

static void watch_signals(void) {
    (void)signal(SIGXFSZ, SIG_IGN); /* so that a file past its quota is an error like a full disk */
    pthread_t thread;
    if (pipe(signal_pipe) != 0) return;
    if (pthread_create(&thread, NULL, await_signal, NULL) != 0) return;
    pthread_detach(thread);
    watch_signal(SIGINT);
    watch_signal(SIGTERM);
    watch_signal(SIGHUP);
}
#endif

void hg_os_on_stop_signal(const char *(*clean_up)(void), void (*say)(const char *outcome)) {
    clean_up_at_stop = clean_up;
    say_at_stop = say;
    watch_signals();
}
