#include "verifier/striking.h"

#include "support/caller.h"

#include <stdlib.h>
#include <string.h>

typedef struct fb_ordered_profile {
    fb_typed_profile others; /* with one group left out */
    size_t profile;
} ordered_profile;

static int by_others(const void *first, const void *second)
{
    const ordered_profile *a = first;
    const ordered_profile *b = second;
    int order = memcmp(&a->others, &b->others, sizeof a->others);
    return order != 0 ? order : (a->profile > b->profile) - (a->profile < b->profile);
}

static bool share_line(const ordered_profile *a, const ordered_profile *b)
{
    return memcmp(&a->others, &b->others, sizeof a->others) == 0;
}

static void sort_into_lines(fb_striking *self, size_t group)
{
    size_t count = self->profiles->count;
    ordered_profile *lines = self->lines + group * count;
    for (size_t i = 0; i < count; i++) {
        lines[i] = (ordered_profile){self->profiles->items[i], i};
        lines[i].others.types[group] = (fb_type){0};
    }
    qsort(lines, count, sizeof *lines, by_others);
    for (size_t i = 0, start = 0; i < count; i++) {
        start = share_line(&lines[start], &lines[i]) ? start : i;
        self->line_starts[group * count + lines[i].profile] = start;
    }
}

static size_t ranks_at(const fb_striking *self, fb_type type)
{
    return ((size_t)type.point * FB_CLASS_COUNT + type.approves) * self->profiles->outcome_count;
}

static void rank_outcomes(fb_striking *self, fb_type type)
{
    size_t count = self->profiles->outcome_count;
    for (size_t a = 0; a < count; a++)
        for (size_t b = 0; b < count; b++)
            if (!fb_prefers(self->profiles, type, b, a)) {
                self->no_better[ranks_at(self, type) + a] |= fb_only(b);
                self->no_worse[ranks_at(self, type) + b] |= fb_only(a);
            }
}

static void enqueue(fb_striking *self, size_t profile)
{
    if (!self->is_queued[profile])
        self->queue[(self->queue_start + self->queue_count++) % self->profiles->count] = profile;
    self->is_queued[profile] = true;
}

static size_t dequeue(fb_striking *self)
{
    size_t profile = self->queue[self->queue_start];
    self->queue_start = (self->queue_start + 1) % self->profiles->count;
    self->queue_count--;
    self->is_queued[profile] = false;
    return profile;
}

bool fb_start_striking(fb_arena *arena, const fb_profiles *profiles, const fb_outcome_set *allowed,
                       fb_striking *striking)
{
    size_t count = profiles->count;
    size_t groups = profiles->setting.group_count;
    size_t types = profiles->setting.point_count * FB_CLASS_COUNT;
    size_t ranks = types * profiles->outcome_count;
    fb_striking *self = striking;
    *self = (fb_striking){
        .profiles = profiles,
        .left = fb_arena_copy(arena, allowed, count, sizeof *allowed),
        .history = fb_arena_allocate(arena, count * profiles->outcome_count, sizeof *self->history),
        .failures = fb_arena_allocate(arena, count, sizeof *self->failures),
        .lines = fb_arena_allocate(arena, groups * count, sizeof *self->lines),
        .line_starts = fb_arena_allocate(arena, groups * count, sizeof *self->line_starts),
        .no_better = fb_arena_allocate(arena, 2 * ranks, sizeof *self->no_better),
        .queue = fb_arena_allocate(arena, count, sizeof *self->queue),
        .is_queued = fb_arena_allocate(arena, count, sizeof *self->is_queued)};
    if (self->left == NULL || self->history == NULL || self->failures == NULL ||
        self->lines == NULL || self->line_starts == NULL || self->no_better == NULL ||
        self->queue == NULL || self->is_queued == NULL)
        return false;
    self->no_worse = self->no_better + ranks;
    for (size_t g = 0; g < groups; g++)
        sort_into_lines(self, g);
    for (size_t i = 0; i < types; i++)
        rank_outcomes(self,
                      (fb_type){(uint8_t)(i / FB_CLASS_COUNT), (uint8_t)(i % FB_CLASS_COUNT)});
    for (size_t i = 0; i < count; i++)
        enqueue(self, i);
    return true;
}

fb_outcome_set fb_partners_of(const fb_striking *striking, size_t profile, fb_outcome_set outcomes,
                              size_t other, size_t group)
{
    fb_type here = striking->profiles->items[profile].types[group];
    fb_type there = striking->profiles->items[other].types[group];
    bool same_point = here.point == there.point;
    bool same_class = here.approves == there.approves;
    if ((same_point && same_class) ||
        !fb_is_allowed_lie(striking->profiles->setting.lie, same_point, same_class))
        return UINT64_MAX;
    const fb_outcome_set *no_better = striking->no_better + ranks_at(striking, here);
    const fb_outcome_set *no_worse = striking->no_worse + ranks_at(striking, there);
    fb_outcome_set partners = 0;
    for (; outcomes != 0; outcomes &= outcomes - 1)
        partners |= no_better[fb_first_of(outcomes)] & no_worse[fb_first_of(outcomes)];
    return partners;
}

bool fb_take_step(fb_striking *striking, fb_taken_step taken)
{
    size_t profile = taken.step.profile;
    taken.step.struck &= striking->left[profile];
    if (taken.step.struck == 0)
        return true;
    striking->history[striking->history_count++] = taken;
    striking->left[profile] &= ~taken.step.struck;
    enqueue(striking, profile);
    if (striking->left[profile] != 0)
        return true;
    striking->emptied = profile;
    striking->failures[profile]++;
    striking->failures[taken.step.neighbour] += taken.step.kind == FB_BY_NEIGHBOUR;
    while (striking->queue_count > 0)
        dequeue(striking);
    return false;
}

fb_taken_step fb_undo_step(fb_striking *striking)
{
    fb_taken_step taken = striking->history[--striking->history_count];
    striking->left[taken.step.profile] |= taken.step.struck;
    return taken;
}

static bool strike_along(fb_striking *self, size_t profile, size_t group)
{
    size_t count = self->profiles->count;
    const size_t *starts = self->line_starts + group * count;
    const ordered_profile *lines = self->lines + group * count;
    for (size_t i = starts[profile]; i < count && starts[lines[i].profile] == starts[profile];
         i++) {
        size_t other = lines[i].profile;
        fb_outcome_set struck =
            self->left[other] & ~fb_partners_of(self, profile, self->left[profile], other, group);
        self->work++;
        if (struck != 0 &&
            !fb_take_step(self, (fb_taken_step){{FB_BY_NEIGHBOUR, other, struck, profile}}))
            return false;
    }
    return true;
}

bool fb_strike_all(fb_striking *striking)
{
    while (striking->queue_count > 0 && !fb_is_cancelled()) {
        size_t profile = dequeue(striking);
        for (size_t g = 0; g < striking->profiles->setting.group_count; g++)
            if (!strike_along(striking, profile, g))
                return false;
    }
    return true;
}
