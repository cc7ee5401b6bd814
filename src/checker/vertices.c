#include "vertices.h"

typedef struct point {
    form entries;
    struct point *next;
} point;

/* Adds a group for each class in each interval. Its amount is an entry of the cone that results. */
static cone add_cells(pattern *self, bool has_unit)
{
    uint64_t used = has_unit;
    size_t count = 0;
    for (size_t slot = 0; slot <= 2 * self->mark_count; slot += 2)
        for (unsigned c = 0; c < CLASSES; c++) {
            self->groups[self->group_count++] = (group){c, slot, unknown_number(++count)};
            used |= (uint64_t)(self->branch->classes >> c & 1) << count;
        }
    return all_vectors(1 + count, used);
}

/* `entries` has 1 for its unit. */
static void settle_vertex(pattern self, form entries, const char *name)
{
    const void *mark = memory_mark();
    const pattern cells = self;
    self.groups = allocate(cells.group_count * sizeof(group));
    self.group_count = 0;
    for (size_t slot = 0; slot <= 2 * self.mark_count; slot++)
        for (group *cell = cells.groups; cell < cells.groups + cells.group_count; cell++) {
            form amount = dot(cell->amount, entries);
            if (cell->slot != slot || sign_of(amount) == 0)
                continue;
            name = text_of("%s%s %Qd %s %s %zu", name, self.group_count == 0 ? ";" : ",",
                           value_of(amount), class_names[cell->approves], slot % 2 ? "on" : "after",
                           (slot + 1) / 2);
            self.groups[self.group_count++] = (group){cell->approves, slot, amount};
        }
    settle(name, pose_sum_of_costs, &self);
    release_to(mark);
}

static bool *is_listed(const void *set, form entries)
{
    return remember(set, &entries, sizeof(form), sizeof(bool));
}

/* Here the unit stands for 1/n. If no limit has a positive constant, it may as well be 0. */
void settle_shares(pattern order, const char *name)
{
    const branch *own = order.branch;
    bool has_unit = false;
    for (size_t i = 0; i < own->limit_count; i++)
        has_unit |= sign_of(factor_of(own->limits[i]->form, 0)) > 0;
    order.groups = allocate(CLASSES * (MOST_QUANTILES + 1) * sizeof(group));
    cone shares = add_cells(&order, has_unit);
    for (size_t i = 0; i < own->quantile_count; i++) {
        quantile one = own->quantiles[i];
        shares = cut(shares,
                     minus(members_of(&order, one.set, 2 * order.mark_of[i] + 1),
                           times(one.share, members_of(&order, one.set, SIZE_MAX))),
                     true);
    }
    for (size_t i = 0; i < own->limit_count; i++)
        shares = cut(shares, limit_on_groups(&order, own->limits[i]), false);
    for (size_t i = 0; i < shares.count; i++) {
        form ray = shares.rays[i].vector;
        form entries =
            over(minus(ray, factor_of(ray, 0)), dot(ray, members_of(&order, EVERYONE, SIZE_MAX)));
        if (!*is_listed(order.groups, entries))
            settle_vertex(order, plus(entries, whole(1)), name);
        *is_listed(order.groups, entries) = true;
    }
}

bool has_sizes(const branch *region, const size_t sizes[CLASSES])
{
    form vector = whole(1);
    for (unsigned c = 0; c < CLASSES; c++)
        vector = plus_times(vector, whole((long)sizes[c]), unknown_number(1 + c));
    for (size_t i = 0; i < region->limit_count; i++)
        if (sign_of(dot(vector, region->limits[i]->form)) < 0)
            return false;
    return true;
}

static cone cut_to_sizes(const pattern *self, cone counts, const size_t sizes[CLASSES])
{
    for (unsigned c = 0; c < CLASSES; c++)
        counts =
            cut(counts, minus(members_of(self, 1U << c, SIZE_MAX), whole((long)sizes[c])), true);
    for (size_t i = 0; i < self->branch->quantile_count; i++) {
        quantile one = self->branch->quantiles[i];
        size_t members = 0;
        for (unsigned c = 0; c < CLASSES; c++)
            members += one.set >> c & 1 ? sizes[c] : 0;
        form before = members_of(self, one.set, 2 * self->mark_of[i] + 1);
        counts = cut(counts, minus(before, whole((long)rank_of(one.share, members) - 1)), true);
    }
    return counts;
}

/* A midpoint of two listed points is no vertex of their hull. One of the two comes later. */
static bool is_midpoint(const void *set, const point *one)
{
    bool is = false;
    for (const point *other = one->next; other != NULL && !is; other = other->next) {
        const void *mark = memory_mark();
        is = *is_listed(set, plus(one->entries, minus(one->entries, other->entries)));
        release_to(mark);
    }
    return is;
}

/* The pattern's groups are the agents on the marks. */
static void settle_over_sizes(pattern self, const char *name)
{
    const void *mark = memory_mark();
    cone all = add_cells(&self, true);
    point *points = NULL;
    size_t sizes[CLASSES];
    FOR_EACH_SPLIT(sizes, claim.agents)
    {
        cone counts = has_sizes(self.branch, sizes) ? cut_to_sizes(&self, all, sizes) : (cone){0};
        for (size_t i = 0; i < counts.count; i++) {
            form entries = over(counts.rays[i].vector, factor_of(counts.rays[i].vector, 0));
            point *added = allocate(sizeof *added);
            *added = (point){entries, points};
            points = added;
            *is_listed(self.groups, entries) = true;
        }
    }
    for (const point *one = points; one != NULL; one = one->next)
        if (!is_midpoint(self.groups, one))
            settle_vertex(self, one->entries, name);
    release_to(mark);
}

/* Gives the next mark an agent of each class that its quantiles allow. */
static void choose_marked_agents(pattern self, const char *name)
{
    size_t next = self.group_count;
    if (next == self.mark_count) {
        settle_over_sizes(self, name);
        return;
    }
    unsigned allowed = EVERYONE;
    for (size_t i = 0; i < self.branch->quantile_count; i++)
        allowed &= self.mark_of[i] == next ? self.branch->quantiles[i].set : EVERYONE;
    self.group_count++;
    for (unsigned c = 0; c < CLASSES; c++) {
        self.groups[next] = (group){c, 2 * next + 1, whole(1)};
        if (allowed >> c & 1)
            choose_marked_agents(self, name);
    }
}

void settle_head_counts(pattern order, const char *name)
{
    order.groups = allocate((CLASSES + 1) * (MOST_QUANTILES + 1) * sizeof(group));
    choose_marked_agents(order, name);
}
