/* What goes to standard error while a command works, and the signals that stop it. */
#pragma once

#include "runner/results.h"

void fb_print_notice(const char *message);

/* Draws only if standard error is a terminal. */
void fb_show_progress(double done);
void fb_clear_progress(void);

/* From now on Ctrl-C and SIGTERM ask for a stop, through fb_stop_requested. */
void fb_catch_stop_signals(void);

/* The end of `run` and `merge`: the table, the findings and where the files are. Returns whether
 * there is a finding. */
bool fb_report_run(fb_text *out, const fb_results *results, const char *directory, bool quiet);

/* Printed by main after the results, unless empty. */
extern char fb_closing_notice[FB_MESSAGE_SIZE];
