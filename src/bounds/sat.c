#include "bounds/sat.h"

#include "bounds/solver_program.h"
#include "support/memory.h"
#include "support/names.h"

#include <stdlib.h>

#define START_WORK 3e6
#define CLAUSE_WORK 400

typedef struct {
    const fb_choices *choices;
    fb_text clauses;
    size_t clause_count, variable_count;
    uint32_t *menus;                    /* by a menu's first profile: its first variable, or 0 */
    size_t entries[FB_DOMAIN_OUTCOMES]; /* outcomes that are alike to the group share an entry */
    size_t entry_count;
} encoder;

static long choice_variable(const fb_grid *grid, size_t index, size_t outcome)
{
    return (long)(1 + index * grid->outcome_count + outcome);
}

/* There are millions, and printf would take longer than the solver. */
static void add_literal(encoder *self, long literal)
{
    char digits[24];
    char *start = digits + sizeof digits;
    *--start = literal == 0 ? '\n' : ' ';
    for (long rest = labs(literal); rest > 0 || start == digits + sizeof digits - 1; rest /= 10)
        *--start = (char)('0' + rest % 10);
    if (literal < 0)
        *--start = '-';
    fb_text_add_bytes(&self->clauses, start, (size_t)(digits + sizeof digits - start));
    self->clause_count += literal == 0;
}

static void add_implication(encoder *self, long premise, long conclusion)
{
    add_literal(self, -premise);
    add_literal(self, conclusion);
    add_literal(self, 0);
}

static bool are_alike(const fb_grid *grid, const fb_domain_group *group, size_t a, size_t b)
{
    for (size_t i = 0; i < group->type_count; i++)
        if (fb_loss_of(grid, group->types[i], a) != fb_loss_of(grid, group->types[i], b))
            return false;
    return true;
}

static long menu_of(encoder *self, size_t profile, size_t g)
{
    const fb_grid *grid = self->choices->grid;
    const fb_domain_group *group = &grid->domain.groups[g];
    size_t own = fb_digit_of(grid, profile, g);
    size_t first = 0;
    while (!fb_may_report(grid->domain.demands, group->types[own], group->types[first]))
        first++;
    uint32_t *menu = &self->menus[profile - (own - first) * grid->strides[g]];
    if (*menu == 0) {
        *menu = (uint32_t)self->variable_count + 1;
        self->variable_count += self->entry_count;
    }
    return *menu;
}

static void add_menu_clauses(encoder *self, size_t index, size_t g)
{
    const fb_grid *grid = self->choices->grid;
    size_t profile = fb_listed_profile(self->choices, index);
    fb_domain_type type = fb_type_in(grid, profile, g);
    long menu = menu_of(self, profile, g);
    for (fb_outcomes left = self->choices->left[profile]; left != 0; left &= left - 1) {
        size_t own = (size_t)__builtin_ctzll(left);
        long chosen = choice_variable(grid, index, own);
        add_implication(self, chosen, menu + (long)self->entries[own]);
        for (size_t other = 0, entry = 0; other < grid->outcome_count; other++) {
            bool is_first = self->entries[other] == entry;
            if (is_first && fb_loss_of(grid, type, other) < fb_loss_of(grid, type, own))
                add_implication(self, chosen, -(menu + (long)entry));
            entry += is_first;
        }
    }
}

static void add_group(encoder *self, size_t g)
{
    const fb_grid *grid = self->choices->grid;
    self->entry_count = 0;
    for (size_t o = 0; o < grid->outcome_count; o++) {
        size_t first = 0;
        while (!are_alike(grid, &grid->domain.groups[g], first, o))
            first++;
        self->entries[o] = first < o ? self->entries[first] : self->entry_count++;
    }
    for (size_t i = 0; i < grid->profile_count; i++)
        self->menus[i] = 0;
    for (size_t i = 0; i < self->choices->listed.count; i++)
        add_menu_clauses(self, i, g);
}

static void write_problem(encoder *self, fb_text *problem)
{
    const fb_choices *choices = self->choices;
    self->variable_count = choices->listed.count * choices->grid->outcome_count;
    for (size_t i = 0; i < choices->listed.count; i++) {
        for (fb_outcomes left = choices->left[fb_listed_profile(choices, i)]; left != 0;
             left &= left - 1)
            add_literal(self, choice_variable(choices->grid, i, (size_t)__builtin_ctzll(left)));
        add_literal(self, 0);
    }
    for (size_t g = 0; g < choices->grid->domain.group_count; g++)
        add_group(self, g);
    fb_text_format(problem, "p cnf %zu %zu\n", self->variable_count, self->clause_count);
    fb_text_add_bytes(problem, self->clauses.bytes, self->clauses.length);
    problem->failed |= self->clauses.failed;
}

/* Any one of a profile's true variables will do. */
static void read_mechanism(fb_choices *choices, const char *answer)
{
    size_t outcomes = choices->grid->outcome_count;
    for (const char *next = answer; *next != '\0';) {
        char *end = NULL;
        long literal = strtol(next, &end, 10);
        next = end > next ? end : next + 1;
        if (literal <= 0 || (size_t)literal > choices->listed.count * outcomes)
            continue;
        fb_outcomes *left =
            &choices->left[fb_listed_profile(choices, (size_t)(literal - 1) / outcomes)];
        fb_outcomes chosen = (fb_outcomes)1 << (size_t)(literal - 1) % outcomes;
        *left = (*left & chosen) != 0 ? chosen : *left;
    }
}

bool fb_ask_sat_solver(fb_choices *choices, bool is_patient, fb_existence *answer)
{
    const char *arguments[] = {
        fb_sat_program.name,      "-q",    "-w", FB_SOLVER_ANSWER, FB_SOLVER_PROBLEM,
        is_patient ? NULL : "-c", "20000", NULL};
    encoder self = {choices,
                    .menus = fb_allocate(choices->grid->profile_count, sizeof *self.menus)};
    fb_text problem = {0};
    fb_text reply = {0};
    bool ok = self.menus != NULL;
    if (ok)
        write_problem(&self, &problem);
    fb_text_free(&self.clauses);
    ok = ok && fb_ask_solver_program(arguments, &problem, &reply);
    *answer = fb_starts_with(fb_text_string(&reply), "s SATISFIABLE")     ? FB_HAS_MECHANISM
              : fb_starts_with(fb_text_string(&reply), "s UNSATISFIABLE") ? FB_HAS_NONE
                                                                          : FB_UNDECIDED;
    if (*answer == FB_HAS_MECHANISM)
        read_mechanism(choices, fb_text_string(&reply));
    choices->grid->work += START_WORK + CLAUSE_WORK * (double)self.clause_count;
    free(self.menus);
    fb_text_free(&problem);
    fb_text_free(&reply);
    return ok;
}
