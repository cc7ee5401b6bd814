/* Starts from a ratio of 1. While a pattern can exceed it, the ratio rises to the peak of the
 * region that the solver's answer lies in. There are finitely many regions, so this ends. */
#include "proof/upper_bound.h"
#include "proof/ratio_question.h"
#include "proof/region.h"

#include <pthread.h>

typedef struct {
    const fb_prover *prover;
    fb_upper_bound *bound;
    pthread_mutex_t lock; /* of the ratio and is_unbounded */
} climb;

static bool copy_if_finite(climb *self, mpq_ptr ratio)
{
    pthread_mutex_lock(&self->lock);
    bool is_finite = !self->bound->is_unbounded;
    mpq_set(ratio, self->bound->ratio);
    pthread_mutex_unlock(&self->lock);
    return is_finite;
}

static bool raise_to_peak(climb *self, fb_question *question, mpq_srcptr asked)
{
    fb_region_peak peak;
    if (!fb_find_peak(&question->formula, fb_is_anchored(&question->topic), question->numerator,
                      question->denominator, &peak))
        return false;
    if (!peak.is_unbounded && mpq_cmp(peak.ratio, asked) <= 0)
        return fb_fail_system("a region's peak lies below one of its points");
    pthread_mutex_lock(&self->lock);
    self->bound->is_unbounded |= peak.is_unbounded;
    if (mpq_cmp(peak.ratio, self->bound->ratio) > 0)
        mpq_set(self->bound->ratio, peak.ratio);
    pthread_mutex_unlock(&self->lock);
    return true;
}

static bool clear_pattern(void *context, fb_smt_solver *solver, fb_question *question, size_t index)
{
    climb *self = context;
    mpq_ptr asked = &self->bound->cleared[index];
    bool ok = true;
    bool is_exceeded = true;
    while (ok && is_exceeded && copy_if_finite(self, asked)) {
        ok = fb_pose_ratio_question(question, self->prover->topic,
                                    &self->bound->patterns.items[index], asked, false) &&
             fb_smt_solve(solver, &question->formula, &is_exceeded) &&
             (!is_exceeded || raise_to_peak(self, question, asked));
        fb_formula_free(&question->formula);
    }
    if (is_exceeded)
        mpq_set_ui(asked, 0, 1);
    return ok;
}

static bool list_patterns(const fb_prover *prover, size_t counted, fb_patterns *patterns)
{
    size_t agents = prover->topic.agents;
    if (prover->writes_out)
        return fb_list_sizes(agents, prover->classes, counted > 0 ? counted : 1,
                             counted > 0 ? counted : agents, patterns);
    if (prover->topic.subject == FB_ABOUT_MAX)
        return fb_list_orders(&prover->branches, true, patterns);
    if (prover->topic.agents > 0)
        return fb_list_fixed_counts(&prover->branches, prover->topic.agents, prover->threads,
                                    patterns);
    return fb_list_shares(&prover->branches, patterns);
}

bool fb_find_upper_bound(const fb_prover *prover, size_t counted, fb_upper_bound *bound)
{
    if (!list_patterns(prover, counted, &bound->patterns))
        return false;
    bound->ratio = fb_fractions(prover->pool, 1);
    bound->cleared = fb_fractions(&bound->patterns.pool, bound->patterns.count);
    if (bound->ratio == NULL || bound->cleared == NULL)
        return false;
    mpq_set_ui(bound->ratio, 1, 1);
    climb self = {prover, bound, PTHREAD_MUTEX_INITIALIZER};
    return fb_ask_all(prover, bound->patterns.count, clear_pattern, &self);
}

void fb_write_bound_script(fb_text *script, const fb_prover *prover, const fb_upper_bound *bound)
{
    fb_question question;
    fb_text_add(script, prover->preamble);
    for (size_t i = 0; i < bound->patterns.count; i++) {
        script->failed |= !fb_pose_ratio_question(&question, prover->topic,
                                                  &bound->patterns.items[i], bound->ratio, false);
        fb_add_to_script(script, &question, prover->preamble_questions + i + 1);
        fb_formula_free(&question.formula);
    }
}
