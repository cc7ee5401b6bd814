#include "proof/simplex.h"

/* Each basic variable, and each of two costs, as a sum over the others. The columns are the
 * unknowns, a helper that makes the start feasible, and the constant. */
typedef struct {
    size_t rows, columns;
    mpq_ptr cells, scratch;
    size_t *basic, *other; /* which variable a row or a column stands for; 0 is the helper */
} dictionary;

enum { HELPER_COST, OWN_COST, COST_ROWS };

mpq_ptr fb_add_row(fb_linear_program *program)
{
    mpq_ptr row = fb_fractions(program->pool, program->unknowns + 1);
    mpq_ptr *listed = row == NULL ? NULL
                                  : fb_arena_push(&program->pool->arena, &program->rows,
                                                  &program->row_count, sizeof(mpq_ptr));
    if (listed != NULL)
        *listed = row;
    return listed == NULL ? NULL : row;
}

static mpq_ptr cell(const dictionary *self, size_t row, size_t column)
{
    return &self->cells[row * (self->columns + 1) + column];
}

static mpq_ptr constant(const dictionary *self, size_t row)
{
    return cell(self, row, self->columns);
}

static void pivot(dictionary *self, size_t row, size_t column)
{
    mpq_ptr factor = &self->scratch[0];
    mpq_inv(factor, cell(self, row, column));
    mpq_neg(factor, factor);
    mpq_set_si(cell(self, row, column), -1, 1);
    for (size_t k = 0; k <= self->columns; k++)
        mpq_mul(cell(self, row, k), cell(self, row, k), factor);
    for (size_t i = 0; i < self->rows + COST_ROWS; i++) {
        if (i == row || mpq_sgn(cell(self, i, column)) == 0)
            continue;
        mpq_set(factor, cell(self, i, column));
        mpq_set_ui(cell(self, i, column), 0, 1);
        for (size_t k = 0; k <= self->columns; k++)
            fb_add_product(cell(self, i, k), factor, cell(self, row, k));
    }
    size_t entering = self->other[column];
    self->other[column] = self->basic[row];
    self->basic[row] = entering;
}

/* The row that first stops the column from rising, or `rows`. */
static size_t tightest_row(const dictionary *self, size_t column)
{
    mpq_ptr room = &self->scratch[0]; /* these two are negated */
    mpq_ptr least_room = &self->scratch[1];
    size_t tightest = self->rows;
    for (size_t i = 0; i < self->rows; i++) {
        if (mpq_sgn(cell(self, i, column)) >= 0)
            continue;
        mpq_div(room, constant(self, i), cell(self, i, column));
        int order = tightest == self->rows ? 1 : mpq_cmp(room, least_room);
        if (order > 0 || (order == 0 && self->basic[i] < self->basic[tightest])) {
            tightest = i;
            mpq_set(least_room, room);
        }
    }
    return tightest;
}

/* The helper never comes back once it has left. */
static void descend(dictionary *self, size_t cost)
{
    for (;;) {
        size_t column = self->columns;
        for (size_t k = 0; k < self->columns; k++)
            if (self->other[k] != 0 && mpq_sgn(cell(self, self->rows + cost, k)) < 0 &&
                (column == self->columns || self->other[k] < self->other[column]))
                column = k;
        size_t row = column == self->columns ? self->rows : tightest_row(self, column);
        if (row == self->rows)
            return;
        pivot(self, row, column);
    }
}

/* As the least variable, the helper leaves the basis the moment that it reaches 0. */
static bool become_feasible(dictionary *self)
{
    size_t lowest = 0;
    for (size_t i = 0; i < self->rows; i++)
        lowest = mpq_cmp(constant(self, i), constant(self, lowest)) < 0 ? i : lowest;
    if (self->rows == 0 || mpq_sgn(constant(self, lowest)) >= 0)
        return true;
    pivot(self, lowest, self->columns - 1);
    descend(self, HELPER_COST);
    return mpq_sgn(constant(self, self->rows + HELPER_COST)) == 0;
}

static void fill(dictionary *self, const fb_linear_program *program, mpq_srcptr cost)
{
    size_t helper = program->unknowns;
    for (size_t k = 0; k < helper; k++) {
        self->other[k] = 1 + k;
        for (size_t i = 0; i < self->rows; i++)
            mpq_set(cell(self, i, k), &program->rows[i][k]);
        if (cost != NULL)
            mpq_set(cell(self, self->rows + OWN_COST, k), &cost[k]);
    }
    for (size_t i = 0; i < self->rows; i++) {
        self->basic[i] = 1 + helper + i;
        mpq_set_ui(cell(self, i, helper), 1, 1);
        mpq_set(constant(self, i), &program->rows[i][helper]);
    }
    mpq_set_ui(cell(self, self->rows + HELPER_COST, helper), 1, 1);
}

bool fb_minimise(const fb_linear_program *program, mpq_srcptr cost, mpq_ptr solution,
                 bool *is_feasible)
{
    fb_pool pool = {0};
    dictionary self = {.rows = program->row_count, .columns = program->unknowns + 1};
    self.cells = fb_fractions(&pool, (self.rows + COST_ROWS) * (self.columns + 1));
    self.scratch = fb_fractions(&pool, 2);
    self.basic = fb_arena_allocate(&pool.arena, self.rows, sizeof(size_t));
    self.other = fb_arena_allocate(&pool.arena, self.columns, sizeof(size_t));
    bool ok =
        self.cells != NULL && self.scratch != NULL && self.basic != NULL && self.other != NULL;
    if (ok)
        fill(&self, program, cost);
    *is_feasible = ok && become_feasible(&self);
    if (*is_feasible && solution != NULL) {
        descend(&self, OWN_COST);
        for (size_t k = 0; k < program->unknowns; k++)
            mpq_set_ui(&solution[k], 0, 1);
        for (size_t i = 0; i < self.rows; i++)
            if (self.basic[i] >= 1 && self.basic[i] <= program->unknowns)
                mpq_set(&solution[self.basic[i] - 1], constant(&self, i));
    }
    fb_pool_free(&pool);
    return ok;
}
