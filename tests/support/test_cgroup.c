#include "support/cgroup.h"
#include "support/file.h"

#include <criterion/criterion.h>
#include <math.h>

/* The limit on a made-up machine, given as paths and contents in turn. */
static double limit_with(const char *const *files)
{
    char root[] = "/tmp/facbench-cgroup-XXXXXX";
    fb_arena arena = {0};
    cr_assert_not_null(mkdtemp(root));
    for (; *files != NULL; files += 2) {
        fb_text content = {0};
        fb_text_add(&content, files[1]);
        const char *path = fb_join_path(&arena, root, files[0]);
        cr_assert(path != NULL && fb_make_parent_directories(path) &&
                  fb_write_file(path, &content));
        fb_text_free(&content);
    }
    double limit = fb_cgroup_memory_limit(root);
    fb_remove_tree(root);
    fb_arena_free(&arena);
    return limit;
}

// clang-format off
Test(cgroup, version_2_takes_the_least_limit_above_us)
{
    const char *files[] = {
        "proc/self/cgroup", "0::/slurm/job_12/step:0/task\n",
        "sys/fs/cgroup/slurm/job_12/step:0/task/memory.max", "max\n",
        "sys/fs/cgroup/slurm/job_12/step:0/memory.max", "9000000000\n",
        "sys/fs/cgroup/slurm/job_12/memory.max", "5000000000\n",
        "sys/fs/cgroup/slurm/job_1/memory.max", "1000\n",
        "sys/fs/cgroup/slurm/memory.max", "7000000000\n",
        NULL};
    cr_expect_eq(limit_with(files), 5e9);
}

Test(cgroup, version_1_follows_the_memory_controller)
{
    const char *files[] = {
        "proc/self/cgroup", "5:cpu,cpuacct:/other\n4:hugetlb,memory:/slurm/job/step\n0::/\n",
        "sys/fs/cgroup/memory/slurm/job/step/memory.limit_in_bytes", "9223372036854771712\n",
        "sys/fs/cgroup/memory/slurm/job/memory.limit_in_bytes", "3000\n",
        "sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1000\n",
        NULL};
    cr_expect_eq(limit_with(files), 3000);
}

Test(cgroup, a_container_sees_its_group_as_the_top)
{
    const char *first[] = {
        "proc/self/cgroup", "4:memory:/docker/abc\n",
        "sys/fs/cgroup/memory/memory.limit_in_bytes", "2000\n",
        NULL};
    const char *second[] = {"proc/self/cgroup", "0::/\n", "sys/fs/cgroup/memory.max", "4000\n", NULL};
    const char *without_proc[] = {"sys/fs/cgroup/memory.max", "6000\n", NULL};
    cr_expect_eq(limit_with(first), 2000);
    cr_expect_eq(limit_with(second), 4000);
    cr_expect_eq(limit_with(without_proc), 6000);
}
// clang-format on

Test(cgroup, there_may_be_no_limit)
{
    cr_expect_eq(limit_with((const char *[]){NULL}), HUGE_VAL);
    cr_expect_eq(limit_with((const char *[]){"proc/self/cgroup", "\n1:\n0::/a\n", NULL}), HUGE_VAL);
}
