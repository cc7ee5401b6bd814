/* Starting a program in another folder. posix_spawn can change folder only from glibc 2.29 on, and
 * execvp hands a file without "#!" to a shell, so this uses fork and execv. */
#pragma once

#include "support/error.h"

#include <sys/types.h>

typedef struct {
    const char *const *arguments; /* the first is looked up on PATH unless it has a slash */
    const char *directory;
    int input, output, errors; /* become the child's standard streams */
} fb_spawn_request;

/* A pipe that no program inherits, provided that no other thread starts one meanwhile. */
FB_CHECKED bool fb_open_pipe(int ends[2]);

/* Returns once the program runs, in a process group of its own. */
FB_CHECKED bool fb_spawn(const fb_spawn_request *request, pid_t *id);
