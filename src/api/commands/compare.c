#include "analysis/compare.h"

#include "api/inputs.h"
#include "api/options.h"
#include "render/compare_output.h"
#include "support/caller.h"
#include "support/names.h"

#include <stdio.h>

enum { BASE, NEW, TOLERANCE, STATISTICS, FORMAT };

static bool read_tolerance(const fb_request *request, double *tolerance)
{
    const char *text = fb_option_text(request, TOLERANCE);
    size_t length = strlen(text);
    bool is_percent = text[length - 1] == '%';
    char digits[64];
    snprintf(digits, sizeof digits, "%.*s", (int)(length - is_percent), text);
    bool ok = fb_parse_number(digits, tolerance) &&
              (*tolerance >= 0 || fb_fail_input("it cannot be negative; write 0.01 or 1%%"));
    *tolerance /= is_percent ? 100 : 1;
    if (ok && !is_percent && *tolerance >= 1)
        fb_notify("a tolerance without %% is a fraction, so this one is 100%% or more");
    return fb_in_option(request, TOLERANCE, ok);
}

static bool read_statistics(fb_request *request, unsigned *statistics)
{
    fb_words list;
    if (!fb_option_list(request, STATISTICS, &list))
        return false;
    for (size_t i = 0, index = 0; i < list.count; i++) {
        if (!fb_find_name("statistic", list.items[i], fb_statistic_names, FB_STATISTIC_COUNT,
                          &index))
            return fb_in_option(request, STATISTICS, false);
        *statistics |= 1U << index;
    }
    return true;
}

static bool read_mechanism(const fb_request *request, size_t option, const fb_stored *run,
                           size_t *mechanism)
{
    return fb_in_option(
        request, option,
        fb_find_mechanism(&run->experiment, fb_option_text(request, option), mechanism));
}

static bool compare_mechanisms(const fb_request *request, const fb_stored *run,
                               fb_comparison *comparison)
{
    size_t base = 0;
    size_t new = 0;
    return read_mechanism(request, BASE, run, &base) && read_mechanism(request, NEW, run, &new) &&
           fb_compare_mechanisms(run, base, new, comparison);
}

static bool compare(const fb_request *request, fb_stored room[2], fb_comparison *comparison)
{
    bool has_two = request->input_count == 2;
    if (fb_is_given(request, BASE) == has_two || fb_is_given(request, NEW) == has_two)
        return fb_fail_input(
            "give two result folders, or one with both --base LABEL and --new LABEL");
    const fb_stored *first = fb_input_run(&request->inputs[0], &room[0]);
    if (first == NULL)
        return false;
    if (!has_two)
        return compare_mechanisms(request, first, comparison);
    const fb_stored *second = fb_input_run(&request->inputs[1], &room[1]);
    return second != NULL && fb_compare_runs(first, second, comparison);
}

static bool report(const fb_comparison *comparison, fb_table_format format, fb_result *result)
{
    result->has_finding = fb_has_regressed(comparison);
    fb_text table = {0};
    fb_write_comparison(&result->text, comparison, format);
    fb_write_comparison(&table, comparison, FB_TABLE_CSV);
    return fb_files_add(&result->files, "compare.csv", &table);
}

static bool run(fb_request *request, fb_result *result)
{
    static const char *const formats[] = {
        [FB_TABLE_TEXT] = "table", [FB_TABLE_CSV] = "csv", [FB_TABLE_MARKDOWN] = "markdown"};
    fb_stored runs[2] = {{0}};
    fb_comparison comparison = {0};
    size_t format = 0;
    bool ok = read_tolerance(request, &comparison.tolerance) &&
              read_statistics(request, &comparison.statistics) &&
              fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format);
    ok = ok && compare(request, runs, &comparison);
    ok = ok && report(&comparison, (fb_table_format)format, result);
    fb_arena_free(&comparison.arena);
    fb_stored_close(&runs[0]);
    fb_stored_close(&runs[1]);
    return ok;
}

const fb_command fb_command_compare = {
    .info = {.name = "compare",
             .usage =
                 "BASE_DIR NEW_DIR [OPTIONS]\n       facbench compare DIR --base LABEL --new LABEL "
                 "[OPTIONS]",
             .summary = "Gate on regressions, between two runs or two mechanisms of one run.\n"
                        "Exits 1 if a series got worse or has gone, and 2 if the workloads differ.",
             .example =
                 "facbench compare results/uniform --base zhao-leftmost --new conditional-median"},
    .options = {[BASE] = {"base", "LABEL", "the mechanism to hold the other against"},
                [NEW] = {"new", "LABEL", "the mechanism that must be no worse"},
                [TOLERANCE] = {"tolerance", "X",
                               "the relative change that is allowed, as 0.01 or 1%", "0.1%"},
                [STATISTICS] = {"statistics", "LIST", "to gate: mean, p50, p90, p99, max",
                                "mean,p99,max", .repeats = true},
                [FORMAT] = {"format", "F", "table, csv or markdown", "table"}},
    .least_inputs = 1,
    .most_inputs = 2,
    .run = run,
};
