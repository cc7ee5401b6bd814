#include "certify/certify.h"
#include "fuzz/target.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fb_text text = text_of(data, size);
    fb_text report = {0};
    bool is_proved = false;
    if (fb_check_certificate(&text, &is_proved, &report) && is_proved) {
        const char *said = fb_text_string(&report);
        bool is_median = strstr(said, "1 facility on distinct sites, in") != NULL &&
                         strstr(said, "for every number of") != NULL &&
                         strstr(said, "every set of sites") != NULL &&
                         strstr(said, " with a") == NULL &&
                         strstr(said, "[{\"place\": [\"all near median(everyone)\"]}]") != NULL;
        insist(!is_median ||
                   (strstr(said, "at most 1 ") == NULL && strstr(said, "at most 2 ") == NULL),
               "the median's ratio on sites is 3");
    }
    fb_text_free(&report);
    fb_text_free(&text);
    return 0;
}
