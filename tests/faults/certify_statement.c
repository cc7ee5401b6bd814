/* Tries to certify the statement on standard input, which may be false, and prints the result. */
#include "certify/certify.h"
#include "support/file.h"

int main(void)
{
    fb_text statement = {0};
    fb_text certificate = {0};
    bool ok = fb_read_file("-", FB_LARGEST_CERTIFICATE, &statement) &&
              fb_certify(&certificate, fb_text_string(&statement), (fb_certify_limits){1, 120});
    fputs(ok ? fb_text_string(&certificate) : fb_error_message(), ok ? stdout : stderr);
    fb_text_free(&statement);
    fb_text_free(&certificate);
    return !ok;
}
