/* One instance off the line, with a panel for each mechanism. */
#pragma once

#include "render/figures/shown_instance.h"

/* Goes on from the start of the script. */
void fb_write_map_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data);
