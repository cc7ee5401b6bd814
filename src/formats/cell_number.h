/* Numbers as spreadsheets write them, under either decimal mark. */
#pragma once

#include <stdbool.h>

enum { FB_LONGEST_CELL_NUMBER = 400 };

typedef struct {
    char text[FB_LONGEST_CELL_NUMBER + 1];
} fb_plain_number;

/* Rewrites "1.234,5" (with `decimal_mark` ',') as "1234.5". False if the cell is no number under
 * that mark. Thousands may be parted by the other mark, a blank or an apostrophe, in threes. */
bool fb_plain_cell_number(const char *cell, char decimal_mark, fb_plain_number *plain);

/* Under either mark. */
bool fb_is_cell_number(const char *cell);
