#include "proof/smt_solver.h"

#include "proof/clauses.h"
#include "proof/smt_text.h"
#include "support/file.h"
#include "support/number.h"
#include "support/threads.h"

#include <errno.h>
#include <poll.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_ANSWER = 16 << 20, MOST_OWN_CONFLICTS = 50000 };

bool fb_check_smt_program(const char *program)
{
    bool exists =
        strchr(program, '/') == NULL ? fb_program_exists(program) : fb_path_exists(program);
    return exists ||
           fb_fail_system("proving needs the solver '%s', which was not found; install it "
                          "(apt, dnf and Homebrew: z3), or name another with --solver",
                          program);
}

static bool start(fb_smt_solver *solver)
{
    bool is_cvc5 = strstr(fb_file_name(solver->program), "cvc") != NULL;
    const char *arguments[] = {solver->program, is_cvc5 ? "--lang=smt2" : "-in", NULL};
    return fb_process_start(&solver->process, arguments, ".", true);
}

/* An answer is one word or one bracket, and then a line end. */
static bool is_complete(const fb_text *answer)
{
    long depth = 0;
    bool has_content = false;
    for (size_t i = 0; i < answer->length; i++) {
        depth += (answer->bytes[i] == '(') - (answer->bytes[i] == ')');
        has_content |= answer->bytes[i] > ' ';
    }
    return has_content && depth <= 0 && answer->bytes[answer->length - 1] == '\n';
}

static bool receive(fb_smt_solver *solver)
{
    char chunk[1 << 14];
    ssize_t got = read(solver->process.output, chunk, sizeof chunk);
    if (got < 0 && errno == EINTR)
        return true;
    if (got <= 0) {
        int status = fb_process_stop(&solver->process, 1);
        fb_fail_system("ended without an answer, with ");
        fb_error_append_wait_status(status);
        return false;
    }
    fb_text_add_bytes(&solver->answer, chunk, (size_t)got);
    return fb_text_ok(&solver->answer) &&
           (solver->answer.length < LONGEST_ANSWER || fb_fail_system("gave an endless answer"));
}

/* Sends all of `sending` and waits for one answer. */
static bool exchange(fb_smt_solver *solver, double deadline)
{
    const fb_text *sending = &solver->sending;
    size_t sent = 0;
    bool ok = fb_text_ok(sending);
    fb_text_truncate(&solver->answer, 0);
    while (ok && !is_complete(&solver->answer)) {
        if (!fb_may_continue())
            return false;
        if (fb_seconds_now() > deadline)
            return fb_fail_system("gave no answer within the time limit of %s s (raise --timeout)",
                                  fb_exact_digits(solver->timeout).text);
        struct pollfd ends[] = {{solver->process.output, POLLIN, 0},
                                {solver->process.input, POLLOUT, 0}};
        poll(ends, sent < sending->length ? 2 : 1, FB_POLL_MILLISECONDS);
        ssize_t written = ends[1].revents == 0 ? 0
                                               : write(solver->process.input, sending->bytes + sent,
                                                       sending->length - sent);
        sent += written > 0 ? (size_t)written : 0;
        ok = ends[0].revents == 0 || receive(solver);
    }
    ok = ok && (sent == sending->length ||
                fb_fail_system("answered '%.*s' before it had the whole question",
                               (int)strcspn(solver->answer.bytes, "\n"), solver->answer.bytes));
    fb_text_truncate(&solver->sending, 0);
    return ok;
}

static bool ask(fb_smt_solver *solver, fb_formula *formula, bool *is_satisfiable)
{
    double deadline = fb_seconds_now() + solver->timeout;
    fb_text_add(&solver->sending, "(reset)\n(set-option :produce-models true)\n");
    fb_write_smt(&solver->sending, formula);
    if (!exchange(solver, deadline))
        return false;
    const char *answer = solver->answer.bytes;
    *is_satisfiable = strcmp(answer, "unsat\n") != 0;
    if (!*is_satisfiable)
        return true;
    if (strcmp(answer, "sat\n") != 0)
        return fb_fail_system("answered '%.*s'", (int)strcspn(answer, "\n"), answer);
    fb_write_value_request(&solver->sending, formula);
    if (!exchange(solver, deadline))
        return false;
    return (fb_read_values(solver->answer.bytes, formula) && fb_evaluate_formula(formula)) ||
           fb_fail_system("gave values that do not satisfy the question");
}

bool fb_smt_solve(fb_smt_solver *solver, fb_formula *formula, bool *is_satisfiable)
{
    fb_solvability found = FB_GAVE_UP;
    fb_linear_limits limits = {false, MOST_OWN_CONFLICTS, fb_seconds_now() + solver->timeout};
    if (!fb_formula_ok(formula) || !fb_may_continue() ||
        (solver->is_last_resort && !fb_solve_as_clauses(formula, limits, &found)))
        return false;
    *is_satisfiable = found == FB_SOLVABLE;
    if (found != FB_GAVE_UP)
        return !*is_satisfiable || fb_evaluate_formula(formula) ||
               fb_fail_system("a solution does not satisfy its question, so nothing is proved");
    if (solver->process.id == 0 && !start(solver))
        return false;
    if (ask(solver, formula, is_satisfiable))
        return true;
    fb_smt_stop(solver);
    if (fb_may_continue()) {
        fb_error_prepend("the solver '%s' ", solver->program);
        fb_error_append(", so nothing is proved");
    }
    return false;
}

void fb_smt_stop(fb_smt_solver *solver)
{
    fb_process_stop(&solver->process, 0);
    fb_text_free(&solver->sending);
    fb_text_free(&solver->answer);
}
