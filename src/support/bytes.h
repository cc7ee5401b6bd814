/* Binary records of little-endian 64-bit words. One function per record both writes and reads
 * it, so the two directions cannot drift apart. */
#pragma once

#include "support/text.h"

typedef struct {
    fb_text *out;     /* set when writing */
    const char *in;   /* set when reading */
    size_t left;      /* bytes not yet read */
    bool is_damaged;  /* the input ended early or held an impossible value */
    bool is_format_1; /* set by fb_code_mark */
} fb_codec;

void fb_code_word(fb_codec *codec, uint64_t *word);
void fb_code_double(fb_codec *codec, double *value);

/* A count or index. Reading one above `most` marks damage and gives 0. */
void fb_code_size(fb_codec *codec, size_t *size, size_t most);

/* Writes the word, or marks damage unless it is what comes next. */
void fb_code_constant(fb_codec *codec, uint64_t word);

/* A record's first word: seven letters, then the digit of its format. Format 2 is written; either
 * is read. */
void fb_code_mark(fb_codec *codec, const char letters[static 7]);

/* When reading, *string points into the input and has no closing zero. */
void fb_code_string(fb_codec *codec, const char **string, size_t *length);

/* Appends a checksum; fb_codec_unseal checks it and returns a reader of what came before. */
void fb_codec_seal(fb_text *record);
fb_codec fb_codec_unseal(const fb_text *record);
