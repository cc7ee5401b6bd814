/* The branches of a rule, and the orders of their quantiles. */
#include "vertices.h"

static const char *name_of_set(unsigned set)
{
    static const char *const names[] = {"",     "f1",      "f2",      "f1+f2",
                                        "both", "f1+both", "f2+both", "everyone"};
    return names[set];
}

/* Gives quantile `next` each mark. Only an agent or a place can be several quantiles: cuts of the
 * shares are all in a row. */
static void settle_orders(pattern order, size_t next, const char *name)
{
    const branch *own = order.branch;
    size_t count = own->quantile_count;
    if (next < count) {
        for (order.mark_of[next] = 0; order.mark_of[next] < count; order.mark_of[next]++)
            settle_orders(order, next + 1, name);
        return;
    }
    spend(100);
    unsigned used = 0;
    for (size_t a = 0; a < count; a++) {
        used |= 1U << order.mark_of[a];
        order.mark_count =
            order.mark_of[a] < order.mark_count ? order.mark_count : order.mark_of[a] + 1;
        for (size_t b = 0; b < count; b++)
            if (order.mark_of[a] > order.mark_of[b] &&
                always_precedes(own->quantiles[a], own->quantiles[b]))
                return;
    }
    bool has_shares = claim.objective != WORST_COST && claim.agents == 0;
    if (used + 1 != 1U << order.mark_count || (has_shares && order.mark_count < count))
        return;
    const void *mark = memory_mark();
    for (size_t i = 0; i < count; i++)
        name = text_of("%s%s mark %zu is quantile %Qd of %s", name, i == 0 ? ";" : ",",
                       order.mark_of[i] + 1, value_of(own->quantiles[i].share),
                       name_of_set(own->quantiles[i].set));
    if (claim.objective == WORST_COST)
        settle(name, pose_worst_cost, &order);
    else
        (has_shares ? settle_shares : settle_head_counts)(order, name);
    release_to(mark);
}

static const char *name_of_branch(const branch *own)
{
    const char *name = "";
    for (const inequality *const *limit = (const inequality *const *)own->limits;
         limit < (const inequality *const *)own->limits + own->limit_count; limit++) {
        const char *sum = "";
        for (unsigned c = 0; c < CLASSES; c++) {
            form factor = factor_of((*limit)->form, 1 + c);
            if (sign_of(factor) != 0)
                sum = text_of("%s%s%Qd %s ", sum, *sum != '\0' && sign_of(factor) > 0 ? "+" : "",
                              value_of(factor), class_names[c]);
        }
        name = text_of("%s%s%s>= %Qd", name, *name == '\0' ? "" : ", ", sum,
                       value_of(minus(whole(0), factor_of((*limit)->form, 0))));
    }
    return name;
}

static void settle_branch(branch *own, outcome result)
{
    const char *name = name_of_branch(own);
    pattern self = {own, result.most_entries};
    bool is_reached = claim.agents == 0;
    size_t sizes[CLASSES];
    FOR_EACH_SPLIT(sizes, claim.agents)
    is_reached = is_reached || has_sizes(own, sizes);
    if (is_reached && result.failures != NULL)
        settle(text_of("%s; the rule fails", name), pose_branch_failure, &self);
    if (!is_reached || result.layouts == NULL)
        return;
    if (claim.ratio != NULL)
        settle_orders(self, 0, name);
    for (self.liar = 0; claim.ratio == NULL && self.liar < CLASSES; self.liar++)
        if (own->classes >> self.liar & 1)
            settle(text_of("%s; %s lies", name, class_names[self.liar]), pose_branch_lie, &self);
}

static branch with_limit(branch region, inequality *limit)
{
    if (region.limit_count == MOST_SIZE_LIMITS)
        stop(MALFORMED, "a branch has too many limits");
    region.limits[region.limit_count++] = limit;
    region.sizes = cut(region.sizes, limit->form, false);
    return region;
}

/* Follows the rule, and splits the sizes in two at the first test that goes both ways. */
static void explore(branch region)
{
    unsigned used = 0; /* a bit for the unit, and then for each class */
    for (size_t i = 0; i < region.sizes.count; i++)
        for (unsigned entry = 0; entry <= CLASSES; entry++)
            used |= (unsigned)sign_of(factor_of(region.sizes.rays[i].vector, entry)) << entry;
    if (!(used & 1))
        return;
    const void *mark = memory_mark();
    question *outer = asked;
    branch found = region;
    found.classes = used >> 1;
    start_instance();
    outcome result = follow_rule(&(reports){&found, .is_exploring = true});
    if (found.open_test == NULL) {
        settle_branch(&found, result);
    } else {
        explore(with_limit(region, found.open_test));
        explore(with_limit(region, found.open_test->negation));
    }
    asked = outer;
    release_to(mark);
}

/* Whether it may tell F1 from F2, other than as major and minor. */
static bool names_a_facility(json_t *part)
{
    static const char *const words[] = {"f1", "f2", "all", "each", "prediction"};
    const char *text = json_is_string(part) ? json_string_value(part) : "";
    bool does = false;
    for (size_t i = 0; i < COUNT_OF(words); i++)
        does |= strstr(text, words[i]) != NULL;
    for (const char *j = strchr(text, 'j'); j != NULL; j = strchr(j + 1, 'j'))
        does |= j[1] != 'o'; /* the word j, as against "major" */
    for (size_t i = 0; i < json_array_size(part); i++)
        does |= names_a_facility(json_array_get(part, i));
    for (void *at = json_object_iter(part); at != NULL; at = json_object_iter_next(part, at))
        does |= names_a_facility(json_object_iter_value(at));
    return does;
}

void settle_by_reduction(void)
{
    branch all = {.sizes = all_vectors(1 + CLASSES, claim.classes << 1 | 1)};
    reports seen = {&all};
    start_question();
    all = with_limit(all, below(whole(0), size_of(&seen, EVERYONE)));
    /* Exchanging the facilities' names then turns any instance into one with F1 major. */
    if (claim.facilities == 2 && (claim.classes & 3) == 3 &&
        !names_a_facility(json_object_get(claim.rule, "cases")))
        all = with_limit(all, at_most(size_of(&seen, 1 << ONLY_F2), size_of(&seen, 1 << ONLY_F1)));
    explore(all);
}
