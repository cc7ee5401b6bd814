/* facbench as a library: evaluate a mechanism on an instance, or run a config. */
#ifndef FACBENCH_FACBENCH_H
#define FACBENCH_FACBENCH_H

#include "model.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Also the program's exit status. */
typedef enum { FB_OK, FB_FINDING, FB_BAD_INPUT, FB_SYSTEM_FAILURE } fb_status;

typedef struct {
    double position;
    fb_class approves;
} fb_agent;

typedef struct {
    double f1, f2; /* positions; NaN for a lottery */
    double cost, optimum, ratio;
} fb_evaluation;

FB_API const char *fb_version(void);

/* Why the last call on this thread failed. */
FB_API const char *fb_error_message(void);

/* Copies its arguments; sites may come in any order. An instance serves one thread at a time. */
FB_API FB_CHECKED fb_status fb_instance_create(const fb_agent *agents, size_t agent_count,
                                               const double *sites, size_t site_count,
                                               fb_instance **instance);
FB_API void fb_instance_free(fb_instance *instance);

/* `mechanism` is written as on the command line: "conditional-quantile:threshold=0.7". */
FB_API FB_CHECKED fb_status fb_evaluate(fb_instance *instance, const char *mechanism,
                                        fb_measure measure, fb_evaluation *evaluation);

enum { FB_RUN_TRUST = 1, FB_RUN_NO_RENDER = 2 };

/* `facbench run CONFIG --out DIRECTORY`, printing nothing. `threads` 0 means all cores. */
FB_API FB_CHECKED fb_status fb_run(const char *config, const char *directory, size_t threads,
                                   unsigned flags);

#ifdef __cplusplus
}
#endif

#endif
