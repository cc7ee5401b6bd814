/* The file's cases: each shows that one question has no solution. */
#pragma once

#include "statement.h"

void start_cases(const certificate *file);

/* Builds a question by calling `pose`, and stops unless the file's case of that name refutes it. */
void settle(const char *name, void (*pose)(const void *about), const void *about);

/* The number of cases. Stops if the file has one that no question needs. */
size_t end_cases(void);
