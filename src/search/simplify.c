#include "search/simplify.h"

#define TOLERANCE 1e-5
enum { MOST_ROUNDS = 64, MOST_SMALL_GRID = 60 };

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
    for (size_t i = 0;
         self->climber->shape->sites == 0 && i < kept->site_count && kept->site_count > 2; i++) {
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

static bool offer_grid(simplifier *self, const fb_sketch *original, int steps)
{
    fb_sketch widest = on_grid(*original, steps, 1e9);
    if (ratio_of(self, &widest) < self->least_ratio)
        return false;
    for (int digits = 0; digits <= 9; digits++)
        if (offer(self, on_grid(*original, steps, round(pow(10, digits)))))
            break;
    return true;
}

static void round_numbers(simplifier *self)
{
    fb_sketch original = self->kept->sketch;
    bool done = false;
    for (int steps = 1; !done && steps <= MOST_SMALL_GRID; steps++)
        done = offer_grid(self, &original, steps);
    if (!done && !offer_grid(self, &original, 100) && !offer_grid(self, &original, 1000))
        offer_grid(self, &original, 0);
    fb_sketch shifted = self->kept->sketch;
    double *positions[FB_SKETCH_POSITIONS];
    double low = fmin(shifted.sites[0], shifted.groups[0].truth.position);
    for (size_t i = fb_sketch_positions(&shifted, positions); i > 0; i--)
        *positions[i - 1] -= low;
    offer(self, shifted);
}

bool fb_simplify(fb_climber *climber, fb_scored *scored, bool *may_be_unbounded)
{
    simplifier self = {climber, scored, scored->ratio * (1 - TOLERANCE), 1, false};
    fb_sketch narrow = on_grid(scored->sketch, 0, FB_COARSE);
    fb_sketch wide = on_grid(scored->sketch, 0, 10 * FB_COARSE);
    double narrow_ratio = ratio_of(&self, &narrow);
    *may_be_unbounded = narrow_ratio > 1000 && ratio_of(&self, &wide) > 5 * narrow_ratio;
    if (*may_be_unbounded)
        self.least_ratio = fmin(self.least_ratio, 1e6);
    for (size_t round = 0; round < MOST_ROUNDS && self.changes > 0; round++) {
        self.changes = 0;
        drop_parts(&self);
        for (size_t i = 0; i < scored->sketch.group_count; i++)
            snap_group(&self, i);
        trim_fine_parts(&self);
    }
    round_numbers(&self);
    drop_parts(&self);
    return !self.failed;
}
