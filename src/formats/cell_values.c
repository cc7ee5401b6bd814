#include "formats/cell_values.h"

#include "formats/cell_number.h"
#include "formats/fields.h"
#include "support/digest.h"
#include "support/names.h"
#include "support/number.h"

#include <math.h>
#include <string.h>
#include <strings.h>

/* NaN also for long identifiers, which a double would round into one another. True and false, in
 * any letter case, are the two infinities, which no number is. */
static double number_in(const char *cell, char likely_mark)
{
    if (strcasecmp(cell, "true") == 0 || strcasecmp(cell, "false") == 0)
        return (cell[0] | ' ') == 't' ? INFINITY : -INFINITY;
    fb_plain_number plain;
    double number = NAN;
    bool is_number = fb_plain_cell_number(cell, likely_mark, &plain) ||
                     fb_plain_cell_number(cell, likely_mark == '.' ? ',' : '.', &plain);
    if (!is_number || fb_scan_decimal(plain.text, &number) == NULL || isinf(number))
        return NAN;
    return fabs(number) < 1e15 || strchr(plain.text, 'e') || strchr(plain.text, 'E') ? number : NAN;
}

static uint64_t likeness_of(const char *text)
{
    enum { FIRST_WIDE = 0xFF01, LAST_WIDE = 0xFF5E };
    uint64_t digest = 0;
    while (*text != '\0') {
        uint32_t character = fb_next_character(&text);
        if (character >= FIRST_WIDE && character <= LAST_WIDE)
            character = character - FIRST_WIDE + '!';
        if ((character >= 'A' && character <= 'Z') || (character >= U'À' && character <= U'Þ'))
            character += 'a' - 'A';
        bool is_blank = character == ' ' || character == U'\u00A0';
        if (!is_blank && (character != '.' || *text != '\0'))
            digest = fb_key_with(digest, character);
    }
    return digest;
}

static int compare_digests(const void *a, const void *b)
{
    uint64_t first = *(const uint64_t *)a;
    uint64_t second = *(const uint64_t *)b;
    return (first > second) - (first < second);
}

static int compare_texts(const void *a, const void *b)
{
    return strcmp(((const fb_cell_value *)a)->text, ((const fb_cell_value *)b)->text);
}

static int compare_numbers(const void *a, const void *b)
{
    double first = (*(fb_cell_value *const *)a)->number;
    double second = (*(fb_cell_value *const *)b)->number;
    return (first > second) - (first < second);
}

static bool check_one_meaning(const fb_cell_value *a, const fb_cell_value *b)
{
    const fb_cell_value *later = a->meaning > b->meaning ? a : b;
    return a->meaning == b->meaning ||
           fb_fail_at(later->where, "'%.60s' is listed under two classes; keep one", later->text);
}

static bool sort_values(fb_cell_values *values)
{
    qsort(values->by_text, values->count, sizeof *values->by_text, compare_texts);
    size_t listed = values->count;
    values->count = 0;
    for (size_t i = 0; i < listed; i++) {
        const fb_cell_value *value = &values->by_text[i];
        fb_cell_value *next = &values->by_text[values->count];
        if (values->count > 0 && compare_texts(next - 1, value) == 0) {
            if (!check_one_meaning(next - 1, value))
                return false;
            continue;
        }
        *next = *value;
        values->likenesses[values->count++] = likeness_of(next->text);
        if (!isnan(next->number))
            values->by_number[values->number_count++] = next;
    }
    qsort(values->likenesses, values->count, sizeof(uint64_t), compare_digests);
    qsort(values->by_number, values->number_count, sizeof(fb_cell_value *), compare_numbers);
    for (size_t i = 1; i < values->number_count; i++)
        if (values->by_number[i - 1]->number == values->by_number[i]->number &&
            !check_one_meaning(values->by_number[i - 1], values->by_number[i]))
            return false;
    return true;
}

bool fb_read_cell_values(fb_arena *arena, const fb_node *const *lists, size_t list_count,
                         fb_cell_values *values)
{
    size_t room = 1;
    for (size_t k = 0; k < list_count; k++)
        room += fb_item_count(lists[k]);
    *values = (fb_cell_values){.by_text = fb_arena_allocate(arena, room, sizeof(fb_cell_value)),
                               .by_number = fb_arena_allocate(arena, room, sizeof(fb_cell_value *)),
                               .likenesses = fb_arena_allocate(arena, room, sizeof(uint64_t))};
    if (values->by_text == NULL || values->by_number == NULL || values->likenesses == NULL)
        return false;
    for (size_t k = 0; k < list_count; k++)
        for (size_t i = 0; i < fb_item_count(lists[k]); i++) {
            const fb_node *node = fb_item(lists[k], i);
            const char *text = "";
            if (!fb_read_text(node, &text))
                return false;
            values->by_text[values->count++] = (fb_cell_value){
                text, node->is_plain ? number_in(text, '.') : NAN, node->where, (unsigned)k, false};
        }
    return sort_values(values);
}

fb_cell_value *fb_match_cell(const fb_cell_values *values, const char *cell, char likely_mark)
{
    if (values->count == 0)
        return NULL;
    fb_cell_value wanted = {.text = cell};
    fb_cell_value *same_text =
        bsearch(&wanted, values->by_text, values->count, sizeof wanted, compare_texts);
    if (same_text != NULL || values->number_count == 0)
        return same_text;
    wanted.number = number_in(cell, likely_mark);
    if (isnan(wanted.number))
        return NULL;
    fb_cell_value *key = &wanted;
    fb_cell_value **same_number = bsearch(&key, values->by_number, values->number_count,
                                          sizeof(fb_cell_value *), compare_numbers);
    return same_number == NULL ? NULL : *same_number;
}

bool fb_nearly_matches(const fb_cell_values *values, const char *cell)
{
    uint64_t likeness = likeness_of(cell);
    return bsearch(&likeness, values->likenesses, values->count, sizeof likeness,
                   compare_digests) != NULL;
}

bool fb_is_missing_mark(const char *cell)
{
    static const char *const marks[] = {"", "NA", "N/A", "NaN", ".", ".."};
    return strchr(".nN", cell[0]) != NULL &&
           fb_name_index(cell, marks, FB_COUNT_OF(marks)) < FB_COUNT_OF(marks);
}
