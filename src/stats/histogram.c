#include "stats/histogram.h"

#include "support/digest.h"

#define OFFSET 0x1p-8
enum { DROPPED_BITS = 42, BUCKETS = FB_HISTOGRAM_PAGES * FB_PAGE_BUCKETS };

static uint64_t *counter(fb_histogram *histogram, size_t bucket)
{
    uint64_t **page = &histogram->pages[bucket / FB_PAGE_BUCKETS];
    if (*page == NULL)
        *page = fb_allocate(FB_PAGE_BUCKETS, sizeof **page);
    return *page == NULL ? NULL : *page + bucket % FB_PAGE_BUCKETS;
}

static bool add_count(fb_histogram *histogram, size_t bucket, uint64_t count)
{
    uint64_t *total = counter(histogram, bucket);
    if (total != NULL)
        *total += count;
    return total != NULL;
}

bool fb_histogram_add(fb_histogram *histogram, const double *ratios, size_t count)
{
    /* Many ratios are 1, and each addition to one counter would wait for the last. */
    uint32_t buckets[FB_LARGEST_BLOCK];
    size_t others = 0;
    for (size_t i = 0; i < count; i++) {
        uint64_t bits = fb_double_bits(ratios[i] - (1 - OFFSET)) - fb_double_bits(OFFSET);
        buckets[others] = (uint32_t)(bits >> DROPPED_BITS);
        others += bits >> DROPPED_BITS != 0;
    }
    for (size_t i = 0; i < others; i++)
        if (!add_count(histogram, buckets[i], 1))
            return false;
    return others == count || add_count(histogram, 0, count - others);
}

double fb_bucket_middle(size_t bucket)
{
    uint64_t middle = (2 * (uint64_t)bucket + 1) << (DROPPED_BITS - 1);
    return fb_bits_double(fb_double_bits(OFFSET) + middle) + (1 - OFFSET);
}

uint64_t fb_histogram_next(const fb_histogram *histogram, size_t *bucket)
{
    while (*bucket < BUCKETS) {
        const uint64_t *page = histogram->pages[*bucket / FB_PAGE_BUCKETS];
        if (page != NULL && page[*bucket % FB_PAGE_BUCKETS] > 0)
            return page[*bucket % FB_PAGE_BUCKETS];
        *bucket += page == NULL ? FB_PAGE_BUCKETS - *bucket % FB_PAGE_BUCKETS : 1;
    }
    return 0;
}

bool fb_histogram_merge(fb_histogram *histogram, const fb_histogram *other)
{
    uint64_t count = 0;
    for (size_t bucket = 0; (count = fb_histogram_next(other, &bucket)) > 0; bucket++)
        if (!add_count(histogram, bucket, count))
            return false;
    return true;
}

/* Pairs of count and bucket, closed by a count of 0. */
bool fb_histogram_code(fb_codec *codec, fb_histogram *histogram)
{
    for (size_t bucket = 0;; bucket++) {
        uint64_t count = codec->out != NULL ? fb_histogram_next(histogram, &bucket) : 0;
        fb_code_word(codec, &count);
        if (count == 0)
            return true;
        fb_code_size(codec, &bucket, BUCKETS - 1);
        if (codec->out == NULL && !add_count(histogram, bucket, count))
            return false;
    }
}

void fb_histogram_free(fb_histogram *histogram)
{
    for (size_t i = 0; i < FB_HISTOGRAM_PAGES; i++) {
        free(histogram->pages[i]);
        histogram->pages[i] = NULL;
    }
}
