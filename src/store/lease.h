/* A lock for file systems without flock, which needs only an atomic rename.
 *
 * The lease is a folder with one file, named PID@MACHINE after its holder, who touches it every
 * second. A holder that is dead, or silent for a minute, loses it: the next renames that file to
 * its own name, which only one can do. A silent holder may be merely suspended, so it must ask
 * fb_lease_is_held before it relies on the lease. */
#pragma once

#include "support/error.h"

typedef struct fb_lease fb_lease;

typedef enum {
    FB_LEASE_FAILED, /* with an error recorded */
    FB_LEASE_BUSY,
    FB_LEASE_TAKEN,
    FB_LEASE_TAKEN_OVER,
} fb_lease_outcome;

/* Waits up to a minute to learn whether a holder is alive. Sets *lease only if it was taken. */
FB_CHECKED fb_lease_outcome fb_lease_take(const char *path, fb_lease **lease);
bool fb_lease_is_held(const fb_lease *lease);

/* Accepts NULL, and a lease that was lost. */
void fb_lease_release(fb_lease *lease);
