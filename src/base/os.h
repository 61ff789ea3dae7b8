/* All that depends on the operating system or the compiler. It uses nothing else of this project,
 * so that the program may call it beside the public header. Paths are UTF-8. */
#ifndef HG_BASE_OS_H
#define HG_BASE_OS_H

#include <stdbool.h>
#include <stdint.h> /* also defines __GLIBC__ */

/* Compiles a function for AVX-512, AVX2 and any processor; glibc's loader picks one when the
 * program starts. Each gives the same result, as long as no loop sums across its lanes. */
#if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__) &&       \
    !defined(__SANITIZE_THREAD__)
#define HG_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define HG_VECTORISED
#endif

/* Starts to bring memory into the cache. */
#define HG_PREFETCH(address) __builtin_prefetch(address)

/* The place of the lowest bit that is set. There must be one. */
static inline unsigned hg_lowest_bit(unsigned bits) {
    return (unsigned)__builtin_ctz(bits);
}

/* Has the compiler check the arguments against the format, which is parameter number `at`. */
#if defined(__MINGW32__) && !defined(__clang__) /* there `printf` means one without %zu */
#define HG_PRINTF(at) __attribute__((format(gnu_printf, at, (at) + 1)))
#elif defined(__GNUC__)
#define HG_PRINTF(at) __attribute__((format(printf, at, (at) + 1)))
#else
#define HG_PRINTF(at)
#endif

typedef struct {
    bool exists, is_folder;
    int64_t size;       /* in bytes */
    int64_t modified_s; /* since 1970 */
} hg_os_file_info;

/* All zero if there is no such file. Knows GDAL's virtual paths too. */
hg_os_file_info hg_os_stat(const char *path);

/* True if both name one existing file, by whatever links. */
bool hg_os_same_file(const char *a, const char *b);

/* The absolute path without links, for the caller to `free`; NULL if it cannot be found. */
char *hg_os_real_path(const char *path);

/* Renames a file once it is wholly on the disk, so that a power cut leaves the old `to` or the
 * new one. A failure sets errno. */
bool hg_os_replace_file(const char *from, const char *to);

/* A lock on a file, which the system releases however the process ends. Starts zeroed. */
typedef struct {
    bool is_open;
    intptr_t handle;
} hg_os_lock;

/* Creates the file if it can. False only if another job has locked it: where the file system has no
 * locks, or the file cannot be opened, nothing is locked. */
bool hg_os_lock_take(hg_os_lock *lock, const char *path);
void hg_os_lock_release(hg_os_lock *lock);

/* Seconds since some fixed moment. MinGW lacks C11's timespec_get. */
double hg_os_clock_s(void);

/* The rest acts on the whole process, so only the program calls it, and never the library. */

/* Tunes the allocator or the console, and returns main's arguments in UTF-8, with a NULL after the
 * last. */
char **hg_os_start_program(char **argv);

bool hg_os_stderr_is_terminal(void);

/* From now on Ctrl-C, SIGTERM and a hangup call `clean_up` in a thread of their own, hand its
 * result to `say`, and end the process by that signal, so that a calling script stops too. */
void hg_os_on_stop_signal(const char *(*clean_up)(void), void (*say)(const char *outcome));

#endif
