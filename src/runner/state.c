#include "runner/state.h"

#include "experiment/sameness.h"
#include "support/file.h"

#define CHECKPOINT_MARK "fbpoint"

static void write_settings(fb_codec *codec, const fb_settings *settings)
{
    fb_code_constant(codec, settings->count);
    for (size_t i = 0; i < 2 * settings->count; i++) {
        const char *text = i % 2 == 0 ? settings->items[i / 2].path : settings->items[i / 2].value;
        size_t length = strlen(text);
        fb_code_string(codec, &text, &length);
    }
}

static bool read_settings(fb_codec *codec, fb_arena *arena, fb_settings *settings)
{
    size_t count = 0;
    fb_code_size(codec, &count, codec->left / 16);
    for (size_t i = 0; i < count && !codec->is_damaged; i++) {
        const char *texts[2] = {"", ""};
        for (size_t k = 0; k < 2; k++) {
            size_t length = 0;
            fb_code_string(codec, &texts[k], &length);
            texts[k] = fb_arena_string(arena, texts[k], length);
        }
        if (texts[0] == NULL || !fb_settings_add(arena, settings, "", texts[0], texts[1]))
            return false;
    }
    return true;
}

static bool code_finished_points(fb_codec *codec, fb_run_state *state)
{
    const fb_experiment *experiment = state->tally.experiment;
    fb_code_size(codec, &state->point, experiment->point_count);
    fb_code_word(codec, &state->sample_bytes);
    fb_code_word(codec, &state->shard_bytes);
    size_t finished = experiment->shard.count > 0 ? 0 : state->point * state->tally.series_count;
    for (size_t i = 0; i < finished && !codec->is_damaged; i++)
        if (!fb_summary_code(codec, &state->results->arena, &state->results->summaries[i]))
            return false;
    return true;
}

bool fb_save_checkpoint(const char *path, const fb_settings *settings, fb_run_state *state)
{
    fb_text record = {0};
    fb_codec codec = {.out = &record};
    fb_code_mark(&codec, CHECKPOINT_MARK);
    write_settings(&codec, settings);
    bool ok = code_finished_points(&codec, state);
    if (state->point < state->tally.experiment->point_count)
        fb_point_tally_write(&codec, &state->tally);
    fb_codec_seal(&record);
    ok = ok && fb_replace_file(path, &record);
    fb_text_free(&record);
    return ok;
}

bool fb_explain_if_not_resumable(bool is_same)
{
    if (is_same || fb_last_error()->status != FB_BAD_INPUT)
        return is_same;
    fb_error_prepend("cannot resume, because the config has changed: ");
    fb_error_append("; restore it, or run without --resume to start again");
    return false;
}

static bool read_progress(fb_codec *codec, fb_run_state *state)
{
    const fb_experiment *experiment = state->tally.experiment;
    if (!code_finished_points(codec, state))
        return false;
    if (state->point == experiment->point_count)
        return true;
    const fb_point *point = &experiment->points[state->point];
    fb_point_tally_reset(&state->tally, fb_shard_span(experiment, point, experiment->shard).first);
    return fb_point_tally_read(codec, &state->tally, point);
}

bool fb_load_checkpoint(const char *path, const fb_settings *settings, fb_run_state *state)
{
    fb_text record = {0};
    fb_arena arena = {0};
    fb_settings before = {0};
    bool ok = fb_read_file(path, SIZE_MAX, &record);
    fb_codec codec = fb_codec_unseal(&record);
    fb_code_mark(&codec, CHECKPOINT_MARK);
    ok = ok && read_settings(&codec, &arena, &before) &&
         (codec.is_damaged ||
          (fb_explain_if_not_resumable(fb_check_same_description(&before, settings, 0)) &&
           read_progress(&codec, state))) &&
         (!codec.is_damaged ||
          fb_fail_input("the checkpoint '%s' is damaged; run without --resume to start again",
                        path));
    fb_arena_free(&arena);
    fb_text_free(&record);
    return ok;
}
