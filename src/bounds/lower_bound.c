#include "bounds/lower_bound.h"

#include "bounds/pruning.h"
#include "support/threads.h"

#define ROUND_WORK 8e9 /* at an effort of 1, in all climbers together */
#define PRUNING_WORK 4e9

enum { FIRST_CLIMBERS = 128, SURVIVORS_IN = 4, PRINTED_UNIT = FB_RATIO_UNIT / 100 };

/* Large grids are slow, so they come late. */
static const size_t most_profiles[] = {7000, 17000, 70000};

typedef struct {
    fb_setup setup;
    int32_t ratio;
    size_t number;
    uint64_t tried;
    size_t most_sites, most_groups;
} climber;

typedef struct {
    const fb_bound_request *request;
    climber *climbers;
    size_t count, round;
} field;

/* It also moves on level ground, but not to a larger grid. */
static bool try_setup(const field *self, fb_grid *grid, const fb_setup *setup, climber *one)
{
    bool is_larger = one->ratio > 0 && fb_setup_profiles(setup) > fb_setup_profiles(&one->setup);
    if (!fb_may_continue() || !fb_grid_lay_out(grid, self->request, setup))
        return false;
    int32_t ratio = fb_grid_ratio(grid, one->ratio == 0 ? FB_RATIO_UNIT : one->ratio + is_larger);
    if (ratio > 0) {
        one->setup = *setup;
        one->ratio = ratio;
    }
    one->tried++;
    one->most_sites = setup->site_count > one->most_sites ? setup->site_count : one->most_sites;
    one->most_groups =
        setup->group_count > one->most_groups ? setup->group_count : one->most_groups;
    return true;
}

static bool climb(void *context, size_t thread, size_t index)
{
    const field *self = context;
    const fb_bound_request *request = self->request;
    climber *one = &self->climbers[index];
    fb_stream stream = fb_stream_at(fb_key_with(request->seed, self->round), one->number);
    size_t most = most_profiles[self->round];
    fb_grid grid = {0};
    bool ok = true;
    (void)thread;
    while (ok && one->ratio < FB_HIGHEST_RATIO &&
           (one->ratio == 0 || grid.work < ROUND_WORK * request->effort / (double)self->count)) {
        bool starts_afresh = one->ratio == 0 || (self->round == 0 && fb_one_in(&stream, 3));
        fb_setup setup = starts_afresh ? fb_random_setup(request, most, &stream)
                                       : fb_nearby_setup(request, most, &one->setup, &stream);
        ok = try_setup(self, &grid, &setup, one);
    }
    fb_grid_free(&grid);
    size_t climbs = FB_COUNT_OF(most_profiles) * self->count;
    fb_add_progress(0.85 / (double)climbs);
    return ok;
}

static int by_ratio(const void *first, const void *second)
{
    const climber *a = first;
    const climber *b = second;
    return a->ratio != b->ratio ? b->ratio - a->ratio
                                : (a->number > b->number) - (a->number < b->number);
}

static bool hold_rounds(const fb_bound_request *request, fb_lower_bound *found, climber *best)
{
    size_t all = (size_t)ceil(FIRST_CLIMBERS * sqrt(request->effort));
    field self = {request, fb_arena_allocate(&found->arena, all, sizeof(climber)), all, 0};
    if (self.climbers == NULL)
        return false;
    for (size_t i = 0; i < all; i++)
        self.climbers[i].number = i;
    for (; self.round < FB_COUNT_OF(most_profiles); self.round++) {
        if (!fb_run_tasks(request->threads, self.count, climb, &self))
            return false;
        qsort(self.climbers, self.count, sizeof(climber), by_ratio);
        self.count = (self.count + SURVIVORS_IN - 1) / SURVIVORS_IN;
    }
    *best = self.climbers[0];
    for (const climber *one = self.climbers; one < self.climbers + all; one++) {
        found->tried += one->tried;
        found->most_sites =
            one->most_sites > found->most_sites ? one->most_sites : found->most_sites;
        found->most_groups =
            one->most_groups > found->most_groups ? one->most_groups : found->most_groups;
        bool is_as_good = one->ratio / PRINTED_UNIT == best->ratio / PRINTED_UNIT;
        if (is_as_good && fb_setup_profiles(&one->setup) < fb_setup_profiles(&best->setup))
            *best = *one;
    }
    return true;
}

/* Leaves the grid laid out for the simplest set-up that still proves the ratio. */
static bool simplify(const fb_bound_request *request, fb_setup setup, fb_lower_bound *found)
{
    fb_setup simpler;
    for (size_t step = 0; fb_next_simpler_setup(request, &setup, &step, &simpler);) {
        if (!fb_may_continue() || !fb_grid_lay_out(&found->grid, request, &simpler))
            return false;
        if (fb_grid_proves(&found->grid, found->ratio, NULL, 0)) {
            setup = simpler;
            step = 0;
        }
    }
    return fb_grid_lay_out(&found->grid, request, &setup);
}

bool fb_search_lower_bound(const fb_bound_request *request, fb_lower_bound *found)
{
    if (request->model.facilities > 2 || !fb_has_sites(request->model))
        return fb_fail_input(
            "lower bounds cover one or two facilities on distinct or shared sites, not %s",
            fb_name_of_model(request->model).text);
    climber best;
    if (!hold_rounds(request, found, &best))
        return false;
    found->ratio = best.ratio / PRINTED_UNIT * PRINTED_UNIT;
    return simplify(request, best.setup, found) &&
           fb_prune_profiles(&found->arena, &found->grid, found->ratio, request->seed,
                             PRUNING_WORK * fmin(request->effort, 10), &found->profiles,
                             &found->profile_count);
}

void fb_lower_bound_free(fb_lower_bound *found)
{
    fb_grid_free(&found->grid);
    fb_arena_free(&found->arena);
}
