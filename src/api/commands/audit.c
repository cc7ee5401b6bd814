#include "api/search_options.h"
#include "render/search_output.h"
#include "support/caller.h"

enum { LIE = FB_SEARCH_OPTION_COUNT, COALITION, AGENTS };
enum { MOST_AGENTS = 100000 };

/* The first lie is the one that is kept. */
static bool audit_one(const fb_audit_request *job, const fb_search_options *options, fb_text *table,
                      fb_result *result)
{
    fb_audit_result found;
    fb_text row = {0};
    if (!fb_audit(job, &found))
        return false;
    if (found.is_found && !result->has_finding &&
        !fb_keep_witness(options, "lie.yaml", &found.witness, result))
        return false;
    result->has_finding |= found.is_found;
    if (options->format == FB_TABLE_TEXT) {
        fb_text_add(&result->text, table->length > 0 ? "\n" : "");
        fb_write_audit(&result->text, job, &found, FB_TABLE_TEXT);
    }
    fb_write_audit(&row, job, &found, FB_TABLE_CSV);
    fb_add_csv_rows(table, &row);
    return true;
}

static bool audit_each(fb_audit_request job, const fb_search_options *options, fb_text *table,
                       fb_result *result)
{
    bool ok = true;
    for (size_t i = 0; ok && i < options->mechanism_count; i++) {
        job.mechanism = &options->mechanisms[i];
        ok = fb_check_audit(&job);
    }
    if (ok)
        fb_warn_of_long_search(
            job.effort * (double)(options->mechanism_count * options->variant_count), job.threads);
    for (size_t i = 0; ok && i < options->mechanism_count; i++)
        for (size_t k = 0; ok && k < options->variant_count; k++) {
            job.mechanism = &options->mechanisms[i];
            job.variant = options->variants[k];
            fb_begin_part(i * options->variant_count + k,
                          options->mechanism_count * options->variant_count);
            ok = audit_one(&job, options, table, result);
        }
    fb_text_add(&result->text, options->format == FB_TABLE_CSV ? fb_text_string(table) : "");
    return ok;
}

static bool search(fb_request *request, const fb_search_options *options, fb_result *result)
{
    fb_audit_request job = {.shape = options->shape,
                            .seed = options->seed,
                            .effort = options->effort,
                            .threads = options->threads};
    job.shape.model = fb_with_any_prediction(job.shape.model);
    size_t kind = 0;
    if (!fb_option_choice(request, LIE, fb_lie_names, FB_COUNT_OF(fb_lie_names), &kind) ||
        !fb_option_size(request, COALITION, 1, FB_LARGEST_COALITION, &job.coalition) ||
        !fb_option_size(request, AGENTS, 1, MOST_AGENTS, &job.agents))
        return false;
    job.kind = (fb_lie_kind)kind;
    if (job.kind == FB_LIE_APPROVAL && fb_classes_of(job.shape.model) != FB_EVERYONE)
        return fb_fail_input("--lie: with %s there is no approval to lie about; use --lie "
                             "position, or two facilities",
                             fb_name_of_model(job.shape.model).text);
    fb_text table = {0};
    bool ok = audit_each(job, options, &table, result) &&
              fb_files_add(&result->files, "audit.csv", &table);
    fb_text_free(&table);
    return ok;
}

static bool run(fb_request *request, fb_result *result)
{
    return fb_run_search(request, search, result);
}

const fb_command fb_command_audit = {
    .info = {.name = "audit",
             .usage = "-m MECH... [--lie position|approval|both] [--out FILE] [OPTIONS]",
             .summary = "Search for a profitable lie.\n"
                        "Exits 1 if it finds one. 'facbench eval' on the instance shows the gain.",
             .example = "facbench audit -m majority-median --out lie.yaml"},
    .options = {FB_SEARCH_OPTIONS, [LIE] = FB_LIE_OPTION, [COALITION] = FB_COALITION_OPTION,
                [AGENTS] = {"agents", "N",
                            "hold the number of agents at N (default: up to 10,000)"}},
    .run = run,
};
