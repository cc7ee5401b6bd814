#include "proof/cddlib.h"

#include <criterion/criterion.h>

#define GMPRATIONAL
#include <cddlib/setoper.h>

#include <cddlib/cdd.h>

static dd_MatrixPtr matrix_of(const fb_linear_program *program)
{
    static bool is_started = false;
    if (!is_started)
        dd_set_global_constants();
    is_started = true;
    size_t unknowns = program->unknowns;
    dd_MatrixPtr matrix =
        dd_CreateMatrix((long)(program->row_count + unknowns), (long)unknowns + 1);
    matrix->representation = dd_Inequality;
    matrix->numbtype = dd_Rational;
    for (size_t i = 0; i < program->row_count; i++)
        for (size_t k = 0; k <= unknowns; k++)
            mpq_set(matrix->matrix[i][(k + 1) % (unknowns + 1)], &program->rows[i][k]);
    for (size_t k = 0; k < unknowns; k++)
        mpq_set_ui(matrix->matrix[program->row_count + k][k + 1], 1, 1);
    return matrix;
}

bool cddlib_minimise(const fb_linear_program *program, mpq_srcptr cost, mpq_ptr least)
{
    dd_MatrixPtr matrix = matrix_of(program);
    matrix->objective = dd_LPmin;
    for (size_t k = 0; cost != NULL && k < program->unknowns; k++)
        mpq_set(matrix->rowvec[k + 1], &cost[k]);
    dd_ErrorType error = dd_NoError;
    dd_LPPtr solved = dd_Matrix2LP(matrix, &error);
    dd_LPSolve0(solved, dd_DualSimplex, &error);
    cr_assert_eq(error, dd_NoError);
    bool is_feasible = solved->LPS == dd_Optimal;
    if (is_feasible && cost != NULL)
        mpq_set(least, solved->optvalue);
    dd_FreeLPData(solved);
    dd_FreeMatrix(matrix);
    return is_feasible;
}

mpq_ptr cddlib_edges(const fb_linear_program *program, size_t equations, size_t *count)
{
    dd_MatrixPtr matrix = matrix_of(program);
    for (size_t i = 0; i < equations; i++)
        set_addelem(matrix->linset, (long)i + 1);
    dd_ErrorType error = dd_NoError;
    dd_PolyhedraPtr cone = dd_DDMatrix2Poly(matrix, &error);
    cr_assert_eq(error, dd_NoError);
    dd_MatrixPtr found = dd_CopyGenerators(cone);
    size_t unknowns = program->unknowns;
    mpq_ptr total = fb_fractions(program->pool, 1 + (size_t)found->rowsize * unknowns);
    cr_assert_not_null(total);
    mpq_ptr edges = total + 1;
    *count = 0;
    for (long i = 0; i < found->rowsize; i++) {
        mpq_set_ui(total, 0, 1);
        for (size_t k = 0; k < unknowns; k++)
            mpq_add(total, total, found->matrix[i][k + 1]);
        for (size_t k = 0; mpq_sgn(total) != 0 && k < unknowns; k++)
            mpq_div(&edges[*count * unknowns + k], found->matrix[i][k + 1], total);
        *count += mpq_sgn(total) != 0;
    }
    dd_FreeMatrix(found);
    dd_FreePolyhedra(cone);
    dd_FreeMatrix(matrix);
    return edges;
}
