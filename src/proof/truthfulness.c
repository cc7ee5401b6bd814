/* A false position leaves the class sizes, and so the branch, as they are. That makes one question
 * for each branch and each class of liar. */
#include "proof/questioning.h"

#include <stdatomic.h>

typedef struct {
    const fb_prover *prover;
    atomic_bool may_pay;
} lie_questions;

/* False if nobody of that class is in that branch. */
static bool pose(const fb_prover *prover, size_t index, fb_question *question)
{
    const fb_branch *branch = &prover->branches.items[index / FB_CLASS_COUNT];
    fb_class liar = (fb_class)(index % FB_CLASS_COUNT);
    if (!(branch->region.classes >> liar & 1))
        return false;
    fb_pose_lie_question(question, prover->topic, branch, liar);
    return true;
}

static bool ask_about_liar(void *context, fb_smt_solver *solver, fb_question *question,
                           size_t index)
{
    lie_questions *self = context;
    if (self->may_pay || !pose(self->prover, index, question))
        return true;
    bool may_pay = true;
    bool ok = fb_smt_solve(solver, &question->formula, &may_pay);
    fb_formula_free(&question->formula);
    if (may_pay)
        self->may_pay = true;
    return ok;
}

bool fb_prove_truthful(const fb_prover *prover, bool *is_proved, size_t *questions, fb_text *script)
{
    lie_questions self = {prover, false};
    size_t pairs = prover->branches.count * FB_CLASS_COUNT;
    if (!fb_ask_all(prover, pairs, ask_about_liar, &self))
        return false;
    *is_proved = !self.may_pay;
    *questions = 0;
    for (size_t i = 0; i < prover->branches.count; i++)
        *questions += (size_t)__builtin_popcount(prover->branches.items[i].region.classes);
    fb_question question;
    for (size_t i = 0, written = 0; *is_proved && i < pairs; i++)
        if (pose(prover, i, &question))
            fb_add_to_script(script, &question, written++, *questions);
    return true;
}
