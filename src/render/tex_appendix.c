#include "render/tex_appendix.h"

#include "formats/quote.h"

/* LaTeX empties the command @nodocument when a document begins. */
static const char OPENING[] =
    "% An appendix: \\input it after \\begin{document}, or compile it alone. It needs no package.\n"
    "\\expandafter\\ifx\\csname @nodocument\\endcsname\\relax\\def\\facbenchend{}\\else\n"
    "\\documentclass{article}\n"
    "\\textwidth=6.5in \\textheight=9in \\oddsidemargin=0pt \\topmargin=-0.5in\n"
    "\\def\\facbenchend{\\end{document}}\n\\begin{document}\n\\fi\n"
    "\\expandafter\\ifx\\csname theorem\\endcsname\\relax\\newtheorem{theorem}{Theorem}\\fi\n"
    "\\expandafter\\ifx\\csname lemma\\endcsname\\relax\\newtheorem{lemma}{Lemma}\\fi\n"
    "\\begingroup\\sloppy\n" FB_LATEX_CHARACTER_MACRO "\n"
    "\\def\\facbenchqed{\\unskip\\nobreak\\hfill\\nobreak\\quad\\rule{1ex}{1ex}\\par\\smallskip}\n";

void fb_start_tex_appendix(fb_text *out)
{
    fb_text_add(out, OPENING);
}

void fb_end_tex_appendix(fb_text *out)
{
    fb_text_add(out, "\\par\\endgroup\\facbenchend\n");
}
