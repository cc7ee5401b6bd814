#include "support/memory.h"

#include "support/cgroup.h"

#include <math.h>
#include <stdalign.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

enum { CHUNK_BYTES = 1 << 16 };

struct fb_arena_chunk {
    struct fb_arena_chunk *previous;
    max_align_t bytes[];
};

static bool fail_out_of_memory(size_t count, size_t size)
{
    return fb_fail_system("out of memory (%.0f bytes more were needed)",
                          (double)count * (double)size);
}

static bool is_too_large(size_t count, size_t size)
{
    return size != 0 && count > SIZE_MAX / 4 / size && !fail_out_of_memory(count, size);
}

void *fb_allocate(size_t count, size_t size)
{
    if (is_too_large(count, size))
        return NULL;
    void *memory = calloc(count == 0 ? 1 : count, size == 0 ? 1 : size);
    if (memory == NULL)
        fail_out_of_memory(count, size);
    return memory;
}

bool fb_grow(void *array_address, size_t *capacity, size_t needed, size_t size)
{
    if (needed <= *capacity)
        return true;
    size_t wanted = needed > 2 * *capacity + 16 ? needed : 2 * *capacity + 16;
    if (is_too_large(wanted, size))
        return false;
    void *array = NULL;
    memcpy(&array, array_address, sizeof array);
    array = realloc(array, wanted * size);
    if (array == NULL)
        return fail_out_of_memory(wanted, size);
    memcpy(array_address, &array, sizeof array);
    *capacity = wanted;
    return true;
}

static char *add_chunk(fb_arena *arena, size_t bytes)
{
    struct fb_arena_chunk *chunk = fb_allocate(1, sizeof *chunk + bytes);
    if (chunk == NULL)
        return NULL;
    chunk->previous = arena->chunks;
    arena->chunks = chunk;
    return (char *)chunk->bytes;
}

void *fb_arena_allocate(fb_arena *arena, size_t count, size_t size)
{
    if (is_too_large(count, size))
        return NULL;
    size_t bytes = (count * size + alignof(double) - 1) / alignof(double) * alignof(double);
    if (bytes > CHUNK_BYTES / 4)
        return add_chunk(arena, bytes);
    if (arena->next == NULL || bytes > arena->room) {
        arena->next = add_chunk(arena, CHUNK_BYTES);
        if (arena->next == NULL)
            return NULL;
        arena->room = CHUNK_BYTES;
    }
    char *memory = arena->next;
    arena->next += bytes;
    arena->room -= bytes;
    return memory;
}

void *fb_arena_copy(fb_arena *arena, const void *items, size_t count, size_t size)
{
    void *copy = fb_arena_allocate(arena, count, size);
    if (copy != NULL && count > 0)
        memcpy(copy, items, count * size);
    return copy;
}

char *fb_arena_string(fb_arena *arena, const char *text, size_t length)
{
    char *copy = fb_arena_allocate(arena, length + 1, 1);
    if (copy != NULL && length > 0)
        memcpy(copy, text, length);
    return copy;
}

char *fb_arena_format(fb_arena *arena, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    size_t size = (size_t)vsnprintf(NULL, 0, format, arguments) + 1;
    va_end(arguments);
    char *text = fb_arena_allocate(arena, size, 1);
    if (text == NULL)
        return NULL;
    va_start(arguments, format);
    vsnprintf(text, size, format, arguments);
    va_end(arguments);
    return text;
}

void *fb_arena_push(fb_arena *arena, void *array_address, size_t *count, size_t size)
{
    char *array = NULL;
    memcpy(&array, array_address, sizeof array);
    bool is_full = (*count & (*count - 1)) == 0; /* capacities are powers of two */
    if (is_full) {
        char *larger = fb_arena_allocate(arena, *count == 0 ? 1 : 2 * *count, size);
        if (larger == NULL)
            return NULL;
        if (*count > 0)
            memcpy(larger, array, *count * size);
        array = larger;
        memcpy(array_address, &array, sizeof array);
    }
    return array + (*count)++ * size;
}

void fb_arena_free(fb_arena *arena)
{
    while (arena->chunks != NULL) {
        struct fb_arena_chunk *previous = arena->chunks->previous;
        free(arena->chunks);
        arena->chunks = previous;
    }
    *arena = (fb_arena){0};
}

static double process_limit(void)
{
    struct rlimit space;
    struct rlimit data;
    if (getrlimit(RLIMIT_AS, &space) != 0 || getrlimit(RLIMIT_DATA, &data) != 0)
        return HUGE_VAL;
    return fmin((double)space.rlim_cur, (double)data.rlim_cur);
}

double fb_memory_available(void)
{
    double physical = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE);
    return fmin(fmin(physical, fb_cgroup_memory_limit("")), process_limit());
}
