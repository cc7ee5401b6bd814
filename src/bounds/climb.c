#include "bounds/climb.h"

#include "bounds/lottery.h"
#include "bounds/setup_moves.h"
#include "search/chance.h"
#include "support/caller.h"
#include "support/threads.h"

#include <math.h>
#include <stdlib.h>

enum { SURVIVORS_IN = 4, PRINTED_UNIT = FB_RATIO_UNIT / 100 };

typedef struct {
    fb_summit at;
    size_t number;
} climber;

typedef struct {
    const fb_climb *climb;
    climber *climbers;
    size_t count, round;
} field;

fb_workbench *fb_new_workbench(void)
{
    return fb_allocate(1, sizeof(fb_workbench));
}

void fb_workbench_free(fb_workbench *bench)
{
    if (bench == NULL)
        return;
    fb_grid_free(&bench->grid);
    fb_choices_free(&bench->choices);
    free(bench);
}

/* A little is taken off, so that the multipliers may be rounded. */
static bool rate_lotteries(fb_grid *grid, int32_t most, int32_t *ratio)
{
    fb_arena arena = {0};
    fb_best_lottery best = {0};
    bool ok = fb_find_best_lottery(&arena, grid, false, &best);
    *ratio = (int32_t)fmax(
        FB_RATIO_UNIT, fmin(most, fmin(best.ratio, best.shown_ratio) * FB_RATIO_UNIT * (1 - 1e-6)));
    fb_arena_free(&arena);
    return ok;
}

/* Most set-ups gain nothing or little, so the steps start small. */
static bool rate_deterministic(const fb_climb *climb, fb_choices *choices, int32_t least,
                               int32_t most, int32_t *ratio)
{
    int32_t proved = least - 1;
    int32_t failed = most + 1;
    for (int32_t step = 1; failed - proved > 1; step = step < FB_HIGHEST_RATIO ? 8 * step : step) {
        int32_t half = (failed - proved) / 2;
        int32_t tried = proved + (step < half ? step : half);
        fb_existence answer = FB_UNDECIDED;
        if (!fb_decide(choices, climb->thoroughness, (double)tried / FB_RATIO_UNIT, FB_ALL_PROFILES,
                       NULL, &answer))
            return false;
        *(answer == FB_HAS_NONE ? &proved : &failed) = tried;
    }
    *ratio = proved;
    return true;
}

bool fb_rate_setup(const fb_climb *climb, const fb_setup *setup, int32_t least, int32_t most,
                   fb_workbench *bench, int32_t *ratio)
{
    bool ok = fb_domain_of_setup(&climb->family, setup, NULL, &bench->grid.domain) &&
              fb_grid_lay_out(&bench->grid);
    if (climb->family.demands->has_lotteries)
        ok = ok && rate_lotteries(&bench->grid, most, ratio);
    else
        ok = ok && fb_prepare_choices(&bench->choices, &bench->grid) &&
             rate_deterministic(climb, &bench->choices, least, most, ratio);
    *ratio = ok && *ratio >= least ? *ratio : 0;
    return ok;
}

static void note_sizes(fb_summit *summit, uint64_t tried, size_t sites, size_t groups)
{
    summit->tried += tried;
    summit->most_sites = sites > summit->most_sites ? sites : summit->most_sites;
    summit->most_groups = groups > summit->most_groups ? groups : summit->most_groups;
}

/* It also moves on level ground, but not to a larger grid. */
static bool try_setup(const fb_climb *climb, fb_workbench *bench, const fb_setup *setup,
                      fb_summit *at)
{
    size_t size = fb_setup_profiles(&climb->family, setup);
    bool must_gain = at->ratio > 0 && size > fb_setup_profiles(&climb->family, &at->setup);
    int32_t ratio = 0;
    if (!fb_rate_setup(climb, setup, at->ratio == 0 ? FB_RATIO_UNIT : at->ratio + must_gain,
                       FB_HIGHEST_RATIO, bench, &ratio))
        return false;
    if (ratio > 0) {
        at->setup = *setup;
        at->ratio = ratio;
    }
    note_sizes(at, 1, setup->site_count, setup->group_count);
    return true;
}

static bool climb_alone(void *context, size_t thread, size_t index)
{
    const field *self = context;
    const fb_climb *climb = self->climb;
    fb_summit *at = &self->climbers[index].at;
    fb_stream stream =
        fb_stream_at(fb_key_with(climb->seed, self->round), self->climbers[index].number);
    fb_setup_family family = climb->family;
    fb_workbench *bench = fb_new_workbench();
    bool ok = bench != NULL;
    (void)thread;
    family.most_profiles = climb->most_profiles[self->round];
    while (ok && at->ratio < FB_HIGHEST_RATIO &&
           (at->ratio == 0 || bench->grid.work < climb->work / (double)self->count)) {
        bool starts_afresh = at->ratio == 0 || (self->round == 0 && fb_one_in(&stream, 3));
        fb_setup setup = starts_afresh ? fb_random_setup(&family, &stream)
                                       : fb_nearby_setup(&family, &at->setup, &stream);
        ok = try_setup(climb, bench, &setup, at);
    }
    fb_workbench_free(bench);
    fb_add_progress(climb->share / (double)(FB_CLIMB_ROUNDS * self->count));
    return ok;
}

static int by_ratio(const void *first, const void *second)
{
    const climber *a = first;
    const climber *b = second;
    return a->at.ratio != b->at.ratio ? b->at.ratio - a->at.ratio
                                      : (a->number > b->number) - (a->number < b->number);
}

/* Of those whose ratios print alike, the smallest grid wins. */
static void keep_best(const fb_setup_family *family, const fb_summit *other, fb_summit *summit)
{
    int32_t lead = other->ratio / PRINTED_UNIT - summit->ratio / PRINTED_UNIT;
    if (lead > 0 || (lead == 0 && fb_setup_profiles(family, &other->setup) <
                                      fb_setup_profiles(family, &summit->setup))) {
        summit->setup = other->setup;
        summit->ratio = other->ratio;
    }
    note_sizes(summit, other->tried, other->most_sites, other->most_groups);
}

bool fb_climb_setups(const fb_climb *climb, fb_summit *summit)
{
    field self = {climb, fb_allocate(climb->climbers, sizeof(climber)), climb->climbers, 0};
    bool ok = self.climbers != NULL;
    for (size_t i = 0; ok && i < climb->climbers; i++)
        self.climbers[i].number = i;
    for (; ok && self.round < FB_CLIMB_ROUNDS && self.climbers[0].at.ratio < FB_HIGHEST_RATIO;
         self.round++) {
        ok = fb_run_tasks(climb->threads, self.count, climb_alone, &self);
        qsort(self.climbers, self.count, sizeof(climber), by_ratio);
        self.count = (self.count + SURVIVORS_IN - 1) / SURVIVORS_IN;
    }
    for (size_t i = 0; ok && i < climb->climbers; i++)
        keep_best(&climb->family, &self.climbers[i].at, summit);
    summit->ratio = summit->ratio / PRINTED_UNIT * PRINTED_UNIT;
    free(self.climbers);
    return ok;
}
