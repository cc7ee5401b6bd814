#pragma once

#include "solvers/one_point.h"

/* The centre of the smallest circle around all agents of the plane. O(n) a round, and a few rounds.
 */
fb_position fb_centre_of_agents(fb_instance *instance);
