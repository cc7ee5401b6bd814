/* Arithmetic and logic. Of two faults, the one that a run meets first counts. */
#include "expression.h"

enum { DEEPEST = 100, LARGEST_POWER = 64 };

static value read_signed(reader *self);

bool accept_sign(reader *self, const char *sign)
{
    size_t blanks = strspn(self->cursor, " \t\n");
    spend(1 + blanks);
    self->cursor += blanks;
    bool is_there = strncmp(self->cursor, sign, strlen(sign)) == 0;
    self->cursor += is_there ? strlen(sign) : 0;
    return is_there;
}

bool accept_word(reader *self, const char *word)
{
    const char *start = self->cursor;
    if (accept_sign(self, word) &&
        strspn(self->cursor, "abcdefghijklmnopqrstuvwxyz_0123456789") == 0)
        return true;
    self->cursor = start;
    return false;
}

void expect(reader *self, const char *sign)
{
    if (!accept_sign(self, sign) || (*sign == '\0' && *self->cursor != '\0'))
        stop(MALFORMED, "the rule has '%.30s' where %s is expected", self->cursor,
             *sign == '\0' ? "the end" : sign);
}

static value read_with(reader *self, value (*read)(reader *), bool is_idle)
{
    bool was_idle = self->is_idle;
    if (++self->depth > DEEPEST)
        stop(MALFORMED, "the rule's brackets are too deep");
    self->is_idle |= is_idle;
    value result = read(self);
    self->is_idle = was_idle;
    self->depth--;
    return result;
}

static bool is_fault(value a)
{
    return a.kind >= EMPTY_SET;
}

/* What an operation on a and then b gives, if it gives `result` for finite ones. */
static value from_both(value a, value b, form result)
{
    if (a.kind == FINITE && b.kind == FINITE)
        return result == NULL ? without_number(UNDEFINED)
                              : (value){result, FINITE, a.is_literal && b.is_literal};
    if ((a.kind == INFINITE && is_fault(b)) || (b.kind == INFINITE && is_fault(a)))
        cannot_follow("has an infinite gap beside an empty set or a division by 0");
    return a.kind == FINITE ? b : a;
}

static value truth(bool is_so, bool is_literal)
{
    return (value){whole(is_so), FINITE, is_literal};
}

/* `part` is -1 for min, 1 for max and 0 for median. */
static value read_ranked(reader *self, int part)
{
    form finite_ones[MOST_LISTS];
    size_t count = 0;
    value all = truth(false, true);
    do {
        if (count == MOST_LISTS)
            stop(MALFORMED, "a function of the rule has more than %d arguments", MOST_LISTS);
        value next = read_value(self);
        all = from_both(all, part == 0 ? no_infinity(next) : next, whole(0));
        finite_ones[count] = next.form;
        count += next.kind == FINITE;
    } while (accept_sign(self, ","));
    if (is_fault(all) || count == 0 || (all.kind == INFINITE && part > 0))
        return all;
    size_t rank = part == 0 ? (count + 1) / 2 : part < 0 ? 1 : count;
    return (value){ranked(finite_ones, count, rank), FINITE, all.is_literal};
}

static value read_choice(reader *self)
{
    value test = as_number(read_value(self));
    value ways[2];
    for (size_t i = 0; i < 2; i++) {
        expect(self, ",");
        ways[i] = read_with(self, read_value, is_fault(test) || (sign_of(test.form) != 0) == i);
    }
    value taken = no_infinity(ways[sign_of(test.form) == 0]);
    return from_both(test, taken, taken.form);
}

static value read_clamp(reader *self)
{
    value result = no_infinity(read_value(self));
    for (size_t rank = 2; rank > 0; rank--) {
        expect(self, ",");
        value end = no_infinity(read_value(self));
        result = from_both(result, end, ranked((form[]){result.form, end.form}, 2, rank));
    }
    return result;
}

static bool accept_call(reader *self, const char *name)
{
    const char *start = self->cursor;
    if (accept_word(self, name) && accept_sign(self, "("))
        return true;
    self->cursor = start;
    return false;
}

/* Whether the median at the cursor is of values, and not of a set. */
static bool has_comma(const char *cursor)
{
    for (long depth = 0; *cursor != '\0' && depth >= 0; cursor++) {
        spend(1);
        if (*cursor == ',' && depth == 0)
            return true;
        depth += (*cursor == '(') - (*cursor == ')');
    }
    return false;
}

static value read_atom(reader *self)
{
    accept_sign(self, "");
    const char *start = self->cursor;
    value result = {scan_decimal(&self->cursor), FINITE, true};
    if (result.form != NULL)
        return result;
    if (accept_sign(self, "(")) {
        result = read_value(self);
    } else if (accept_call(self, "abs")) {
        result = no_infinity(read_value(self));
        result.form = distance(result.form, whole(0));
    } else if (accept_call(self, "if")) {
        result = read_choice(self);
    } else if (accept_call(self, "clamp")) {
        result = read_clamp(self);
    } else if (accept_call(self, "min")) {
        result = read_ranked(self, -1);
    } else if (accept_call(self, "max")) {
        result = read_ranked(self, 1);
    } else if (accept_call(self, "median") && has_comma(self->cursor)) {
        result = read_ranked(self, 0);
    } else {
        self->cursor = start;
        return read_word(self);
    }
    expect(self, ")");
    return result;
}

/* NULL for 0 to a negative power. */
static form power(form base, form exponent)
{
    form result = whole(1);
    bool inverts = sign_of(exponent) < 0;
    for (long n = 0; n <= LARGEST_POWER; n++, result = times(base, result))
        if (exponent == whole(inverts ? -n : n))
            return !inverts ? result : sign_of(result) == 0 ? NULL : over(whole(1), result);
    cannot_follow("has a root, or a power above 64");
}

static bool accept_minus(reader *self)
{
    return accept_sign(self, "-") || accept_sign(self, "\u2212");
}

static value negative(value a)
{
    a.form = times(whole(-1), a.form);
    return no_infinity(a);
}

static value read_signed(reader *self)
{
    bool negates = false;
    while (accept_minus(self))
        negates = !negates;
    value result = read_atom(self);
    if (accept_sign(self, "^")) {
        value exponent = as_number(read_with(self, read_signed, false));
        result = from_both(as_number(result), exponent, power(result.form, exponent.form));
    }
    return negates ? negative(result) : result;
}

static bool is_literal_with_sign(value a, int sign)
{
    return a.is_literal && sign_of(a.form) == sign;
}

/* A term with the factor 0 is dropped, with any fault that it has. */
static value read_product(reader *self)
{
    value a = read_signed(self);
    for (;;) {
        bool divides = accept_sign(self, "/");
        if (!divides && !accept_sign(self, "*"))
            return a;
        value b = read_with(self, read_signed, !divides && is_literal_with_sign(a, 0));
        bool is_a_positive = is_literal_with_sign(a, 1);
        a = is_literal_with_sign(b, 1) ? a : no_infinity(a);
        b = is_a_positive && !divides ? b : no_infinity(b);
        if (divides)
            a = from_both(a, b, sign_of(as_number(b).form) != 0 ? over(a.form, b.form) : NULL);
        else if (is_literal_with_sign(a, 0) || is_literal_with_sign(b, 0))
            a = truth(false, true);
        else if (is_number(a.form))
            a = from_both(a, b, times(a.form, b.form));
        else
            a = from_both(a, b, times(as_number(b).form, a.form));
    }
}

static value read_sum(reader *self)
{
    value a = read_product(self);
    for (;;) {
        bool negates = accept_minus(self);
        if (!negates && !accept_sign(self, "+"))
            return a;
        value b = negates ? negative(read_product(self)) : read_product(self);
        a = from_both(a, b, plus(a.form, b.form));
    }
}

/* Lemma 7 needs tests on sizes that have no constant. */
static void check_for_weights(form difference)
{
    if (claim.has_weights && difference->count > 1 && difference->terms[0].unknown == 0 &&
        difference->terms[1].unknown <= CLASSES)
        stop(NOT_PROVED, "the rule compares sizes with a constant, so weights are not covered");
}

static value read_comparison(reader *self)
{
    static const char *const signs[] = {">=", "<=", ">", "<", "==", "!="};
    value left = read_sum(self);
    size_t index = 0;
    while (index < COUNT_OF(signs) && !accept_sign(self, signs[index]))
        index++;
    if (index == COUNT_OF(signs))
        return left;
    const char *sign = signs[index];
    value right = read_sum(self);
    value high = sign[0] == '<' ? right : left;
    value low = sign[0] == '<' ? left : right;
    value both = from_both(high, low, minus(high.form, low.form));
    if (is_fault(both))
        return both;
    form lead = both.kind == FINITE ? both.form : whole((int)high.kind - (int)low.kind);
    check_for_weights(lead);
    bool is_so = holds(self->seen, (sign[1] == '=' ? at_most : below)(whole(0), lead));
    if (sign[0] == '=' || sign[0] == '!')
        is_so = (is_so && holds(self->seen, at_most(lead, whole(0)))) == (sign[0] == '=');
    return truth(is_so, both.is_literal);
}

static value read_negation(reader *self)
{
    const char *start = self->cursor;
    if (!accept_word(self, "not"))
        return read_comparison(self);
    bool is_a_name = json_object_get(json_object_get(claim.rule, "values"), "not") != NULL;
    for (size_t i = 0; i < self->drawn_count; i++)
        is_a_name |= strcmp(self->drawn[i].name, "not") == 0;
    if (is_a_name && accept_sign(self, "") && *self->cursor != '(') {
        self->cursor = start;
        return read_comparison(self);
    }
    value test = as_number(read_with(self, read_negation, false));
    return is_fault(test) ? test : truth(sign_of(test.form) == 0, test.is_literal);
}

/* It stops at the first test that settles it. A literal one that does hides all others. */
static value read_joined(reader *self, const char *word, bool settles, value (*read)(reader *))
{
    value result = read(self);
    while (accept_word(self, word)) {
        result = as_number(result);
        bool is_over = is_fault(result) || (sign_of(result.form) != 0) == settles;
        value next = as_number(read_with(self, read, is_over));
        if (next.is_literal && (sign_of(next.form) != 0) == settles)
            result = next;
        else if (!is_over)
            result = from_both(result, next, next.form);
    }
    return result;
}

static value read_all(reader *self)
{
    return read_joined(self, "and", false, read_negation);
}

static value read_any(reader *self)
{
    return read_joined(self, "or", true, read_all);
}

value read_value(reader *self)
{
    return read_with(self, read_any, false);
}
