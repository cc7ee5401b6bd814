#include "cli/terminal.h"

#include "report/findings.h"
#include "report/overview.h"
#include "support/threads.h"

#include <signal.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };
#define REDRAW_SECONDS 0.1

char fb_closing_notice[FB_MESSAGE_SIZE];

static struct {
    bool has_started, is_terminal, is_shown;
    double started, done_at_start, drawn;
} progress;

void fb_clear_progress(void)
{
    if (progress.is_shown)
        fputs("\r\033[K", stderr);
    progress.is_shown = false;
}

void fb_print_notice(const char *message)
{
    fprintf(stderr, "%sfacbench: %s\n", progress.is_shown ? "\r\033[K" : "", message);
}

void fb_show_progress(double done)
{
    if (progress.has_started && !progress.is_terminal)
        return;
    double now = fb_seconds_now();
    if (!progress.has_started) {
        progress.has_started = true;
        progress.is_terminal = isatty(STDERR_FILENO);
        progress.started = progress.drawn = now;
        progress.done_at_start = done;
    }
    if (done <= progress.done_at_start || (done < 1 && now - progress.drawn < REDRAW_SECONDS) ||
        !progress.is_terminal)
        return;
    progress.drawn = now;
    progress.is_shown = true;
    if (done >= 1) {
        fputs("\r\033[KWriting results and figures ...", stderr);
        return;
    }
    double left = ceil((now - progress.started) * (1 - done) / (done - progress.done_at_start));
    int filled = (int)(done * BAR_WIDTH);
    fprintf(stderr, "\r\033[K[%.*s%*s] %3.0f%%  %.0f:%02.0f:%02.0f left", filled,
            "##############################", BAR_WIDTH - filled, "", floor(100 * done),
            floor(left / 3600), fmod(floor(left / 60), 60), fmod(left, 60));
}

/* Schedulers and `timeout` send their signal twice, so only a second Ctrl-C ends at once. */
void fb_catch_stop_signals(void)
{
    struct sigaction action = {.sa_handler = fb_request_stop, .sa_flags = SA_RESTART};
    struct sigaction earlier;
    sigaction(SIGTERM, &action, NULL);
    if (sigaction(SIGHUP, &action, &earlier) == 0 && earlier.sa_handler == SIG_IGN)
        sigaction(SIGHUP, &earlier, NULL); /* nohup's choice stands */
    action.sa_flags |= (int)SA_RESETHAND;
    sigaction(SIGINT, &action, NULL);
}

bool fb_report_run(fb_text *out, const fb_results *results, const char *directory, bool quiet)
{
    if (!quiet) {
        fb_write_terminal_summary(out, results);
        snprintf(fb_closing_notice, sizeof fb_closing_notice,
                 "\nResults are in %s: report.html, summary.csv, plots/ and more.", directory);
    }
    return fb_write_findings(out, results, directory) > 0;
}
