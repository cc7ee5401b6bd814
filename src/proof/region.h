/* The region around a formula's current values in which it is linear.
 *
 * Every choice in it (a sign, the larger of two, one side of an "or") goes one way there. Lengths
 * can be shifted and scaled, so the region is a cone of lengths >= 0, on which a ratio is a linear
 * program. Where they cannot, the origin and the unit become two more lengths, and then they can.
 * This only proposes bounds and witnesses; it proves nothing. */
#pragma once

#include "proof/formula.h"

/* Lengths, by their column, in the formula's pool. The points M * extreme + inside lie in the
 * region for every M >= 0, and their ratio tends to the largest that it has. Both are whole. */
typedef struct {
    bool is_unbounded, is_anchored;
    mpq_ptr ratio, extreme, inside;
} fb_region_peak;

/* The numerator must be positive at the current values, and the denominator never negative. The
 * formula's last statement is left out. */
FB_CHECKED bool fb_find_peak(fb_formula *formula, bool is_anchored, fb_term *numerator,
                             fb_term *denominator, fb_region_peak *peak);

/* The same for any formula, with `extreme` left at 0. */
FB_CHECKED bool fb_find_inside(fb_formula *formula, bool is_anchored, fb_region_peak *peak);

/* Moves the formula's lengths to about stretch * extreme + inside: whole multiples of `unit`, or if
 * they are anchored, short decimals. False if that takes too many digits. */
bool fb_move_towards_peak(fb_formula *formula, const fb_region_peak *peak, unsigned long stretch,
                          unsigned long unit);

/* Moves them to the point of epsilon = 1 / inverse on a way to the peak. Lengths are linear in
 * epsilon along it; or, if it returns true, in its inverse. */
bool fb_move_to_epsilon(fb_formula *formula, const fb_region_peak *peak, unsigned long inverse);
