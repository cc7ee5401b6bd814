#include "rules/language.h"
#include "support/names.h"

enum {
    SIZE,
    MEDIAN,
    QUANTILE,
    LEFTMOST,
    RIGHTMOST,
    SITE_LEFT,
    SITE_RIGHT,
    GAP_LEFT,
    GAP_RIGHT,
    PREDICTION,
    LOW,
    HIGH,
    FACILITIES,
    OWN_NUMBER,
    F1,
    MAJOR = F1 + FB_MAX_FACILITIES,
    MINOR,
    ALL,
    EACH,
    WORD_COUNT
};
static const char *const words[WORD_COUNT] = {
    "size",     "median",    "quantile",   "leftmost", "rightmost", "site_left",  "site_right",
    "gap_left", "gap_right", "prediction", "low",      "high",      "facilities", "j",
    "f1",       "f2",        "f3",         "f4",       "f5",        "f6",         "f7",
    "f8",       "major",     "minor",      "all",      "each"};

#define CLOSING "a closing bracket"

bool fb_is_rule_word(const char *word)
{
    return fb_same_name(word, words[FACILITIES]) || fb_same_name(word, "and");
}

static fb_expression *make(fb_rule_reader *self, fb_location where, fb_word word,
                           const fb_expression *operand)
{
    self->parser.builder.where = where;
    return fb_make_word(&self->parser.builder, word, &operand, operand != NULL);
}

static fb_expression *make_test(fb_rule_reader *self, fb_location where, fb_word word)
{
    fb_expression *test = make(self, where, word, NULL);
    if (test != NULL)
        test->is_test = true;
    return test;
}

/* From the word's place in `words`. */
static size_t facility_named(fb_rule_reader *self, size_t word)
{
    bool is_by_role = word == MAJOR || word == MINOR;
    self->sets.names_role |= is_by_role;
    self->sets.names_facility |= !is_by_role;
    if (word >= ALL)
        return FB_EVERY_FACILITY;
    size_t facility = !is_by_role     ? word - F1
                      : word == MAJOR ? self->sets.major
                                      : fb_other_facility(self->sets.major);
    self->most_named = facility < self->most_named ? self->most_named : facility + 1;
    return facility;
}

static bool scan_facility(fb_rule_reader *self, size_t end, size_t *facility)
{
    size_t index = 0;
    if (!fb_scan_name(&self->parser.text, "facility", words + F1, end - F1, &index))
        return false;
    *facility = facility_named(self, F1 + index);
    return true;
}

static const fb_expression *read_size(fb_rule_reader *self, fb_location where)
{
    fb_scanner *text = &self->parser.text;
    fb_word word = {FB_WORD_SIZE};
    const fb_expression *point = NULL;
    if (!fb_scan_set(text, &self->sets, &word.set))
        return NULL;
    if (fb_accept_word(text, "below")) {
        word.name = FB_WORD_SIZE_BELOW;
        if ((point = fb_parse_value(&self->parser)) == NULL)
            return NULL;
    }
    return fb_expect(text, ")", CLOSING) ? make(self, where, word, point) : NULL;
}

static const fb_expression *read_quantile(fb_rule_reader *self, size_t function, fb_location where)
{
    fb_scanner *text = &self->parser.text;
    fb_word word = {FB_WORD_QUANTILE};
    fb_share share = function == MEDIAN ? (fb_share){1, 2} : (fb_share){function == RIGHTMOST, 1};
    const fb_expression *given = NULL;
    if (!fb_scan_set(text, &self->sets, &word.set))
        return NULL;
    if (function == QUANTILE &&
        (!fb_expect(text, ",", "a comma and a number, as in quantile(both, 1/3)") ||
         (given = fb_parse_value(&self->parser)) == NULL))
        return NULL;
    if (!fb_expect(text, ")", CLOSING))
        return NULL;
    if (given != NULL) {
        if (given->kind != FB_CONSTANT || !fb_is_short(given->constant) ||
            mpq_sgn(given->constant) < 0 || mpq_cmp_ui(given->constant, 1, 1) > 0)
            return make(self, where, word, given);
        share = (fb_share){mpz_get_si(mpq_numref(given->constant)),
                           mpz_get_si(mpq_denref(given->constant))};
    }
    word.detail = fb_arena_copy(self->parser.builder.arena, &share, 1, sizeof share);
    return word.detail == NULL ? NULL : make(self, where, word, NULL);
}

static const fb_expression *read_gap(fb_rule_reader *self, unsigned side, fb_location where)
{
    size_t facility = 0;
    if (!scan_facility(self, ALL, &facility) || !fb_expect(&self->parser.text, ")", CLOSING))
        return NULL;
    fb_expression *gap = make(self, where, (fb_word){FB_WORD_GAP, side, facility}, NULL);
    if (gap == NULL || (gap->infinite_if = make_test(
                            self, where, (fb_word){FB_WORD_NO_NEIGHBOUR, side, facility})) == NULL)
        return NULL;
    return gap;
}

/* After the opening bracket. */
static const fb_expression *read_call(fb_rule_reader *self, size_t function, fb_location where)
{
    fb_scanner *text = &self->parser.text;
    if (function == SIZE)
        return read_size(self, where);
    if (function == GAP_LEFT || function == GAP_RIGHT)
        return read_gap(self, function == GAP_RIGHT, where);
    if (function == SITE_LEFT || function == SITE_RIGHT) {
        const fb_expression *point = fb_parse_value(&self->parser);
        return point != NULL && fb_expect(text, ")", CLOSING)
                   ? make(self, where, (fb_word){FB_WORD_SITE_BESIDE, function == SITE_RIGHT},
                          point)
                   : NULL;
    }
    if (function == MEDIAN && fb_after_comma(text->cursor) != NULL)
        return fb_parse_operands(&self->parser, FB_MEDIAN, where);
    if (function >= LEFTMOST && fb_accept_word(text, "sites"))
        return fb_expect(text, ")", CLOSING)
                   ? make(self, where, (fb_word){FB_WORD_OUTER_SITE, function == RIGHTMOST}, NULL)
                   : NULL;
    return read_quantile(self, function, where);
}

/* Without a number, it is that of the facility at hand. */
static const fb_expression *read_prediction(fb_rule_reader *self, fb_location where)
{
    fb_word word = {FB_WORD_PREDICTION,
                    .index = self->placing == FB_NO_FACILITY ? FB_F1 : self->placing};
    self->sets.names_facility = self->uses_own_number = true;
    if (!fb_accept(&self->parser.text, "("))
        return make(self, where, word, NULL);
    const fb_expression *number = fb_parse_value(&self->parser);
    if (number == NULL || !fb_expect(&self->parser.text, ")", CLOSING))
        return NULL;
    bool is_number = number->kind == FB_CONSTANT && fb_is_whole(number->constant) &&
                     number->near >= 1 && number->near <= FB_MAX_FACILITIES;
    word.index = is_number ? (size_t)number->near - 1 : FB_NO_FACILITY;
    return make(self, where, word, NULL);
}

static const fb_expression *read_word(fb_parser *parser, size_t index, fb_location where)
{
    fb_rule_reader *self = (fb_rule_reader *)parser;
    parser->builder.where = where;
    if (index < PREDICTION)
        return fb_expect(&parser->text, "(",
                         index < SITE_LEFT ? "a set in brackets, as in (both)"
                                           : "an opening bracket")
                   ? read_call(self, index, where)
                   : NULL;
    if (index == PREDICTION)
        return read_prediction(self, where);
    if (index == LOW || index == HIGH)
        return make(self, where, (fb_word){FB_WORD_DOMAIN_END, index == HIGH}, NULL);
    if (index >= F1)
        return make(self, where, (fb_word){FB_WORD_FACILITY, .index = facility_named(self, index)},
                    NULL);
    if (index == OWN_NUMBER && self->placing == FB_NO_FACILITY) {
        fb_fail_at(where, "'j' is the number of the facility that a step places; use it in a step, "
                          "such as each near j");
        return NULL;
    }
    self->uses_facilities |= index == FACILITIES;
    self->uses_own_number |= index == OWN_NUMBER;
    self->sets.names_facility |= index == OWN_NUMBER;
    return fb_make_fraction(
        &parser->builder, (int64_t)(index == FACILITIES ? self->facilities : self->placing + 1), 1);
}

/* A drawn agent's class: a in only_f2. */
static const fb_expression *read_suffix(fb_parser *parser, const fb_expression *value)
{
    fb_rule_reader *self = (fb_rule_reader *)parser;
    fb_word word = {FB_WORD_DRAWN_IN, .index = value->word.index};
    if (!fb_is_word(value, FB_WORD_DRAWN) || !fb_accept_word(&parser->text, "in"))
        return value;
    return fb_scan_set(&parser->text, &self->sets, &word.set) ? make_test(self, value->where, word)
                                                              : NULL;
}

static bool fail_too_long(fb_location where)
{
    return fb_fail_at(where, "this needs a number of more than 18 digits; use simpler fractions");
}

static bool make_whole(const fb_expression *comparison, fb_size_test *test)
{
    const fb_expression *sum = fb_part(comparison, 0);
    fb_pool pool = {0};
    mpq_ptr row = fb_fractions(&pool, FB_CLASS_COUNT + 1);
    for (size_t c = 0; row != NULL && c < FB_CLASS_COUNT; c++) {
        mpq_set_ui(&row[c], sum->word.set >> c & 1, 1);
        for (size_t i = 0; i < sum->count; i++)
            if (fb_part(sum, i)->word.set >> c & 1)
                mpq_add(&row[c], &row[c], sum->operands[i].factor);
    }
    bool ok = row != NULL;
    if (ok && sum->kind == FB_SUM)
        mpq_set(&row[FB_CLASS_COUNT], sum->constant);
    if (ok)
        fb_clear_denominators(row, FB_CLASS_COUNT + 1);
    for (size_t c = 0; ok && c <= FB_CLASS_COUNT; c++) {
        ok = fb_is_short(&row[c]) || fail_too_long(comparison->where);
        *(c < FB_CLASS_COUNT ? &test->weight[c] : &test->constant) =
            mpz_get_si(mpq_numref(&row[c]));
    }
    fb_pool_free(&pool);
    test->relation = comparison->relation;
    return ok;
}

/* A linear test on the sizes is decided in whole numbers, and cuts them into regions. */
static const fb_expression *refine(fb_parser *parser, const fb_expression *comparison)
{
    fb_rule_reader *self = (fb_rule_reader *)parser;
    const fb_expression *sum = fb_part(comparison, 0);
    bool is_linear = sum->kind == FB_SUM || fb_is_word(sum, FB_WORD_SIZE);
    for (size_t i = 0; i < sum->count; i++)
        is_linear = is_linear && fb_is_word(fb_part(sum, i), FB_WORD_SIZE);
    if (!is_linear)
        return comparison;
    if (self->size_tests == FB_MOST_SIZE_TESTS) {
        fb_fail_at(comparison->where, "a rule has at most %d comparisons of sizes; use fewer",
                   FB_MOST_SIZE_TESTS);
        return NULL;
    }
    fb_size_test *test = fb_arena_allocate(parser->builder.arena, 1, sizeof *test);
    if (test == NULL || !make_whole(comparison, test))
        return NULL;
    return make_test(self, comparison->where,
                     (fb_word){FB_WORD_SIZE_TEST, 0, self->size_tests++, test});
}

void fb_start_rule_reader(fb_rule_reader *self, fb_arena *arena, size_t facilities,
                          fb_facility major)
{
    static const fb_language language = {
        words,
        ALL,
        "a number, a size such as size(both), or a point such as median(both)",
        .read_word = read_word,
        .read_suffix = read_suffix,
        .refine = refine};
    *self = (fb_rule_reader){{{arena}, &language, self->names},
                             .facilities = facilities,
                             .sets = {major},
                             .placing = FB_NO_FACILITY};
}

static bool check_word(const fb_rule_reader *self, const fb_expression *part)
{
    fb_rule_word name = part->word.name;
    size_t facility = part->word.index;
    if (name == FB_WORD_QUANTILE && part->count > 0 && fb_part(part, 0)->kind == FB_CONSTANT)
        return fb_fail_at(fb_part(part, 0)->where,
                          "a quantile is a number from 0 to 1; write one such as 1/2");
    if (name == FB_WORD_PREDICTION && facility >= self->facilities)
        return fb_fail_at(part->where,
                          "there is a prediction for each facility, from 1 to %zu; write one such "
                          "as prediction(1)",
                          self->facilities);
    bool needs_facility =
        name == FB_WORD_FACILITY || name == FB_WORD_GAP || name == FB_WORD_NO_NEIGHBOUR;
    return !needs_facility || self->placed >> facility & 1 ||
           fb_fail_at(part->where, "F%zu is not placed yet; %s", facility + 1,
                      self->placing == FB_NO_FACILITY
                          ? "speak of it in a later step, as in f2 near if(f1 < 0, 1, 2)"
                          : "place it in an earlier step");
}

/* It comes after the reading, which may have dropped a part that does not fit. */
static bool check_part(void *context, const fb_expression *part)
{
    bool is_short = part->constant == NULL || fb_is_short(part->constant);
    for (size_t i = 0; part->kind == FB_SUM && i < part->count; i++)
        is_short = is_short && fb_is_short(part->operands[i].factor);
    return (is_short || fail_too_long(part->where)) &&
           (part->kind != FB_WORD || check_word(context, part));
}

static const fb_expression *finish(fb_rule_reader *self, const fb_expression *read,
                                   const char *wanted)
{
    bool ok = read != NULL && fb_expect_end(&self->parser.text, wanted) &&
              fb_check_constants(read) && fb_visit_parts(read, check_part, self);
    return ok ? read : NULL;
}

const fb_expression *fb_read_rule_number(fb_rule_reader *self, const fb_node *node)
{
    return fb_start_parsing(&self->parser, node)
               ? finish(self, fb_parse_value(&self->parser), "one number, such as 1/4")
               : NULL;
}

const fb_expression *fb_read_condition(fb_rule_reader *self, const fb_node *node)
{
    return fb_start_parsing(&self->parser, node) ? finish(self, fb_parse_test(&self->parser),
                                                          "'and' or 'or' before another comparison")
                                                 : NULL;
}

bool fb_read_rule_set(fb_rule_reader *self, const fb_node *node, fb_set *set)
{
    return fb_start_parsing(&self->parser, node) &&
           fb_scan_set(&self->parser.text, &self->sets, set) &&
           fb_expect_end(&self->parser.text, "one set, such as only_f1 + both");
}

bool fb_read_start_of_step(fb_rule_reader *self, const fb_node *node, fb_rule_step *step)
{
    fb_scanner *text = &self->parser.text;
    if (node->kind != FB_SCALAR)
        return fb_fail_at(
            node->where,
            "a step is a line of words with no colon; write one such as f1 near median(everyone)");
    if (!fb_start_parsing(&self->parser, node) || !scan_facility(self, WORD_COUNT, &step->facility))
        return false;
    step->is_far = fb_accept_word(text, "far");
    return fb_accept_word(text, step->is_far ? "from" : "near") ||
           fb_fail_expected(text, step->is_far
                                      ? "'from' and a point, as in f1 far from median(everyone)"
                                      : "'near' and a point, as in f1 near median(everyone)");
}

const fb_expression *fb_read_point(fb_rule_reader *self, size_t facility)
{
    fb_scanner start = self->parser.text;
    self->placing = facility;
    self->uses_own_number = false;
    const fb_expression *point =
        finish(self, fb_parse_value(&self->parser), "each step as an item of its own");
    self->placing = FB_NO_FACILITY;
    self->parser.text = start;
    return point;
}
