#include "base.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include <gmp.h>

enum { BUCKETS = 1 << 15, MOST_BYTES = 1 << 29, FREE_STEPS = 400000000, STEPS_PER_BYTE = 400 };

typedef struct block {
    struct block *below, *next, **bucket;
    const void *table;
    size_t key_size, size;
    uint64_t room[]; /* and then the key */
} block;

static _Thread_local struct {
    certificate *file;
    jmp_buf exit;
    verdict result;
    block *top, **buckets;
    uint64_t bytes, steps;
} run;

verdict attempt(certificate *file, void (*job)(certificate *))
{
    memset(&run, 0, sizeof run);
    run.file = file;
    if (setjmp(run.exit) == 0) {
        run.buckets = allocate(BUCKETS * sizeof(block *));
        job(file);
    }
    release_to(NULL);
    /* A report quotes the file, which must not steer a terminal. */
    for (char *c = file->report; *c != '\0'; c++)
        if ((*c < ' ' && *c != '\n') || *c > '~')
            *c = '?';
    return run.result;
}

void stop(verdict why, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    gmp_vsnprintf(run.file->report, LONGEST_REPORT, format, arguments);
    va_end(arguments);
    run.result = why;
    longjmp(run.exit, 1);
}

char *text_of(const char *format, ...)
{
    char text[LONGEST_REPORT] = "";
    va_list arguments;
    va_start(arguments, format);
    gmp_vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    size_t size = strlen(text) + 1;
    return memcpy(allocate(size), text, size);
}

void spend(size_t steps)
{
    bool is_time_to_ask = run.steps >> 20 != (run.steps + steps) >> 20;
    run.steps += steps;
    if (is_time_to_ask && run.file->may_continue != NULL && !run.file->may_continue())
        stop(NOT_PROVED, "interrupted");
    size_t length = run.file->listener == NULL ? run.file->length : LARGEST_CERTIFICATE;
    if (run.steps > FREE_STEPS + (uint64_t)STEPS_PER_BYTE * length)
        stop(MALFORMED, "this takes more work to check than the limit for a file of its size");
}

void *allocate(size_t size)
{
    spend(10 + size / 16);
    run.bytes += sizeof(block) + size;
    block *added = run.bytes > MOST_BYTES ? NULL : calloc(1, sizeof(block) + size);
    if (added == NULL)
        stop(MALFORMED,
             "this takes more memory to check than there is, or than the limit of 512 MB");
    added->below = run.top;
    added->size = size;
    run.top = added;
    return added->room;
}

const void *memory_mark(void)
{
    return run.top;
}

void release_to(const void *mark)
{
    while (run.top != mark) {
        block *last = run.top;
        if (last->bucket != NULL)
            *last->bucket = last->next;
        run.bytes -= sizeof(block) + last->size;
        run.top = last->below;
        free(last);
    }
}

void *remember(const void *table, const void *key, size_t key_size, size_t size)
{
    uint64_t hash = (uintptr_t)table;
    for (size_t i = 0; i < key_size; i += sizeof hash) {
        uint64_t word = 0;
        memcpy(&word, (const char *)key + i, key_size - i < sizeof word ? 1 : sizeof word);
        hash = (hash ^ hash >> 29 ^ word) * UINT64_C(0x9E3779B97F4A7C15);
    }
    block **bucket = &run.buckets[(hash >> 40) % BUCKETS];
    for (block *known = *bucket; known != NULL; known = known->next) {
        spend(10 + key_size / 4);
        if (known->table == table && known->key_size == key_size &&
            memcmp((char *)known->room + size, key, key_size) == 0)
            return known->room;
    }
    char *room = allocate(size + key_size);
    memcpy(room + size, key, key_size);
    *run.top = (block){run.top->below, *bucket, bucket, table, key_size, size + key_size};
    *bucket = run.top;
    return room;
}
