#include "proof/patterns.h"

#include "rules/cone.h"

enum { UNIT = FB_MOST_CELLS }; /* the column of 1/n, which a limit's constant is a multiple of */

bool fb_add_pattern(fb_patterns *patterns, fb_pattern pattern)
{
    fb_pattern *added =
        fb_arena_push(&patterns->pool.arena, &patterns->items, &patterns->count, sizeof pattern);
    if (added != NULL)
        *added = pattern;
    return added != NULL;
}

bool fb_copy_amounts(fb_pool *pool, fb_pattern *pattern)
{
    mpq_ptr copy = pattern->amounts == NULL ? NULL : fb_fractions(pool, FB_MOST_CELLS);
    for (size_t cell = 0; copy != NULL && cell < FB_MOST_CELLS; cell++)
        mpq_set(&copy[cell], &pattern->amounts[cell]);
    bool ok = copy != NULL || pattern->amounts == NULL;
    pattern->amounts = copy;
    return ok;
}

/* Also sets the number of marks. */
static bool is_an_order(fb_pattern *order, bool may_share_marks)
{
    const fb_branch *branch = order->branch;
    unsigned used = 0;
    bool ok = true;
    for (size_t a = 0; a < branch->quantile_count; a++) {
        used |= 1U << order->mark_of[a];
        for (size_t b = 0; b < branch->quantile_count; b++)
            ok = ok && (order->mark_of[a] <= order->mark_of[b] ||
                        !fb_always_precedes(branch->quantiles[a], branch->quantiles[b]));
    }
    order->mark_count = (size_t)__builtin_popcount(used);
    return ok && used + 1 == 1U << order->mark_count &&
           (may_share_marks || order->mark_count == branch->quantile_count);
}

bool fb_list_orders(const fb_branches *branches, bool may_share_marks, fb_patterns *orders)
{
    for (const fb_branch *branch = branches->items; branch != branches->items + branches->count;
         branch++) {
        size_t count = branch->quantile_count;
        fb_pattern order = {.branch = branch};
        size_t carried = 0;
        do {
            if (is_an_order(&order, may_share_marks) && !fb_add_pattern(orders, order))
                return false;
            for (carried = 0; carried < count && ++order.mark_of[carried] == count; carried++)
                order.mark_of[carried] = 0;
        } while (carried < count);
    }
    return true;
}

/* Exactly q of the set's share lies before the quantile's mark. */
static bool cut_by_quantile(fb_cone *cone, mpq_ptr row, fb_quantile_of quantile, size_t mark)
{
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++) {
        bool is_member = quantile.set >> cell % FB_CLASS_COUNT & 1;
        int64_t before = cell / FB_CLASS_COUNT <= 2 * mark ? quantile.q.bottom : 0;
        fb_set_fraction(&row[cell], is_member ? before - quantile.q.top : 0, 1);
    }
    mpq_set_ui(&row[UNIT], 0, 1);
    return fb_cone_cut(cone, row, true);
}

static bool cut_by_limit(fb_cone *cone, mpq_ptr row, const fb_size_limit *limit)
{
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        fb_set_fraction(&row[cell], limit->weight[cell % FB_CLASS_COUNT], 1);
    fb_set_fraction(&row[UNIT], limit->constant, 1);
    return fb_cone_cut(cone, row, false);
}

/* The columns that can be above 0. If no constant is positive, 1/n may as well be 0. */
static uint64_t used_columns(const fb_pattern *order)
{
    uint64_t used = 0;
    for (size_t mark = 0; mark <= order->mark_count; mark++)
        used |= (uint64_t)order->branch->region.classes << fb_cell_of(2 * mark, 0);
    for (size_t i = 0; i < order->branch->region.limit_count; i++)
        used |= (uint64_t)(order->branch->region.limits[i].constant > 0) << UNIT;
    return used;
}

/* The limit n >= 1 keeps every ray's shares from being all 0. */
static bool add_vertex(fb_patterns *patterns, fb_pattern order, const fb_ray *ray)
{
    mpq_ptr shares = fb_fractions(&patterns->pool, FB_MOST_CELLS + 1);
    if (shares == NULL)
        return false;
    mpq_ptr total = &shares[FB_MOST_CELLS];
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_add(total, total, &ray->values[cell]);
    for (size_t cell = 0; cell < FB_MOST_CELLS; cell++)
        mpq_div(&shares[cell], &ray->values[cell], total);
    order.amounts = shares;
    return fb_add_pattern(patterns, order);
}

static bool add_vertices(fb_patterns *patterns, const fb_pattern *order)
{
    const fb_branch *branch = order->branch;
    fb_pool pool = {0};
    fb_cone cone;
    mpq_ptr row = fb_fractions(&pool, UNIT + 1);
    bool ok = row != NULL && fb_cone_start(&cone, &pool, UNIT + 1, used_columns(order));
    for (size_t i = 0; ok && i < branch->quantile_count; i++)
        ok = cut_by_quantile(&cone, row, branch->quantiles[i], order->mark_of[i]);
    for (size_t i = 0; ok && i < branch->region.limit_count; i++)
        ok = cut_by_limit(&cone, row, &branch->region.limits[i]);
    for (size_t i = 0; ok && i < cone.ray_count; i++)
        ok = add_vertex(patterns, *order, &cone.rays[i]);
    fb_pool_free(&pool);
    return ok;
}

bool fb_list_shares(const fb_branches *branches, fb_patterns *patterns)
{
    fb_patterns orders = {0};
    bool ok = fb_list_orders(branches, false, &orders);
    for (size_t i = 0; ok && i < orders.count; i++)
        ok = add_vertices(patterns, &orders.items[i]);
    fb_pool_free(&orders.pool);
    return ok;
}

bool fb_list_sizes(size_t agents, fb_set classes, size_t fewest, size_t most, fb_patterns *patterns)
{
    fb_size_region allowed = {.classes = classes};
    fb_pattern pattern = {.size = {0, 0, agents}};
    do
        for (pattern.counted = fewest; pattern.counted <= most; pattern.counted++)
            if (fb_region_has_sizes(&allowed, pattern.size) && !fb_add_pattern(patterns, pattern))
                return false;
    while (fb_next_sizes(pattern.size));
    return true;
}
