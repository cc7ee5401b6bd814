/* Every path's kernels against the plain ones, and to the bit against one another. */
#include "kernels/kernels.h"
#include "search/chance.h"

#include <criterion/criterion.h>
#include <string.h>

enum { MOST = 70, ROOM = 2 * (MOST + 2 * FB_KERNEL_PADDING), ROWS = 6, MOST_RESULTS = 12 * ROOM };

typedef struct {
    double values[ROWS][ROOM];
    size_t count;
} input;

typedef struct {
    double items[MOST_RESULTS];
    size_t count;
} results;

static void add(results *out, const double *values, size_t count)
{
    memcpy(out->items + out->count, values, count * sizeof *values);
    out->count += count;
}

static void try_on_line(const fb_kernels *kernels, const input *in, results *out)
{
    const double *values = in->values[0];
    size_t count = in->count;
    double room[2][ROOM];
    fb_extremes ends = kernels->find_extremes(values, count);
    fb_extremes near = kernels->neighbours_of(values, count, values[count / 2]);
    bool are_distinct = kernels->sort_distinct(values, count, room[0]);
    add(out, room[0], are_distinct ? count : 0);
    memcpy(room[0], values, sizeof room[0]);
    size_t below = kernels->move_below(room[0], count, values[0], room[1]);
    add(out, room[0], count);
    kernels->fill(room[0], count, values[0]);
    add(out, room[0], count);
    kernels->least_intercepts(values, in->values[1], count, in->values[2], room[0]);
    add(out, room[0], count);
    add(out,
        (double[]){ends.left, ends.right, near.left, near.right, (double)below,
                   kernels->select(values, count, count / 3), kernels->spread(values, count, 0.3),
                   (double)kernels->first_greatest(values, count)},
        8);
}

static void try_in_plane(const fb_kernels *kernels, const input *in, results *out)
{
    const double *rows[ROWS];
    double room[ROOM];
    size_t count = in->count;
    for (size_t i = 0; i < ROWS; i++)
        rows[i] = in->values[i];
    const double *weights = count % 2 == 0 ? NULL : rows[2];
    kernels->lower(rows[0], rows[1], count, room);
    add(out, room, count);
    kernels->lower_totals(rows[0], rows, ROWS, weights, count, room);
    add(out, room, ROWS);
    fb_plane_point point = {rows[0][count % 3], rows[1][count % 3]};
    cr_assert(kernels->plane_distances(rows[0], rows[1], count, point, room));
    add(out, room, count);
    cr_assert(!kernels->plane_distances((double[ROOM]){1e-200}, (double[ROOM]){0}, count,
                                        (fb_plane_point){0, 0}, room));
    fb_pull pull = kernels->pull_at(rows[0], rows[1], weights, count, point);
    add(out,
        (double[]){pull.cost, pull.slope.x, pull.slope.y, pull.xx, pull.xy, pull.yy,
                   pull.weight_here, (double)pull.nearest},
        8);
}

static void try_on_groups(const fb_kernels *kernels, const input *in, results *out)
{
    fb_few_groups groups = {in->count % 9, in->count % 4, 2 + in->count % 11, in->values[0]};
    for (size_t i = 0; i < FB_MOST_FEW; i++) {
        groups.positions[i] = in->values[1][i];
        groups.weights[i % 2][i] = in->values[2][i];
        groups.both_positions[i] = in->values[3][i];
        groups.both_weights[i] = in->values[4][i];
    }
    for (unsigned kind = 0; kind < 12; kind++) {
        groups.join = (fb_join)(kind / 4);
        groups.adds_up = kind & 1;
        groups.is_exclusive = kind & 2;
        add(out, &(double){kernels->least_pair(&groups)}, 1);
    }
}

static void try_all(const fb_kernels *kernels, const input *in, results *out)
{
    out->count = 0;
    try_on_line(kernels, in, out);
    try_in_plane(kernels, in, out);
    try_on_groups(kernels, in, out);
}

Test(kernels, agree_with_the_plain_ones_and_with_each_other)
{
    static input in;
    static results plain;
    static results first;
    static results own;
    fb_stream stream = fb_stream_at(1, 0);
    for (size_t round = 0; round < (size_t)6 * MOST; round++) {
        in.count = 1 + round / 6;
        for (size_t i = 0; i < (size_t)ROWS * ROOM; i++) /* with many ties in every other round */
            in.values[i % ROWS][i / ROWS] =
                round % 2 ? fb_stream_unit(&stream) : (double)fb_random_below(&stream, 5);
        try_all(&fb_plain_kernels, &in, &plain);
        try_all(fb_usable_kernels(0), &in, &first);
        cr_assert_eq(first.count, plain.count);
        for (size_t i = 0; i < plain.count; i++)
            cr_assert(first.items[i] == plain.items[i] || fabs(first.items[i] - plain.items[i]) <
                                                              1e-11 * (1 + fabs(plain.items[i])),
                      "result %zu of round %zu", i, round);
        for (size_t path = 1; fb_usable_kernels(path) != NULL; path++) {
            try_all(fb_usable_kernels(path), &in, &own);
            for (size_t i = 0; i < plain.count; i++)
                cr_assert_eq(own.items[i], first.items[i], "result %zu of round %zu", i, round);
        }
    }
}
