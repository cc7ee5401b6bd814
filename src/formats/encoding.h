/* The one place where a user's text file becomes UTF-8 with LF line ends. */
#pragma once

#include "support/text.h"

/* Decodes in place. Takes UTF-8, UTF-16 and UTF-32 (UTF-16 also without a byte-order mark), and
 * reads anything else as Windows-1252. A stray byte in that or in UTF-8 becomes U+FFFD. Refuses
 * workbooks and other binary files. */
FB_CHECKED bool fb_decode_text(const char *path, fb_text *content);

/* Whether fb_decode_text would have to guess at what looks like another code page, or like
 * UTF-8 with a stray byte. Its ASCII is still right. */
bool fb_is_doubtful_encoding(const fb_text *content);
