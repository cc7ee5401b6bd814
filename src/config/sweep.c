#include "config/sweep.h"

#include "config/range.h"
#include "experiment/results.h"
#include "formats/fields.h"
#include "formats/quote.h"
#include "notation/write_instance.h"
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

/* The first axis that `together` names, if it names this one too. */
static const fb_axis *leader_of(const fb_sweep *sweep, const char *path)
{
    for (size_t i = 0; goes_together(sweep, path) && i < sweep->scenario->axis_count; i++)
        if (goes_together(sweep, sweep->scenario->axes[i].key))
            return &sweep->scenario->axes[i];
    return NULL;
}

/* Sets its stride. */
static bool push_axis(fb_sweep *sweep, fb_location where, fb_axis axis)
{
    fb_scenario *scenario = sweep->scenario;
    const fb_axis *leader = leader_of(sweep, axis.key);
    if (leader != NULL && leader->count != axis.count)
        return fb_fail_at(
            where,
            "this has %zu values and goes together with %s, which has %zu; give both as many",
            axis.count, leader->key, leader->count);
    size_t crossed = leader == NULL ? axis.count : 1;
    axis.stride = leader == NULL ? 1 : leader->stride;
    axis.follows = leader != NULL;
    scenario->point_count *= crossed;
    if (scenario->first_point + scenario->point_count > FB_MAX_POINTS ||
        scenario->axis_count == MOST_AXES)
        return fb_fail_at(where,
                          "the sweeps pass the limit of %d points, or of %d lists in a scenario; "
                          "use fewer values, or several configs",
                          FB_MAX_POINTS, MOST_AXES);
    for (size_t i = 0; i < scenario->axis_count; i++)
        scenario->axes[i].stride *= crossed;
    fb_axis *added = fb_arena_push(&sweep->experiment->arena, &scenario->axes,
                                   &scenario->axis_count, sizeof axis);
    if (added != NULL)
        *added = axis;
    return added != NULL;
}

static bool add_axis(fb_sweep *sweep, const fb_node *node, const char *key, value_limits limits)
{
    fb_arena *arena = &sweep->experiment->arena;
    const fb_node *list =
        fb_values_of_sweep(arena, node, limits.counted != NULL || limits.domain == FB_WHOLE_NUMBER);
    if (list == NULL)
        return false;
    double *values = fb_arena_allocate(arena, list->count, sizeof *values);
    const char *path =
        fb_arena_format(arena, "%s%s%s", sweep->path, sweep->path[0] == '\0' ? "" : ".", key);
    if (values == NULL || path == NULL ||
        !push_axis(sweep, list->where, (fb_axis){path, values, list->count}) ||
        !read_values(list, key, limits, values))
        return false;
    return fb_sweep_note_numbers(sweep, key, values, list->count);
}

/* The key is a column of summary.csv too. */
static bool is_plain_key(const char *name)
{
    char listed[FB_LONGEST_KEY];
    snprintf(listed, sizeof listed, ",%s,", name);
    return strchr(name, '.') == NULL && strstr("," FB_SUMMARY_COLUMNS ",noise,", listed) == NULL;
}

static size_t part_with(const fb_data_parts *parts, const fb_axis *axis, size_t step)
{
    if (parts->values == axis->values)
        return step;
    for (size_t part = 0; part < parts->count; part++)
        if (axis->names != NULL && parts->names != NULL
                ? strcmp(parts->names[part], axis->names[step]) == 0
                : axis->names == parts->names && parts->values[part] == axis->values[step])
            return part;
    return parts->count;
}

bool fb_sweep_parts(fb_sweep *sweep, const fb_node *name, const fb_data_parts *parts, size_t *part)
{
    fb_scenario *scenario = sweep->scenario;
    const char *key =
        fb_arena_format(&sweep->experiment->arena, "%s%s",
                        is_plain_key(name->text) ? "" : FB_FOR_EACH_PREFIX, name->text);
    if (key == NULL ||
        (fb_axis_of(scenario, key) == NULL &&
         !push_axis(sweep, name->where,
                    (fb_axis){key, parts->values, parts->count, .names = parts->names})))
        return false;
    const fb_axis *axis = fb_axis_of(scenario, key);
    sweep->axes_met += axis == scenario->axes + sweep->axes_met;
    *part = part_with(parts, axis, fb_axis_step(axis, sweep->point));
    return *part < parts->count ||
           fb_fail_at(name->where,
                      "no row of this file has the %s '%s'; add some, or leave that value out with "
                      "'where'",
                      name->text, fb_axis_text(axis, sweep->point, &(fb_digits){""}));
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

bool fb_sweep_note_yaml(fb_sweep *sweep, const char *key, const char *yaml)
{
    return sweep->point > 0 || fb_settings_add(&sweep->experiment->arena,
                                               &sweep->scenario->settings, sweep->path, key, yaml);
}

bool fb_sweep_note_numbers(fb_sweep *sweep, const char *key, const double *values, size_t count)
{
    if (sweep->point > 0)
        return true;
    fb_arena *arena = &sweep->experiment->arena;
    fb_text yaml = {0};
    fb_write_numbers(&yaml, values, count);
    return fb_sweep_note_yaml(sweep, key, fb_text_finish(&yaml, arena));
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
