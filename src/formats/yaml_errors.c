#include "formats/yaml_errors.h"

#include <string.h>

fb_location fb_location_of_mark(const char *path, yaml_mark_t mark)
{
    return (fb_location){path, (unsigned)mark.line + 1, (unsigned)mark.column + 1};
}

static const char *start_of_line(const char *content, unsigned line)
{
    for (const char *end = NULL; line > 1 && (end = strchr(content, '\n')) != NULL; line--)
        content = end + 1;
    return content;
}

static fb_location location_of_byte(const char *path, const char *content, size_t offset)
{
    fb_location where = {path, 1, 1};
    for (size_t i = 0; i < offset && content[i] != '\0'; i++) {
        where.line += content[i] == '\n';
        where.column = content[i] == '\n' ? 1 : where.column + 1;
    }
    return where;
}

static const char *mend_for(const char *problem)
{
    static const char *const mends[][2] = {
        {"','", "check for a missing comma, or a bracket or brace that is not closed"},
        {"end of stream", "close the quote"},
        {"escape", "write a path with / or in single quotes"},
        {"hexdecimal", "write a path with / or in single quotes"},
        {"cannot start any token", "put text that starts with @, ` or % in quotes"},
        {"mapping values", "check the indentation, and put text that holds ': ' in quotes"},
        {"expected ':'", "write 'key: value', with a blank after the colon"},
        {"control characters", "remove the character"}};
    for (size_t i = 0; i < FB_COUNT_OF(mends); i++)
        if (strstr(problem, mends[i][0]) != NULL)
            return mends[i][1];
    return "check the indentation, the brackets and the quotes here and on the line above";
}

bool fb_explain_yaml_error(const yaml_parser_t *parser, const char *path, const char *content)
{
    if (parser->error == YAML_MEMORY_ERROR || parser->problem == NULL)
        return fb_fail_system("out of memory");
    fb_location where = parser->error == YAML_READER_ERROR
                            ? location_of_byte(path, content, parser->problem_offset)
                            : fb_location_of_mark(path, parser->problem_mark);
    const char *line = start_of_line(content, where.line);
    if (parser->flow_level == 0 && line[strspn(line, " -")] == '\t')
        return fb_fail_at(where, "a tab is used as indentation, which YAML forbids; use spaces");
    fb_fail_at(where, "not valid YAML: %s", parser->problem);
    if (parser->context != NULL && parser->context_mark.line + 1 != where.line)
        fb_error_append(" (%s from line %zu)", parser->context, parser->context_mark.line + 1);
    fb_error_append("; %s", mend_for(parser->problem));
    return false;
}
