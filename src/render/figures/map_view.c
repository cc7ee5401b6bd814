#include "render/figures/map_view.h"

#include "experiment/figure_choice.h"
#include "render/figures/network.h"

#define RIGHT_MARGIN 0.15
#define TALLEST 9.5 /* centimetres, for one panel */

fb_position fb_on_map(const fb_map_view *view, fb_position position)
{
    const fb_model_spec *model = view->model;
    if (model->graph != NULL)
        return view->nodes[(size_t)position.x];
    if (model->space == FB_SPACE_GLOBE)
        return (fb_position){position.y + (position.y < view->west ? 360 : 0), position.x};
    if (fb_has_pairs(model))
        return position;
    fb_interval range = fb_range_of(model, 0);
    double angle = 2 * M_PI * (position.x - range.low) / (range.high - range.low);
    return (fb_position){sin(angle), cos(angle)};
}

static void include(fb_map_view *view, fb_position drawn)
{
    view->across = (fb_interval){fmin(view->across.low, drawn.x), fmax(view->across.high, drawn.x)};
    view->up = (fb_interval){fmin(view->up.low, drawn.y), fmax(view->up.high, drawn.y)};
}

static void include_all(fb_map_view *view, const fb_instance_figure *figure)
{
    const fb_profile *profile = figure->profile;
    const fb_model_spec *model = &profile->model;
    view->across = view->up = (fb_interval){INFINITY, -INFINITY};
    for (size_t i = 0; i < profile->site_count; i++)
        include(view, fb_on_map(view, fb_site_in(profile, i)));
    for (size_t i = 0; i < 2 * profile->group_count; i++)
        include(view, fb_on_map(view, FB_POSITION_OF(
                                          fb_seen_as(&profile->groups[i / 2], (fb_view)(i % 2)))));
    for (size_t i = 0; i < model->facilities; i++) {
        for (size_t row = 0; row < figure->row_count; row++)
            include(view, fb_on_map(view, FB_POSITION_OF(figure->rows[row].layout.at[i])));
        if (model->has_prediction)
            include(view, fb_on_map(view, fb_predicted_in(profile, i)));
    }
    for (size_t node = 0; model->graph != NULL && node < model->graph->node_count; node++)
        include(view, view->nodes[node]);
    for (int side = -1; model->graph == NULL && !fb_has_pairs(model) && side <= 1; side += 2)
        include(view, (fb_position){1.3 * side, 1.1 * side});
}

static double width_of(fb_interval range)
{
    return range.high - range.low;
}

static fb_interval widened(fb_interval range, double width)
{
    double more = fmax(width - width_of(range), 0) / 2;
    return (fb_interval){range.low - more, range.high + more};
}

/* Data around the 180th meridian is cut open at 0 instead. */
static void find_window(fb_map_view *view, const fb_instance_figure *figure)
{
    include_all(view, figure);
    if (view->model->space == FB_SPACE_GLOBE) {
        fb_map_view turned = *view;
        turned.west = 0;
        include_all(&turned, figure);
        *view = width_of(turned.across) < 0.7 * width_of(view->across) ? turned : *view;
        view->squeeze = fmax(cos((view->up.low + view->up.high) / 2 * M_PI / 180), 0.1);
    }
    double size = fmax(width_of(view->across) * view->squeeze, width_of(view->up));
    double magnitude = fmax(fabs(view->across.low), fabs(view->up.low));
    size = size > 1e-200 ? fmax(size, 1e-11 * magnitude) : fmax(1, 1e-11 * magnitude);
    bool has_names = figure->profile->names.count > 0 || view->model->graph != NULL;
    double margins = has_names && width_of(view->up) > 0.5 * size ? 0.46 : 0.1;
    view->across =
        widened(view->across, fmax(width_of(view->across) + margins * size / view->squeeze,
                                   0.75 * size / view->squeeze));
    view->up = widened(view->up, fmax(width_of(view->up) + 0.1 * size, 0.4 * size));
}

static double aspect_of(const fb_map_view *view)
{
    return width_of(view->up) / (width_of(view->across) * view->squeeze);
}

bool fb_view_map(fb_arena *arena, const fb_instance_figure *figure, fb_map_view *view)
{
    const fb_model_spec *model = &figure->profile->model;
    *view = (fb_map_view){model, .west = -180, .squeeze = 1, .gap = 0.2};
    if (model->graph != NULL && (view->nodes = fb_draw_network(arena, model->graph)) == NULL)
        return false;
    find_window(view, figure);
    for (size_t row = 0; row < figure->row_count; row++)
        view->panels += figure->rows[row].label != NULL && !figure->rows[row].is_next_draw;
    double width = figure->width > 0 ? figure->width : FB_COLUMN_CENTIMETRES;
    size_t fit = (size_t)fmax(width / (aspect_of(view) < 0.6 ? 7 : 4), 1);
    view->columns = view->panels < fit ? view->panels : fit;
    view->left = !fb_has_axes(view) ? RIGHT_MARGIN : model->space == FB_SPACE_GLOBE ? 0.95 : 1.15;
    double room = width - view->left - RIGHT_MARGIN - view->gap * (double)(view->columns - 1);
    view->share = fmin(1 / (double)view->columns, TALLEST / aspect_of(view) / room);
    view->centimetre = width_of(view->across) * view->squeeze / (view->share * room);
    return true;
}

static double round_step(double least, bool is_angle)
{
    static const double steps[] = {1, 2, 5, 10};
    static const double angles[] = {1, 1.5, 3, 6, 9, 18};
    double power = is_angle && least > 10 ? 10 : pow(10, floor(log10(least)));
    bool is_wide = is_angle && least > 10;
    size_t i = 0;
    while (i + 1 < (is_wide ? FB_COUNT_OF(angles) : FB_COUNT_OF(steps)) &&
           (is_wide ? angles : steps)[i] * power < least)
        i++;
    return (is_wide ? angles : steps)[i] * power;
}

/* `sides` are the letters of the two hemispheres, or NULL. */
static void write_ticks(fb_text *script, char axis, fb_interval range, double least_step,
                        const char *sides)
{
    double step = round_step(least_step, sides != NULL);
    double first = ceil(range.low / step);
    fb_text_format(script, "set %crange [%s:%s]\n%c_ticks = \"set %ctics (", axis,
                   fb_exact_digits(range.low).text, fb_exact_digits(range.high).text, axis, axis);
    fb_text_format(script, "'' %s", fb_exact_digits(range.low - step).text);
    for (size_t i = 0; (first + (double)i) * step <= range.high; i++) {
        double at = (first + (double)i) * step + 0.0;
        double angle = axis == 'x' ? remainder(at, 360) : at;
        if (sides == NULL)
            fb_text_format(script, ", ''.tick('%c', '%.12g') %s", axis, at,
                           fb_exact_digits(at).text);
        else if (axis == 'x' || fabs(at) <= 90)
            fb_text_format(script, ", ''.tick('%c', '%.12g'.degree.'%.*s') %s", axis, fabs(angle),
                           angle != 0 && fabs(angle) != 180, sides + (angle < 0),
                           fb_exact_digits(at).text);
    }
    fb_text_add(script, ")\"\n");
}

void fb_write_map_frame(const fb_map_view *view, fb_text *script)
{
    bool is_globe = view->model->space == FB_SPACE_GLOBE;
    fb_text_format(script, "panels = %zu; across = %zu; has_axes = %d\n", view->panels,
                   view->columns, fb_has_axes(view));
    fb_text_format(script, "left = %g; right = %g; gap = %g; share = %.6f; aspect = %.6f\n",
                   view->left, RIGHT_MARGIN, view->gap, view->share, aspect_of(view));
    write_ticks(script, 'x', view->across, 1.1 * view->centimetre / view->squeeze,
                is_globe ? "EW" : NULL);
    write_ticks(script, 'y', view->up, (is_globe ? 0.7 : 1.1) * view->centimetre,
                is_globe ? "NS" : NULL);
}
