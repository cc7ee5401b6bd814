#include "rules/cone.h"

static bool add_ray(fb_cone *cone, fb_ray ray)
{
    fb_ray *added = ray.values == NULL ? NULL
                                       : fb_arena_push(&cone->pool->arena, &cone->rays,
                                                       &cone->ray_count, sizeof ray);
    if (added != NULL)
        *added = ray;
    return added != NULL;
}

bool fb_cone_start(fb_cone *cone, fb_pool *pool, size_t dimension, uint64_t used)
{
    *cone = (fb_cone){pool, dimension, dimension, NULL, 0};
    for (size_t i = 0; i < dimension; i++) {
        if (!(used >> i & 1))
            continue;
        fb_ray axis = {fb_fractions(pool, dimension), {UINT64_C(1) << i, 0}};
        if (!add_ray(cone, axis))
            return false;
        mpq_set_ui(&axis.values[i], 1, 1);
    }
    return true;
}

/* Two edges span a face if no third lies on all the sides that both touch. */
static bool are_neighbours(const fb_cone *cone, const fb_ray *a, const fb_ray *b)
{
    for (const fb_ray *other = cone->rays; other < cone->rays + cone->ray_count; other++)
        if (other != a && other != b && (other->slack[0] & ~(a->slack[0] | b->slack[0])) == 0 &&
            (other->slack[1] & ~(a->slack[1] | b->slack[1])) == 0)
            return false;
    return true;
}

/* Where the line from a ray above the cut to one below it crosses. */
static bool add_crossing(fb_cone *cone, const fb_ray *above, mpq_srcptr height, const fb_ray *below,
                         mpq_srcptr depth)
{
    fb_ray crossing = {fb_fractions(cone->pool, cone->dimension + 2),
                       {above->slack[0] | below->slack[0], above->slack[1] | below->slack[1]}};
    if (!add_ray(cone, crossing))
        return false;
    mpq_ptr of_below = &crossing.values[cone->dimension];
    mpq_ptr of_above = of_below + 1;
    mpq_sub(of_below, height, depth);
    mpq_div(of_below, height, of_below);
    mpq_set_ui(of_above, 1, 1);
    mpq_sub(of_above, of_above, of_below);
    for (size_t i = 0; i < cone->dimension; i++) {
        fb_add_product(&crossing.values[i], of_above, &above->values[i]);
        fb_add_product(&crossing.values[i], of_below, &below->values[i]);
    }
    return true;
}

static bool add_crossings(fb_cone *cone, const fb_cone *whole, mpq_srcptr heights, size_t above)
{
    for (size_t below = 0; below < whole->ray_count; below++)
        if (mpq_sgn(&heights[below]) < 0 &&
            are_neighbours(whole, &whole->rays[above], &whole->rays[below]) &&
            !add_crossing(cone, &whole->rays[above], &heights[above], &whole->rays[below],
                          &heights[below]))
            return false;
    return true;
}

bool fb_cone_cut(fb_cone *cone, mpq_srcptr row, bool is_equation)
{
    fb_cone whole = *cone;
    mpq_ptr heights = fb_fractions(cone->pool, whole.ray_count);
    if (heights == NULL)
        return false;
    if (whole.sides == FB_MOST_CONE_SIDES)
        return fb_fail_input("the rule has too many conditions; use fewer cases");
    for (size_t i = 0; i < whole.ray_count; i++)
        for (size_t k = 0; k < whole.dimension; k++)
            fb_add_product(&heights[i], &row[k], &whole.rays[i].values[k]);
    *cone = (fb_cone){whole.pool, whole.dimension, whole.sides + 1, NULL, 0};
    for (size_t i = 0; i < whole.ray_count; i++) {
        int side = mpq_sgn(&heights[i]);
        fb_ray ray = whole.rays[i];
        ray.slack[whole.sides / 64] |= (uint64_t)(side > 0) << whole.sides % 64;
        bool stays = side == 0 || (side > 0 && !is_equation);
        if ((stays && !add_ray(cone, ray)) ||
            (side > 0 && !add_crossings(cone, &whole, heights, i)))
            return false;
    }
    return true;
}
