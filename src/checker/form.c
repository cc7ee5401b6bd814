#include "form.h"

#include <stdlib.h>

enum { MOST_TERMS = 2048, MOST_LIMBS = 64, LONGEST_DECIMAL = 400 };

static _Thread_local struct {
    mpq_t result;
    mpz_t divisor;
    form zero, one, minus_one;
    mpq_srcptr no_value;
} shared;

/* A lasting copy of shared.result. Equal fractions are the same pointer. */
static mpq_srcptr kept_result(void)
{
    mpz_srcptr top = mpq_numref(shared.result);
    mpz_srcptr bottom = mpq_denref(shared.result);
    size_t count = mpz_size(top) + mpz_size(bottom);
    if (count > MOST_LIMBS)
        stop(MALFORMED, "a number has more than the limit of about 1,200 digits");
    spend(10 * count * count);
    mp_size_t signed_size = mpz_sgn(top) * (mp_size_t)mpz_size(top);
    mp_limb_t key[1 + MOST_LIMBS];
    key[0] = (mp_limb_t)signed_size;
    memcpy(key + 1, mpz_limbs_read(top), mpz_size(top) * sizeof *key);
    memcpy(key + 1 + mpz_size(top), mpz_limbs_read(bottom), mpz_size(bottom) * sizeof *key);
    struct {
        mpq_t value;
        mp_limb_t *limbs;
    } *kept = remember(shared.result, key, (1 + count) * sizeof *key, sizeof *kept);
    if (kept->limbs == NULL) {
        kept->limbs = memcpy(allocate(count * sizeof *key), key + 1, count * sizeof *key);
        mpz_roinit_n(mpq_numref(kept->value), kept->limbs, signed_size);
        mpz_roinit_n(mpq_denref(kept->value), kept->limbs + mpz_size(top),
                     (mp_size_t)mpz_size(bottom));
    }
    return kept->value;
}

static form form_of(const term *terms, size_t count)
{
    size_t size = count * sizeof *terms;
    struct form *kept = remember(&shared.zero, terms, size, sizeof *kept + size);
    kept->count = count;
    memcpy(kept->terms, terms, size);
    return kept;
}

static form result_as_form(void)
{
    return form_of(&(term){0, kept_result()}, mpq_sgn(shared.result) != 0);
}

void start_forms(void)
{
    mpq_init(shared.result);
    mpz_init(shared.divisor);
    shared.no_value = kept_result();
    shared.zero = whole(0);
    shared.one = whole(1);
    shared.minus_one = whole(-1);
}

void end_forms(void)
{
    mpq_clear(shared.result);
    mpz_clear(shared.divisor);
}

form whole(long value)
{
    mpq_set_si(shared.result, value, 1);
    return result_as_form();
}

form unknown_number(size_t unknown)
{
    return form_of(&(term){unknown, value_of(shared.one)}, 1);
}

static bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

form scan_decimal(const char **cursor)
{
    const char *c = *cursor;
    char digits[LONGEST_DECIMAL + 1] = "";
    long count = 0;
    long before_point = -1;
    if (!is_digit(c[*c == '.']))
        return NULL;
    for (; c - *cursor < LONGEST_DECIMAL; c++)
        if (is_digit(*c))
            digits[count++] = *c;
        else if (*c == '.' && before_point < 0)
            before_point = count;
        else if (*c != '_' || before_point >= 0)
            break;
    char *end = NULL;
    bool has_exponent = *c == 'e' && is_digit(c[1 + (c[1] == '-' || c[1] == '+')]);
    long exponent = has_exponent ? strtol(c + 1, &end, 10) : 0;
    c = has_exponent ? end : c;
    spend((size_t)(c - *cursor));
    if (c - *cursor >= LONGEST_DECIMAL || exponent > LONGEST_DECIMAL || exponent < -LONGEST_DECIMAL)
        stop(MALFORMED, "a number has more than the limit of %d digits", LONGEST_DECIMAL);
    *cursor = c;
    exponent -= before_point < 0 ? 0 : count - before_point;
    mpq_set_str(shared.result, digits, 10);
    form mantissa = result_as_form();
    mpz_ui_pow_ui(mpq_numref(shared.result), 10, (unsigned long)labs(exponent));
    form power = result_as_form();
    return exponent < 0 ? over(mantissa, power) : times(power, mantissa);
}

form plus_times(form a, form number, form b)
{
    term terms[MOST_TERMS];
    size_t count = 0;
    if (a->count + b->count > MOST_TERMS)
        stop(MALFORMED, "a sum has more than the limit of %d terms", MOST_TERMS);
    const term *own = a->terms;
    for (const term *other = b->terms; other < b->terms + b->count; other++) {
        while (own < a->terms + a->count && own->unknown < other->unknown)
            terms[count++] = *own++;
        bool is_in_both = own < a->terms + a->count && own->unknown == other->unknown;
        if (!is_in_both && number == shared.one) {
            terms[count++] = *other;
            continue;
        }
        mpq_mul(shared.result, value_of(number), other->factor);
        if (is_in_both)
            mpq_add(shared.result, shared.result, own++->factor);
        if (mpq_sgn(shared.result) != 0)
            terms[count++] = (term){other->unknown, kept_result()};
    }
    while (own < a->terms + a->count)
        terms[count++] = *own++;
    return form_of(terms, count);
}

form plus(form a, form b)
{
    return plus_times(a, shared.one, b);
}

form minus(form a, form b)
{
    return plus_times(a, shared.minus_one, b);
}

form times(form number, form a)
{
    return number == shared.one ? a : plus_times(shared.zero, number, a);
}

form over(form a, form number)
{
    mpq_inv(shared.result, value_of(number));
    return times(result_as_form(), a);
}

form dot(form a, form b)
{
    form total = shared.zero;
    for (size_t i = 0; i < a->count; i++)
        if (factor_of(b, a->terms[i].unknown) != shared.zero)
            total = plus_times(total, factor_of(a, a->terms[i].unknown),
                               factor_of(b, a->terms[i].unknown));
    return total;
}

form rounded_down(form number)
{
    mpz_fdiv_q(shared.divisor, mpq_numref(value_of(number)), mpq_denref(value_of(number)));
    mpq_set_z(shared.result, shared.divisor);
    return result_as_form();
}

form in_lowest_terms(form a, size_t first)
{
    mpz_ptr multiple = mpq_numref(shared.result);
    mpz_set_ui(multiple, 1);
    mpz_set_ui(shared.divisor, 0);
    for (const term *one = a->terms; one < a->terms + a->count; one++)
        if (one->unknown >= first && mpz_size(multiple) <= MOST_LIMBS) {
            mpz_lcm(multiple, multiple, mpq_denref(one->factor));
            mpz_gcd(shared.divisor, shared.divisor, mpq_numref(one->factor));
        }
    if (mpz_sgn(shared.divisor) == 0)
        return a;
    mpq_set_den(shared.result, shared.divisor);
    return times(result_as_form(), a);
}

form factor_of(form a, size_t unknown)
{
    for (const term *one = a->terms; one < a->terms + a->count; one++)
        if (one->unknown == unknown)
            return form_of(&(term){0, one->factor}, 1);
    return shared.zero;
}

mpq_srcptr value_of(form number)
{
    return number->count == 0 ? shared.no_value : number->terms[0].factor;
}

int sign_of(form number)
{
    return mpq_sgn(value_of(number));
}

bool is_number(form a)
{
    return a->count == 0 || a->terms[a->count - 1].unknown == 0;
}
