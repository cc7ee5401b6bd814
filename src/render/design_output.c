#include "render/design_output.h"

#include "formats/quote.h"
#include "render/argument_output.h"
#include "render/argument_text.h"
#include "render/wording.h"
#include "support/exact_number.h"
#include "support/number.h"

#include <math.h>
#include <string.h>

static void add_finding(fb_text *line, const fb_design *design)
{
    const fb_bound_setting *setting = &design->file.profiles.setting;
    const char *kind =
        setting->has_lotteries ? "truthful lottery" : "deterministic truthful mechanism";
    fb_text_format(line, "On these %s profiles, ",
                   fb_grouped_digits(design->bench->grid.profile_count).text);
    if (isinf(design->ratio))
        fb_text_format(line, "the search found no %s with a finite ratio", kind);
    else if (design->exact_ratio == NULL)
        fb_text_format(line, "the best %s has a ratio of about %s", kind,
                       fb_rounded_digits(design->ratio, 6).text);
    else
        fb_text_format(line, "the best %s has the ratio %s", kind, design->exact_ratio);
    if (design->exact_ratio != NULL && strchr(design->exact_ratio, '/') != NULL)
        fb_text_format(line, " (%s)", fb_rounded_digits(design->ratio, 4).text);
    fb_text_add(line, " for ");
    fb_add_what_is_measured(line, setting);
    fb_text_add_char(line, '.');
    if (design->chances != NULL)
        fb_text_add(line, design->exact_chances != NULL
                              ? " Its table was checked in exact fractions."
                              : " Its table is from floating point, and was not checked exactly.");
    if (design->chances != NULL && setting->has_lotteries && setting->goal_count > 1)
        fb_text_add(line, " It may reach the other limits, rather than stay below them.");
}

void fb_write_design_report(fb_text *out, const fb_design *design, const char *folder)
{
    fb_text line = {0};
    add_finding(&line, design);
    fb_write_wrapped(out, &line);
    fb_write_argument_claim(out, &design->bound.argument);
    fb_text_add(&line, "Beyond this domain the ratio is only a lower bound, and the table is no "
                       "mechanism there. ");
    if (folder == NULL)
        fb_text_add(&line, "Add --out DIR for the table and the proof.");
    else
        fb_text_format(&line, "In %s, %sbound.yaml has the proof for 'facbench verify'.", folder,
                       design->chances != NULL ? "mechanism.csv has the table, and " : "");
    fb_write_wrapped(out, &line);
}

void fb_write_design_csv(fb_text *out, const fb_design *design)
{
    const fb_bound_setting *setting = &design->file.profiles.setting;
    fb_table table = fb_table_start(
        "ttnnnnttt", "variant,objective,profiles,ratio,exact,proved," FB_DEMAND_COLUMNS);
    fb_table_add(&table, fb_variant_name(setting->variant));
    fb_table_add(&table, fb_name_of_objective(setting->goals[0].objective).text);
    fb_table_add_number(&table, (double)design->bench->grid.profile_count);
    fb_table_add_number(&table, design->ratio);
    fb_table_add(&table, design->exact_ratio == NULL ? "" : design->exact_ratio);
    fb_table_add(&table, design->bound.argument.profiles.setting.goals[0].ratio_text);
    fb_add_demand_cells(&table, setting);
    fb_table_finish(&table, FB_TABLE_CSV, out);
}

static void add_place_cell(fb_text *out, const fb_finite_domain *domain, const char *text)
{
    if (domain->demands->model.graph != NULL)
        fb_quote_csv(out, text);
    else
        fb_text_add(out, text);
    fb_text_add_char(out, ',');
}

static void write_row(fb_text *out, const fb_design *design, size_t profile, size_t outcome)
{
    const fb_grid *grid = &design->bench->grid;
    const fb_finite_domain *domain = &grid->domain;
    size_t index = profile * grid->outcome_count + outcome;
    for (size_t g = 0; g < domain->group_count; g++) {
        fb_domain_type type = fb_type_in(grid, profile, g);
        add_place_cell(out, domain, domain->point_texts[type.point]);
        if (design->demands.lie != FB_LIE_POSITION)
            fb_text_format(out, "%s,", fb_class_names[type.approves]);
    }
    for (size_t i = 0; i < design->demands.model.facilities; i++)
        add_place_cell(out, domain, domain->site_texts[grid->outcomes[outcome][i]]);
    if (design->exact_chances != NULL)
        fb_text_add_exact(out, &design->exact_chances[index]);
    else
        fb_text_add_number(out, design->chances[index]);
    fb_text_add_char(out, '\n');
}

void fb_write_design_table(fb_text *out, const fb_design *design)
{
    const fb_grid *grid = &design->bench->grid;
    for (size_t g = 0; g < grid->domain.group_count; g++) {
        fb_text_format(out, "%c,", fb_letter_of_group(g));
        if (design->demands.lie != FB_LIE_POSITION)
            fb_text_format(out, "%c_approves,", fb_letter_of_group(g));
    }
    fb_text_add(out, design->demands.model.facilities == 2 ? "f1,f2,chance\n" : "f1,chance\n");
    for (size_t i = 0; i < grid->profile_count * grid->outcome_count; i++)
        if (design->exact_chances != NULL ? mpq_sgn(&design->exact_chances[i]) > 0
                                          : design->chances[i] > FB_LEAST_CHANCE)
            write_row(out, design, i / grid->outcome_count, i % grid->outcome_count);
}
