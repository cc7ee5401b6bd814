/* Exact answers from cddlib, which shares nothing with our simplex method or our cones. */
#pragma once

#include "proof/simplex.h"

/* Whether some x >= 0 meets the rows, and then the least cost . x. NULL `cost` asks only that. */
bool cddlib_minimise(const fb_linear_program *program, mpq_srcptr cost, mpq_ptr least);

/* The edges of the cone of all x >= 0 that meet the rows, each scaled to a sum of 1. The first
 * rows are equations. They lie back to back in the program's pool. */
mpq_ptr cddlib_edges(const fb_linear_program *program, size_t equations, size_t *count);
