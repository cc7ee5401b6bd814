#include "cli/commands.h"
#include "cli/terminal.h"
#include "support/names.h"
#include "support/threads.h"

#include <errno.h>
#include <gsl/gsl_errno.h>
#include <signal.h>
#include <stdio.h>

static const fb_command *const commands[] = {
    &fb_run_command,   &fb_check_command, &fb_sample_command,  &fb_eval_command,
    &fb_list_command,  &fb_plot_command,  &fb_compare_command, &fb_merge_command,
    &fb_worst_command, &fb_audit_command, &fb_survey_command};

static void write_help(fb_text *out)
{
    fb_text_add(out, "Usage: facbench COMMAND [OPTIONS]\n\n"
                     "Measures how two-facility location mechanisms behave.\n\nCommands:\n");
    for (size_t i = 0; i < FB_COUNT_OF(commands); i++)
        fb_text_format(out, "  %-8s %.*s\n", commands[i]->name,
                       (int)strcspn(commands[i]->summary, "\n"), commands[i]->summary);
    fb_text_add(
        out,
        "\n'facbench COMMAND --help' shows its options, and 'facbench --version' the version.\n"
        "Exit status: 0 fine, 1 a finding, 2 bad usage or input, 3 the system failed.\n\n"
        "Example:\n  facbench run configs/uniform.yaml\n");
}

static bool find_command(const char *name, const fb_command **command)
{
    const char *names[FB_COUNT_OF(commands)];
    for (size_t i = 0; i < FB_COUNT_OF(commands); i++)
        names[i] = commands[i]->name;
    size_t index = 0;
    if (!fb_find_name("command", name, names, FB_COUNT_OF(names), &index))
        return false;
    *command = commands[index];
    return true;
}

static bool dispatch(int count, char **words, fb_arguments *arguments, fb_text *out)
{
    const fb_command *command = NULL;
    if (count == 0)
        return fb_fail_input(
            "a command is missing; try 'facbench run CONFIG', or 'facbench --help'");
    if (strcmp(words[0], "--version") == 0) {
        fb_text_format(out, "facbench %s\n", fb_version());
        return true;
    }
    bool is_help = strcmp(words[0], "help") == 0 || strcmp(words[0], "--help") == 0 ||
                   strcmp(words[0], "-h") == 0;
    if (is_help && count == 1) {
        write_help(out);
        return true;
    }
    if (!find_command(words[is_help], &command) ||
        (!is_help && !fb_parse_arguments(command, count - 1, words + 1, arguments)))
        return false;
    if (!is_help && !arguments->wants_help)
        return command->run(arguments, out);
    fb_write_command_help(out, command);
    return true;
}

static bool print(const fb_text *out)
{
    if (!fb_text_ok(out))
        return false;
    if (fwrite(fb_text_string(out), 1, out->length, stdout) != out->length || fflush(stdout) != 0)
        return fb_fail_system("cannot write to standard output: %s", strerror(errno));
    if (fb_closing_notice[0] != '\0')
        fprintf(stderr, "%s\n", fb_closing_notice);
    return true;
}

/* A message that starts with FILE:LINE:COLUMN stands alone, so that editors can jump there. */
static void print_error(void)
{
    fprintf(stderr, "%s%s\n", fb_last_error()->is_located ? "" : "facbench: ", fb_error_message());
}

int main(int argc, char **argv)
{
    /* A closed pipe or a file size limit then shows as a failed write, which gets a message. */
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    gsl_set_error_handler_off();
    fb_arguments arguments = {0};
    fb_text out = {0};
    bool ok = dispatch(argc - 1, argv + 1, &arguments, &out);
    fb_clear_progress();
    ok = ok && print(&out);
    if (!ok)
        print_error();
    fb_text_free(&out);
    fb_arena_free(&arguments.arena);
    if (!ok && fb_stop_requested() != 0) {
        /* Ending by the signal tells a calling script to stop too. */
        signal(fb_stop_requested(), SIG_DFL);
        raise(fb_stop_requested());
    }
    return (int)(!ok ? fb_last_error()->status : arguments.has_finding ? FB_FINDING : FB_OK);
}
