#include "formats/cell_number.h"

#include "support/error.h"

#include <string.h>

static const char DIGITS[] = "0123456789";

static size_t length_of_any(const char *text, const char *const *options, size_t count)
{
    for (size_t i = 0; i < count; i++)
        if (text[0] == options[i][0] && strncmp(text, options[i], strlen(options[i])) == 0)
            return strlen(options[i]);
    return 0;
}

static void copy_sign(const char **cell, char **out)
{
    static const char *const minus_signs[] = {"-", "−", "–"};
    size_t minus = length_of_any(*cell, minus_signs, FB_COUNT_OF(minus_signs));
    if (minus > 0)
        *(*out)++ = '-';
    *cell += minus > 0 ? minus : **cell == '+';
}

static size_t copy_digits(const char **cell, char **out)
{
    size_t count = strspn(*cell, DIGITS);
    memcpy(*out, *cell, count);
    *cell += count;
    *out += count;
    return count;
}

static size_t copy_whole_part(const char **cell, char **out, char decimal_mark)
{
    const char *const separators[] = {
        decimal_mark == '.' ? "," : ".", " ", "'", "_", "’", "\u00A0", "\u202F", "\u2009"};
    bool may_group = **cell != '0';
    size_t digits = copy_digits(cell, out);
    may_group = may_group && digits >= 1 && digits <= 3;
    const char *first = *cell;
    size_t length = may_group ? length_of_any(first, separators, FB_COUNT_OF(separators)) : 0;
    while (length > 0 && strncmp(*cell, first, length) == 0 &&
           strspn(*cell + length, DIGITS) == 3) {
        *cell += length;
        digits += copy_digits(cell, out);
    }
    return digits;
}

bool fb_plain_cell_number(const char *cell, char decimal_mark, fb_plain_number *plain)
{
    if (strlen(cell) > FB_LONGEST_CELL_NUMBER)
        return false;
    char *out = plain->text;
    cell += strspn(cell, " ");
    copy_sign(&cell, &out);
    size_t digits = copy_whole_part(&cell, &out, decimal_mark);
    if (*cell == decimal_mark) {
        cell++;
        *out++ = '.';
        digits += copy_digits(&cell, &out);
    }
    if (digits > 0 && (*cell == 'e' || *cell == 'E')) {
        *out++ = *cell++;
        copy_sign(&cell, &out);
        digits = copy_digits(&cell, &out);
    }
    *out = '\0';
    return digits > 0 && cell[strspn(cell, " ")] == '\0';
}

bool fb_is_cell_number(const char *cell)
{
    fb_plain_number plain;
    return fb_plain_cell_number(cell, '.', &plain) || fb_plain_cell_number(cell, ',', &plain);
}
