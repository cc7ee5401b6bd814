/* A child program, started without a shell, with its input and output connected to us. */
#pragma once

#include "support/text.h"

#include <sys/types.h>

typedef struct {
    pid_t id;         /* 0 when not running */
    int input;        /* the child's standard input; non-blocking */
    int output;       /* its standard output */
    int spare_reader; /* of the input, so that writing to a dead child raises no SIGPIPE */
} fb_process;

/* Starts `arguments` in `directory`, in a process group of its own, so that Ctrl-C reaches only
 * facbench. With `capture_errors`, standard error joins the output. */
FB_CHECKED bool fb_process_start(fb_process *process, const char *const *arguments,
                                 const char *directory, bool capture_errors);

/* Closes the child's input, waits up to `patience` seconds (less if the job is cancelled), then
 * kills its group. Returns the wait status. */
int fb_process_stop(fb_process *process, double patience);

/* Appends "exit status 3" or "signal 11 (Segmentation fault)" to the error. */
void fb_error_append_wait_status(int status);

bool fb_program_exists(const char *name);

/* Runs a program to its end with no input, collecting all that it prints. */
FB_CHECKED bool fb_run_program(const char *const *arguments, const char *directory,
                               fb_text *printed, int *status);
