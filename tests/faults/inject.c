/* Linked into a copy of the program with --wrap, so it sees the project's own calls only.
 *
 * FAIL_ALLOCATION=N fails the N-th allocation, and KILL_AT_STEP=N kills the process before its
 * N-th rename or unlink. At exit it prints how many of each there were, and what was not freed.
 * FLOCK_ERRNO=N makes flock fail with that error. */
#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);
void __real_free(void *memory);
int __real_rename(const char *from, const char *to);
int __real_unlink(const char *path);
int __real_flock(int file, int operation);
void *__wrap_calloc(size_t count, size_t size);
void *__wrap_realloc(void *memory, size_t size);
void __wrap_free(void *memory);
int __wrap_rename(const char *from, const char *to);
int __wrap_unlink(const char *path);
int __wrap_flock(int file, int operation);

static atomic_long allocations, steps, live;

static bool is_turn(atomic_long *counter, const char *variable)
{
    const char *wanted = getenv(variable);
    return ++*counter == (wanted == NULL ? 0 : strtol(wanted, NULL, 10));
}

void *__wrap_calloc(size_t count, size_t size)
{
    void *memory = is_turn(&allocations, "FAIL_ALLOCATION") ? NULL : __real_calloc(count, size);
    live += memory != NULL;
    return memory;
}

void *__wrap_realloc(void *memory, size_t size)
{
    bool is_new = memory == NULL;
    memory = is_turn(&allocations, "FAIL_ALLOCATION") ? NULL : __real_realloc(memory, size);
    live += is_new && memory != NULL;
    return memory;
}

void __wrap_free(void *memory)
{
    live -= memory != NULL;
    __real_free(memory);
}

static void take_step(void)
{
    if (is_turn(&steps, "KILL_AT_STEP"))
        raise(SIGKILL);
}

int __wrap_rename(const char *from, const char *to)
{
    take_step();
    return __real_rename(from, to);
}

int __wrap_unlink(const char *path)
{
    take_step();
    return __real_unlink(path);
}

int __wrap_flock(int file, int operation)
{
    const char *problem = getenv("FLOCK_ERRNO");
    if (problem == NULL)
        return __real_flock(file, operation);
    errno = (int)strtol(problem, NULL, 10);
    return -1;
}
// NOLINTEND(bugprone-reserved-identifier)

__attribute__((destructor)) static void report(void)
{
    fprintf(stderr, "allocations=%ld steps=%ld leaked=%ld\n", (long)allocations, (long)steps,
            (long)live);
}
