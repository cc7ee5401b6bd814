/* Vector code is compiled once for each processor path, with the path's name on its symbols. */
#pragma once

enum { FB_MOST_LANES = 8 };

/* Both list the paths in the order of FB_PATH. */
#define FB_ON_EVERY_PATH(symbol) symbol##_portable, symbol##_avx2, symbol##_avx512
#ifdef __x86_64__
#define FB_BY_PATH(symbol) &symbol##_portable, &symbol##_avx2, &symbol##_avx512
#else
#define FB_BY_PATH(symbol) &symbol##_portable
#endif
