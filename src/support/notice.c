#include "support/notice.h"

#include "support/caller.h"

#include <stdarg.h>
#include <stdio.h>

void fb_notify(const char *format, ...)
{
    const fb_caller *caller = fb_current_caller();
    if (caller == NULL || caller->on_notice == NULL)
        return;
    char message[FB_MESSAGE_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    /* The listener may use the library too. */
    fb_error pending = *fb_last_error();
    locale_t own = fb_enter_host();
    fb_duty duty = fb_work_for((fb_duty){0});
    pthread_mutex_lock(caller->notice_lock);
    caller->on_notice(caller->context, message);
    pthread_mutex_unlock(caller->notice_lock);
    fb_work_for(duty);
    uselocale(own);
    *fb_last_error() = pending;
}
