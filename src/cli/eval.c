#include "cli/commands.h"
#include "config/instance_file.h"
#include "mechanisms/registry.h"
#include "report/evaluation.h"

enum { MECHANISM, VARIANT, OBJECTIVE, FORMAT, PLOT, TRUST };
enum { AS_TABLE, AS_CSV, AS_GAINS };

static bool read_measures(fb_arguments *arguments, fb_trial *trial)
{
    fb_words variants;
    fb_words objectives;
    if (!fb_option_list(arguments, VARIANT, &variants) ||
        !fb_option_list(arguments, OBJECTIVE, &objectives))
        return false;
    trial->measure_count = variants.count * objectives.count;
    fb_measure *measures =
        fb_arena_allocate(&arguments->arena, trial->measure_count, sizeof *measures);
    trial->measures = measures;
    for (size_t i = 0; measures != NULL && i < trial->measure_count; i++)
        if (!fb_in_option(
                arguments, VARIANT,
                fb_parse_variant(variants.items[i / objectives.count], &measures[i].variant)) ||
            !fb_in_option(
                arguments, OBJECTIVE,
                fb_parse_objective(objectives.items[i % objectives.count], &measures[i].objective)))
            return false;
    return measures != NULL;
}

static bool open_rules(fb_arguments *arguments, fb_rule *rules, size_t count)
{
    const fb_words *given = &arguments->given[MECHANISM];
    for (size_t i = 0; i < count; i++)
        if (!fb_rule_open(&arguments->arena,
                          given->count > 0 ? given->items[i] : fb_built_ins[i]->name, &rules[i]))
            return fb_in_option(arguments, MECHANISM, false);
    return true;
}

static bool run(fb_arguments *arguments, fb_text *out)
{
    static const char *const formats[] = {
        [AS_TABLE] = "table", [AS_CSV] = "csv", [AS_GAINS] = "gains"};
    size_t count =
        fb_is_given(arguments, MECHANISM) ? arguments->given[MECHANISM].count : fb_built_in_count;
    fb_rule *rules = fb_arena_allocate(&arguments->arena, count, sizeof *rules);
    if (rules == NULL)
        return false;
    const char *plot = fb_option_text(arguments, PLOT);
    size_t format = AS_TABLE;
    fb_profile profile;
    fb_trial trial = {.profile = &profile, .rules = rules, .rule_count = count};
    bool ok = fb_option_choice(arguments, FORMAT, formats, FB_COUNT_OF(formats), &format) &&
              read_measures(arguments, &trial) && open_rules(arguments, rules, count) &&
              fb_read_instance_file(&arguments->arena, arguments->operands.items[0], &profile) &&
              fb_trial_run(&trial) && (plot == NULL || fb_draw_trial(&trial, plot));
    if (ok && format == AS_GAINS)
        fb_write_gains_csv(out, &trial);
    else if (ok)
        arguments->has_finding =
            fb_write_trial(out, &trial, format == AS_CSV ? FB_TABLE_CSV : FB_TABLE_TEXT);
    fb_trial_free(&trial);
    for (size_t i = 0; i < count; i++)
        fb_rule_unload(&rules[i]);
    return ok;
}

const fb_command fb_eval_command = {
    .name = "eval",
    .usage = "INSTANCE [-m MECH]... [OPTIONS]",
    .summary = "Show outcomes, costs, optima and ratios on one instance.\n"
               "'-' reads standard input. If agents have 'reports', it also shows what they gain.",
    .example =
        "facbench eval configs/instances/example-2-5.yaml -m conditional-median --objective max",
    .options = {[MECHANISM] = {"mechanism", "MECH",
                               "NAME or NAME:key=value (default: every built-in)", .letter = 'm',
                               .repeats = true},
                [VARIANT] = {"variant", "V", "max or sum", "max,sum", .repeats = true},
                [OBJECTIVE] = {"objective", "O", "social, max, top-K or top-P%", "social,max",
                               .repeats = true},
                [FORMAT] = {"format", "F", "table, csv, or gains: the liars' costs as CSV",
                            "table"},
                [PLOT] = {"plot", "FILE",
                          "draw the instance for the first measure: .pdf, .png, .svg or .tex"},
                [TRUST] = FB_IMPLIED_TRUST_OPTION},
    .least_operands = 1,
    .most_operands = 1,
    .run = run,
};
