#pragma once

#include "config/read_mechanisms.h"
#include "formats/yaml.h"

/* Reads the config and its data files; loads no code. Free the experiment even after failure. */
FB_CHECKED bool fb_read_experiment(const char *path, fb_experiment *experiment);
FB_CHECKED bool fb_experiment_from_tree(const fb_node *root, fb_experiment *experiment);

/* The same with `others`, if there are any, in place of the config's mechanisms. A baseline or an
 * expectation that names none of them is dropped. */
FB_CHECKED bool fb_experiment_with_mechanisms(const fb_node *root, fb_mechanism_sources others,
                                              fb_experiment *experiment);
