#include "render/argument_output.h"

#include "formats/quote.h"
#include "model/model.h"
#include "render/table.h"
#include "render/wording.h"

typedef struct {
    const fb_bound_argument *argument;
    bool is_tex;
    fb_text *out;
    fb_text line;
    fb_pool pool;
    uint64_t *left;  /* by profile, as the steps are written */
    bool *is_needed; /* by strike */
} writer;

static bool has(uint64_t outcomes, size_t outcome)
{
    return outcomes >> outcome & 1;
}

static size_t agents_of(const fb_bound_argument *argument)
{
    size_t agents = 0;
    for (size_t g = 0; g < argument->group_count; g++)
        agents += argument->counts[g];
    return agents;
}

static void add_claim(fb_text *line, const fb_bound_argument *argument)
{
    size_t agents = agents_of(argument);
    fb_text_format(line,
                   "With %s, no deterministic truthful mechanism has a ratio below %s for the %s "
                   "cost in the %s variant, even with %zu agent%s.",
                   fb_name_of_model(argument->model).text, argument->ratio_text,
                   fb_name_of_objective(argument->measure.objective).text,
                   fb_variant_name(argument->measure.variant), agents, agents == 1 ? "" : "s");
}

void fb_write_argument_claim(fb_text *out, const fb_bound_argument *argument)
{
    fb_text line = {0};
    if (fb_is_valid(argument)) {
        fb_text_add(&line, "Proved: ");
        add_claim(&line, argument);
    } else {
        fb_text_format(&line,
                       "NOT VERIFIED: after %zu strikes, each of the %zu profiles still has an "
                       "outcome, so they do not show the ratio %s.",
                       argument->strike_count, argument->profile_count, argument->ratio_text);
    }
    fb_write_wrapped(out, &line);
}

static void end_paragraph(writer *self)
{
    if (self->is_tex) {
        fb_quote_latex(self->out, fb_text_string(&self->line));
        self->out->failed |= self->line.failed;
        fb_text_truncate(&self->line, 0);
        fb_text_add_char(self->out, '\n');
    } else {
        fb_write_wrapped(self->out, &self->line);
    }
}

static void add_markup(const writer *self, const char *tex, const char *plain)
{
    fb_text_add(self->out, self->is_tex ? tex : plain);
}

/* As a decimal where there is a short one. */
static void add_number(writer *self, fb_text *text, mpq_srcptr value)
{
    const char *fraction = fb_fraction_text(&self->pool.arena, value);
    mpz_t million;
    mpz_init_set_ui(million, 1000000);
    bool is_short =
        mpz_divisible_p(million, mpq_denref(value)) && mpz_sizeinbase(mpq_numref(value), 10) < 10;
    mpz_clear(million);
    text->failed |= fraction == NULL;
    if (is_short)
        fb_text_add_number(text, mpz_get_d(mpq_numref(value)) / mpz_get_d(mpq_denref(value)));
    else if (fraction != NULL)
        fb_text_add(text, fraction);
}

static void add_outcome(const writer *self, fb_text *text, size_t outcome)
{
    const fb_bound_argument *argument = self->argument;
    fb_text_format(text, "(%s", argument->site_texts[argument->outcomes[outcome][0]]);
    if (argument->model.facilities == 2)
        fb_text_format(text, ",%s", argument->site_texts[argument->outcomes[outcome][1]]);
    fb_text_add_char(text, ')');
}

static void add_outcomes(const writer *self, fb_text *text, uint64_t outcomes)
{
    fb_text_add(text, outcomes == 0 ? "nothing" : "");
    for (; outcomes != 0; outcomes &= outcomes - 1) {
        add_outcome(self, text, (size_t)__builtin_ctzll(outcomes));
        fb_text_add(text, (outcomes & (outcomes - 1)) != 0 ? " " : "");
    }
}

static char letter_of(size_t group)
{
    return (char)('A' + group);
}

static void write_setup(writer *self)
{
    const fb_bound_argument *argument = self->argument;
    bool has_two = argument->model.facilities == 2;
    for (size_t i = 0; i < argument->site_count; i++)
        fb_text_format(&self->line, "%s%s", i == 0 ? "The sites are " : ", ",
                       argument->site_texts[i]);
    for (size_t g = 0; g < argument->group_count; g++) {
        bool is_one = argument->counts[g] == 1;
        fb_text_format(&self->line, ". Group %c is %zu agent%s", letter_of(g), argument->counts[g],
                       is_one ? "" : "s");
        if (has_two)
            fb_text_format(&self->line, " who approve%s %s", is_one ? "s" : "",
                           fb_approval_words[argument->approves[g]]);
    }
    fb_text_format(&self->line,
                   ". A group stands in one place. It cannot gain by moving as one, since its "
                   "agents can move one after another. "
                   "An outcome %s. Suppose that a truthful mechanism stays below the ratio %s. "
                   "Then in each profile it chooses one of the outcomes listed, for all others "
                   "cost at least %s times the optimum.",
                   has_two ? "(a,b) puts F1 at a and F2 at b" : "(a) puts the facility at a",
                   argument->ratio_text, argument->ratio_text);
    end_paragraph(self);
}

static void add_cells(writer *self, size_t profile, mpq_ptr values, fb_text cells[3])
{
    const fb_bound_argument *argument = self->argument;
    for (size_t g = 0; g < argument->group_count; g++)
        fb_text_format(&cells[0], "%s%s", g == 0 ? "" : ", ",
                       argument->point_texts[argument->profiles[profile].point[g]]);
    for (size_t o = 0; o < argument->outcome_count; o++) {
        fb_set_argued_value(&values[o > 0], argument, profile, o);
        if (o > 0 && mpq_cmp(&values[1], &values[0]) < 0)
            mpq_set(&values[0], &values[1]);
    }
    add_number(self, &cells[1], &values[0]);
    add_outcomes(self, &cells[2], argument->profiles[profile].below);
}

static void write_profiles(writer *self, const bool *is_used, mpq_ptr values)
{
    add_markup(self,
               "\\begin{longtable}{rlrp{0.42\\linewidth}}\\toprule\n & groups A, B, \\dots{} at & "
               "optimum & outcomes\\\\\\midrule\\endhead\n",
               "\n");
    for (size_t i = 0; i < self->argument->profile_count; i++) {
        fb_text cells[3] = {{0}};
        if (!is_used[i])
            continue;
        add_cells(self, i, values, cells);
        fb_text_format(self->is_tex ? self->out : &self->line,
                       self->is_tex ? "P%zu & %s & %s & \\raggedright %s\\tabularnewline\n"
                                    : "P%zu: at %s; optimum %s; outcomes %s",
                       i + 1, fb_text_string(&cells[0]), fb_text_string(&cells[1]),
                       fb_text_string(&cells[2]));
        if (!self->is_tex)
            end_paragraph(self);
        for (size_t k = 0; k < FB_COUNT_OF(cells); k++) {
            self->out->failed |= cells[k].failed;
            fb_text_free(&cells[k]);
        }
    }
    add_markup(self, "\\bottomrule\\end{longtable}\n", "\n");
}

/* Why the strike's outcome does not go with `other`, which its neighbour has left. */
static void add_reason(writer *self, fb_strike at, size_t other)
{
    const fb_bound_argument *argument = self->argument;
    bool gains_here = mpq_cmp(fb_argued_cost(argument, at.profile, at.group, other),
                              fb_argued_cost(argument, at.profile, at.group, at.outcome)) < 0;
    size_t liar = gains_here ? at.profile : at.neighbour;
    add_outcome(self, &self->line, other);
    fb_text_format(&self->line, ", %c at %s would pay ", letter_of(at.group),
                   argument->point_texts[argument->profiles[liar].point[at.group]]);
    add_number(self, &self->line,
               fb_argued_cost(argument, liar, at.group, gains_here ? other : at.outcome));
    fb_text_add(&self->line, " instead of ");
    add_number(self, &self->line,
               fb_argued_cost(argument, liar, at.group, gains_here ? at.outcome : other));
}

static void write_strike(writer *self, fb_strike at, size_t step)
{
    add_markup(self, "\\item ", "");
    if (!self->is_tex)
        fb_text_format(&self->line, "%zu. ", step);
    fb_text_format(&self->line, "P%zu is not ", at.profile + 1);
    add_outcome(self, &self->line, at.outcome);
    fb_text_format(&self->line, ": if P%zu is ", at.neighbour + 1);
    const char *joint = "";
    for (size_t other = 0; other < self->argument->outcome_count; other++)
        if (has(self->left[at.neighbour], other)) {
            fb_text_add(&self->line, joint);
            add_reason(self, at, other);
            joint = "; if ";
        }
    self->left[at.profile] &= ~(UINT64_C(1) << at.outcome);
    fb_text_add(&self->line, ". Left: ");
    add_outcomes(self, &self->line, self->left[at.profile]);
    fb_text_add_char(&self->line, '.');
    end_paragraph(self);
}

/* From the end: a strike is needed if a later one that is needed rests on its profile. */
static void mark_needed(writer *self, bool *is_used)
{
    const fb_bound_argument *argument = self->argument;
    is_used[argument->emptied] = true;
    for (size_t i = argument->strike_count; i > 0; i--) {
        fb_strike at = argument->strikes[i - 1];
        self->is_needed[i - 1] = is_used[at.profile];
        is_used[at.neighbour] |= is_used[at.profile];
    }
    for (size_t i = 0; i < argument->profile_count; i++)
        self->left[i] = argument->profiles[i].below;
}

static void write_steps(writer *self)
{
    const fb_bound_argument *argument = self->argument;
    if (argument->strike_count > 0) {
        fb_text_add(&self->line,
                    "Each step takes two profiles that differ in one group. It strikes an outcome "
                    "of the first, because whichever "
                    "the second has left, that group would pay less by reporting its other place.");
        end_paragraph(self);
        add_markup(self, "\\begin{enumerate}\\setlength\\itemsep{0pt}\n", "\n");
        for (size_t i = 0, step = 0; i < argument->strike_count; i++)
            if (self->is_needed[i])
                write_strike(self, argument->strikes[i], ++step);
        add_markup(self, "\\end{enumerate}\n", "\n");
    }
    fb_text_format(&self->line, "So P%zu has no outcome, and there is no such mechanism.",
                   argument->emptied + 1);
    end_paragraph(self);
}

void fb_write_argument(fb_text *out, const fb_bound_argument *argument, bool is_tex)
{
    writer self = {argument, is_tex, out};
    bool *is_used = fb_arena_allocate(&self.pool.arena, argument->profile_count, sizeof *is_used);
    mpq_ptr values = fb_fractions(&self.pool, 2);
    self.left = fb_arena_allocate(&self.pool.arena, argument->profile_count, sizeof *self.left);
    self.is_needed =
        fb_arena_allocate(&self.pool.arena, argument->strike_count, sizeof *self.is_needed);
    out->failed |= is_used == NULL || values == NULL || self.left == NULL || self.is_needed == NULL;
    if (!out->failed) {
        mark_needed(&self, is_used);
        if (is_tex) {
            fb_text_add(
                out, "\\documentclass{article}\n\\usepackage[margin=1in]{geometry}\n\\usepackage{"
                     "booktabs,longtable}\n\\begin{document}\n\\sloppy\n\\paragraph{Theorem.} ");
            add_claim(&self.line, argument);
            end_paragraph(&self);
            fb_text_add(out, "\n\\paragraph{Proof.} ");
        }
        write_setup(&self);
        write_profiles(&self, is_used, values);
        write_steps(&self);
        add_markup(&self, "\\end{document}\n", "\n");
    }
    fb_text_free(&self.line);
    fb_pool_free(&self.pool);
}

void fb_write_argument_csv(fb_text *out, const fb_bound_argument *argument)
{
    fb_table table = fb_table_start(
        "ttntnnnnt",
        "variant,objective,facilities,placement,agents,candidates,profiles,ratio,verified");
    fb_table_add(&table, fb_variant_name(argument->measure.variant));
    fb_table_add(&table, fb_name_of_objective(argument->measure.objective).text);
    fb_table_add_number(&table, (double)argument->model.facilities);
    fb_table_add(&table, fb_placement_of(argument->model)->name);
    fb_table_add_number(&table, (double)agents_of(argument));
    fb_table_add_number(&table, (double)argument->site_count);
    fb_table_add_number(&table, (double)argument->profile_count);
    fb_table_add(&table, argument->ratio_text);
    fb_table_add(&table, fb_is_valid(argument) ? "yes" : "no");
    fb_table_finish(&table, FB_TABLE_CSV, out);
}
