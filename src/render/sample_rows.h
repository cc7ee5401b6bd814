#pragma once

#include "experiment/measured_block.h"

/* The fb_sample_writer of samples.csv. */
void fb_write_sample_rows(fb_text *out, const fb_measured_block *block);
