#include "search/simplify.h"
#include "search/space_moves.h"
#include "search/weight_moves.h"

enum { MOST_PASSES = 64, MOST_SMALL_GRID = 60, MOST_STEP_DIGITS = 3 };

typedef struct {
    fb_climber *climber;
    fb_scored *kept;
    double least_ratio;
    size_t changes;
    bool failed;
} simplifier;

static double ratio_of(simplifier *self, fb_sketch *sketch)
{
    if (self->failed || !fb_sketch_tidy(sketch))
        return 0;
    fb_scored option = {*sketch, 0};
    self->failed = !fb_score(self->climber, &option);
    return option.ratio;
}

static bool offer(simplifier *self, fb_sketch sketch)
{
    double ratio = ratio_of(self, &sketch);
    if (ratio < self->least_ratio)
        return false;
    *self->kept = (fb_scored){sketch, ratio};
    self->changes++;
    return true;
}

static void drop_parts(simplifier *self)
{
    const fb_sketch *kept = &self->kept->sketch;
    size_t fixed = self->climber->shape->sites;
    size_t fewest = fixed > 0 ? fixed : fb_fewest_sites(kept->model);
    for (size_t i = 0; i < kept->site_count && kept->site_count > fewest; i++) {
        fb_sketch fewer = *kept;
        fb_sketch_remove_site(&fewer, i);
        offer(self, fewer);
    }
    for (size_t from = 0; from < kept->group_count; from++)
        for (size_t to = 0; to < kept->group_count && from < kept->group_count; to++) {
            fb_sketch joined = *kept;
            joined.groups[to].count += joined.groups[from].count;
            joined.groups[from].count = 0;
            if (to != from)
                offer(self, joined);
        }
}

static void round_weights(simplifier *self)
{
    const fb_sketch *kept = &self->kept->sketch;
    for (size_t i = 0; kept->model.is_weighted && i < kept->group_count; i++) {
        fb_sketch rounder = *kept;
        for (int step = 0; fb_simplify_weight(&rounder.groups[i], step); step++) {
            if (rounder.groups[i].weight == kept->groups[i].weight || offer(self, rounder))
                break;
            rounder = *kept;
        }
    }
}

/* 0 on a site, 1 beside one, 2 on a midpoint, 3 beside one, 4 anywhere else. */
static int awkwardness(const fb_sketch *sketch, double position)
{
    int least = 4;
    for (size_t i = 0; i < sketch->site_count; i++)
        for (size_t k = i; k < sketch->site_count; k++) {
            double distance = fabs(position - (sketch->sites[i] + sketch->sites[k]) / 2);
            int rank = distance > 1 ? 4 : 2 * (k != i) + (distance > 0);
            least = rank < least ? rank : least;
        }
    return least;
}

static void snap_group(simplifier *self, size_t group)
{
    const fb_sketch *kept = &self->kept->sketch;
    int now = awkwardness(kept, kept->groups[group].truth.position);
    for (size_t i = 0; i < kept->site_count; i++)
        for (size_t k = i; k < kept->site_count; k++)
            for (int side = -1; side <= 1; side++) {
                fb_sketch snapped = *kept;
                double position = floor((kept->sites[i] + kept->sites[k]) / 2) + side;
                snapped.groups[group].truth.position = position;
                if (awkwardness(kept, position) < now && offer(self, snapped))
                    return;
            }
}

static double fine_total(fb_sketch sketch)
{
    double *positions[FB_SKETCH_POSITIONS];
    double total = 0;
    for (size_t i = fb_sketch_positions(&sketch, positions); i > 0; i--)
        total += fabs(fb_fine_part(*positions[i - 1]));
    return total;
}

static void offer_if_finer(simplifier *self, fb_sketch sketch)
{
    if (fine_total(sketch) < fine_total(self->kept->sketch))
        offer(self, sketch);
}

/* Brings fine parts towards 0: alone, or with all that is tied to a site. */
static void trim_fine_parts(simplifier *self)
{
    const fb_sketch *kept = &self->kept->sketch;
    for (size_t site = 0; site < kept->site_count; site++)
        for (unsigned way = 0; way < 6; way++) {
            fb_sketch trimmed = *kept;
            double fine = fb_fine_part(trimmed.sites[site]);
            double shift = way % 2 == 0 ? -fine : fine > 0 ? -2 : 2;
            if (way < 4)
                fb_drag_site(&trimmed, site, shift, way < 2);
            else
                trimmed.sites[site] += shift;
            offer_if_finer(self, trimmed);
        }
    for (size_t i = 0; i < fb_free_points(kept); i++) {
        fb_sketch trimmed = *kept;
        trimmed.prediction[i] -= fb_fine_part(trimmed.prediction[i]);
        offer_if_finer(self, trimmed);
    }
    for (size_t i = 0; i < 2 * kept->group_count; i++) {
        fb_sketch trimmed = *kept;
        double *position = &trimmed.groups[i / 2].truth.position;
        *position -= i % 2 == 0 ? fb_fine_part(*position) : copysign(1, fb_fine_part(*position));
        offer_if_finer(self, trimmed);
    }
}

/* The same sketch with its coarse parts rounded to `steps` even steps of `step` each, from 0.
 * A group halfway between two sites stays so. */
static fb_sketch on_grid(fb_sketch sketch, double steps, double step)
{
    double *positions[FB_SKETCH_POSITIONS];
    size_t count = fb_sketch_positions(&sketch, positions);
    double coarse[FB_SKETCH_POSITIONS] = {0};
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t i = 0; i < count; i++) {
        coarse[i] = fb_coarse_part(*positions[i]);
        low = fmin(low, coarse[i]);
        high = fmax(high, coarse[i]);
    }
    double factor = steps == 0 ? 1 : steps / fmax(high - low, 1);
    for (size_t i = 0; i < count; i++) {
        double place = round((coarse[i] - low) * factor);
        for (size_t pair = 0;
             i >= sketch.site_count && pair < sketch.site_count * sketch.site_count; pair++) {
            double left = coarse[pair / sketch.site_count];
            double right = coarse[pair % sketch.site_count];
            if (left + right == 2 * coarse[i])
                place = (round((left - low) * factor) + round((right - low) * factor)) / 2;
        }
        *positions[i] = floor(place * step) + fb_fine_part(*positions[i]);
    }
    return sketch;
}

/* Ways to scale a redrawn sketch, the plainest first. */
typedef enum { AS_WHOLE, OVER_DOMAIN, NEAR_ZERO, IN_PLACE } scaling;

/* Agents who all stand together are given one tick of room. */
static fb_interval window_of(const fb_sketch *sketch)
{
    fb_sketch placed = fb_sketch_placed(sketch);
    fb_interval window = fb_sketch_range(&placed);
    if (window.high == window.low)
        window.high += fb_length_of(&sketch->scale, 1);
    return window;
}

/* `redrawn` with about the extent of `original`, in the given way. */
static fb_sketch scaled(fb_sketch redrawn, const fb_sketch *original, scaling way, int digits,
                        bool rounds_up)
{
    fb_interval domain = original->scale.domain;
    fb_sketch_tidy(&redrawn);
    fb_interval numbers = fb_sketch_range(&redrawn);
    fb_interval window = window_of(original);
    if (way == AS_WHOLE) {
        redrawn.scale = fb_whole_scale(domain);
        redrawn.scale.origin = ceil(fb_clamp(0, domain)) - numbers.low;
        return redrawn;
    }
    if (way == OVER_DOMAIN)
        window = domain;
    if (way == NEAR_ZERO) {
        double extent = window.high - window.low;
        window.low = fb_clamp(0, (fb_interval){domain.low, fmax(domain.high - extent, domain.low)});
        window.high = window.low + extent;
    }
    redrawn.scale = fb_scale_over(domain, numbers, window, digits, rounds_up);
    return redrawn;
}

/* The first scaling of this way that keeps the ratio, if any does. */
static bool find_scaling(simplifier *self, fb_sketch *redrawn, const fb_sketch *original,
                         scaling way)
{
    int options = way == AS_WHOLE ? 1 : 1 + 2 * MOST_STEP_DIGITS;
    for (int i = 0; i < options; i++) {
        fb_sketch option = scaled(*redrawn, original, way, (i + 1) / 2, i % 2 == 0);
        if (ratio_of(self, &option) >= self->least_ratio) {
            *redrawn = option;
            return true;
        }
    }
    return false;
}

/* A grid that fails even with the smallest epsilon is not tried with larger ones. */
static bool offer_grid(simplifier *self, const fb_sketch *original, int steps, scaling way)
{
    fb_sketch widest = on_grid(*original, steps, 1e9);
    if (!find_scaling(self, &widest, original, way == AS_WHOLE ? NEAR_ZERO : way))
        return false;
    for (int digits = 0; digits <= 9; digits++) {
        fb_sketch redrawn = on_grid(*original, steps, round(pow(10, digits)));
        if (find_scaling(self, &redrawn, original, way))
            return offer(self, redrawn);
    }
    return false;
}

static bool offer_grids(simplifier *self, scaling way)
{
    fb_sketch original = self->kept->sketch;
    for (int steps = 1; steps <= MOST_SMALL_GRID; steps++)
        if (offer_grid(self, &original, steps, way))
            return true;
    return offer_grid(self, &original, 100, way) || offer_grid(self, &original, 1000, way) ||
           offer_grid(self, &original, 0, way);
}

static void round_numbers(simplifier *self)
{
    fb_interval domain = self->climber->shape->domain;
    for (scaling way = AS_WHOLE; way <= IN_PLACE; way++) {
        if (way == OVER_DOMAIN && isinf(domain.high - domain.low))
            continue;
        if (offer_grids(self, way))
            return;
    }
}

/* Whether the ratio follows when the small gaps become ten times smaller beside the large ones. */
static bool grows_with_gaps(simplifier *self)
{
    const fb_sketch *kept = &self->kept->sketch;
    if (self->kept->ratio <= 1000)
        return false;
    fb_sketch wide = on_grid(*kept, 0, 10 * FB_COARSE);
    wide = scaled(wide, kept, IN_PLACE, MOST_STEP_DIGITS, false);
    return ratio_of(self, &wide) > 5 * self->kept->ratio;
}

static bool offer_rounded(void *self, fb_sketch rounded)
{
    return offer(self, rounded);
}

static bool simplify_off_line(simplifier *self)
{
    for (size_t pass = 0; pass < 2; pass++) {
        drop_parts(self);
        round_weights(self);
        fb_offer_roundings(&self->kept->sketch, offer_rounded, self);
    }
    return !self->failed;
}

bool fb_simplify(fb_climber *climber, fb_scored *scored, bool *may_be_unbounded)
{
    simplifier self = {climber, scored, scored->ratio * (1 - FB_SIMPLIFY_TOLERANCE), 1, false};
    *may_be_unbounded = false;
    if (!fb_is_on_line(&scored->sketch.model))
        return simplify_off_line(&self);
    offer(&self, scaled(scored->sketch, &scored->sketch, AS_WHOLE, 0, false));
    *may_be_unbounded = grows_with_gaps(&self);
    if (*may_be_unbounded)
        self.least_ratio = fmin(self.least_ratio, 1e6);
    for (size_t pass = 0; pass < MOST_PASSES && self.changes > 0; pass++) {
        self.changes = 0;
        drop_parts(&self);
        for (size_t i = 0; i < scored->sketch.group_count; i++)
            snap_group(&self, i);
        trim_fine_parts(&self);
        round_weights(&self);
    }
    round_numbers(&self);
    drop_parts(&self);
    return !self.failed;
}
