/* Patterns for a fixed number of agents. A mark is one agent here, of a known class.
 *
 * Once the class sizes and those agents are fixed, the counts in the intervals meet a few
 * equations. Their vertices are gathered over all sizes, and those that lie between others are
 * dropped. */
#include "linear/solve.h"
#include "proof/patterns.h"
#include "rules/cone.h"
#include "support/fractions.h"
#include "support/threads.h"

enum { UNIT = FB_MOST_CELLS }; /* the column of the constants */

typedef struct {
    const fb_pattern *order;
    size_t class_at[FB_MOST_QUANTILES]; /* of the agent on each mark */
    fb_pool pool;
    mpq_ptr *corners; /* of all that was gathered so far */
    size_t corner_count, count_after_thinning;
} gatherer;

/* Whether the point is a weighted mean of the corners, other than number `skipped`: it is unless
 * some direction has it above them all. */
static bool lies_between(const gatherer *self, mpq_srcptr point, size_t skipped, bool *does)
{
    size_t cells = fb_cell_of(2 * self->order->mark_count + 1, 0);
    size_t direction[FB_MOST_CELLS] = {0};
    fb_linear_problem problem;
    fb_linear_start(&problem);
    mpq_ptr leads = fb_fractions(&problem.pool, cells);
    for (size_t cell = 0; cell < cells; cell++)
        if (cell / FB_CLASS_COUNT % 2 == 0)
            direction[cell] = fb_linear_unknown(&problem, false);
    for (size_t k = 0; leads != NULL && k < self->corner_count; k++) {
        fb_linear_term terms[FB_MOST_CELLS];
        size_t count = 0;
        for (size_t cell = 0; k != skipped && cell < cells; cell++)
            if (!mpq_equal(&point[cell], &self->corners[k][cell])) {
                mpq_sub(&leads[cell], &point[cell], &self->corners[k][cell]);
                terms[count++] = (fb_linear_term){direction[cell], &leads[cell]};
            }
        if (k != skipped)
            fb_linear_require(&problem,
                              &(fb_literal){fb_linear_inequality(&problem, terms, count, true)}, 1);
    }
    fb_linear_answer answer = {0};
    bool ok = leads != NULL &&
              fb_linear_solve(&problem, (fb_linear_limits){.most_conflicts = 1}, &answer);
    *does = answer.solvability == FB_UNSOLVABLE;
    fb_linear_free(&problem);
    return ok && fb_may_continue();
}

static bool thin_out(gatherer *self)
{
    for (size_t i = self->corner_count; i > 0; i--) {
        bool is_spare = false;
        if (!lies_between(self, self->corners[i - 1], i - 1, &is_spare))
            return false;
        if (is_spare)
            self->corners[i - 1] = self->corners[--self->corner_count];
    }
    self->count_after_thinning = self->corner_count;
    return true;
}

static bool gather_corner(gatherer *self, const fb_ray *ray, size_t *capacity)
{
    mpq_ptr amounts = ray->values;
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_div(&amounts[cell], &amounts[cell], &amounts[UNIT]);
    bool is_spare = false;
    if (!lies_between(self, amounts, SIZE_MAX, &is_spare))
        return false;
    if (is_spare)
        return true;
    mpq_ptr copy = fb_fractions(&self->pool, FB_MOST_CELLS);
    if (copy == NULL || !fb_grow(&self->corners, capacity, self->corner_count + 1, sizeof(mpq_ptr)))
        return false;
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_set(&copy[cell], &amounts[cell]);
    self->corners[self->corner_count++] = copy;
    return self->corner_count < 2 * self->count_after_thinning + 8 || thin_out(self);
}

/* The agents of `set` before mark `end` are `count` in all, those on marks included. */
static bool cut_by_count(const gatherer *self, fb_cone *cone, mpq_ptr row, fb_set set, size_t end,
                         int64_t count)
{
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_set_ui(&row[cell], cell / FB_CLASS_COUNT <= 2 * end && set >> cell % FB_CLASS_COUNT & 1,
                   1);
    for (size_t mark = 0; mark < end; mark++)
        count -= set >> self->class_at[mark] & 1;
    fb_set_fraction(&row[UNIT], -count, 1);
    return fb_cone_cut(cone, row, true);
}

static int64_t rank_of(fb_quantile_of quantile, const size_t size[FB_CLASS_COUNT])
{
    size_t members = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        members += quantile.set >> c & 1 ? size[c] : 0;
    return (int64_t)fb_rank_of(quantile.q, members);
}

static bool gather_for_sizes(gatherer *self, const size_t size[FB_CLASS_COUNT], size_t *capacity)
{
    const fb_pattern *order = self->order;
    const fb_branch *branch = order->branch;
    uint64_t used = UINT64_C(1) << UNIT;
    for (size_t mark = 0; mark <= order->mark_count; mark++)
        used |= (uint64_t)branch->region.classes << fb_cell_of(2 * mark, 0);
    fb_pool pool = {0};
    fb_cone cone;
    mpq_ptr row = fb_fractions(&pool, UNIT + 1);
    bool ok = row != NULL && fb_cone_start(&cone, &pool, UNIT + 1, used);
    for (size_t c = 0; ok && c < FB_CLASS_COUNT; c++)
        ok = cut_by_count(self, &cone, row, 1U << c, order->mark_count, (int64_t)size[c]);
    for (size_t i = 0; ok && i < branch->quantile_count; i++)
        ok = cut_by_count(self, &cone, row, branch->quantiles[i].set, order->mark_of[i],
                          rank_of(branch->quantiles[i], size) - 1);
    for (size_t i = 0; ok && i < cone.ray_count; i++)
        ok = gather_corner(self, &cone.rays[i], capacity);
    fb_pool_free(&pool);
    return ok;
}

static bool add_corner(const gatherer *self, mpq_srcptr corner, fb_patterns *patterns)
{
    fb_pattern pattern = *self->order;
    mpq_ptr amounts = fb_fractions(&patterns->pool, FB_MOST_CELLS);
    if (amounts == NULL)
        return false;
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_set(&amounts[cell], &corner[cell]);
    for (size_t mark = 0; mark < pattern.mark_count; mark++)
        mpq_set_ui(&amounts[fb_cell_of(2 * mark + 1, self->class_at[mark])], 1, 1);
    pattern.amounts = amounts;
    return fb_add_pattern(patterns, pattern);
}

static bool add_for_classes(gatherer self, size_t agents, fb_patterns *patterns)
{
    const fb_branch *branch = self.order->branch;
    for (size_t i = 0; i < branch->quantile_count; i++)
        if (!(branch->quantiles[i].set >> self.class_at[self.order->mark_of[i]] & 1))
            return true;
    size_t size[FB_CLASS_COUNT] = {0, 0, agents};
    size_t capacity = 0;
    bool ok = true;
    do
        ok =
            !fb_region_has_sizes(&branch->region, size) || gather_for_sizes(&self, size, &capacity);
    while (ok && fb_next_sizes(size));
    ok = ok && thin_out(&self);
    for (size_t i = 0; ok && i < self.corner_count; i++)
        ok = add_corner(&self, self.corners[i], patterns);
    free(self.corners);
    fb_pool_free(&self.pool);
    return ok;
}

typedef struct {
    fb_patterns orders, *found; /* by order */
    size_t agents;
} listing;

static bool list_for_order(void *context, size_t thread, size_t index)
{
    (void)thread;
    listing *all = context;
    gatherer self = {.order = &all->orders.items[index]};
    size_t marks = self.order->mark_count;
    size_t carried = 0;
    do {
        if (!add_for_classes(self, all->agents, &all->found[index]))
            return false;
        for (carried = 0; carried < marks && ++self.class_at[carried] == FB_CLASS_COUNT; carried++)
            self.class_at[carried] = 0;
    } while (carried < marks);
    return true;
}

bool fb_list_fixed_counts(const fb_branches *branches, size_t agents, size_t threads,
                          fb_patterns *patterns)
{
    listing self = {.agents = agents};
    bool ok = fb_list_orders(branches, true, &self.orders) &&
              (self.found = fb_allocate(self.orders.count, sizeof *self.found)) != NULL &&
              fb_run_tasks(threads, self.orders.count, list_for_order, &self);
    for (size_t i = 0; self.found != NULL && i < self.orders.count; i++) {
        for (size_t k = 0; ok && k < self.found[i].count; k++)
            ok = fb_copy_amounts(&patterns->pool, &self.found[i].items[k]) &&
                 fb_add_pattern(patterns, self.found[i].items[k]);
        fb_pool_free(&self.found[i].pool);
    }
    free(self.found);
    fb_pool_free(&self.orders.pool);
    return ok;
}
