/* The memory limit that Linux control groups, v1 or v2, put on this process. A batch system sets it
 * on the job's group, some levels above the group that the process is in. */
#pragma once

/* The least limit in bytes from our group upward, or HUGE_VAL. /proc and /sys are looked for under
 * `root`, which is "" for the real ones. */
double fb_cgroup_memory_limit(const char *root);
