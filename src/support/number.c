#include "support/number.h"

#include "support/digits.h"
#include "support/plain_locale.h"

#include <errno.h>
#include <inttypes.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

static const char UNICODE_MINUS[] = "−";

fb_digits fb_exact_digits(double value)
{
    fb_digits digits;
    if (value == 0)
        return fb_whole_digits(0);
    if (fb_plain_digits(value, &digits))
        return digits;
    locale_t earlier = fb_use_plain_locale();
    for (int precision = 15; precision <= 17; precision++) {
        snprintf(digits.text, sizeof digits.text, "%.*g", precision, value);
        if (precision == 17 || strtod(digits.text, NULL) == value)
            break;
    }
    uselocale(earlier);
    return digits;
}

fb_digits fb_rounded_digits(double value, int decimals)
{
    fb_digits digits;
    locale_t earlier = fb_use_plain_locale();
    if (fabs(value) < 1e6)
        snprintf(digits.text, sizeof digits.text, "%.*f", decimals, value);
    else
        snprintf(digits.text, sizeof digits.text, "%.2e", value);
    uselocale(earlier);
    return digits;
}

fb_digits fb_grouped_digits(uint64_t value)
{
    char plain[24];
    int length = snprintf(plain, sizeof plain, "%" PRIu64, value);
    fb_digits digits = {{0}};
    for (int from = 0, to = 0; from < length; from++) {
        if (from > 0 && (length - from) % 3 == 0)
            digits.text[to++] = ',';
        digits.text[to++] = plain[from];
    }
    return digits;
}

const char *fb_scan_decimal(const char *text, double *value)
{
    /* strtod alone would also take hexadecimal, "nan" and "inf". */
    size_t length = strspn(text, "0123456789+-.eE");
    char *end = NULL;
    locale_t earlier = fb_use_plain_locale();
    *value = strtod(text, &end) + 0.0; /* the addition turns -0 into 0 */
    uselocale(earlier);
    return end == text || end > text + length ? NULL : end;
}

static bool is_digit(char character)
{
    return character >= '0' && character <= '9';
}

bool fb_plain_spelling(const char *text, char plain[static FB_LONGEST_NUMBER + 1])
{
    size_t length = 0;
    for (text += strspn(text, " \t"); *text != '\0'; text++) {
        if (length == FB_LONGEST_NUMBER)
            return false;
        if (strncmp(text, UNICODE_MINUS, strlen(UNICODE_MINUS)) == 0) {
            plain[length++] = '-';
            text += strlen(UNICODE_MINUS) - 1;
        } else if (*text != '_' || length == 0 || !is_digit(text[-1]) || !is_digit(text[1])) {
            plain[length++] = *text;
        }
    }
    while (length > 0 && (plain[length - 1] == ' ' || plain[length - 1] == '\t'))
        length--;
    plain[length] = '\0';
    return true;
}

static bool fail_not_a_number(const char *text)
{
    const char *word = text + strspn(text, "+-.");
    const char *comma = strchr(text, ',');
    if (strncasecmp(word, "nan", 3) == 0 || strncasecmp(word, "inf", 3) == 0)
        return fb_fail_input("'%.40s' is not a finite number; write one such as 0.5", text);
    if (comma != NULL && comma > text && is_digit(comma[-1]) && is_digit(comma[1]))
        return fb_fail_input("'%.40s' has a comma; write a decimal point (0.5), and thousands as "
                             "10000 or 10_000",
                             text);
    if (*text == '\0')
        return fb_fail_input("the value is missing; write a number");
    return fb_fail_input("'%.40s' is not a number; write one such as 0.5, 1e6 or 1/3", text);
}

bool fb_parse_number(const char *text, double *value)
{
    char plain[FB_LONGEST_NUMBER + 1];
    const char *end = fb_plain_spelling(text, plain) ? fb_scan_decimal(plain, value) : NULL;
    if (end != NULL && end[strspn(end, " ")] == '/') {
        double divisor = 0;
        end += strspn(end, " ") + 1;
        end = fb_scan_decimal(end + strspn(end, " "), &divisor);
        if (end != NULL && divisor == 0)
            return fb_fail_input("'%.40s' divides by zero; write a finite number", text);
        *value = end == NULL ? 0 : *value / divisor + 0.0;
    }
    if (end == NULL || *end != '\0')
        return fail_not_a_number(text);
    return isfinite(*value) ||
           fb_fail_input("'%.40s' is too large to be a finite number; write a smaller one", text);
}

fb_digits fb_duration_digits(double seconds)
{
    static const struct {
        const char *name;
        double seconds;
    } units[] = {{"nanosecond", 1e-9}, {"microsecond", 1e-6}, {"millisecond", 1e-3},
                 {"second", 1},        {"minute", 60},        {"hour", 3600},
                 {"day", 86400},       {"year", 365 * 86400}};
    size_t unit = 0;
    while (unit + 1 < FB_COUNT_OF(units) && seconds >= units[unit + 1].seconds)
        unit++;
    double amount = seconds / units[unit].seconds;
    double scale = pow(10, floor(log10(amount)));
    amount = round(amount / scale) * scale;
    fb_digits words;
    snprintf(words.text, sizeof words.text, "%g %s%s", amount, units[unit].name,
             amount == 1 ? "" : "s");
    return words;
}
