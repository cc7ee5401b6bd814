#include "model/variant.h"
#include "support/order.h"

static double pays(const double *distances, size_t count)
{
    double cost = distances[0];
    for (size_t i = 1; i < count; i++)
        cost = fb_larger(cost, distances[i]);
    return cost;
}

static void pays_exactly(mpq_t cost, mpq_t *distances, size_t count)
{
    mpq_set(cost, distances[0]);
    for (size_t i = 1; i < count; i++)
        if (mpq_cmp(distances[i], cost) > 0)
            mpq_set(cost, distances[i]);
}

const fb_variant_def fb_variant_max = {
    .name = "max",
    .summary = "an agent pays the distance to the farthest facility she approves",
    .pays = pays,
    .pays_exactly = pays_exactly,
};
