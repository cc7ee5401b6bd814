/* A host program or a plug-in may have set a locale with a decimal comma. */
#pragma once

#include <locale.h>
#ifdef __APPLE__
#include <xlocale.h>
#endif

/* Gives this thread the C locale. Returns the one before, for uselocale. */
locale_t fb_use_plain_locale(void);
