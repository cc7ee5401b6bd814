#include "model/plain.h"
#include "support/dealing.h"

#include <criterion/criterion.h>
#include <stdlib.h>

enum { MOST = 2000 };

Test(order, sorting_and_selecting_agree_with_qsort)
{
    static double sorted[MOST];
    static double selected[MOST];
    static double wanted[MOST];
    static double spare[MOST];
    size_t wrong = 0;
    for (size_t round = 0; round < 1000; round++) {
        fb_stream stream = fb_stream_at(4, round);
        size_t count = 1 + plain_below(&stream, round % 2 ? MOST : 40);
        size_t variety = 1 + plain_below(&stream, round % 3 ? 5 : 100000);
        for (size_t i = 0; i < count; i++) {
            size_t value = round % 5 == 0 ? i : plain_below(&stream, variety);
            sorted[i] = selected[i] = wanted[i] = value == 3 ? INFINITY : (double)value;
        }
        qsort(wanted, count, sizeof *wanted, plain_ascending);
        fb_sort(sorted, count);
        size_t rank = plain_below(&stream, count);
        size_t below = fb_count_below(wanted, count, wanted[rank]);
        wrong += fb_select(selected, count, rank, fb_usable_kernels(0)->move_below, spare) !=
                 wanted[rank];
        wrong += wanted[below] != wanted[rank] || (below > 0 && wanted[below - 1] == wanted[rank]);
        for (size_t i = 0; i < count; i++)
            wrong += sorted[i] != wanted[i];
    }
    cr_assert_eq(wrong, 0);
}

static double extra_of(double value)
{
    return 1 - 3 * value;
}

Test(order, dealing_agrees_with_qsort_and_keeps_pairs_together)
{
    enum { MOST_DEALT = 30000 };
    static double values[2][MOST_DEALT];
    static double sorted[2][MOST_DEALT];
    size_t wrong = 0;
    for (size_t round = 0; round < 1080; round++) {
        fb_stream stream = fb_stream_at(5, round);
        size_t count = 1 + plain_below(&stream, round % 7 == 0 ? MOST_DEALT : 200);
        double least = INFINITY;
        double greatest = -INFINITY;
        for (size_t i = 0; i < count; i++) {
            double unit = fb_stream_unit(&stream);
            double kinds[] = {unit,     floor(3 * unit), tan(3.14 * (unit - 0.5)), 1e-310 * unit,
                              7,        floor(4 * unit), pow(unit, 40) * 1e290,    unit * 1e-320,
                              -1 / unit};
            values[0][i] = kinds[round % 9];
            values[1][i] = extra_of(values[0][i]);
            least = fmin(least, values[0][i]);
            greatest = fmax(greatest, values[0][i]);
        }
        bool has_extras = round % 2 == 0;
        fb_sort_between((fb_columns){values[0], has_extras ? values[1] : NULL}, count, least,
                        greatest, (fb_columns){sorted[0], has_extras ? sorted[1] : NULL});
        qsort(values[0], count, sizeof(double), plain_ascending);
        for (size_t i = 0; i < count; i++)
            wrong += sorted[0][i] != values[0][i] ||
                     (has_extras && sorted[1][i] != extra_of(sorted[0][i]));
    }
    cr_assert_eq(wrong, 0);
}
