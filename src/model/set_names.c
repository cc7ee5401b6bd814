#include "model/set_names.h"
#include "support/names.h"

enum { BOTH, EVERYONE, ONLY_F1, ONLY_F2, ONLY_MAJOR, ONLY_MINOR, SET_COUNT };
static const char *const words[SET_COUNT] = {"both",    "everyone",   "only_f1",
                                             "only_f2", "only_major", "only_minor"};

bool fb_is_set_name(const char *word)
{
    return fb_name_index(word, words, SET_COUNT) < SET_COUNT;
}

bool fb_scan_set(fb_scanner *text, fb_set_names *names, fb_set *set)
{
    fb_set major = names == NULL ? 0 : fb_approving_only(names->major);
    const fb_set sets[SET_COUNT] = {FB_BOTH,    FB_EVERYONE, FB_ONLY_F1,
                                    FB_ONLY_F2, major,       major ^ (FB_ONLY_F1 | FB_ONLY_F2)};
    *set = 0;
    do {
        size_t index = 0;
        if (!fb_scan_name(text, "set", words, names == NULL ? ONLY_MAJOR : SET_COUNT, &index))
            return false;
        *set |= sets[index];
        if (names != NULL) {
            names->names_facility |= index == ONLY_F1 || index == ONLY_F2;
            names->names_role |= index >= ONLY_MAJOR;
        }
    } while (fb_accept(text, "+"));
    return true;
}
