/* Values that a user lists for cells to match: as text or, if unquoted, also as numbers, so that
 * 100 matches 100.0 and true matches TRUE. A look-up is a binary search, as a list may be long. */
#pragma once

#include "formats/yaml.h"

typedef struct {
    const char *text;
    double number; /* NaN if it matches only as text */
    fb_location where;
    unsigned meaning;
    bool was_met;
} fb_cell_value;

typedef struct {
    fb_cell_value *by_text;
    fb_cell_value **by_number;
    uint64_t *likenesses; /* sorted digests of the texts, for fb_nearly_matches */
    size_t count, number_count;
} fb_cell_values;

/* From lists, single values or NULLs. A value's meaning is the index of its list, and no value may
 * have two. */
FB_CHECKED bool fb_read_cell_values(fb_arena *arena, const fb_node *const *lists, size_t list_count,
                                    fb_cell_values *values);

/* NULL if none matches. `likely_mark` reads a cell that is a number under both decimal marks. */
fb_cell_value *fb_match_cell(const fb_cell_values *values, const char *cell, char likely_mark);

/* Whether the cell is a value but for letter case, full-width letters, blanks or a last period. */
bool fb_nearly_matches(const fb_cell_values *values, const char *cell);

/* Empty, NA, N/A, NaN, one dot or two. */
bool fb_is_missing_mark(const char *cell);
