/* What follow.c does for one instance, for a whole batch. Compiled once for each processor path. */
#include "vector/follow_batch.h"
#include "vector/lane_quantile.h"

typedef struct {
    lanes size[FB_CLASS_COUNT];
    lane_bits undecided;
    bool is_weighted;
    lane_bits f2_leads;
    lane_bits sets[2];         /* these three by turn */
    lanes tops[2], bottoms[2]; /* of the quantile's share */
} plan;

/* Weights within rounding of a tie are tied, as for fb_sign_of. */
static inline lanes slack_of(const fb_size_test *test, const lanes *size)
{
    lanes scale = broadcast(fabs((double)test->constant));
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        scale += fabs((double)test->weight[c]) * size[c];
    return fb_rounding(1) * scale / 2;
}

static inline lane_bits holds(const plan *self, const fb_size_test *test)
{
    lanes total = broadcast((double)test->constant);
#pragma GCC unroll 3
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        total += (double)test->weight[c] * self->size[c];
    if (self->is_weighted)
        total = masked(total, (lane_bits)(magnitude(total) > slack_of(test, self->size)));
    if (test->relation == FB_IS_ZERO || test->relation == FB_NOT_ZERO)
        return test->relation == FB_IS_ZERO ? (lane_bits)(total == 0) : (lane_bits)(total != 0);
    return test->relation == FB_AT_LEAST_ZERO ? (lane_bits)(total >= 0) : (lane_bits)(total > 0);
}

/* Settles those of the lanes for which this case is the first that holds. */
static inline void try_case(plan *self, const fb_rule_case *one, size_t draw, lane_bits chosen)
{
    if (one->choice_count == 0)
        return;
    chosen &= self->undecided;
    for (size_t i = 0; i < fb_conjunct_count(one->condition); i++)
        chosen &= holds(self, fb_conjunct(one->condition, i)->word.detail);
    self->undecided &= ~chosen;
    const fb_rule_step *steps = one->choices[draw < one->choice_count ? draw : 0].steps;
    self->f2_leads |= chosen & -(int64_t)(steps[0].facility == FB_F2);
#pragma GCC unroll 2
    for (size_t turn = 0; turn < 2; turn++) {
        const fb_word *term = &steps[turn].point->word;
        const fb_share *q = term->detail;
        self->sets[turn] |= chosen & (int64_t)term->set;
        self->tops[turn] += masked(broadcast((double)q->top), chosen);
        self->bottoms[turn] += masked(broadcast((double)q->bottom), chosen);
    }
}

/* Returns the lanes whose set is empty. */
static inline lane_bits aim(const plan *self, const fb_batch *batch, size_t turn,
                            lane_quantile *quantile)
{
    lanes members = {0};
#pragma GCC unroll 3
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        quantile->has_class[c] = -(lane_bits)((lane_words)self->sets[turn] >> c & 1);
        members += masked(self->size[c], quantile->has_class[c]);
    }
    quantile->rank = self->is_weighted
                         ? rank_by_weight(batch, self->tops[turn] / self->bottoms[turn], members)
                         : larger(self->tops[turn] * members / self->bottoms[turn], broadcast(1));
    quantile->is_doubtful = (lane_bits){0};
    return (lane_bits)(members == 0);
}

/* Where the second set is empty, its quantile becomes the first. True if that leaves them equal. */
static inline bool fall_back(lane_quantile *second, const lane_quantile *first, lane_bits is_empty)
{
    second->rank = where(is_empty, first->rank, second->rank);
    lane_bits differs = (lane_bits)(second->rank != first->rank);
#pragma GCC unroll 3
    for (size_t c = 0; c < FB_CLASS_COUNT; c++) {
        second->has_class[c] =
            (is_empty & first->has_class[c]) | (~is_empty & second->has_class[c]);
        differs |= second->has_class[c] ^ first->has_class[c];
    }
    second->sites_passed = first->sites_passed;
    return !is_any(differs);
}

static inline void lay_out(fb_batch_layout *layout, fb_facility facility, lane_bits is_second,
                           const lane_spot *spots)
{
    lane_bits sites = (is_second & spots[1].site) | (~is_second & spots[0].site);
    memcpy(layout->sites[facility], &sites, sizeof sites);
    store(layout->positions[facility], where(is_second, spots[1].position, spots[0].position));
}

bool FB_FOR_THIS_PATH(fb_follow_in_lanes)(const fb_compiled_rule *rule, size_t draw,
                                          fb_batch *batch, fb_batch_layout *layout)
{
    const fb_batch_class *classes = batch->classes;
    lane_bits everywhere = ~(lane_bits){0};
    plan self = {{load(classes[0].size), load(classes[1].size), load(classes[2].size)},
                 everywhere,
                 batch->weights != NULL};
    lanes of_f2 = self.size[FB_CLASS_F2];
    lane_bits f2_is_major = (lane_bits)(self.size[FB_CLASS_F1] < of_f2 - fb_rounding(1) * of_f2);
    for (size_t i = 0; rule->uses_major && i < rule->case_count; i++)
        try_case(&self, &rule->cases[FB_F2][i], draw, f2_is_major);
    for (size_t i = 0; i < rule->case_count; i++)
        try_case(&self, &rule->cases[FB_F1][i], draw, rule->uses_major ? ~f2_is_major : everywhere);

    lane_quantile first;
    lane_quantile second;
    if (is_any(aim(&self, batch, 0, &first))) /* as it is where no case holds */
        return false;
    locate(batch, &first);
    if (!fall_back(&second, &first, aim(&self, batch, 1, &second)))
        locate(batch, &second);
    lane_spot spots[2];
    spots[0] = nearest_to(batch, &first, NULL);
    spots[1] = nearest_to(batch, &second, batch->is_exclusive ? spots : NULL);
    lay_out(layout, FB_F1, self.f2_leads, spots);
    lay_out(layout, FB_F2, ~self.f2_leads, spots);
    return !is_any(first.is_doubtful | second.is_doubtful);
}
