/* The dynamic program of runs.c in plain doubles, for a few hundred agents without weights. */
#pragma once

#include "model/instance.h"

/* Sets where each facility's run of the sorted agents ends. False if it does not serve, or if some
 * choice is so close that rounding could turn it. */
bool fb_find_runs_quickly(fb_instance *instance, size_t facilities, size_t *ends);
