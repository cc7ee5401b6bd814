#include "verifier/steps.h"

#include "support/caller.h"
#include "verifier/symmetry.h"

#include <stdlib.h>
#include <string.h>

typedef struct {
    size_t profile;
    fb_outcome_set left;
} earlier_state;

typedef struct {
    const fb_profiles *profiles;
    fb_step_visitor visit;
    void *context;
    fb_outcome_set *left;
    earlier_state *history; /* an item for each time that a profile lost outcomes */
    size_t history_count;
} checker;

static void strike(checker *self, size_t profile, fb_outcome_set struck)
{
    if ((self->left[profile] & struck) != 0)
        self->history[self->history_count++] = (earlier_state){profile, self->left[profile]};
    self->left[profile] &= ~struck;
}

static bool someone_would_lie(const checker *self, const fb_argument_step *step)
{
    const fb_profiles *profiles = self->profiles;
    size_t group = fb_lying_group(profiles, step->profile, step->neighbour);
    if (group == profiles->setting.group_count)
        return false;
    fb_type here = profiles->items[step->profile].types[group];
    fb_type there = profiles->items[step->neighbour].types[group];
    for (fb_outcome_set own = step->struck; own != 0; own &= own - 1)
        for (fb_outcome_set other = self->left[step->neighbour]; other != 0; other &= other - 1)
            if (!fb_prefers(profiles, here, fb_first_of(other), fb_first_of(own)) &&
                !fb_prefers(profiles, there, fb_first_of(own), fb_first_of(other)))
                return false;
    return true;
}

/* Only what holds of every mechanism holds of its image, so a symmetry serves outside all cases. */
static bool holds(const checker *self, const fb_argument_step *step, bool is_in_case)
{
    if (step->kind == FB_BY_SYMMETRY)
        return !is_in_case && fb_keeps_profile(self->profiles, step->symmetry, step->profile) &&
               (fb_image_of(self->profiles, step->symmetry, step->struck) &
                self->left[step->profile]) == 0;
    return step->kind == FB_BY_CASE || someone_would_lie(self, step);
}

static bool empties_a_profile(checker *self, const fb_argument_step *first, bool is_in_case);

static bool is_impossible(checker *self, const fb_argument_step *step)
{
    size_t before = self->history_count;
    strike(self, step->profile, ~step->struck);
    bool is_refuted = empties_a_profile(self, step->inner, true);
    for (; self->history_count > before; self->history_count--)
        self->left[self->history[self->history_count - 1].profile] =
            self->history[self->history_count - 1].left;
    if (is_refuted && self->visit != NULL)
        self->visit(self->context, step, self->left, true);
    return is_refuted;
}

static bool empties_a_profile(checker *self, const fb_argument_step *first, bool is_in_case)
{
    for (const fb_argument_step *step = first; step != NULL && !fb_is_cancelled();
         step = step->next) {
        if ((self->left[step->profile] & step->struck) == 0)
            continue;
        if (!holds(self, step, is_in_case))
            return false;
        if (self->visit != NULL)
            self->visit(self->context, step, self->left, false);
        if (step->kind == FB_BY_CASE && !is_impossible(self, step))
            return false;
        strike(self, step->profile, step->struck);
        if (self->left[step->profile] == 0)
            return true;
    }
    return false;
}

bool fb_check_steps(const fb_profiles *profiles, const fb_refutation *refutation,
                    fb_step_visitor visit, void *context, bool *is_valid)
{
    checker self = {profiles, visit, context, fb_allocate(profiles->count, sizeof *self.left),
                    fb_allocate(profiles->count * profiles->outcome_count, sizeof *self.history)};
    bool ok = self.left != NULL && self.history != NULL;
    if (ok) {
        memcpy(self.left, refutation->allowed, profiles->count * sizeof *self.left);
        *is_valid = self.left[refutation->emptied] == 0 ||
                    empties_a_profile(&self, refutation->first, false);
    }
    free(self.left);
    free(self.history);
    return ok && fb_may_continue();
}
