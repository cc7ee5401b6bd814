/* The dynamic program of runs.c in plain doubles, and in linear time. */
#pragma once

#include "solvers/line.h"

/* Sets where each facility's run of the line's agents ends. False if some choice is so close that
 * rounding could turn it. */
bool fb_find_runs_quickly(fb_instance *instance, const fb_line *line, size_t facilities,
                          size_t *ends);
