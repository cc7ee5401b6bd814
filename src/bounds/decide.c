#include "bounds/decide.h"

#include "support/caller.h"
#include "support/memory.h"

#include <stdlib.h>

/* Starting a solver takes as long as thousands of small grids do, and most have a mechanism that is
 * found by choosing one outcome after another. */
enum { DIVES = 12 };

static fb_outcomes best_outcome(const fb_choices *choices, size_t profile)
{
    const double *ratios = choices->grid->ratios + profile * choices->grid->outcome_count;
    fb_outcomes left = choices->left[profile];
    size_t best = (size_t)__builtin_ctzll(left);
    for (; left != 0; left &= left - 1)
        best = ratios[__builtin_ctzll(left)] < ratios[best] ? (size_t)__builtin_ctzll(left) : best;
    return (fb_outcomes)1 << best;
}

/* Chooses in the hard profiles first, the latest of them at once. After a dead end it adds one. */
static bool dive(fb_choices *choices, size_t *hard, size_t attempt)
{
    for (size_t i = 0; i < attempt + choices->listed.count; i++) {
        size_t profile =
            i < attempt ? hard[attempt - 1 - i] : fb_listed_profile(choices, i - attempt);
        fb_outcomes left = choices->left[profile];
        if ((left & (left - 1)) != 0 &&
            !fb_narrow_choice(choices, profile,
                              attempt % 2 == 0 ? best_outcome(choices, profile) : left & -left)) {
            hard[attempt] = choices->emptied;
            return false;
        }
    }
    return true;
}

/* The outcomes that the listed profiles have left. NULL on failure; the caller frees it. */
static fb_outcomes *save(const fb_choices *choices)
{
    fb_outcomes *saved = fb_allocate(choices->listed.count, sizeof *saved);
    for (size_t i = 0; saved != NULL && i < choices->listed.count; i++)
        saved[i] = choices->left[fb_listed_profile(choices, i)];
    return saved;
}

static void restore(fb_choices *choices, const fb_outcomes *saved)
{
    for (size_t i = 0; i < choices->listed.count; i++)
        choices->left[fb_listed_profile(choices, i)] = saved[i];
    choices->grid->work += (double)choices->listed.count / 2;
}

/* Whether striking refutes each outcome that the profile has left. */
static bool settles_all(fb_choices *choices, const fb_outcomes *saved, size_t profile)
{
    bool is_refuted = choices->left[profile] != 0;
    for (fb_outcomes left = choices->left[profile]; is_refuted && left != 0; left &= left - 1) {
        is_refuted = !fb_narrow_choice(choices, profile, left & -left);
        restore(choices, saved);
    }
    return is_refuted;
}

static bool complete(fb_choices *choices, fb_thoroughness thoroughness, fb_existence *answer)
{
    fb_outcomes *saved = save(choices);
    size_t hard[DIVES];
    if (saved == NULL)
        return false;
    if (thoroughness == FB_WITH_ONE_SPLIT && settles_all(choices, saved, choices->split))
        *answer = FB_HAS_NONE;
    for (size_t i = 0; thoroughness >= FB_WITH_SOLVER && i < DIVES && *answer == FB_UNDECIDED; i++)
        if (dive(choices, hard, i))
            *answer = FB_HAS_MECHANISM;
        else
            restore(choices, saved);
    free(saved);
    return *answer != FB_UNDECIDED || thoroughness < FB_WITH_SOLVER ||
           fb_ask_sat_solver(choices, thoroughness == FB_TO_THE_END, answer);
}

bool fb_decide(fb_choices *choices, fb_thoroughness thoroughness, double ratio,
               fb_profile_list listed, uint8_t *mechanism, fb_existence *answer)
{
    *answer = fb_allow_below(choices, ratio, listed) ? FB_UNDECIDED : FB_HAS_NONE;
    bool ok = *answer == FB_HAS_NONE || thoroughness == FB_ONLY_STRIKING ||
              complete(choices, thoroughness, answer);
    for (size_t i = 0;
         mechanism != NULL && *answer == FB_HAS_MECHANISM && i < choices->listed.count; i++)
        mechanism[i] = (uint8_t)__builtin_ctzll(choices->left[fb_listed_profile(choices, i)]);
    fb_clear_choices(choices);
    return ok && fb_may_continue();
}

bool fb_find_split(fb_choices *choices, double ratio, double work, size_t start, bool *is_found)
{
    fb_grid *grid = choices->grid;
    double end = grid->work + work;
    *is_found = !fb_allow_below(choices, ratio, FB_ALL_PROFILES);
    fb_outcomes *saved = save(choices);
    for (size_t i = 0; saved != NULL && !*is_found && i < grid->profile_count && grid->work < end &&
                       !fb_is_cancelled();
         i++) {
        size_t profile = (start + i) % grid->profile_count;
        fb_outcomes left = choices->left[profile];
        *is_found = (left & (left - 1)) != 0 && settles_all(choices, saved, profile);
        choices->split = *is_found ? profile : choices->split;
    }
    fb_clear_choices(choices);
    free(saved);
    return saved != NULL && fb_may_continue();
}
