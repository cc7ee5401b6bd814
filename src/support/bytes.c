#include "support/bytes.h"

#include "support/digest.h"

enum { WORD_BYTES = 8 };

void fb_code_word(fb_codec *codec, uint64_t *word)
{
    if (codec->out != NULL) {
        unsigned char bytes[WORD_BYTES];
        for (unsigned i = 0; i < WORD_BYTES; i++)
            bytes[i] = (unsigned char)(*word >> 8 * i);
        fb_text_add_bytes(codec->out, bytes, WORD_BYTES);
        return;
    }
    *word = 0;
    codec->is_damaged = codec->is_damaged || codec->left < WORD_BYTES;
    if (codec->is_damaged)
        return;
    for (unsigned i = 0; i < WORD_BYTES; i++)
        *word |= (uint64_t)(unsigned char)codec->in[i] << 8 * i;
    codec->in += WORD_BYTES;
    codec->left -= WORD_BYTES;
}

void fb_code_double(fb_codec *codec, double *value)
{
    uint64_t bits = fb_double_bits(*value);
    fb_code_word(codec, &bits);
    *value = fb_bits_double(bits);
}

void fb_code_size(fb_codec *codec, size_t *size, size_t most)
{
    uint64_t word = *size;
    fb_code_word(codec, &word);
    codec->is_damaged = codec->is_damaged || word > most;
    *size = word > most ? 0 : word;
}

void fb_code_constant(fb_codec *codec, uint64_t word)
{
    uint64_t found = word;
    fb_code_word(codec, &found);
    codec->is_damaged = codec->is_damaged || found != word;
}

void fb_code_mark(fb_codec *codec, const char letters[static 7])
{
    uint64_t name = 0;
    for (unsigned i = 0; i + 1 < WORD_BYTES; i++)
        name |= (uint64_t)(unsigned char)letters[i] << 8 * i;
    uint64_t current = name | (uint64_t)'2' << 56;
    uint64_t found = current;
    fb_code_word(codec, &found);
    codec->is_format_1 = found == (name | (uint64_t)'1' << 56);
    codec->is_damaged = codec->is_damaged || (found != current && !codec->is_format_1);
}

void fb_code_string(fb_codec *codec, const char **string, size_t *length)
{
    if (codec->out != NULL) {
        fb_code_size(codec, length, SIZE_MAX);
        fb_text_add_bytes(codec->out, *string, *length);
        return;
    }
    fb_code_size(codec, length, codec->left < WORD_BYTES ? 0 : codec->left - WORD_BYTES);
    *string = codec->in;
    codec->in += *length;
    codec->left -= *length;
}

void fb_codec_seal(fb_text *record)
{
    fb_code_constant(&(fb_codec){.out = record},
                     fb_digest_bytes(FB_DIGEST_START, record->bytes, record->length));
}

fb_codec fb_codec_unseal(const fb_text *record)
{
    if (record->length < WORD_BYTES)
        return (fb_codec){.in = "", .is_damaged = true};
    size_t length = record->length - WORD_BYTES;
    fb_codec tail = {.in = record->bytes + length, .left = WORD_BYTES};
    fb_code_constant(&tail, fb_digest_bytes(FB_DIGEST_START, record->bytes, length));
    return (fb_codec){.in = record->bytes, .left = length, .is_damaged = tail.is_damaged};
}
