#include "proof/questioning.h"

#include "proof/smt_text.h"
#include "support/threads.h"
#include <stdatomic.h>

typedef struct {
    fb_smt_solver solver;
    fb_question question;
} thread_room;

typedef struct {
    thread_room *rooms; /* by thread */
    fb_questioner ask;
    void *context;
    double step;
} round_of_questions;

static bool ask_one(void *context, size_t thread, size_t index)
{
    const round_of_questions *self = context;
    fb_add_progress(self->step);
    return self->ask(self->context, &self->rooms[thread].solver, &self->rooms[thread].question,
                     index);
}

bool fb_ask_all(const fb_prover *prover, size_t count, fb_questioner ask, void *context)
{
    if (count == 0)
        return fb_fail_system("the rule gave no question to ask, so nothing is proved");
    size_t threads = prover->threads < count ? prover->threads : count;
    round_of_questions self = {fb_allocate(threads, sizeof(thread_room)), ask, context,
                               prover->progress / (double)count};
    if (self.rooms == NULL)
        return false;
    for (size_t i = 0; i < threads; i++)
        self.rooms[i].solver = prover->solver;
    bool ok = fb_run_tasks(threads, count, ask_one, &self);
    for (size_t i = 0; i < threads; i++)
        fb_smt_stop(&self.rooms[i].solver);
    free(self.rooms);
    return ok;
}

void fb_add_to_script(fb_text *script, const fb_question *question, size_t number)
{
    fb_text_format(script, "%s\n; Question %zu\n", number == 1 ? "" : "(reset)\n", number);
    script->failed |= question->formula.failed;
    if (!script->failed)
        fb_write_smt(script, &question->formula);
}

typedef struct {
    fb_question_poser pose;
    const void *context;
    atomic_size_t found;
} refutation;

static bool try_to_refute(void *context, fb_smt_solver *solver, fb_question *question, size_t index)
{
    refutation *self = context;
    if (self->found < index)
        return true;
    bool is_asked = false;
    bool is_solved = false;
    fb_formula_start(&question->formula);
    bool ok = self->pose(self->context, question, index, &is_asked) &&
              (!is_asked || fb_smt_solve(solver, &question->formula, &is_solved));
    fb_formula_free(&question->formula);
    size_t first = self->found;
    while (ok && is_solved && index < first &&
           !atomic_compare_exchange_weak(&self->found, &first, index))
        continue;
    return ok;
}

bool fb_refute_all(const fb_prover *prover, size_t count, fb_question_poser pose,
                   const void *context, size_t *found, fb_text *script, size_t *asked)
{
    refutation self = {pose, context, count};
    fb_question *question = fb_allocate(1, sizeof *question);
    bool ok = question != NULL && fb_ask_all(prover, count, try_to_refute, &self);
    *found = self.found;
    for (size_t i = 0; ok && *found == count && i < count; i++) {
        bool is_asked = false;
        fb_formula_start(&question->formula);
        ok = pose(context, question, i, &is_asked);
        if (ok && is_asked)
            fb_add_to_script(script, question, ++*asked);
        fb_formula_free(&question->formula);
    }
    free(question);
    return ok;
}
