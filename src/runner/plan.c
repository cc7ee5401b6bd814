#include "runner/plan.h"

#include "model/outcome.h"
#include "support/threads.h"
#include "vector/vector.h"

enum { POSITIONS_PER_BLOCK = 1 << 15, LEAST_BLOCKS = 64, USUAL_PAGES = 16 };
enum { LARGE_LOTTERY = 1000 /* layouts */ };

size_t fb_block_size(const fb_experiment *experiment, const fb_point *point)
{
    size_t size = POSITIONS_PER_BLOCK / (point->population.agents + point->population.site_count);
    if (size > experiment->samples / LEAST_BLOCKS)
        size = experiment->samples / LEAST_BLOCKS;
    return size < 1 ? 1 : size > FB_LARGEST_BLOCK ? FB_LARGEST_BLOCK : size;
}

fb_span fb_shard_span(const fb_experiment *experiment, const fb_point *point, fb_shard shard)
{
    if (shard.count == 0)
        return (fb_span){0, experiment->samples};
    uint64_t size = fb_block_size(experiment, point);
    uint64_t blocks = (experiment->samples + size - 1) / size;
    uint64_t spare = blocks % shard.count;
    uint64_t edges[2];
    for (uint64_t side = 0; side < 2; side++) {
        uint64_t earlier = shard.number - 1 + side;
        uint64_t edge =
            size * (blocks / shard.count * earlier + (earlier < spare ? earlier : spare));
        edges[side] = edge < experiment->samples ? edge : experiment->samples;
    }
    return (fb_span){edges[0], edges[1] - edges[0]};
}

/* Each mechanism keeps the array of its largest outcome, which grows by doubling. */
static double lottery_bytes(const fb_experiment *experiment)
{
    double layouts = 0;
    for (size_t i = 0; i < experiment->mechanism_count; i++) {
        double most = 0;
        for (size_t k = 0; k < experiment->point_count; k++) {
            fb_instance_spec spec = fb_population_spec(&experiment->points[k].population);
            most = fmax(most, fb_lottery_size(&experiment->mechanisms[i], &spec));
        }
        layouts += most < LARGE_LOTTERY ? 0 : fmin(most, FB_MOST_CHANCES);
    }
    return 2 * layouts * sizeof(fb_chance);
}

double fb_run_bytes(const fb_experiment *experiment, size_t threads)
{
    double sampler = 0;
    for (size_t i = 0; i < experiment->point_count; i++) {
        const fb_population *population = &experiment->points[i].population;
        fb_instance_spec spec = fb_population_spec(population);
        sampler = fmax(sampler, fb_sampler_bytes(population) + fb_vector_bytes(&spec));
    }
    double samples = (double)experiment->samples;
    double series = (double)fb_series_per_point(experiment);
    bool exact = fb_keeps_ratios(experiment);
    double tally = (double)sizeof(fb_tally) + (exact ? 0 : USUAL_PAGES * FB_PAGE_BUCKETS * 8.0);
    double block = FB_LARGEST_BLOCK * (experiment->writes_samples ? 300.0 : 24.0);
    /* A step is held once as numbers, and once more as a line of text while that grows. */
    double result = 1000 + fmin(samples, FB_MOST_STEPS) * 150;
    return (double)threads * (sampler + lottery_bytes(experiment) + series * (tally + block)) +
           series * (tally + (exact ? 3 * 8 * samples : 0)) +
           series * (double)experiment->point_count * result;
}

bool fb_plan_threads(const fb_experiment *experiment, size_t *threads)
{
    double available = fb_memory_available();
    for (size_t i = 0; i < experiment->mechanism_count; i++)
        if (!fb_is_thread_safe(&experiment->mechanisms[i]))
            *threads = 1;
    if (*threads == 0)
        for (*threads = fb_core_count();
             *threads > 1 && fb_run_bytes(experiment, *threads) > available / 2;)
            --*threads;
    double needed = fb_run_bytes(experiment, *threads);
    return needed <= available ||
           fb_fail_at(
               ((fb_location){experiment->path, 1, 1}),
               "the run needs about %.0f MB of memory on %zu thread%s, but the limit here is "
               "%.0f MB; use fewer threads, agents, points or mechanisms",
               needed / 0x1p20, *threads, *threads == 1 ? "" : "s", available / 0x1p20);
}
