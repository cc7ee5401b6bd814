/* A prover with a fault: with KEEP_VERTEX=N, it asks only about vertex N of the shares. */
#include "proof/patterns.h"

// NOLINTBEGIN(bugprone-reserved-identifier): the linker chooses these names
bool __real_fb_list_shares(const fb_branches *branches, fb_patterns *patterns);
bool __wrap_fb_list_shares(const fb_branches *branches, fb_patterns *patterns);

bool __wrap_fb_list_shares(const fb_branches *branches, fb_patterns *patterns)
{
    const char *kept = getenv("KEEP_VERTEX");
    bool ok = __real_fb_list_shares(branches, patterns);
    if (ok && kept != NULL) {
        patterns->items[0] = patterns->items[strtoul(kept, NULL, 10) % patterns->count];
        patterns->count = 1;
    }
    return ok;
}
// NOLINTEND(bugprone-reserved-identifier)
