#include "api/options.h"

#include "support/exact_number.h"
#include "support/names.h"

bool fb_is_given(const fb_request *request, size_t option)
{
    return request->given[option].count > 0;
}

const char *fb_option_text(const fb_request *request, size_t option)
{
    const fb_words *given = &request->given[option];
    return given->count > 0 ? given->items[given->count - 1]
                            : request->command->options[option].default_value;
}

bool fb_require_option(const fb_request *request, size_t option)
{
    const fb_option_info *declared = &request->command->options[option];
    return fb_is_given(request, option) ||
           fb_fail_input("--%s %s is missing; for example: %s", declared->name, declared->value,
                         request->command->info.example);
}

bool fb_in_option(const fb_request *request, size_t option, bool ok)
{
    if (!ok && fb_last_error()->status == FB_BAD_INPUT)
        fb_error_prepend("--%s: ", request->command->options[option].name);
    return ok;
}

bool fb_option_whole(const fb_request *request, size_t option, uint64_t min, uint64_t max,
                     uint64_t *value)
{
    const char *text = fb_option_text(request, option);
    return text == NULL || fb_in_option(request, option, fb_parse_whole(text, min, max, value));
}

bool fb_option_size(const fb_request *request, size_t option, size_t min, size_t max, size_t *value)
{
    uint64_t whole = *value;
    bool ok = fb_option_whole(request, option, min, max, &whole);
    *value = whole;
    return ok;
}

bool fb_option_number(const fb_request *request, size_t option, double min, double max,
                      double *value)
{
    const char *text = fb_option_text(request, option);
    return text == NULL ||
           fb_in_option(request, option,
                        fb_parse_number(text, value) &&
                            ((*value >= min && *value <= max) ||
                             fb_fail_input("'%.40s' is out of range; write a number from %g to %g",
                                           text, min, max)));
}

bool fb_option_choice(const fb_request *request, size_t option, const char *const *names,
                      size_t count, size_t *index)
{
    const char *text = fb_option_text(request, option);
    return text == NULL ||
           fb_in_option(request, option, fb_find_name("value", text, names, count, index));
}

bool fb_option_list(fb_request *request, size_t option, fb_words *list)
{
    const char *fallback = fb_option_text(request, option);
    fb_words given = fb_is_given(request, option) ? request->given[option]
                                                  : (fb_words){&fallback, fallback != NULL};
    *list = (fb_words){0};
    for (size_t i = 0; i < given.count; i++) {
        const char *item = given.items[i];
        do {
            size_t length = strcspn(item, ",");
            if (!fb_add_word(&request->arena, list, fb_arena_string(&request->arena, item, length)))
                return false;
            item += length;
        } while (*item++ != '\0');
    }
    return true;
}

bool fb_option_look(const fb_request *request, size_t figure, size_t width, fb_figure_look *look)
{
    const char *length = fb_option_text(request, width);
    *look = (fb_figure_look){.axis_name = fb_option_text(request, width + 1)};
    if (length == NULL && look->axis_name == NULL)
        return true;
    return fb_require_option(request, figure) &&
           (length == NULL || fb_in_option(request, width, fb_parse_width(length, &look->width))) &&
           (look->axis_name == NULL ||
            fb_in_option(request, width + 1, fb_check_label(look->axis_name)));
}
