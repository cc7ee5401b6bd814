#include "render/figures/map_labels.h"

#include "render/figures/script.h"

#define LETTER_WIDTH 0.142 /* centimetres, at 7 points */
#define LETTER_HEIGHT 0.27
#define RING_STEP 0.25
#define OPTIONAL_HARM 7
enum { LONGEST_NAME = 22, DIRECTIONS = 16, RINGS = 6 };

static fb_position in_centimetres(const fb_map_view *view, fb_position drawn)
{
    return (fb_position){(drawn.x - view->across.low) * view->squeeze / view->centimetre,
                         (drawn.y - view->up.low) / view->centimetre};
}

static bool overlap(fb_map_box a, fb_map_box b)
{
    return fabs(a.middle.x - b.middle.x) < a.half.x + b.half.x &&
           fabs(a.middle.y - b.middle.y) < a.half.y + b.half.y;
}

void fb_keep_clear(fb_map_labels *labels, fb_position drawn, double radius)
{
    if (labels->box_count < FB_MOST_MAP_BOXES)
        labels->boxes[labels->box_count++] =
            (fb_map_box){in_centimetres(labels->view, drawn), {0.8 * radius, 0.8 * radius}};
}

/* How many dots it hides; infinite if it leaves the panel, or meets a name or a mark. */
static double harm_of(const fb_map_labels *labels, fb_map_box box)
{
    const fb_map_view *view = labels->view;
    fb_position corner = in_centimetres(view, (fb_position){view->across.high, view->up.high});
    if (box.middle.x < box.half.x || box.middle.x + box.half.x > corner.x ||
        box.middle.y < box.half.y || box.middle.y + box.half.y > corner.y)
        return INFINITY;
    for (size_t i = 0; i < labels->box_count; i++)
        if (overlap(box, labels->boxes[i]))
            return INFINITY;
    double hidden = 0;
    for (size_t i = 0; i < labels->dot_count; i++)
        hidden += overlap(box, (fb_map_box){in_centimetres(view, labels->dots[i]), {0.03, 0.03}});
    return hidden;
}

/* A name that stands further off, to hide fewer dots, gets a line to its point. */
typedef struct {
    fb_map_box box;
    fb_position way, tip;
    size_t ring;
    double harm;
} label_place;

static label_place place_at(const fb_map_labels *labels, fb_position point, fb_position half,
                            double radius, size_t index)
{
    double angle = 2 * M_PI * (double)(index % DIRECTIONS) / DIRECTIONS;
    label_place place = {.way = {cos(angle), sin(angle)}, .ring = index / DIRECTIONS};
    double off = radius + 0.03 + RING_STEP * (double)place.ring;
    place.tip = (fb_position){point.x + off * place.way.x, point.y + off * place.way.y};
    place.box =
        (fb_map_box){{place.tip.x + round(1.4 * place.way.x) * half.x,
                      place.tip.y + fb_clamp(1.5 * place.way.y, (fb_interval){-1, 1}) * half.y},
                     half};
    place.harm = harm_of(labels, place.box) +
                 (place.ring > 0 ? 1 + (double)(place.ring * place.ring) : 0) +
                 0.1 * fabs(place.way.y);
    for (size_t step = 1; step <= 2 * place.ring; step++) {
        double along = radius + 0.03 + RING_STEP * (double)step / 2;
        for (size_t i = 0; i < labels->box_count; i++)
            if (overlap(
                    (fb_map_box){{point.x + along * place.way.x, point.y + along * place.way.y}},
                    labels->boxes[i]))
                place.harm += 20;
    }
    return place;
}

static void add_drawn(fb_text *script, const fb_map_view *view, const char *word,
                      fb_position centimetres)
{
    fb_text_format(
        script, " %s %s, %s", word,
        fb_exact_digits(view->across.low + centimetres.x * view->centimetre / view->squeeze).text,
        fb_exact_digits(view->up.low + centimetres.y * view->centimetre).text);
}

void fb_add_map_label(fb_map_labels *labels, fb_position drawn, double radius, const char *text,
                      int colour, bool is_optional, fb_text *script)
{
    const fb_map_view *view = labels->view;
    fb_position point = in_centimetres(view, drawn);
    fb_position half = {LETTER_WIDTH * fmin((double)fb_display_width(text), LONGEST_NAME) / 2 +
                            0.02,
                        LETTER_HEIGHT / 2};
    label_place best = {.harm = INFINITY};
    for (size_t i = 0;
         text[0] != '\0' && i < (size_t)(radius > 0 ? RINGS : 1) * DIRECTIONS && best.harm > 0;
         i++) {
        label_place place = place_at(labels, point, half, radius, i);
        best = place.harm < best.harm ? place : best;
    }
    if (isinf(best.harm) || (is_optional && best.harm > OPTIONAL_HARM) ||
        labels->box_count == FB_MOST_MAP_BOXES)
        return;
    labels->boxes[labels->box_count++] = best.box;
    double side = round(1.4 * best.way.x);
    fb_text_format(script, "if (p == %zu) { set label small.", labels->panel + 1);
    fb_script_add_text(script, text, LONGEST_NAME);
    add_drawn(script, view, "at",
              (fb_position){best.box.middle.x - side * half.x, best.box.middle.y});
    fb_text_format(script, " %s front font name_font textcolor rgb Ink[%d]",
                   side == 0  ? "center"
                   : side > 0 ? "left"
                              : "right",
                   colour);
    if (best.ring > 0) {
        add_drawn(script, view, "; set arrow from",
                  (fb_position){point.x + 0.7 * radius * best.way.x,
                                point.y + 0.7 * radius * best.way.y});
        add_drawn(script, view, "to", best.tip);
        fb_text_format(script, " nohead front lw 0.6 lc rgb Ink[%d]", colour);
    }
    fb_text_add(script, " }\n");
}
