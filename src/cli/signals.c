#include "cli/signals.h"

#include "cli/terminal.h"
#include "support/error.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>

static const int crash_signals[] = {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT};
static struct sigaction before_crashes[FB_COUNT_OF(crash_signals)];

static const int stop_signals[] = {SIGINT, SIGTERM, SIGHUP};
static struct sigaction before_stops[FB_COUNT_OF(stop_signals)];
static _Atomic(fb_request *) running;
static atomic_int stop_signal;

static void on_crash(int signal_number)
{
    fb_leave_crashed_plugin(signal_number);
    for (size_t i = 0; i < FB_COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &before_crashes[i], NULL);
    raise(signal_number);
}

void fb_set_up_signals(void)
{
    signal(SIGPIPE, SIG_IGN);
    signal(SIGXFSZ, SIG_IGN);
    signal(SIGCHLD, SIG_DFL);
    struct sigaction action = {.sa_handler = on_crash, .sa_flags = SA_NODEFER};
    for (size_t i = 0; i < FB_COUNT_OF(crash_signals); i++)
        sigaction(crash_signals[i], &action, &before_crashes[i]);
}

void fb_end_if_signalled(void)
{
    int signal_number = stop_signal;
    if (signal_number == 0)
        return;
    fb_clear_progress();
    signal(signal_number, SIG_DFL);
    raise(signal_number);
}

static bool was_ignored(int signal_number)
{
    for (size_t i = 0; i < FB_COUNT_OF(stop_signals); i++)
        if (stop_signals[i] == signal_number)
            return before_stops[i].sa_handler == SIG_IGN;
    return false;
}

static void on_stop(int signal_number)
{
    if (was_ignored(signal_number) && !fb_request_must_tidy_up(running))
        return;
    int pending_error = errno;
    stop_signal = signal_number;
    fb_request_cancel(running);
    /* Schedulers and `timeout` send their signal twice, so only a second Ctrl-C ends at once. */
    if (signal_number == SIGINT)
        signal(SIGINT, SIG_DFL);
    if (!fb_request_must_tidy_up(running))
        fb_end_if_signalled();
    errno = pending_error;
}

void fb_catch_stop_signals(fb_request *request)
{
    struct sigaction action = {.sa_handler = on_stop, .sa_flags = SA_RESTART};
    running = request;
    for (size_t i = 0; i < FB_COUNT_OF(stop_signals); i++) {
        sigaction(stop_signals[i], NULL, &before_stops[i]);
        if (stop_signals[i] != SIGHUP || !was_ignored(SIGHUP)) /* nohup's choice stands */
            sigaction(stop_signals[i], &action, NULL);
    }
}

/* A signal that is sent twice must not cut off the message about the first. */
void fb_release_stop_signals(void)
{
    for (size_t i = 0; i < FB_COUNT_OF(stop_signals); i++)
        if (stop_signals[i] == stop_signal && stop_signal != SIGINT)
            signal(stop_signals[i], SIG_IGN);
        else
            sigaction(stop_signals[i], &before_stops[i], NULL);
    running = NULL;
}
