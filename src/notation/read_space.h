/* The value of `space`: a name, or a graph. */
#pragma once

#include "formats/yaml.h"
#include "model/model.h"

/* Reads a mapping whose `graph` names a file or holds a table. NULL on failure. */
typedef const fb_graph *(*fb_graph_reader)(const fb_node *mapping);

/* Takes NULL for an absent key. Without `read_file`, a graph must list its edges. */
FB_CHECKED bool fb_read_space(const fb_node *node, fb_graph_reader read_file, fb_model_spec *model);

/* Whether it is the word for all of the graph's nodes. */
bool fb_means_all_nodes(const fb_model_spec *model, const fb_node *node);
