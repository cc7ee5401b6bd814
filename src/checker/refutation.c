/* A step names inequalities that cannot all hold in a solution. The last step names none. */
#include "refutation.h"

typedef struct {
    inequality **items;
    size_t count;
} step;

typedef struct {
    json_t *entry;
    bool is_used;
} listed_case;

static _Thread_local struct {
    const question_listener *listener;
    size_t listed, used;
} cases;

static listed_case *case_named(const char *name)
{
    return remember(&cases, name, strlen(name), sizeof(listed_case));
}

void start_cases(const certificate *file)
{
    json_t *all = json_object_get(claim.file, "cases");
    cases.listener = file->listener;
    cases.listed = json_array_size(all);
    cases.used = 0;
    if (!json_is_array(all))
        stop(MALFORMED, "'cases' must be a list");
    for (size_t i = 0; i < cases.listed; i++) {
        json_t *entry = json_array_get(all, i);
        check_keys(entry, " case inequalities steps ");
        const char *name = json_string_value(json_object_get(entry, "case"));
        if (name == NULL || case_named(name)->entry != NULL)
            stop(MALFORMED, "case %zu needs a name of its own", i + 1);
        case_named(name)->entry = entry;
    }
}

/* NULL if it has an unknown that the question lacks. */
static inequality *read_inequality(json_t *terms)
{
    bool is_strict = json_object_get(terms, ">") != NULL;
    const char *sign = is_strict ? ">" : ">=";
    form bound = read_number(json_object_get(terms, sign), "an inequality's '>' or '>='");
    form total = whole(0);
    for (void *at = json_object_iter(terms); at != NULL; at = json_object_iter_next(terms, at)) {
        const char *name = json_object_iter_key(at);
        if (strcmp(name, sign) == 0)
            continue;
        if (unknown_named(name) == NULL)
            return NULL;
        total =
            plus_times(total, read_number(json_object_iter_value(at), name), unknown_named(name));
    }
    return is_strict ? below(bound, total) : at_most(bound, total);
}

/* Sets an item for each number: k is inequality k, and -k its negation. */
static bool read_step(const json_t *numbers, step inequalities, step *out)
{
    *out =
        (step){allocate(json_array_size(numbers) * sizeof(inequality *)), json_array_size(numbers)};
    for (size_t i = 0; i < out->count; i++) {
        json_int_t k = json_integer_value(json_array_get(numbers, i));
        if (k == 0 || k > (json_int_t)inequalities.count || k < -(json_int_t)inequalities.count)
            return false;
        out->items[i] = k > 0 ? inequalities.items[k - 1] : inequalities.items[-k - 1]->negation;
    }
    return json_is_array(numbers);
}

/* With positive multipliers they add up to 0 > 0, or to a negative number >= 0. */
static bool adds_up_to_contradiction(step claimed, const json_t *multipliers)
{
    const void *mark = memory_mark();
    form total = whole(0);
    bool is_strict = false;
    bool ok = json_array_size(multipliers) == claimed.count;
    for (size_t i = 0; ok && i < claimed.count; i++) {
        form multiplier = read_number(json_array_get(multipliers, i), "a multiplier");
        ok = sign_of(multiplier) > 0;
        total = plus_times(total, multiplier, claimed.items[i]->form);
        is_strict |= claimed.items[i]->is_strict;
    }
    ok = ok && is_number(total) && sign_of(total) < is_strict;
    release_to(mark);
    return ok;
}

static bool breaks_a_condition(void)
{
    for (const condition *one = asked->conditions; one != NULL; one = one->next) {
        size_t broken = 0;
        while (broken < one->count && one->options[broken]->negation->is_assumed)
            broken++;
        spend(1 + broken);
        if (broken == one->count)
            return true;
    }
    return false;
}

/* Each earlier step that is named has one inequality that is not assumed. That splits the case:
 * the step rules it out, so its negation is assumed. The last has none, and ends the case. */
static bool follows_by_splits(const json_t *numbers, const step *earlier, size_t count,
                              step *assumed)
{
    for (size_t i = 0; i < json_array_size(numbers); i++) {
        json_int_t k = json_integer_value(json_array_get(numbers, i));
        if (k < 1 || k > (json_int_t)count)
            return false;
        inequality *open = NULL;
        spend(1 + earlier[k - 1].count);
        for (size_t item = 0; item < earlier[k - 1].count; item++) {
            inequality *one = earlier[k - 1].items[item];
            if (!one->is_assumed && open != NULL && open != one)
                return false;
            open = one->is_assumed ? open : one;
        }
        if (open == NULL)
            return i + 1 == json_array_size(numbers);
        open->negation->is_assumed = true;
        assumed->items[assumed->count++] = open->negation;
    }
    return false;
}

static void set_assumed(step all, bool is_assumed)
{
    for (size_t i = 0; i < all.count; i++)
        all.items[i]->is_assumed = is_assumed;
}

static bool check_step(const json_t *entry, step inequalities, step *steps, size_t index)
{
    const json_t *multipliers = json_object_get(entry, "times");
    const json_t *splits = json_object_get(entry, "by");
    if (!read_step(json_object_get(entry, "not"), inequalities, &steps[index]) ||
        json_object_size(entry) != (multipliers != NULL || splits != NULL ? 2 : 1))
        return false;
    if (multipliers != NULL)
        return adds_up_to_contradiction(steps[index], multipliers);
    const void *mark = memory_mark();
    step assumed = {allocate(json_array_size(splits) * sizeof(inequality *)), 0};
    set_assumed(steps[index], true);
    bool ok =
        splits == NULL ? breaks_a_condition() : follows_by_splits(splits, steps, index, &assumed);
    set_assumed(steps[index], false);
    set_assumed(assumed, false);
    release_to(mark);
    return ok;
}

static void check_case(const char *name)
{
    listed_case *listed = case_named(name);
    if (listed->entry == NULL)
        stop(NOT_PROVED, "this case is missing: %s", name);
    cases.used += !listed->is_used;
    listed->is_used = true;
    json_t *texts = json_object_get(listed->entry, "inequalities");
    step inequalities = {allocate(json_array_size(texts) * sizeof(inequality *)),
                         json_array_size(texts)};
    for (size_t i = 0; i < inequalities.count; i++)
        if ((inequalities.items[i] = read_inequality(json_array_get(texts, i))) == NULL)
            stop(NOT_PROVED, "inequality %zu is not about the question of this case: %s", i + 1,
                 name);
    const json_t *entries = json_object_get(listed->entry, "steps");
    size_t count = json_array_size(entries);
    step *steps = allocate(count * sizeof *steps);
    for (size_t i = 0; i < count; i++)
        if (!check_step(json_array_get(entries, i), inequalities, steps, i))
            stop(NOT_PROVED, "step %zu does not follow in this case: %s", i + 1, name);
    if (count == 0 || steps[count - 1].count > 0)
        stop(NOT_PROVED, "the steps end in no contradiction in this case: %s", name);
}

void settle(const char *name, void (*pose)(const void *about), const void *about)
{
    const question_listener *listener = cases.listener;
    if (listener != NULL && !listener->wants_next(listener->context))
        return;
    const void *mark = memory_mark();
    question *outer = asked;
    pose(about);
    if (listener == NULL)
        check_case(name);
    else if (!listener->take(listener->context, name, asked))
        stop(NOT_PROVED, "interrupted");
    asked = outer;
    release_to(mark);
}

size_t end_cases(void)
{
    if (cases.used < cases.listed)
        stop(NOT_PROVED, "the file has %zu cases, but this statement needs %zu", cases.listed,
             cases.used);
    return cases.used;
}
