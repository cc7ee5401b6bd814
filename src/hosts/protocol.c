#include "hosts/protocol.h"
#include "model/measure.h"
#include "notation/write_instance.h"

#include <string.h>

static void add_list(fb_text *out, const char *key, const double *values, size_t count)
{
    fb_text_format(out, "\"%s\":[", key);
    fb_digits digits;
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || values[i] != values[i - 1])
            digits = fb_exact_digits(values[i]);
        fb_text_add(out, i == 0 ? "" : ",");
        fb_text_add(out, digits.text);
    }
    fb_text_add_char(out, ']');
}

void fb_write_request(fb_text *out, fb_instance *instance)
{
    fb_text_add_char(out, '{');
    add_list(out, "candidates", instance->sites, instance->site_count);
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        fb_text_add_char(out, ',');
        add_list(out, fb_class_names[c], fb_sorted_positions(instance, c), instance->size[c]);
    }
    fb_visit_model_keys(&instance->model, fb_add_json_key, out);
    if (instance->model.has_prediction) {
        fb_text_add_char(out, ',');
        add_list(out, "prediction", instance->prediction, instance->model.facilities);
    }
    for (fb_class c = FB_CLASS_F1; instance->model.is_weighted && c <= FB_CLASS_BOTH; c++) {
        fb_text_add(out, c == FB_CLASS_F1 ? ",\"weights\":{" : ",");
        add_list(out, fb_class_names[c], fb_sorted_weights(instance, c), instance->size[c]);
        fb_text_add(out, c == FB_CLASS_BOTH ? "}" : "");
    }
    fb_text_add_char(out, '}');
}

static const char *after_blanks(const char *cursor)
{
    return cursor + strspn(cursor, " \t\r");
}

static bool accept(const char **cursor, char wanted)
{
    const char *next = after_blanks(*cursor);
    if (*next == wanted)
        *cursor = next + 1;
    return *next == wanted;
}

static bool read_number(const char **cursor, double *value)
{
    const char *start = after_blanks(*cursor);
    const char *end = *start == '\n' ? NULL : fb_scan_decimal(start, value);
    if (end != NULL)
        *cursor = end;
    return end != NULL;
}

bool fb_add_answer(fb_outcome *outcome, const double *numbers, bool has_chance)
{
    size_t count = outcome->instance->model.facilities;
    if (!outcome->instance->placement->has_sites) {
        if (has_chance)
            fb_add_chance_near(outcome, FB_F1, numbers, numbers[count]);
        else
            fb_choose_near(outcome, FB_F1, numbers);
        return true;
    }
    size_t sites[FB_MAX_FACILITIES] = {0};
    for (size_t i = 0; i < count; i++) {
        if (numbers[i] != floor(numbers[i]) || fabs(numbers[i]) > 1e15)
            return false;
        sites[i] = (size_t)(ptrdiff_t)numbers[i];
    }
    if (has_chance)
        fb_add_chance_of_sites(outcome, sites, numbers[count]);
    else
        fb_choose_sites(outcome, sites);
    return true;
}

/* Reads one number a facility, and after them a chance if there is to be one. */
static bool read_row(const char **cursor, fb_outcome *outcome, bool has_chance)
{
    const fb_instance *instance = outcome->instance;
    size_t count = instance->model.facilities;
    double numbers[FB_MAX_FACILITIES + 1] = {0};
    for (size_t i = 0; i < count + has_chance; i++)
        if ((i > 0 && !accept(cursor, ',')) || !read_number(cursor, &numbers[i]))
            return false;
    return accept(cursor, ']') && fb_add_answer(outcome, numbers, has_chance);
}

static bool read_reply(const char **cursor, fb_outcome *outcome)
{
    if (!accept(cursor, '['))
        return false;
    if (*after_blanks(*cursor) != '[')
        return read_row(cursor, outcome, false);
    do {
        if (!accept(cursor, '[') || !read_row(cursor, outcome, true))
            return false;
    } while (accept(cursor, ','));
    return accept(cursor, ']');
}

bool fb_parse_reply(const char *line, size_t length, fb_outcome *outcome)
{
    const char *cursor = line;
    if (read_reply(&cursor, outcome) && after_blanks(cursor) == line + length)
        return true;
    char shown[81] = "";
    for (size_t i = 0; i < length && i + 1 < sizeof shown; i++)
        shown[i] = (char)(line[i] >= ' ' && line[i] <= '~' ? line[i] : '?');
    int width = (int)(3 * outcome->instance->model.facilities - 1);
    const char *names = "f1,f2,f3,f4,f5,f6,f7,f8";
    return fb_fail_system("replied '%s', which is neither [%.*s] nor [[%.*s,probability],...] with "
                          "%s (debug output belongs on standard error)",
                          shown, width, names, width, names,
                          outcome->instance->placement->has_sites ? "whole site indices"
                                                                  : "positions");
}
