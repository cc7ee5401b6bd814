#include "sampling/stream.h"
#include "support/exact_number.h"
#include "support/number.h"

#include <criterion/criterion.h>
#include <math.h>
#include <stdio.h>

Test(number, digits_read_back_to_the_same_double)
{
    fb_stream stream = fb_stream_at(1, 0);
    size_t wrong = 0;
    for (size_t i = 0; i < 100000; i++) {
        double value = fb_bits_double(fb_stream_bits(&stream));
        double read = 0;
        wrong += isfinite(value) &&
                 (!fb_parse_number(fb_exact_digits(value).text, &read) || read != value);
    }
    cr_assert_eq(wrong, 0);
    cr_assert_str_eq(fb_exact_digits(0.1).text, "0.1");
    cr_assert_str_eq(fb_exact_digits(1e14).text, "100000000000000");
}

static bool prints_as_printf(double value)
{
    char wanted[32] = "";
    for (int precision = 15; precision <= 17 && strtod(wanted, NULL) != value; precision++)
        snprintf(wanted, sizeof wanted, "%.*g", precision, value);
    return strcmp(fb_exact_digits(value).text, wanted) == 0;
}

Test(number, digits_are_those_of_printf)
{
    fb_stream stream = fb_stream_at(2, 0);
    for (int i = 0; i < 300000; i++) {
        double scale = i % 2 == 0 ? pow(10, i / 2 % 23 - 6) : ldexp(1, i / 2 % 70 - 17);
        double unit = fb_stream_unit(&stream);
        double values[] = {scale,
                           nextafter(scale, 0),
                           nextafter(scale, INFINITY),
                           -unit * scale,
                           (1 + floor(unit * 4096) / 4096) * scale,
                           (1 + floor(unit * 1000)) / 1000 * scale};
        for (size_t k = i < 140 ? 0 : 3; k < FB_COUNT_OF(values); k++)
            if (!prints_as_printf(values[k]))
                cr_assert_fail("%a is printed as %s", values[k], fb_exact_digits(values[k]).text);
    }
    cr_assert_str_eq(fb_exact_digits(-0.0).text, "0");
}

Test(number, reads_what_people_type)
{
    const struct {
        const char *text;
        double value;
    } cases[] = {{"1e6", 1e6},   {"10_000", 1e4}, {"010", 10}, {"1/3", 1.0 / 3},
                 {"−2.5", -2.5}, {" .5 ", 0.5},   {"+1", 1}};
    for (size_t i = 0; i < FB_COUNT_OF(cases); i++) {
        double value = 0;
        cr_expect(fb_parse_number(cases[i].text, &value) && value == cases[i].value, "%s",
                  cases[i].text);
    }
}

Test(number, refuses_what_is_not_finite_or_not_plain)
{
    const char *const texts[] = {"",    "nan", ".inf", "1e999", "1/0", "0x10",
                                 "0,5", "1 2", "1e",   "_1",    "1/"};
    for (size_t i = 0; i < FB_COUNT_OF(texts); i++) {
        double value = 0;
        cr_expect_not(fb_parse_number(texts[i], &value), "%s", texts[i]);
    }
}

Test(number, whole_numbers_keep_all_64_bits)
{
    uint64_t value = 0;
    cr_assert(fb_parse_whole("18446744073709551615", 0, UINT64_MAX, &value) && value == UINT64_MAX);
    cr_assert_not(fb_parse_whole("18446744073709551616", 0, UINT64_MAX, &value));
    cr_assert_not(fb_parse_whole("2.5", 0, 9, &value));
    cr_assert_not(fb_parse_whole("-1", 0, UINT64_MAX, &value));
}
