/* First what GDAL makes portable, then the rest for Windows, and again for POSIX. */
#ifndef _WIN32
#define _GNU_SOURCE // NOLINT: strict C11 hides POSIX, flock, and the stat64 that GDAL uses
#endif

#include "base/os.h"

#include <cpl_string.h>
#include <cpl_vsi.h>
#include <errno.h>
#include <omp.h>
#include <signal.h>
#include <stdlib.h>

hg_os_file_info hg_os_stat(const char *path) {
    VSIStatBufL status;
    if (VSIStatL(path, &status) != 0) return (hg_os_file_info){0};
    return (hg_os_file_info){true, VSI_ISDIR(status.st_mode), status.st_size, status.st_mtime};
}

static bool same_without_inodes(const char *a, const char *b);

bool hg_os_same_file(const char *a, const char *b) {
    VSIStatBufL first = {0}, second = {0};
    if (VSIStatL(a, &first) != 0) return false;
    if (VSIStatL(b, &second) != 0) return false;
    if (first.st_ino == 0) return same_without_inodes(a, b); /* Windows, or a virtual file */
    return first.st_ino == second.st_ino && first.st_dev == second.st_dev;
}

double hg_os_clock_s(void) {
    return omp_get_wtime();
}

/* What hg_os_on_stop_signal was given. Signals belong to the process, and so do these. */
static const char *(*clean_up_at_stop)(void);
static void (*say_at_stop)(const char *outcome);

#ifdef _WIN32
#include <windows.h>

#include <shellapi.h>

/* Both are for the caller to `free`, and NULL without memory. */
static wchar_t *widen(const char *text) {
    int count = MultiByteToWideChar(CP_UTF8, 0, text, -1, NULL, 0);
    wchar_t *wide = calloc((size_t)count + 1, sizeof *wide);
    if (wide) MultiByteToWideChar(CP_UTF8, 0, text, -1, wide, count);
    return wide;
}

static char *narrow(const wchar_t *wide) {
    int size = WideCharToMultiByte(CP_UTF8, 0, wide, -1, NULL, 0, NULL, NULL);
    char *text = calloc((size_t)size + 1, 1);
    if (text) WideCharToMultiByte(CP_UTF8, 0, wide, -1, text, size, NULL, NULL);
    return text;
}

/* Leaves others free to do anything with the file, as POSIX does. */
static HANDLE open_shared(const char *path, DWORD access, DWORD creation) {
    wchar_t *wide = widen(path);
    if (!wide) return INVALID_HANDLE_VALUE;
    HANDLE file = CreateFileW(wide, access, FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE,
                              NULL, creation, FILE_FLAG_BACKUP_SEMANTICS /* or a folder */, NULL);
    free(wide);
    return file;
}

/* False also where the file system does not number its files. */
static bool identify(const char *path, BY_HANDLE_FILE_INFORMATION *info) {
    HANDLE file = open_shared(path, 0, OPEN_EXISTING);
    if (file == INVALID_HANDLE_VALUE) return false;
    bool found = GetFileInformationByHandle(file, info);
    CloseHandle(file);
    return found && (info->nFileIndexHigh || info->nFileIndexLow);
}

static bool same_without_inodes(const char *a, const char *b) {
    BY_HANDLE_FILE_INFORMATION first, second;
    if (!identify(a, &first) || !identify(b, &second)) return EQUAL(a, b);
    return first.dwVolumeSerialNumber == second.dwVolumeSerialNumber &&
           first.nFileIndexHigh == second.nFileIndexHigh &&
           first.nFileIndexLow == second.nFileIndexLow;
}

char *hg_os_real_path(const char *path) {
    wchar_t *wide = widen(path), *full = wide ? _wfullpath(NULL, wide, 0) : NULL;
    char *found = full ? narrow(full) : NULL;
    free(full);
    free(wide);
    return found;
}

static int errno_of(DWORD cause) {
    if (cause == ERROR_FILE_NOT_FOUND || cause == ERROR_PATH_NOT_FOUND) return ENOENT;
    if (cause == ERROR_ACCESS_DENIED || cause == ERROR_SHARING_VIOLATION) return EACCES;
    return cause == ERROR_DISK_FULL ? ENOSPC : EIO;
}

/* True also where there is nothing to flush. */
static bool flush_to_disk(const char *path) {
    HANDLE file = open_shared(path, GENERIC_WRITE, OPEN_EXISTING);
    if (file == INVALID_HANDLE_VALUE) return true;
    DWORD cause = FlushFileBuffers(file) ? ERROR_SUCCESS : GetLastError();
    CloseHandle(file);
    if (cause == ERROR_SUCCESS || cause == ERROR_INVALID_FUNCTION) return true;
    errno = errno_of(cause);
    return false;
}

bool hg_os_replace_file(const char *from, const char *to) {
    if (STARTS_WITH(from, "/vsi")) return VSIRename(from, to) == 0;
    if (!flush_to_disk(from)) return false;
    wchar_t *wide_from = widen(from), *wide_to = widen(to);
    int cause = wide_from && wide_to ? 0 : ENOMEM;
    DWORD how = MOVEFILE_REPLACE_EXISTING | MOVEFILE_WRITE_THROUGH;
    if (!cause && !MoveFileExW(wide_from, wide_to, how)) cause = errno_of(GetLastError());
    free(wide_from);
    free(wide_to);
    errno = cause;
    return !cause;
}

bool hg_os_lock_take(hg_os_lock *lock, const char *path) {
    HANDLE file = open_shared(path, GENERIC_READ | GENERIC_WRITE, OPEN_ALWAYS);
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

/* The console outlives the program, so it gets its code page back. */
static UINT console_code_page;

static void restore_console(void) {
    if (console_code_page) SetConsoleOutputCP(console_code_page);
}

/* main's own arguments are in the system's code page, which lacks most of the world's letters. */
char **hg_os_start_program(char **argv) {
    console_code_page = GetConsoleOutputCP();
    if (atexit(restore_console) == 0) SetConsoleOutputCP(CP_UTF8);
    int count = 0;
    wchar_t **wide = CommandLineToArgvW(GetCommandLineW(), &count);
    char **words = wide ? calloc((size_t)count + 1, sizeof *words) : NULL;
    bool ok = words != NULL;
    for (int i = 0; ok && i < count; i++)
        ok = (words[i] = narrow(wide[i])) != NULL;
    LocalFree(wide);
    return ok ? words : argv;
}

/* _isatty would take NUL for one. */
bool hg_os_stderr_is_terminal(void) {
    DWORD mode;
    return GetConsoleMode(GetStdHandle(STD_ERROR_HANDLE), &mode);
}

/* Windows calls it in a new thread, at Ctrl-C, Ctrl-Break or the closing of the console. `raise`
 * would end with status 3, which says that a plan is written. */
static BOOL WINAPI stop(DWORD event) {
    (void)event;
    say_at_stop(clean_up_at_stop());
    (void)fflush(stderr);
    restore_console();
    return TerminateProcess(GetCurrentProcess(), STATUS_CONTROL_C_EXIT);
}

static void watch_signals(void) {
    SetConsoleCtrlHandler(stop, TRUE);
}

#else
#include <fcntl.h>
#include <pthread.h>
#include <sys/file.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

static bool same_without_inodes(const char *a, const char *b) {
    return EQUAL(a, b);
}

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
