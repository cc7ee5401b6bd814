#include "bounds/grid.h"

#include "support/memory.h"

enum { CHUNK_VALUES = 1 << FB_CHUNK_BITS };

static void add_outcome(fb_grid *grid, const fb_bound_request *request, size_t first, size_t second)
{
    size_t outcome = grid->outcome_count++;
    for (size_t x = 0; x < grid->point_count; x++) {
        double distances[] = {(double)llabs(grid->points[x] - fb_setup_site(&grid->setup, first)),
                              (double)llabs(grid->points[x] - fb_setup_site(&grid->setup, second))};
        grid->costs[FB_CLASS_F1][x][outcome] = distances[0];
        grid->costs[FB_CLASS_F2][x][outcome] = distances[1];
        grid->costs[FB_CLASS_BOTH][x][outcome] =
            request->model.facilities == 1
                ? distances[0]
                : fb_variants[request->measure.variant]->pays(distances, 2);
    }
}

static void list_outcomes(fb_grid *grid, const fb_bound_request *request)
{
    bool is_exclusive = fb_placement_of(request->model)->is_exclusive;
    grid->outcome_count = 0;
    for (size_t first = 0; first < grid->setup.site_count; first++)
        for (size_t second = 0; second < grid->setup.site_count; second++)
            if (request->model.facilities == 1 ? first == second : first != second || !is_exclusive)
                add_outcome(grid, request, first, second);
    grid->chunk_count = (grid->outcome_count + FB_CHUNK_BITS - 1) / FB_CHUNK_BITS;
}

static size_t partners_at(const fb_grid *grid, fb_class approves, size_t from, size_t to)
{
    return (((size_t)approves * grid->point_count + from) * grid->point_count + to) *
           grid->chunk_count * CHUNK_VALUES;
}

/* The outcomes for a group at `to` that go with one at `from`: neither gains by posing as the
 * other. */
static void list_partners(fb_grid *grid, fb_class approves, size_t from, size_t to)
{
    const double *at_from = grid->costs[approves][from];
    const double *at_to = grid->costs[approves][to];
    fb_outcomes *tables = grid->partners + partners_at(grid, approves, from, to);
    for (size_t own = 0; own < grid->outcome_count; own++) {
        fb_outcomes partners = 0;
        for (size_t other = 0; other < grid->outcome_count; other++)
            partners |=
                (fb_outcomes)((at_from[own] <= at_from[other]) & (at_to[other] <= at_to[own]))
                << other;
        fb_outcomes *table = tables + own / FB_CHUNK_BITS * CHUNK_VALUES;
        size_t bit = (size_t)1 << own % FB_CHUNK_BITS;
        table[0] = 0;
        for (size_t lower = 0; lower < bit; lower++)
            table[bit + lower] = table[lower] | partners;
    }
    grid->work += (double)(grid->outcome_count * (grid->outcome_count + FB_CHUNK_BITS));
}

/* The sum of the `counted` largest costs, where a group's counts once for each of its agents. */
static double top_value(const fb_setup *setup, const double *const *costs, size_t outcome,
                        size_t counted)
{
    double value = 0;
    for (unsigned taken = 0; counted > 0;) {
        size_t worst = (size_t)__builtin_ctz(~taken);
        for (size_t g = worst + 1; g < setup->group_count; g++)
            worst = !(taken >> g & 1) && costs[g][outcome] > costs[worst][outcome] ? g : worst;
        size_t heads = setup->counts[worst] < counted ? setup->counts[worst] : counted;
        value += (double)heads * costs[worst][outcome];
        counted -= heads;
        taken |= 1U << worst;
    }
    return value;
}

/* Costs are whole and far below 2^53, so these doubles are exact. */
static void rate_profile(fb_grid *grid, size_t profile, size_t counted, bool counts_all)
{
    const fb_setup *setup = &grid->setup;
    const double *costs[FB_SETUP_GROUPS];
    double values[FB_GRID_OUTCOMES];
    double least = INFINITY;
    for (size_t g = 0; g < setup->group_count; g++)
        costs[g] = grid->costs[setup->approves[g]][fb_point_in(grid, profile, g)];
    for (size_t o = 0; o < grid->outcome_count; o++) {
        double value = counts_all ? 0 : top_value(setup, costs, o, counted);
        for (size_t g = 0; counts_all && g < setup->group_count; g++)
            value += (double)setup->counts[g] * costs[g][o];
        values[o] = value;
        least = value < least ? value : least;
    }
    int32_t *ratios = grid->ratios + profile * grid->outcome_count;
    for (size_t o = 0; o < grid->outcome_count; o++)
        ratios[o] = values[o] == least ? FB_RATIO_UNIT
                    : FB_RATIO_UNIT * values[o] >= FB_HIGHEST_RATIO * least
                        ? FB_HIGHEST_RATIO
                        : (int32_t)(FB_RATIO_UNIT * values[o] / least);
}

static bool reserve(fb_grid *grid)
{
    size_t count = grid->profile_count;
    size_t *capacities = grid->capacities;
    return fb_grow(&grid->partners, &capacities[0],
                   partners_at(grid, FB_CLASS_BOTH, grid->point_count, 0),
                   sizeof *grid->partners) &&
           fb_grow(&grid->ratios, &capacities[1], count * grid->outcome_count,
                   sizeof *grid->ratios) &&
           fb_grow(&grid->left, &capacities[2], count, sizeof *grid->left) &&
           fb_grow(&grid->queue, &capacities[3], count, sizeof *grid->queue) &&
           fb_grow(&grid->is_queued, &capacities[4], count, sizeof *grid->is_queued);
}

bool fb_grid_lay_out(fb_grid *grid, const fb_bound_request *request, const fb_setup *setup)
{
    fb_set classes = 0;
    grid->setup = *setup;
    grid->point_count = fb_setup_points(setup, grid->points);
    grid->profile_count = 1;
    for (size_t g = 0; g < setup->group_count; g++) {
        grid->strides[g] = grid->profile_count;
        grid->profile_count *= grid->point_count;
        classes |= 1U << setup->approves[g];
    }
    list_outcomes(grid, request);
    if (!reserve(grid))
        return false;
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++)
        for (size_t pair = 0; classes >> c & 1 && pair < grid->point_count * grid->point_count;
             pair++)
            list_partners(grid, c, pair / grid->point_count, pair % grid->point_count);
    size_t agents = fb_setup_agents(setup);
    size_t counted = fb_exact_worst_off_count(request->measure.objective, agents);
    for (size_t profile = 0; profile < grid->profile_count; profile++)
        rate_profile(grid, profile, counted, counted == agents);
    memset(grid->left, 0, grid->profile_count * sizeof *grid->left);
    grid->work += (double)(grid->profile_count * grid->outcome_count * (setup->group_count + 2));
    return true;
}

void fb_grid_free(fb_grid *grid)
{
    free(grid->partners);
    free(grid->ratios);
    free(grid->left);
    free(grid->queue);
    free(grid->is_queued);
}

/* The profiles whose outcomes have not yet been held against their neighbours', in a ring. */
typedef struct {
    size_t first, count;
} backlog;

static void enqueue(fb_grid *grid, backlog *waiting, size_t profile)
{
    size_t place = waiting->first + waiting->count++;
    grid->queue[place < grid->profile_count ? place : place - grid->profile_count] =
        (uint32_t)profile;
    grid->is_queued[profile] = true;
}

/* Strikes in the profiles that differ from this one in one group. True if one is emptied. */
static bool strike_along(fb_grid *grid, backlog *waiting, size_t profile, size_t group)
{
    size_t from = fb_point_in(grid, profile, group);
    size_t stride = grid->strides[group];
    size_t chunks = grid->chunk_count;
    fb_outcomes own = grid->left[profile];
    const fb_outcomes *tables =
        grid->partners + partners_at(grid, grid->setup.approves[group], from, 0);
    for (size_t to = 0, other = profile - from * stride; to < grid->point_count;
         to++, other += stride) {
        fb_outcomes kept = 0;
        for (size_t chunk = 0; chunk < chunks; chunk++, tables += CHUNK_VALUES)
            kept |= tables[own >> chunk * FB_CHUNK_BITS & (CHUNK_VALUES - 1)];
        if ((grid->left[other] & ~kept) == 0)
            continue;
        grid->left[other] &= kept;
        if (grid->left[other] == 0)
            return true;
        if (!grid->is_queued[other])
            enqueue(grid, waiting, other);
    }
    return false;
}

bool fb_grid_proves(fb_grid *grid, int32_t ratio, const uint32_t *profiles, size_t count)
{
    backlog waiting = {0, 0};
    bool is_emptied = false;
    count = profiles == NULL ? grid->profile_count : count;
    for (size_t i = 0; i < count; i++) {
        size_t profile = profiles == NULL ? i : profiles[i];
        fb_outcomes below = 0;
        for (size_t o = 0; o < grid->outcome_count; o++)
            below |= (fb_outcomes)(grid->ratios[profile * grid->outcome_count + o] < ratio) << o;
        grid->left[profile] = below;
        is_emptied |= below == 0;
        enqueue(grid, &waiting, profile);
    }
    size_t visits = 0;
    for (; !is_emptied && waiting.count > 0; visits++) {
        size_t profile = grid->queue[waiting.first];
        waiting = (backlog){waiting.first + 1 < grid->profile_count ? waiting.first + 1 : 0,
                            waiting.count - 1};
        grid->is_queued[profile] = false;
        for (size_t g = 0; !is_emptied && g < grid->setup.group_count; g++)
            is_emptied = strike_along(grid, &waiting, profile, g);
    }
    for (size_t i = 0; i < count; i++)
        grid->left[profiles == NULL ? i : profiles[i]] = 0;
    grid->work +=
        (double)(count * grid->outcome_count +
                 visits * grid->setup.group_count * grid->point_count * (grid->chunk_count + 2));
    return is_emptied;
}

int32_t fb_grid_ratio(fb_grid *grid, int32_t least)
{
    if (!fb_grid_proves(grid, least, NULL, 0))
        return 0;
    int32_t proved = least;
    int32_t failed = FB_HIGHEST_RATIO + 1;
    /* Most set-ups gain nothing or little, so the steps start small. */
    for (int32_t step = 1; failed - proved > 1; step = step < FB_HIGHEST_RATIO ? 8 * step : step) {
        int32_t half = (failed - proved) / 2;
        int32_t tried = proved + (step < half ? step : half);
        *(fb_grid_proves(grid, tried, NULL, 0) ? &proved : &failed) = tried;
    }
    return proved;
}
