#include "bounds/pruning.h"

#include "support/caller.h"

enum { FRESH_STARTS = 6 };

typedef struct {
    fb_grid *grid;
    int32_t ratio;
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
            if (!fb_may_continue())
                return false;
            if (fb_grid_proves(self->grid, self->ratio, self->spare, rest)) {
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
    for (size_t i = 0; i < count * grid->setup.group_count; i++) {
        size_t stride = grid->strides[i / count];
        size_t other = proof[i % count] - fb_point_in(grid, proof[i % count], i / count) * stride;
        for (size_t to = 0; to < grid->point_count; to++, other += stride)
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

static void take_all(pruner *self)
{
    self->count = self->grid->profile_count;
    for (size_t i = 0; i < self->count; i++)
        self->tried[i] = (uint32_t)i;
    shuffle(self, self->tried, self->count);
}

static int by_number(const void *a, const void *b)
{
    return (*(const uint32_t *)a > *(const uint32_t *)b) -
           (*(const uint32_t *)a < *(const uint32_t *)b);
}

bool fb_prune_profiles(fb_arena *arena, fb_grid *grid, int32_t ratio, uint64_t seed, double work,
                       uint32_t **profiles, size_t *count)
{
    size_t all = grid->profile_count;
    uint32_t *best = *profiles = fb_arena_allocate(arena, 3 * all, sizeof *best);
    uint8_t *links = fb_arena_allocate(arena, all, 1);
    if (best == NULL || links == NULL)
        return false;
    pruner self = {grid, ratio, fb_stream_at(seed, 0), best + all, best + 2 * all, 0, links};
    double start = grid->work;
    *count = all;
    for (size_t round = 0, stale = 0;
         round == 0 || (grid->work < start + work && stale < 20 * *count); round++) {
        if (round < FRESH_STARTS && grid->work < start + work / 2)
            take_all(&self);
        else
            add_neighbours(&self, best, *count);
        if (!drop_all_spare(&self))
            return false;
        stale = self.count < *count ? 0 : stale + 1;
        if (self.count <= *count)
            memcpy(best, self.tried, (*count = self.count) * sizeof *best);
    }
    qsort(best, *count, sizeof *best, by_number);
    return true;
}
