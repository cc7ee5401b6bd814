/* Sets of agents in expressions: `both`, `only_f1 + both`. */
#pragma once

#include "expression/scan.h"

#include <facbench/mechanism.h>

/* What `only_major` means, and which names were met. */
typedef struct {
    fb_facility major;
    bool names_role, names_facility;
} fb_set_names;

/* With NULL for `names`, there is no major facility. */
FB_CHECKED bool fb_scan_set(fb_scanner *text, fb_set_names *names, fb_set *set);
bool fb_is_set_name(const char *word);
