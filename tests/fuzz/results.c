/* Runs in a copy of a stored result. The first byte picks the file that the rest replaces. Digests
 * and seals are made to fit, or no input would get past them. */
#include "analysis/compare.h"
#include "config/read_experiment.h"
#include "fuzz/target.h"
#include "render/csv_files.h"
#include "render/html_report.h"
#include "render/overview.h"
#include "runner/shard_file.h"
#include "runner/state.h"
#include "support/file.h"

static const char *const names[] = {"summary.csv", "ecdf.csv",     "pairs.csv",
                                    "worst.csv",   "worst/1.yaml", FB_RUN_FILE,
                                    FB_MANIFEST,   FB_SHARD_FILE,  "checkpoint"};
enum { SHARD = 7, CHECKPOINT = 8 };

static void use_results(fb_stored *stored)
{
    fb_text out = {0};
    fb_comparison comparison = {.tolerance = 0};
    fb_write_terminal_summary(&out, &stored->results);
    fb_write_latex_table(&out, &stored->results);
    fb_write_trends_csv(&out, &stored->results);
    insist(fb_write_html_report(&out, &stored->results, &(fb_folder){.directory = "."}, "",
                                &(fb_gallery){0}) &&
               fb_compare_runs(stored, stored, &comparison) && !fb_has_regressed(&comparison),
           "a run is no worse than itself");
    fb_arena_free(&comparison.arena);
    fb_text_free(&out);
}

static void open_with(const char *name, const fb_text *content)
{
    fb_arena arena = {0};
    fb_manifest manifest;
    fb_text texts[3] = {{0}}; /* the file and the manifest as they were, and the new manifest */
    insist(fb_read_file(name, SIZE_MAX, &texts[0]) &&
               fb_read_file(FB_MANIFEST, SIZE_MAX, &texts[1]) &&
               fb_read_manifest(&arena, ".", FB_MANIFEST, &manifest),
           "the folder is there");
    for (size_t i = 0; i < manifest.count; i++)
        if (strcmp(manifest.entries[i].name, name) == 0)
            manifest.entries[i].digest = fb_digest_of_text(content);
    fb_write_manifest(&texts[2], &manifest);
    insist(fb_write_file(FB_MANIFEST, &texts[2]) && fb_write_file(name, content),
           "the folder is writable");
    fb_stored stored;
    if (fb_stored_open(&stored, ".") && fb_stored_load_results(&stored))
        use_results(&stored);
    fb_stored_close(&stored);
    insist(fb_write_file(name, &texts[0]) && fb_write_file(FB_MANIFEST, &texts[1]),
           "the folder is restored");
    for (size_t i = 0; i < FB_COUNT_OF(texts); i++)
        fb_text_free(&texts[i]);
    fb_arena_free(&arena);
}

static void read_record(size_t kind, fb_text *record)
{
    fb_experiment experiment;
    fb_results results = {0};
    fb_run_state state = {.results = &results};
    fb_text file = {0};
    uint64_t offset = 0;
    insist(fb_read_experiment(FB_RUN_FILE, &experiment), "the config is there");
    experiment.samples +=
        record->length % 2 * FB_EXACT_SAMPLES; /* so that histograms are read too */
    fb_codec_seal(record);
    const char *bytes = record->bytes;
    fb_code_string(&(fb_codec){.out = &file}, &bytes, &record->length);
    insist(fb_results_start(&results, &experiment) &&
               fb_point_tally_open(&state.tally, &experiment) &&
               fb_write_file(names[kind], kind == SHARD ? &file : record),
           "there is room");
    if (kind == CHECKPOINT && fb_load_checkpoint(names[kind], &(fb_settings){0}, &state))
        insist(state.point <= experiment.point_count &&
                   state.tally.span.count <= experiment.samples,
               "a checkpoint lies within the run");
    if (kind == SHARD &&
        fb_read_shard_record(names[kind], &offset, 0, (fb_shard){1, 1}, &state.tally))
        insist(fb_point_tally_summarise(&state.tally, 0, 1, &results),
               "an accepted shard can be summarised");
    fb_point_tally_free(&state.tally);
    fb_results_free(&results);
    fb_experiment_free(&experiment);
    fb_text_free(&file);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    if (size == 0)
        return 0;
    size_t kind = (size_t)(uint8_t)(data[0] - '0') % FB_COUNT_OF(names);
    fb_text content = text_of(data + 1, size - 1);
    if (kind < SHARD)
        open_with(names[kind], &content);
    else
        read_record(kind, &content);
    fb_text_free(&content);
    return 0;
}
