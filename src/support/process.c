#include "support/process.h"

#include "support/threads.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <signal.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>

#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
extern char **environ;
#endif

static int spawn(pid_t *id, const char *const *arguments, const char *directory, int input,
                 int output, bool capture_errors)
{
    posix_spawn_file_actions_t actions;
    posix_spawnattr_t attributes;
    sigset_t restored;
    sigemptyset(&restored);
    sigaddset(&restored, SIGPIPE);
    sigaddset(&restored, SIGXFSZ);
    posix_spawn_file_actions_init(&actions);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &restored);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP | POSIX_SPAWN_SETSIGDEF);
    int problem = posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    if (problem == 0)
        problem = posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    if (problem == 0 && capture_errors)
        problem = posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    if (problem == 0)
        problem = posix_spawn_file_actions_addchdir_np(&actions, directory);
    if (problem == 0)
        problem = posix_spawnp(id, arguments[0], &actions, &attributes, (char *const *)arguments,
                               environ);
    posix_spawnattr_destroy(&attributes);
    posix_spawn_file_actions_destroy(&actions);
    return problem;
}

bool fb_process_start(fb_process *process, const char *const *arguments, const char *directory,
                      bool capture_errors)
{
    /* Keeps another thread's child from inheriting our ends before they are marked. */
    static pthread_mutex_t one_at_a_time = PTHREAD_MUTEX_INITIALIZER;
    pthread_mutex_lock(&one_at_a_time);
    int ends[4] = {-1, -1, -1, -1};
    int problem = pipe(ends) == 0 && pipe(ends + 2) == 0 ? 0 : errno;
    for (size_t i = 0; i < FB_COUNT_OF(ends); i++)
        fcntl(ends[i], F_SETFD, FD_CLOEXEC);
    *process = (fb_process){.input = ends[1], .output = ends[2], .spare_reader = ends[0]};
    if (problem == 0)
        problem = spawn(&process->id, arguments, directory, ends[0], ends[3], capture_errors);
    close(ends[3]);
    pthread_mutex_unlock(&one_at_a_time);
    if (problem == 0) {
        fcntl(process->input, F_SETFL, O_NONBLOCK);
        return true;
    }
    close(process->input);
    close(process->output);
    close(process->spare_reader);
    process->id = 0;
    return fb_fail_system("cannot start '%s': %s", arguments[0], strerror(problem));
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
    while (!has_ended(process->id) && fb_seconds_now() < deadline)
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
    while (!has_closed && fb_stop_requested() == 0) {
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
