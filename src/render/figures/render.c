#include "render/figures/gallery.h"
#include "render/figures/gnuplot.h"
#include "support/caller.h"
#include "support/file.h"
#include "support/process.h"
#include "support/threads.h"

enum { LARGEST_BATCH = 64 };

typedef struct {
    const fb_gallery *gallery;
    const char *directory;
    unsigned formats;
    size_t batches; /* of each format; picture i is in batch i modulo this */
} rendering;

/* Lower is better. A name is SLUG_KIND..., and a slug has no underscore. */
static size_t rank_as_main(const fb_picture *picture)
{
    static const char *const kinds[] = {"_parameter", "_sweep", "_heat", "_cdf"};
    size_t rank = 0;
    while (rank < FB_COUNT_OF(kinds) && strstr(picture->name, kinds[rank]) == NULL)
        rank++;
    return rank;
}

/* The report embeds one figure of each scenario and worst case, and links to the others. */
static bool is_main(const fb_gallery *gallery, const fb_picture *picture)
{
    if (picture->subject == NULL)
        return false;
    const fb_picture *best = NULL;
    for (const fb_picture *other = gallery->pictures; other < gallery->pictures + gallery->count;
         other++)
        if (other->subject == picture->subject &&
            (best == NULL || rank_as_main(other) < rank_as_main(best)))
            best = other;
    return best == picture;
}

static bool is_preview(const rendering *job, const fb_picture *picture, fb_figure_format format)
{
    return format == FB_SVG && is_main(job->gallery, picture);
}

static bool is_wanted(const rendering *job, const fb_picture *picture, fb_figure_format format)
{
    return job->formats >> format & 1 || is_preview(job, picture, format);
}

static bool draw_alone(const rendering *job, const char *name, fb_figure_format format)
{
    fb_text warnings = {0};
    bool ok = fb_may_continue() && fb_run_gnuplot(job->directory, name, format, &warnings);
    if (ok && warnings.length > 0)
        fb_notify("gnuplot, on %s.gp: %s", name, warnings.bytes);
    fb_text_free(&warnings);
    return ok;
}

static bool draw_batch(void *context, size_t thread, size_t index)
{
    (void)thread;
    const rendering *job = context;
    fb_figure_format format = (fb_figure_format)(index / job->batches);
    const char *names[LARGEST_BATCH];
    size_t count = 0;
    for (size_t i = index % job->batches; i < job->gallery->count; i += job->batches)
        if (is_wanted(job, &job->gallery->pictures[i], format))
            names[count++] = job->gallery->pictures[i].name;
    bool went_well = false;
    /* gnuplot's SVG writer keeps its pen from one figure to the next, which changes the bytes. */
    bool can_share = count > 1 && format != FB_SVG;
    bool ok = !can_share || (fb_may_continue() && fb_try_gnuplot_on_all(job->directory, names,
                                                                        count, format, &went_well));
    for (size_t i = 0; ok && !went_well && i < count; i++)
        ok = draw_alone(job, names[i], format);
    return ok;
}

/* A preview in a format that nobody asked for goes into the report only. */
static bool collect(fb_folder *folder, const rendering *job, fb_picture *picture,
                    fb_figure_format format)
{
    for (size_t i = 0; is_wanted(job, picture, format) && fb_output_suffix(format, i) != NULL;
         i++) {
        const char *name = fb_arena_format(&folder->arena, "plots/%s%s", picture->name,
                                           fb_output_suffix(format, i));
        const char *path = fb_folder_path(folder, name);
        if (path == NULL)
            return false;
        if (!fb_is_whole_figure(path))
            return fb_fail_system("gnuplot did not write all of %s; is the disk full?", name);
        if (job->formats >> format & 1 && !fb_folder_adopt(folder, name))
            return false;
        if (is_preview(job, picture, format))
            picture->preview = path;
    }
    return true;
}

bool fb_render_gallery(fb_folder *folder, const fb_figure_options *options, fb_gallery *gallery)
{
    if (!options->render || options->formats == 0)
        return true;
    if (!fb_program_exists("gnuplot")) {
        fb_notify(
            "gnuplot was not found, so plots/ holds scripts but no figures; " FB_GNUPLOT_ADVICE
            ", then run 'facbench plot' on the result folder");
        return true;
    }
    rendering job = {gallery, fb_folder_path(folder, "plots"), options->formats};
    job.batches = options->threads * (1 + gallery->count / (options->threads * LARGEST_BATCH));
    size_t tasks = gallery->count * FB_FORMAT_COUNT;
    bool ok = job.directory != NULL &&
              fb_run_tasks(options->threads, job.batches * FB_FORMAT_COUNT, draw_batch, &job);
    for (size_t i = 0; ok && i < tasks; i++)
        ok = collect(folder, &job, &gallery->pictures[i / FB_FORMAT_COUNT],
                     (fb_figure_format)(i % FB_FORMAT_COUNT));
    gallery->is_rendered = ok;
    return ok;
}
