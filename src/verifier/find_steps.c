#include "verifier/find_steps.h"

#include "support/caller.h"
#include "verifier/striking.h"
#include "verifier/symmetry.h"

#include <math.h>

#define MOST_WORK 2e9 /* some seconds */
#define SHORTENING_WORK 3e7
enum { MOST_KEPT = 3000000 /* steps, and what they rest on */, DEEPEST = 12000 };

typedef enum { REFUTED, HAS_MECHANISM, GAVE_UP } verdict;

typedef struct {
    fb_striking striking;
    const fb_outcome_set *allowed;
    fb_arena *arena;        /* for the steps */
    bool is_careful;        /* it tries each case before it chooses one, and uses symmetry */
    fb_outcome_set *needed; /* by profile: struck outcomes that the steps found so far rest on */
    const fb_argument_step *steps; /* those steps, of the innermost case */
    size_t kept;
    double most_work;
    bool has_failed;
} finder;

static size_t size_of(fb_outcome_set set)
{
    return (size_t)__builtin_popcountll(set);
}

static void need_grounds(finder *self, const fb_taken_step *taken)
{
    const fb_profiles *profiles = self->striking.profiles;
    const fb_argument_step *step = &taken->step;
    if (step->kind == FB_BY_NEIGHBOUR)
        self->needed[step->neighbour] |=
            self->allowed[step->neighbour] &
            fb_partners_of(&self->striking, step->profile, step->struck, step->neighbour,
                           fb_lying_group(profiles, step->profile, step->neighbour));
    if (step->kind == FB_BY_SYMMETRY)
        self->needed[step->profile] |=
            self->allowed[step->profile] & fb_image_of(profiles, step->symmetry, step->struck);
    for (size_t i = 0; i < taken->rests_on_count; i++)
        self->needed[taken->rests_on[i].profile] |= taken->rests_on[i].outcomes;
}

/* Undoes the history down to `start`, and counts the steps that are needed. With `keeps`, it puts
 * them before the others. */
static size_t trace_back(finder *self, size_t start, bool keeps)
{
    size_t count = 0;
    while (self->striking.history_count > start) {
        fb_taken_step taken = fb_undo_step(&self->striking);
        fb_outcome_set *needed = &self->needed[taken.step.profile];
        taken.step.struck &= *needed;
        *needed &= ~taken.step.struck;
        if (taken.step.struck == 0)
            continue;
        need_grounds(self, &taken);
        count++;
        taken.step.next = self->steps;
        if (keeps)
            self->steps = fb_arena_copy(self->arena, &taken.step, 1, sizeof taken.step);
        self->has_failed |= keeps && self->steps == NULL;
    }
    self->kept += keeps ? count : 0;
    return count;
}

static void suppose(finder *self, fb_profile_outcomes supposed)
{
    fb_take_step(&self->striking,
                 (fb_taken_step){{FB_BY_CASE, supposed.profile, ~supposed.outcomes}});
}

/* What supposing these outcomes is worth: more if striking then refutes them, in few steps. */
static double worth_of(finder *self, fb_profile_outcomes supposed)
{
    fb_striking *striking = &self->striking;
    size_t start = striking->history_count;
    fb_outcome_set settled = supposed.outcomes;
    fb_outcome_set left = striking->left[supposed.profile];
    if (settled == 0 || settled == left)
        return -1;
    for (unsigned symmetry = 1; symmetry < FB_SYMMETRY_LIMIT; symmetry++)
        if (fb_keeps_profile(striking->profiles, symmetry, supposed.profile))
            settled |= left & fb_image_of(striking->profiles, symmetry, supposed.outcomes);
    suppose(self, supposed);
    bool is_refuted = !fb_strike_all(striking);
    if (is_refuted)
        self->needed[striking->emptied] = self->allowed[striking->emptied];
    size_t steps = trace_back(self, start, false);
    for (size_t i = 0; is_refuted && i < striking->profiles->count; i++)
        self->needed[i] = 0;
    striking->work += (double)striking->profiles->count;
    double share = (double)size_of(settled) / (double)size_of(left);
    return is_refuted ? share * share * share / (double)steps : -1;
}

/* Those that put a facility on a site, and then single ones. */
static fb_outcome_set case_numbered(const fb_profiles *profiles, size_t number)
{
    size_t sites = profiles->setting.site_count;
    fb_outcome_set outcomes = number < 2 * sites ? 0 : fb_only(number - 2 * sites);
    for (size_t o = 0; number < 2 * sites && o < profiles->outcome_count; o++)
        outcomes |= profiles->outcomes[o][number / sites] == number % sites ? fb_only(o) : 0;
    return outcomes;
}

static void choose_with_care(finder *self, fb_profile_outcomes *chosen)
{
    const fb_profiles *profiles = self->striking.profiles;
    size_t cases = 2 * profiles->setting.site_count + profiles->outcome_count;
    double most = 0;
    for (size_t i = 0; i < profiles->count * cases && self->striking.work < self->most_work; i++) {
        fb_profile_outcomes tried = {i / cases, self->striking.left[i / cases] &
                                                    case_numbered(profiles, i % cases)};
        double worth = worth_of(self, tried);
        *chosen = worth > most ? tried : *chosen;
        most = fmax(most, worth);
    }
}

/* No outcomes, if every profile has just one left. */
static fb_profile_outcomes choose_case(finder *self)
{
    fb_striking *striking = &self->striking;
    fb_profile_outcomes chosen = {0};
    double most = 0;
    for (size_t i = 0; i < striking->profiles->count; i++) {
        fb_outcome_set left = striking->left[i];
        double urgency = (left & (left - 1)) == 0
                             ? 0
                             : (double)(1 + striking->failures[i]) / (double)size_of(left);
        chosen = urgency > most ? (fb_profile_outcomes){i, fb_only(fb_first_of(left))} : chosen;
        most = urgency > most ? urgency : most;
    }
    striking->work += (double)striking->profiles->count;
    if (self->is_careful)
        choose_with_care(self, &chosen);
    return chosen;
}

/* Turns the steps just found into a case that strikes these outcomes. False if that empties one. */
static bool close_case(finder *self, fb_profile_outcomes refuted, size_t depth)
{
    const fb_profiles *profiles = self->striking.profiles;
    fb_taken_step taken = {{FB_BY_CASE, refuted.profile, refuted.outcomes, .inner = self->steps}};
    size_t count = 0;
    for (size_t i = 0; i < profiles->count; i++)
        count += self->needed[i] != 0;
    fb_profile_outcomes *grounds = fb_arena_allocate(self->arena, count, sizeof *grounds);
    self->has_failed |= grounds == NULL;
    self->kept += count;
    for (size_t i = 0; grounds != NULL && i < profiles->count; i++) {
        if (self->needed[i] != 0)
            grounds[taken.rests_on_count++] = (fb_profile_outcomes){i, self->needed[i]};
        self->needed[i] = 0;
    }
    taken.rests_on = grounds;
    bool has_left = fb_take_step(&self->striking, taken);
    for (unsigned symmetry = 1;
         has_left && self->is_careful && depth == 0 && symmetry < FB_SYMMETRY_LIMIT; symmetry++)
        if (fb_keeps_profile(profiles, symmetry, refuted.profile))
            has_left =
                fb_take_step(&self->striking,
                             (fb_taken_step){{FB_BY_SYMMETRY, refuted.profile,
                                              fb_image_of(profiles, symmetry,
                                                          ~self->striking.left[refuted.profile] &
                                                              self->allowed[refuted.profile]),
                                              .symmetry = symmetry}});
    return has_left;
}

/* Once refuted, the history is as it was, and `steps` and `needed` hold the reasons. */
static verdict refute(finder *self, size_t depth, size_t *emptied)
{
    fb_striking *striking = &self->striking;
    size_t start = striking->history_count;
    while (fb_strike_all(striking)) {
        fb_profile_outcomes supposed = choose_case(self);
        if (self->has_failed || fb_is_cancelled())
            return GAVE_UP;
        if (supposed.outcomes == 0)
            return HAS_MECHANISM;
        if (striking->work > self->most_work || self->kept > MOST_KEPT || depth > DEEPEST)
            return GAVE_UP;
        suppose(self, supposed);
        verdict inner = refute(self, depth + 1, emptied);
        if (inner != REFUTED)
            return inner;
        fb_outcome_set used = self->needed[supposed.profile] & fb_undo_step(striking).step.struck;
        self->needed[supposed.profile] &= ~used;
        if (used == 0) { /* the contradiction is there without the supposition */
            trace_back(self, start, true);
            return REFUTED;
        }
        if (!close_case(self, (fb_profile_outcomes){supposed.profile, ~used}, depth))
            break;
    }
    *emptied = striking->emptied;
    self->needed[*emptied] = self->allowed[*emptied];
    self->steps = NULL;
    trace_back(self, start, true);
    return REFUTED;
}

static bool search(fb_profiles *profiles, bool is_careful, fb_refutation *refutation,
                   verdict *found)
{
    fb_arena scratch = {0};
    finder self = {.allowed = refutation->allowed,
                   .arena = &profiles->setting.pool.arena,
                   .is_careful = is_careful,
                   .needed = fb_arena_allocate(&scratch, profiles->count, sizeof *self.needed),
                   .most_work = is_careful ? SHORTENING_WORK : MOST_WORK};
    bool ok =
        self.needed != NULL && fb_start_striking(&scratch, profiles, self.allowed, &self.striking);
    if (ok)
        *found = refute(&self, 0, &refutation->emptied);
    refutation->first = self.steps;
    fb_arena_free(&scratch);
    return ok && !self.has_failed && fb_may_continue();
}

bool fb_find_steps(fb_profiles *profiles, fb_refutation *refutation, bool *is_found)
{
    verdict found = HAS_MECHANISM;
    for (size_t i = 0; i < profiles->count && found != REFUTED; i++) {
        refutation->emptied = i;
        found = refutation->allowed[i] == 0 ? REFUTED : found;
    }
    if (found != REFUTED && profiles->count > 0 && !search(profiles, false, refutation, &found))
        return false;
    *is_found = found == REFUTED;
    return found != GAVE_UP ||
           fb_fail_input("these profiles need more cases than can be checked; leave out those "
                         "that the argument does not need");
}

/* It stops counting at `limit`. */
static size_t count_steps(const fb_argument_step *first, size_t limit)
{
    size_t count = 0;
    for (const fb_argument_step *step = first; step != NULL && count < limit; step = step->next)
        count += 1 + count_steps(step->inner, limit - count);
    return count;
}

static bool has_cases(const fb_argument_step *first)
{
    while (first != NULL && first->kind != FB_BY_CASE)
        first = first->next;
    return first != NULL;
}

bool fb_shorten_steps(fb_profiles *profiles, fb_refutation *refutation)
{
    fb_refutation other = {refutation->allowed};
    verdict found = GAVE_UP;
    bool is_valid = false;
    if (has_cases(refutation->first) && !search(profiles, true, &other, &found))
        return false;
    if (found == REFUTED && !fb_check_steps(profiles, &other, NULL, NULL, &is_valid))
        return false;
    if (is_valid && count_steps(other.first, MOST_KEPT) < count_steps(refutation->first, MOST_KEPT))
        *refutation = other;
    return true;
}
