#include "api/inputs.h"

#include "api/options.h"
#include "config/read_experiment.h"
#include "formats/tree.h"

const fb_node *fb_input_tree(const fb_input *input, fb_arena *arena)
{
    if (input->result != NULL) {
        fb_fail_input("this command reads YAML, not a result; give it a file or a text");
        return NULL;
    }
    if (input->tree != NULL)
        return fb_copy_node(arena, input->tree);
    const char *path = fb_arena_format(arena, "%s", input->path);
    if (path == NULL)
        return NULL;
    if (input->text == NULL)
        return fb_read_yaml(arena, path);
    fb_text text = {0};
    fb_text_add(&text, input->text);
    const fb_node *root = fb_text_ok(&text) ? fb_parse_yaml(arena, path, &text) : NULL;
    fb_text_free(&text);
    return root;
}

bool fb_input_experiment(const fb_request *request, fb_experiment *experiment)
{
    *experiment = (fb_experiment){0};
    const fb_node *root = fb_input_tree(&request->inputs[0], &experiment->arena);
    return root != NULL && fb_experiment_with_mechanisms(root, request->mechanisms, experiment);
}

bool fb_load_trusted_code(const fb_request *request, size_t trust, fb_experiment *experiment)
{
    return fb_experiment_load_code(experiment,
                                   fb_is_given(request, trust) || request->mechanisms.count > 0);
}

const char *fb_input_folder(const fb_input *input)
{
    if (input->text != NULL || input->tree != NULL) {
        fb_fail_input("this command reads results, not a text; give it a result or its folder");
        return NULL;
    }
    if (input->result == NULL)
        return input->path;
    if (input->result->folder == NULL)
        fb_fail_input("the result is in no folder; 'plot' writes a run to the option 'folder'");
    return input->result->folder;
}

const fb_stored *fb_input_run(const fb_input *input, fb_stored *room)
{
    if (input->result != NULL && input->result->run.results.experiment != NULL)
        return &input->result->run;
    if (input->result != NULL && input->result->folder == NULL) {
        fb_fail_input("the result is not that of a run; give one from 'run' or 'merge'");
        return NULL;
    }
    const char *folder = fb_input_folder(input);
    return folder != NULL && fb_stored_open(room, folder) && fb_stored_load_results(room) ? room
                                                                                          : NULL;
}
