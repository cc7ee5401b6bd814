#include "model/outcome.h"

#include "model/expectation.h"
#include "model/nearest.h"
#include "support/digest.h"
#include "support/memory.h"
#include "support/number.h"

/* Wide enough for probabilities printed with nine or more digits. */
#define PROBABILITY_SLACK 1e-8

/* Noise can carry an agent, and a facility with her, a little past FB_MAX_POSITION. */
#define FARTHEST_FACILITY (8 * FB_MAX_POSITION)

void fb_outcome_free(fb_outcome *outcome)
{
    free(outcome->chances);
    *outcome = (fb_outcome){0};
}

/* Where the next layout is written before it counts. NULL if memory ran out. */
static inline fb_layout *draft(fb_outcome *outcome)
{
    if (outcome->count == FB_MOST_CHANCES ||
        (outcome->count == outcome->capacity &&
         !fb_grow(&outcome->chances, &outcome->capacity, outcome->count + 1, sizeof(fb_chance)))) {
        outcome->failed = true;
        return NULL;
    }
    fb_layout *layout = &outcome->chances[outcome->count].layout;
    layout->count = outcome->instance->model.facilities;
    return layout;
}

static void keep_as_certain(fb_outcome *outcome)
{
    if (!outcome->failed)
        outcome->chances[outcome->count++].probability = 1;
}

/* A layout that repeats the one before it adds to that one's chance. */
static inline void keep_as_chance(fb_outcome *outcome, double probability)
{
    outcome->is_lottery = true;
    if (outcome->failed)
        return;
    fb_chance *added = &outcome->chances[outcome->count];
    if (outcome->count > 0 && fb_same_layout(&added[-1].layout, &added->layout) &&
        added[-1].probability >= 0 && probability >= 0) {
        added[-1].probability += probability;
        return;
    }
    added->probability = probability;
    outcome->count++;
}

static inline void draft_on_sites(fb_outcome *outcome, const size_t *sites, size_t count)
{
    const fb_instance *instance = outcome->instance;
    fb_layout *layout = draft(outcome);
    for (size_t i = 0; layout != NULL && i < layout->count; i++) {
        size_t site = i < count ? sites[i] : FB_NO_SITE;
        layout->at[i] =
            site < instance->site_count ? fb_site_spot(instance, site) : (fb_spot){NAN, site};
    }
}

const size_t *fb_order_led_by(fb_facility first, fb_model_spec model)
{
    static const size_t orders[2][FB_MAX_FACILITIES] = {{0, 1, 2, 3, 4, 5, 6, 7},
                                                        {1, 0, 2, 3, 4, 5, 6, 7}};
    return orders[first == FB_F2 && model.facilities > 1];
}

static inline void draft_near_positions(fb_outcome *outcome, fb_facility first,
                                        const fb_position *points)
{
    fb_layout *layout = draft(outcome);
    if (layout != NULL)
        fb_lay_out_in_order(layout, outcome->instance,
                            fb_order_led_by(first, outcome->instance->model), points);
}

static void draft_near(fb_outcome *outcome, fb_facility first, const double *numbers)
{
    fb_position points[FB_MAX_FACILITIES];
    for (size_t i = 0; i < outcome->instance->model.facilities; i++)
        points[i] = fb_point_of_number(outcome->instance, numbers[i]);
    draft_near_positions(outcome, first, points);
}

void fb_add_layout(fb_outcome *outcome, const fb_layout *layout, double probability)
{
    fb_layout *drafted = draft(outcome);
    for (size_t i = 0; drafted != NULL && i < drafted->count; i++)
        drafted->at[i] = layout->at[i];
    if (probability == FB_CERTAIN)
        keep_as_certain(outcome);
    else
        keep_as_chance(outcome, probability);
}

void fb_choose(fb_outcome *outcome, fb_placement placement)
{
    draft_on_sites(outcome, (size_t[]){placement.f1, placement.f2}, 2);
    keep_as_certain(outcome);
}

void fb_add_chance(fb_outcome *outcome, fb_placement placement, double probability)
{
    draft_on_sites(outcome, (size_t[]){placement.f1, placement.f2}, 2);
    keep_as_chance(outcome, probability);
}

void fb_choose_sites(fb_outcome *outcome, const size_t *sites)
{
    draft_on_sites(outcome, sites, outcome->instance->model.facilities);
    keep_as_certain(outcome);
}

void fb_add_chance_of_sites(fb_outcome *outcome, const size_t *sites, double probability)
{
    draft_on_sites(outcome, sites, outcome->instance->model.facilities);
    keep_as_chance(outcome, probability);
}

void fb_choose_near(fb_outcome *outcome, fb_facility first, const double *points)
{
    draft_near(outcome, first, points);
    keep_as_certain(outcome);
}

void fb_add_chance_near(fb_outcome *outcome, fb_facility first, const double *points,
                        double probability)
{
    draft_near(outcome, first, points);
    keep_as_chance(outcome, probability);
}

void fb_choose_near_positions(fb_outcome *outcome, fb_facility first, const fb_position *points)
{
    draft_near_positions(outcome, first, points);
    keep_as_certain(outcome);
}

void fb_add_chance_near_positions(fb_outcome *outcome, fb_facility first, const fb_position *points,
                                  double probability)
{
    draft_near_positions(outcome, first, points);
    keep_as_chance(outcome, probability);
}

/* Starts the message; the caller appends the reason. */
static void fail_illegal(const fb_instance *instance, const fb_layout *layout)
{
    fb_fail_system("chose the illegal outcome ");
    for (size_t i = 0; i < layout->count; i++) {
        fb_spot spot = layout->at[i];
        double shown =
            instance->placement->has_sites ? (double)(ptrdiff_t)spot.site : spot.position;
        fb_error_append("%c%s", i == 0 ? '[' : ',', fb_exact_digits(shown).text);
    }
    fb_error_append("]: ");
}

static bool is_somewhere(fb_spot spot)
{
    return fabs(spot.position) + fabs(spot.y) <= FARTHEST_FACILITY;
}

static bool is_shared(const fb_layout *layout, size_t facility)
{
    bool shares = false;
    for (size_t i = 0; i < facility; i++)
        shares |= layout->at[i].site == layout->at[facility].site;
    return shares;
}

__attribute__((cold)) static bool fail_spot(const fb_instance *instance, const fb_layout *layout,
                                            fb_spot spot)
{
    fail_illegal(instance, layout);
    if (is_somewhere(spot))
        fb_error_append("%s facilities are on the same site", layout->count == 2 ? "both" : "two");
    else if (instance->second != NULL &&
             (spot.site == FB_NO_SITE || !instance->placement->has_sites))
        fb_error_append("%s a position is two numbers (the helpers that take one give none)",
                        fb_space_of(&instance->model)->phrase);
    else if (!instance->placement->has_sites)
        fb_error_append("there are no sites, and positions lie within ±%g (the helpers give NaN "
                        "for an empty set)",
                        FB_MAX_POSITION);
    else if (spot.site == FB_NO_SITE)
        fb_error_append("-1 is no site (the helpers give it for an empty set of agents)");
    else
        fb_error_append("sites count from 0 to %zu", instance->site_count - 1);
    return false;
}

bool fb_check_outcome(const fb_outcome *outcome)
{
    bool is_exclusive = outcome->instance->placement->is_exclusive;
    double total = 0;
    for (size_t k = 0; k < outcome->count; k++) {
        const fb_chance *chance = &outcome->chances[k];
        for (size_t i = 0; i < chance->layout.count; i++)
            if (!is_somewhere(chance->layout.at[i]) ||
                (is_exclusive && is_shared(&chance->layout, i)))
                return fail_spot(outcome->instance, &chance->layout, chance->layout.at[i]);
        if (!(chance->probability >= 0))
            return fb_fail_system("gave a lottery with the probability %s",
                                  fb_exact_digits(chance->probability).text);
        total += chance->probability;
    }
    if (outcome->failed && outcome->count == FB_MOST_CHANCES)
        return fb_fail_system("gave a lottery of more than the limit of %s layouts",
                              fb_grouped_digits(FB_MOST_CHANCES).text);
    if (outcome->failed)
        return fb_fail_system("ran out of memory");
    if (outcome->count == 0)
        return fb_fail_system("chose no outcome");
    return fabs(total - 1) <= PROBABILITY_SLACK ||
           fb_fail_system("gave a lottery whose probabilities sum to %s, not to 1",
                          fb_exact_digits(total).text);
}

uint64_t fb_digest_of_outcome(const fb_outcome *outcome)
{
    uint64_t digest = FB_DIGEST_START;
    for (size_t i = 0; i < outcome->count; i++) {
        const fb_chance *chance = &outcome->chances[i];
        digest = fb_digest_bytes(fb_key_with(digest, fb_double_bits(chance->probability)),
                                 chance->layout.at, chance->layout.count * sizeof(fb_spot));
    }
    return digest;
}

double fb_expected_cost(const fb_outcome *outcome, fb_variant variant, fb_agent_type agent)
{
    fb_running_mean mean = {0};
    for (size_t i = 0; i < outcome->count; i++)
        fb_add_to_mean(
            &mean,
            fb_agent_cost(&outcome->instance->model, variant, agent, &outcome->chances[i].layout),
            outcome->chances[i].probability);
    return fb_mean_of(mean);
}
