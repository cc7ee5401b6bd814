/* facbench as a library: evaluate a mechanism on an instance, or carry out any command.
 *
 * Strings that go in are copied. A handle serves one thread at a time, and different handles may be
 * used at once. A NULL argument is FB_BAD_INPUT unless allowed below; freeing NULL does nothing. */
#ifndef FACBENCH_FACBENCH_H
#define FACBENCH_FACBENCH_H

#include "mechanism.h"

#ifdef __cplusplus
extern "C" {
#endif

/* All but the last are also the program's exit status. */
typedef enum { FB_OK, FB_FINDING, FB_BAD_INPUT, FB_SYSTEM_FAILURE, FB_CANCELLED } fb_status;

typedef struct {
    double position;
    fb_class approves;
} fb_agent;

typedef struct {
    double f1, f2; /* positions, or their x; NaN for a lottery, and f2 for one facility */
    double cost, optimum, ratio;
} fb_evaluation;

FB_API const char *fb_version(void);

/* Why the last call on this thread failed. */
FB_API const char *fb_error_message(void);

/* Writes "max/social" or "sum/top-3", cut to `size` bytes. */
FB_API FB_CHECKED fb_status fb_measure_text(fb_measure measure, char *text, size_t size);

/* Copies its arguments; sites may come in any order. An instance serves one thread at a time. */
FB_API FB_CHECKED fb_status fb_instance_create(const fb_agent *agents, size_t agent_count,
                                               const double *sites, size_t site_count,
                                               fb_instance **instance);

/* The same in any model. Unless there are two facilities, every agent's class is FB_CLASS_BOTH. */
FB_API FB_CHECKED fb_status fb_instance_create_in(fb_model model, const fb_agent *agents,
                                                  size_t agent_count, const double *sites,
                                                  size_t site_count, fb_instance **instance);
FB_API void fb_instance_free(fb_instance *instance);

/* `mechanism` is written as on the command line: "conditional-quantile:threshold=0.7". */
FB_API FB_CHECKED fb_status fb_evaluate(fb_instance *instance, const char *mechanism,
                                        fb_measure measure, fb_evaluation *evaluation);

/* The reverse of fb_measure_text. */
FB_API FB_CHECKED fb_status fb_measure_from_text(const char *text, fb_measure *measure);

/* What a config, an instance or an option holds, as values. A text stays one text, whatever is in
 * it, and an error names the key. */
typedef enum {
    FB_TREE_NOTHING, /* a key with this value is absent */
    FB_TREE_TEXT,
    FB_TREE_NUMBER, /* exact, as `text`: "0.7", "639/77" */
    FB_TREE_TRUE,
    FB_TREE_FALSE,
    FB_TREE_LIST,    /* `count` trees */
    FB_TREE_MAPPING, /* `count` pairs of them: a key, then its value */
    FB_TREE_DOUBLES  /* a list of `count` doubles */
} fb_tree_kind;

typedef struct {
    fb_tree_kind kind;
    const char *text;
    const void *items;
    size_t count;
} fb_tree;

/* An instance of any model, from what an instance file holds: weights and a prediction too. */
FB_API FB_CHECKED fb_status fb_instance_from_tree(const fb_tree *tree, fb_instance **instance);

/* An objective of your own, from a mapping with `name` and `minimise` or `maximise`. It lasts as
 * long as the process. The option "objective" takes such a mapping too. */
FB_API FB_CHECKED fb_status fb_objective_from_tree(const fb_tree *tree, fb_objective *objective);

/* Reads the mapping that a config has under `space`, and gives what fb_graph_json would. */
FB_API FB_CHECKED fb_status fb_graph_from_tree(const fb_tree *tree, const char **json);

/* A mechanism of any kind, opened once for many calls: a program is started only once. */
typedef struct fb_hosted fb_hosted;

FB_API FB_CHECKED fb_status fb_hosted_from_text(const char *mechanism, fb_hosted **hosted);
FB_API FB_CHECKED fb_status fb_hosted_from_callback(const fb_callback *callback,
                                                    fb_hosted **hosted);
/* For a callback without a `version` that can be trusted: `merge` and `resume` will refuse its
 * runs, and give this reason. */
FB_API FB_CHECKED fb_status fb_hosted_mark_unknown(fb_hosted *hosted, const char *reason);
/* For a callback that takes weights into account. Any other is refused on weighted agents. */
FB_API FB_CHECKED fb_status fb_hosted_mark_sees_weights(fb_hosted *hosted);
FB_API void fb_hosted_free(fb_hosted *hosted);
FB_API FB_CHECKED fb_status fb_evaluate_with(fb_instance *instance, fb_hosted *hosted,
                                             fb_measure measure, fb_evaluation *evaluation);

/* A command with its inputs and options, and what came of it. */
typedef struct fb_request fb_request;
typedef struct fb_result fb_result;

FB_API FB_CHECKED fb_status fb_request_create(const char *command, fb_request **request);
FB_API void fb_request_free(fb_request *request);

/* As --OPTION VALUE on the command line. A switch takes NULL. fb_execute checks the value. */
FB_API FB_CHECKED fb_status fb_request_set(fb_request *request, const char *option,
                                           const char *value);

/* Each adds one of the command's arguments: a file or folder; a config or instance as text, whose
 * files are found from `directory` (NULL for the current one); or a result in place of its folder,
 * which must live until fb_execute returns. */
FB_API FB_CHECKED fb_status fb_request_add_input(fb_request *request, const char *path);
FB_API FB_CHECKED fb_status fb_request_add_text(fb_request *request, const char *yaml,
                                                const char *directory);
FB_API FB_CHECKED fb_status fb_request_add_result(fb_request *request, const fb_result *result);

/* As the option "mechanism". The request keeps a copy, so `hosted` may be freed at once. */
FB_API FB_CHECKED fb_status fb_request_add_mechanism(fb_request *request, const fb_hosted *hosted);

/* As fb_request_set, fb_request_add_text and fb_request_add_mechanism, from values. A mechanism is
 * an item of a config's `mechanisms`, so a list for a parameter is a sweep. */
FB_API FB_CHECKED fb_status fb_request_set_tree(fb_request *request, const char *option,
                                                const fb_tree *value);
FB_API FB_CHECKED fb_status fb_request_add_tree(fb_request *request, const fb_tree *input,
                                                const char *directory);
FB_API FB_CHECKED fb_status fb_request_add_mechanism_tree(fb_request *request,
                                                          const fb_tree *mechanism);

/* Calls callbacks and listeners in the process's locale, and not in the C locale. */
FB_API void fb_request_use_host_locale(fb_request *request);

/* Progress goes from 0 to 1, and comes several times a second on the thread that calls fb_execute.
 * Notices come one at a time, on any of the job's threads. Either function may be NULL. */
FB_API FB_CHECKED fb_status fb_request_listen(fb_request *request,
                                              void (*on_progress)(void *context, double done),
                                              void (*on_notice)(void *context, const char *message),
                                              void *context);

/* These two are safe on any thread and in a signal handler. A request stays cancelled. The second
 * tells whether ending the process now could leave a program running or work unsaved. */
FB_API void fb_request_cancel(fb_request *request);
FB_API bool fb_request_must_tidy_up(const fb_request *request);

/* There is a result after FB_OK and FB_FINDING, and otherwise NULL. It may outlive the request. */
FB_API FB_CHECKED fb_status fb_execute(fb_request *request, fb_result **result);

/* After FB_CANCELLED: what the command prints about the part that it had finished, or "". It lives
 * until the request is executed again or freed. */
FB_API const char *fb_request_finished_text(const fb_request *request);

/* A stored run, as `run` gave it. */
FB_API FB_CHECKED fb_status fb_result_open(const char *directory, fb_result **result);
/* A result again from its files, which map names to texts, as in another process. It serves as an
 * argument. `folder` is what fb_result_folder gave, and may be NULL. */
FB_API FB_CHECKED fb_status fb_result_restore(const fb_tree *files, const char *folder,
                                              fb_result **result);
FB_API void fb_result_free(fb_result *result);

/* Strings that come out of a result live as long as it does. These give NULL where there is none:
 * what the command prints; its closing remark, which is no result; the folder that it is in; the
 * names of its files, from 0; and the text of one. */
FB_API const char *fb_result_text(const fb_result *result);
FB_API const char *fb_result_remark(const fb_result *result);
FB_API const char *fb_result_folder(const fb_result *result);
FB_API const char *fb_result_file_name(const fb_result *result, size_t index);
FB_API const char *fb_result_file(const fb_result *result, const char *name);

/* A table is a file whose name ends in .csv. Rows count from 0, below the header. As a number, an
 * empty cell is NaN. */
FB_API FB_CHECKED fb_status fb_result_rows(fb_result *result, const char *table, size_t *count);
FB_API FB_CHECKED fb_status fb_result_cell(fb_result *result, const char *table, size_t row,
                                           const char *column, const char **text);
FB_API FB_CHECKED fb_status fb_result_number(fb_result *result, const char *table, size_t row,
                                             const char *column, double *number);

/* What there is to ask for. Later versions may add fields at the end of these two. */
typedef struct {
    const char *name, *usage, *summary, *example;
} fb_command_info;

typedef struct {
    const char *name;  /* without the dashes */
    const char *value; /* its name in the help, in [ ] if it may be left out; NULL for a switch */
    const char *help;
    const char *default_value; /* NULL if there is none, or if the help says it in words */
    /* Unless NULL: the values from 0, then NULL. They go on where `help` ends. */
    const char *(*choice)(size_t index);
    char letter; /* of its short form, or 0 */
    bool repeats;
    bool is_library_only;
} fb_option_info;

/* From 0; NULL past the last. */
FB_API const fb_command_info *fb_command_at(size_t index);
FB_API const fb_option_info *fb_option_at(const char *command, size_t index);

enum { FB_RUN_TRUST = 1, FB_RUN_NO_RENDER = 2 };

/* `facbench run CONFIG --out DIRECTORY`, printing nothing. Without a directory it writes nothing
 * either. `threads` 0 means all cores. After FB_FINDING, the error message holds the findings. */
FB_API FB_CHECKED fb_status fb_run(const char *config, const char *directory, size_t threads,
                                   unsigned flags);

#ifdef __cplusplus
}
#endif

#endif
