#include "support/names.h"

#include "support/text.h"

#include <string.h>

enum { LONGEST_COMPARED = 48, MOST_LISTED = 24, LONGEST_LABEL = 1000 };

static int fold(char character)
{
    if (character == '_' || character == ' ')
        return '-';
    return character >= 'A' && character <= 'Z' ? character - 'A' + 'a' : character;
}

bool fb_same_name(const char *a, const char *b)
{
    for (; fold(*a) == fold(*b); a++, b++)
        if (*a == '\0')
            return true;
    return false;
}

size_t fb_name_index(const char *name, const char *const *names, size_t count)
{
    size_t loose = count;
    for (size_t i = 0; i < count; i++) {
        if (strcmp(name, names[i]) == 0)
            return i;
        if (loose == count && fb_same_name(name, names[i]))
            loose = i;
    }
    return loose;
}

static size_t least(size_t a, size_t b)
{
    return a < b ? a : b;
}

/* Edits that turn a into b, where swapping two neighbours is one edit. */
static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LONGEST_COMPARED);
    size_t columns = strnlen(b, LONGEST_COMPARED);
    size_t cost[LONGEST_COMPARED + 1][LONGEST_COMPARED + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++)
        for (size_t j = 0; j <= columns; j++) {
            cost[i][j] = i + j;
            if (i > 0 && j > 0)
                cost[i][j] = least(least(cost[i - 1][j], cost[i][j - 1]) + 1,
                                   cost[i - 1][j - 1] + (fold(a[i - 1]) != fold(b[j - 1])));
            if (i > 1 && j > 1 && fold(a[i - 1]) == fold(b[j - 2]) &&
                fold(a[i - 2]) == fold(b[j - 1]))
                cost[i][j] = least(cost[i][j], cost[i - 2][j - 2] + 1);
        }
    return cost[rows][columns];
}

bool fb_is_misspelling(const char *typed, const char *name)
{
    return edit_distance(typed, name) <= strlen(name) / 4;
}

bool fb_find_name(const char *what, const char *name, const char *const *names, size_t count,
                  size_t *index)
{
    *index = fb_name_index(name, names, count);
    if (*index < count)
        return true;
    const char *nearest = NULL;
    size_t nearest_distance = SIZE_MAX;
    for (size_t i = 0; i < count; i++) {
        size_t distance = edit_distance(name, names[i]);
        if (distance < nearest_distance && distance <= (strlen(names[i]) + 1) / 2) {
            nearest = names[i];
            nearest_distance = distance;
        }
    }
    fb_fail_input("unknown %s '%.60s'; ", what, name);
    if (nearest != NULL)
        fb_error_append("did you mean '%s'? ", nearest);
    fb_error_append("%s", count == 0 ? "none is expected here" : nearest ? "Valid: " : "valid: ");
    for (size_t i = 0; i < least(count, MOST_LISTED); i++)
        fb_error_append("%s%.60s", i == 0 ? "" : ", ", names[i]);
    if (count > MOST_LISTED)
        fb_error_append(", ...");
    return false;
}

bool fb_check_label(const char *label)
{
    if (label[strspn(label, " ")] == '\0' || strlen(label) > LONGEST_LABEL)
        return fb_fail_input("a name or label is empty or too long; write 1 to %d bytes",
                             LONGEST_LABEL);
    while (*label != '\0') {
        uint32_t character = fb_next_character(&label);
        if (character < ' ' || (character >= 0x7F && character < 0xA0) ||
            character == FB_BAD_CHARACTER)
            return fb_fail_input("a name or label holds a line break, a control character or a "
                                 "byte that is not UTF-8; write plain text on one line");
    }
    return true;
}

bool fb_is_yaml_name(const char *text)
{
    static const char *const endings[] = {".yaml", ".yml", ".json"};
    const char *dot = strrchr(text, '.');
    return dot != NULL && fb_name_index(dot, endings, FB_COUNT_OF(endings)) < FB_COUNT_OF(endings);
}
