#include "hosts/protocol.h"
#include "model/measure.h"
#include "notation/write_instance.h"

#include <string.h>

static void add_numbers(fb_text *out, const char *key, const double *values, size_t count)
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

static void add_positions(fb_text *out, const char *key, const fb_model_spec *model,
                          const double *xs, const double *ys, size_t count)
{
    if (ys == NULL && model->graph == NULL) {
        add_numbers(out, key, xs, count);
        return;
    }
    fb_text_format(out, "\"%s\":", key);
    fb_write_positions(out, model, xs, ys, count);
}

void fb_write_request(fb_text *out, fb_instance *instance, bool has_graph)
{
    fb_model_spec model = instance->model;
    fb_text_add_char(out, '{');
    add_positions(out, "candidates", &model, instance->sites, fb_ys_of_sites(instance),
                  instance->site_count);
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        fb_text_add_char(out, ',');
        add_positions(out, fb_class_names[c], &model, fb_sorted_positions(instance, c),
                      fb_sorted_ys(instance, c), instance->size[c]);
    }
    fb_model_spec named = model;
    named.graph = has_graph ? model.graph : NULL;
    fb_visit_model_keys(&named, fb_add_json_key, out);
    if (instance->model.has_prediction) {
        fb_text_add_char(out, ',');
        add_positions(out, "prediction", &model, instance->prediction,
                      fb_ys_of_prediction(instance), instance->model.facilities);
    }
    for (fb_class c = FB_CLASS_F1; instance->model.is_weighted && c <= FB_CLASS_BOTH; c++) {
        fb_text_add(out, c == FB_CLASS_F1 ? ",\"weights\":{" : ",");
        add_numbers(out, fb_class_names[c], fb_sorted_weights(instance, c), instance->size[c]);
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

static size_t numbers_per_facility(const fb_instance *instance)
{
    return instance->second != NULL && !instance->placement->has_sites ? 2 : 1;
}

bool fb_add_answer(fb_outcome *outcome, const double *numbers, bool has_chance)
{
    size_t count = outcome->instance->model.facilities;
    if (!outcome->instance->placement->has_sites) {
        size_t each = numbers_per_facility(outcome->instance);
        fb_position points[FB_MAX_FACILITIES];
        for (size_t i = 0; i < count; i++)
            points[i] = (fb_position){numbers[each * i], each == 2 ? numbers[2 * i + 1] : 0};
        if (has_chance)
            fb_add_chance_near_positions(outcome, FB_F1, points, numbers[each * count]);
        else
            fb_choose_near_positions(outcome, FB_F1, points);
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

/* The brackets around a pair may be left out. */
static bool read_position(const char **cursor, size_t each, double *numbers)
{
    bool is_bracketed = each == 2 && accept(cursor, '[');
    return read_number(cursor, &numbers[0]) &&
           (each == 1 || (accept(cursor, ',') && read_number(cursor, &numbers[1]))) &&
           (!is_bracketed || accept(cursor, ']'));
}

/* Reads a site or a position for each facility, and after them a chance if there is to be one. */
static bool read_row(const char **cursor, fb_outcome *outcome, bool has_chance)
{
    size_t count = outcome->instance->model.facilities;
    size_t each = numbers_per_facility(outcome->instance);
    double numbers[2 * FB_MAX_FACILITIES + 1] = {0};
    for (size_t i = 0; i < count + has_chance; i++)
        if ((i > 0 && !accept(cursor, ',')) ||
            !read_position(cursor, i < count ? each : 1, &numbers[each * i]))
            return false;
    return accept(cursor, ']') && fb_add_answer(outcome, numbers, has_chance);
}

static bool read_reply(const char **cursor, fb_outcome *outcome)
{
    if (!accept(cursor, '['))
        return false;
    const char *start = *cursor;
    if (read_row(cursor, outcome, false))
        return true;
    *cursor = start;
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
                          : outcome->instance->second != NULL     ? "positions such as [2,8]"
                                                                  : "positions");
}
