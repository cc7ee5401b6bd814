/* For data that is filled on first use, by whichever thread comes first. */
#pragma once

#include <pthread.h>

typedef pthread_mutex_t fb_lock;
#define FB_UNLOCKED PTHREAD_MUTEX_INITIALIZER

static inline void fb_acquire(fb_lock *lock)
{
    pthread_mutex_lock(lock);
}

static inline void fb_release(fb_lock *lock)
{
    pthread_mutex_unlock(lock);
}
