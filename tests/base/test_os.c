/* On real files in the working folder, with names that no code page of Windows holds. */
#include "support.h"

#include "base/file.h"

#include <cpl_vsi.h>
#include <errno.h>

#define FIRST "os-\xC5\x81\xD0\x96\xE6\xA3\xAE\xF0\x9F\x8C\xB2 1.txt"
#define SECOND "os-\xC5\x81\xD0\x96\xE6\xA3\xAE\xF0\x9F\x8C\xB2 2.txt"

static int remove_files(void **state) {
    (void)state;
    VSIUnlink(FIRST);
    VSIUnlink(SECOND);
    return 0;
}

static void a_file_is_the_same_by_any_path(void **state) {
    remove_files(state);
    assert_false(hg_os_same_file(FIRST, FIRST));
    memory_file(FIRST, "one");
    memory_file(SECOND, "one");
    assert_true(hg_os_same_file(FIRST, "./" FIRST));
    assert_false(hg_os_same_file(FIRST, SECOND));
    char *real = hg_os_real_path("./" FIRST);
    require(real);
    assert_true(hg_word_ends(real, FIRST) && (real[0] == '/' || real[1] == ':'));
    assert_true(hg_os_same_file(real, FIRST));
    free(real);
    assert_true(hg_os_stat(".").is_folder);
}

static void a_file_replaces_another_or_errno_says_why_not(void **state) {
    (void)state;
    assert_true(hg_os_replace_file(memory_file(FIRST, "newer"), memory_file(SECOND, "old")));
    assert_false(hg_os_stat(FIRST).exists);
    assert_int_equal(hg_os_stat(SECOND).size, 5);
    errno = 0;
    assert_false(hg_os_replace_file(FIRST, SECOND));
    assert_int_equal(errno, ENOENT);
    assert_int_equal(hg_os_stat(SECOND).size, 5);
}

static void a_lock_bars_other_locks_but_no_reader_or_writer(void **state) {
    remove_files(state);
    hg_os_lock first = {0}, second = {0};
    assert_true(hg_os_lock_take(&first, FIRST));
    assert_false(hg_os_lock_take(&second, FIRST));
    hg_os_lock_release(&second);
    hg_pool pool = {0};
    const char *text = hg_file_read_text(memory_file(FIRST, "text"), &pool, NULL);
    require(text);
    assert_string_equal(text, "text");
    hg_pool_free(&pool);
    hg_os_lock_release(&first);
    assert_true(hg_os_lock_take(&second, FIRST));
    assert_int_equal(VSIUnlink(FIRST), 0); /* as the journal does */
    hg_os_lock_release(&second);
    assert_false(hg_os_stat(FIRST).exists);
    assert_true(hg_os_lock_take(&first, "no such folder/file"));
    assert_false(first.is_open);
}

#ifdef _WIN32
#include <windows.h>

static void a_file_that_is_open_elsewhere_is_not_replaced(void **state) {
    (void)state;
    VSILFILE *reader = VSIFOpenL(memory_file(SECOND, "old"), "rb");
    assert_false(hg_os_replace_file(memory_file(FIRST, "newer"), SECOND));
    assert_int_equal(errno, EACCES);
    assert_int_equal(VSIFCloseL(reader), 0);
    assert_int_equal(hg_os_stat(SECOND).size, 3);
}

static const char *clean_up(void) {
    return "stopped";
}

static void say(const char *outcome) {
    memory_file(FIRST, outcome);
}

/* This program again, in a console of its own, where it presses Ctrl-C or checks its argument. */
static int be_child(char **argv) {
    if (strcmp(argv[1], "stop") != 0)
        return strcmp(argv[1], FIRST) == 0 && !argv[2] && GetConsoleOutputCP() == CP_UTF8 ? 0 : 1;
    SetConsoleCtrlHandler(NULL, FALSE); /* its parent may ignore Ctrl-C */
    hg_os_on_stop_signal(clean_up, say);
    GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0);
    Sleep(20000);
    return 1;
}

static DWORD status_of_child(wchar_t *command) {
    wchar_t program[4096];
    STARTUPINFOW start = {.cb = sizeof start};
    PROCESS_INFORMATION child;
    require(GetModuleFileNameW(NULL, program, HG_COUNT(program)));
    require(CreateProcessW(program, command, NULL, NULL, FALSE, CREATE_NO_WINDOW, NULL, NULL,
                           &start, &child));
    DWORD status = 1;
    WaitForSingleObject(child.hProcess, INFINITE);
    GetExitCodeProcess(child.hProcess, &status);
    CloseHandle(child.hThread);
    CloseHandle(child.hProcess);
    return status;
}

static void arguments_and_the_console_are_utf8(void **state) {
    (void)state;
    wchar_t command[] = L"test_os \"os-\u0141\u0416\u68EE\U0001F332 1.txt\"";
    assert_int_equal(status_of_child(command), 0);
}

static void ctrl_c_cleans_up_and_ends_with_its_own_status(void **state) {
    remove_files(state);
    wchar_t command[] = L"test_os stop";
    assert_int_equal(status_of_child(command), STATUS_CONTROL_C_EXIT);
    assert_int_equal(hg_os_stat(FIRST).size, strlen("stopped"));
}
#endif

int main(int argc, char **argv) {
    (void)argc, (void)argv;
#ifdef _WIN32
    if (argc > 1) return be_child(hg_os_start_program(argv));
#endif
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_file_is_the_same_by_any_path),
        cmocka_unit_test(a_file_replaces_another_or_errno_says_why_not),
        cmocka_unit_test(a_lock_bars_other_locks_but_no_reader_or_writer),
#ifdef _WIN32
        cmocka_unit_test(a_file_that_is_open_elsewhere_is_not_replaced),
        cmocka_unit_test(arguments_and_the_console_are_utf8),
        cmocka_unit_test(ctrl_c_cleans_up_and_ends_with_its_own_status),
#endif
    };
    return cmocka_run_group_tests(tests, NULL, remove_files);
}
