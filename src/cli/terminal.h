/* What goes to standard error while a command works. The first two are a request's listeners. */
#pragma once

void fb_print_notice(void *unused, const char *message);

/* Only for a terminal. */
void fb_show_progress(void *unused, double done);

/* Safe in a signal handler. */
void fb_clear_progress(void);
