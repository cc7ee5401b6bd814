/* Memory, limits and stopping. A check that cannot go on jumps straight out. */
#pragma once

#include "certificate.h"

#include <stdint.h>
#include <string.h>

#define COUNT_OF(array) (sizeof(array) / sizeof((array)[0]))

/* Runs the job, and frees all that it allocated. */
verdict attempt(certificate *file, void (*job)(certificate *));

/* Formats are GMP's. */
_Noreturn void stop(verdict why, const char *format, ...);
char *text_of(const char *format, ...);

/* Counts steps of work, and stops a file that asks for far more than its size can explain. */
void spend(size_t steps);

/* Zeros, which last until release_to is called with an earlier memory_mark. */
void *allocate(size_t size);
const void *memory_mark(void);
void release_to(const void *mark);

/* The same, but the same table and key give the same room. Any address names a table. */
void *remember(const void *table, const void *key, size_t key_size, size_t size);
