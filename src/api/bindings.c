/* What only a binding to another language needs. */
#include "api/status.h"
#include "model/instance.h"
#include "model/measure.h"
#include "model/nearest.h"
#include "model/outcome.h"
#include "model/ties.h"
#include "support/plain_locale.h"

#include <stdio.h>
#include <string.h>

void fb_view_instance(fb_instance *instance, fb_instance_view *view)
{
    *view = (fb_instance_view){fb_model_of(instance), {instance->site_count}, {instance->sites}};
    for (fb_class c = FB_CLASS_F1; c <= FB_CLASS_BOTH; c++) {
        view->counts[1 + c] = instance->size[c];
        view->positions[1 + c] = fb_sorted_positions(instance, c);
    }
}

bool fb_view_instance_has_more(fb_instance *instance, fb_instance_view *view)
{
    fb_view_instance(instance, view);
    return !fb_is_bare_line(&instance->model);
}

size_t fb_quantile_index(double q, size_t count)
{
    return fb_rank_of_share(q, count) - 1;
}

size_t fb_nearest_site_except(const fb_instance *instance, double position, const size_t *taken,
                              size_t count)
{
    return fb_site_near(instance, fb_point_of_number(instance, position), taken, count);
}

void fb_answer_near_positions(const fb_instance *instance, fb_facility first,
                              const fb_position *points, double *answer)
{
    fb_layout layout = {.count = instance->model.facilities};
    bool has_sites = instance->placement->has_sites;
    fb_lay_out_in_order(&layout, instance, fb_order_led_by(first, instance->model), points);
    for (size_t i = 0; i < layout.count; i++) {
        *answer++ = has_sites ? (double)layout.at[i].site : layout.at[i].position;
        if (!has_sites && instance->second != NULL)
            *answer++ = layout.at[i].y;
    }
}

void fb_answer_near(const fb_instance *instance, fb_facility first, const double *points,
                    double *answer)
{
    fb_position positions[FB_MAX_FACILITIES];
    for (size_t i = 0; i < instance->model.facilities; i++) {
        positions[i] = (fb_position){points[i], 0};
        answer[i] = NAN;
    }
    if (instance->second == NULL)
        fb_answer_near_positions(instance, first, positions, answer);
}

fb_status fb_measure_text(fb_measure measure, char *text, size_t size)
{
    if (text == NULL)
        return fb_refuse_null(__func__);
    bool ok = fb_check_measure(measure);
    if (ok)
        snprintf(text, size, "%s/%s", fb_variant_name(measure.variant),
                 fb_name_of_objective(measure.objective).text);
    return fb_status_of(ok);
}

fb_status fb_measure_from_text(const char *text, fb_measure *measure)
{
    if (text == NULL || measure == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    return fb_leave(host_locale, fb_parse_measure(text, measure));
}
