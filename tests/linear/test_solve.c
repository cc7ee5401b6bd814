/* The solver against trying every point of a box, which holds all solutions in whole numbers. */
#include "linear/solve.h"
#include "search/chance.h"

#include <criterion/criterion.h>
#include <math.h>

enum { UNKNOWNS = 3, SIDE = 5, CLAUSES = 12, WIDTH = 2, ROUNDS = 400 };

typedef struct {
    int64_t factors[1 + UNKNOWNS];
    bool is_strict;
} inequality;

static bool holds_at(const inequality *one, const double *point)
{
    double sum = (double)one->factors[0];
    for (size_t i = 0; i < UNKNOWNS; i++)
        sum += (double)one->factors[1 + i] * point[i];
    return one->is_strict ? sum > 0 : sum >= 0;
}

static bool solves(inequality clauses[CLAUSES][WIDTH], const double *point)
{
    bool does = true;
    for (size_t i = 0; i < CLAUSES; i++)
        does &= holds_at(&clauses[i][0], point) || holds_at(&clauses[i][1], point);
    return does;
}

/* The unknowns are in units of 1 / scale, which can make every number a long one. */
static fb_literal add(fb_linear_problem *problem, const inequality *one, unsigned long scale)
{
    fb_linear_term terms[1 + UNKNOWNS];
    mpq_ptr factors = fb_fractions(&problem->pool, 1 + UNKNOWNS);
    size_t count = 0;
    for (size_t i = 0; i <= UNKNOWNS; i++) {
        fb_set_fraction(&factors[i], one->factors[i],
                        i == 0 ? 1 : (int64_t)(scale + 2 * i * (scale > 1)));
        if (one->factors[i] != 0)
            terms[count++] = (fb_linear_term){i, &factors[i]};
    }
    return fb_linear_inequality(problem, terms, count, one->is_strict);
}

static fb_solvability solve(inequality clauses[CLAUSES][WIDTH], bool is_whole, unsigned long scale,
                            double *point)
{
    fb_linear_problem problem;
    fb_linear_answer answer;
    fb_linear_start(&problem);
    for (size_t i = 1; i <= UNKNOWNS; i++) {
        fb_linear_unknown(&problem, is_whole);
        inequality sides[2] = {{{0}}, {{SIDE - 1}}};
        sides[0].factors[i] = 1;
        sides[1].factors[i] = -1;
        for (size_t k = 0; k < 2; k++)
            fb_linear_require(&problem, &(fb_literal){add(&problem, &sides[k], scale)}, 1);
    }
    for (size_t i = 0; i < CLAUSES; i++)
        fb_linear_require(&problem,
                          (fb_literal[]){add(&problem, &clauses[i][0], scale),
                                         add(&problem, &clauses[i][1], scale)},
                          WIDTH);
    cr_assert(fb_linear_solve(&problem, (fb_linear_limits){true, 100000, INFINITY}, &answer));
    for (size_t i = 0; answer.solvability == FB_SOLVABLE && i < UNKNOWNS; i++)
        point[i] = mpq_get_d(&answer.values[1 + i]);
    fb_linear_free(&problem);
    return answer.solvability;
}

Test(linear, agrees_with_trying_every_point)
{
    fb_stream stream = fb_stream_at(1, 0);
    size_t solvable = 0;
    for (size_t round = 0; round < ROUNDS; round++) {
        inequality clauses[CLAUSES][WIDTH];
        for (size_t i = 0; i < (size_t)CLAUSES * WIDTH; i++) {
            clauses[i / WIDTH][i % WIDTH].is_strict = fb_one_in(&stream, 2);
            for (size_t k = 0; k <= UNKNOWNS; k++)
                clauses[i / WIDTH][i % WIDTH].factors[k] = (int64_t)fb_random_below(&stream, 9) - 4;
        }
        bool has_solution = false;
        for (int code = 0; code < SIDE * SIDE * SIDE; code++) {
            int digits[] = {code % SIDE, code / SIDE % SIDE, code / SIDE / SIDE};
            has_solution |= solves(clauses, (double[]){digits[0], digits[1], digits[2]});
        }
        double point[UNKNOWNS] = {0};
        cr_assert_eq(solve(clauses, true, 1, point), has_solution ? FB_SOLVABLE : FB_UNSOLVABLE);
        cr_assert(!has_solution || solves(clauses, point));
        fb_solvability over_reals = solve(clauses, false, 1, point);
        cr_assert(over_reals == FB_SOLVABLE || !has_solution);
        cr_assert_eq(solve(clauses, false, 1000000000000000001, point), over_reals);
        solvable += has_solution;
    }
    cr_assert(solvable > ROUNDS / 10 && solvable < ROUNDS - ROUNDS / 10);
}
