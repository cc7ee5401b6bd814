/* The checker as a program of its own. README.md has the command that builds it. */
#include "checker.h"

#include <stdio.h>
#include <stdlib.h>

int main(int count, char **arguments)
{
    static certificate file;
    FILE *stream = count == 2 ? fopen(arguments[1], "rb") : NULL;
    if (stream == NULL) {
        fprintf(stderr, "Give one certificate that can be read: %s FILE\n", arguments[0]);
        return MALFORMED;
    }
    char *text = malloc(LARGEST_CERTIFICATE + 1);
    file.text = text;
    file.length = text == NULL ? 0 : fread(text, 1, LARGEST_CERTIFICATE + 1, stream);
    fclose(stream);
    verdict result = check_certificate(&file);
    free(text);
    if (result == PROVED)
        fputs(file.report, stdout);
    else
        fprintf(stderr, "%s: %s\n", result == MALFORMED ? "Refused" : "Not proved", file.report);
    return (int)result;
}
