#include "report/compare.h"

#include "cli/commands.h"
#include "cli/terminal.h"

#include <stdio.h>

enum { BASE, NEW, TOLERANCE, FORMAT };

static bool read_tolerance(const fb_arguments *arguments, double *tolerance)
{
    const char *text = fb_option_text(arguments, TOLERANCE);
    size_t length = strlen(text);
    bool is_percent = text[length - 1] == '%';
    char digits[64];
    snprintf(digits, sizeof digits, "%.*s", (int)(length - is_percent), text);
    bool ok = fb_parse_number(digits, tolerance) &&
              (*tolerance >= 0 || fb_fail_input("it cannot be negative; write 0.01 or 1%%"));
    *tolerance /= is_percent ? 100 : 1;
    if (ok && !is_percent && *tolerance >= 1)
        fb_print_notice("a tolerance without % is a fraction, so this one is 100% or more");
    return fb_in_option(arguments, TOLERANCE, ok);
}

static bool read_rule(const fb_arguments *arguments, size_t option, const fb_stored *run,
                      size_t *rule)
{
    return fb_in_option(arguments, option,
                        fb_find_rule(&run->experiment, fb_option_text(arguments, option), rule));
}

static bool compare(const fb_arguments *arguments, fb_stored runs[2], fb_comparison *comparison)
{
    const fb_words *directories = &arguments->operands;
    bool has_two = directories->count == 2;
    if (fb_is_given(arguments, BASE) == has_two || fb_is_given(arguments, NEW) == has_two)
        return fb_fail_input(
            "give two result folders, or one with both --base LABEL and --new LABEL");
    for (size_t i = 0; i < directories->count; i++)
        if (!fb_stored_open(&runs[i], directories->items[i]) || !fb_stored_load_results(&runs[i]))
            return false;
    size_t base = 0;
    size_t new = 0;
    return has_two
               ? fb_compare_runs(&runs[0], &runs[1], comparison)
               : read_rule(arguments, BASE, runs, &base) && read_rule(arguments, NEW, runs, &new) &&
                     fb_compare_rules(runs, base, new, comparison);
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    static const char *const formats[] = {
        [FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv", [FB_TABLE_MARKDOWN] = "markdown"};
    fb_stored runs[2] = {{0}};
    fb_comparison comparison = {0};
    size_t format = 0;
    bool ok = read_tolerance(arguments, &comparison.tolerance) &&
              fb_option_choice(arguments, FORMAT, formats, FB_COUNT_OF(formats), &format) &&
              compare(arguments, runs, &comparison);
    if (ok) {
        fb_write_comparison(out, &comparison, (fb_table_format)format);
        arguments->has_finding = fb_has_regressed(&comparison);
    }
    fb_arena_free(&comparison.arena);
    fb_stored_close(&runs[0]);
    fb_stored_close(&runs[1]);
    return ok;
}

const fb_command fb_compare_command = {
    .name = "compare",
    .usage = "BASE_DIR NEW_DIR [OPTIONS]\n       facbench compare DIR --base LABEL --new LABEL "
             "[OPTIONS]",
    .summary = "Gate on regressions, between two runs or two mechanisms of one run.\n"
               "Exits 1 if a series got worse or has gone, and 2 if the workloads differ.",
    .example = "facbench compare results/uniform --base zhao-leftmost --new conditional-median",
    .options = {[BASE] = {"base", "LABEL", "the mechanism to hold the other against"},
                [NEW] = {"new", "LABEL", "the mechanism that must be no worse"},
                [TOLERANCE] = {"tolerance", "X",
                               "the relative change that is allowed, as 0.01 or 1%", "0.1%"},
                [FORMAT] = {"format", "F", "table, csv or markdown", "table"}},
    .least_operands = 1,
    .most_operands = 2,
    .run = run,
};
