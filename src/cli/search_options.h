/* The options that `worst` and `audit` share. They come first in both. */
#pragma once

#include "cli/commands.h"
#include "external/rule.h"
#include "support/table.h"

enum {
    FB_SEARCH_MECHANISM,
    FB_SEARCH_VARIANT,
    FB_SEARCH_SITES,
    FB_SEARCH_SEED,
    FB_SEARCH_EFFORT,
    FB_SEARCH_THREADS,
    FB_SEARCH_OUT,
    FB_SEARCH_FORMAT,
    FB_SEARCH_TRUST,
    FB_SEARCH_OPTION_COUNT
};

#define FB_SEARCH_OPTIONS                                                                          \
    {"mechanism", "MECH", "NAME or NAME:key=value", .letter = 'm'},                                \
        {"variant", "V", "max or sum", "max"},                                                     \
        {"sites", "M", "hold the number of sites at M (default: from 2 to 6)"},                    \
        {"seed", "N", "the seed of the search", "1"},                                              \
        {"effort", "E", "how long to search; 1 is a few seconds", "1"}, FB_THREADS_OPTION,         \
        {"out", "FILE", "write the instance here", .letter = 'o'},                                 \
        {"format", "F", "text, or csv for one row of figures", "text"}, FB_IMPLIED_TRUST_OPTION

typedef struct {
    fb_rule rule;
    fb_variant variant;
    size_t sites, threads;
    uint64_t seed;
    double effort;
    const char *out;
    fb_table_format format;
} fb_search_options;

typedef bool (*fb_search)(fb_arguments *arguments, const fb_search_options *options, fb_text *out);

/* Reads the options and searches. It first makes sure that --out can be written. */
FB_CHECKED bool fb_run_search(fb_arguments *arguments, fb_search search, fb_text *out);
