#include "stats/tally.h"

#include "kernels/lanes.h"
#include "model/ties.h"

/* The last lanes of an odd count are filled up. */
static inline lanes load_up_to(const double *values, size_t i, size_t count, double filler)
{
    return i + FB_LANES <= count ? load(values + i) : (lanes){values[i], filler};
}

static size_t keep_finite(const double *values, size_t count, double *finite)
{
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        finite[kept] = values[i];
        kept += isfinite(values[i]) != 0;
    }
    return kept;
}

bool fb_tally_add(fb_tally *tally, const double *ratios, size_t count, bool use_histogram)
{
    lane_bits optimal = {0};
    lane_bits are_finite = ~optimal;
    for (size_t i = 0; i < count; i += FB_LANES) {
        lanes next = load_up_to(ratios, i, count, 2);
        optimal -= (lane_bits)(next <= 1);
        are_finite &= is_finite(next);
    }
    tally->optimal += (uint64_t)lane_total(as_doubles(optimal));
    double finite[FB_LARGEST_BLOCK];
    size_t finite_count = count;
    if (is_any(~are_finite)) {
        finite_count = keep_finite(ratios, count, finite);
        ratios = finite;
    }
    tally->infinite += count - finite_count;
    fb_moments_add(&tally->finite, ratios, finite_count);
    return !use_histogram || fb_histogram_add(&tally->histogram, ratios, finite_count);
}

void fb_tally_compare(fb_tally *tally, const double *ratios, const double *baseline, size_t count)
{
    double differences[FB_LARGEST_BLOCK];
    lane_bits wins = {0};
    lane_bits losses = {0};
    lanes total = {0};
    for (size_t i = 0; i < count; i += FB_LANES) {
        lanes own = load_up_to(ratios, i, count, 1);
        lanes base = load_up_to(baseline, i, count, 1);
        lane_bits win = (lane_bits)(own * (1 + FB_RATIO_TIE) < base);
        lane_bits loss = (lane_bits)(base * (1 + FB_RATIO_TIE) < own);
        wins -= win;
        losses -= loss;
        /* A tie counts as 0, or rounding alone could come out significant. */
        lanes difference = (own - base) * masked(broadcast(1), win | loss) + 0.0;
        store(differences + i, difference);
        total += difference;
    }
    tally->wins += (uint64_t)lane_total(as_doubles(wins));
    tally->losses += (uint64_t)lane_total(as_doubles(losses));
    if (!isfinite(lane_total(total)))
        count = keep_finite(differences, count, differences);
    fb_moments_add(&tally->differences, differences, count);
}

bool fb_tally_merge(fb_tally *tally, const fb_tally *other)
{
    fb_moments_merge(&tally->finite, &other->finite);
    fb_moments_merge(&tally->differences, &other->differences);
    fb_cost_totals_merge(&tally->totals, &other->totals);
    tally->optimal += other->optimal;
    tally->infinite += other->infinite;
    tally->wins += other->wins;
    tally->losses += other->losses;
    if (other->worst.ratio > tally->worst.ratio ||
        (other->worst.ratio == tally->worst.ratio && other->worst.index < tally->worst.index))
        tally->worst = other->worst;
    return fb_histogram_merge(&tally->histogram, &other->histogram);
}

/* The count tells by HAS_YS whether the spots have their y. */
static void code_layout(fb_codec *codec, fb_layout *layout)
{
    enum { HAS_YS = 16 };
    size_t head = codec->is_format_1 ? 2 : layout->count;
    for (size_t i = 0; codec->out != NULL && i < layout->count; i++)
        head |= layout->at[i].y != 0 ? HAS_YS : 0;
    if (!codec->is_format_1)
        fb_code_size(codec, &head, HAS_YS + FB_MAX_FACILITIES);
    codec->is_damaged |= head % HAS_YS > FB_MAX_FACILITIES;
    layout->count = codec->is_damaged ? 0 : head % HAS_YS;
    for (size_t i = 0; i < layout->count; i++) {
        fb_code_size(codec, &layout->at[i].site, SIZE_MAX);
        if (!codec->is_format_1)
            fb_code_double(codec, &layout->at[i].position);
        if (head >= HAS_YS)
            fb_code_double(codec, &layout->at[i].y);
    }
}

void fb_worst_seen_code(fb_codec *codec, fb_worst_seen *worst)
{
    size_t is_lottery = worst->is_lottery;
    fb_code_double(codec, &worst->ratio);
    fb_code_word(codec, &worst->index);
    code_layout(codec, &worst->layout);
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
    fb_cost_totals_code(codec, &tally->totals);
    return fb_histogram_code(codec, &tally->histogram);
}

void fb_tally_clear(fb_tally *tally)
{
    fb_histogram_free(&tally->histogram);
    *tally = (fb_tally){0};
}
