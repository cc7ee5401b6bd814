#include "cli/arguments.h"
#include "cli/help.h"
#include "cli/signals.h"
#include "cli/terminal.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

static bool print(const char *text)
{
    return (fputs(text, stdout) >= 0 && fflush(stdout) == 0) ||
           fb_fail_system("cannot write to standard output: %s", strerror(errno));
}

static bool print_and_free(fb_text *text)
{
    bool ok = fb_text_ok(text) && print(fb_text_string(text));
    fb_text_free(text);
    return ok;
}

/* Without a command, the program's. */
static bool print_help(const fb_command_info *command)
{
    fb_text text = {0};
    if (command == NULL)
        fb_write_help(&text);
    else
        fb_write_command_help(&text, command);
    return print_and_free(&text);
}

static bool print_version(void)
{
    fb_text text = {0};
    fb_text_format(&text, "facbench %s\n", fb_version());
    return print_and_free(&text);
}

static bool execute(const fb_arguments *arguments, bool *has_finding)
{
    bool shows_progress = !arguments->is_quiet && isatty(STDERR_FILENO);
    if (fb_request_listen(arguments->request, shows_progress ? fb_show_progress : NULL,
                          fb_print_notice, NULL) != FB_OK)
        return false;
    fb_result *result = NULL;
    fb_catch_stop_signals(arguments->request);
    *has_finding = fb_execute(arguments->request, &result) == FB_FINDING;
    fb_release_stop_signals();
    fb_clear_progress();
    if (result == NULL) {
        fputs(fb_request_finished_text(arguments->request), stdout);
        fflush(stdout);
    }
    bool ok = result != NULL && print(fb_result_text(result));
    if (ok && fb_result_remark(result) != NULL)
        fprintf(stderr, "%s\n", fb_result_remark(result));
    fb_result_free(result);
    return ok;
}

static bool dispatch(int count, char **words, bool *has_finding)
{
    if (count == 0)
        return fb_fail_input(
            "a command is missing; try 'facbench run CONFIG', or 'facbench --help'");
    if (strcmp(words[0], "--version") == 0)
        return print_version();
    if (strcmp(words[0], "help") == 0 || strcmp(words[0], "--help") == 0 ||
        strcmp(words[0], "-h") == 0) {
        const fb_command_info *command = NULL;
        return (count == 1 || fb_command_named(words[1], &command)) && print_help(command);
    }
    fb_arguments arguments;
    bool ok = fb_parse_arguments(count, words, &arguments);
    if (ok)
        ok =
            arguments.wants_help ? print_help(arguments.command) : execute(&arguments, has_finding);
    fb_request_free(arguments.request);
    return ok;
}

int main(int argc, char **argv)
{
    fb_set_up_signals();
    bool has_finding = false;
    if (dispatch(argc - 1, argv + 1, &has_finding))
        return has_finding ? FB_FINDING : FB_OK;
    /* A message that starts with FILE:LINE:COLUMN stands alone, so that editors can jump there. */
    fprintf(stderr, "%s%s\n", fb_last_error()->is_located ? "" : "facbench: ", fb_error_message());
    fb_end_if_signalled();
    return (int)fb_last_error()->status;
}
