#include "reports.h"

static bool holds_for_all(cone sizes, const inequality *test)
{
    for (size_t i = 0; i < sizes.count; i++)
        if (sign_of(dot(sizes.rays[i].vector, test->form)) < 0)
            return false;
    return true;
}

bool holds(reports *seen, inequality *test)
{
    if (is_number(test->form))
        return always_holds(test);
    if (test->form->terms[test->form->count - 1].unknown <= CLASSES) {
        bool does = holds_for_all(seen->branch->sizes, test);
        bool is_open = !does && !holds_for_all(seen->branch->sizes, test->negation);
        if (is_open && !seen->is_exploring)
            stop(NOT_PROVED, "a branch leaves a test on sizes open");
        if (is_open && seen->branch->open_test == NULL)
            seen->branch->open_test = test;
        return does;
    }
    for (size_t i = 0; i < seen->passed; i++)
        if (seen->way[i] == test || seen->way[i] == test->negation)
            return seen->way[i] == test;
    if (seen->passed == MOST_TESTS)
        stop(MALFORMED, "the rule makes more than the limit of %d tests in a row", MOST_TESTS);
    if (seen->passed == seen->planned)
        seen->fails[seen->planned++] = false;
    bool fails = seen->fails[seen->passed];
    seen->way[seen->passed++] = fails ? test->negation : test;
    return !fails;
}

bool next_way(reports *seen, size_t kept)
{
    while (seen->planned > kept && seen->fails[seen->planned - 1])
        seen->planned--;
    seen->passed = kept;
    if (seen->planned == kept)
        return false;
    seen->fails[seen->planned - 1] = true;
    return true;
}

form size_of(const reports *seen, unsigned set)
{
    form size = whole(0);
    for (unsigned c = 0; seen->branch != NULL && c < CLASSES; c++)
        size = set >> c & 1 ? plus(size, unknown_number(1 + c)) : size;
    for (size_t i = 0; i < seen->list_count; i++)
        size = set >> seen->class_of[i] & 1 ? plus(size, whole((long)seen->lists[i].count)) : size;
    return size;
}

form size_below(reports *seen, unsigned set, form point)
{
    long size = 0;
    for (size_t i = 0; i < seen->list_count; i++)
        for (size_t k = 0; set >> seen->class_of[i] & 1 && k < seen->lists[i].count &&
                           holds(seen, at_most(seen->lists[i].items[k], point));
             k++)
            size++;
    return whole(size);
}

size_t rank_of(form share, size_t count)
{
    size_t rank = 1;
    while (mpq_cmp_ui(value_of(share), rank, count) > 0)
        rank++;
    return rank;
}

static form mark_of(reports *seen, quantile wanted)
{
    branch *own = seen->branch;
    wanted.set &= own->classes;
    for (size_t i = 0; i < own->quantile_count; i++)
        if (own->quantiles[i].set == wanted.set && own->quantiles[i].share == wanted.share)
            return seen->places[i];
    if (!seen->is_exploring || own->quantile_count == MOST_QUANTILES)
        stop(NOT_PROVED, "the rule has too many quantiles for the reduction");
    own->quantiles[own->quantile_count] = wanted;
    return seen->places[own->quantile_count++] = new_position("mark");
}

form quantile_of(reports *seen, quantile wanted)
{
    if (seen->branch != NULL)
        return mark_of(seen, wanted);
    list lists[COUNT_OF(seen->lists)] = {{0}};
    size_t count = 0;
    size_t members = 0;
    for (size_t i = 0; i < seen->list_count; i++)
        if (wanted.set >> seen->class_of[i] & 1 && seen->lists[i].count > 0) {
            lists[count++] = seen->lists[i];
            members += seen->lists[i].count;
        }
    return ranked_in_lists(lists, count, rank_of(wanted.share, members));
}
