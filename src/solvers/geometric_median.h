#pragma once

#include "solvers/one_point.h"

/* The point of the plane with the least social cost. False if it does not settle, as it may not
 * where agents nearly lie on a line. O(n) a step, and about ten steps. */
bool fb_find_geometric_median(fb_instance *instance, fb_position *median);
