#include "report/evaluation.h"

#include "report/wording.h"

#include <stdio.h>

static bool ask(const fb_rule *rule, fb_instance *instance, fb_outcome *outcome)
{
    fb_decider decider = {.rule = rule};
    bool ok = fb_decide_twice(&decider, instance);
    *outcome = decider.outcome;
    decider.outcome = (fb_outcome){0};
    fb_decider_free(&decider);
    return ok;
}

static fb_goal goal_of(const fb_trial *trial, size_t measure)
{
    return fb_goal_of(trial->measures[measure], trial->truth->agent_count);
}

bool fb_trial_run(fb_trial *trial)
{
    bool has_lies = fb_profile_has_lies(trial->profile);
    bool ok = (trial->outcomes = fb_allocate(2 * trial->rule_count, sizeof(fb_outcome))) != NULL &&
              (trial->optima = fb_allocate(trial->measure_count, sizeof(fb_optimum))) != NULL &&
              (trial->truth = fb_profile_instance(trial->profile, FB_AS_TRUE)) != NULL &&
              (!has_lies ||
               (trial->reported = fb_profile_instance(trial->profile, FB_AS_REPORTED)) != NULL);
    for (size_t i = 0; ok && i < trial->rule_count; i++)
        ok = ask(&trial->rules[i], trial->truth, &trial->outcomes[2 * i]) &&
             (!has_lies || ask(&trial->rules[i], trial->reported, &trial->outcomes[2 * i + 1]));
    for (size_t i = 0; ok && i < trial->measure_count; i++)
        trial->optima[i] = fb_find_optimum(trial->truth, goal_of(trial, i));
    return ok;
}

void fb_trial_free(fb_trial *trial)
{
    for (size_t i = 0; trial->outcomes != NULL && i < 2 * trial->rule_count; i++)
        fb_outcome_free(&trial->outcomes[i]);
    free(trial->outcomes);
    free(trial->optima);
    fb_instance_free(trial->truth);
    fb_instance_free(trial->reported);
    *trial = (fb_trial){0};
}

static fb_evaluation evaluate(const fb_trial *trial, size_t rule, size_t measure)
{
    return fb_evaluate_outcome(trial->truth, goal_of(trial, measure), trial->optima[measure],
                               &trial->outcomes[2 * rule]);
}

/* Short enough for a table, unless that would hide the difference between two sites. */
static fb_digits readable(double value)
{
    fb_digits digits = fb_exact_digits(value);
    if (strlen(digits.text) > 9 && value != floor(value))
        snprintf(digits.text, sizeof digits.text, "%.*g",
                 fabs(value) < 1e4   ? 6
                 : fabs(value) < 1e9 ? 10
                                     : 17,
                 value);
    return digits;
}

static void add_number(fb_table *table, fb_table_format format, double value)
{
    if (format == FB_TABLE_CSV)
        fb_table_add_number(table, value);
    else
        fb_table_add(table, isnan(value) ? "lottery" : readable(value).text);
}

static bool is_first_with_its_variant(const fb_trial *trial, size_t measure)
{
    for (size_t i = 0; i < measure; i++)
        if (trial->measures[i].variant == trial->measures[measure].variant)
            return false;
    return true;
}

static void add_gain_row(fb_table *table, fb_table_format format, const fb_trial *trial,
                         size_t rule, fb_variant variant, size_t group)
{
    fb_agent liar = trial->profile->groups[group].truth;
    double honest = fb_expected_cost(trial->truth, &trial->outcomes[2 * rule], variant, liar);
    double lying = fb_expected_cost(trial->truth, &trial->outcomes[2 * rule + 1], variant, liar);
    fb_table_add(table, trial->rules[rule].label);
    fb_table_add(table, fb_variant_names[variant]);
    fb_table_add_number(table, (double)group + 1);
    add_number(table, format, honest);
    add_number(table, format, lying);
    add_number(table, format, fb_gain(honest, lying, liar.position));
}

static void write_gains(fb_text *out, const fb_trial *trial, fb_table_format format)
{
    fb_table table = fb_table_start(
        "ttnnnn", format == FB_TABLE_CSV
                      ? "mechanism,variant,entry,truthful_cost,lying_cost,gain"
                      : "mechanism,variant,agent entry,truthful cost,lying cost,gain");
    for (size_t rule = 0; rule < trial->rule_count; rule++)
        for (size_t i = 0; i < trial->measure_count; i++)
            for (size_t group = 0;
                 is_first_with_its_variant(trial, i) && group < trial->profile->group_count;
                 group++)
                if (trial->profile->groups[group].lies)
                    add_gain_row(&table, format, trial, rule, trial->measures[i].variant, group);
    fb_table_finish(&table, format, out);
}

void fb_write_gains_csv(fb_text *out, const fb_trial *trial)
{
    write_gains(out, trial, FB_TABLE_CSV);
}

static void write_lies(fb_text *out, const fb_trial *trial)
{
    fb_table table = fb_table_start("tnnnn", "mechanism,truthful f1,truthful f2,lying f1,lying f2");
    for (size_t i = 0; i < 2 * trial->rule_count; i++) {
        const fb_outcome *outcome = &trial->outcomes[i];
        const double *sites = trial->truth->sites;
        if (i % 2 == 0)
            fb_table_add(&table, trial->rules[i / 2].label);
        add_number(&table, FB_TABLE_TEXT,
                   outcome->is_lottery ? NAN : sites[outcome->chances[0].placement.f1]);
        add_number(&table, FB_TABLE_TEXT,
                   outcome->is_lottery ? NAN : sites[outcome->chances[0].placement.f2]);
    }
    fb_text_add(out,
                "\nAbove, everyone tells the truth. With the file's 'reports' the outcomes are:\n");
    fb_table_finish(&table, FB_TABLE_TEXT, out);
    fb_text_add(out, "\nWhat each liar truly pays; a lie pays if the gain is above 0:\n");
    write_gains(out, trial, FB_TABLE_TEXT);
}

bool fb_write_trial(fb_text *out, const fb_trial *trial, fb_table_format format)
{
    fb_table table =
        fb_table_start("tttnnnnn", "mechanism,variant,objective,f1,f2,cost,optimum,ratio");
    fb_text findings = {0};
    for (size_t rule = 0; rule < trial->rule_count; rule++)
        for (size_t i = 0; i < trial->measure_count; i++) {
            fb_measure measure = trial->measures[i];
            fb_evaluation found = evaluate(trial, rule, i);
            const double numbers[] = {found.f1, found.f2, found.cost, found.optimum};
            fb_table_add(&table, trial->rules[rule].label);
            fb_table_add(&table, fb_variant_names[measure.variant]);
            fb_table_add(&table, fb_name_of_objective(measure.objective).text);
            for (size_t k = 0; k < FB_COUNT_OF(numbers); k++)
                add_number(&table, format, numbers[k]);
            fb_table_add(&table, (format == FB_TABLE_CSV ? fb_exact_digits(found.ratio)
                                                         : fb_rounded_digits(found.ratio, 4))
                                     .text);
            double bound = fb_rule_bound(&trial->rules[rule], measure, trial->truth->agent_count);
            if (fb_exceeds_bound(found.ratio, bound))
                fb_text_format(&findings, "Published bound exceeded: %s is above %g (%s).\n",
                               trial->rules[rule].label, bound, fb_name_of_measure(measure).text);
        }
    fb_table_finish(&table, format, out);
    if (format != FB_TABLE_CSV)
        fb_text_add(out, fb_text_string(&findings));
    if (format != FB_TABLE_CSV && trial->reported != NULL)
        write_lies(out, trial);
    bool exceeds = findings.length > 0 || findings.failed;
    fb_text_free(&findings);
    return exceeds;
}

bool fb_draw_trial(const fb_trial *trial, const char *path)
{
    fb_shown_placement *rows = fb_allocate(trial->rule_count + 1, sizeof *rows);
    if (rows == NULL)
        return false;
    fb_goal goal = goal_of(trial, 0);
    for (size_t i = 0; i < trial->rule_count; i++) {
        const fb_outcome *outcome = &trial->outcomes[2 * i];
        rows[i] = (fb_shown_placement){trial->rules[i].label,
                                       fb_costliest_placement(trial->truth, goal, outcome),
                                       outcome->is_lottery, evaluate(trial, i, 0).ratio};
    }
    rows[trial->rule_count].placement = fb_optimal_placement(trial->truth, goal);
    bool ok = fb_draw_instance(
        (fb_instance_figure){NULL, trial->profile, trial->measures[0], rows, trial->rule_count + 1},
        path);
    free(rows);
    return ok;
}
