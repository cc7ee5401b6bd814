#include "model/variant.h"

static double pays(const double *distances, size_t count)
{
    double cost = distances[0];
    for (size_t i = 1; i < count; i++)
        cost += distances[i];
    return cost;
}

static void pays_exactly(mpq_t cost, mpq_t *distances, size_t count)
{
    mpq_set(cost, distances[0]);
    for (size_t i = 1; i < count; i++)
        mpq_add(cost, cost, distances[i]);
}

const fb_variant_def fb_variant_sum = {
    .name = "sum",
    .summary = "an agent pays the total distance to the facilities she approves",
    .pays = pays,
    .pays_exactly = pays_exactly,
};
