#include "proof/agent_terms.h"

static int compare(fb_share a, fb_share b)
{
    fb_wide difference = (fb_wide)a.top * b.bottom - (fb_wide)b.top * a.bottom;
    return (difference > 0) - (difference < 0);
}

bool fb_always_precedes(fb_quantile_of a, fb_quantile_of b)
{
    return (a.set == b.set && compare(a.q, b.q) <= 0) || (a.q.top == 0 && (b.set & ~a.set) == 0) ||
           (b.q.top == b.q.bottom && (a.set & ~b.set) == 0);
}

fb_term *fb_mark_of(fb_agent_terms *self, fb_formula *formula, fb_set set, fb_share q)
{
    fb_quantile_list *list = &self->quantiles;
    set &= self->region->classes;
    for (size_t i = 0; i < list->count; i++)
        if (list->items[i].set == set && compare(list->items[i].q, q) == 0)
            return self->marks[i];
    if (!self->is_listing || list->count == FB_MOST_QUANTILES)
        return NULL;
    list->items[list->count++] = (fb_quantile_of){set, q};
    return self->marks[list->count - 1] =
               fb_unknown(formula, FB_LENGTH, "quantile%zu", formula->length_count + 1);
}

size_t fb_written_size(const fb_agent_terms *self, fb_set set)
{
    size_t count = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        count += set >> c & 1 ? self->size[c] : 0;
    return count;
}

/* Number k of both is the least, over all ways to take k from the two, of the largest taken. */
void fb_merge_terms(fb_term **sorted, size_t count, fb_term *const *others, size_t other_count)
{
    for (size_t rank = count + other_count; rank > 0; rank--) {
        fb_term *least = NULL;
        for (size_t own = rank > other_count ? rank - other_count : 0; own <= rank && own <= count;
             own++)
            least = fb_apply(FB_SMALLER, least,
                             fb_apply(FB_LARGER, own == 0 ? NULL : sorted[own - 1],
                                      own == rank ? NULL : others[rank - own - 1]));
        sorted[rank - 1] = least == NULL ? NULL : fb_shared(least);
    }
}

fb_term *const *fb_sorted_terms(fb_agent_terms *self, fb_set set)
{
    fb_term **sorted = self->sorted[set];
    if (sorted[0] != NULL)
        return sorted;
    size_t count = 0;
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        if (set >> c & 1) {
            fb_merge_terms(sorted, count, self->agents[c], self->in_order[c]);
            count += self->in_order[c];
        }
    for (size_t c = 0; c < FB_CLASS_COUNT; c++)
        for (size_t i = self->in_order[c]; set >> c & 1 && i < self->size[c]; i++)
            fb_merge_terms(sorted, count++, &self->agents[c][i], 1);
    return sorted;
}
