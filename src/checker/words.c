/* The words by which a rule speaks of an instance. */
#include "expression.h"

static value idle(void)
{
    return finite_value(whole(0));
}

/* From 1. */
static size_t major_facility(reader *self)
{
    reports *seen = self->seen;
    return self->is_idle ||
                   holds(seen, at_most(size_of(seen, 1 << ONLY_F2), size_of(seen, 1 << ONLY_F1)))
               ? 1
               : 2;
}

size_t read_facility(reader *self)
{
    if (accept_word(self, "major"))
        return major_facility(self);
    if (accept_word(self, "minor"))
        return 3 - major_facility(self);
    return accept_word(self, "f1") ? 1 : 2 * (size_t)accept_word(self, "f2");
}

unsigned read_set(reader *self)
{
    static const char *const names[] = {"only_f1", "only_f2", "both", "everyone"};
    unsigned set = 0;
    do {
        unsigned i = 0;
        while (i < COUNT_OF(names) && !accept_word(self, names[i]))
            i++;
        if (i < COUNT_OF(names))
            set |= i < CLASSES ? 1U << i : EVERYONE;
        else if (accept_word(self, "only_major"))
            set |= 1U << (major_facility(self) - 1);
        else if (accept_word(self, "only_minor"))
            set |= 1U << (2 - major_facility(self));
        else
            expect(self, "a set");
    } while (accept_sign(self, "+"));
    return set;
}

static value read_size(reader *self)
{
    unsigned set = read_set(self);
    if (!accept_word(self, "below"))
        return self->is_idle ? idle() : finite_value(size_of(self->seen, set));
    value point = no_infinity(read_value(self));
    if (self->is_idle || point.kind != FINITE)
        return self->is_idle ? idle() : point;
    if (self->seen->branch != NULL)
        cannot_follow("counts the agents below a point");
    return finite_value(size_below(self->seen, set, point.form));
}

/* NULL `share` follows the set. */
static value read_quantile(reader *self, form share)
{
    unsigned set = read_set(self);
    value given = finite_value(share);
    if (share == NULL) {
        expect(self, ",");
        given = as_number(read_value(self));
    }
    if (self->is_idle)
        return idle();
    if (!holds(self->seen, below(whole(0), size_of(self->seen, set))))
        return without_number(EMPTY_SET);
    if (given.kind != FINITE)
        return given;
    if (sign_of(given.form) < 0 || sign_of(minus(given.form, whole(1))) > 0)
        return without_number(UNDEFINED);
    return finite_value(quantile_of(self->seen, (quantile){set, given.form}));
}

/* NULL is what the model does not have. */
static value known(const reader *self, form number)
{
    if (!self->is_idle && number == NULL)
        stop(NOT_PROVED,
             "the rule speaks of a site, facility, domain or prediction that is not there");
    return self->is_idle ? idle() : finite_value(number);
}

static value site_value(reader *self, site wanted)
{
    if (self->is_idle || claim.placement == ANYWHERE)
        return known(self, NULL);
    const site *found = find_site(wanted);
    if (wanted.role != NEXT)
        return finite_value(found->at);
    return holds(self->seen, found->exists)
               ? finite_value(
                     times(whole(wanted.side == LEFT ? -1 : 1), minus(found->at, wanted.point)))
               : without_number(INFINITE);
}

static value read_sided_call(reader *self, const char *name)
{
    unsigned side = strstr(name, "right") == NULL ? LEFT : RIGHT;
    if (strcmp(name, "leftmost") == 0 || strcmp(name, "rightmost") == 0)
        return accept_word(self, "sites") ? site_value(self, (site){OUTERMOST, side})
                                          : read_quantile(self, whole(side));
    if (strcmp(name, "site_left") == 0 || strcmp(name, "site_right") == 0) {
        value point = no_infinity(read_value(self));
        return point.kind != FINITE ? point : site_value(self, (site){BESIDE, side, point.form});
    }
    size_t facility = read_facility(self);
    if (facility == 0 || (strcmp(name, "gap_left") != 0 && strcmp(name, "gap_right") != 0))
        stop(MALFORMED, "the rule's '%s(' is not known", name);
    /* Only the first of two is ever placed here, and it took the first site of its place. */
    form own = self->placed[facility - 1];
    return own == NULL ? known(self, NULL)
                       : site_value(self, (site){NEXT, side, own, side == RIGHT ? own : NULL});
}

static value read_call(reader *self, const char *name)
{
    if (strcmp(name, "size") == 0)
        return read_size(self);
    if (strcmp(name, "median") == 0 || strcmp(name, "quantile") == 0)
        return read_quantile(self, name[0] == 'm' ? over(whole(1), whole(2)) : NULL);
    if (strcmp(name, "prediction") != 0)
        return read_sided_call(self, name);
    value number = read_value(self);
    bool is_second = number.form == whole(2);
    return known(self, number.is_literal && (is_second || number.form == whole(1))
                           ? asked->prediction[is_second]
                           : NULL);
}

static value read_plain_word(reader *self, const char *name)
{
    if (strcmp(name, "facilities") == 0)
        return (value){whole((long)claim.facilities), FINITE, true};
    if (strcmp(name, "j") == 0 && self->placing > 0)
        return (value){whole((long)self->placing), FINITE, true};
    if (strcmp(name, "low") == 0 || strcmp(name, "high") == 0)
        return known(self, name[0] == 'l' ? claim.low : claim.high);
    if (strcmp(name, "prediction") == 0)
        return known(self, asked->prediction[self->placing == 2]);
    self->cursor -= strlen(name);
    size_t facility = read_facility(self);
    if (facility == 0)
        stop(MALFORMED, "the rule's '%.30s' is not known", self->cursor);
    return known(self, self->placed[facility - 1]);
}

value read_word(reader *self)
{
    size_t length = strspn(self->cursor, "abcdefghijklmnopqrstuvwxyz_0123456789");
    char *name = memcpy(allocate(length + 1), self->cursor, length);
    const char *end = self->cursor += length;
    if (accept_sign(self, "(")) {
        value result = read_call(self, name);
        expect(self, ")");
        return result;
    }
    self->cursor = end;
    const json_t *parameter = json_object_get(json_object_get(claim.rule, "values"), name);
    if (parameter != NULL)
        return (value){read_number(parameter, name), FINITE, true};
    for (size_t i = 0; i < self->drawn_count; i++)
        if (strcmp(self->drawn[i].name, name) == 0)
            return known(self, accept_word(self, "in")
                                   ? whole(read_set(self) >> self->drawn[i].approves & 1)
                                   : self->drawn[i].position);
    return read_plain_word(self, name);
}
