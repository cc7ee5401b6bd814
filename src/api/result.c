#include "api/result.h"

#include "api/status.h"
#include "render/findings.h"
#include "render/overview.h"

bool fb_result_set_folder(fb_result *result, const char *directory)
{
    result->folder = fb_arena_format(&result->arena, "%s", directory);
    return result->folder != NULL;
}

bool fb_report_run(fb_result *result, bool quiet)
{
    fb_stored *run = &result->run;
    /* The commands that show an instance need some folder to name. */
    run->directory = result->folder == NULL ? "." : result->folder;
    if (!quiet)
        fb_write_terminal_summary(&result->text, &run->results);
    result->has_finding =
        fb_write_findings(&result->text, &run->results, (fb_vantage){run->directory, false}) > 0;
    if (quiet || result->folder == NULL)
        return true;
    result->remark = fb_arena_format(
        &result->arena, "\nResults are in %s: report.html, summary.csv, plots/ and more.",
        result->folder);
    return result->remark != NULL;
}

static bool open_folder(fb_result *result, const char *directory)
{
    fb_stored *run = &result->run;
    if (!fb_result_set_folder(result, directory) || !fb_stored_open(run, result->folder))
        return false;
    if (!fb_stored_load_results(run) || !fb_stored_read_files(run, &result->files))
        return false;
    return fb_report_run(result, false) && fb_text_ok(&result->text);
}

fb_status fb_result_open(const char *directory, fb_result **result)
{
    if (result != NULL)
        *result = NULL;
    if (directory == NULL || result == NULL)
        return fb_refuse_null(__func__);
    locale_t host_locale = fb_use_plain_locale();
    fb_result *opened = fb_allocate(1, sizeof *opened);
    if (opened != NULL && open_folder(opened, directory))
        *result = opened;
    else
        fb_result_free(opened);
    return fb_leave(host_locale, *result != NULL);
}

void fb_result_free(fb_result *result)
{
    if (result == NULL)
        return;
    fb_stored_close(&result->run);
    fb_files_free(&result->files);
    fb_text_free(&result->text);
    fb_arena_free(&result->arena);
    free(result);
}

const char *fb_result_text(const fb_result *result)
{
    return result == NULL ? NULL : fb_text_string(&result->text);
}

const char *fb_result_remark(const fb_result *result)
{
    return result == NULL ? NULL : result->remark;
}

const char *fb_result_folder(const fb_result *result)
{
    return result == NULL ? NULL : result->folder;
}

const char *fb_result_file_name(const fb_result *result, size_t index)
{
    return result == NULL || index >= result->files.count ? NULL : result->files.items[index].name;
}

const char *fb_result_file(const fb_result *result, const char *name)
{
    const fb_file *file =
        result == NULL || name == NULL ? NULL : fb_files_find(&result->files, name);
    return file == NULL ? NULL : fb_text_string(&file->content);
}
