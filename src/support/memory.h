/* Allocation that records its own failure. Everything comes zeroed, except what fb_grow adds. */
#pragma once

#include "support/error.h"

#include <stdlib.h>

FB_CHECKED void *fb_allocate(size_t count, size_t size);

/* Makes room for `needed` items in the array that `array_address` points to. */
FB_CHECKED bool fb_grow(void *array_address, size_t *capacity, size_t needed, size_t size);

/* An arena owns many allocations and frees them together. A zeroed one is ready for use. */
typedef struct {
    struct fb_arena_chunk *chunks;
    char *next;
    size_t room;
} fb_arena;

FB_CHECKED void *fb_arena_allocate(fb_arena *arena, size_t count, size_t size);
FB_CHECKED void *fb_arena_copy(fb_arena *arena, const void *items, size_t count, size_t size);
FB_CHECKED char *fb_arena_string(fb_arena *arena, const char *text, size_t length);
FB_CHECKED FB_PRINTF(2) char *fb_arena_format(fb_arena *arena, const char *format, ...);

/* Adds a zeroed item to an array that only this function has sized, and returns it. */
FB_CHECKED void *fb_arena_push(fb_arena *arena, void *array_address, size_t *count, size_t size);
void fb_arena_free(fb_arena *arena);

/* Bytes this process may hope to use: the least of physical memory and its limits. */
double fb_memory_available(void);
