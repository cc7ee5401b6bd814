#include "bounds/setup.h"

#include "model/graph.h"
#include "support/exact_number.h"
#include "support/fractions.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Where a set-up's sites and points lie: in ticks, or on a graph at nodes. */
typedef struct {
    const fb_model_spec *model;
    int64_t sites[FB_SETUP_SITES], points[FB_DOMAIN_POINTS];
    size_t point_count;
    int64_t length; /* around a circle, or between the ends of the model's domain; or 0 */
} places;

static void add_point(places *self, int64_t point)
{
    if (self->model->space == FB_SPACE_CIRCLE && self->length > 0)
        point = (point + self->length) % self->length;
    size_t place = 0;
    while (place < self->point_count && self->points[place] < point)
        place++;
    if (place < self->point_count && self->points[place] == point)
        return;
    memmove(self->points + place + 1, self->points + place,
            (self->point_count++ - place) * sizeof point);
    self->points[place] = point;
}

/* A group may stand on a site, and on either side of where two sites are equally far. */
static void add_points(places *self, const fb_setup *setup)
{
    int64_t across = self->model->space == FB_SPACE_CIRCLE ? self->length / 2 : 0;
    for (size_t a = 0; a < setup->site_count; a++) {
        add_point(self, self->sites[a]);
        add_point(self, self->sites[a] + (setup->margin > 0 ? across : 0));
        for (size_t side = 0; side < 4 * a; side++)
            add_point(self, (self->sites[a] + self->sites[side / 4]) / 2 +
                                (side % 4 < 2 ? 0 : across) +
                                (side % 2 == 0 ? -setup->nudge : setup->nudge));
    }
}

static places places_of(const fb_model_spec *model, const fb_setup *setup)
{
    places self = {model};
    if (model->graph != NULL) {
        for (size_t i = 0; i < setup->node_count; i++)
            add_point(&self, (int64_t)setup->nodes[i]);
        for (size_t i = 0; i < setup->site_count; i++)
            self.sites[i] = (int64_t)setup->nodes[i];
        return self;
    }
    bool is_circle = model->space == FB_SPACE_CIRCLE;
    size_t last = setup->site_count - 1;
    int64_t margin = is_circle ? 0 : (int64_t)setup->margin * FB_TICKS / 2;
    self.sites[0] = model->has_domain ? margin : 0;
    for (size_t i = 0; i < last; i++)
        self.sites[i + 1] = self.sites[i] + (int64_t)setup->gaps[i] * FB_TICKS;
    if (is_circle || model->has_domain)
        self.length =
            self.sites[last] + (is_circle ? (int64_t)setup->gaps[last] * FB_TICKS : margin);
    add_points(&self, setup);
    add_point(&self, self.sites[0] - margin);
    add_point(&self, self.sites[last] + margin);
    return self;
}

static fb_set classes_of(const fb_setup_family *family, const fb_setup *setup, size_t group)
{
    return setup->has_any_class[group] ? family->classes : 1U << setup->approves[group];
}

size_t fb_setup_profiles(const fb_setup_family *family, const fb_setup *setup)
{
    size_t points = places_of(&family->demands->model, setup).point_count;
    size_t profiles = 1;
    for (size_t g = 0; g < setup->group_count; g++) {
        size_t types = points * (size_t)__builtin_popcount(classes_of(family, setup, g));
        if (types > FB_DOMAIN_TYPES)
            return SIZE_MAX;
        profiles *= types;
    }
    return profiles;
}

static double distance_between(const places *self, int64_t point, int64_t site)
{
    const fb_graph *graph = self->model->graph;
    if (graph != NULL)
        return round(fb_distances_from(graph, (size_t)site)[point] * graph->parts);
    int64_t direct = llabs(point - site);
    bool goes_round = self->model->space == FB_SPACE_CIRCLE && 2 * direct > self->length;
    return (double)(goes_round ? self->length - direct : direct);
}

static fb_interval range_of(const fb_model_spec *model)
{
    return model->has_domain ? model->domain : (fb_interval){0, 1};
}

static const char *text_of(fb_arena *arena, const places *self, int64_t place)
{
    if (self->model->graph != NULL)
        return self->model->graph->nodes.names[place];
    mpq_t low;
    mpq_t width;
    mpq_t share;
    mpq_inits(low, width, share, NULL);
    fb_set_decimal(low, range_of(self->model).low);
    fb_set_decimal(width, range_of(self->model).high);
    mpq_sub(width, width, low);
    fb_set_fraction(share, place, self->length > 0 ? self->length : FB_TICKS);
    fb_add_product(low, share, width);
    fb_text text = {0};
    fb_text_add_exact(&text, low);
    mpq_clears(low, width, share, NULL);
    return fb_text_finish(&text, arena);
}

static bool add_texts(fb_arena *arena, const places *self, const fb_setup *setup,
                      fb_finite_domain *domain)
{
    bool ok = true;
    for (size_t i = 0; ok && i < domain->site_count; i++)
        ok = (domain->site_texts[i] = text_of(arena, self, self->sites[i])) != NULL;
    for (size_t i = 0; ok && i < domain->point_count; i++)
        ok = (domain->point_texts[i] = text_of(arena, self, self->points[i])) != NULL;
    for (size_t i = 0; i < 2; i++)
        domain->prediction_texts[i] = domain->site_texts[setup->predicted[i]];
    for (size_t g = 0; ok && self->model->is_weighted && g < domain->group_count; g++)
        ok = (domain->groups[g].weight_text = fb_arena_format(arena, "%zu", setup->weights[g])) !=
             NULL;
    return ok;
}

bool fb_domain_of_setup(const fb_setup_family *family, const fb_setup *setup, fb_arena *arena,
                        fb_finite_domain *domain)
{
    const fb_model_spec *model = &family->demands->model;
    places self = places_of(model, setup);
    domain->demands = family->demands;
    domain->site_count = setup->site_count;
    domain->point_count = self.point_count;
    domain->group_count = setup->group_count;
    domain->unit = model->graph != NULL ? model->graph->parts
                   : self.length > 0
                       ? (double)self.length / (range_of(model).high - range_of(model).low)
                       : FB_TICKS;
    for (size_t site = 0; site < setup->site_count; site++) {
        for (size_t x = 0; x < self.point_count; x++)
            domain->distances[x][site] = distance_between(&self, self.points[x], self.sites[site]);
        for (size_t i = 0; i < 2; i++)
            domain->from_prediction[i][site] =
                distance_between(&self, self.sites[setup->predicted[i]], self.sites[site]);
    }
    for (size_t g = 0; g < setup->group_count; g++) {
        fb_domain_group *group = &domain->groups[g];
        *group = (fb_domain_group){setup->approves[g], setup->counts[g], (double)setup->weights[g]};
        for (size_t i = 0; i < FB_CLASS_COUNT * self.point_count; i++)
            if (classes_of(family, setup, g) >> i / self.point_count & 1)
                group->types[group->type_count++] = (fb_domain_type){
                    (uint8_t)(i % self.point_count), (uint8_t)(i / self.point_count)};
    }
    return arena == NULL || add_texts(arena, &self, setup, domain);
}
