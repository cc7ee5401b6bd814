#include "config/sweep.h"

#include "config/fields.h"
#include "config/instance_file.h"
#include "support/number.h"

#include <stdio.h>

enum { MOST_AXES = 32, MOST_MEGABYTES = 64 };

typedef struct {
    fb_domain domain;
    const char *counted; /* if set, the value counts these, from min to max */
    uint64_t min, max;
} value_rule;

size_t fb_sweep_enter(fb_sweep *sweep, const char *part)
{
    size_t length = strlen(sweep->path);
    snprintf(sweep->path + length, sizeof sweep->path - length, "%s%s", length > 0 ? "." : "",
             part);
    return length;
}

void fb_sweep_leave(fb_sweep *sweep, size_t length)
{
    sweep->path[length] = '\0';
}

static bool read_value(const fb_node *node, const char *key, value_rule rule, double *value)
{
    uint64_t whole = 0;
    if (!fb_read_number(node, value))
        return false;
    if (rule.counted != NULL && !fb_read_whole(node, rule.min, rule.max, &whole)) {
        fb_error_append(", the limits on the number of %s", rule.counted);
        return false;
    }
    const char *wanted = fb_domain_violation(rule.domain, *value);
    return wanted == NULL ||
           fb_fail_at(node->where, "%s cannot be %s%.40s; write %s", key,
                      *value < 0 && rule.domain != FB_WHOLE_NUMBER ? "negative, as in " : "",
                      node->text, wanted);
}

static bool read_values(const fb_node *list, const char *key, value_rule rule, double *values)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!read_value(list->items[i], key, rule, &values[i]))
            return false;
        for (size_t earlier = 0; earlier < i; earlier++)
            if (values[earlier] == values[i])
                return fb_fail_at(list->items[i]->where,
                                  "the sweep lists %s twice; keep one (in a list, a comma parts "
                                  "numbers: write decimals with a point)",
                                  fb_exact_digits(values[i]).text);
    }
    return true;
}

static bool add_axis(fb_sweep *sweep, const fb_node *list, const char *key, value_rule rule)
{
    fb_arena *arena = &sweep->experiment->arena;
    fb_scenario *scenario = sweep->scenario;
    if (!fb_check_not_empty(list, "value"))
        return false;
    scenario->point_count *= list->count;
    if (scenario->first_point + scenario->point_count > FB_MAX_POINTS ||
        scenario->axis_count == MOST_AXES)
        return fb_fail_at(list->where,
                          "the sweeps pass the limit of %d points, or of %d lists in a scenario; "
                          "use fewer values, or several configs",
                          FB_MAX_POINTS, MOST_AXES);
    double *values = fb_arena_allocate(arena, list->count, sizeof *values);
    if (values == NULL || !read_values(list, key, rule, values))
        return false;
    fb_text yaml = {0};
    fb_write_numbers(&yaml, values, list->count);
    if (!fb_settings_add(arena, &scenario->settings, sweep->path, key,
                         fb_text_finish(&yaml, arena)))
        return false;
    for (size_t i = 0; i < scenario->axis_count; i++)
        scenario->axes[i].stride *= list->count;
    fb_axis *axis = fb_arena_push(arena, &scenario->axes, &scenario->axis_count, sizeof *axis);
    if (axis != NULL)
        *axis = (fb_axis){scenario->settings.items[scenario->settings.count - 1].path, values,
                          list->count, 1};
    return axis != NULL;
}

static bool read_swept(fb_sweep *sweep, const fb_node *mapping, const char *key, value_rule rule,
                       double *value)
{
    const fb_node *node =
        isnan(*value) ? fb_required_field(mapping, key, "10") : fb_field(mapping, key);
    if (node == NULL && isnan(*value))
        return false;
    if (node != NULL && node->kind == FB_LIST) {
        if (sweep->point == 0 && !add_axis(sweep, node, key, rule))
            return false;
        const fb_axis *axis = &sweep->scenario->axes[sweep->axes_met++];
        *value = axis->values[fb_axis_step(axis, sweep->point)];
        return true;
    }
    return (node == NULL || read_value(node, key, rule, value)) &&
           (sweep->point > 0 ||
            fb_settings_add(&sweep->experiment->arena, &sweep->scenario->settings, sweep->path, key,
                            fb_exact_digits(*value).text));
}

bool fb_sweep_number(fb_sweep *sweep, const fb_node *mapping, const char *key, fb_domain domain,
                     double *value)
{
    return read_swept(sweep, mapping, key, (value_rule){.domain = domain}, value);
}

bool fb_sweep_count(fb_sweep *sweep, const fb_node *mapping, const char *counted, size_t min,
                    size_t max, size_t *count)
{
    double value = FB_REQUIRED;
    bool ok =
        read_swept(sweep, mapping, "count", (value_rule){FB_ANY_NUMBER, counted, min, max}, &value);
    *count = ok ? (size_t)value : 0;
    return ok;
}

bool fb_sweep_note(fb_sweep *sweep, const char *key, const char *text)
{
    return sweep->point > 0 ||
           fb_settings_add_text(&sweep->experiment->arena, &sweep->scenario->settings, sweep->path,
                                key, text);
}

void *fb_sweep_allocate(fb_sweep *sweep, const fb_node *node, size_t count, size_t size)
{
    sweep->bytes += (double)count * (double)size;
    if (sweep->bytes <= MOST_MEGABYTES * 0x1p20)
        return fb_arena_allocate(&sweep->experiment->arena, count, size);
    fb_fail_at(node->where,
               "the grids and mixtures of all points pass the limit of %d MB; use fewer "
               "points",
               MOST_MEGABYTES);
    return NULL;
}
