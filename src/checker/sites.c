#include "sites.h"

form new_position(const char *role)
{
    form position = new_unknown(role, false);
    if (claim.low != NULL) {
        REQUIRE(at_most(claim.low, position));
        REQUIRE(at_most(position, claim.high));
    }
    return position;
}

static const site *new_site(site wanted)
{
    wanted.at = new_position("site");
    wanted.exists = wanted.role == NEXT ? new_choice() : at_most(whole(0), whole(0));
    wanted.next = asked->sites;
    return asked->sites = memcpy(allocate(sizeof wanted), &wanted, sizeof wanted);
}

void start_instance(void)
{
    start_question();
    for (size_t i = 0; i < claim.sites; i++) {
        const site *added = new_site((site){.partner = i == 0 ? NULL : asked->sites->at});
        if (i > 0)
            REQUIRE(at_most(added->partner, added->at));
    }
    asked->fixed_sites = asked->sites;
    for (size_t i = 0; claim.has_prediction && i < claim.facilities; i++)
        asked->prediction[i] = new_position("prediction");
}

const site *find_site(site wanted)
{
    for (const site *known = asked->sites; known != NULL; known = known->next)
        if (known->role == wanted.role && known->side == wanted.side &&
            known->point == wanted.point && known->partner == wanted.partner)
            return known;
    return new_site(wanted);
}

void new_layout(form at[2])
{
    for (size_t i = 0; i < claim.facilities; i++)
        at[i] =
            claim.placement == ANYWHERE
                ? new_position("site")
                : new_site((site){.partner = i > 0 && claim.placement == DISTINCT ? at[0] : NULL})
                      ->at;
}

/* A condition holds only where none of its excuses does. */
typedef struct {
    inequality *items[5];
} excuses;
#define UNLESS(some)                                                                               \
    (some).items[0], (some).items[1], (some).items[2], (some).items[3], (some).items[4]

/* Any of them says that the site and its partner are not two in this place. */
static excuses is_not_double(const site *one, form place)
{
    return (excuses){{below(one->at, place), below(place, one->at), below(one->partner, place),
                      below(place, one->partner), one->exists->negation}};
}

/* It is nearer to its point than `other`, or as near and not to its right; or the same with
 * "farther". */
static void require_beats(const site *one, form other, excuses unless)
{
    form twice = times(whole(2), one->point);
    form ends = plus(one->at, other);
    inequality *prefers_left = one->role == NEAREST ? at_most(twice, ends) : at_most(ends, twice);
    REQUIRE(at_most(other, one->at), prefers_left, UNLESS(unless));
    REQUIRE(at_most(one->at, other), prefers_left->negation, UNLESS(unless));
}

/* a lies at b, or beyond it on that side. */
static inequality *reaches(unsigned side, form a, form b)
{
    return side == LEFT ? at_most(a, b) : at_most(b, a);
}

static void require_role(const site *one, const site *other)
{
    unsigned side = one->side;
    bool is_placed = one->role == NEAREST || one->role == FARTHEST;
    if (is_placed && one->partner == NULL) {
        require_beats(one, other->at, (excuses){{0}});
    } else if (is_placed) {
        require_beats(one, other->at, (excuses){{at_most(one->partner, other->at)}});
        require_beats(one, other->at, (excuses){{at_most(other->at, one->partner)}});
        if (other->partner != NULL)
            require_beats(one, one->partner, is_not_double(other, one->partner));
    } else if (one->role == OUTERMOST) {
        REQUIRE(reaches(side, one->at, other->at));
    } else if (one->role == BESIDE) {
        inequality *is_on_other_side = reaches(side, other->at, one->point)->negation;
        REQUIRE(is_on_other_side, reaches(side, one->at, one->point));
        REQUIRE(is_on_other_side, reaches(side, other->at, one->at));
        REQUIRE(reaches(side, one->at, one->point), reaches(side, one->at, other->at));
    } else if (one->role == NEXT) {
        REQUIRE(reaches(side, one->point, other->at), one->exists);
        REQUIRE(reaches(side, one->point, other->at), reaches(side, other->at, one->at));
        if (side == RIGHT && other->partner != NULL) {
            excuses unless = is_not_double(other, one->point);
            REQUIRE(one->exists, UNLESS(unless));
            REQUIRE(at_most(one->at, one->point), UNLESS(unless));
        }
    }
}

/* It is one of the fixed sites. If its partner is there too, so is a second fixed site. */
static void require_among_fixed(const site *one)
{
    const site *right = NULL;
    for (const site *fixed = asked->fixed_sites; fixed != NULL;
         right = fixed, fixed = fixed->next) {
        REQUIRE(at_most(one->at, fixed->at), right == NULL ? NULL : at_most(right->at, one->at));
        if (fixed->next == NULL)
            REQUIRE(at_most(fixed->at, one->at));
        if (one->partner == NULL)
            continue;
        excuses unless = is_not_double(one, fixed->at);
        REQUIRE(right == NULL ? NULL : at_most(right->at, fixed->at),
                fixed->next == NULL ? NULL : at_most(fixed->at, fixed->next->at), UNLESS(unless));
    }
}

void require_sites(void)
{
    for (const site *one = asked->sites; one != NULL && one != asked->fixed_sites;
         one = one->next) {
        if (one->role == NEXT) {
            REQUIRE(reaches(one->side, one->at, one->point));
            REQUIRE(one->exists, reaches(one->side, one->point, one->at));
            if (one->side == LEFT)
                REQUIRE(one->exists->negation, below(one->at, one->point));
        }
        require_among_fixed(one);
        for (const site *other = claim.sites > 0 ? asked->fixed_sites : asked->sites; other != NULL;
             other = other->next)
            if (other != one)
                require_role(one, other);
    }
}

form cost_of(unsigned approves, form position, const form at[2])
{
    if (approves != BOTH || claim.facilities == 1)
        return distance(position, at[approves == ONLY_F2]);
    if (claim.variant == MAX_VARIANT)
        return ranked((form[]){minus(position, at[0]), minus(at[0], position),
                               minus(position, at[1]), minus(at[1], position)},
                      4, 4);
    form first = distance(position, at[0]);
    form second = distance(position, at[1]);
    return claim.variant == SUM_VARIANT ? plus(first, second)
                                        : ranked((form[]){first, second}, 2, 1);
}
