#include "support/error.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static _Thread_local fb_error last_error;

fb_error *fb_last_error(void)
{
    return &last_error;
}

const char *fb_error_message(void)
{
    return last_error.message;
}

void fb_error_record(fb_status status, fb_location where, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error.message, sizeof last_error.message, format, arguments);
    va_end(arguments);
    last_error.status = status;
    last_error.is_located = false;
    fb_error_locate(where);
}

void fb_error_locate(fb_location where)
{
    if (where.file == NULL || last_error.status != FB_BAD_INPUT || last_error.is_located)
        return;
    last_error.is_located = true;
    if (where.key == NULL)
        fb_error_prepend("%s:%u:%u: ", where.file, where.line, where.column);
    else if (where.column > 0)
        fb_error_prepend("%s[%u]: ", where.key, where.column - 1);
    else if (where.key[0] != '\0')
        fb_error_prepend("%s: ", where.key);
}

void fb_error_prepend(const char *format, ...)
{
    fb_error earlier = last_error;
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error.message, sizeof last_error.message, format, arguments);
    va_end(arguments);
    fb_error_append("%s", earlier.message);
}

void fb_error_append(const char *format, ...)
{
    size_t used = strlen(last_error.message);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(last_error.message + used, sizeof last_error.message - used, format, arguments);
    va_end(arguments);
}
