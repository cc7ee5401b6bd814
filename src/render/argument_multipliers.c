/* The argument for lotteries: its inequalities, and what they add up to. */
#include "render/argument_text.h"

static void add_goal_inequality(fb_argument_writer *writer, const fb_multiplier *one,
                                fb_rating *rating)
{
    const fb_goal *goal = &writer->setting->goals[one->goal];
    fb_text *line = &writer->line;
    if (!fb_rate_profile(writer->profiles, goal, one->profile, rating)) {
        line->failed = true;
        return;
    }
    fb_objective_words words = fb_objective_in_words(goal->objective, &writer->setting->model);
    if (!rating->is_maximised)
        fb_text_format(line, "E%zu[%s] - %s * ", one->profile + 1, words.text, goal->ratio_text);
    fb_add_short_number(line, rating->optimum);
    if (rating->is_maximised)
        fb_text_format(line, " - %s * E%zu[%s]", goal->ratio_text, one->profile + 1, words.text);
    fb_text_add(line, mpq_sgn(rating->optimum) > 0 ? " is below 0, by the ratio."
                                                   : " is at most 0, by the ratio.");
}

static void add_lie_inequality(fb_argument_writer *writer, const fb_multiplier *one)
{
    const fb_bound_setting *setting = writer->setting;
    size_t group = fb_lying_group(writer->profiles, one->profile, one->reported);
    size_t profiles[] = {one->profile, one->reported};
    for (size_t i = 0; i < 2; i++) {
        fb_text_format(&writer->line, "%sE%zu[%s of %c at ", i == 0 ? "" : " - ",
                       profiles[i ^ setting->model.is_obnoxious] + 1, fb_cost_word(&setting->model),
                       fb_letter_of_group(group));
        fb_add_type(&writer->line, setting, group,
                    writer->profiles->items[one->profile].types[group]);
        fb_text_add_char(&writer->line, ']');
    }
    fb_text_add(&writer->line, " is at most 0, by truthfulness.");
}

static void write_terms(fb_argument_writer *writer)
{
    static const char *const headings[] = {"at", "least term", "terms"};
    const fb_profiles *profiles = writer->profiles;
    const fb_multipliers *multipliers = &writer->argument->multipliers;
    fb_start_profile_table(writer, headings);
    for (size_t i = 0; i < profiles->count; i++) {
        fb_text cells[3] = {{0}};
        fb_add_profile(&cells[0], profiles, i);
        fb_add_short_number(&cells[1], fb_least_term(profiles, multipliers, i));
        for (size_t o = 0; o < profiles->outcome_count; o++) {
            fb_text_add(&cells[2], o == 0 ? "" : ", ");
            fb_add_outcomes(&cells[2], profiles, fb_only(o));
            fb_text_add(&cells[2], ": ");
            fb_add_short_number(&cells[2], &multipliers->terms[i * profiles->outcome_count + o]);
        }
        fb_add_profile_row(writer, i, headings, cells);
    }
    fb_end_profile_table(writer);
}

void fb_write_multipliers(fb_argument_writer *writer)
{
    const fb_multipliers *multipliers = &writer->argument->multipliers;
    fb_rating rating = {0};
    fb_text_add(&writer->line,
                " Write E1 for the expectation under its lottery in the profile P1, and so on. "
                "Then these inequalities hold. Each has its multiplier in front.");
    fb_end_paragraph(writer);
    fb_add_markup(writer, "\\begin{itemize}\\setlength\\itemsep{0pt}\n", "\n");
    for (const fb_multiplier *one = multipliers->items;
         one < multipliers->items + multipliers->count; one++) {
        fb_add_markup(writer, "\\item[$\\bullet$] ", "");
        fb_add_short_number(&writer->line, one->times);
        fb_text_add(&writer->line, " times: ");
        if (one->is_lie)
            add_lie_inequality(writer, one);
        else
            add_goal_inequality(writer, one, &rating);
        fb_end_paragraph(writer);
    }
    fb_add_markup(writer, "\\end{itemize}\n", "\n");
    fb_text_format(
        &writer->line,
        "So their sum is %s 0. In it, the chance of each outcome of each profile has this term:",
        multipliers->is_strict ? "below" : "at most");
    fb_end_paragraph(writer);
    write_terms(writer);
    fb_text_add(&writer->line, "A profile's chances add up to 1, so the sum is at least that of "
                               "the least terms, which is ");
    fb_add_short_number(&writer->line, multipliers->total);
    fb_text_add(&writer->line, ". So there is no such mechanism.");
    fb_end_paragraph(writer);
}
