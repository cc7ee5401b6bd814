#include "proof/questioning.h"

#include "proof/smt_text.h"
#include "support/threads.h"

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

void fb_add_to_script(fb_text *script, fb_question *question, size_t index, size_t count)
{
    fb_text_format(script, "%s\n; Question %zu of %zu\n", index == 0 ? "" : "(reset)\n", index + 1,
                   count);
    script->failed |= question->formula.failed;
    if (!script->failed)
        fb_write_smt(script, &question->formula);
    fb_formula_free(&question->formula);
}
