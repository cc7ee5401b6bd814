/* The optimum as the best value over a finite list of layouts that is known to hold a best one. */
#include "search/exact_optimum.h"
#include "search/exact_cost.h"

typedef struct {
    fb_checker *checker;
    mpq_ptr best; /* negative until a layout has been valued */
    mpq_t value;
    size_t facilities, groups;
    bool are_alike;
    size_t chosen[FB_MAX_FACILITIES]; /* points, by index: two sites may coincide */
} enumeration;

/* Brings the layout within reach of the prediction. On sites it must be there already. */
static bool stays_near(enumeration *self)
{
    fb_checker *checker = self->checker;
    for (size_t i = 0; i < 2 * self->facilities; i++) {
        mpq_ptr facility = checker->facilities[i / 2];
        fb_set_decimal(self->value, checker->profile->prediction[i / 2]);
        (i % 2 == 0 ? mpq_sub : mpq_add)(self->value, self->value, checker->reach);
        int order = mpq_cmp(facility, self->value);
        if (i % 2 == 0 ? order >= 0 : order <= 0)
            continue;
        if (fb_has_sites(checker->profile->model))
            return false;
        mpq_set(facility, self->value);
    }
    return true;
}

static void try_layout(enumeration *self)
{
    if (self->checker->reach != NULL && !stays_near(self))
        return;
    fb_set_exact_value(self->value, self->checker);
    int order = mpq_cmp(self->value, self->best);
    if (mpq_sgn(self->best) < 0 || (self->checker->is_maximised ? order > 0 : order < 0))
        mpq_set(self->best, self->value);
}

/* Tries every point for this facility, and so for those after it. Identical ones keep in order. */
static void try_points(enumeration *self, mpq_t *points, size_t count, size_t facility,
                       size_t first)
{
    if (facility == self->facilities) {
        try_layout(self);
        return;
    }
    mpq_t *placed = self->checker->facilities;
    bool is_exclusive = fb_placement_of(self->checker->profile->model)->is_exclusive;
    for (size_t point = first; point < count && !self->checker->is_inexact; point++) {
        bool is_taken = false;
        for (size_t i = 0; is_exclusive && i < facility; i++)
            is_taken |= self->chosen[i] == point;
        self->chosen[facility] = point;
        mpq_set(placed[facility], points[point]);
        if (!is_taken)
            try_points(self, points, count, facility + 1,
                       self->are_alike && self->checker->reach == NULL ? point : 0);
    }
}

static void try_sites(enumeration *self)
{
    const fb_profile *profile = self->checker->profile;
    mpq_t *sites = fb_new_fractions(profile->site_count);
    for (size_t i = 0; i < profile->site_count; i++)
        fb_set_decimal(sites[i], profile->sites[i]);
    try_points(self, sites, profile->site_count, 0, 0);
    fb_free_fractions(sites, profile->site_count);
}

static void set_midpoint(mpq_t middle, const mpq_t left, const mpq_t right)
{
    mpq_add(middle, left, right);
    mpq_div_2exp(middle, middle, 1);
}

/* Under a convex cost identical facilities stand together, at an agent or a midpoint of two. */
static void try_together(enumeration *self)
{
    fb_checker *checker = self->checker;
    for (size_t i = 0; i < self->groups; i++)
        for (size_t k = 0; k <= i; k++) {
            for (size_t facility = 0; facility < self->facilities; facility++)
                set_midpoint(checker->facilities[facility], checker->positions[i],
                             checker->positions[k]);
            try_layout(self);
        }
}

/* On a circle a cost also bends opposite an agent, so those points count at each quarter turn. */
static void try_around(enumeration *self)
{
    fb_checker *checker = self->checker;
    for (size_t i = 0; i < 4 * self->groups; i++)
        for (size_t k = 0; k <= i / 4; k++) {
            mpq_ptr point = checker->facilities[FB_F1];
            set_midpoint(point, checker->positions[i / 4], checker->positions[k]);
            mpq_set_ui(self->value, i % 4, 4);
            mpq_canonicalize(self->value);
            mpq_add(point, point, self->value);
            for (size_t facility = 1; facility < self->facilities; facility++)
                mpq_set(checker->facilities[facility], point);
            try_layout(self);
        }
}

/* For an obnoxious facility, the ends of the domain are worth trying too. */
static void try_remote(enumeration *self)
{
    fb_interval domain = self->checker->profile->model.domain;
    for (size_t end = 0; end < 2; end++) {
        fb_set_decimal(self->checker->facilities[FB_F1], end == 0 ? domain.low : domain.high);
        try_layout(self);
    }
    try_together(self);
}

/* Cuts the sorted agents from `first` on into runs in every way. A facility stands in the middle
 * of its run for the max cost. For the social cost it stands at the run's last agent, which goes
 * through every set of agents. */
static void try_runs(enumeration *self, mpq_t *sorted, size_t facility, size_t first)
{
    mpq_t *placed = self->checker->facilities;
    if (facility == self->facilities) {
        try_layout(self);
    } else if (first == self->groups) {
        mpq_set(placed[facility], sorted[0]);
        try_runs(self, sorted, facility + 1, first);
    } else {
        for (size_t last = first; last < self->groups; last++) {
            set_midpoint(placed[facility], sorted[self->checker->counts_all ? last : first],
                         sorted[last]);
            try_runs(self, sorted, facility + 1, last + 1);
        }
    }
}

static void try_apart(enumeration *self)
{
    mpq_t *sorted = fb_new_fractions(self->groups);
    for (size_t i = 0; i < self->groups; i++) {
        mpq_set(sorted[i], self->checker->positions[i]);
        for (size_t k = i; k > 0 && mpq_cmp(sorted[k - 1], sorted[k]) > 0; k--)
            mpq_swap(sorted[k - 1], sorted[k]);
    }
    try_runs(self, sorted, 0, 0);
    fb_free_fractions(sorted, self->groups);
}

/* For two facilities at a and b, an agent at x pays one of a few pieces p (a - x) + q (b - x). The
 * value is linear between the lines on which two pieces are equal, so it is least where two of
 * those lines cross. */
typedef struct {
    long p, q;
} piece;

enum { PIECES = 4 };

static const piece *pieces_of(const enumeration *self, size_t group)
{
    static const piece f1[PIECES] = {{1, 0}, {-1, 0}, {1, 0}, {-1, 0}};
    static const piece f2[PIECES] = {{0, 1}, {0, -1}, {0, 1}, {0, -1}};
    static const piece either[PIECES] = {{1, 0}, {-1, 0}, {0, 1}, {0, -1}};
    static const piece added[PIECES] = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    fb_class approves = self->checker->profile->groups[group].truth.approves;
    if (approves != FB_CLASS_BOTH)
        return approves == FB_CLASS_F1 ? f1 : f2;
    return self->checker->variant == FB_VARIANT_SUM ? added : either;
}

/* A line P a + Q b = R is three fractions in a row, the first of them that is not 0 being 1. */
enum { P, Q, R, LINE };

typedef struct {
    mpq_t *terms;
    size_t count;
} line_list;

static void add_line(enumeration *self, line_list *lines, piece one, size_t group, piece other,
                     size_t other_group)
{
    long p = one.p - other.p;
    long q = one.q - other.q;
    if (p == 0 && q == 0)
        return;
    mpq_t *line = lines->terms + LINE * lines->count;
    mpq_ptr spare = self->value;
    mpq_set_si(line[P], p, 1);
    mpq_set_si(line[Q], q, 1);
    mpq_set_si(line[R], one.p + one.q, 1);
    mpq_mul(line[R], line[R], self->checker->positions[group]);
    mpq_set_si(spare, other.p + other.q, 1);
    mpq_mul(spare, spare, self->checker->positions[other_group]);
    mpq_sub(line[R], line[R], spare);
    mpq_set_si(spare, p != 0 ? p : q, 1);
    for (size_t i = 0; i < LINE; i++)
        mpq_div(line[i], line[i], spare);
    for (mpq_t *known = lines->terms; known < line; known += LINE)
        if (mpq_equal(known[R], line[R]) && mpq_equal(known[P], line[P]) &&
            mpq_equal(known[Q], line[Q]))
            return;
    lines->count++;
}

static void set_determinant(mpq_t result, mpq_t *one, mpq_t *other, size_t left, size_t right)
{
    mpq_t product;
    mpq_init(product);
    mpq_mul(result, one[left], other[right]);
    mpq_mul(product, one[right], other[left]);
    mpq_sub(result, result, product);
    mpq_clear(product);
}

static void try_crossing(enumeration *self, mpq_t *one, mpq_t *other)
{
    mpq_t *placed = self->checker->facilities;
    set_determinant(self->value, one, other, P, Q);
    if (mpq_sgn(self->value) == 0)
        return;
    set_determinant(placed[FB_F1], one, other, R, Q);
    set_determinant(placed[FB_F2], one, other, P, R);
    mpq_div(placed[FB_F1], placed[FB_F1], self->value);
    mpq_div(placed[FB_F2], placed[FB_F2], self->value);
    try_layout(self);
}

static void try_crossings(enumeration *self)
{
    size_t pieces = PIECES * self->groups;
    size_t room = LINE * (2 + pieces * pieces / 2);
    line_list lines = {fb_new_fractions(room), 0};
    /* These two give a place to a facility that nobody approves. */
    add_line(self, &lines, (piece){1, 0}, 0, (piece){0, 0}, 0);
    add_line(self, &lines, (piece){0, 1}, 0, (piece){0, 0}, 0);
    for (size_t i = 0; i < pieces; i++) {
        size_t group = i / PIECES;
        /* The social cost does not bend where two agents change order. */
        for (size_t k = self->checker->counts_all ? group * PIECES : 0; k < i; k++)
            add_line(self, &lines, pieces_of(self, group)[i % PIECES], group,
                     pieces_of(self, k / PIECES)[k % PIECES], k / PIECES);
    }
    for (size_t i = 0; i < lines.count; i++)
        for (size_t k = 0; k < i; k++)
            try_crossing(self, lines.terms + LINE * i, lines.terms + LINE * k);
    fb_free_fractions(lines.terms, room);
}

void fb_set_exact_optimum(mpq_t optimum, fb_checker *self)
{
    const fb_profile *profile = self->profile;
    enumeration all = {.checker = self,
                       .best = optimum,
                       .facilities = profile->model.facilities,
                       .groups = profile->group_count,
                       .are_alike = true};
    for (size_t i = 0; i < all.groups; i++)
        all.are_alike &= profile->groups[i].truth.approves == FB_CLASS_BOTH;
    mpq_init(all.value);
    mpq_set_si(optimum, -1, 1);
    bool is_linear = self->formula == NULL || self->formula->objective.kind == FB_OBJECTIVE_MIN;
    bool is_circle = profile->model.space == FB_SPACE_CIRCLE;
    if (self->is_inexact || (!fb_has_sites(profile->model) &&
                             (!is_linear || !(is_circle || fb_is_on_line(&profile->model)))))
        self->is_inexact = true;
    else if (fb_has_sites(profile->model))
        try_sites(&all);
    else if (is_circle)
        try_around(&all);
    else if (profile->model.is_obnoxious)
        try_remote(&all);
    else if (all.are_alike && (all.facilities == 1 || self->variant != FB_VARIANT_MIN))
        try_together(&all);
    else if (all.are_alike && (self->counts_all || self->counts_one))
        try_apart(&all);
    else if (all.facilities == 2)
        try_crossings(&all);
    self->is_inexact |= mpq_sgn(optimum) < 0;
    mpq_clear(all.value);
}
