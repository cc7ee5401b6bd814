#include "cli/terminal.h"

#include "support/caller.h"

#include <math.h>
#include <stdio.h>
#include <unistd.h>

enum { BAR_WIDTH = 30 };
#define REDRAW_SECONDS 0.1

static struct {
    bool has_started;
    atomic_bool is_shown;
    double started, done_at_start, drawn;
} progress;

void fb_clear_progress(void)
{
    static const char erase[] = "\r\033[K";
    if (progress.is_shown)
        progress.is_shown = write(STDERR_FILENO, erase, sizeof erase - 1) < 0;
}

void fb_print_notice(void *unused, const char *message)
{
    (void)unused;
    fprintf(stderr, "%sfacbench: %s\n", progress.is_shown ? "\r\033[K" : "", message);
}

void fb_show_progress(void *unused, double done)
{
    (void)unused;
    double now = fb_seconds_now();
    if (!progress.has_started) {
        progress.has_started = done > 0;
        progress.started = progress.drawn = now;
        progress.done_at_start = done;
    }
    if (done <= progress.done_at_start || (done < 1 && now - progress.drawn < REDRAW_SECONDS))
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
