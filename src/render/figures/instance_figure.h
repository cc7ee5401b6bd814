/* One instance on its line, with layouts below it; or off the line, on a map. */
#pragma once

#include "render/figures/shown_instance.h"

void fb_write_instance_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data);
