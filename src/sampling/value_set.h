/* A set of doubles by open addressing, in slots that the caller provides. */
#pragma once

#include "sampling/distribution.h"

#include <facbench/model.h>

struct fb_value_set {
    double *slots; /* NaN where empty; always more of them than values */
    size_t slot_count;
};

static inline void fb_value_set_clear(fb_value_set *set)
{
    for (size_t i = 0; i < set->slot_count; i++)
        set->slots[i] = NAN;
}

/* Where the value is, or the empty slot where it belongs. */
static inline double *fb_value_set_slot(const fb_value_set *set, double value)
{
    size_t slot = fb_mix(fb_double_bits(value + 0.0)) % set->slot_count;
    while (!isnan(set->slots[slot]) && set->slots[slot] != value)
        slot = (slot + 1) % set->slot_count;
    return &set->slots[slot];
}

static inline bool fb_value_set_has(const fb_value_set *set, double value)
{
    return !isnan(*fb_value_set_slot(set, value));
}

/* False if the value was there already. */
static inline bool fb_value_set_add(fb_value_set *set, double value)
{
    double *slot = fb_value_set_slot(set, value);
    bool is_new = isnan(*slot);
    *slot = value;
    return is_new;
}

/* What stands for a position in the set. Two pairs almost never share one. */
static inline double fb_value_for(fb_position position)
{
    uint64_t hash =
        fb_key_with(fb_mix(fb_double_bits(position.x + 0.0)), fb_double_bits(position.y));
    return position.y == 0 ? position.x : (double)(hash >> 11);
}
