#include "support/process.h"

#include "support/spawn.h"
#include "support/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>

#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

bool fb_process_start(fb_process *process, const char *const *arguments, const char *directory,
                      bool capture_errors)
{
    if (!fb_promise_to_tidy_up())
        return false;
    /* Keeps another thread's child from inheriting our ends before they are marked. */
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&one_at_a_time);
    int to_child[2] = {-1, -1};
    int from_child[2] = {-1, -1};
    bool ok = fb_open_pipe(to_child) && fb_open_pipe(from_child);
    *process =
        (fb_process){.input = to_child[1], .output = from_child[0], .spare_reader = to_child[0]};
    fb_spawn_request request = {arguments, directory, to_child[0], from_child[1],
                                capture_errors ? from_child[1] : STDERR_FILENO};
    ok = ok && fb_spawn(&request, &process->id);
    close(from_child[1]);
    pthread_mutex_unlock(&one_at_a_time);
    if (ok) {
        fcntl(process->input, F_SETFL, O_NONBLOCK);
        return true;
    }
    close(process->input);
    close(process->output);
    close(process->spare_reader);
    return false;
}

static bool has_ended(pid_t id)
{
    siginfo_t info = {0};
    return waitid(P_PID, (id_t)id, &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

int fb_process_stop(fb_process *process, double patience)
{
    if (process->id == 0)
        return 0;
    close(process->input);
    close(process->spare_reader);
    double deadline = fb_seconds_now() + patience;
    while (!has_ended(process->id) && fb_seconds_now() < deadline && !fb_is_overdue())
        nanosleep(&(struct timespec){.tv_nsec = 500000}, NULL);
    kill(-process->id, SIGKILL);
    close(process->output);
    int status = 0;
    while (waitpid(process->id, &status, 0) < 0 && errno == EINTR)
        continue;
    process->id = 0;
    return status;
}

void fb_error_append_wait_status(int status)
{
    if (WIFSIGNALED(status))
        fb_error_append("signal %d (%s)", WTERMSIG(status), strsignal(WTERMSIG(status)));
    else
        fb_error_append("exit status %d", WEXITSTATUS(status));
}

bool fb_program_exists(const char *name)
{
    for (const char *entry = getenv("PATH"); entry != NULL && *entry != '\0';) {
        char path[PATH_MAX];
        size_t length = strcspn(entry, ":");
        snprintf(path, sizeof path, "%.*s/%s", (int)length, entry, name);
        if (access(path, X_OK) == 0)
            return true;
        entry += length + (entry[length] == ':');
    }
    return false;
}

bool fb_run_program(const char *const *arguments, const char *directory, fb_text *printed,
                    int *status)
{
    fb_process process;
    if (!fb_process_start(&process, arguments, directory, true))
        return false;
    close(process.input);
    process.input = -1;
    bool has_closed = false;
    while (!has_closed && !fb_is_cancelled()) {
        char chunk[1024];
        if (poll(&(struct pollfd){process.output, POLLIN, 0}, 1, FB_POLL_MILLISECONDS) <= 0)
            continue;
        ssize_t got = read(process.output, chunk, sizeof chunk);
        has_closed = got == 0 || (got < 0 && errno != EINTR);
        if (got > 0 && printed->length < FB_MESSAGE_SIZE)
            fb_text_add_bytes(printed, chunk, (size_t)got);
    }
    *status = fb_process_stop(&process, has_closed ? HUGE_VAL : 0);
    return fb_may_continue() && fb_text_ok(printed);
}
