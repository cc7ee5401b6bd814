#include "kernels/kernels.h"
#include "support/names.h"

#include <stdlib.h>

const fb_kernels *fb_usable_kernels(size_t index)
{
#ifdef __x86_64__
    if (index == 1 && __builtin_cpu_supports("avx2"))
        return &fb_kernels_avx2;
    if (index == 2 && __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq"))
        return &fb_kernels_avx512;
#endif
    return index == 0 ? &fb_kernels_portable : NULL;
}

const fb_kernels *fb_chosen_kernels(void)
{
    const char *names[3];
    size_t count = 0;
    for (; count < FB_COUNT_OF(names) && fb_usable_kernels(count) != NULL; count++)
        names[count] = fb_usable_kernels(count)->name;
    size_t index = count - 1;
    const char *forced = getenv("FACBENCH_CPU");
    if (forced != NULL && forced[0] != '\0' &&
        !fb_find_name("FACBENCH_CPU path for this processor", forced, names, count, &index))
        return NULL;
    return fb_usable_kernels(index);
}
