/* Counts of ratios in buckets that are under 0.1% of the ratio wide, and far finer near 1.
 *
 * The bucket is the exponent and the first ten mantissa bits of ratio - 1 + 2^-8. Each octave is
 * a page, allocated when first hit, so memory follows the range of the ratios, not their number. */
#pragma once

#include "support/bytes.h"

#define FB_LARGEST_RATIO 1e100
enum { FB_LARGEST_BLOCK = 256, FB_PAGE_BUCKETS = 1024, FB_HISTOGRAM_PAGES = 342 };

/* A zeroed one is empty. */
typedef struct {
    uint64_t *pages[FB_HISTOGRAM_PAGES];
} fb_histogram;

/* Takes at most a block. Ratios run from 1 to FB_LARGEST_RATIO. */
FB_CHECKED bool fb_histogram_add(fb_histogram *histogram, const double *ratios, size_t count);
FB_CHECKED bool fb_histogram_merge(fb_histogram *histogram, const fb_histogram *other);
FB_CHECKED bool fb_histogram_code(fb_codec *codec, fb_histogram *histogram);
void fb_histogram_free(fb_histogram *histogram);

/* Steps *bucket on to the next one in use, itself included, and gives its count; 0 at the end. */
uint64_t fb_histogram_next(const fb_histogram *histogram, size_t *bucket);
double fb_bucket_middle(size_t bucket);
