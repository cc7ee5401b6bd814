/* Signals belong to the program; the library sets no handlers. */
#pragma once

#include <facbench/facbench.h>

/* A closed pipe or a file size limit then shows as a failed write, and a crash inside a plug-in as
 * a failure that names the instance. */
void fb_set_up_signals(void);

/* Until the second is called, Ctrl-C, SIGTERM and SIGHUP cancel the request. They end the process
 * at once unless it has something to tidy up, so a plug-in that hangs does not hold them up. */
void fb_catch_stop_signals(fb_request *request);
void fb_release_stop_signals(void);

/* If one of them came, ends by it, which tells a calling script to stop too. */
void fb_end_if_signalled(void);
