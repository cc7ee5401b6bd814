#include "stats/tally.h"

#include "model/ties.h"

bool fb_tally_add(fb_tally *tally, const double *ratios, size_t count, bool use_histogram)
{
    double finite[FB_LARGEST_BLOCK];
    size_t finite_count = 0;
    size_t optimal = 0;
    for (size_t i = 0; i < count; i++) {
        finite[finite_count] = ratios[i];
        finite_count += ratios[i] < INFINITY;
        optimal += ratios[i] <= 1;
    }
    tally->optimal += optimal;
    tally->infinite += count - finite_count;
    fb_moments_add(&tally->finite, finite, finite_count);
    return !use_histogram || fb_histogram_add(&tally->histogram, finite, finite_count);
}

void fb_tally_compare(fb_tally *tally, const double *ratios, const double *baseline, size_t count)
{
    double differences[FB_LARGEST_BLOCK];
    size_t finite_count = 0;
    size_t wins = 0;
    size_t losses = 0;
    for (size_t i = 0; i < count; i++) {
        bool win = ratios[i] * (1 + FB_RATIO_TIE) < baseline[i];
        bool loss = baseline[i] * (1 + FB_RATIO_TIE) < ratios[i];
        wins += win;
        losses += loss;
        /* A tie counts as 0, or rounding alone could come out significant. */
        differences[finite_count] = (ratios[i] - baseline[i]) * (win + loss) + 0.0;
        finite_count += ratios[i] + baseline[i] < INFINITY;
    }
    tally->wins += wins;
    tally->losses += losses;
    fb_moments_add(&tally->differences, differences, finite_count);
}

bool fb_tally_merge(fb_tally *tally, const fb_tally *other)
{
    fb_moments_merge(&tally->finite, &other->finite);
    fb_moments_merge(&tally->differences, &other->differences);
    tally->optimal += other->optimal;
    tally->infinite += other->infinite;
    tally->wins += other->wins;
    tally->losses += other->losses;
    if (other->worst.ratio > tally->worst.ratio ||
        (other->worst.ratio == tally->worst.ratio && other->worst.index < tally->worst.index))
        tally->worst = other->worst;
    return fb_histogram_merge(&tally->histogram, &other->histogram);
}

void fb_worst_seen_code(fb_codec *codec, fb_worst_seen *worst)
{
    size_t is_lottery = worst->is_lottery;
    fb_code_double(codec, &worst->ratio);
    fb_code_word(codec, &worst->index);
    fb_code_size(codec, &worst->placement.f1, SIZE_MAX);
    fb_code_size(codec, &worst->placement.f2, SIZE_MAX);
    fb_code_size(codec, &is_lottery, 1);
    worst->is_lottery = is_lottery == 1;
}

bool fb_tally_code(fb_codec *codec, fb_tally *tally)
{
    fb_moments_code(codec, &tally->finite);
    fb_code_word(codec, &tally->optimal);
    fb_code_word(codec, &tally->infinite);
    fb_worst_seen_code(codec, &tally->worst);
    fb_code_word(codec, &tally->wins);
    fb_code_word(codec, &tally->losses);
    fb_moments_code(codec, &tally->differences);
    return fb_histogram_code(codec, &tally->histogram);
}

void fb_tally_clear(fb_tally *tally)
{
    fb_histogram_free(&tally->histogram);
    *tally = (fb_tally){0};
}
