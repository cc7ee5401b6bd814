#include "bounds/pruning.h"

#include "search/chance.h"
#include "support/caller.h"

#include <string.h>

#define SPLIT_WORK 2e9
enum { FRESH_STARTS = 6 };

typedef struct {
    const fb_pruning *job;
    fb_thoroughness thoroughness;
    const fb_grid *grid;
    fb_stream stream;
    uint32_t *tried, *spare; /* each has room for all profiles */
    size_t count;            /* of `tried` */
    uint8_t *links;          /* by profile */
} pruner;

static void shuffle(pruner *self, uint32_t *profiles, size_t count)
{
    for (size_t i = count; i > 1; i--) {
        size_t other = fb_random_below(&self->stream, i);
        uint32_t last = profiles[i - 1];
        profiles[i - 1] = profiles[other];
        profiles[other] = last;
    }
}

/* Drops runs of profiles from the front on, shorter and shorter ones, and at last single ones. */
static bool drop_all_spare(pruner *self)
{
    for (size_t run = (self->count + 3) / 4; run > 0; run /= 2)
        for (size_t start = 0; start < self->count;) {
            size_t end = start + run < self->count ? start + run : self->count;
            size_t rest = self->count - (end - start);
            memcpy(self->spare, self->tried, start * sizeof *self->spare);
            memcpy(self->spare + start, self->tried + end,
                   (self->count - end) * sizeof *self->spare);
            fb_existence answer = FB_UNDECIDED;
            if (!fb_decide(self->job->choices, self->thoroughness, self->job->ratio,
                           (fb_profile_list){self->spare, rest}, NULL, &answer))
                return false;
            if (answer == FB_HAS_NONE) {
                memcpy(self->tried, self->spare, rest * sizeof *self->spare);
                self->count = rest;
            } else {
                start = end;
            }
        }
    return true;
}

/* Some profiles of the proof come first, to be dropped if the proof's neighbours make up for them.
 */
static void add_neighbours(pruner *self, const uint32_t *proof, size_t count)
{
    const fb_grid *grid = self->grid;
    uint8_t needed = fb_one_in(&self->stream, 2) ? 1 : 2;
    memcpy(self->tried, proof, count * sizeof *proof);
    memset(self->links, 0, grid->profile_count);
    for (size_t i = 0; i < count; i++)
        self->links[proof[i]] = needed;
    self->count = count;
    for (size_t g = 0; g < grid->domain.group_count; g++)
        for (size_t i = 0; i < count; i++) {
            size_t stride = grid->strides[g];
            size_t other = proof[i] - fb_digit_of(grid, proof[i], g) * stride;
            for (size_t to = 0; to < grid->domain.groups[g].type_count; to++, other += stride)
                if (self->links[other] < needed && ++self->links[other] == needed)
                    self->tried[self->count++] = (uint32_t)other;
        }
    size_t first = 1 + fb_random_below(&self->stream, 3);
    shuffle(self, self->tried, count);
    first = first < count ? first : count;
    shuffle(self, self->tried + first, (fb_one_in(&self->stream, 2) ? self->count : count) - first);
    /* The rest of the proof goes last, so that it stays unless it has become spare. */
    for (size_t low = first, high = self->count; low + 1 < high; low++, high--) {
        uint32_t kept = self->tried[low];
        self->tried[low] = self->tried[high - 1];
        self->tried[high - 1] = kept;
    }
}

static size_t groups_apart(const fb_grid *grid, size_t a, size_t b)
{
    size_t count = 0;
    for (size_t g = 0; g < grid->domain.group_count; g++)
        count += fb_digit_of(grid, a, g) != fb_digit_of(grid, b, g);
    return count;
}

/* With cases, those far from the split come first, so that the proof gathers round it. */
static void take_all(pruner *self)
{
    const fb_grid *grid = self->grid;
    bool has_centre = self->thoroughness != FB_ONLY_STRIKING;
    for (size_t i = 0; i < grid->profile_count; i++)
        self->spare[i] = (uint32_t)i;
    shuffle(self, self->spare, grid->profile_count);
    self->count = 0;
    for (size_t apart = grid->domain.group_count + 1; apart-- > 0;)
        for (size_t i = 0; i < grid->profile_count; i++)
            if (apart ==
                (has_centre ? groups_apart(grid, self->spare[i], self->job->choices->split) : 0))
                self->tried[self->count++] = self->spare[i];
}

/* The plainest means that suffice make the shortest argument, and need no solver. */
static bool choose_means(pruner *self)
{
    const fb_pruning *job = self->job;
    fb_existence answer = FB_UNDECIDED;
    bool has_split = false;
    self->thoroughness = FB_ONLY_STRIKING;
    if (!fb_decide(job->choices, FB_ONLY_STRIKING, job->ratio, FB_ALL_PROFILES, NULL, &answer))
        return false;
    if (answer == FB_HAS_NONE || job->thoroughness == FB_ONLY_STRIKING)
        return true;
    if (!fb_find_split(job->choices, job->ratio, SPLIT_WORK, self->grid->profile_count / 2,
                       &has_split))
        return false;
    self->thoroughness = has_split ? FB_WITH_ONE_SPLIT : job->thoroughness;
    job->choices->split = has_split ? job->choices->split : job->choices->emptied;
    return true;
}

/* Other splits may make some of the profiles spare, which only the full means can tell. */
static bool drop_last_spare(pruner *self, uint32_t *best, size_t *count)
{
    if (self->job->thoroughness == self->thoroughness)
        return true;
    self->thoroughness = self->job->thoroughness;
    memcpy(self->tried, best, (self->count = *count) * sizeof *best);
    bool ok = drop_all_spare(self);
    memcpy(best, self->tried, (*count = self->count) * sizeof *best);
    return ok;
}

static int by_number(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

bool fb_prune_profiles(fb_arena *arena, const fb_pruning *pruning, fb_profile_list *kept)
{
    const fb_grid *grid = pruning->choices->grid;
    size_t all = grid->profile_count;
    uint32_t *best = fb_arena_allocate(arena, 3 * all, sizeof *best);
    uint8_t *links = fb_arena_allocate(arena, all, 1);
    if (best == NULL || links == NULL)
        return false;
    pruner self = {pruning,    pruning->thoroughness, grid, fb_stream_at(pruning->seed, 0),
                   best + all, best + 2 * all,        0,    links};
    if (!choose_means(&self))
        return false;
    double start = grid->work;
    size_t count = all;
    for (size_t round = 0, stale = 0;
         round == 0 || (grid->work < start + pruning->work && stale < 20 * count); round++) {
        if (round == 0 || (round < FRESH_STARTS && grid->work < start + pruning->work / 2))
            take_all(&self);
        else
            add_neighbours(&self, best, count);
        if (!drop_all_spare(&self))
            return false;
        stale = self.count < count ? 0 : stale + 1;
        if (self.count <= count)
            memcpy(best, self.tried, (count = self.count) * sizeof *best);
    }
    if (!drop_last_spare(&self, best, &count))
        return false;
    qsort(best, count, sizeof *best, by_number);
    *kept = (fb_profile_list){best, count};
    return true;
}
