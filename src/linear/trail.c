#include "linear/trail.h"

#include <string.h>

#define DECAY 0.95
#define LARGEST_BUMP 1e100

void fb_trail_start(fb_trail *trail)
{
    size_t count = trail->most_atoms;
    trail->is_set = fb_arena_allocate(trail->arena, 2 * count, sizeof(bool));
    trail->watches = fb_arena_allocate(trail->arena, 2 * count, sizeof(fb_watches));
    trail->atoms = fb_arena_allocate(trail->arena, count, sizeof(fb_atom_state));
    trail->literals = fb_arena_allocate(trail->arena, 3 * count, sizeof(fb_literal));
    trail->failed = trail->is_set == NULL || trail->watches == NULL || trail->atoms == NULL ||
                    trail->literals == NULL;
    trail->learnt = trail->failed ? NULL : trail->literals + count;
    trail->used = trail->failed ? NULL : trail->literals + 2 * count;
    trail->bump = 1;
}

void fb_trail_free(fb_trail *trail)
{
    for (size_t i = 0; trail->watches != NULL && i < 2 * trail->most_atoms; i++)
        free(trail->watches[i].items);
}

fb_step *fb_new_step(fb_trail *trail, const fb_literal *literals, size_t count)
{
    fb_step *step = fb_arena_allocate(trail->arena, 1, sizeof *step + count * sizeof *literals);
    trail->failed |= step == NULL;
    if (step != NULL)
        *step = (fb_step){memcpy(step + 1, literals, count * sizeof *literals), (uint32_t)count};
    return step;
}

static void set_literal(fb_trail *self, fb_literal literal, fb_step *reason)
{
    fb_atom_state *atom = &self->atoms[literal / 2];
    atom->reason = reason;
    atom->level = (uint32_t)self->level;
    atom->place = (uint32_t)self->count;
    self->is_set[literal] = true;
    self->literals[self->count++] = literal;
}

static void watch(fb_trail *self, fb_step *clause, size_t index)
{
    fb_watches *list = &self->watches[clause->literals[index]];
    if (list->count < list->capacity ||
        fb_grow(&list->items, &list->capacity, list->count + 1, sizeof *list->items))
        list->items[list->count++] = (struct fb_watch){clause, clause->literals[1 - index]};
    else
        self->failed = true;
}

fb_step *fb_add_given(fb_trail *trail, fb_step *clause)
{
    if (clause->count > 1) {
        watch(trail, clause, 0);
        watch(trail, clause, 1);
        return NULL;
    }
    if (clause->count == 0 || trail->is_set[clause->literals[0] ^ 1])
        return clause;
    if (!trail->is_set[clause->literals[0]])
        set_literal(trail, clause->literals[0], clause);
    return NULL;
}

void fb_split_on(fb_trail *trail, fb_literal literal)
{
    trail->level++;
    set_literal(trail, literal, NULL);
}

void fb_go_back(fb_trail *trail, size_t level)
{
    while (trail->count > 0 && trail->atoms[trail->literals[trail->count - 1] / 2].level > level)
        trail->is_set[trail->literals[--trail->count]] = false;
    trail->propagated = trail->propagated < trail->count ? trail->propagated : trail->count;
    trail->level = level;
}

static void swap(fb_literal *a, fb_literal *b)
{
    fb_literal first = *a;
    *a = *b;
    *b = first;
}

/* Whether the clause now watches another literal than this false one, which it puts second. */
static bool moves_watch(fb_trail *self, fb_step *clause, fb_literal falsified)
{
    fb_literal *literals = clause->literals;
    if (literals[0] == falsified)
        swap(&literals[0], &literals[1]);
    for (size_t i = 2; i < clause->count && !self->is_set[literals[0]]; i++)
        if (!self->is_set[literals[i] ^ 1]) {
            swap(&literals[1], &literals[i]);
            watch(self, clause, 1);
            return true;
        }
    return false;
}

fb_step *fb_propagate(fb_trail *trail)
{
    fb_step *conflict = NULL;
    while (conflict == NULL && trail->propagated < trail->count) {
        fb_literal falsified = trail->literals[trail->propagated++] ^ 1;
        fb_watches *list = &trail->watches[falsified];
        size_t kept = 0;
        for (size_t i = 0; i < list->count; i++) {
            struct fb_watch one = list->items[i];
            if (conflict == NULL && !trail->is_set[one.other]) {
                if (moves_watch(trail, one.clause, falsified))
                    continue;
                one.other = one.clause->literals[0];
                if (trail->is_set[one.other ^ 1])
                    conflict = one.clause;
                else if (!trail->is_set[one.other])
                    set_literal(trail, one.other, one.clause);
            }
            list->items[kept++] = one;
        }
        list->count = kept;
    }
    return conflict;
}

static bool start_reasons(fb_trail *self, fb_step *step, size_t most)
{
    step->reasons = fb_arena_allocate(self->arena, most, sizeof(fb_step *));
    self->failed |= step->reasons == NULL;
    return !self->failed;
}

static fb_step *unit_for(fb_trail *self, size_t number)
{
    fb_atom_state *atom = &self->atoms[number];
    fb_step *reason = atom->reason;
    if (atom->unit != NULL || reason->count == 1)
        return atom->unit != NULL ? atom->unit : reason;
    fb_step *unit = fb_new_step(self, &self->literals[atom->place], 1);
    if (unit == NULL || !start_reasons(self, unit, reason->count))
        return NULL;
    for (size_t i = 0; i < reason->count; i++)
        if (reason->literals[i] / 2 != number)
            unit->reasons[unit->reason_count++] = unit_for(self, reason->literals[i] / 2);
    unit->reasons[unit->reason_count++] = reason;
    return atom->unit = unit;
}

/* The marked atoms that the clause lacks were resolved away, and that is retraced in their order.
 */
static void keep_reasons(fb_trail *self, fb_step *clause, fb_step *conflict, size_t used)
{
    if (!start_reasons(self, clause, used + 1 - clause->count))
        return;
    for (size_t i = 0; i < clause->count; i++)
        self->atoms[clause->literals[i] / 2].is_marked = false;
    for (size_t place = 0; place < self->count; place++) {
        size_t number = self->literals[place] / 2;
        if (self->atoms[number].is_marked)
            clause->reasons[clause->reason_count++] = self->atoms[number].level == 0
                                                          ? unit_for(self, number)
                                                          : self->atoms[number].reason;
    }
    clause->reasons[clause->reason_count++] = conflict;
}

typedef struct {
    size_t learnt, used, open; /* the last: marked at the conflict's level, and not yet resolved */
} analysis;

static void mark_literals(fb_trail *self, const fb_step *clause, analysis *found)
{
    for (size_t i = 0; i < clause->count; i++) {
        fb_literal literal = clause->literals[i];
        fb_atom_state *atom = &self->atoms[literal / 2];
        if (atom->is_marked)
            continue;
        atom->is_marked = true;
        atom->activity += self->bump;
        self->used[found->used++] = literal;
        if (atom->level > 0 && atom->level == self->level)
            found->open++;
        else if (atom->level > 0)
            self->learnt[found->learnt++] = literal;
    }
}

static bool is_implied(const fb_trail *self, const fb_step *reason)
{
    bool is = reason != NULL;
    for (size_t i = 0; is && i < reason->count; i++) {
        const fb_atom_state *atom = &self->atoms[reason->literals[i] / 2];
        is = atom->is_marked || atom->level == 0;
    }
    return is;
}

/* Resolves until one literal of this level is left, which comes first. The latest of the others
 * comes second. */
static void find_clause(fb_trail *self, const fb_step *conflict, analysis *found)
{
    found->learnt = self->level > 0;
    mark_literals(self, conflict, found);
    for (size_t place = self->count; found->open > 0;) {
        fb_literal literal = self->literals[--place];
        if (self->atoms[literal / 2].is_marked && --found->open > 0)
            mark_literals(self, self->atoms[literal / 2].reason, found);
        self->learnt[0] = literal ^ 1;
    }
    size_t kept = found->learnt > 0;
    for (size_t i = 1; i < found->learnt; i++) {
        const fb_atom_state *atom = &self->atoms[self->learnt[i] / 2];
        if (is_implied(self, atom->reason)) {
            mark_literals(self, atom->reason, found);
            continue;
        }
        self->learnt[kept] = self->learnt[i];
        if (atom->level > self->atoms[self->learnt[1] / 2].level)
            swap(&self->learnt[1], &self->learnt[kept]);
        kept++;
    }
    found->learnt = kept;
}

fb_step *fb_learn(fb_trail *trail, fb_step *conflict)
{
    size_t level = 0;
    for (size_t i = 0; i < conflict->count; i++)
        if (trail->atoms[conflict->literals[i] / 2].level > level)
            level = trail->atoms[conflict->literals[i] / 2].level;
    fb_go_back(trail, level);
    analysis found = {0};
    find_clause(trail, conflict, &found);
    fb_step *clause = fb_new_step(trail, trail->learnt, found.learnt);
    if (clause != NULL && trail->keeps_reasons)
        keep_reasons(trail, clause, conflict, found.used);
    for (size_t i = 0; i < found.used; i++)
        trail->atoms[trail->used[i] / 2].is_marked = false;
    if (clause == NULL || trail->failed || clause->count == 0)
        return trail->failed ? NULL : clause;
    fb_go_back(trail, clause->count == 1 ? 0 : trail->atoms[clause->literals[1] / 2].level);
    for (size_t i = 0; clause->count > 1 && i < 2; i++)
        watch(trail, clause, i);
    clause->is_learnt = true;
    set_literal(trail, clause->literals[0], clause);
    trail->bump /= DECAY;
    for (size_t i = 0; trail->bump > LARGEST_BUMP && i < trail->most_atoms; i++)
        trail->atoms[i].activity /= trail->bump;
    trail->bump = trail->bump > LARGEST_BUMP ? 1 : trail->bump;
    return clause;
}

void fb_forget_long_clauses(fb_trail *trail, size_t longest)
{
    for (fb_watches *list = trail->watches; list < trail->watches + 2 * trail->most_atoms; list++) {
        size_t kept = 0;
        for (size_t i = 0; i < list->count; i++)
            if (!list->items[i].clause->is_learnt || list->items[i].clause->count <= longest)
                list->items[kept++] = list->items[i];
        list->count = kept;
    }
}
