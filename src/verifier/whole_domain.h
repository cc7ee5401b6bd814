/* The file of `design`, in which each group lists its positions, and the exact check of a mechanism
 * that is given as a table of all its profiles. */
#pragma once

#include "verifier/profiles.h"

enum { FB_MOST_TYPES = 120 /* of one group */ };

/* Start from a zeroed one, and free the setting's pool. */
typedef struct {
    fb_profiles profiles; /* without items, until a table is checked */
    fb_type types[FB_SETTING_GROUPS][FB_MOST_TYPES];
    size_t type_counts[FB_SETTING_GROUPS];
} fb_whole_domain;

/* Where approvals may be false, a group has each class at each of its positions. */
FB_CHECKED bool fb_read_whole_domain(const fb_node *root, fb_graph_reader read_graph_file,
                                     fb_whole_domain *domain);

typedef struct {
    bool is_valid; /* truthful, within each limit, and of a finite ratio */
    mpq_ptr ratio;
    size_t power; /* that `ratio` is of the ratio */
} fb_table_verdict;

/* A lottery may reach a limit, since none below it is the best.
 * `chances` is by profile and outcome. The first group's type changes fastest. */
FB_CHECKED bool fb_check_table(fb_whole_domain *domain, mpq_srcptr chances,
                               fb_table_verdict *verdict);
