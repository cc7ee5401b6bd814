#include "support/file.h"
#include "support/process.h"

#include <criterion/criterion.h>
#include <string.h>
#include <sys/stat.h>

/* What the program printed, or else the error. */
static void expect_outcome(const char *program, const char *directory, const char *wanted)
{
    fb_arena arena = {0};
    fb_text printed = {0};
    int status = 0;
    bool ok = fb_run_program((const char *[]){program, NULL}, directory, &printed, &status);
    const char *text = fb_text_finish(&printed, &arena);
    const char *found = ok ? text : fb_last_error()->message;
    cr_expect_not_null(strstr(found, wanted), "%s: %s", program, found);
    fb_arena_free(&arena);
}

static void write_program(const char *folder, const char *name, const char *text, mode_t mode)
{
    fb_arena arena = {0};
    fb_text content = {0};
    fb_text_add(&content, text);
    const char *path = fb_join_path(&arena, folder, name);
    cr_assert(path != NULL && fb_make_parent_directories(path) && fb_write_file(path, &content));
    cr_assert_eq(chmod(path, mode), 0);
    fb_text_free(&content);
    fb_arena_free(&arena);
}

Test(process, names_what_is_missing)
{
    expect_outcome("pwd", "/no/such/folder", "cannot enter the folder '/no/such/folder'");
    expect_outcome("no-such-program", "/", "cannot start 'no-such-program': No such file");
}

Test(process, finds_programs_from_its_folder_and_uses_no_shell)
{
    char folder[] = "/tmp/facbench-process-XXXXXX";
    cr_assert_not_null(mkdtemp(folder));
    write_program(folder, "a/rule", "#!/bin/sh\necho first\n", 0600);
    write_program(folder, "b/rule", "#!/bin/sh\necho second >&2\n", 0700);
    write_program(folder, "b/bare", "echo shell\n", 0700);
    write_program(folder, "here", "#!/bin/sh\necho third\n", 0700);
    setenv("PATH", "missing:a:b:", 1);
    expect_outcome("rule", folder, "second\n");
    expect_outcome("here", folder, "third\n");
    expect_outcome("a/rule", folder, "Permission denied");
    expect_outcome("bare", folder, "Exec format error");
    unsetenv("PATH");
    expect_outcome("pwd", folder, fb_file_name(folder));
    fb_remove_tree(folder);
}
