#include "hosts/code.h"

#include "support/caller.h"
#include "support/digest.h"
#include "support/file.h"
#include "support/names.h"

#include <sys/stat.h>

enum { LARGEST_CODE = 64 << 20, MOST_FILES = 200, LONGEST_NAME = 1000 };
static const char BETWEEN_NAMES[] = " \t\r\n'\"`=,;:()[]{}<>|&$";

static bool is_script(const char *name)
{
    static const char *const endings[] = {".py", ".sh", ".bash", ".r",   ".jl",  ".js", ".mjs",
                                          ".ts", ".pl", ".pm",   ".rb",  ".lua", ".m",  ".php",
                                          ".hs", ".ml", ".tcl",  ".awk", ".jar", ".so"};
    const char *dot = strrchr(name, '.');
    return dot != NULL && fb_name_index(dot, endings, FB_COUNT_OF(endings)) < FB_COUNT_OF(endings);
}

/* What is no file, or cannot be read, counts as empty. */
static bool read_code(fb_arena *arena, const fb_hosted *mechanism, const char *name, fb_text *code)
{
    const char *path = fb_join_path(arena, mechanism->directory, name);
    return path != NULL && (!fb_is_file(path) || fb_read_file(path, LARGEST_CODE, code) ||
                            fb_last_error()->status == FB_BAD_INPUT);
}

static bool add_to_digest(fb_arena *arena, const fb_hosted *mechanism, const char *name,
                          uint64_t *digest)
{
    fb_text code = {0};
    bool ok = read_code(arena, mechanism, name, &code);
    *digest = fb_digest_bytes(*digest, code.bytes, code.length);
    fb_text_free(&code);
    return ok;
}

static const fb_code_file *find_file(const fb_code_file *files, size_t count, const char *name)
{
    for (size_t i = 0; i < count; i++)
        if (strcmp(files[i].name, name) == 0)
            return &files[i];
    return NULL;
}

/* Passes over a name that is no file, or that is listed already. */
static bool add_file(fb_arena *arena, fb_hosted *mechanism, const char *name, bool may_be_output)
{
    if (name == NULL)
        return false;
    while (strncmp(name, "./", 2) == 0)
        name += 2;
    if (!fb_is_file(fb_join_path(arena, mechanism->directory, name)) ||
        mechanism->code_count == MOST_FILES ||
        find_file(mechanism->code, mechanism->code_count, name) != NULL)
        return true;
    fb_code_file *file =
        fb_arena_push(arena, &mechanism->code, &mechanism->code_count, sizeof *file);
    if (file == NULL)
        return false;
    *file = (fb_code_file){name, FB_DIGEST_START, may_be_output};
    return add_to_digest(arena, mechanism, name, &file->digest);
}

/* "tools.ties" is tools/ties.py, or a folder of that name. */
static bool add_python_module(fb_arena *arena, fb_hosted *mechanism, const char *folder,
                              const char *name)
{
    static const char *const forms[] = {".py", "/__init__.py", "/__main__.py"};
    char *path = fb_arena_format(arena, "%s", name + strspn(name, "."));
    for (char *dot = path; dot != NULL && (dot = strchr(dot, '.')) != NULL;)
        *dot = '/';
    path = path == NULL ? NULL : fb_join_path(arena, folder, path);
    for (size_t i = 0; path != NULL && i < FB_COUNT_OF(forms); i++)
        if (!add_file(arena, mechanism, fb_arena_format(arena, "%s%s", path, forms[i]), false))
            return false;
    return path != NULL;
}

/* The scripts that one line names, as seen from `folder` or from where the program starts. */
static bool add_scripts_in_line(fb_arena *arena, fb_hosted *mechanism, const char *folder,
                                char *line)
{
    char *rest = NULL;
    bool names_modules = false;
    for (const char *word = strtok_r(line, BETWEEN_NAMES, &rest); word != NULL && word[0] != '#';
         word = strtok_r(NULL, BETWEEN_NAMES, &rest)) {
        if (strlen(word) > LONGEST_NAME)
            continue;
        if (is_script(word) &&
            !(add_file(arena, mechanism, fb_join_path(arena, folder, word), false) &&
              add_file(arena, mechanism, fb_join_path(arena, ".", word), false)))
            return false;
        if (names_modules && !add_python_module(arena, mechanism, folder, word))
            return false;
        names_modules = names_modules || strcmp(word, "import") == 0 || strcmp(word, "from") == 0 ||
                        strcmp(word, "-m") == 0;
    }
    return true;
}

static bool add_scripts_in_file(fb_arena *arena, fb_hosted *mechanism, const char *name)
{
    fb_text code = {0};
    const char *folder = fb_directory_of(arena, name);
    bool ok = folder != NULL && read_code(arena, mechanism, name, &code);
    bool is_text = code.length > 0 && strlen(code.bytes) == code.length;
    char *rest = NULL;
    for (char *line = ok && is_text ? strtok_r(code.bytes, "\n", &rest) : NULL; ok && line != NULL;
         line = strtok_r(NULL, "\n", &rest))
        ok = add_scripts_in_line(arena, mechanism, folder, line);
    fb_text_free(&code);
    return ok;
}

/* The system's own programs may differ from one node to the next, so they do not count. */
static bool add_program_on_path(fb_arena *arena, fb_hosted *mechanism)
{
    for (const char *entry = getenv("PATH"); entry != NULL && *entry != '\0';) {
        size_t length = strcspn(entry, ":");
        const char *path =
            fb_arena_format(arena, "%.*s/%s", (int)length, entry, mechanism->words[0]);
        if (fb_is_file(path)) {
            if (strncmp(path, "/usr/bin/", 9) == 0 || strncmp(path, "/bin/", 5) == 0)
                return true;
            if (!add_file(arena, mechanism, path, false))
                return false;
            if (mechanism->code_count > 0)
                mechanism->code[0].name = mechanism->words[0];
            return true;
        }
        entry += length + (entry[length] == ':');
    }
    return true;
}

static bool add_command_words(fb_arena *arena, fb_hosted *mechanism)
{
    fb_text line = {0};
    for (size_t i = 0; i < mechanism->word_count; i++)
        fb_text_format(&line, "%s ", mechanism->words[i]);
    char *words = fb_text_finish(&line, arena);
    if (words == NULL || !add_scripts_in_line(arena, mechanism, ".", words))
        return false;
    for (size_t i = 0; i < mechanism->word_count; i++) {
        const char *word = mechanism->words[i];
        const char *value = word[0] == '-' ? strchr(word, '=') : NULL;
        bool is_argument = i > 0 && !is_script(word);
        if (!(is_argument && mechanism->lists_files) &&
            !add_file(arena, mechanism, value == NULL ? word : value + 1, is_argument))
            return false;
    }
    return true;
}

static bool list_code(fb_arena *arena, fb_hosted *mechanism)
{
    mechanism->code = NULL;
    mechanism->code_count = 0;
    for (size_t i = 0; i < mechanism->listed_count; i++) {
        if (!fb_is_file(fb_join_path(arena, mechanism->directory, mechanism->listed[i])))
            return fb_fail_at(mechanism->where, "'%.200s' under 'files' is no file; check the path",
                              mechanism->listed[i]);
        if (!add_file(arena, mechanism, mechanism->listed[i], false))
            return false;
    }
    if (!add_command_words(arena, mechanism))
        return false;
    for (size_t i = 0; i < mechanism->code_count; i++)
        if (!mechanism->code[i].may_be_output &&
            !add_scripts_in_file(arena, mechanism, mechanism->code[i].name))
            return false;
    return mechanism->code_count > 0 || add_program_on_path(arena, mechanism);
}

/* Results that list no files know a program by this alone: its first two words but options. */
static bool digest_as_one(fb_arena *arena, fb_hosted *mechanism)
{
    mechanism->digest = FB_DIGEST_START;
    if (mechanism->host == &fb_host_plugin)
        return add_to_digest(arena, mechanism, mechanism->path, &mechanism->digest);
    const char *const *script = mechanism->words + 1;
    while (*script != NULL && **script == '-')
        script++;
    return add_to_digest(arena, mechanism, mechanism->words[0], &mechanism->digest) &&
           (*script == NULL || add_to_digest(arena, mechanism, *script, &mechanism->digest));
}

static void tell_changes(const fb_hosted *stored, const fb_hosted *now)
{
    for (size_t i = 0; i < stored->code_count; i++) {
        const fb_code_file *file = find_file(now->code, now->code_count, stored->code[i].name);
        if (file == NULL || file->digest != stored->code[i].digest)
            fb_notify("mechanism '%.200s': '%.200s' has changed since the stored run", now->label,
                      stored->code[i].name);
    }
    if (stored->code_count == 0 && stored->digest != 0 && stored->digest != now->digest)
        fb_notify("mechanism '%.200s': '%.200s' has changed since the stored run", now->label,
                  now->host == &fb_host_plugin ? now->path
                  : now->code_count > 0        ? now->code[0].name
                                               : now->words[0]);
}

bool fb_digest_code(fb_arena *arena, fb_hosted *mechanism)
{
    fb_hosted stored = *mechanism;
    if (!digest_as_one(arena, mechanism) ||
        (mechanism->host == &fb_host_program && !list_code(arena, mechanism)))
        return false;
    tell_changes(&stored, mechanism);
    return true;
}

bool fb_forget_outputs(fb_arena *arena, fb_hosted *mechanism)
{
    size_t kept = 0;
    for (size_t i = 0; i < mechanism->code_count; i++) {
        fb_code_file file = mechanism->code[i];
        uint64_t digest = FB_DIGEST_START;
        if (file.may_be_output && !add_to_digest(arena, mechanism, file.name, &digest))
            return false;
        if (!file.may_be_output || digest == file.digest)
            mechanism->code[kept++] = file;
    }
    mechanism->code_count = kept;
    return true;
}

static bool holds_code(fb_arena *arena, const fb_hosted *mechanism, const char *folder)
{
    for (size_t i = 0; i < (mechanism->host == &fb_host_plugin ? 1 : mechanism->word_count); i++) {
        const char *name =
            mechanism->host == &fb_host_plugin ? mechanism->path : mechanism->words[i];
        if (name[0] != '/' && fb_is_file(fb_join_path(arena, folder, name)))
            return true;
    }
    return false;
}

bool fb_follow_copied_code(fb_arena *arena, fb_hosted *mechanism, const char *result_folder)
{
    if (!mechanism->has_absolute_directory)
        return true;
    const char *way = fb_relative_path(arena, mechanism->directory, result_folder);
    if (way == NULL || strncmp(way, "..", 2) != 0)
        return way != NULL;
    const char *folder = fb_absolute_path(arena, result_folder);
    for (; folder != NULL && folder[1] != '\0'; folder = fb_directory_of(arena, folder))
        if (holds_code(arena, mechanism, folder)) {
            fb_notify("mechanism '%.200s' was stored from '%s'; running the copy in '%s'",
                      mechanism->label, mechanism->directory, folder);
            mechanism->directory = folder;
            break;
        }
    return folder != NULL;
}
