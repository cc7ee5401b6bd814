/* The double description method of Motzkin, Raiffa, Thompson and Thrall. */
#include "cone.h"

enum { WORDS = 3, MOST_LIMITS = 64 * WORDS };

static struct ray tight_at(struct ray ray, size_t limit)
{
    ray.tight[limit / 64] |= UINT64_C(1) << limit % 64;
    return ray;
}

cone all_vectors(size_t count, uint64_t used)
{
    cone all = {allocate(count * sizeof(struct ray)), 0, count};
    for (size_t entry = 0; entry < count; entry++) {
        struct ray ray = {unknown_number(entry)};
        for (size_t other = 0; other < count; other++)
            ray = other == entry ? ray : tight_at(ray, other);
        if (used >> entry & 1)
            all.rays[all.count++] = ray;
    }
    return all;
}

/* Two rays span a face if no third meets all limits that both meet. Then *between has those. */
static bool are_adjacent(cone of, size_t a, size_t b, struct ray *between)
{
    size_t meeting = 0;
    spend(of.count);
    for (size_t word = 0; word < WORDS; word++)
        between->tight[word] = of.rays[a].tight[word] & of.rays[b].tight[word];
    for (size_t i = 0; i < of.count; i++) {
        bool meets = true;
        for (size_t word = 0; word < WORDS; word++)
            meets &= (between->tight[word] & ~of.rays[i].tight[word]) == 0;
        meeting += meets;
    }
    return meeting == 2;
}

cone cut(cone whole_cone, form row, bool is_equation)
{
    const struct ray *rays = whole_cone.rays;
    size_t count = whole_cone.count;
    size_t limit = whole_cone.limits;
    if (limit == MOST_LIMITS)
        stop(MALFORMED, "a branch has too many limits");
    form *heights = allocate(count * sizeof(form));
    for (size_t i = 0; i < count; i++)
        heights[i] = dot(rays[i].vector, row);
    cone part = {allocate((count + count * count / 4) * sizeof *rays), 0, limit + 1};
    for (size_t a = 0; a < count; a++) {
        int sign = sign_of(heights[a]);
        if (sign == 0 || (sign > 0 && !is_equation))
            part.rays[part.count++] = sign == 0 ? tight_at(rays[a], limit) : rays[a];
        struct ray between;
        for (size_t b = 0; sign > 0 && b < count; b++)
            if (sign_of(heights[b]) < 0 && are_adjacent(whole_cone, a, b, &between)) {
                between.vector = in_lowest_terms(
                    minus(times(heights[a], rays[b].vector), times(heights[b], rays[a].vector)), 0);
                part.rays[part.count++] = tight_at(between, limit);
            }
    }
    return part;
}
