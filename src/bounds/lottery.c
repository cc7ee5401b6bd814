#include "bounds/lottery.h"

#include "bounds/solver_program.h"
#include "support/number.h"
#include "support/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* A target that cannot be met is missed by a slack, at this price. So there is always a dual. */
#define SLACK_PRICE 1e5
#define NEGLIGIBLE 1e-11
#define START_WORK 4e6

/* The first column is the bound on the first target's value over its optimum, or on minus that if
 * it is maximised. */
enum { BOUND_COLUMN = 1, SLACK_COLUMN, FIRST_CHANCE };

typedef struct {
    fb_dual meaning; /* `times` turns its dual into a multiplier; 0 for chances that add up to 1 */
    double limit, dual;
} row;

typedef struct {
    uint32_t row, column;
    double value;
} entry;

typedef struct {
    fb_arena *arena;
    fb_grid *grid;
    fb_text lines;
    entry *entries;
    row *rows;
    size_t entry_count, row_count;
    double longest; /* cost, by which lies are scaled */
} program;

static bool start_row(program *self, fb_dual meaning, char kind, double limit)
{
    row *added = fb_arena_push(self->arena, &self->rows, &self->row_count, sizeof *added);
    if (added != NULL)
        *added = (row){meaning, limit};
    fb_text_format(&self->lines, "i %zu %c %s\n", self->row_count, kind,
                   fb_exact_digits(limit).text);
    return added != NULL;
}

static void add_entry(program *self, size_t column, double value)
{
    if (value == 0)
        return;
    fb_text_format(&self->lines, "a %zu %zu %s\n", self->row_count, column,
                   fb_exact_digits(value).text);
    entry *added = fb_arena_push(self->arena, &self->entries, &self->entry_count, sizeof *added);
    self->lines.failed |= added == NULL;
    if (added != NULL)
        *added = (entry){(uint32_t)self->row_count - 1, (uint32_t)column, value};
}

static size_t column_of(const program *self, size_t profile, size_t outcome)
{
    return FIRST_CHANCE + profile * self->grid->outcome_count + outcome;
}

static bool add_target(program *self, uint32_t profile, size_t t)
{
    const fb_target *target = &self->grid->domain.demands->targets[t];
    fb_grid_values rated;
    if (!fb_grid_evaluate(self->grid, target, profile, &rated))
        return false;
    if (!rated.applies || (rated.is_maximised && rated.optimum == 0))
        return true;
    double sign = rated.is_maximised ? -1 : 1;
    double scale =
        rated.optimum > 0 ? rated.optimum : self->longest / self->grid->domain.unit * rated.unit;
    double limit = t == 0 || rated.optimum == 0 ? 0
                   : rated.is_maximised         ? -1 / target->ratio
                                                : target->ratio;
    fb_dual meaning = {profile, profile, t, rated.unit / scale, rated.is_maximised};
    if (!start_row(self, meaning, 'u', limit))
        return false;
    add_entry(self, t == 0 && rated.optimum > 0 ? BOUND_COLUMN : SLACK_COLUMN, -1);
    for (size_t o = 0; o < self->grid->outcome_count; o++)
        add_entry(self, column_of(self, profile, o), sign * rated.values[o] / scale);
    return true;
}

static bool add_lies(program *self, uint32_t profile, size_t g)
{
    const fb_grid *grid = self->grid;
    const fb_domain_group *group = &grid->domain.groups[g];
    size_t own = fb_digit_of(grid, profile, g);
    double least = INFINITY; /* taken off each loss, which changes nothing but saves entries */
    for (size_t o = 0; o < grid->outcome_count; o++)
        least = fb_smaller(least, fb_loss_of(grid, group->types[own], o));
    for (size_t told = 0; told < group->type_count; told++) {
        size_t other = profile - own * grid->strides[g] + told * grid->strides[g];
        if (told == own ||
            !fb_may_report(grid->domain.demands, group->types[own], group->types[told]))
            continue;
        if (!start_row(self,
                       (fb_dual){profile, (uint32_t)other, 0, grid->domain.unit / self->longest},
                       'u', 0))
            return false;
        for (size_t o = 0; o < grid->outcome_count; o++) {
            double loss = (fb_loss_of(grid, group->types[own], o) - least) / self->longest;
            add_entry(self, column_of(self, profile, o), loss);
            add_entry(self, column_of(self, other, o), -loss);
        }
    }
    return true;
}

static bool add_profile(program *self, uint32_t profile)
{
    const fb_finite_domain *domain = &self->grid->domain;
    bool ok = start_row(self, (fb_dual){0}, 's', 1);
    for (size_t o = 0; o < self->grid->outcome_count; o++)
        add_entry(self, column_of(self, profile, o), 1);
    for (size_t t = 0; ok && t < domain->demands->target_count; t++)
        ok = add_target(self, profile, t);
    for (size_t g = 0; ok && g < domain->group_count; g++)
        ok = add_lies(self, profile, g);
    return ok;
}

/* In GLPK's plain format, where a column is at least 0 unless a line says otherwise. */
static bool write_program(program *self, bool is_maximised, fb_text *out)
{
    const fb_grid *grid = self->grid;
    self->longest = 1;
    for (size_t i = 0; i < grid->domain.point_count * grid->domain.site_count; i++)
        self->longest = fb_larger(
            self->longest,
            grid->domain.distances[i / grid->domain.site_count][i % grid->domain.site_count]);
    for (uint32_t profile = 0; profile < grid->profile_count; profile++)
        if (!add_profile(self, profile))
            return false;
    fb_text_format(out, "p lp min %zu %zu %zu\nj %d l %d\na 0 %d 1\na 0 %d %.0f\n", self->row_count,
                   column_of(self, grid->profile_count, 0) - 1, self->entry_count, BOUND_COLUMN,
                   is_maximised ? -1 : 1, BOUND_COLUMN, SLACK_COLUMN, SLACK_PRICE);
    fb_text_add_bytes(out, self->lines.bytes, self->lines.length);
    fb_text_add(out, "e\n");
    return fb_text_ok(&self->lines);
}

/* A line is `i ROW STATUS VALUE DUAL` or `j COLUMN STATUS VALUE DUAL`. */
static void read_line(const program *self, const char *line, double *columns, fb_best_lottery *best)
{
    char *end = NULL;
    size_t number = strtoul(line + 1, &end, 10);
    if (number == 0 || end[0] != ' ' || end[1] == '\0')
        return;
    double value = strtod(end + 2, &end);
    double dual = -strtod(end, NULL);
    if (line[0] == 'j' && number < column_of(self, self->grid->profile_count, 0))
        columns[number] = value;
    if (line[0] == 'i' && number <= self->row_count && best->dual_count < self->row_count &&
        dual > NEGLIGIBLE && self->rows[number - 1].meaning.times > 0) {
        self->rows[number - 1].dual = dual;
        best->duals[best->dual_count] = self->rows[number - 1].meaning;
        best->duals[best->dual_count++].times *= dual;
    }
}

/* What the duals add up to, less what rounding may cost. `sums` is scratch, by column. */
static double ratio_shown(const program *self, bool is_maximised, double *sums)
{
    const fb_grid *grid = self->grid;
    double total = 0;
    for (const entry *one = self->entries; one < self->entries + self->entry_count; one++)
        sums[one->column] += self->rows[one->row].dual * one->value;
    for (const row *one = self->rows; one < self->rows + self->row_count; one++)
        total -= one->dual * (one->limit + NEGLIGIBLE);
    for (size_t profile = 0; profile < grid->profile_count; profile++) {
        double least = INFINITY;
        for (size_t o = 0; o < grid->outcome_count; o++)
            least = fb_smaller(least, sums[column_of(self, profile, o)]);
        total += least;
    }
    double weight = fabs(sums[BOUND_COLUMN]);
    if (!is_maximised)
        return total > 0 ? total / weight : 1;
    return total > 0 ? INFINITY : weight > 0 ? weight / fabs(total) : 1;
}

static bool read_answer(const program *self, const char *answer, bool is_maximised,
                        fb_best_lottery *best)
{
    size_t count = column_of(self, self->grid->profile_count, 0);
    double *columns = fb_arena_allocate(self->arena, 2 * count, sizeof *columns);
    *best = (fb_best_lottery){.duals =
                                  fb_arena_allocate(self->arena, self->row_count, sizeof(fb_dual))};
    if (columns == NULL || best->duals == NULL)
        return false;
    const char *status = strstr(answer, "\ns bas ");
    if (status == NULL || strstr(status, " f f ") == NULL)
        return true;
    for (const char *line = status; line != NULL; line = strchr(line + 1, '\n'))
        if (line[1] == 'i' || line[1] == 'j')
            read_line(self, line + 1, columns, best);
    double bound = columns[BOUND_COLUMN];
    best->chances = columns + FIRST_CHANCE;
    best->shown_ratio = ratio_shown(self, is_maximised, columns + count);
    best->ratio = columns[SLACK_COLUMN] > NEGLIGIBLE || (is_maximised && bound > -NEGLIGIBLE)
                      ? INFINITY
                  : is_maximised ? -1 / bound
                                 : bound;
    return true;
}

double fb_lottery_program_size(const fb_finite_domain *domain, size_t outcomes)
{
    size_t rows = 1 + domain->demands->target_count;
    for (size_t g = 0; g < domain->group_count; g++)
        rows += 2 * (domain->groups[g].type_count - 1);
    return fb_profiles_in(domain) * (double)(rows * outcomes);
}

bool fb_find_best_lottery(fb_arena *arena, fb_grid *grid, bool is_patient, fb_best_lottery *best)
{
    const fb_demands *demands = grid->domain.demands;
    fb_digits seconds = fb_rounded_digits(3 + 1e-4 * pow((double)grid->profile_count, 2), 0);
    const char *arguments[] = {
        fb_lp_program.name, "--glp", FB_SOLVER_PROBLEM, "--dual",
        "--nopresol",       "-w",    FB_SOLVER_ANSWER,  is_patient ? NULL : "--tmlim",
        seconds.text,       NULL};
    bool is_maximised = fb_is_maximised(demands->targets[0].objective, &demands->model);
    program self = {arena, grid};
    fb_text problem = {0};
    fb_text answer = {0};
    bool ok = write_program(&self, is_maximised, &problem) &&
              fb_ask_solver_program(arguments, &problem, &answer) &&
              read_answer(&self, fb_text_string(&answer), is_maximised, best);
    grid->work += START_WORK + (double)self.entry_count * (1500 + 10 * (double)grid->profile_count);
    fb_text_free(&self.lines);
    fb_text_free(&problem);
    fb_text_free(&answer);
    return ok;
}
