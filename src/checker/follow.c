#include "follow.h"

#include "expression.h"

enum { MOST_ENTRIES = 64 };

typedef struct {
    reader text;
    outcome result;
} follower;

/* A single item stands for a list of one. */
static size_t item_count(const json_t *items)
{
    return json_is_array(items) ? json_array_size(items) : items != NULL;
}

static json_t *item(json_t *items, size_t index)
{
    return json_is_array(items) ? json_array_get(items, index) : items;
}

static reader *start_reading(follower *self, const json_t *text)
{
    if (!json_is_string(text))
        stop(MALFORMED, "the rule lacks a step, a chance or a set, or has one that is not text");
    self->text.cursor = json_string_value(text);
    return &self->text;
}

/* NULL unless it is a number that is not negative. Without a text it is 1. */
static form read_amount(follower *self, const json_t *text)
{
    if (text == NULL)
        return whole(1);
    value read = as_number(read_value(start_reading(self, text)));
    expect(&self->text, "");
    return read.kind == FINITE && sign_of(read.form) >= 0 ? read.form : NULL;
}

/* NULL `chance` is a failure. */
static void end_way(follower *self, form chance)
{
    const reports *seen = self->text.seen;
    draw **first = chance == NULL ? &self->result.failures : &self->result.layouts;
    draw *added = allocate(sizeof *added + seen->passed * sizeof(inequality *));
    *added = (draw){*first, chance, {self->text.placed[0], self->text.placed[1]}, seen->passed};
    memcpy(added->guard, seen->way, seen->passed * sizeof(inequality *));
    *first = added;
    self->text.placed[0] = self->text.placed[1] = NULL;
    self->text.placing = 0;
}

/* NULL if the model has no such place. */
static form place(reports *seen, form point, bool is_far, form taken)
{
    if (claim.placement != ANYWHERE)
        return find_site((site){is_far ? FARTHEST : NEAREST, LEFT, point,
                                claim.placement == DISTINCT ? taken : NULL})
            ->at;
    if (claim.low == NULL)
        return is_far ? NULL : point;
    if (!is_far)
        return ranked((form[]){claim.low, point, claim.high}, 3, 2);
    return holds(seen, at_most(plus(claim.low, claim.high), plus(point, point))) ? claim.low
                                                                                 : claim.high;
}

/* If a later step needs a set that is empty, it takes the first point. */
static bool take_step(follower *self, const json_t *step, form *first_point)
{
    reader *text = start_reading(self, step);
    bool is_all = accept_word(text, "all") || accept_word(text, "each");
    size_t named = is_all ? 0 : read_facility(text);
    bool is_far = accept_word(text, "far");
    if ((!is_all && named == 0) || !accept_word(text, is_far ? "from" : "near"))
        expect(text, "a step such as f1 near median(everyone)");
    const char *start = text->cursor;
    if (named > claim.facilities || (named > 0 && text->placed[named - 1] != NULL))
        return false;
    for (size_t i = 0; i < claim.facilities; i++) {
        if (is_all ? text->placed[i] != NULL : i + 1 != named)
            continue;
        text->cursor = start;
        text->placing = i + 1;
        value point = no_infinity(read_value(text));
        expect(text, "");
        if (point.kind == EMPTY_SET && *first_point != NULL)
            point = finite_value(*first_point);
        *first_point = *first_point == NULL ? point.form : *first_point;
        if (point.kind != FINITE ||
            (text->placed[i] = place(text->seen, point.form, is_far, text->placed[1 - i])) == NULL)
            return false;
    }
    return true;
}

static bool lay_out(follower *self, json_t *steps)
{
    form first_point = NULL;
    for (size_t i = 0; i < item_count(steps); i++)
        if (!take_step(self, item(steps, i), &first_point))
            return false;
    return self->text.placed[0] != NULL && self->text.placed[claim.facilities - 1] != NULL;
}

/* Makes agent `number` of the set the last drawn one. False past the end. */
static bool choose_agent(reader *text, unsigned set, size_t number)
{
    const reports *seen = text->seen;
    for (size_t i = 0; i < seen->list_count; i++) {
        size_t count = set >> seen->class_of[i] & 1 ? seen->lists[i].count : 0;
        if (number < count) {
            text->drawn[text->drawn_count - 1].position = seen->lists[i].items[number];
            text->drawn[text->drawn_count - 1].approves = seen->class_of[i];
            return true;
        }
        number -= count;
    }
    return false;
}

static void follow_entry(follower *self, json_t *entry, void *next_draw, form chance);

static bool draw_agent(follower *self, json_t *entry, void *this_draw, form chance)
{
    json_t *keys = json_object_iter_value(this_draw);
    check_keys(keys, " from weight ");
    reader *text = start_reading(self, json_object_get(keys, "from"));
    unsigned set = read_set(text);
    expect(text, "");
    if (text->seen->branch != NULL)
        cannot_follow("draws an agent");
    if (text->drawn_count == MOST_DRAWN)
        stop(MALFORMED, "the rule draws more than %d agents", MOST_DRAWN);
    text->drawn[text->drawn_count++].name = json_object_iter_key(this_draw);
    form weights[MOST_WRITTEN];
    form total = whole(0);
    size_t count = 0;
    for (; total != NULL && choose_agent(text, set, count); count++) {
        weights[count] = read_amount(self, json_object_get(keys, "weight"));
        total = weights[count] == NULL ? NULL : plus(total, weights[count]);
    }
    for (size_t i = 0; total != NULL && i < count; i++) {
        form share =
            sign_of(total) == 0 ? over(whole(1), whole((long)count)) : over(weights[i], total);
        if (sign_of(share) > 0 && choose_agent(text, set, i))
            follow_entry(self, entry,
                         json_object_iter_next(json_object_get(entry, "draw"), this_draw),
                         times(share, chance));
    }
    text->drawn_count--;
    return total != NULL && count > 0;
}

static void follow_entry(follower *self, json_t *entry, void *next_draw, form chance)
{
    size_t kept = self->text.seen->passed;
    do {
        if (next_draw == NULL)
            end_way(self, lay_out(self, json_object_get(entry, "place")) ? chance : NULL);
        else if (!draw_agent(self, entry, next_draw, chance))
            end_way(self, NULL);
    } while (next_way(self->text.seen, kept));
}

static bool follow_case(follower *self, json_t *chosen)
{
    json_t *lottery = json_object_get(chosen, "lottery");
    json_t *entries = lottery != NULL ? lottery : chosen;
    size_t count = item_count(entries);
    form chances[MOST_ENTRIES];
    form total = whole(0);
    check_keys(chosen, lottery != NULL ? " if lottery " : " if place draw ");
    if (count > MOST_ENTRIES)
        stop(MALFORMED, "a lottery of the rule has more than %d entries", MOST_ENTRIES);
    for (size_t i = 0; i < count; i++) {
        if (lottery != NULL)
            check_keys(item(entries, i), " chance place draw ");
        chances[i] = read_amount(self, json_object_get(item(entries, i), "chance"));
        if (chances[i] == NULL)
            return false;
        total = plus(total, chances[i]);
    }
    if (count > self->result.most_entries)
        self->result.most_entries = count;
    for (size_t i = 0; total == whole(1) && i < count; i++)
        if (sign_of(chances[i]) > 0)
            follow_entry(self, item(entries, i),
                         json_object_iter(json_object_get(item(entries, i), "draw")), chances[i]);
    return total == whole(1);
}

static bool follow_cases(follower *self, json_t *cases)
{
    for (size_t i = 0; i < item_count(cases); i++) {
        form test = read_amount(self, json_object_get(item(cases, i), "if"));
        if (test == NULL || sign_of(test) > 0)
            return test != NULL && follow_case(self, item(cases, i));
    }
    return false;
}

outcome follow_rule(reports *seen)
{
    follower self = {{seen}};
    do
        if (!follow_cases(&self, json_object_get(claim.rule, "cases")))
            end_way(&self, NULL);
    while (next_way(seen, 0));
    return self.result;
}

void require_under(const draw *way, inequality *const *options, size_t count)
{
    inequality **all = allocate((count + way->guard_count) * sizeof(inequality *));
    for (size_t i = 0; i < count + way->guard_count; i++)
        all[i] = i < count ? options[i] : way->guard[i - count]->negation;
    require_one_of(all, count + way->guard_count);
}

form by_chance(const draw *layout, form amount)
{
    if (layout->guard_count == 0)
        return times(layout->chance, amount);
    form part = new_unknown("part", false);
    require_under(layout, (inequality *[]){at_most(part, amount)}, 1);
    require_under(layout, (inequality *[]){at_most(amount, part)}, 1);
    for (size_t i = 0; i < layout->guard_count; i++) {
        REQUIRE(layout->guard[i], at_most(part, whole(0)));
        REQUIRE(layout->guard[i], at_most(whole(0), part));
    }
    return times(layout->chance, part);
}

form expected_cost(outcome result, unsigned approves, form position)
{
    form total = whole(0);
    for (const draw *layout = result.layouts; layout != NULL; layout = layout->next)
        total = plus(total, by_chance(layout, cost_of(approves, position, layout->at)));
    return total;
}
