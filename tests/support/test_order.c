#include "model/plain.h"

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
