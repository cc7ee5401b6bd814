#include "api/request.h"

#include "api/evaluate.h"
#include "api/status.h"
#include "config/mechanism_sweep.h"
#include "formats/fields.h"
#include "formats/tree.h"
#include "notation/read_objective.h"
#include "support/file.h"

fb_status fb_request_create(const char *command, fb_request **request)
{
    if (request != NULL)
        *request = NULL;
    if (command == NULL || request == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    const fb_command *found = NULL;
    if (fb_find_command(command, &found))
        *request = fb_allocate(1, sizeof **request);
    if (*request != NULL)
        (*request)->command = found;
    return fb_leave(host_locale, *request != NULL);
}

void fb_request_free(fb_request *request)
{
    if (request == NULL)
        return;
    fb_arena_free(&request->arena);
    fb_text_free(&request->finished);
    free(request->caller.inputs);
    free(request);
}

bool fb_add_word(fb_arena *arena, fb_words *words, const char *word)
{
    const char **added =
        word == NULL ? NULL : fb_arena_push(arena, &words->items, &words->count, sizeof word);
    if (added != NULL)
        *added = word;
    return added != NULL;
}

static bool add_value(fb_request *request, size_t option, const char *value)
{
    return fb_add_word(&request->arena, &request->given[option],
                       fb_arena_format(&request->arena, "%s", value));
}

static bool add_mechanism(fb_request *request, size_t option, const fb_mechanism_source *source)
{
    fb_mechanism_sources *sources = &request->mechanisms;
    fb_mechanism_source copy;
    if (!fb_copy_source(&request->arena, source, &copy))
        return false;
    fb_mechanism_source *added =
        fb_arena_push(&request->arena, &sources->items, &sources->count, sizeof copy);
    if (added == NULL)
        return false;
    *added = copy;
    return add_value(request, option,
                     copy.entry != NULL  ? ""
                     : copy.text != NULL ? copy.text
                                         : copy.callback.label);
}

static bool set_option(fb_request *request, const char *name, const char *value)
{
    size_t index = 0;
    if (!fb_find_option(request->command, name, &index))
        return false;
    const fb_option_info *option = &request->command->options[index];
    if (option->value == NULL)
        return value == NULL ? add_value(request, index, "")
                             : fb_fail_input("--%s takes no value; write it alone", option->name);
    if (value == NULL && option->value[0] == '[')
        return add_value(request, index, "");
    if (value == NULL || value[0] == '\0')
        return fb_fail_input("--%s needs a value; write --%s %s", option->name, option->name,
                             option->value);
    if (strcmp(option->name, FB_MECHANISM_OPTION_NAME) == 0)
        return add_mechanism(request, index, &(fb_mechanism_source){.text = value});
    return add_value(request, index, value);
}

fb_status fb_request_set(fb_request *request, const char *option, const char *value)
{
    if (request == NULL || option == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    return fb_leave(host_locale, set_option(request, option, value));
}

static bool find_mechanism_option(const fb_request *request, size_t *option)
{
    return fb_find_option(request->command, FB_MECHANISM_OPTION_NAME, option) ||
           fb_fail_input("'%s' takes no mechanism", request->command->info.name);
}

fb_status fb_request_add_mechanism(fb_request *request, const fb_hosted *hosted)
{
    if (request == NULL || hosted == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    size_t option = 0;
    return fb_leave(host_locale, find_mechanism_option(request, &option) &&
                                     add_mechanism(request, option, fb_source_of(hosted)));
}

fb_status fb_request_add_mechanism_tree(fb_request *request, const fb_tree *mechanism)
{
    if (request == NULL || mechanism == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    const fb_node *root =
        fb_node_of_tree(&request->arena, mechanism, FB_UNNAMED_INPUT, "mechanism");
    const fb_node **entries = NULL;
    size_t count = 0;
    size_t option = 0;
    bool ok = root != NULL && find_mechanism_option(request, &option) &&
              fb_expand_mechanism(&request->arena, root, &entries, &count);
    for (size_t i = 0; ok && i < count; i++)
        ok = add_mechanism(request, option, &(fb_mechanism_source){.entry = entries[i]});
    return fb_leave(host_locale, ok);
}

/* The option gets its name, and the mapping is defined when the request is carried out. */
static bool keep_objective(fb_request *request, const fb_node *node, const char **name)
{
    const fb_node **added = fb_arena_push(&request->arena, &request->objectives,
                                          &request->objective_count, sizeof(const fb_node *));
    fb_objective objective;
    if (added == NULL || !fb_read_objective(*added = node, &objective))
        return false;
    *name = fb_own_formula(objective)->name;
    return true;
}

static bool set_from_node(fb_request *request, const char *name, const fb_node *node)
{
    size_t index = 0;
    if (!fb_find_option(request->command, name, &index))
        return false;
    const fb_option_info *option = &request->command->options[index];
    if (strcmp(option->name, "subject-to") == 0 && node->kind == FB_MAPPING) {
        request->subject_to = node;
        return true;
    }
    bool takes_list =
        option->repeats || (option->value != NULL && strchr(option->value, ',') != NULL);
    if (fb_item_count(node) == 0 || (fb_item_count(node) > 1 && !takes_list))
        return fb_fail_input("%s takes %s value, and was given %zu", option->name,
                             takes_list ? "at least one" : "one", fb_item_count(node));
    for (size_t i = 0; i < fb_item_count(node); i++) {
        const char *text = "";
        const fb_node *item = fb_item(node, i);
        bool is_own = item->kind == FB_MAPPING && strcmp(option->name, "objective") == 0;
        bool is_graph = item->kind == FB_MAPPING && strcmp(option->name, "space") == 0;
        request->space = is_graph ? item : request->space;
        text = is_graph ? "graph" : text;
        if (!(is_graph ||
              (is_own ? keep_objective(request, item, &text) : fb_read_text(item, &text))) ||
            !set_option(request, name, text))
            return false;
    }
    return true;
}

fb_status fb_request_set_tree(fb_request *request, const char *option, const fb_tree *value)
{
    if (request == NULL || option == NULL || value == NULL)
        return fb_refuse_null(__func__);
    if (value->kind == FB_TREE_NOTHING || value->kind == FB_TREE_FALSE)
        return FB_OK;
    if (value->kind == FB_TREE_TRUE)
        return fb_request_set(request, option, NULL);
    locale_t host_locale = fb_use_plain_locale();
    const fb_node *node = fb_node_of_tree(&request->arena, value, FB_UNNAMED_INPUT, option);
    return fb_leave(host_locale, node != NULL && set_from_node(request, option, node));
}

static bool add_input(fb_request *request, fb_input input)
{
    fb_input *added =
        fb_arena_push(&request->arena, &request->inputs, &request->input_count, sizeof input);
    if (added != NULL)
        *added = input;
    return added != NULL;
}

fb_status fb_request_add_input(fb_request *request, const char *path)
{
    if (request == NULL || path == NULL)
        return fb_refuse_null(__func__);
    if (path[0] == '\0')
        return fb_status_of(fb_fail_input("an argument is empty; give a path"));
    fb_input input = {.path = fb_arena_string(&request->arena, path, strlen(path))};
    return fb_status_of(input.path != NULL && add_input(request, input));
}

fb_status fb_request_add_text(fb_request *request, const char *yaml, const char *directory)
{
    if (request == NULL || yaml == NULL)
        return fb_refuse_null(__func__);
    size_t length = strlen(yaml);
    if (length > FB_YAML_MAX_BYTES)
        return fb_status_of(fb_fail_input("the text is larger than the limit of %d MB; shorten it",
                                          FB_YAML_MAX_BYTES >> 20));
    fb_input input = {.path = fb_join_path(&request->arena, directory == NULL ? "." : directory,
                                           FB_UNNAMED_INPUT),
                      .text = fb_arena_string(&request->arena, yaml, length)};
    return fb_status_of(input.path != NULL && input.text != NULL && add_input(request, input));
}

fb_status fb_request_add_tree(fb_request *request, const fb_tree *input, const char *directory)
{
    if (request == NULL || input == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    const char *path =
        fb_join_path(&request->arena, directory == NULL ? "." : directory, FB_UNNAMED_INPUT);
    const fb_node *tree = path == NULL ? NULL : fb_node_of_tree(&request->arena, input, path, "");
    return fb_leave(host_locale,
                    tree != NULL && add_input(request, (fb_input){path, .tree = tree}));
}

fb_status fb_request_add_result(fb_request *request, const fb_result *result)
{
    if (request == NULL || result == NULL)
        return fb_refuse_null(__func__);
    return fb_status_of(add_input(request, (fb_input){.result = result}));
}

fb_status fb_request_listen(fb_request *request, void (*on_progress)(void *context, double done),
                            void (*on_notice)(void *context, const char *message), void *context)
{
    if (request == NULL)
        return fb_refuse_null(__func__);
    request->caller.on_progress = on_progress;
    request->caller.on_notice = on_notice;
    request->caller.context = context;
    return FB_OK;
}

void fb_request_use_host_locale(fb_request *request)
{
    if (request != NULL)
        request->caller.wants_host_locale = true;
}

void fb_request_cancel(fb_request *request)
{
    if (request != NULL)
        fb_cancel(&request->caller);
}

bool fb_request_must_tidy_up(const fb_request *request)
{
    return request != NULL && atomic_load(&request->caller.must_tidy_up);
}

const char *fb_request_finished_text(const fb_request *request)
{
    return request == NULL ? "" : fb_text_string(&request->finished);
}
