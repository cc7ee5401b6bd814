#include "search/reports.h"

#include "search/space_moves.h"

enum { REPORTS_OFF_LINE = 48 };

static void add_with_sides(fb_reports *reports, double position)
{
    for (int side = -1; side <= 1; side++)
        reports->xs[reports->count++] = position + side;
}

/* Without sites, outcomes change at the midpoints of agents and at their mirror points. */
static void add_between_agents(const fb_sketch *sketch, fb_reports *reports)
{
    for (size_t i = 0; i < sketch->group_count; i++)
        for (size_t k = i + 1; k < sketch->group_count; k++) {
            double left = sketch->groups[i].truth.position;
            double right = sketch->groups[k].truth.position;
            add_with_sides(reports, (left + right) / 2);
            add_with_sides(reports, 2 * left - right);
            add_with_sides(reports, 2 * right - left);
        }
}

/* A mechanism that averages is moved by reports anywhere, and most by those far outside. */
static void add_random_and_far(const fb_sketch *sketch, fb_stream *stream, fb_reports *reports)
{
    size_t span = FB_AUDIT_SPACING + (size_t)fb_sketch_range(sketch).high;
    for (size_t i = 0; i < FB_RANDOM_REPORTS; i++)
        reports->xs[reports->count++] = (double)fb_random_below(stream, 3 * span) - (double)span;
    const double reaches[FB_FAR_REPORTS] = {4, 100, (double)fb_sketch_agents(sketch)};
    for (size_t i = 0; i < FB_FAR_REPORTS; i++) {
        reports->xs[reports->count++] = -reaches[i] * (double)span;
        reports->xs[reports->count++] = (reaches[i] + 1) * (double)span;
    }
}

static void list_on_line(const fb_sketch *sketch, fb_stream *stream, fb_reports *reports)
{
    reports->count = 0;
    for (size_t i = 0; i < sketch->site_count; i++)
        for (size_t k = i; k < sketch->site_count && k < i + FB_FEW_SITES; k++)
            add_with_sides(reports, (sketch->sites[i] + sketch->sites[k]) / 2);
    for (size_t i = 0; i < sketch->group_count; i++)
        add_with_sides(reports, sketch->groups[i].truth.position);
    for (size_t i = 0; i < fb_free_points(sketch); i++)
        add_with_sides(reports, sketch->prediction[i]);
    if (sketch->site_count == 0)
        add_between_agents(sketch, reports);
    add_random_and_far(sketch, stream, reports);
    fb_sort(reports->xs, reports->count);
    size_t distinct = 1;
    for (size_t i = 1; i < reports->count; i++)
        if (fb_tick_of(&sketch->scale, reports->xs[i]) !=
            fb_tick_of(&sketch->scale, reports->xs[distinct - 1]))
            reports->xs[distinct++] = reports->xs[i];
    reports->count = distinct;
}

static void list_off_line(const fb_sketch *sketch, fb_stream *stream, fb_reports *reports)
{
    reports->count = REPORTS_OFF_LINE + sketch->site_count;
    for (size_t i = 0; i < reports->count; i++) {
        fb_position own = FB_POSITION_OF(sketch->groups[i % sketch->group_count].truth);
        fb_put_position(reports->xs, reports->ys, i,
                        i < sketch->site_count ? fb_position_in(sketch->sites, sketch->site_ys, i)
                                               : fb_position_to_try(sketch, own, stream));
    }
}

void fb_list_reports(const fb_sketch *sketch, fb_stream *stream, fb_reports *reports)
{
    (fb_is_on_line(&sketch->model) ? list_on_line : list_off_line)(sketch, stream, reports);
}
