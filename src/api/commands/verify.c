#include "api/inputs.h"
#include "api/options.h"
#include "render/argument_output.h"

#include "support/output.h"

enum { TEX, QUIET };

static bool report(const fb_request *request, fb_bound_argument *argument, fb_result *result)
{
    const char *path = fb_option_text(request, TEX);
    fb_text text = {0};
    result->has_finding = !argument->is_valid;
    if (argument->is_valid && !fb_is_given(request, QUIET))
        fb_write_argument(&result->text, argument, false);
    fb_write_argument_claim(&result->text, argument);
    fb_write_argument_csv(&text, argument);
    if (!fb_files_add(&result->files, "bound.csv", &text))
        return false;
    if (!argument->is_valid)
        return true;
    fb_write_argument(&text, argument, true);
    bool ok = path == NULL || fb_write_output(path, &text);
    ok = ok && fb_files_add(&result->files, "bound.tex", &text);
    fb_text_free(&text);
    return ok;
}

static bool run(fb_request *request, fb_result *result)
{
    fb_bound_argument argument = {0};
    const fb_node *root = fb_input_tree(&request->inputs[0], &argument.profiles.setting.pool.arena);
    const char *path = fb_option_text(request, TEX);
    bool ok = root != NULL && (path == NULL || fb_check_output(path)) &&
              fb_read_argument(root, &argument) && fb_check_argument(&argument) &&
              report(request, &argument, result);
    fb_argument_free(&argument);
    return ok;
}

const fb_command fb_command_verify = {
    .info = {.name = "verify",
             .usage = "FILE [--tex FILE]",
             .summary = "Check a lower bound in exact fractions, and print its argument.\n"
                        "Exits 1 if the file does not show the ratio.",
             .example = "facbench verify bound.yaml --tex appendix.tex"},
    .options = {[TEX] = {"tex", "FILE", "write the argument as LaTeX"},
                [QUIET] = {"quiet", NULL, "print only the verdict", .letter = 'q'}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
