/* Our simplex method and our cones against cddlib, on small programs that are full of ties. */
#include "model/plain.h"
#include "proof/cddlib.h"
#include "rules/cone.h"

#include <criterion/criterion.h>

static fb_linear_program random_program(fb_pool *pool, bool has_constants, fb_stream *stream)
{
    fb_linear_program program = {pool, 1 + plain_below(stream, 7)};
    for (size_t rows = 1 + plain_below(stream, 6); rows > 0; rows--) {
        mpq_ptr row = fb_add_row(&program);
        cr_assert_not_null(row);
        for (size_t k = 0; k < program.unknowns + has_constants; k++)
            fb_set_fraction(&row[k], (int64_t)plain_below(stream, 5) - 2,
                            1 + (int64_t)plain_below(stream, 2));
    }
    return program;
}

static bool meets_rows(const fb_linear_program *program, mpq_srcptr point, mpq_ptr spare)
{
    bool meets = true;
    for (size_t i = 0; i < program->row_count; i++) {
        mpq_set(spare, &program->rows[i][program->unknowns]);
        for (size_t k = 0; k < program->unknowns; k++) {
            fb_add_product(spare, &program->rows[i][k], &point[k]);
            meets = meets && mpq_sgn(&point[k]) >= 0;
        }
        meets = meets && mpq_sgn(spare) >= 0;
    }
    return meets;
}

Test(linear_algebra, the_simplex_method_finds_the_least_cost)
{
    size_t feasible = 0;
    for (size_t i = 0; i < 2000; i++) {
        fb_stream stream = fb_stream_at(11, i);
        fb_pool pool = {0};
        fb_linear_program program = random_program(&pool, true, &stream);
        mpq_ptr cost = fb_fractions(&pool, 2 * program.unknowns + 3);
        cr_assert_not_null(cost);
        mpq_ptr point = cost + program.unknowns;
        mpq_ptr values = point + program.unknowns;
        for (size_t k = 0; k < program.unknowns; k++)
            mpq_set_ui(&cost[k], plain_below(&stream, 4), 1);
        bool is_feasible = false;
        cr_assert(fb_minimise(&program, cost, point, &is_feasible));
        cr_assert_eq(is_feasible, cddlib_minimise(&program, cost, &values[0]), "program %zu", i);
        for (size_t k = 0; k < program.unknowns; k++)
            fb_add_product(&values[1], &cost[k], &point[k]);
        cr_assert(!is_feasible || (mpq_equal(&values[0], &values[1]) &&
                                   meets_rows(&program, point, &values[2])),
                  "program %zu", i);
        feasible += is_feasible;
        fb_pool_free(&pool);
    }
    cr_assert(feasible > 400 && feasible < 1800);
}

static bool is_parallel(mpq_srcptr ray, mpq_srcptr edge, size_t dimension, mpq_ptr spare)
{
    mpq_set_ui(&spare[0], 0, 1);
    for (size_t k = 0; k < dimension; k++)
        mpq_add(&spare[0], &spare[0], &ray[k]);
    bool is = true;
    for (size_t k = 0; k < dimension; k++) {
        mpq_mul(&spare[1], &spare[0], &edge[k]);
        is = is && mpq_equal(&spare[1], &ray[k]);
    }
    return is;
}

Test(linear_algebra, a_cone_has_the_same_edges)
{
    size_t total = 0;
    for (size_t i = 0; i < 1000; i++) {
        fb_stream stream = fb_stream_at(12, i);
        fb_pool pool = {0};
        fb_linear_program program = random_program(&pool, false, &stream);
        size_t dimension = program.unknowns;
        size_t equations = i % 3 < program.row_count ? i % 3 : 0;
        mpq_ptr spare = fb_fractions(&pool, 2);
        fb_cone cone;
        cr_assert(spare != NULL && fb_cone_start(&cone, &pool, dimension, UINT64_MAX));
        for (size_t row = 0; row < program.row_count; row++)
            cr_assert(fb_cone_cut(&cone, program.rows[row], row < equations));
        size_t count = 0;
        mpq_srcptr edges = cddlib_edges(&program, equations, &count);
        cr_assert_eq(cone.ray_count, count, "cone %zu", i);
        for (size_t edge = 0; edge < count; edge++) {
            size_t matches = 0;
            for (size_t ray = 0; ray < count; ray++)
                matches +=
                    is_parallel(cone.rays[ray].values, edges + edge * dimension, dimension, spare);
            cr_assert_eq(matches, 1, "cone %zu", i);
        }
        total += count;
        fb_pool_free(&pool);
    }
    cr_assert_gt(total, 2000);
}
