#include "bounds/design.h"
#include "api/demand_options.h"
#include "api/inputs.h"
#include "api/options.h"
#include "config/data/graph_file.h"
#include "render/design_output.h"
#include "render/figures/design_figure.h"
#include "support/file.h"
#include "support/output.h"

enum { DEMANDS, OUT = DEMANDS + FB_DEMAND_OPTION_COUNT, FORMAT, NO_RENDER };

static const char *const file_names[] = {"design.csv",   "bound.yaml",    "mechanism.csv",
                                         "mechanism.gp", "mechanism.dat", "mechanism.pdf",
                                         "mechanism.png"};

/* With `files`, it writes them, and moves aside what is left of an earlier design. Without, it only
 * checks that it could. */
static bool store(fb_arena *arena, const char *folder, const fb_files *files)
{
    bool ok = !fb_path_exists(folder) || fb_is_directory(folder) ||
              fb_fail_input("'%s' is a file; name a folder", folder);
    for (size_t i = 0; ok && i < FB_COUNT_OF(file_names); i++) {
        const char *path = fb_join_path(arena, folder, file_names[i]);
        const fb_file *file = files == NULL ? NULL : fb_files_find(files, file_names[i]);
        ok = path != NULL && (files == NULL  ? fb_check_output(path)
                              : file != NULL ? fb_write_output(path, &file->content)
                                             : !fb_path_exists(path) || fb_keep_aside(path));
    }
    return ok;
}

static bool add_files(fb_design *design, bool render, fb_files *files)
{
    fb_text text = {0};
    fb_write_design_csv(&text, design);
    if (!fb_files_add(files, "design.csv", &text) ||
        !fb_files_add(files, "bound.yaml", &design->bound.file))
        return false;
    if (design->chances == NULL)
        return true;
    fb_write_design_table(&text, design);
    return fb_files_add(files, "mechanism.csv", &text) &&
           (design->file.profiles.setting.group_count != 2 ||
            fb_add_design_figure(design, render, files));
}

static bool run(fb_request *request, fb_result *result)
{
    static const char *const formats[] = {"text", "csv"};
    const char *folder = fb_option_text(request, OUT);
    size_t format = 0;
    fb_design *design = fb_arena_allocate(&request->arena, 1, sizeof *design);
    if (design == NULL ||
        !fb_option_choice(request, FORMAT, formats, FB_COUNT_OF(formats), &format))
        return false;
    const fb_node *root = fb_input_tree(&request->inputs[0], &request->arena);
    root = root == NULL ? NULL : fb_with_demand_options(request, DEMANDS, root);
    bool ok =
        root != NULL && fb_read_whole_domain(root, fb_read_graph_file, &design->file) &&
        (folder == NULL || store(&request->arena, folder, NULL)) && fb_find_design(design) &&
        add_files(design, folder != NULL && !fb_is_given(request, NO_RENDER), &result->files) &&
        (folder == NULL || store(&request->arena, folder, &result->files));
    if (ok && format == 1)
        fb_write_design_csv(&result->text, design);
    else if (ok)
        fb_write_design_report(&result->text, design, folder);
    fb_design_free(design);
    return ok;
}

const fb_command fb_command_design = {
    .info = {.name = "design",
             .usage = "FILE [--out DIR] [OPTIONS]",
             .summary = "Find the best truthful mechanism on a finite domain.\n"
                        "It writes the mechanism as a table, and a proof that none is better.",
             .example = "facbench design domain.yaml --lotteries --out best"},
    .options = {FB_DEMAND_OPTIONS,
                [OUT] = {"out", "DIR", "write the table, a figure for two groups, and the proof",
                         .letter = 'o'},
                [FORMAT] = {"format", "F", "text, or csv for one row of figures", "text"},
                [NO_RENDER] = FB_NO_RENDER_OPTION},
    .least_inputs = 1,
    .most_inputs = 1,
    .run = run,
};
