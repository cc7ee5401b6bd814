#include "proof/word_terms.h"

static fb_term *truth(const fb_symbolic_state *self, bool holds)
{
    return fb_number(self->maker.formula, FB_TRUTH, holds, 1);
}

static fb_term *size_test(fb_symbolic_state *self, const fb_expression *word)
{
    const fb_size_region *region = self->agents->region;
    if (region != NULL && !(region->decided >> word->word.index & 1))
        return fb_term_obstacle(&self->maker, word,
                                "is a test on sizes that the branch leaves open");
    if (region != NULL)
        return truth(self, region->passed >> word->word.index & 1);
    return truth(self, fb_passes_size_test(word->word.detail, self->agents->size));
}

static fb_term *size_of(fb_symbolic_state *self, const fb_expression *word)
{
    if (self->agents->region != NULL)
        return fb_term_obstacle(&self->maker, word,
                                word->count > 0 ? "counts the agents below a point"
                                                : "uses a size outside a linear test on sizes");
    size_t count = fb_written_size(self->agents, word->word.set);
    if (word->count > 0) {
        fb_term *point = fb_term_of(&self->maker, fb_part(word, 0));
        if (point == NULL)
            return NULL;
        fb_term *const *sorted = fb_sorted_terms(self->agents, word->word.set);
        while (count > 0 &&
               !fb_fork(&self->maker, fb_at_most(sorted[count - 1], fb_shared(point)), word))
            count--;
    }
    return fb_number(self->maker.formula, FB_LENGTH, (int64_t)count, 1);
}

static fb_term *mark(fb_symbolic_state *self, const fb_expression *word)
{
    const fb_size_region *region = self->agents->region;
    fb_set set = word->word.set;
    if (word->count > 0 || !(region->settled_sets >> set & 1))
        return fb_term_obstacle(&self->maker, word, "is a quantile whose share is no constant");
    if (region->empty_sets >> set & 1)
        return fb_term_fault(&self->maker, FB_EMPTY_SET, word);
    fb_term *term =
        fb_mark_of(self->agents, self->maker.formula, set, *(const fb_share *)word->word.detail);
    return term != NULL
               ? term
               : fb_term_obstacle(&self->maker, word,
                                  "makes more than 4 different quantiles for the same class sizes");
}

static fb_term *quantile(fb_symbolic_state *self, const fb_expression *word)
{
    size_t count = fb_written_size(self->agents, word->word.set);
    if (count == 0)
        return fb_term_fault(&self->maker, FB_EMPTY_SET, word);
    const fb_share *share = word->word.detail;
    size_t rank = share == NULL ? 1 : fb_rank_of(*share, count);
    if (share == NULL) {
        mpq_srcptr q =
            fb_number_of(&self->maker, fb_part(word, 0), "is a share that depends on lengths");
        if (q == NULL || mpq_sgn(q) < 0 || mpq_cmp_ui(q, 1, 1) > 0)
            return q == NULL ? NULL : fb_term_fault(&self->maker, FB_UNDEFINED, word);
        while (mpq_cmp_ui(q, rank, count) > 0)
            rank++;
    }
    return fb_sorted_terms(self->agents, word->word.set)[rank - 1];
}

static fb_term *site_word(fb_symbolic_state *self, const fb_expression *word)
{
    unsigned side = word->word.set;
    if (word->word.name == FB_WORD_OUTER_SITE)
        return fb_find_site(self->geometry, (fb_symbolic_site){FB_OUTER_SITE, side}).at;
    if (word->word.name == FB_WORD_SITE_BESIDE) {
        fb_term *point = fb_term_of(&self->maker, fb_part(word, 0));
        return point == NULL
                   ? NULL
                   : fb_find_site(self->geometry, (fb_symbolic_site){FB_SITE_BESIDE, side, point})
                         .at;
    }
    /* Of two facilities, only the first can be spoken of, and it took the first site of its place.
     */
    fb_term *own = self->placed[word->word.index];
    fb_symbolic_site next =
        fb_find_site(self->geometry, (fb_symbolic_site){FB_NEXT_SITE, side, own});
    if (word->word.name == FB_WORD_NO_NEIGHBOUR)
        return fb_not(next.exists);
    return side == FB_LEFT ? fb_apply(FB_MINUS, own, next.at) : fb_apply(FB_MINUS, next.at, own);
}

fb_term *fb_word_term(fb_term_maker *maker, const fb_expression *word)
{
    fb_symbolic_state *self = (fb_symbolic_state *)maker;
    size_t index = word->word.index;
    switch ((fb_rule_word)word->word.name) {
    case FB_WORD_SIZE:
    case FB_WORD_SIZE_BELOW:
        return size_of(self, word);
    case FB_WORD_SIZE_TEST:
        return size_test(self, word);
    case FB_WORD_QUANTILE:
        return self->agents->region != NULL ? mark(self, word) : quantile(self, word);
    case FB_WORD_FACILITY:
        return self->placed[index];
    case FB_WORD_DOMAIN_END:
        return fb_domain_end(self->geometry, word->word.set);
    case FB_WORD_PREDICTION:
        return self->geometry->prediction[index];
    case FB_WORD_DRAWN:
        return self->drawn[index];
    case FB_WORD_DRAWN_IN:
        return truth(self, word->word.set >> self->drawn_class[index] & 1);
    default:
        return site_word(self, word);
    }
}
