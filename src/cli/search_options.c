#include "cli/search_options.h"

#include "cli/terminal.h"
#include "search/sketch.h"
#include "support/file.h"
#include "support/threads.h"

#include <unistd.h>

static bool check_writable(fb_arena *arena, const char *path)
{
    const char *parent = fb_directory_of(arena, path);
    const char *checked =
        parent == NULL || fb_path_exists(path) ? path : fb_arena_format(arena, "%s/.", parent);
    return parent != NULL && checked != NULL && fb_make_parent_directories(path) &&
           (!fb_is_directory(path) || fb_fail_input("'%s' is a folder; name a file", path)) &&
           (access(checked, W_OK) == 0 || fb_fail_to_write(path));
}

static bool read_options(fb_arguments *arguments, fb_search_options *options)
{
    static const char *const formats[] = {[FB_TABLE_TEXT] = "text", [FB_TABLE_CSV] = "csv"};
    size_t format = 0;
    options->threads = fb_core_count();
    options->out = fb_option_text(arguments, FB_SEARCH_OUT);
    bool ok =
        fb_require_option(arguments, FB_SEARCH_MECHANISM) &&
        fb_in_option(
            arguments, FB_SEARCH_VARIANT,
            fb_parse_variant(fb_option_text(arguments, FB_SEARCH_VARIANT), &options->variant)) &&
        fb_option_size(arguments, FB_SEARCH_SITES, 2, FB_SKETCH_SITES, &options->sites) &&
        fb_option_whole(arguments, FB_SEARCH_SEED, 0, UINT64_MAX, &options->seed) &&
        fb_option_number(arguments, FB_SEARCH_EFFORT, 1e-6, 1e6, &options->effort) &&
        fb_option_size(arguments, FB_SEARCH_THREADS, 1, FB_MAX_THREADS, &options->threads) &&
        fb_option_choice(arguments, FB_SEARCH_FORMAT, formats, FB_COUNT_OF(formats), &format) &&
        fb_in_option(arguments, FB_SEARCH_MECHANISM,
                     fb_rule_open(&arguments->arena, fb_option_text(arguments, FB_SEARCH_MECHANISM),
                                  &options->rule)) &&
        (options->out == NULL || check_writable(&arguments->arena, options->out));
    options->format = (fb_table_format)format;
    /* A program has its own process group, so only an orderly stop ends it too. */
    if (options->rule.kind == FB_RULE_COMMAND)
        fb_catch_stop_signals();
    return ok;
}

bool fb_run_search(fb_arguments *arguments, fb_search search, fb_text *out)
{
    fb_search_options options = {0};
    bool ok = read_options(arguments, &options) && search(arguments, &options, out);
    fb_rule_unload(&options.rule);
    return ok;
}
