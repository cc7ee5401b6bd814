#include "support/spawn.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

/* What a child that could not become the program tells its parent. */
typedef struct {
    enum { ENTERING_FOLDER, STARTING } step;
    int problem;
} failure;

bool fb_open_pipe(int ends[2])
{
    if (pipe(ends) != 0)
        return fb_fail_system("cannot open a pipe to a program: %s", strerror(errno));
    fcntl(ends[0], F_SETFD, FD_CLOEXEC);
    fcntl(ends[1], F_SETFD, FD_CLOEXEC);
    return true;
}

/* The next three run between fork and exec, where only async-signal-safe calls are allowed. */

static bool redirect(int from, int stream)
{
    if (from != stream)
        return dup2(from, stream) >= 0;
    if (stream != STDERR_FILENO)
        fcntl(stream, F_SETFD, 0); /* our pipe took the place of a stream that was closed */
    return true;
}

/* Returns only on failure, with the reason. */
static int execute(char *const *arguments, const char *search_path)
{
    const char *name = arguments[0];
    if (strchr(name, '/') != NULL || name[0] == '\0') {
        execv(name, arguments);
        return errno;
    }
    int problem = ENOENT;
    size_t name_size = strlen(name) + 1;
    for (const char *entry = search_path;; entry++) {
        char path[PATH_MAX];
        size_t length = strcspn(entry, ":");
        if (length + 1 + name_size <= sizeof path) {
            memcpy(path, entry, length);
            path[length] = '/';
            memcpy(length == 0 ? path : path + length + 1, name, name_size);
            execv(path, arguments);
            if (errno == EACCES)
                problem = errno;
            else if (errno == ENOEXEC || errno == E2BIG || errno == ENOMEM || errno == ETXTBSY)
                return errno;
        }
        entry += length;
        if (*entry == '\0')
            return problem;
    }
}

static failure become_program(const fb_spawn_request *request, const char *search_path)
{
    signal(SIGPIPE, SIG_DFL);
    signal(SIGXFSZ, SIG_DFL);
    if (setpgid(0, 0) != 0 || !redirect(request->input, STDIN_FILENO) ||
        !redirect(request->output, STDOUT_FILENO) || !redirect(request->errors, STDERR_FILENO))
        return (failure){STARTING, errno};
    if (chdir(request->directory) != 0)
        return (failure){ENTERING_FOLDER, errno};
    return (failure){STARTING, execute((char *const *)request->arguments, search_path)};
}

/* A successful exec closes the pipe with nothing in it. */
static failure await_start(pid_t child, int report)
{
    failure failed = {0};
    while (read(report, &failed, sizeof failed) < 0 && errno == EINTR)
        continue;
    while (failed.problem != 0 && waitpid(child, NULL, 0) < 0 && errno == EINTR)
        continue;
    return failed;
}

bool fb_spawn(const fb_spawn_request *request, pid_t *id)
{
    const char *search_path = getenv("PATH");
    int report[2];
    if (!fb_open_pipe(report))
        return false;
    pid_t child = fork();
    if (child == 0) {
        failure own = become_program(request, search_path == NULL ? "/bin:/usr/bin" : search_path);
        _exit(write(report[1], &own, sizeof own) < 0 ? 126 : 127);
    }
    failure failed = {STARTING, errno};
    close(report[1]);
    if (child > 0)
        failed = await_start(child, report[0]);
    close(report[0]);
    if (failed.problem == 0) {
        *id = child;
        return true;
    }
    if (failed.step == ENTERING_FOLDER)
        return fb_fail_system("cannot enter the folder '%s', in which '%s' is to run: %s",
                              request->directory, request->arguments[0], strerror(failed.problem));
    return fb_fail_system("cannot start '%s': %s", request->arguments[0], strerror(failed.problem));
}
