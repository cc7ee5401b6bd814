#include "bounds/design_file.h"

#include "bounds/lottery.h"
#include "formats/fields.h"
#include "formats/tree.h"
#include "model/graph.h"
#include "support/caller.h"
#include "support/number.h"

#include <math.h>

#define MOST_PROFILES 1e5
#define MOST_CHOICES 1e6 /* profiles times outcomes */
#define MOST_COEFFICIENTS 1e6
#define LONGEST_DISTANCE 1e15

bool fb_copy_demands(fb_bound_setting *setting, fb_demands *out)
{
    *out = (fb_demands){setting->model,         NULL,
                        setting->variant,       setting->lie,
                        setting->has_lotteries, .target_count = setting->goal_count};
    for (size_t i = 0; i < setting->goal_count; i++) {
        const fb_goal *goal = &setting->goals[i];
        out->targets[i] =
            (fb_target){goal->objective,
                        fb_double_of(goal->ratio),
                        goal->error_text == NULL ? INFINITY : fb_double_of(goal->error),
                        goal->name,
                        goal->ratio_text,
                        goal->error_text};
    }
    if (setting->model.graph == NULL)
        return true;
    fb_text text = {0};
    if (setting->space != NULL && fb_field(setting->space, "graph")->kind == FB_LIST)
        fb_write_node(&text, setting->space);
    else
        fb_text_add(&text, setting->model.graph->text);
    return (out->space_text = fb_text_finish(&text, &setting->pool.arena)) != NULL;
}

static bool copy_distances(fb_bound_setting *setting, fb_finite_domain *domain)
{
    size_t sites = setting->site_count;
    size_t count = (setting->point_count + 2) * sites;
    mpq_ptr whole = fb_fractions(&setting->pool, count + 1);
    if (whole == NULL)
        return false;
    for (size_t i = 0; i < count; i++)
        mpq_set(&whole[i], &setting->distances[i]);
    mpq_set_ui(&whole[count], 1, 1);
    fb_clear_denominators(whole, count + 1);
    domain->unit = mpq_get_d(&whole[count]);
    for (size_t i = 0; i < count; i++) {
        size_t row = i / sites;
        double *distances = row < setting->point_count
                                ? domain->distances[row]
                                : domain->from_prediction[row - setting->point_count];
        distances[i % sites] = mpq_get_d(&whole[i]);
        if (distances[i % sites] > LONGEST_DISTANCE)
            return fb_fail_input("over a common denominator, the distances have more than 15 "
                                 "digits; use simpler positions");
    }
    return true;
}

static bool check_size(const fb_finite_domain *domain, size_t outcomes)
{
    double profiles = fb_profiles_in(domain);
    double coefficients =
        domain->demands->has_lotteries ? fb_lottery_program_size(domain, outcomes) : 0;
    fb_digits size =
        profiles < 1e15 ? fb_grouped_digits((uint64_t)profiles) : fb_rounded_digits(profiles, 0);
    if (profiles > MOST_PROFILES || profiles * (double)outcomes > MOST_CHOICES)
        return fb_fail_input("the domain has %s profiles of %zu outcomes each, and the limits are "
                             "%s profiles and %s "
                             "outcomes in all; list fewer positions or groups",
                             size.text, outcomes, fb_grouped_digits(MOST_PROFILES).text,
                             fb_grouped_digits(MOST_CHOICES).text);
    if (coefficients > MOST_COEFFICIENTS)
        return fb_fail_input(
            "the domain has %s profiles of %zu outcomes each, so its linear program has %s "
            "coefficients, and the limit is %s; list fewer positions or groups",
            size.text, outcomes, fb_grouped_digits((uint64_t)coefficients).text,
            fb_grouped_digits(MOST_COEFFICIENTS).text);
    fb_warn_of_long_work(fmax(3e-7 * coefficients * profiles, 2e-4 * profiles * (double)outcomes),
                         "the domain is large");
    return true;
}

bool fb_domain_of_file(fb_whole_domain *file, fb_demands *demands, fb_finite_domain *domain)
{
    fb_bound_setting *setting = &file->profiles.setting;
    domain->demands = demands;
    domain->site_count = setting->site_count;
    domain->point_count = setting->point_count;
    domain->group_count = setting->group_count;
    for (size_t i = 0; i < setting->site_count; i++)
        domain->site_texts[i] = setting->site_texts[i];
    for (size_t i = 0; i < setting->point_count; i++)
        domain->point_texts[i] = setting->point_texts[i];
    for (size_t i = 0; i < 2; i++)
        domain->prediction_texts[i] = setting->prediction_texts[i];
    for (size_t g = 0; g < setting->group_count; g++) {
        fb_domain_group *group = &domain->groups[g];
        *group = (fb_domain_group){setting->approves[g], setting->counts[g],
                                   fb_double_of(&setting->weights_of_each[g]),
                                   setting->weight_texts[g], file->type_counts[g]};
        for (size_t i = 0; i < group->type_count; i++)
            group->types[i] = (fb_domain_type){file->types[g][i].point, file->types[g][i].approves};
    }
    return fb_copy_demands(setting, demands) && check_size(domain, file->profiles.outcome_count) &&
           copy_distances(setting, domain);
}
