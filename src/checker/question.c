#include "question.h"

_Thread_local question *asked;

void start_question(void)
{
    asked = allocate(sizeof *asked);
    for (size_t i = 0; i < CLASSES; i++)
        new_unknown("size", true);
}

static form *place_of_name(const char *name)
{
    return remember(asked->names, name, strlen(name), sizeof(form));
}

form new_unknown(const char *role, bool is_whole)
{
    size_t *count = remember(asked->is_whole, role, strlen(role), sizeof *count);
    size_t unknown = ++asked->last_unknown;
    if (unknown == MOST_UNKNOWNS)
        stop(MALFORMED, "a question has more than the limit of %d unknowns", MOST_UNKNOWNS);
    asked->names[unknown] = text_of("%s%zu", role, ++*count);
    asked->is_whole[unknown] = is_whole;
    return *place_of_name(asked->names[unknown]) = unknown_number(unknown);
}

form unknown_named(const char *name)
{
    return *place_of_name(name);
}

static inequality *inequality_of(form a, bool is_strict)
{
    bool is_whole = true;
    for (size_t i = 0; i < a->count; i++)
        is_whole &= a->terms[i].unknown == 0 || asked->is_whole[a->terms[i].unknown];
    a = in_lowest_terms(a, is_whole);
    if (is_number(a)) {
        a = whole(sign_of(a) >= is_strict ? 0 : -1);
    } else if (is_whole) {
        form constant = factor_of(a, 0);
        form rounded = is_strict ? minus(whole(-1), rounded_down(times(whole(-1), constant)))
                                 : rounded_down(constant);
        a = plus(minus(a, constant), rounded);
    }
    is_strict &= !is_whole;
    inequality *found = remember(a, (bool[]){is_strict, is_whole}, 2 * sizeof(bool), sizeof *found);
    if (found->form == NULL) {
        *found = (inequality){a, is_strict};
        found->negation = inequality_of(times(whole(-1), a), !is_strict);
    }
    return found;
}

inequality *at_most(form a, form b)
{
    return inequality_of(minus(b, a), false);
}

inequality *below(form a, form b)
{
    return inequality_of(minus(b, a), true);
}

inequality *new_choice(void)
{
    return at_most(whole(0), new_unknown("choice", false));
}

bool always_holds(const inequality *option)
{
    return option->form->count == 0;
}

void require_one_of(inequality *const *options, size_t count)
{
    condition *added = allocate(sizeof *added + count * sizeof(inequality *));
    for (size_t i = 0; i < count; i++) {
        if (options[i] == NULL || always_holds(options[i]->negation))
            continue;
        if (always_holds(options[i]))
            return;
        for (size_t unknown = 1; unknown <= CLASSES; unknown++)
            if (sign_of(factor_of(options[i]->form, unknown)) != 0)
                stop(NOT_PROVED, "the reduction takes sizes only in linear tests on sizes");
        added->options[added->count++] = options[i];
    }
    added->next = asked->conditions;
    asked->conditions = added;
}

typedef struct {
    form value;
    bool from_left;
    size_t list_count;
    inequality *options[MOST_LISTS];
} ranking;

/* However so many items are dropped from one end of the lists, of which the first `count` hold
 * `total`, one of the next items does not lie beyond the value. */
static void require_rank(ranking *self, const list *lists, size_t count, size_t total, size_t drop)
{
    if (count == 0) {
        require_one_of(self->options, self->list_count);
        return;
    }
    list last = lists[count - 1];
    total -= last.count;
    for (size_t own = drop > total ? drop - total : 0; own <= drop && own <= last.count; own++) {
        self->options[count - 1] = own == last.count ? NULL
                                   : self->from_left
                                       ? at_most(last.items[own], self->value)
                                       : at_most(self->value, last.items[last.count - 1 - own]);
        require_rank(self, lists, count - 1, total, drop - own);
    }
}

/* Of numbers: the least that has so many at or below it. */
static form ranked_number(const form *numbers, size_t count, size_t rank)
{
    form least = NULL;
    for (size_t i = 0; i < count; i++) {
        size_t up_to = 0;
        for (size_t k = 0; k < count; k++)
            up_to += sign_of(minus(numbers[k], numbers[i])) <= 0;
        if (up_to >= rank && (least == NULL || sign_of(minus(numbers[i], least)) < 0))
            least = numbers[i];
    }
    return least;
}

form ranked_in_lists(const list *lists, size_t count, size_t rank)
{
    if (count == 1)
        return lists[0].items[rank - 1];
    form key[1 + 2 * MOST_LISTS] = {whole((long)rank)}; /* NULL follows each list */
    size_t total = 0;
    for (size_t i = 0; i < count; total += lists[i++].count)
        memcpy(&key[1 + total + i], lists[i].items, lists[i].count * sizeof(form));
    form *value = remember(asked, key, (1 + total + count) * sizeof(form), sizeof(form));
    if (*value == NULL) {
        *value = new_unknown("rank", false);
        require_rank(&(ranking){*value, true, count}, lists, count, total, rank - 1);
        require_rank(&(ranking){*value, false, count}, lists, count, total, total - rank);
    }
    return *value;
}

form ranked(const form *items, size_t count, size_t rank)
{
    list lists[MOST_LISTS] = {{0}};
    bool are_numbers = true;
    for (size_t i = 0; i < count; i++) {
        lists[i] = (list){&items[i], 1};
        are_numbers &= is_number(items[i]);
    }
    return are_numbers ? ranked_number(items, count, rank) : ranked_in_lists(lists, count, rank);
}

form distance(form a, form b)
{
    return ranked((form[]){minus(a, b), minus(b, a)}, 2, 2);
}
