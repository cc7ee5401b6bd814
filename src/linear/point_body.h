/* The body of point_small.c and point_big.c, which define `whole`, its operations, and POINT_KIND.
 *
 * Vectors have an entry for the number 1, for each unknown, and last for the infinitesimal. The
 * first column is the point and the last its infinitesimal part, each over its own entry. Every
 * other column is a direction that keeps all owners tight but its own, which it makes slack. */
#pragma once

#include "linear/point.h"
#include "support/caller.h"

#include <string.h>

enum { NO_OWNER = FB_ALWAYS_FALSE, PIVOTS_PER_POLL = 1000 };

typedef struct {
    size_t unknown;
    whole factor;
} entry;

typedef struct {
    uint32_t first, end; /* among the entries */
    uint64_t seen_at;    /* the move after which `signs` were found */
    int8_t signs[2];     /* of the sum at the point, and of its infinitesimal part */
} loaded_atom;

struct fb_point_state {
    const fb_linear_problem *problem;
    size_t size;    /* of a vector */
    whole *columns; /* and then a row, and four numbers of scratch */
    whole *row, *scratch;
    fb_literal *owners;
    size_t *support; /* of the pivot's column */
    loaded_atom *atoms;
    entry *entries;
    size_t atom_count, atom_capacity, entry_count, entry_capacity;
    uint64_t moves;
    bool overflow;
};

static size_t whole_count(const fb_point_state *self)
{
    return self->size * (self->size + 1) + 4;
}

static void free_point(fb_point_state *self)
{
    for (size_t i = 0; self->columns != NULL && i < whole_count(self); i++)
        clear(self->columns[i]);
    for (size_t i = 0; i < self->entry_count; i++)
        clear(self->entries[i].factor);
    free(self->columns);
    free(self->owners);
    free(self->support);
    free(self->atoms);
    free(self->entries);
    free(self);
}

static fb_point_state *start(const fb_linear_problem *problem)
{
    fb_point_state *self = fb_allocate(1, sizeof *self);
    if (self == NULL)
        return NULL;
    size_t size = problem->unknown_count + 1;
    *self = (fb_point_state){problem, size, .moves = 1};
    self->owners = fb_allocate(size, sizeof *self->owners);
    self->support = fb_allocate(size, sizeof *self->support);
    if (self->owners == NULL || self->support == NULL ||
        (self->columns = fb_allocate(whole_count(self), sizeof(whole))) == NULL) {
        free_point(self);
        return NULL;
    }
    for (size_t i = 0; i < whole_count(self); i++)
        init(self->columns[i]);
    for (size_t i = 0; i < size; i++) {
        set_small(self->columns[i * size + i], 1);
        self->owners[i] = NO_OWNER;
    }
    self->row = self->columns + size * size;
    self->scratch = self->row + size;
    return self;
}

static bool load_atoms(fb_point_state *self)
{
    for (; self->atom_count < self->problem->atom_count; self->atom_count++) {
        const fb_atom *atom = &self->problem->atoms[self->atom_count];
        size_t first = self->entry_count;
        if (!fb_grow(&self->atoms, &self->atom_capacity, self->atom_count + 1,
                     sizeof *self->atoms) ||
            !fb_grow(&self->entries, &self->entry_capacity, first + atom->count + 1, sizeof(entry)))
            return false;
        for (size_t k = 0; k < atom->count; k++) {
            const fb_linear_term *term = &atom->terms[k];
            entry *added = &self->entries[self->entry_count++];
            added->unknown = term->unknown;
            init(added->factor);
            self->overflow |= set_from(added->factor, mpq_numref(term->factor));
        }
        self->atoms[self->atom_count] = (loaded_atom){(uint32_t)first, (uint32_t)self->entry_count};
    }
    return true;
}

static inline void sum_at(fb_point_state *self, whole sum, const loaded_atom *atom, size_t column)
{
    whole *vector = self->columns + column * self->size;
    bool overflow = false;
    set_small(sum, 0);
    for (entry *one = self->entries + atom->first; one < self->entries + atom->end; one++)
        overflow |= add_product(sum, one->factor, vector[one->unknown]);
    self->overflow |= overflow;
}

/* How far the column goes into the literal. Only the first and the last meet its constants. */
static void slack_at(fb_point_state *self, whole slack, fb_literal literal, size_t column)
{
    const fb_atom *atom = &self->problem->atoms[literal / 2];
    bool is_negated = literal % 2 == 1;
    sum_at(self, slack, &self->atoms[literal / 2], column);
    if (is_negated)
        negate(slack);
    if (atom->is_whole ? is_negated && column == 0
                       : is_negated != atom->is_strict && column == self->size - 1)
        self->overflow |= subtract(slack, self->columns[column * self->size + column]);
}

/* Whether the atom's sum is above 0 at the point, at 0 or below. */
static inline int sign_at_point(fb_point_state *self, size_t number)
{
    loaded_atom *atom = &self->atoms[number];
    if (atom->seen_at != self->moves) {
        atom->seen_at = self->moves;
        sum_at(self, self->scratch[0], atom, 0);
        atom->signs[0] = (int8_t)sign_of(self->scratch[0]);
        if (atom->signs[0] == 0)
            sum_at(self, self->scratch[0], atom, self->size - 1);
        atom->signs[1] = (int8_t)sign_of(self->scratch[0]);
    }
    return atom->signs[1];
}

static bool meets(fb_point_state *self, fb_literal literal)
{
    const fb_atom *atom = &self->problem->atoms[literal / 2];
    return (atom->count > 0 && sign_at_point(self, literal / 2) >= atom->is_strict) != literal % 2;
}

static bool is_broken(fb_point_state *self, fb_literal literal)
{
    const fb_atom *atom = &self->problem->atoms[literal / 2];
    if (atom->count == 0)
        return false;
    int sign = sign_at_point(self, literal / 2);
    if (!atom->is_whole &&
        (self->atoms[literal / 2].signs[0] != 0 || literal % 2 == atom->is_strict))
        return literal % 2 == 1 ? sign > 0 : sign < 0;
    slack_at(self, self->scratch[0], literal, atom->is_whole ? 0 : self->size - 1);
    return sign_of(self->scratch[0]) < 0;
}

/* Multiplies the column by `scale`, subtracts `amount` times the pivot's, and cancels. */
static void eliminate(fb_point_state *self, whole *column, whole scale, whole amount, whole *pivot,
                      size_t support)
{
    bool overflow = false;
    bool is_scaled = !is_one(scale);
    negate(amount);
    for (size_t i = 0; is_scaled && i < self->size; i++)
        overflow |= multiply(column[i], scale);
    for (size_t i = 0; i < support; i++)
        overflow |= add_product(column[self->support[i]], amount, pivot[self->support[i]]);
    self->overflow |= overflow;
    if (!is_scaled || overflow)
        return;
    set_small(scale, 0);
    for (size_t i = 0; i < self->size && !is_one(scale); i++)
        if (sign_of(column[i]) != 0)
            common_divisor(scale, scale, column[i]);
    for (size_t i = 0; i < self->size && !is_one(scale); i++)
        if (sign_of(column[i]) != 0)
            divide(column[i], column[i], scale);
}

/* The literal, whose slacks are in the row, becomes tight and the owner of this column. */
static void pivot_on(fb_point_state *self, fb_literal literal, size_t chosen)
{
    whole *pivot = self->columns + chosen * self->size;
    bool turns = sign_of(self->row[chosen]) < 0;
    size_t support = 0;
    for (size_t i = 0; i < self->size; i++)
        if (sign_of(pivot[i]) != 0)
            self->support[support++] = i;
    for (size_t i = 0; turns && i < support; i++)
        negate(pivot[self->support[i]]);
    if (turns)
        negate(self->row[chosen]);
    for (size_t column = 0; column < self->size && !self->overflow; column++) {
        if (column == chosen || sign_of(self->row[column]) == 0)
            continue;
        common_divisor(self->scratch[0], self->row[chosen], self->row[column]);
        divide(self->scratch[1], self->row[chosen], self->scratch[0]);
        divide(self->scratch[2], self->row[column], self->scratch[0]);
        eliminate(self, self->columns + column * self->size, self->scratch[1], self->scratch[2],
                  pivot, support);
    }
    self->owners[chosen] = literal;
    self->moves++;
}

/* A column along which the literal can be mended, or 0. One with no owner goes both ways. */
static size_t choose_column(fb_point_state *self, fb_literal literal, const bool *is_set)
{
    size_t chosen = 0;
    size_t least = SIZE_MAX;
    for (size_t column = 0; column < self->size; column++) {
        slack_at(self, self->row[column], literal, column);
        int sign = column == 0 || column == self->size - 1 ? 0 : sign_of(self->row[column]);
        if (sign == 0)
            continue;
        bool is_free = !is_set[self->owners[column]];
        size_t rank = is_free ? 0 : self->owners[column];
        if ((is_free || sign > 0) && rank <= least) {
            chosen = column;
            least = rank;
        }
    }
    return chosen;
}

static void explain(fb_point_state *self, fb_literal literal, fb_contradiction *found)
{
    found->count = 1;
    found->literals[0] = literal;
    if (found->multipliers != NULL)
        mpq_set_ui(&found->multipliers[0], 1, 1);
    for (size_t column = 1; column + 1 < self->size; column++) {
        if (sign_of(self->row[column]) == 0)
            continue;
        if (found->multipliers != NULL) {
            mpq_ptr multiplier = &found->multipliers[found->count];
            slack_at(self, self->scratch[0], self->owners[column], column);
            negate(self->row[column]);
            get(mpq_numref(multiplier), self->row[column]);
            get(mpq_denref(multiplier), self->scratch[0]);
            if (!self->overflow)
                mpq_canonicalize(multiplier);
        }
        found->literals[found->count++] = self->owners[column];
    }
}

static fb_point_result meet(fb_point_state *self, const fb_literal *literals, size_t count,
                            size_t met, const bool *is_set, fb_contradiction *found)
{
    if (!load_atoms(self))
        return FB_POINT_FAILED;
    for (; !self->overflow; met = 0) {
        fb_literal broken = UINT32_MAX;
        for (size_t i = met; i < count; i++)
            if (literals[i] < broken && is_broken(self, literals[i]))
                broken = literals[i];
        if (broken == UINT32_MAX)
            return self->overflow ? FB_POINT_OVERFLOW : FB_POINT_FOUND;
        size_t column = choose_column(self, broken, is_set);
        if (column == 0) {
            explain(self, broken, found);
            return self->overflow ? FB_POINT_OVERFLOW : FB_POINT_NONE;
        }
        if (!self->overflow)
            pivot_on(self, broken, column);
        if (self->moves % PIVOTS_PER_POLL == 0 && !fb_may_continue())
            return FB_POINT_FAILED;
    }
    return FB_POINT_OVERFLOW;
}

static void read_part(const fb_point_state *self, size_t column, size_t unknown, mpq_ptr value)
{
    get(mpq_numref(value), self->columns[column * self->size + unknown]);
    get(mpq_denref(value), self->columns[column * self->size + column]);
    mpq_canonicalize(value);
}

static void read_unknown(const fb_point_state *self, size_t unknown, mpq_ptr standard,
                         mpq_ptr infinitesimal)
{
    read_part(self, 0, unknown, standard);
    read_part(self, self->size - 1, unknown, infinitesimal);
}

const fb_point_kind POINT_KIND = {start, free_point, meet, meets, read_unknown};
