#include "pattern.h"

bool always_precedes(quantile a, quantile b)
{
    return (a.set == b.set && sign_of(minus(a.share, b.share)) <= 0) ||
           (a.share == whole(0) && (b.set & ~a.set) == 0) ||
           (b.share == whole(1) && (a.set & ~b.set) == 0);
}

form members_of(const pattern *self, unsigned set, size_t end)
{
    form total = whole(0);
    for (const group *one = self->groups; one < self->groups + self->group_count; one++)
        if (set >> one->approves & 1 && one->slot < end)
            total = plus(total, one->amount);
    return total;
}

form limit_on_groups(const pattern *self, const inequality *limit)
{
    form total = factor_of(limit->form, 0);
    for (unsigned c = 0; c < CLASSES; c++)
        total =
            plus_times(total, factor_of(limit->form, 1 + c), members_of(self, 1U << c, SIZE_MAX));
    return total;
}

/* Gives each class groups with whole head counts, which meet the limits of the branch. */
static void add_counted_groups(pattern *self)
{
    size_t slots = 2 * self->mark_count + 1;
    self->groups = allocate(slots * CLASSES * (1 + self->most_entries) * sizeof(group));
    self->group_count = 0;
    for (size_t slot = 0; slot < slots; slot++)
        for (unsigned c = 0; c < CLASSES; c++)
            for (size_t i = 0;
                 self->branch->classes >> c & 1 && i < (slot % 2 ? 1 : self->most_entries); i++) {
                form count = new_unknown("count", true);
                self->groups[self->group_count++] = (group){c, slot, count};
                REQUIRE(at_most(whole(0), count));
            }
    for (size_t i = 0; i < self->branch->limit_count; i++)
        REQUIRE(at_most(whole(0), limit_on_groups(self, self->branch->limits[i])));
    if (claim.agents > 0) {
        REQUIRE(at_most(members_of(self, EVERYONE, SIZE_MAX), whole((long)claim.agents)));
        REQUIRE(at_most(whole((long)claim.agents), members_of(self, EVERYONE, SIZE_MAX)));
    }
}

static void require_known_order(const reports *seen)
{
    const branch *own = seen->branch;
    for (size_t a = 0; a < own->quantile_count; a++)
        for (size_t b = 0; b < own->quantile_count; b++)
            if (always_precedes(own->quantiles[a], own->quantiles[b]))
                REQUIRE(at_most(seen->places[a], seen->places[b]));
}

void pose_branch_failure(const void *about)
{
    pattern self = {((const pattern *)about)->branch, 1};
    reports seen = {self.branch};
    start_instance();
    add_counted_groups(&self);
    for (size_t i = 0; i < self.branch->quantile_count; i++)
        seen.places[i] = new_position("mark");
    require_known_order(&seen);
    require_failure(&seen);
}

/* Lemma 6: a quantile of a set that holds her is her report, clamped. */
void pose_branch_lie(const void *about)
{
    const pattern *self = about;
    reports views[2] = {{self->branch}, {self->branch}};
    form said[2];
    start_instance();
    said[0] = new_position("agent");
    said[1] = new_position("report");
    for (size_t i = 0; i < self->branch->quantile_count; i++) {
        quantile one = self->branch->quantiles[i];
        if (!(one.set >> self->liar & 1)) {
            views[0].places[i] = views[1].places[i] = new_position("mark");
            continue;
        }
        form low = one.share == whole(0) ? NULL : new_unknown("low", false);
        form high = one.share == whole(1) ? NULL : new_unknown("high", false);
        if (low != NULL && high != NULL)
            REQUIRE(at_most(low, high));
        for (size_t view = 0; view < 2; view++) {
            form raised = low == NULL ? said[view] : ranked((form[]){said[view], low}, 2, 2);
            views[view].places[i] = high == NULL ? raised : ranked((form[]){raised, high}, 2, 1);
        }
    }
    outcome results[2];
    for (size_t view = 0; view < 2; view++) {
        require_known_order(&views[view]);
        results[view] = follow_safely(&views[view]);
    }
    require_gain(results, self->liar, said[0]);
    require_sites();
}

typedef struct {
    form marks[MOST_QUANTILES];
    outcome result;
    form best[2];
} geometry;

static geometry pose_geometry(const pattern *self)
{
    geometry made = {0};
    reports seen = {self->branch};
    start_instance();
    for (size_t mark = 0; mark < self->mark_count; mark++) {
        made.marks[mark] = new_position("mark");
        if (mark > 0)
            REQUIRE(at_most(made.marks[mark - 1], made.marks[mark]));
    }
    for (size_t i = 0; i < self->branch->quantile_count; i++)
        seen.places[i] = made.marks[self->mark_of[i]];
    made.result = follow_safely(&seen);
    new_layout(made.best);
    return made;
}

static form position_in(const pattern *self, const geometry *made, size_t slot)
{
    if (slot % 2 == 1)
        return made->marks[slot / 2];
    form position = new_position("group");
    if (slot > 0)
        REQUIRE(at_most(made->marks[slot / 2 - 1], position));
    if (slot / 2 < self->mark_count)
        REQUIRE(at_most(position, made->marks[slot / 2]));
    return position;
}

static form above_level(form cost, form level)
{
    return level == NULL ? cost : ranked((form[]){minus(cost, level), whole(0)}, 2, 2);
}

/* Lemma 3; for every top-K, with the level of Lemma 4. */
void pose_sum_of_costs(const void *about)
{
    const pattern *self = about;
    geometry made = pose_geometry(self);
    form level = claim.objective == TOP_COSTS ? new_unknown("level", false) : NULL;
    form rule_level = level == NULL ? NULL : times(claim.ratio, level);
    if (level != NULL)
        REQUIRE(at_most(whole(0), level));
    form of_rule = whole(0);
    form of_best = whole(0);
    for (const group *one = self->groups; one < self->groups + self->group_count; one++) {
        form position = position_in(self, &made, one->slot);
        for (const draw *layout = made.result.layouts; layout != NULL; layout = layout->next)
            of_rule = plus_times(
                of_rule, one->amount,
                by_chance(layout,
                          above_level(cost_of(one->approves, position, layout->at), rule_level)));
        of_best = plus_times(of_best, one->amount,
                             above_level(cost_of(one->approves, position, made.best), level));
    }
    require_bad(of_rule, of_best, made.best, whole(0));
}

static inequality *is_as_good(form a, form b)
{
    return claim.is_obnoxious ? at_most(b, a) : at_most(a, b);
}

/* Lemma 5. */
void pose_worst_cost(const void *about)
{
    pattern self = *(const pattern *)about;
    geometry made = pose_geometry(&self);
    add_counted_groups(&self);
    for (size_t i = 0; i < self.branch->quantile_count; i++) {
        quantile one = self.branch->quantiles[i];
        form before = members_of(&self, one.set, 2 * self.mark_of[i] + 1);
        form through = members_of(&self, one.set, 2 * self.mark_of[i] + 2);
        form wanted = times(one.share, members_of(&self, one.set, SIZE_MAX));
        bool is_first = one.share == whole(0);
        REQUIRE((is_first ? at_most : below)(before, wanted));
        REQUIRE((is_first ? below : at_most)(wanted, through));
    }
    form of_best = new_unknown("worst", false);
    form *positions = allocate(self.group_count * sizeof(form));
    for (size_t i = 0; i < self.group_count; i++) {
        positions[i] = position_in(&self, &made, self.groups[i].slot);
        REQUIRE(at_most(self.groups[i].amount, whole(0)),
                is_as_good(cost_of(self.groups[i].approves, positions[i], made.best), of_best));
    }
    form of_rule = whole(0);
    inequality **is_worst = allocate(self.group_count * sizeof(inequality *));
    for (const draw *layout = made.result.layouts; layout != NULL; layout = layout->next) {
        form worst = new_unknown("worst", false);
        REQUIRE(at_most(whole(0), worst));
        for (size_t i = 0; i < self.group_count; i++) {
            is_worst[i] = new_choice();
            REQUIRE(is_worst[i]->negation, below(whole(0), self.groups[i].amount));
            REQUIRE(is_worst[i]->negation,
                    is_as_good(worst, cost_of(self.groups[i].approves, positions[i], layout->at)));
        }
        require_under(layout, is_worst, self.group_count);
        of_rule = plus(of_rule, by_chance(layout, worst));
    }
    require_bad(of_rule, of_best, made.best, of_best);
}
