#include "api/search_options.h"

#include "api/evaluate.h"

#include "notation/write_instance.h"
#include "support/number.h"
#include "support/output.h"
#include "support/threads.h"

static bool read_shape(fb_request *request, fb_search_space *shape)
{
    return fb_read_model_options(request, FB_SEARCH_MODEL, &shape->model, &shape->classes,
                                 &shape->domain) &&
           fb_option_sites(request, FB_SEARCH_SITES, shape->model, &shape->sites);
}

static bool read_effort(const fb_request *request, fb_search_options *options)
{
    options->threads = fb_core_count();
    return fb_option_whole(request, FB_SEARCH_SEED, 0, UINT64_MAX, &options->seed) &&
           fb_option_number(request, FB_SEARCH_EFFORT, 1e-6, 1e6, &options->effort) &&
           fb_option_size(request, FB_SEARCH_THREADS, 1, FB_MAX_THREADS, &options->threads);
}

static bool read_variants(fb_request *request, fb_search_options *options)
{
    fb_words list;
    unsigned met = 0;
    if (!fb_option_list(request, FB_SEARCH_VARIANT, &list))
        return false;
    for (size_t i = 0; i < list.count; i++) {
        fb_variant variant = FB_VARIANT_MAX;
        if (!fb_parse_variant(list.items[i], &variant))
            return false;
        if (!(met >> variant & 1))
            options->variants[options->variant_count++] = variant;
        met |= 1U << variant;
    }
    return true;
}

static bool read_options(fb_request *request, fb_search_options *options)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "text", [FB_TABLE_CSV] = "csv"};
    size_t format = 0;
    if (!fb_require_option(request, FB_SEARCH_MECHANISM) ||
        !fb_in_option(request, FB_SEARCH_VARIANT, read_variants(request, options)))
        return false;
    if (!read_shape(request, &options->shape) || !read_effort(request, options) ||
        !fb_option_choice(request, FB_SEARCH_FORMAT, formats, FB_COUNT_OF(formats), &format))
        return false;
    options->format = (fb_table_format)format;
    options->out = fb_option_text(request, FB_SEARCH_OUT);
    return true;
}

static bool open_mechanisms(const fb_request *request, fb_arena *arena, fb_search_options *options)
{
    if (request->mechanisms.count > FB_MAX_MECHANISMS)
        return fb_fail_input("more mechanisms than the limit of %d; search in several steps",
                             FB_MAX_MECHANISMS);
    options->mechanisms = fb_arena_allocate(arena, request->mechanisms.count, sizeof(fb_hosted));
    for (size_t i = 0; options->mechanisms != NULL && i < request->mechanisms.count; i++) {
        fb_hosted *mechanism = &options->mechanisms[options->mechanism_count++];
        if (!fb_open_source(arena, &request->mechanisms.items[i], mechanism))
            return fb_in_option(request, FB_SEARCH_MECHANISM, false);
        if (!fb_is_thread_safe(mechanism))
            options->threads = 1;
    }
    return options->mechanisms != NULL;
}

/* To other mechanisms, --domain only says where to search, so a witness is a classic instance. */
static void drop_unused_domain(fb_search_options *options)
{
    fb_model_spec *model = &options->shape.model;
    bool is_used =
        model->is_obnoxious || model->is_weighted || model->has_prediction || !fb_is_on_line(model);
    for (size_t i = 0; i < options->mechanism_count; i++) {
        const fb_compiled_rule *rules = options->mechanisms[i].compiled_rules;
        if (rules == NULL || rules[model->facilities].case_count == 0 ||
            options->mechanisms[i].definition->decide != NULL)
            continue;
        is_used |= rules[model->facilities].words >> FB_WORD_DOMAIN_END & 1;
        is_used |= !fb_has_sites(*model) && !rules[model->facilities].is_by_quantiles;
    }
    model->has_domain &= is_used;
    model->domain = model->has_domain ? model->domain : (fb_interval){0, 0};
}

bool fb_run_search(fb_request *request, fb_search search, fb_result *result)
{
    fb_search_options options = {0};
    bool ok = read_options(request, &options) && open_mechanisms(request, &result->arena, &options);
    if (ok)
        drop_unused_domain(&options);
    if (ok && options.out != NULL)
        ok = fb_check_output(options.out);
    ok = ok && search(request, &options, result);
    for (size_t i = 0; i < options.mechanism_count; i++)
        fb_hosted_unload(&options.mechanisms[i]);
    return ok;
}

bool fb_keep_witness(const fb_search_options *options, const char *name, const fb_sketch *witness,
                     fb_result *result)
{
    fb_profile profile = fb_sketch_profile(witness);
    fb_text text = {0};
    fb_write_profile(&text, &profile);
    bool ok = options->out == NULL || fb_write_output(options->out, &text);
    ok = ok && fb_files_add(&result->files, name, &text);
    fb_text_free(&text);
    return ok;
}

void fb_add_csv_rows(fb_text *all, fb_text *table)
{
    const char *text = fb_text_string(table);
    const char *rows = strchr(text, '\n');
    fb_text_add(all, all->length == 0 || rows == NULL ? text : rows + 1);
    all->failed |= table->failed;
    fb_text_free(table);
}

void fb_warn_of_long_search(double effort, size_t threads)
{
    const double seconds_per_effort = 8;
    fb_warn_of_long_work(effort * seconds_per_effort / (double)threads,
                         "lower --effort, or ask for fewer searches");
}
