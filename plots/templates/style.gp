# The look of every figure. Scripts call this file for each step: "setup", "begin", "panel" (for
# panel p) and "end". Draw one with:  gnuplot NAME.gp   or   gnuplot -e "format='svg'" NAME.gp
# Formats are pdf, png, svg and tex. Lengths are in centimetres.

if (ARG1 eq "setup") {
    if (!exists("format")) { format = "pdf" }
    set encoding utf8
    text(plain, latex) = format eq "tex" ? latex : plain
    larger(a, b) = a > b ? a : b
    smaller(a, b) = a < b ? a : b

    column_width = 8.5; row_height = 5.2; line_height = 0.38; letter_width = 0.145
    left = 1.5; right = 0.4; top = 0.55; bottom = 1.15
    columns = 1; legend = "lines"; ratio_axes = ""; show_caption = 0; stacked = 0; x_label_drop = 0.75

    # Okabe and Ito's colours, which colour-blind readers can tell apart. Dashes and marks carry
    # the same information in grey print.
    array Colour[8] = ["#0072B2", "#E69F00", "#009E73", "#D55E00", \
                       "#CC79A7", "#56B4E9", "#000000", "#777777"]
    array Dash[7] = ["solid", "(4,8,4,8,24,8)", "(20,12)", "(5,9)", "(36,9,5,9)", "(11,16)", "(44,12)"]
    array Mark[9] = [7, 12, 4, 8, 10, 6, 5, 9, 13]
    set palette defined (0 "#FDE725", 1 "#5EC962", 2 "#21918C", 3 "#3B528B", 4 "#440154")
}

if (ARG1 eq "begin") {
    do for [m = 1:Mechanisms] {
        eval sprintf("set style line %d lc rgb '%s' dt %s lw 1.6 pt %d ps %g", m, \
                     Colour[Style[m] % 8 + 1], Dash[Style[m] % 7 + 1], Mark[Style[m] % 9 + 1], \
                     Mark[Style[m] % 9 + 1] % 2 ? 0.45 : 0.65)
    }
    width = columns * column_width
    rows = (|Title| + columns - 1) / columns
    entry_width = 1.3 + letter_width * LabelLetters
    legend_columns = larger(1, smaller(Mechanisms, int((width - 0.4) / entry_width)))
    legend_rows = legend eq "none" ? 0 : (Mechanisms + legend_columns - 1) / legend_columns
    heading = line_height * (legend_rows + show_caption) + 0.15
    height = heading + rows * row_height + (stacked ? 0.5 : -0.15)

    if (format eq "pdf") {
        set terminal pdfcairo size width cm, height cm font "sans,8" fontscale 0.75 noenhanced
    }
    if (format eq "png") {
        set terminal pngcairo size width / 2.54 * 300, height / 2.54 * 300 font "sans,8" \
            fontscale 3.125 linewidth 2.1 dashlength 2.1 pointscale 4.1 noenhanced
    }
    if (format eq "svg") {
        set terminal svg size width / 2.54 * 96, height / 2.54 * 96 dynamic font "sans-serif,10.5" \
            linewidth 0.67 background "white" noenhanced
    }
    if (format eq "tex") {
        set terminal cairolatex pdf size width cm, height cm font ",8" linewidth 2 colortext \
            header LatexHeader
    }
    set output format eq "tex" ? name."-tex.tex" : name.".".format

    set border 3 lw 0.8
    set tics nomirror out scale 0.4
    set xtics offset 0, 0.3
    set ytics offset 0.4, 0
    set grid back lc rgb "#DDDDDD" lw 0.6 dt solid
    unset key
    set multiplot
}

if (ARG1 eq "panel") {
    unset label; unset arrow
    x0 = ((p - 1) % columns) * column_width
    y1 = height - heading - ((p - 1) / columns) * row_height
    y0 = y1 - row_height + (stacked ? 0.5 : bottom)
    set lmargin at screen (x0 + left) / width
    set rmargin at screen (x0 + column_width - right) / width
    set tmargin at screen (y1 - top) / height
    set bmargin at screen y0 / height
    middle = (x0 + (left + column_width - right) / 2) / width
    set label Title[p] at screen middle, (y1 - 0.27) / height center
    if (!stacked || p == |Title|) { set label x_label at screen middle, (y0 - x_label_drop) / height center }
    set label y_label at screen (x0 + 0.25) / width, (y0 + y1 - top) / 2 / height center rotate by 90

    if (p == 1 && show_caption) {
        set label caption at screen 0.5, 1 - 0.25 / height center textcolor rgb "#555555"
    }
    do for [m = 1:(p == 1 && legend_rows > 0 ? Mechanisms : 0)] {
        x = (width - legend_columns * entry_width) / 2 + 0.15 + ((m - 1) % legend_columns) * entry_width
        y = 1 - (0.25 + line_height * (show_caption + (m - 1) / legend_columns)) / height
        if (legend ne "marks") {
            set arrow from screen x / width, y to screen (x + 0.85) / width, y nohead ls m
        }
        if (legend ne "lines") { set label "" at screen (x + 0.425) / width, y point ls m }
        set label Label[m] at screen (x + 1) / width, y left
    }

    # A ratio axis is linear just above 1 and logarithmic in (ratio - 1) beyond, which shows both
    # the crowd near 1 and the tail. Data files hold 1e308 for an infinite ratio.
    do for [axis in ratio_axes] {
        unit = smaller(0.01, 10.**floor(log10(Top[p] > 1 ? Top[p] - 1 : 0.1) - 1))
        stretch(ratio) = ratio >= 1e308 ? axis_end : log10(1 + (ratio - 1) / unit)

        # Round ratios in ascending order. The axis ends at the first that is above the data.
        round_number(k) = 10.**(k / 6) * word("1 1.5 2 3 5 7", k % 6 + 1)
        below_2 = 6 * int(0.5 - log10(unit))
        step(k) = k < below_2 ? k : k - below_2 + 2
        round_ratio(k) = k < below_2 ? 1 + unit * round_number(k) : round_number(step(k))
        last = 6
        while (round_ratio(last) < Top[p]) { last = last + 1 }
        endless = exists("Infinite") ? Infinite[p] : 0
        axis_end = stretch(round_ratio(last))
        axis_start = exists("Low") ? larger(0, smaller(stretch(Low[p]), axis_end - 0.6)) : 0
        span = axis_end - axis_start
        gap = span * (axis eq "x" ? 0.045 - 0.035 * log10(unit) : stacked ? 0.17 : 0.12)
        axis_end = axis_end + (endless ? 1.3 * gap : 0)
        eval sprintf("set %srange [%.9g:%.9g]", axis, axis_start - 0.05 * span, axis_end + 0.04 * span)

        tic(label, at) = sprintf("set %stics add ('%s' %.9g)", axis, label, at)
        eval sprintf("set %stics ('1' 0)", axis)
        if (endless) { eval tic(text("∞", "$\\infty$"), axis_end) }
        below = axis_end
        do for [k = last:0:-1] {
            at = stretch(round_ratio(k))
            is_major = step(k) % 6 == 0 || k == below_2 || span < 1.2 || (span < 3.2 && step(k) % 2 == 0)
            room = is_major ? gap : span < 3.2 ? 1.8 * gap : 1e9
            if (k == last || (at <= below - room && at >= gap)) {
                below = at
                eval tic(sprintf(k < below_2 ? "%.15g" : "%.4g", round_ratio(k)), at)
            }
        }
    }
    block(m) = (Block[p] - 1) * Mechanisms + m - 1
}

if (ARG1 eq "end") {
    unset multiplot
    unset output
}
