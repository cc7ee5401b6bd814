#include "store/lease.h"

#include "support/caller.h"
#include "support/file.h"
#include "support/threads.h"

#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { BEAT_SECONDS = 1, NOTICE_SECONDS = 3, SILENCE_SECONDS = 60 };

struct fb_lease {
    fb_arena arena;
    const char *folder, *machine, *own_file;
    const char *draft, *draft_file; /* a whole lease, ready to be renamed into place */
    pthread_t heart;
    pthread_mutex_t mutex;
    pthread_cond_t released;
    bool is_beating;
};

/* Containers may share a host name without seeing each other's processes. */
static const char *name_machine(fb_arena *arena)
{
    char host[128] = "";
    struct stat processes = {0};
    gethostname(host, sizeof host - 1);
    stat("/proc/self/ns/pid", &processes);
    return fb_arena_format(arena, "@%s-%ju", host, (uintmax_t)processes.st_ino);
}

static bool name_files(fb_lease *self, const char *path)
{
    static atomic_uint leases; /* tells the threads of one process apart */
    fb_arena *arena = &self->arena;
    self->folder = fb_arena_format(arena, "%s", path);
    self->machine = name_machine(arena);
    if (self->folder == NULL || self->machine == NULL)
        return false;
    const char *name = fb_arena_format(arena, "%ld.%u%s", (long)getpid(), leases++, self->machine);
    if (name == NULL)
        return false;
    self->own_file = fb_join_path(arena, path, name);
    self->draft = fb_arena_format(arena, "%s.%s", path, name);
    self->draft_file = fb_arena_format(arena, "%s.%s/%s", path, name, name);
    return self->own_file != NULL && self->draft != NULL && self->draft_file != NULL;
}

static bool touch(const char *path)
{
    return utimensat(AT_FDCWD, path, NULL, 0) == 0;
}

/* Opens the file, since NFS may answer a plain stat from its cache. */
static bool read_last_touch(const char *path, time_t *when)
{
    struct stat status;
    int file = open(path, O_RDONLY | O_CLOEXEC);
    if (file < 0)
        return false;
    bool ok = fstat(file, &status) == 0;
    close(file);
    if (ok)
        *when = status.st_mtime;
    return ok;
}

/* Leaves *file NULL if the lease has just been given up. */
static bool find_holder(fb_lease *self, const char **file)
{
    DIR *listing = opendir(self->folder);
    if (listing == NULL)
        return errno == ENOENT || fb_fail_to_write(self->folder);
    const struct dirent *entry = readdir(listing);
    while (entry != NULL && (strcmp(entry->d_name, ".") == 0 || strcmp(entry->d_name, "..") == 0))
        entry = readdir(listing);
    if (entry != NULL)
        *file = fb_join_path(&self->arena, self->folder, entry->d_name);
    bool ok = entry == NULL || *file != NULL;
    closedir(listing);
    return ok;
}

static bool has_died_here(const fb_lease *self, const char *holder)
{
    const char *machine = strchr(holder, '@');
    pid_t id = (pid_t)strtol(holder, NULL, 10);
    return machine != NULL && strcmp(machine, self->machine) == 0 && id > 0 && kill(id, 0) != 0 &&
           errno == ESRCH;
}

static bool watch_holder(const fb_lease *self, const char *file, bool *is_alive)
{
    time_t last = 0;
    time_t now = 0; /* by the file system's clock, which need not be ours */
    if (!touch(self->draft_file) || !read_last_touch(self->draft_file, &now))
        return fb_fail_to_write(self->draft_file);
    if (has_died_here(self, fb_file_name(file)) || !read_last_touch(file, &last))
        return true;
    double patience = SILENCE_SECONDS - (now > last ? difftime(now, last) : 0);
    double start = fb_seconds_now();
    bool has_told = false;
    time_t latest = last;
    while (latest == last && fb_seconds_now() - start < patience) {
        if (!has_told && fb_seconds_now() - start > NOTICE_SECONDS) {
            fb_notify("waiting up to a minute for a sign of life from the holder of '%s'", file);
            has_told = true;
        }
        nanosleep(&(struct timespec){.tv_nsec = 100000000}, NULL);
        if (!fb_may_continue())
            return false;
        if (!read_last_touch(file, &latest))
            break;
    }
    *is_alive = latest != last;
    return true;
}

static fb_lease_outcome give_up(const char *path)
{
    fb_fail_to_write(path);
    return FB_LEASE_FAILED;
}

static fb_lease_outcome contend(fb_lease *self)
{
    /* A folder can be renamed over another only if that is empty. */
    while (rename(self->draft, self->folder) != 0) {
        if (errno != ENOTEMPTY && errno != EEXIST)
            return give_up(self->folder);
        const char *holder = NULL;
        bool is_alive = false;
        if (!fb_may_continue() || !find_holder(self, &holder))
            return FB_LEASE_FAILED;
        if (holder == NULL)
            continue;
        if (!watch_holder(self, holder, &is_alive))
            return FB_LEASE_FAILED;
        if (is_alive)
            return FB_LEASE_BUSY;
        touch(holder); /* or it would look abandoned under our name too */
        if (rename(holder, self->own_file) == 0)
            return FB_LEASE_TAKEN_OVER;
        if (errno != ENOENT)
            return give_up(self->folder);
    }
    touch(self->own_file); /* the draft has aged while we waited */
    return FB_LEASE_TAKEN;
}

static void *beat(void *lease)
{
    fb_lease *self = lease;
    pthread_mutex_lock(&self->mutex);
    while (self->is_beating) {
        struct timespec next;
        touch(self->own_file);
        clock_gettime(CLOCK_REALTIME, &next);
        next.tv_sec += BEAT_SECONDS;
        pthread_cond_timedwait(&self->released, &self->mutex, &next);
    }
    pthread_mutex_unlock(&self->mutex);
    return NULL;
}

static bool start_beating(fb_lease *self)
{
    self->is_beating = true;
    int problem = pthread_create(&self->heart, NULL, beat, self);
    if (problem == 0)
        return true;
    self->is_beating = false;
    return fb_fail_system("cannot start a thread: %s", strerror(problem));
}

fb_lease_outcome fb_lease_take(const char *path, fb_lease **lease)
{
    fb_lease *self = fb_allocate(1, sizeof *self);
    if (self == NULL)
        return FB_LEASE_FAILED;
    pthread_mutex_init(&self->mutex, NULL);
    pthread_cond_init(&self->released, NULL);
    fb_lease_outcome outcome = FB_LEASE_FAILED;
    if (name_files(self, path)) {
        if (fb_make_directories(self->draft) && fb_write_file(self->draft_file, &(fb_text){0}))
            outcome = contend(self);
        fb_remove_tree(self->draft);
    }
    bool is_taken = outcome == FB_LEASE_TAKEN || outcome == FB_LEASE_TAKEN_OVER;
    if (is_taken && start_beating(self)) {
        *lease = self;
        return outcome;
    }
    fb_lease_release(self);
    return is_taken ? FB_LEASE_FAILED : outcome;
}

bool fb_lease_is_held(const fb_lease *lease)
{
    time_t when = 0;
    return read_last_touch(lease->own_file, &when);
}

void fb_lease_release(fb_lease *lease)
{
    if (lease == NULL)
        return;
    if (lease->is_beating) {
        pthread_mutex_lock(&lease->mutex);
        lease->is_beating = false;
        pthread_cond_signal(&lease->released);
        pthread_mutex_unlock(&lease->mutex);
        pthread_join(lease->heart, NULL);
    }
    if (lease->own_file != NULL && unlink(lease->own_file) == 0)
        rmdir(lease->folder);
    pthread_cond_destroy(&lease->released);
    pthread_mutex_destroy(&lease->mutex);
    fb_arena_free(&lease->arena);
    free(lease);
}
