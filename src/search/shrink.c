#include "search/lie.h"
#include "search/space_moves.h"

typedef struct {
    fb_probe *probe;
    const fb_audit_request *request;
    fb_sketch *kept;
    bool has_changed, failed;
} shrinker;

static bool is_allowed(const fb_audit_request *request, const fb_sketch *sketch)
{
    for (size_t i = 0; i < sketch->group_count; i++) {
        const fb_group *group = &sketch->groups[i];
        if (request->kind == FB_LIE_APPROVAL && fb_reports_elsewhere(group))
            return false;
    }
    return sketch->group_count > 0 && sketch->site_count >= fb_least_sites(sketch->model) &&
           fb_sketch_fits(sketch) &&
           (request->shape.sites == 0 || sketch->site_count == request->shape.sites) &&
           fb_allowed_count(request->mechanism, fb_sketch_agents(sketch)) ==
               fb_sketch_agents(sketch) &&
           (request->agents == 0 || fb_sketch_agents(sketch) == request->agents);
}

static void offer(shrinker *self, fb_sketch sketch)
{
    if (self->failed || !fb_sketch_tidy(&sketch) || !is_allowed(self->request, &sketch) ||
        fb_lie_complexity(&sketch) >= fb_lie_complexity(self->kept))
        return;
    fb_mean_cost honest[FB_SKETCH_GROUPS] = {{0}};
    bool pays = false;
    self->failed =
        !fb_true_costs(self->probe, &sketch, self->request->variant, FB_AS_TRUE, honest) ||
        !fb_lies_pay(self->probe, &sketch, self->request->variant, honest, &pays);
    if (pays && !self->failed) {
        *self->kept = sketch;
        self->has_changed = true;
    }
}

/* Takes as many from the largest group of every class, which keeps equal classes equal. */
static void drop_from_each_class(shrinker *self, size_t amount)
{
    fb_sketch fewer = *self->kept;
    fb_group *largest[FB_CLASS_COUNT] = {NULL};
    for (fb_group *group = fewer.groups; group < fewer.groups + fewer.group_count; group++) {
        fb_group **known = &largest[group->truth.approves];
        *known = *known == NULL || group->count > (*known)->count ? group : *known;
    }
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (largest[c] != NULL && largest[c]->count > amount)
            largest[c]->count -= amount;
    offer(self, fewer);
}

/* Agents often cancel in pairs, as two on either side of a median do. */
static void drop_agents(shrinker *self)
{
    const fb_sketch *kept = self->kept;
    fb_sketch halved = *kept;
    for (size_t i = 0; i < halved.group_count; i++)
        halved.groups[i].count -= halved.groups[i].count / 2;
    offer(self, halved);
    for (size_t amount = fb_sketch_agents(kept) / 2; amount > 0; amount /= 2)
        drop_from_each_class(self, amount);
    for (size_t first = 0; first < kept->group_count; first++)
        for (size_t second = first; second < kept->group_count; second++) {
            size_t most = kept->groups[first].count;
            for (size_t amount = most; amount > 0 && second < kept->group_count; amount /= 2) {
                fb_sketch fewer = *kept;
                if (fewer.groups[first].count < amount || fewer.groups[second].count < amount)
                    continue;
                fewer.groups[first].count -= amount;
                fewer.groups[second].count -= second == first ? 0 : amount;
                offer(self, fewer);
            }
        }
}

static void lighten(shrinker *self)
{
    for (size_t i = 0; self->kept->model.is_weighted && i < 2 * self->kept->group_count; i++) {
        fb_sketch lighter = *self->kept;
        double *weight = &lighter.groups[i / 2].weight;
        *weight = i % 2 == 0 ? 1 : ceil(*weight / 2);
        offer(self, lighter);
    }
}

static void drop_claims(shrinker *self)
{
    for (size_t i = 0; i < 2 * self->kept->group_count; i++) {
        fb_sketch plainer = *self->kept;
        fb_group *group = &plainer.groups[i / 2];
        if (i % 2 == 0)
            group->report = fb_type_at(FB_POSITION_OF(group->truth), group->report.approves);
        else
            group->report.approves = group->truth.approves;
        offer(self, plainer);
    }
}

/* Lowers one position by `step`, or all that are equal to it, or all from it upwards. */
static void lower_positions(shrinker *self, double step)
{
    double *positions[FB_SKETCH_POSITIONS];
    for (size_t i = 0; i < 3 * fb_sketch_positions(self->kept, positions); i++) {
        fb_sketch lower = *self->kept;
        size_t count = fb_sketch_positions(&lower, positions);
        double chosen = *positions[i / 3];
        for (size_t k = 0; k < count; k++)
            if (i % 3 == 0   ? *positions[k] >= chosen
                : i % 3 == 1 ? *positions[k] == chosen
                             : k == i / 3)
                *positions[k] -= step;
        offer(self, lower);
    }
}

static void rescale(shrinker *self, double divisor)
{
    fb_sketch smaller = *self->kept;
    double *positions[FB_SKETCH_POSITIONS];
    size_t count = fb_sketch_positions(&smaller, positions);
    double lowest = INFINITY;
    for (size_t i = 0; i < count; i++)
        lowest = fmin(lowest, *positions[i]);
    for (size_t i = 0; i < count; i++)
        *positions[i] = round((*positions[i] - lowest) / divisor);
    offer(self, smaller);
}

/* Whole numbers, or else a scale with fewer digits. */
static void simplify_scale(shrinker *self)
{
    fb_sketch_scale old = self->kept->scale;
    const fb_sketch_scale scales[] = {
        fb_whole_scale(old.domain),
        fb_scale_at(old.domain, 0, ceil(fb_clamp(0, old.domain)), 1),
        fb_scale_at(old.domain, old.exponent, 0, old.step),
        fb_scale_at(old.domain, old.exponent, old.origin, 1),
        fb_scale_at(old.domain, old.exponent, trunc(old.origin / 2), old.step),
        fb_scale_at(old.domain, old.exponent + 1, round(old.origin / 10), 1),
        fb_scale_at(old.domain, old.exponent + 1, round(old.origin / 10), old.step),
        fb_scale_at(old.domain, old.exponent - 1, old.origin, old.step)};
    for (size_t i = 0; i < FB_COUNT_OF(scales); i++) {
        fb_sketch plainer = *self->kept;
        plainer.scale = scales[i];
        offer(self, plainer);
    }
}

/* Rounds every position to a tick ten times as long, and leaves it about where it is. */
static void drop_digit(shrinker *self)
{
    fb_sketch rounded = *self->kept;
    const fb_sketch_scale *old = &self->kept->scale;
    double origin = floor(old->origin / 10);
    double *positions[FB_SKETCH_POSITIONS];
    for (size_t i = fb_sketch_positions(&rounded, positions); i > 0; i--)
        *positions[i - 1] = round(fb_tick_of(old, *positions[i - 1]) / 10) - origin;
    rounded.scale = fb_scale_at(old->domain, old->exponent + 1, origin, 1);
    offer(self, rounded);
}

/* The power of two from which positions are lowered. */
static long largest_step(fb_sketch *sketch)
{
    double *positions[FB_SKETCH_POSITIONS];
    long step = 16;
    for (size_t i = fb_sketch_positions(sketch, positions); i > 0; i--)
        while (8 * (double)step < fabs(*positions[i - 1]))
            step *= 2;
    return step;
}

/* A far report is halved, since lowering would never bring back one on the left. */
static void shorten_reports(shrinker *self)
{
    for (size_t i = 0; i < self->kept->group_count; i++) {
        fb_sketch nearer = *self->kept;
        fb_group *group = &nearer.groups[i];
        group->report.position = round((group->report.position + group->truth.position) / 2);
        offer(self, nearer);
    }
}

static bool offer_rounded(void *context, fb_sketch rounded)
{
    shrinker *self = context;
    double before = fb_lie_complexity(self->kept);
    offer(self, rounded);
    return fb_lie_complexity(self->kept) < before;
}

bool fb_shrink_lie(fb_probe *probe, const fb_audit_request *request, fb_sketch *sketch)
{
    shrinker self = {probe, request, sketch, true, false};
    bool is_on_line = fb_is_on_line(&sketch->model);
    fb_sketch_tidy(sketch);
    while (self.has_changed && !self.failed) {
        self.has_changed = false;
        if (is_on_line) {
            simplify_scale(&self);
            drop_digit(&self);
        }
        drop_agents(&self);
        drop_claims(&self);
        lighten(&self);
        if (is_on_line)
            shorten_reports(&self);
        for (size_t i = 0; i < sketch->site_count; i++) {
            fb_sketch fewer = *sketch;
            fb_sketch_remove_site(&fewer, i);
            offer(&self, fewer);
        }
        for (int quarters = 16; is_on_line && quarters >= 4; quarters--)
            rescale(&self, quarters / 4.0);
        for (long step = largest_step(sketch); is_on_line && step >= 1; step /= 2)
            lower_positions(&self, (double)step);
        if (!is_on_line)
            fb_offer_roundings(sketch, offer_rounded, &self);
    }
    return !self.failed;
}
