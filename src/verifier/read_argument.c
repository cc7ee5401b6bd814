/* A lower-bound file is untrusted: every size is limited, and no number passes through a double. */
#include "formats/fields.h"
#include "notation/read_model.h"
#include "verifier/argument.h"

#include <stdio.h>
#include <string.h>

#define DIGITS "0123456789"

/* -12, 2.998 or 49/10. What passes is safe to print in any language. */
static bool read_exact(const fb_node *node, mpq_ptr value)
{
    const char *text = node->text;
    size_t sign = text[0] == '-';
    size_t whole = strspn(text + sign, DIGITS);
    char mark = text[sign + whole];
    const char *tail = text + sign + whole + (mark == '.' || mark == '/');
    size_t more = strspn(tail, DIGITS);
    if (whole == 0 || tail[more] != '\0' || (mark != '\0' && more == 0) ||
        strlen(text) > FB_ARGUMENT_DIGITS)
        return fb_fail_at(
            node->where,
            "this is no exact number of at most %d characters; write one such as 3, 2.998 or 49/10",
            FB_ARGUMENT_DIGITS);
    char top[FB_ARGUMENT_DIGITS + 1];
    snprintf(top, sizeof top, "%.*s%s", (int)(sign + whole), text, mark == '.' ? tail : "");
    mpz_set_str(mpq_numref(value), top, 10);
    mpz_ui_pow_ui(mpq_denref(value), 10, more);
    if (mark == '/')
        mpz_set_str(mpq_denref(value), tail, 10);
    if (mpz_sgn(mpq_denref(value)) == 0)
        return fb_fail_at(node->where, "this divides by zero; write another fraction");
    mpq_canonicalize(value);
    return true;
}

static const fb_node *required_list(const fb_node *root, const char *key, const char *example,
                                    size_t least, size_t most)
{
    const fb_node *list = fb_required_field(root, key, example);
    if (list == NULL || (list->kind == FB_LIST && list->count >= least && list->count <= most))
        return list;
    fb_fail_at(list->where, "'%s' is a list of %zu to %zu items; write one such as %s", key, least,
               most, example);
    return NULL;
}

static bool read_claim(const fb_node *root, fb_bound_argument *self)
{
    const fb_node *variant = fb_required_field(root, "variant", "max");
    const fb_node *objective =
        variant == NULL ? NULL : fb_required_field(root, "objective", "social");
    const fb_node *ratio = objective == NULL ? NULL : fb_required_field(root, "ratio", "49/10");
    if (ratio == NULL || !fb_read_model(root, NULL, &self->model))
        return false;
    bool has_sites = self->model.placement == FB_PLACEMENT_DISTINCT ||
                     self->model.placement == FB_PLACEMENT_SHARED;
    if (self->model.facilities > 2 || !has_sites)
        return fb_fail_at(root->where, "a lower bound is for one or two facilities on distinct or "
                                       "shared sites; change the model");
    self->ratio_text = ratio->text;
    return fb_at_node(variant, fb_parse_variant(variant->text, &self->measure.variant)) &&
           fb_at_node(objective,
                      fb_parse_exact_objective(objective->text, &self->measure.objective)) &&
           read_exact(ratio, self->ratio);
}

static bool read_sites(const fb_node *root, fb_bound_argument *self)
{
    const fb_node *list = required_list(root, "candidates", "[0, 3, 6]",
                                        fb_least_sites(self->model), FB_ARGUMENT_SITES);
    for (; list != NULL && self->site_count < list->count; self->site_count++) {
        self->site_texts[self->site_count] = list->items[self->site_count]->text;
        if (!read_exact(list->items[self->site_count], &self->sites[self->site_count]))
            return false;
    }
    return list != NULL;
}

static bool read_group(const fb_node *node, fb_bound_argument *self)
{
    static const char *const keys[] = {"approves", "count"};
    fb_class approves = FB_CLASS_BOTH;
    uint64_t count = 1;
    if (!fb_check_keys(node, "{approves: f1, count: 2}", keys, FB_COUNT_OF(keys)) ||
        !fb_read_approval(fb_field(node, "approves"), &approves) ||
        !fb_read_whole(fb_field(node, "count"), 1, FB_MAX_AGENTS, &count))
        return false;
    if (self->model.facilities == 1 && approves == FB_CLASS_F2)
        return fb_fail_at(node->where, "there is no F2 with one facility; leave out 'approves'");
    self->approves[self->group_count] = approves;
    self->counts[self->group_count++] = count;
    return true;
}

/* Equal positions get one number, however they are written. */
static bool read_point(const fb_node *node, fb_bound_argument *self, uint8_t *point)
{
    mpq_ptr value = &self->points[self->point_count];
    if (!read_exact(node, value))
        return false;
    for (*point = 0; !mpq_equal(&self->points[*point], value);)
        ++*point;
    if (*point == FB_ARGUMENT_POINTS)
        return fb_fail_at(node->where,
                          "the profiles have more than %d different positions; use fewer",
                          FB_ARGUMENT_POINTS);
    if (*point == self->point_count)
        self->point_texts[self->point_count++] = node->text;
    return true;
}

static bool read_profiles(const fb_node *root, fb_bound_argument *self)
{
    const fb_node *list =
        required_list(root, "profiles", "[[0, 2.998], [3, 2.998]]", 0, FB_ARGUMENT_PROFILES);
    self->profiles =
        list == NULL ? NULL
                     : fb_arena_allocate(&self->pool.arena, list->count, sizeof *self->profiles);
    for (; self->profiles != NULL && self->profile_count < list->count; self->profile_count++) {
        const fb_node *row = list->items[self->profile_count];
        if (fb_item_count(row) != self->group_count)
            return fb_fail_at(row->where, "a profile has one position for each group; write %zu",
                              self->group_count);
        for (size_t g = 0; g < self->group_count; g++)
            if (!read_point(fb_item(row, g), self, &self->profiles[self->profile_count].point[g]))
                return false;
    }
    return self->profiles != NULL;
}

bool fb_read_argument(const fb_node *root, fb_bound_argument *argument)
{
    static const char *const keys[] = {"variant", "objective", "ratio",      "candidates",
                                       "groups",  "profiles",  "facilities", "placement"};
    argument->ratio = fb_fractions(&argument->pool, 1);
    argument->sites = fb_fractions(&argument->pool, FB_ARGUMENT_SITES);
    argument->points = fb_fractions(&argument->pool, FB_ARGUMENT_POINTS + 1);
    if (argument->ratio == NULL || argument->sites == NULL || argument->points == NULL)
        return false;
    if (!fb_check_keys(root, "ratio: 49/10", keys, FB_COUNT_OF(keys)) ||
        !read_claim(root, argument) || !read_sites(root, argument))
        return false;
    const fb_node *groups =
        required_list(root, "groups", "[{approves: f1, count: 2}]", 1, FB_ARGUMENT_GROUPS);
    for (size_t i = 0; groups != NULL && i < groups->count; i++)
        if (!read_group(groups->items[i], argument))
            return false;
    return groups != NULL && read_profiles(root, argument);
}
