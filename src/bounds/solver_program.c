#include "bounds/solver_program.h"

#include "support/caller.h"
#include "support/file.h"
#include "support/process.h"

#include <sys/wait.h>

const fb_solver_program fb_sat_program = {"cadical", "apt, dnf, Homebrew and conda-forge: cadical"};
const fb_solver_program fb_lp_program = {"glpsol",
                                         "apt and dnf: glpk-utils; Homebrew and conda-forge: glpk"};

bool fb_has_solver(const fb_solver_program *solver)
{
    return fb_program_exists(solver->name);
}

bool fb_require_solver(const fb_solver_program *solver, const char *task)
{
    return fb_has_solver(solver) || fb_fail_system("%s needs the solver %s; install it (%s)", task,
                                                   solver->name, solver->advice);
}

static bool run_in(fb_arena *arena, const char *folder, const char *const *arguments,
                   const fb_text *problem, fb_text *answer)
{
    const char *problem_path = fb_join_path(arena, folder, FB_SOLVER_PROBLEM);
    const char *answer_path = fb_join_path(arena, folder, FB_SOLVER_ANSWER);
    fb_text printed = {0};
    int status = 0;
    bool ok = problem_path != NULL && answer_path != NULL && fb_text_ok(problem) &&
              fb_write_file(problem_path, problem) &&
              fb_run_program(arguments, folder, &printed, &status);
    if (ok && (!WIFEXITED(status) || !fb_is_file(answer_path))) {
        ok = fb_fail_system("%s gave no answer, and ended with ", arguments[0]);
        fb_error_append_wait_status(status);
    }
    fb_text_free(&printed);
    return ok && fb_read_own_file(answer_path, SIZE_MAX, answer);
}

bool fb_ask_solver_program(const char *const *arguments, const fb_text *problem, fb_text *answer)
{
    fb_arena arena = {0};
    const char *folder = fb_promise_to_tidy_up() ? fb_make_scratch_folder(&arena) : NULL;
    bool ok = folder != NULL && run_in(&arena, folder, arguments, problem, answer);
    if (folder != NULL)
        fb_remove_tree(folder);
    fb_arena_free(&arena);
    return ok;
}
