#include "config/read_figures.h"

#include "formats/fields.h"
#include "support/caller.h"

enum { MOST_FIGURES = 100 };

static bool read_wish(fb_arena *arena, const fb_node *node, fb_figure_wish *wish)
{
    const fb_node *labels = fb_field(node, "mechanisms");
    bool ok = fb_check_keys(node, "{kind: cdf, out: cdf.pdf}", fb_choice_keys,
                            FB_COUNT_OF(fb_choice_keys));
    for (size_t key = 0; ok && key < FB_CHOICE_KEYS; key++)
        ok = fb_read_text(fb_field(node, fb_choice_keys[key]), &wish->values[key]);
    wish->label_count = fb_item_count(labels);
    wish->labels = fb_arena_allocate(arena, wish->label_count, sizeof *wish->labels);
    ok = ok && wish->labels != NULL;
    for (size_t i = 0; ok && i < wish->label_count; i++)
        ok = fb_read_text(fb_item(labels, i), &wish->labels[i]);
    return ok;
}

/* Its script and data have the same name before the ending. */
static bool check_name(const fb_experiment *experiment, const char *name)
{
    size_t stem = (size_t)(strrchr(name, '.') - name);
    if (name[0] == '.' || name[0] == '-' ||
        name[strspn(name, "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789-_.")] !=
            '\0' ||
        stem > 100)
        return fb_fail_input(
            "this goes into the result's folder figures/; write a plain name such as cdf.pdf");
    for (size_t i = 0; i < experiment->figure_count; i++) {
        const char *other = experiment->figures[i].values[FB_CHOOSE_OUT];
        if (strlen(other) == strlen(name) && strncmp(other, name, stem) == 0)
            return fb_fail_input(
                "an earlier figure is called '%s'; choose a name that differs before the ending",
                other);
    }
    return true;
}

bool fb_read_figures(fb_experiment *experiment, const fb_node *list, bool may_drop)
{
    fb_arena *arena = &experiment->arena;
    if (fb_item_count(list) > MOST_FIGURES)
        return fb_fail_at(list->where,
                          "more figures than the limit of %d; use 'facbench plot' for the rest",
                          MOST_FIGURES);
    experiment->figures = fb_arena_allocate(arena, fb_item_count(list), sizeof(fb_figure_wish));
    for (size_t i = 0; experiment->figures != NULL && i < fb_item_count(list); i++) {
        const fb_node *node = fb_item(list, i);
        fb_figure_wish wish = {0};
        fb_figure_choice choice;
        size_t key = 0;
        if (!read_wish(arena, node, &wish))
            return false;
        if (fb_choose_figure(arena, experiment, &wish, &choice, &key)) {
            if (!fb_at_node(fb_field(node, "out"), check_name(experiment, choice.out)))
                return false;
            experiment->figures[experiment->figure_count++] = wish;
        } else if (may_drop && fb_last_error()->status == FB_BAD_INPUT &&
                   (key == FB_CHOICE_KEYS || choice.kind == FB_PARAMETER_SWEEP)) {
            fb_notify("%s: the figure on line %u is dropped, since its mechanisms are not run",
                      node->where.file, node->where.line);
        } else {
            const fb_node *field = fb_field(node, fb_choice_keys[key]);
            return fb_at_node(field == NULL ? node : field, false);
        }
    }
    return experiment->figures != NULL;
}
