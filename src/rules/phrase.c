#include "rules/phrase.h"

#include "formats/fields.h"
#include "support/names.h"

#include <stdio.h>
#include <string.h>

enum { LONGEST_WORD = 63, DEEPEST = 32 };
#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ_"
#define ONE ((fb_rational){1, 1})
#define MINUS_ONE ((fb_rational){-1, 1})

enum { SIZE, MEDIAN, QUANTILE, LEFTMOST, RIGHTMOST, FACILITIES, BUILT_IN_WORDS };
static const char *const built_in_words[] = {"size",     "median",    "quantile",
                                             "leftmost", "rightmost", "facilities"};

typedef struct {
    fb_vocabulary *words;
    const fb_node *node;
    const char *cursor;
    int depth;
} reader;

/* constant + weights of the class sizes + weights of quantiles */
typedef struct {
    fb_rational constant, size[FB_CLASS_COUNT];
    fb_rule_step point;
    bool has_sizes;
} linear;

static bool read_sum(reader *self, linear *sum);

static fb_location place_of(const reader *self, const char *at)
{
    fb_location where = self->node->where;
    if (where.key != NULL ||
        strchr(self->node->text, '\n') != NULL) /* a block's indentation is not known */
        return where;
    where.column += (unsigned)(at - self->node->text) + !self->node->is_plain;
    return where;
}

static const char *next(reader *self)
{
    return self->cursor += strspn(self->cursor, " \t\n");
}

static bool accept(reader *self, const char *sign)
{
    bool is_there = strncmp(next(self), sign, strlen(sign)) == 0;
    self->cursor += is_there ? strlen(sign) : 0;
    return is_there;
}

static bool fail_expected(reader *self, const char *wanted)
{
    if (*next(self) == '\0')
        return fb_fail_at(place_of(self, self->cursor), "this ends too early; add %s", wanted);
    return fb_fail_at(place_of(self, self->cursor), "'%.20s' is out of place here; write %s",
                      self->cursor, wanted);
}

static bool expect(reader *self, const char *sign, const char *wanted)
{
    return accept(self, sign) || fail_expected(self, wanted);
}

static size_t word_length(reader *self)
{
    return strspn(next(self), LETTERS) == 0 ? 0 : strspn(self->cursor, LETTERS "0123456789");
}

static bool accept_word(reader *self, const char *word)
{
    size_t length = word_length(self);
    char found[LONGEST_WORD + 1];
    snprintf(found, sizeof found, "%.*s", (int)length, self->cursor);
    bool is_there = fb_same_name(found, word);
    self->cursor += is_there ? length : 0;
    return is_there;
}

static bool read_word(reader *self, const char *what, const char *const *names, size_t count,
                      size_t *index)
{
    char word[LONGEST_WORD + 1];
    size_t length = word_length(self);
    if (length == 0) {
        snprintf(word, sizeof word, "a %s, such as %s", what, names[0]);
        return fail_expected(self, word);
    }
    snprintf(word, sizeof word, "%.*s", (int)length, self->cursor);
    bool ok = fb_find_name(what, word, names, count, index);
    if (!ok)
        fb_error_locate(place_of(self, self->cursor));
    self->cursor += length;
    return ok;
}

bool fb_is_rule_word(const char *word)
{
    return fb_same_name(word, built_in_words[FACILITIES]) || fb_same_name(word, "and");
}

static bool read_set(reader *self, fb_set *set)
{
    static const char *const names[] = {"both",    "everyone",   "only_f1",
                                        "only_f2", "only_major", "only_minor"};
    fb_vocabulary *words = self->words;
    fb_set major = fb_approving_only(words->major);
    const fb_set sets[] = {FB_BOTH,    FB_EVERYONE, FB_ONLY_F1,
                           FB_ONLY_F2, major,       major ^ (FB_ONLY_F1 | FB_ONLY_F2)};
    *set = 0;
    do {
        size_t index = 0;
        if (!read_word(self, "set", names, FB_COUNT_OF(names), &index))
            return false;
        *set |= sets[index];
        words->breaks_symmetry |= strstr(names[index], "_f") != NULL;
        words->uses_major |= strstr(names[index], "_m") != NULL;
    } while (accept(self, "+"));
    return true;
}

static linear number_of(fb_rational value)
{
    return (linear){value, {{0, 1}, {0, 1}, {0, 1}}};
}

static bool is_plain_number(const linear *value)
{
    return !value->has_sizes && value->point.term_count == 0;
}

static bool read_share(reader *self, fb_rational *q)
{
    linear share;
    const char *start = next(self);
    if (!read_sum(self, &share))
        return false;
    *q = share.constant;
    return (is_plain_number(&share) && q->top >= 0 && q->top <= q->bottom) ||
           fb_fail_at(place_of(self, start),
                      "a quantile is a number from 0 to 1; write one such as 1/2");
}

static bool read_call(reader *self, size_t function, linear *value)
{
    static const fb_rational shares[] = {
        [MEDIAN] = {1, 2}, [LEFTMOST] = {0, 1}, [RIGHTMOST] = {1, 1}};
    fb_rule_term term = {.q = shares[function], .weight = ONE};
    if (!expect(self, "(", "a set in brackets, as in (both)") || !read_set(self, &term.set))
        return false;
    if (function == QUANTILE &&
        !(expect(self, ",", "a comma and a number, as in quantile(both, 1/3)") &&
          read_share(self, &term.q)))
        return false;
    *value = number_of((fb_rational){0, 1});
    value->has_sizes = function == SIZE;
    for (size_t c = 0; value->has_sizes && c < FB_CLASS_COUNT; c++)
        value->size[c].top = term.set >> c & 1;
    value->point = (fb_rule_step){.terms = {term}, .term_count = !value->has_sizes};
    return expect(self, ")", "a closing bracket");
}

/* A parameter may be called `quantile`; a bracket after the word tells the function from it. */
static bool read_name(reader *self, linear *value)
{
    fb_vocabulary *words = self->words;
    const char *names[BUILT_IN_WORDS + FB_MAX_PARAMETERS];
    const char *after = self->cursor + word_length(self);
    size_t own = after[strspn(after, " ")] == '(' ? 0 : words->parameter_count;
    for (size_t i = 0; i < own + BUILT_IN_WORDS; i++)
        names[i] = i < own ? words->parameters[i].name : built_in_words[i - own];
    size_t index = 0;
    if (!read_word(self, "function or parameter", names, own + BUILT_IN_WORDS, &index))
        return false;
    if (index >= own && index - own != FACILITIES)
        return read_call(self, index - own, value);
    words->uses_facilities |= index >= own;
    *value = number_of(index < own ? words->values[index]
                                   : (fb_rational){(int64_t)words->facilities, 1});
    return true;
}

static void scale(linear *value, fb_rational factor)
{
    value->constant = fb_rational_product(value->constant, factor);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        value->size[c] = fb_rational_product(value->size[c], factor);
    for (size_t i = 0; i < value->point.term_count; i++)
        value->point.terms[i].weight = fb_rational_product(value->point.terms[i].weight, factor);
}

static bool read_factor(reader *self, linear *value)
{
    bool negates = false;
    while (accept(self, "-"))
        negates = !negates;
    fb_rational number;
    const char *end = fb_scan_rational(self->cursor, &number);
    if (end != NULL) {
        *value = number_of(number);
        self->cursor = end;
    } else if (accept(self, "(")) {
        if (!read_sum(self, value) || !expect(self, ")", "a closing bracket"))
            return false;
    } else if (word_length(self) == 0) {
        return fail_expected(
            self, "a number, a size such as size(both), or a point such as median(both)");
    } else if (!read_name(self, value)) {
        return false;
    }
    scale(value, negates ? MINUS_ONE : ONE);
    return true;
}

static bool read_product(reader *self, linear *product)
{
    if (!read_factor(self, product))
        return false;
    for (const char *sign = next(self); accept(self, "*") || accept(self, "/"); sign = next(self)) {
        linear factor;
        if (!read_factor(self, &factor))
            return false;
        if (is_plain_number(&factor)) {
            scale(product, *sign == '*' ? factor.constant : fb_rational_inverse(factor.constant));
        } else if (*sign == '*' && is_plain_number(product)) {
            scale(&factor, product->constant);
            *product = factor;
        } else {
            return fb_fail_at(place_of(self, sign),
                              "this is not linear; multiply and divide by numbers only, as in 3 * "
                              "size(both) >= size(everyone)");
        }
    }
    return true;
}

static bool add(const reader *self, linear *sum, const linear *other)
{
    sum->constant = fb_rational_sum(sum->constant, other->constant);
    sum->has_sizes |= other->has_sizes;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        sum->size[c] = fb_rational_sum(sum->size[c], other->size[c]);
    if (sum->point.term_count + other->point.term_count > FB_MOST_RULE_TERMS)
        return fb_fail_at(place_of(self, self->cursor),
                          "a point is a mean of at most %d quantiles; use fewer",
                          FB_MOST_RULE_TERMS);
    for (size_t i = 0; i < other->point.term_count; i++)
        sum->point.terms[sum->point.term_count++] = other->point.terms[i];
    return true;
}

static bool check_numbers(const reader *self, const char *start, const linear *value)
{
    bool ok = fb_is_number(value->constant);
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        ok = ok && fb_is_number(value->size[c]);
    for (size_t i = 0; i < value->point.term_count; i++)
        ok = ok && fb_is_number(value->point.terms[i].weight);
    return ok || fb_fail_at(place_of(self, start), "this divides by zero, or needs a number of "
                                                   "more than 18 digits; use simpler fractions");
}

static bool read_sum(reader *self, linear *sum)
{
    const char *start = next(self);
    if (++self->depth > DEEPEST)
        return fb_fail_at(place_of(self, start), "brackets are more than %d deep; use fewer",
                          DEEPEST);
    if (!read_product(self, sum))
        return false;
    for (const char *sign = next(self); accept(self, "+") || accept(self, "-"); sign = next(self)) {
        linear other;
        if (!read_product(self, &other))
            return false;
        scale(&other, *sign == '-' ? MINUS_ONE : ONE);
        if (!add(self, sum, &other))
            return false;
    }
    self->depth--;
    return check_numbers(self, start, sum);
}

static bool start_reading(reader *self, fb_vocabulary *words, const fb_node *node)
{
    *self = (reader){words, node, "", 0};
    return fb_read_text(node, &self->cursor);
}

static bool expect_end(reader *self, const char *wanted)
{
    return *next(self) == '\0' || fail_expected(self, wanted);
}

bool fb_read_rule_number(fb_vocabulary *words, const fb_node *node, fb_rational *value)
{
    reader self;
    linear number;
    if (!start_reading(&self, words, node) || !read_sum(&self, &number) ||
        !expect_end(&self, "one number, such as 1/4"))
        return false;
    *value = number.constant;
    return is_plain_number(&number) ||
           fb_fail_at(node->where,
                      "this cannot depend on the instance; write a number such as 1/4");
}

static bool make_whole(const reader *self, const char *start, linear *difference,
                       fb_rule_test *test)
{
    scale(difference, (fb_rational){difference->constant.bottom, 1});
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        scale(difference, fb_is_number(difference->size[c])
                              ? (fb_rational){difference->size[c].bottom, 1}
                              : ONE);
    test->constant = difference->constant.top;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        test->weight[c] = difference->size[c].top;
    return check_numbers(self, start, difference);
}

static bool read_comparison(reader *self, fb_rule_test *test)
{
    static const struct {
        const char *sign;
        fb_rule_relation relation;
    } signs[] = {
        {">=", FB_AT_LEAST_ZERO},      {"<=", FB_AT_LEAST_ZERO}, {">", FB_ABOVE_ZERO_STRICTLY},
        {"<", FB_ABOVE_ZERO_STRICTLY}, {"==", FB_IS_ZERO},       {"!=", FB_NOT_ZERO}};
    const char *start = next(self);
    linear left;
    linear right;
    if (!read_sum(self, &left))
        return false;
    size_t index = 0;
    while (index < FB_COUNT_OF(signs) && !accept(self, signs[index].sign))
        index++;
    if (index == FB_COUNT_OF(signs))
        return fail_expected(self,
                             "a comparison (<, <=, ==, !=, >= or >), or * between two factors");
    if (!read_sum(self, &right))
        return false;
    if (left.point.term_count + right.point.term_count > 0)
        return fb_fail_at(place_of(self, start),
                          "an 'if' cannot look at positions; compare sizes, as in size(both) > 0");
    scale(signs[index].sign[0] == '<' ? &left : &right, MINUS_ONE);
    test->relation = signs[index].relation;
    return add(self, &left, &right) && make_whole(self, start, &left, test);
}

bool fb_read_condition(fb_vocabulary *words, const fb_node *node, fb_rule_test *tests,
                       size_t *count)
{
    reader self;
    if (!start_reading(&self, words, node))
        return false;
    do {
        if (*count == FB_MOST_RULE_TESTS)
            return fb_fail_at(place_of(&self, self.cursor),
                              "a rule has at most %d comparisons; use fewer", FB_MOST_RULE_TESTS);
        if (!read_comparison(&self, &tests[(*count)++]))
            return false;
    } while (accept_word(&self, "and"));
    return expect_end(&self, "'and' before another comparison; for 'or', write a second case");
}

static bool read_facility(reader *self, size_t *facility)
{
    static const char *const names[] = {"f1", "f2", "f3",  "f4",    "f5",   "f6",
                                        "f7", "f8", "all", "major", "minor"};
    fb_vocabulary *words = self->words;
    if (!read_word(self, "facility", names, FB_COUNT_OF(names), facility))
        return false;
    bool is_by_role = *facility > FB_EVERY_FACILITY;
    words->uses_major |= is_by_role;
    words->breaks_symmetry |= !is_by_role;
    if (is_by_role)
        *facility =
            strcmp(names[*facility], "major") == 0 ? words->major : fb_other_facility(words->major);
    return true;
}

/* Leaves out the quantiles whose weight is 0. */
static bool take_mean(const linear *point, fb_rule_step *step)
{
    fb_rational total = {0, 1};
    bool ok = !point->has_sizes && point->constant.top == 0;
    step->term_count = 0;
    for (size_t i = 0; i < point->point.term_count; i++) {
        fb_rule_term term = point->point.terms[i];
        ok = ok && term.weight.top >= 0;
        total = fb_rational_sum(total, term.weight);
        if (term.weight.top != 0)
            step->terms[step->term_count++] = term;
    }
    return ok && total.top == 1 && total.bottom == 1;
}

bool fb_read_step(fb_vocabulary *words, const fb_node *node, fb_rule_step *step)
{
    reader self;
    linear point;
    if (node->kind != FB_SCALAR)
        return fb_fail_at(node->where, "a step is a line of words with no colon; write one such as "
                                       "f1 near median(everyone)");
    if (!start_reading(&self, words, node) || !read_facility(&self, &step->facility))
        return false;
    if (!accept_word(&self, "near"))
        return fail_expected(&self, "'near' and a point, as in f1 near median(everyone)");
    const char *start = next(&self);
    if (!read_sum(&self, &point) || !expect_end(&self, "each step as an item of its own"))
        return false;
    bool is_mean = take_mean(&point, step);
    words->drops_terms |= step->term_count < point.point.term_count;
    return is_mean ||
           fb_fail_at(place_of(&self, start),
                      "this is no quantile, and no weighted mean of quantiles; give them weights "
                      "of 0 or more that sum to 1, as in (leftmost(both) + rightmost(both)) / 2");
}
