#include "report/figures/instance_figure.h"

#include "report/figures/script.h"
#include "report/figures/templates.h"
#include "report/wording.h"

#include <stdio.h>

enum { FIXED_ROWS = 4, LINE_LETTERS = 50, MOST_COUNTED_GROUPS = 15 };

typedef struct {
    double origin; /* subtracted from all positions */
    double low, high;
} view;

static view view_of(const fb_profile *profile)
{
    double low = profile->sites[0];
    double high = profile->sites[profile->site_count - 1];
    for (size_t i = 0; i < profile->group_count; i++) {
        low = fmin(low, profile->groups[i].truth.position);
        high = fmax(high, profile->groups[i].truth.position);
    }
    /* Far from 0, the tick labels would differ only in digits that they do not show. */
    double origin = high - low < 1e-4 * fabs(low) ? low : 0;
    double margin = high - low > 1e-200 ? high - low : 1;
    return (view){origin, low - origin - 0.05 * margin, high - origin + 0.12 * margin};
}

static bool has_hidden_sites(const fb_profile *profile, view shown)
{
    for (size_t i = 1; i < profile->site_count; i++)
        if (profile->sites[i] - profile->sites[i - 1] < (shown.high - shown.low) / 500)
            return true;
    return false;
}

/* Groups too close for a number each share one, which the rightmost carries. */
static double shown_count(const fb_profile *profile, size_t index, view shown)
{
    if (profile->group_count > MOST_COUNTED_GROUPS)
        return 0;
    fb_agent own = profile->groups[index].truth;
    size_t count = 0;
    for (size_t i = 0; i < profile->group_count; i++) {
        fb_agent other = profile->groups[i].truth;
        if (other.approves != own.approves ||
            fabs(other.position - own.position) > (shown.high - shown.low) / 25)
            continue;
        if (other.position > own.position || (other.position == own.position && i > index))
            return 0;
        count += profile->groups[i].count;
    }
    return (double)count;
}

static void write_data(const fb_instance_figure *figure, view shown, fb_text *data)
{
    double origin = shown.origin;
    const fb_profile *profile = figure->profile;
    size_t largest = 1;
    for (size_t i = 0; i < profile->group_count; i++)
        largest = profile->groups[i].count > largest ? profile->groups[i].count : largest;
    fb_text_add(data, "# Agents: position, row, the number shown beside the dot, its size\n");
    for (size_t i = 0; i < profile->group_count; i++) {
        const fb_group *group = &profile->groups[i];
        double size = largest == 1 ? 0.2 : sqrt((double)group->count / (double)largest);
        fb_data_add_row(data, 4,
                        (double[]){group->truth.position - origin, group->truth.approves + 1,
                                   shown_count(profile, i, shown), round(100 * size) / 100});
    }
    fb_text_add(data, "\n\n# Sites\n");
    for (size_t i = 0; i < profile->site_count; i++)
        fb_data_add_row(data, 1, (double[]){profile->sites[i] - origin});
    fb_text_add(data, "\n\n# Placements: F1, F2, row\n");
    for (size_t i = 0; i < figure->row_count; i++) {
        fb_placement at = figure->rows[i].placement;
        fb_data_add_row(data, 3,
                        (double[]){profile->sites[at.f1] - origin, profile->sites[at.f2] - origin,
                                   (double)(FIXED_ROWS + 1 + i)});
    }
}

static void write_row_label(const fb_instance_figure *figure, size_t row, fb_text *script)
{
    const fb_shown_placement *shown = &figure->rows[row];
    fb_text label = {0};
    if (shown->label == NULL) {
        fb_text_format(&label, "optimum (%s)", fb_name_of_measure(figure->measure).text);
    } else {
        fb_text_add_shortened(&label, shown->label, LINE_LETTERS - (shown->is_lottery ? 26 : 14));
        fb_text_format(&label, ": ratio %s%s", fb_rounded_digits(shown->ratio, 3).text,
                       shown->is_lottery ? "; worst draw" : "");
    }
    fb_text_format(script, "Row[%zu]", FIXED_ROWS + 1 + row);
    fb_script_set_text(script, "", fb_text_string(&label), LINE_LETTERS + 6);
    script->failed = script->failed || label.failed;
    fb_text_free(&label);
}

void fb_write_instance_figure(const fb_instance_figure *figure, fb_text *script, fb_text *data)
{
    view shown = view_of(figure->profile);
    char text[256];
    snprintf(text, sizeof text, "%s.dat", figure->name);
    fb_script_start(script, figure->name, text);
    snprintf(text, sizeof text, shown.origin == 0 ? "position" : "position, from %s",
             fb_exact_digits(shown.origin).text);
    fb_script_set_text(script, "x_label", text, LINE_LETTERS);
    fb_text_format(script, "set xrange [%s:%s]\narray Title[1] = [\"\"]\n",
                   fb_exact_digits(shown.low).text, fb_exact_digits(shown.high).text);
    fb_text_format(
        script,
        "array Row[%zu] = [\"approve F1\", \"approve F2\", \"approve both\", \"sites%s\"]\n",
        FIXED_ROWS + figure->row_count,
        has_hidden_sites(figure->profile, shown) ? " (some nearly coincide)" : "");
    for (size_t i = 0; i < figure->row_count; i++)
        write_row_label(figure, i, script);
    fb_script_add_template(script, fb_template_instance);
    write_data(figure, shown, data);
}
