#include "render/argument_output.h"

#include "formats/fields.h"
#include "render/argument_text.h"
#include "render/tex_appendix.h"
#include "render/wording.h"

static void add_objective(fb_text *line, const fb_bound_setting *setting, const fb_goal *goal)
{
    const fb_objective_formula *own = fb_own_formula(goal->objective);
    if (own != NULL)
        fb_text_format(line, "the objective %s, which %s %s,", own->name,
                       own->is_maximised ? "maximises" : "minimises", own->text);
    else
        fb_text_format(line, "the %s",
                       fb_objective_in_words(goal->objective, &setting->model).text);
    if (goal->error_text != NULL && mpq_sgn(goal->error) == 0)
        fb_text_add(line, " with an exact prediction");
    else if (goal->error_text != NULL)
        fb_text_format(line, " with a prediction of error at most %s", goal->error_text);
    else if (setting->model.has_prediction)
        fb_text_add(line, " with any prediction");
}

void fb_add_what_is_measured(fb_text *line, const fb_bound_setting *setting)
{
    add_objective(line, setting, &setting->goals[0]);
    fb_text_format(line, " in the %s variant", fb_variant_name(setting->variant));
    for (size_t i = 1; i < setting->goal_count; i++) {
        fb_text_format(line, "%s below %s for ", i == 1 ? ", together with a ratio" : " and one",
                       setting->goals[i].ratio_text);
        add_objective(line, setting, &setting->goals[i]);
    }
}

static void add_claim(fb_text *line, const fb_bound_setting *setting)
{
    static const char *const lies[FB_LIE_KINDS] = {
        "", " and private approvals but public positions", " and private approvals"};
    size_t agents = fb_agents_in(setting);
    fb_text_format(line, "With %s%s, no %s has a ratio below %s for ",
                   fb_name_of_model(setting->model).text, lies[setting->lie],
                   setting->has_lotteries ? "lottery that is truthful in expectation"
                                          : "deterministic truthful mechanism",
                   setting->goals[0].ratio_text);
    fb_add_what_is_measured(line, setting);
    fb_text_format(line, ", even with %zu agent%s.", agents, agents == 1 ? "" : "s");
}

static void add_failure(fb_text *line, const fb_bound_argument *argument)
{
    const fb_multipliers *multipliers = &argument->multipliers;
    if (!argument->profiles.setting.has_lotteries)
        fb_text_format(line, "a truthful mechanism on the %zu profiles stays below it",
                       argument->profiles.count);
    else if (multipliers->first_unfounded == multipliers->count)
        fb_text_add(line, "the inequalities add up to no contradiction");
    else
        fb_text_format(line, "multiplier %zu %s", multipliers->first_unfounded + 1,
                       multipliers->items[multipliers->first_unfounded].is_lie
                           ? "joins two profiles that no lie of one group joins"
                           : "is for a profile whose prediction is too far off");
}

void fb_write_argument_claim(fb_text *out, const fb_bound_argument *argument)
{
    fb_text line = {0};
    if (argument->is_valid) {
        fb_text_add(&line, "Proved: ");
        add_claim(&line, &argument->profiles.setting);
    } else {
        fb_text_format(&line, "NOT VERIFIED: the file does not show the ratio %s, since ",
                       argument->profiles.setting.goals[0].ratio_text);
        add_failure(&line, argument);
        fb_text_add_char(&line, '.');
    }
    fb_write_wrapped(out, &line);
}

static void add_places(fb_text *line, const char *start, const char *const *texts, size_t count)
{
    for (size_t i = 0; i < count; i++)
        fb_text_format(line, "%s%s", i == 0 ? start : ", ", texts[i]);
}

static void add_edges(fb_text *line, const fb_node *edges)
{
    for (size_t i = 0; i < edges->count; i++) {
        const fb_node *edge = edges->items[i];
        fb_text_format(line, "%s%s to %s: %s", i == 0 ? "The edges have the lengths " : "; ",
                       edge->items[0]->text, edge->items[1]->text,
                       edge->count > 2 ? edge->items[2]->text : "1");
    }
    fb_text_add(line, ". ");
}

static void add_groups(fb_text *line, const fb_bound_setting *setting)
{
    for (size_t g = 0; g < setting->group_count; g++) {
        bool is_one = setting->counts[g] == 1;
        fb_text_format(line, ". Group %c is %zu agent%s", fb_letter_of_group(g), setting->counts[g],
                       is_one ? "" : "s");
        if (setting->weight_texts[g] != NULL)
            fb_text_format(line, " of weight %s", setting->weight_texts[g]);
        if (setting->model.facilities == 2)
            fb_text_format(line, " who approve%s %s", is_one ? "s" : "",
                           fb_approval_words[setting->approves[g]]);
    }
    fb_text_add(line, setting->lie != FB_LIE_POSITION
                          ? ". A profile shows in brackets where a group approves otherwise"
                          : "");
}

static void add_setting(fb_text *line, const fb_bound_setting *setting)
{
    if (setting->model.graph != NULL)
        add_edges(line, fb_field(setting->space, "graph"));
    fb_text_add(line,
                setting->model.space == FB_SPACE_CIRCLE ? "The circle has the length 1. " : "");
    add_places(line, "The sites are ", setting->site_texts, setting->site_count);
    add_places(line, ". The prediction is always ", setting->prediction_texts,
               setting->model.has_prediction ? setting->model.facilities : 0);
    add_groups(line, setting);
    fb_text_format(line,
                   ". A group stands in one place. It cannot gain by lying as one, since its "
                   "agents can change their "
                   "reports one after another. An outcome %s. Suppose that a truthful mechanism "
                   "stays below the ratio %s%s.",
                   setting->model.facilities == 2 ? "(a,b) puts F1 at a and F2 at b"
                                                  : "(a) puts the facility at a",
                   setting->goals[0].ratio_text,
                   setting->goal_count > 1 ? ", and below the other limits" : "");
}

void fb_write_argument(fb_text *out, fb_bound_argument *argument, bool is_tex)
{
    fb_argument_writer writer = {argument, &argument->profiles, &argument->profiles.setting, is_tex,
                                 out};
    if (is_tex) {
        fb_start_tex_appendix(out);
        fb_text_add(out, "\\section{A lower bound}\n\\begin{theorem}\n");
        add_claim(&writer.line, writer.setting);
        fb_end_paragraph(&writer);
        fb_text_add(out, "\\end{theorem}\n\\noindent\\emph{Proof.} ");
    }
    add_setting(&writer.line, writer.setting);
    if (writer.setting->has_lotteries)
        fb_write_multipliers(&writer);
    else
        fb_write_steps(&writer);
    fb_add_markup(&writer, "\\facbenchqed\n", "\n");
    if (is_tex)
        fb_end_tex_appendix(out);
    fb_text_free(&writer.line);
}

void fb_add_demand_cells(fb_table *table, const fb_bound_setting *setting)
{
    fb_text limits = {0};
    fb_table_add(table, setting->has_lotteries ? "yes" : "no");
    fb_table_add(table, fb_lie_names[setting->lie]);
    for (size_t i = 1; i < setting->goal_count; i++)
        fb_text_format(&limits, "%s%s=%s", i == 1 ? "" : " ", setting->goals[i].name,
                       setting->goals[i].ratio_text);
    fb_table_add_text(table, &limits);
    fb_text_free(&limits);
}

void fb_write_argument_csv(fb_text *out, const fb_bound_argument *argument)
{
    const fb_bound_setting *setting = &argument->profiles.setting;
    fb_table table =
        fb_table_start("ttntnnnntttt", "variant,objective,facilities,placement,agents,candidates,"
                                       "profiles,ratio,verified," FB_DEMAND_COLUMNS);
    fb_table_add(&table, fb_variant_name(setting->variant));
    fb_table_add(&table, fb_name_of_objective(setting->goals[0].objective).text);
    fb_table_add_number(&table, (double)setting->model.facilities);
    fb_table_add(&table, fb_placement_of(setting->model)->name);
    fb_table_add_number(&table, (double)fb_agents_in(setting));
    fb_table_add_number(&table, (double)setting->site_count);
    fb_table_add_number(&table, (double)argument->profiles.count);
    fb_table_add(&table, setting->goals[0].ratio_text);
    fb_table_add(&table, argument->is_valid ? "yes" : "no");
    fb_add_demand_cells(&table, setting);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}
