/* The plug-in interface passes every parameter as a double, so an objective travels as one too.
 * Compiled plug-ins hold these numbers as defaults. Only this file and its source know them. */
#pragma once

#include <facbench/mechanism.h>

/* The inverse of fb_objective_of_parameter. */
double fb_parameter_of_objective(fb_objective objective);
