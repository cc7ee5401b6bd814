#include "certify/case_text.h"

#include "support/exact_number.h"

#include <string.h>

typedef struct {
    const fb_linear_problem *problem;
    const char *const *names;
    uint32_t *number_of_atom;
    uint32_t atom_count, step_count;
    fb_text inequalities, steps;
} writer;

/* Most of a file is these, and printf is slow. */
static void add_small(fb_text *out, const char *before, int64_t value)
{
    char digits[24];
    size_t start = sizeof digits;
    for (uint64_t rest = (uint64_t)llabs(value); rest > 0 || start == sizeof digits; rest /= 10)
        digits[--start] = (char)('0' + rest % 10);
    if (value < 0)
        digits[--start] = '-';
    fb_text_add(out, before);
    fb_text_add_bytes(out, digits + start, sizeof digits - start);
}

/* One that a reader of JSON might round is text. */
static void add_whole(fb_text *out, const char *before, mpz_srcptr value, int sign)
{
    if (mpz_sizeinbase(value, 2) <= 53) {
        add_small(out, before, sign * mpz_get_si(value));
        return;
    }
    mpz_t signed_value;
    mpz_roinit_n(signed_value, mpz_limbs_read(value),
                 sign * mpz_sgn(value) * (mp_size_t)mpz_size(value));
    fb_text_format(out, "%s\"", before);
    fb_text_add_whole(out, signed_value);
    fb_text_add_char(out, '"');
}

static uint32_t number_of_atom(writer *self, size_t index)
{
    if (self->number_of_atom[index] > 0)
        return self->number_of_atom[index];
    const fb_atom *atom = &self->problem->atoms[index];
    fb_text *out = &self->inequalities;
    bool has_constant = atom->terms[0].unknown == 0;
    fb_text_add(out, self->atom_count == 0 ? "\n{" : ",\n{");
    for (size_t i = has_constant; i < atom->count; i++) {
        fb_text_add_quoted(out, self->names[atom->terms[i].unknown]);
        add_whole(out, ":", mpq_numref(atom->terms[i].factor), 1);
        fb_text_add_char(out, ',');
    }
    fb_text_add(out, atom->is_strict ? "\">\":" : "\">=\":");
    if (has_constant)
        add_whole(out, "", mpq_numref(atom->terms[0].factor), -1);
    fb_text_add(out, has_constant ? "}" : "0}");
    return self->number_of_atom[index] = ++self->atom_count;
}

static void write_step(writer *self, fb_step *step)
{
    fb_text *out = &self->steps;
    fb_text_add(out, self->step_count == 0 ? "\n{\"not\":[" : ",\n{\"not\":[");
    for (size_t i = 0; i < step->count; i++) {
        int64_t number = number_of_atom(self, step->literals[i] / 2);
        add_small(out, i == 0 ? "" : ",", step->literals[i] % 2 == 1 ? number : -number);
    }
    for (size_t i = 0; step->multipliers != NULL && i < step->count; i++)
        add_whole(out, i == 0 ? "],\"times\":[" : ",", mpq_numref(step->multipliers[i]), 1);
    for (size_t i = 0; i < step->reason_count; i++)
        add_small(out, i == 0 ? "],\"by\":[" : ",", step->reasons[i]->number);
    fb_text_add(out, "]}");
    step->number = ++self->step_count;
}

/* Reasons come first. Their chains can be too long for recursion. */
static bool write_steps(writer *self, fb_step *last_step)
{
    struct visit {
        fb_step *step;
        size_t next;
    } *stack = NULL;
    size_t count = 0;
    size_t capacity = 0;
    for (fb_step *added = last_step; added != NULL || count > 0;) {
        if (added != NULL && !fb_grow(&stack, &capacity, count + 1, sizeof *stack))
            break;
        if (added != NULL)
            stack[count++] = (struct visit){added, 0};
        struct visit *top = &stack[count - 1];
        while (top->next < top->step->reason_count && top->step->reasons[top->next]->number > 0)
            top->next++;
        added = top->next < top->step->reason_count ? top->step->reasons[top->next] : NULL;
        if (added == NULL)
            write_step(self, stack[--count].step);
    }
    free(stack);
    return last_step != NULL && last_step->number > 0;
}

void fb_write_case(fb_text *out, const char *name, const fb_linear_problem *problem,
                   const char *const *names, fb_step *last_step)
{
    writer self = {problem, names, fb_allocate(problem->atom_count, sizeof(uint32_t))};
    out->failed |= self.number_of_atom == NULL || !write_steps(&self, last_step) ||
                   self.inequalities.failed || self.steps.failed;
    fb_text_add(out, "\n{\"case\": ");
    fb_text_add_quoted(out, name);
    fb_text_add(out, ",\n\"inequalities\": [");
    fb_text_add(out, fb_text_string(&self.inequalities));
    fb_text_add(out, "],\n\"steps\": [");
    fb_text_add(out, fb_text_string(&self.steps));
    fb_text_add(out, "]}");
    free(self.number_of_atom);
    fb_text_free(&self.inequalities);
    fb_text_free(&self.steps);
}
