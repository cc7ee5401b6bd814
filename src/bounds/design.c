#include "bounds/design.h"

#include "bounds/design_file.h"
#include "bounds/pruning.h"
#include "bounds/solver_program.h"
#include "support/caller.h"
#include "support/exact_number.h"
#include "support/number.h"
#include "support/order.h"

#include <math.h>
#include <stdio.h>
#include <string.h>

#define PRUNING_WORK 1e9
#define BOUND_IF_INFINITE 1000

static fb_pool *pool_of(fb_design *self)
{
    return &self->file.profiles.setting.pool;
}

/* The ratios that outcomes have, in ascending order and once each, and infinity last. */
static double *list_ratios(fb_design *self, size_t *count)
{
    const fb_grid *grid = &self->bench->grid;
    size_t all = grid->profile_count * grid->outcome_count;
    double *ratios = fb_arena_allocate(&pool_of(self)->arena, all + 1, sizeof *ratios);
    if (ratios == NULL)
        return NULL;
    memcpy(ratios, grid->ratios, all * sizeof *ratios);
    ratios[all] = INFINITY;
    fb_sort(ratios, all + 1);
    *count = 1;
    for (size_t i = 1; i <= all; i++)
        if (ratios[i] > ratios[*count - 1])
            ratios[(*count)++] = ratios[i];
    return ratios;
}

/* By bisection: no mechanism stays below the ratio at `low`, and one stays below that at `high`. */
static bool find_mechanism(fb_design *self, double *largest_finite)
{
    const fb_grid *grid = &self->bench->grid;
    size_t count = 0;
    const double *ratios = list_ratios(self, &count);
    uint8_t *outcomes = fb_arena_allocate(&pool_of(self)->arena, grid->profile_count, 1);
    if (ratios == NULL || outcomes == NULL ||
        !fb_prepare_choices(&self->bench->choices, &self->bench->grid))
        return false;
    size_t low = 0;
    for (size_t high = count; high - low > 1; fb_add_progress(0.5 / (1 + log2((double)count)))) {
        size_t middle = (low + high) / 2;
        fb_existence answer = FB_UNDECIDED;
        if (!fb_decide(&self->bench->choices, FB_TO_THE_END, ratios[middle], FB_ALL_PROFILES,
                       outcomes, &answer))
            return false;
        if (answer == FB_UNDECIDED)
            return fb_fail_system("%s gave no verdict", fb_sat_program.name);
        *(answer == FB_HAS_NONE ? &low : &high) = middle;
    }
    self->ratio = ratios[low];
    *largest_finite = count > 1 ? ratios[count - 2] : 1;
    if (isinf(self->ratio))
        return true;
    self->chances = fb_arena_allocate(
        &pool_of(self)->arena, grid->profile_count * grid->outcome_count, sizeof *self->chances);
    for (size_t i = 0; self->chances != NULL && i < grid->profile_count; i++)
        self->chances[i * grid->outcome_count + outcomes[i]] = 1;
    return self->chances != NULL;
}

static bool check_table(fb_design *self)
{
    size_t count = self->bench->grid.profile_count * self->bench->grid.outcome_count;
    mpq_ptr chances = fb_fractions(pool_of(self), count);
    fb_table_verdict verdict;
    for (size_t i = 0; chances != NULL && i < count; i++)
        if (self->chances[i] > 0)
            fb_set_near_fraction(&chances[i], self->chances[i], 1e-11);
    if (chances == NULL || !fb_check_table(&self->file, chances, &verdict))
        return false;
    if (!verdict.is_valid)
        return self->demands.has_lotteries ||
               fb_fail_system("the mechanism fails in exact fractions, after rounding in the "
                              "search; use simpler numbers");
    self->exact_chances = chances;
    if (verdict.power > 1)
        return true;
    const char *text = fb_fraction_text(&pool_of(self)->arena, verdict.ratio);
    self->exact_ratio = text != NULL && strlen(text) <= FB_SETTING_DIGITS ? text : NULL;
    return text != NULL;
}

static bool write_bound(fb_design *self, const char *ratio, const fb_best_lottery *best,
                        fb_profile_list kept)
{
    return self->demands.has_lotteries
               ? fb_write_lottery_bound(&self->bench->grid, ratio, best, &self->bound)
               : fb_write_deterministic_bound(&self->bench->grid, ratio, kept, &self->bound);
}

/* At the exact ratio if that passes, and otherwise a little below it. */
static bool prove(fb_design *self, const fb_best_lottery *best, fb_profile_list kept,
                  double largest_finite)
{
    if (self->exact_ratio != NULL && !write_bound(self, self->exact_ratio, best, kept))
        return false;
    if (self->bound.argument.is_valid)
        return fb_parse_number(self->exact_ratio, &self->ratio);
    self->exact_ratio = NULL;
    double claimed =
        isinf(self->ratio) ? fmax(BOUND_IF_INFINITE, floor(largest_finite) + 1) : self->ratio;
    static const double steps[] = {1e6, 1e4, 1e2, 1};
    for (size_t i = 0; i < FB_COUNT_OF(steps) && !self->bound.argument.is_valid; i++) {
        double lower = isinf(self->ratio) ? claimed / pow(4, (double)i) : claimed * (1 - 1e-9);
        char text[400];
        snprintf(text, sizeof text, "%.*f", (int)log10(steps[i]),
                 fmax(1, floor(lower * steps[i]) / steps[i]));
        if (!write_bound(self,
                         isinf(self->ratio) && i == 0 ? fb_rounded_digits(claimed, 0).text : text,
                         best, kept))
            return false;
    }
    return self->bound.argument.is_valid ||
           fb_fail_system("the proof that no mechanism is better does not verify");
}

bool fb_find_design(fb_design *design)
{
    fb_best_lottery best = {0};
    fb_profile_list kept = {0};
    double largest_finite = 1;
    design->bench = fb_new_workbench();
    if (design->bench == NULL ||
        !fb_domain_of_file(&design->file, &design->demands, &design->bench->grid.domain))
        return false;
    bool has_lotteries = design->demands.has_lotteries;
    if (!fb_require_solver(has_lotteries ? &fb_lp_program : &fb_sat_program, "design") ||
        !fb_grid_lay_out(&design->bench->grid))
        return false;
    if (has_lotteries) {
        if (!fb_find_best_lottery(&pool_of(design)->arena, &design->bench->grid, true, &best))
            return false;
        if (best.ratio == 0)
            return fb_fail_system("%s found no optimum; use positions that are farther apart",
                                  fb_lp_program.name);
        design->ratio = best.ratio;
        design->chances = isinf(best.ratio) ? NULL : best.chances;
    } else if (!find_mechanism(design, &largest_finite) ||
               !fb_prune_profiles(&pool_of(design)->arena,
                                  &(fb_pruning){&design->bench->choices, FB_TO_THE_END,
                                                design->ratio, 1, PRUNING_WORK},
                                  &kept)) {
        return false;
    }
    return (design->chances == NULL || check_table(design)) &&
           prove(design, &best, kept, largest_finite);
}

void fb_design_free(fb_design *design)
{
    fb_checked_bound_free(&design->bound);
    fb_workbench_free(design->bench);
    fb_pool_free(pool_of(design));
}
