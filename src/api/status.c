#include "api/status.h"

const char *fb_version(void)
{
    return FB_VERSION;
}

fb_status fb_status_of(bool ok)
{
    return ok ? FB_OK : fb_last_error()->status;
}

fb_status fb_leave(locale_t host_locale, bool ok)
{
    uselocale(host_locale);
    return fb_status_of(ok);
}

fb_status fb_refuse_null(const char *function)
{
    return fb_status_of(fb_fail_input("%s was given NULL for an argument that it needs", function));
}
