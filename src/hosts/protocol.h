/* The lines that facbench and a mechanism program exchange. */
#pragma once

#include "model/outcome.h"
#include "support/text.h"

/* {"candidates":[0,2,6],"f1":[1,1],"f2":[],"both":[3]}, without the line end. Unless
 * `has_graph`, a graph is only called "graph", since the program knows it. */
void fb_write_request(fb_text *out, fb_instance *instance, bool has_graph);

/* Reads [f1,f2] or [[f1,f2,probability],...] into a cleared outcome. A line end or a zero must
 * follow the line. Legality is not checked. */
FB_CHECKED bool fb_parse_reply(const char *line, size_t length, fb_outcome *outcome);
