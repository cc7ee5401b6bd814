/* The options that `worst` and `audit` share. They come first in both. */
#pragma once

#include "api/model_options.h"
#include "api/result.h"
#include "hosts/hosted.h"
#include "render/table.h"
#include "search/sketch.h"

enum {
    FB_SEARCH_MECHANISM,
    FB_SEARCH_VARIANT,
    FB_SEARCH_SITES,

    FB_SEARCH_MODEL,
    FB_SEARCH_SEED = FB_SEARCH_MODEL + FB_MODEL_OPTION_COUNT,
    FB_SEARCH_EFFORT,
    FB_SEARCH_THREADS,
    FB_SEARCH_OUT,
    FB_SEARCH_FORMAT,
    FB_SEARCH_TRUST,
    FB_SEARCH_OPTION_COUNT
};

#define FB_SEARCH_OPTIONS                                                                          \
    {FB_MECHANISM_OPTION_NAME, "MECH", "NAME or NAME:key=value", .letter = 'm', .repeats = true},  \
        {"variant", "V", "", "max", fb_variant_choice, .repeats = true},                           \
        {"sites", "M", "hold the number of sites at M (default: up to 32)"}, FB_MODEL_OPTIONS,     \
        {"seed", "N", "the seed of the search", "1"},                                              \
        {"effort", "E", "how long to search; 1 is a few seconds", "1"}, FB_THREADS_OPTION,         \
        {"out", "FILE", "write the instance here", .letter = 'o'},                                 \
        {"format", "F", "text, or csv for a row per search", "text"}, FB_IMPLIED_TRUST_OPTION

typedef struct {
    fb_hosted *mechanisms;
    fb_variant variants[FB_MAX_VARIANTS];
    size_t mechanism_count, variant_count;
    fb_search_space shape;
    size_t threads;
    uint64_t seed;
    double effort;
    const char *out;
    fb_table_format format;
} fb_search_options;

typedef bool (*fb_search)(fb_request *request, const fb_search_options *options, fb_result *result);

/* Reads the options and searches. It first makes sure that --out can be written. */
FB_CHECKED bool fb_run_search(fb_request *request, fb_search search, fb_result *result);

/* `effort` is that of all searches together. */
void fb_warn_of_long_search(double effort, size_t threads);

/* Gives the result an instance file of this name, and writes it to --out too. */
FB_CHECKED bool fb_keep_witness(const fb_search_options *options, const char *name,
                                const fb_sketch *witness, fb_result *result);

/* Adds a table's rows to those so far, and its header only if there are none. Empties `table`. */
void fb_add_csv_rows(fb_text *all, fb_text *table);
