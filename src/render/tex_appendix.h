/* The frame of a LaTeX appendix that needs no package, fits one column or two, and also compiles
 * alone. Inside it, `theorem`, `lemma` and \facbenchqed are defined. */
#pragma once

#include "support/text.h"

void fb_start_tex_appendix(fb_text *out);
void fb_end_tex_appendix(fb_text *out);
