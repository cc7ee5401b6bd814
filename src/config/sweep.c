#include "config/sweep.h"

#include "config/instance_file.h"
#include "config/range.h"
#include "formats/fields.h"
#include "formats/quote.h"
#include "support/names.h"
#include "support/number.h"

#include <stdio.h>

enum { MOST_AXES = 32, MOST_MEGABYTES = 64 };

typedef struct {
    fb_domain domain;
    const char *counted; /* if set, the value counts these, from min to max */
    uint64_t min, max;
} value_limits;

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

static bool read_value(const fb_node *node, const char *key, value_limits limits, double *value)
{
    uint64_t whole = 0;
    if (!fb_read_number(node, value))
        return false;
    if (limits.counted != NULL && !fb_read_whole(node, limits.min, limits.max, &whole)) {
        fb_error_append(", the limits on the number of %s", limits.counted);
        return false;
    }
    const char *wanted = fb_domain_violation(limits.domain, *value);
    return wanted == NULL ||
           fb_fail_at(node->where, "%s cannot be %s%.40s; write %s", key,
                      *value < 0 && limits.domain != FB_WHOLE_NUMBER ? "negative, as in " : "",
                      node->text, wanted);
}

static bool read_values(const fb_node *list, const char *key, value_limits limits, double *values)
{
    for (size_t i = 0; i < list->count; i++) {
        if (!read_value(list->items[i], key, limits, &values[i]))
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

static bool goes_together(const fb_sweep *sweep, const char *path)
{
    for (size_t i = 0; i < fb_item_count(sweep->together); i++)
        if (fb_same_name(fb_item(sweep->together, i)->text, path))
            return true;
    return false;
}

/* The first axis that `together` names, if it names this key too. */
static const fb_axis *leader_of(fb_sweep *sweep, const char *key)
{
    size_t length = fb_sweep_enter(sweep, key);
    bool is_paired = goes_together(sweep, sweep->path);
    fb_sweep_leave(sweep, length);
    for (size_t i = 0; is_paired && i < sweep->scenario->axis_count; i++)
        if (goes_together(sweep, sweep->scenario->axes[i].key))
            return &sweep->scenario->axes[i];
    return NULL;
}

static bool add_axis(fb_sweep *sweep, const fb_node *node, const char *key, value_limits limits)
{
    fb_arena *arena = &sweep->experiment->arena;
    fb_scenario *scenario = sweep->scenario;
    const fb_node *list =
        fb_values_of_sweep(arena, node, limits.counted != NULL || limits.domain == FB_WHOLE_NUMBER);
    const fb_axis *leader = leader_of(sweep, key);
    if (list == NULL)
        return false;
    if (leader != NULL && leader->count != list->count)
        return fb_fail_at(
            list->where,
            "this has %u values and goes together with %s, which has %zu; give both as many",
            list->count, leader->key, leader->count);
    size_t stride = leader == NULL ? 1 : leader->stride;
    size_t crossed = leader == NULL ? list->count : 1;
    bool follows = leader != NULL;
    scenario->point_count *= crossed;
    if (scenario->first_point + scenario->point_count > FB_MAX_POINTS ||
        scenario->axis_count == MOST_AXES)
        return fb_fail_at(list->where,
                          "the sweeps pass the limit of %d points, or of %d lists in a scenario; "
                          "use fewer values, or several configs",
                          FB_MAX_POINTS, MOST_AXES);
    double *values = fb_arena_allocate(arena, list->count, sizeof *values);
    if (values == NULL || !read_values(list, key, limits, values))
        return false;
    fb_text yaml = {0};
    fb_write_numbers(&yaml, values, list->count);
    if (!fb_settings_add(arena, &scenario->settings, sweep->path, key,
                         fb_text_finish(&yaml, arena)))
        return false;
    for (size_t i = 0; i < scenario->axis_count; i++)
        scenario->axes[i].stride *= crossed;
    fb_axis *axis = fb_arena_push(arena, &scenario->axes, &scenario->axis_count, sizeof *axis);
    if (axis != NULL)
        *axis = (fb_axis){scenario->settings.items[scenario->settings.count - 1].path, values,
                          list->count, stride, follows};
    return axis != NULL;
}

static bool read_swept(fb_sweep *sweep, const fb_node *mapping, const char *key,
                       value_limits limits, double *value)
{
    const fb_node *node =
        isnan(*value) ? fb_required_field(mapping, key, "10") : fb_field(mapping, key);
    if (node == NULL && isnan(*value))
        return false;
    if (fb_is_sweep(node)) {
        if (sweep->point == 0 && !add_axis(sweep, node, key, limits))
            return false;
        const fb_axis *axis = &sweep->scenario->axes[sweep->axes_met++];
        *value = axis->values[fb_axis_step(axis, sweep->point)];
        return true;
    }
    return (node == NULL || read_value(node, key, limits, value)) &&
           (sweep->point > 0 ||
            fb_settings_add(&sweep->experiment->arena, &sweep->scenario->settings, sweep->path, key,
                            fb_exact_digits(*value).text));
}

bool fb_sweep_number(fb_sweep *sweep, const fb_node *mapping, const char *key, fb_domain domain,
                     double *value)
{
    return read_swept(sweep, mapping, key, (value_limits){.domain = domain}, value);
}

bool fb_sweep_count(fb_sweep *sweep, const fb_node *mapping, const char *counted, size_t min,
                    size_t max, size_t *count)
{
    double value = FB_REQUIRED;
    bool ok = read_swept(sweep, mapping, "count", (value_limits){FB_ANY_NUMBER, counted, min, max},
                         &value);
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

bool fb_sweep_note_pairing(fb_sweep *sweep)
{
    fb_scenario *scenario = sweep->scenario;
    const fb_node *list = sweep->together;
    const char *keys[MOST_AXES] = {0};
    if (list == NULL)
        return true;
    if (fb_item_count(list) < 2 || scenario->axis_count < 2)
        return fb_fail_at(list->where, "'together' names two or more keys that hold lists; write "
                                       "[agents.count, candidates.count]");
    unsigned named = 0;
    for (size_t i = 0; i < scenario->axis_count; i++)
        keys[i] = scenario->axes[i].key;
    for (size_t i = 0, axis = 0; i < fb_item_count(list); i++) {
        if (!fb_read_name(fb_item(list, i), "swept key", keys, scenario->axis_count, &axis))
            return false;
        if (named >> axis & 1)
            return fb_fail_at(fb_item(list, i)->where, "this key is named twice; keep one");
        named |= 1U << axis;
    }
    fb_text yaml = {0};
    for (; named != 0; named &= named - 1) {
        fb_text_add(&yaml, yaml.length == 0 ? "[" : ", ");
        fb_quote_yaml(&yaml, keys[__builtin_ctz(named)]);
    }
    fb_text_add_char(&yaml, ']');
    fb_arena *arena = &sweep->experiment->arena;
    return fb_settings_add(arena, &scenario->settings, "", "together",
                           fb_text_finish(&yaml, arena));
}
