#include "api/inputs.h"
#include "api/options.h"
#include "certify/certify.h"
#include "formats/gzip.h"
#include "render/argument_output.h"
#include "support/output.h"

#include <string.h>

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

/* `content` is that of a file or a text, and otherwise empty. */
static bool verify_lower_bound(fb_request *request, const char *name, fb_text *content,
                               fb_result *result)
{
    fb_bound_argument argument = {0};
    fb_arena *arena = &argument.profiles.setting.pool.arena;
    const char *path = fb_option_text(request, TEX);
    if (content->length > FB_YAML_MAX_BYTES)
        return fb_fail_input(
            "'%s' is no certificate, and larger than the limit of %d MB for a lower bound", name,
            FB_YAML_MAX_BYTES >> 20);
    const fb_node *root = name == NULL ? fb_input_tree(&request->inputs[0], arena)
                                       : fb_parse_yaml(arena, name, content);
    bool ok = root != NULL && (path == NULL || fb_check_output(path)) &&
              fb_read_argument(root, &argument) && fb_check_argument(&argument) &&
              report(request, &argument, result);
    fb_argument_free(&argument);
    return ok;
}

static bool verify_certificate(const fb_request *request, const char *name, const fb_text *content,
                               fb_result *result)
{
    fb_text said = {0};
    bool is_proved = false;
    if (fb_is_given(request, TEX))
        return fb_fail_input(
            "--tex is for a lower bound; 'prove --out' writes a certificate's proof.tex");
    bool ok = fb_check_certificate(content, &is_proved, &said);
    if (!ok && fb_last_error()->status == FB_BAD_INPUT)
        fb_error_prepend("%s: ", name);
    result->has_finding = !is_proved;
    if (ok)
        fb_text_format(&result->text, is_proved ? "%s" : "NOT PROVED: %s\n", fb_text_string(&said));
    ok = ok && fb_files_add(&result->files, "verdict.txt", &said);
    fb_text_free(&said);
    return ok;
}

static bool run(fb_request *request, fb_result *result)
{
    const fb_input *input = &request->inputs[0];
    bool is_text = input->result == NULL && input->tree == NULL;
    const char *name = !is_text ? NULL : strcmp(input->path, "-") == 0 ? "<stdin>" : input->path;
    fb_text content = {0};
    if (input->text != NULL)
        fb_text_add(&content, input->text);
    bool ok = is_text && input->text == NULL
                  ? fb_read_unpacked(input->path, FB_LARGEST_CERTIFICATE, &content)
                  : fb_text_ok(&content);
    ok = ok && (fb_looks_like_certificate(&content)
                    ? verify_certificate(request, name, &content, result)
                    : verify_lower_bound(request, name, &content, result));
    fb_text_free(&content);
    return ok;
}

const fb_command fb_command_verify = {
    .info = {.name = "verify",
             .usage = "FILE [--tex FILE]",
             .summary = "Check a lower bound or a certificate of 'prove' in exact fractions.\n"
                        "Exits 1 if the file does not show what it states.",
             .example = "facbench verify bound.yaml --tex appendix.tex"},
    .options = {[TEX] = {"tex", "FILE", "write a lower bound's argument as LaTeX"},
                [QUIET] = {"quiet", NULL, "print only the verdict", .letter = 'q'}},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
