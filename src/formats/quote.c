#include "formats/quote.h"

#include <string.h>
#include <strings.h>

#define LETTERS "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ"
#define WORD_CHARACTERS LETTERS "0123456789_-./"

static bool is_one_of(char character, const char *characters)
{
    return character != '\0' && strchr(characters, character) != NULL;
}

static bool consists_of(const char *text, const char *characters)
{
    return text[0] != '\0' && text[strspn(text, characters)] == '\0';
}

/* Copies `text`, with replacements[i] in place of special[i]. */
static void add_replacing(fb_text *out, const char *text, const char *special,
                          const char *const *replacements)
{
    while (*text != '\0') {
        size_t plain = strcspn(text, special);
        fb_text_add_bytes(out, text, plain);
        text += plain;
        if (*text != '\0')
            fb_text_add(out, replacements[strchr(special, *text++) - special]);
    }
}

void fb_quote_csv(fb_text *out, const char *text)
{
    /* Readers drop blanks around a bare cell, the no-break space (C2 A0) among them. */
    bool is_padded = text[0] != '\0' &&
                     (is_one_of(text[0], " \xC2") || is_one_of(text[strlen(text) - 1], " \xA0"));
    const char *quote = is_padded || strpbrk(text, ",;\t\"\r\n") != NULL ? "\"" : "";
    fb_text_add(out, quote);
    if (is_one_of(text[strspn(text, " ")], "=+-@\t\r'"))
        fb_text_add_char(out, '\'');
    add_replacing(out, text, "\"", (const char *const[]){"\"\""});
    fb_text_add(out, quote);
}

const char *fb_csv_unguard(const char *cell)
{
    return cell[0] == '\'' ? cell + 1 : cell;
}

void fb_quote_yaml(fb_text *out, const char *text)
{
    static const char *const typed_words[] = {"y",  "n",   "yes",  "no",   "true",
                                              "on", "off", "null", "false"};
    bool plain = is_one_of(text[0], LETTERS) && consists_of(text, WORD_CHARACTERS);
    for (size_t i = 0; i < FB_COUNT_OF(typed_words); i++)
        plain = plain && strcasecmp(text, typed_words[i]) != 0;
    if (plain) {
        fb_text_add(out, text);
        return;
    }
    fb_text_add_char(out, '"');
    while (*text != '\0') {
        const char *start = text;
        uint32_t character = fb_next_character(&text);
        if (character == '"' || character == '\\')
            fb_text_format(out, "\\%c", *start);
        else if (character < 0x20 || (character >= 0x7F && character <= 0xA0) ||
                 character == 0x2028 || character == 0x2029 || character == 0xFEFF ||
                 character >> 1 == 0x7FFF)
            fb_text_format(out, "\\u%04X", character);
        else if (character == FB_BAD_CHARACTER)
            fb_text_add(out, "\\uFFFD");
        else
            fb_text_add_bytes(out, start, (size_t)(text - start));
    }
    fb_text_add_char(out, '"');
}

void fb_quote_shell(fb_text *out, const char *text)
{
    const char *quote = consists_of(text, WORD_CHARACTERS ":=,%+") ? "" : "'";
    fb_text_add(out, quote);
    add_replacing(out, text, "'", (const char *const[]){"'\\''"});
    fb_text_add(out, quote);
}

void fb_quote_html(fb_text *out, const char *text)
{
    add_replacing(out, text, "&<>\"'",
                  (const char *const[]){"&amp;", "&lt;", "&gt;", "&quot;", "&#39;"});
}

void fb_quote_markdown(fb_text *out, const char *text)
{
    for (; *text != '\0'; text++) {
        if (is_one_of(*text, "\\`*_[]<>|&~$@#"))
            fb_text_add_char(out, '\\');
        fb_text_add_char(out, *text);
    }
}

/* What LaTeX's default font encoding can build from accents: Latin-1 and Latin Extended-A less
 * the letters listed here, and the dashes, quotes and ellipsis. */
static bool pdflatex_knows(const char *start, size_t length, uint32_t character)
{
    char alone[5] = "";
    memcpy(alone, start, length);
    if (character >= 0xA1 && character <= 0x17E)
        return strstr("«»ÐÞðþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų", alone) == NULL;
    return character != FB_BAD_CHARACTER && strstr("–—‘’“”…", alone) != NULL;
}

void fb_quote_latex(fb_text *out, const char *text)
{
    static const char special[] = "\\^~<>|\"`'[]*-";
    static const char *const commands[] = {"\\textbackslash{}",
                                           "\\textasciicircum{}",
                                           "\\textasciitilde{}",
                                           "\\textless{}",
                                           "\\textgreater{}",
                                           "\\textbar{}",
                                           "\\texttt{\\char34}",
                                           "\\textasciigrave{}",
                                           "{'}",
                                           "{[}",
                                           "{]}",
                                           "{*}",
                                           "{-}"};
    while (*text != '\0') {
        const char *start = text;
        uint32_t character = fb_next_character(&text);
        size_t length = (size_t)(text - start);
        if (is_one_of(*start, "#$%&_{}"))
            fb_text_format(out, "\\%c", *start);
        else if (is_one_of(*start, special) && (*start != '-' || *text == '-'))
            fb_text_add(out, commands[strchr(special, *start) - special]);
        else if (character < 0x80 || pdflatex_knows(start, length, character))
            fb_text_add_bytes(out, start, length);
        else if (character != FB_BAD_CHARACTER)
            fb_text_format(out, "\\facbenchchar{%04X}{%.*s}", character, (int)length, start);
    }
}

void fb_quote_gnuplot(fb_text *out, const char *text)
{
    fb_text_add_char(out, '"');
    for (bool after_octal = false; *text != '\0'; text++) {
        /* gnuplot reads four digits after "\0", so a digit may not follow an escape bare. */
        after_octal = is_one_of(*text, "\"'`@\\#;$") || (unsigned char)*text < ' ' ||
                      (after_octal && is_one_of(*text, "01234567"));
        if (after_octal)
            fb_text_format(out, "\\%03o", (unsigned char)*text);
        else
            fb_text_add_char(out, *text);
    }
    fb_text_add_char(out, '"');
}

static bool is_unsafe_command(const char *name)
{
    static const char *const starts[] = {
        "input",        "include", "write",     "open",       "read",  "immediate", "catcode",
        "csname",       "def",     "edef",      "gdef",       "xdef",  "let",       "newcommand",
        "renewcommand", "special", "directlua", "scantokens", "begin", "end"};
    for (size_t i = 0; i < FB_COUNT_OF(starts); i++)
        if (strncmp(name, starts[i], strlen(starts[i])) == 0)
            return true;
    return false;
}

bool fb_check_tex(const char *text)
{
    long depth = 0;
    bool is_in_math = false;
    bool ok = text[0] != '\0' && strlen(text) <= 200 && strstr(text, "^^") == NULL;
    for (const char *cursor = text; ok && *cursor != '\0'; cursor++) {
        depth += (*cursor == '{') - (*cursor == '}');
        is_in_math ^= *cursor == '$';
        ok = depth >= 0 && (unsigned char)*cursor >= ' ' && strchr("%&#", *cursor) == NULL;
        if (*cursor == '\\') {
            cursor++;
            ok = (unsigned char)*cursor >= ' ' && *cursor != '\\' && !is_unsafe_command(cursor);
        }
    }
    return (ok && depth == 0 && !is_in_math) ||
           fb_fail_input("'%.60s' cannot stand in a table or figure; write one short line in which "
                         "braces and dollars "
                         "pair up, %%, & and # have a backslash, and nothing is read or defined",
                         text);
}
