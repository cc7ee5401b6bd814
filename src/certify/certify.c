#include "certify/certify.h"

#include "certify/case_text.h"
#include "checker/checker.h"
#include "checker/question.h"
#include "support/threads.h"

_Static_assert((int)FB_LARGEST_CERTIFICATE == (int)LARGEST_CERTIFICATE,
               "the checker sets the limit");

typedef struct {
    size_t index;
    fb_text text;
} answered_case;

typedef struct maker maker;

/* Each thread has the checker list all questions, and answers those that no other has begun. */
typedef struct {
    maker *shared;
    size_t listed, claimed; /* how many it has seen; the number, from 1, of the one that it wants */
    answered_case *cases;
    size_t case_count;
    fb_arena arena;
    bool failed;
} answerer;

struct maker {
    const fb_text *statement;
    double timeout;
    answerer *answerers;
    atomic_size_t claimed, bytes;
    atomic_bool failed;
};

static bool wants_next(void *context)
{
    answerer *self = context;
    if (self->claimed <= self->listed)
        self->claimed = ++self->shared->claimed;
    return ++self->listed == self->claimed && !self->shared->failed;
}

static void copy_question(fb_linear_problem *problem, const question *from)
{
    for (size_t unknown = 1; unknown <= from->last_unknown; unknown++)
        fb_linear_unknown(problem, from->is_whole[unknown]);
    fb_linear_term *terms = fb_allocate(problem->unknown_count, sizeof *terms);
    fb_literal *literals = NULL;
    size_t capacity = 0;
    for (const condition *one = from->conditions; one != NULL && !problem->failed;
         one = one->next) {
        problem->failed =
            terms == NULL || !fb_grow(&literals, &capacity, one->count, sizeof *literals);
        for (size_t i = 0; !problem->failed && terms != NULL && i < one->count; i++) {
            form sum = one->options[i]->form;
            for (size_t k = 0; k < sum->count; k++)
                terms[k] = (fb_linear_term){sum->terms[k].unknown, sum->terms[k].factor};
            literals[i] =
                fb_linear_inequality(problem, terms, sum->count, one->options[i]->is_strict);
        }
        if (!problem->failed)
            fb_linear_require(problem, literals, one->count);
    }
    free(terms);
    free(literals);
}

static bool refute(answerer *self, const char *name, const question *posed, fb_text *out)
{
    fb_linear_problem problem;
    fb_linear_answer answer;
    fb_linear_start(&problem);
    copy_question(&problem, posed);
    fb_linear_limits limits = {true, SIZE_MAX - 1, fb_seconds_now() + self->shared->timeout};
    bool ok = fb_linear_solve(&problem, limits, &answer);
    if (ok && answer.solvability == FB_UNSOLVABLE)
        fb_write_case(out, name, &problem, posed->names, answer.last_step);
    else if (ok)
        ok = fb_fail_system(answer.solvability == FB_SOLVABLE
                                ? "the checker finds a case that breaks it: %s"
                                : "a case was not refuted in time (raise --timeout): %s",
                            name);
    fb_linear_free(&problem);
    return ok && fb_text_ok(out) &&
           (atomic_fetch_add(&self->shared->bytes, out->length) + out->length <=
                FB_LARGEST_CERTIFICATE ||
            fb_fail_system("it would be larger than the limit of %d MB",
                           FB_LARGEST_CERTIFICATE >> 20));
}

static bool take(void *context, const char *name, const question *posed)
{
    answerer *self = context;
    answered_case *added =
        fb_arena_push(&self->arena, &self->cases, &self->case_count, sizeof *added);
    if (added != NULL)
        *added = (answered_case){self->claimed};
    self->failed = added == NULL || !refute(self, name, posed, &added->text);
    if (self->failed)
        self->shared->failed = true;
    return !self->failed;
}

static bool answer_questions(void *context, size_t thread, size_t index)
{
    (void)thread;
    maker *shared = context;
    answerer *self = &shared->answerers[index];
    self->shared = shared;
    certificate file = {shared->statement->bytes, shared->statement->length, fb_may_continue,
                        &(question_listener){wants_next, take, self}};
    return check_certificate(&file) == LISTED ||
           (!self->failed && fb_may_continue() && fb_fail_system("%s", file.report));
}

/* In the checker's order, which each thread has kept. */
static void join_cases(fb_text *out, const maker *self, size_t threads)
{
    for (answerer *one = self->answerers; one < self->answerers + threads; one++)
        one->listed = 0;
    for (size_t index = 1; index <= self->claimed; index++)
        for (answerer *one = self->answerers; one < self->answerers + threads; one++)
            if (one->listed < one->case_count && one->cases[one->listed].index == index) {
                const fb_text *text = &one->cases[one->listed++].text;
                fb_text_add(out, index == 1 ? "" : ",");
                fb_text_add_bytes(out, text->bytes, text->length);
            }
}

bool fb_certify(fb_text *out, const char *statement, fb_certify_limits limits)
{
    fb_text without_cases = {0};
    fb_text report = {0};
    fb_text_format(&without_cases, "%s\"cases\": []}", statement);
    maker self = {&without_cases, limits.timeout, fb_allocate(limits.threads, sizeof(answerer))};
    bool ok = self.answerers != NULL && fb_text_ok(&without_cases) &&
              fb_run_tasks(limits.threads, limits.threads, answer_questions, &self);
    fb_text_format(out, "%s\"cases\": [", statement);
    if (ok)
        join_cases(out, &self, limits.threads);
    fb_text_add(out, "\n]}\n");
    for (size_t i = 0; self.answerers != NULL && i < limits.threads; i++) {
        for (size_t k = 0; k < self.answerers[i].case_count; k++)
            fb_text_free(&self.answerers[i].cases[k].text);
        fb_arena_free(&self.answerers[i].arena);
    }
    free(self.answerers);
    bool is_proved = false;
    ok = ok && fb_text_ok(out) && fb_check_certificate(out, &is_proved, &report) &&
         (is_proved || fb_fail_system("the checker rejects it: %s", fb_text_string(&report)));
    fb_text_free(&without_cases);
    fb_text_free(&report);
    return ok;
}

bool fb_check_certificate(const fb_text *content, bool *is_proved, fb_text *report)
{
    certificate file = {fb_text_string(content), content->length, fb_may_continue};
    verdict result = check_certificate(&file);
    *is_proved = result == PROVED;
    fb_text_add(report, file.report);
    return fb_may_continue() && (result != MALFORMED || fb_fail_input("%s", file.report));
}

bool fb_looks_like_certificate(const fb_text *content)
{
    const char *text = fb_text_string(content);
    const char *start = text + strspn(text, " \t\r\n\xEF\xBB\xBF");
    return *start == '{' &&
           (strstr(start, "\"certificate\"") != NULL || strstr(start, "\"cases\"") != NULL);
}
