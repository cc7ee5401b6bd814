# The look of every figure. Scripts call this file for each step: "setup", "begin", "panel" (for
# panel p) and "end". Draw one with:  gnuplot NAME.gp   or   gnuplot -e "format='svg'" NAME.gp
# Formats are pdf, png, svg and tex. Lengths are in centimetres.

if (ARG1 eq "setup") {
    if (!exists("format")) { format = "pdf" }
    set encoding utf8
    # gnuplot lets "]]>" and "&#x" into an SVG as they are, where they are not text.
    replaced(s, old, new) = !strstrt(s, old) ? s : \
        s[1:strstrt(s, old) - 1].new.replaced(s[strstrt(s, old) + strlen(old):], old, new)
    for_svg(s) = replaced(replaced(s, "&#x", "&#x26;#x"), "]]>", "]]&#x3E;")
    text(plain, latex) = format eq "tex" ? latex : format eq "svg" ? for_svg(plain) : plain
    larger(a, b) = a > b ? a : b
    smaller(a, b) = a < b ? a : b

    column_width = 8.5; row_height = 5.2; line_height = 0.3
    left = 1.5; right = 0.4; top = 0.55; bottom = 1.15
    columns = 1; legend = "lines"; ratio_axes = ""; show_caption = 0; stacked = 0; x_label_drop = 0.75
    scale = "auto"; x_label = ""; y_label = ""; axis_name = "position"; tick_room = 0

    # The mechanisms' names are set at 7 points, and all else at 8.
    name_font = format eq "svg" ? ",9.2" : format eq "tex" ? "" : ",7"
    name_of(m) = text("", "\\fontsize{7}{8}\\selectfont{}").Label[m]
    name_width(m) = 0.247 * (format eq "tex" ? TexEms[m] : PlainEms[m])

    # A TeX figure that is wider than the line shrinks to fit it.
    FitLine = '\let\facbenchpicture\picture\let\endfacbenchpicture\endpicture'. \
        '\def\picture{\setbox0\hbox\bgroup\facbenchpicture}'. \
        '\def\endpicture{\endfacbenchpicture\egroup\noindent'. \
        '\ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\box0}\else\box0\fi}'

    # Okabe and Ito's colours, then some of Paul Tol's; colour-blind readers can tell them apart.
    # Dashes and marks carry the same information in grey print.
    array Colour[13] = ["#0072B2", "#E69F00", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#000000", \
                        "#777777", "#882255", "#999933", "#332288", "#EE3377", "#663311"]
    array Dash[7] = ["solid", "(4,8,4,8,24,8)", "(20,12)", "(5,9)", "(36,9,5,9)", "(11,16)", "(44,12)"]
    array Mark[9] = [7, 12, 4, 8, 10, 6, 5, 9, 13]
    set palette defined (0 "#FDE725", 1 "#5EC962", 2 "#21918C", 3 "#3B528B", 4 "#440154")
}

if (ARG1 eq "begin") {
    do for [m = 1:Mechanisms] {
        eval sprintf("set style line %d lc rgb '%s' dt %s lw 1.6 pt %d ps %g", m, \
                     Colour[Style[m] % 13 + 1], Dash[Style[m] % 7 + 1], Mark[Style[m] % 9 + 1], \
                     Mark[Style[m] % 9 + 1] % 2 ? 0.45 : 0.65)
    }
    width = columns * column_width
    bottom = bottom + tick_room; x_label_drop = x_label_drop + tick_room; row_height = row_height + tick_room
    rows = (|Title| + columns - 1) / columns

    # The legend's entries flow like words, and each of its rows is centred.
    sample_width = legend eq "marks" ? 0.25 : 0.55
    array EntryStart[Mechanisms]; array EntryRow[Mechanisms]; array RowWidth[Mechanisms]
    legend_rows = 1; used = 0
    do for [m = 1:Mechanisms] {
        entry_width = sample_width + 0.28 + name_width(m)
        if (used > 0 && used + entry_width > width) { legend_rows = legend_rows + 1; used = 0 }
        EntryStart[m] = used; EntryRow[m] = legend_rows
        used = used + entry_width; RowWidth[legend_rows] = used
    }
    if (legend eq "none") { legend_rows = 0 }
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
            header FitLine.LatexHeader
    }
    set output format eq "tex" ? name."-tex.tex" : name.".".format

    set border 3 lw 0.8
    set tics nomirror out scale 0.4
    set xtics offset 0, tick_room > 0 ? 0 : 0.3
    set ytics offset 0.4, 0
    set grid back lc rgb "#DDDDDD" lw 0.6 dt solid
    unset key
    set multiplot
}

if (ARG1 eq "panel") {
    unset label; unset arrow
    x0 = ((p - 1) % columns) * column_width
    y1 = height - heading - ((p - 1) / columns) * row_height
    y0 = y1 - row_height + (stacked ? 0.5 + tick_room : bottom)
    set lmargin at screen (x0 + left) / width
    set rmargin at screen (x0 + column_width - right) / width
    set tmargin at screen (y1 - top) / height
    set bmargin at screen y0 / height
    middle = (x0 + (left + column_width - right) / 2) / width

    # Data files hold 1e308 for an infinite ratio, which is drawn past the axis's last number.
    lowest = exists("Low") ? Low[p] : 1.
    own_scale = scale ne "auto" ? scale : ratio_axes ne "" && Top[p] > 8 * lowest ? "log" : "linear"
    scale_name = own_scale eq "log" ? " (log scale)" : own_scale eq "excess" ? " (log scale above 1)" : ""
    named(label, axis) = label.(strstrt(ratio_axes, axis) ? scale_name : "")

    if (!stacked || p == 1) { set label Title[p] at screen middle, (y1 - 0.27) / height center }
    if (!stacked || p == |Title|) {
        set label named(x_label, "x") at screen middle, (y0 - x_label_drop) / height center
    }
    set label named(y_label, "y") at screen (x0 + 0.25) / width, (y0 + y1 - top) / 2 / height center rotate by 90

    if (p == 1 && show_caption) {
        set label caption at screen 0.5, 1 - 0.25 / height center textcolor rgb "#555555"
    }
    do for [m = 1:(p == 1 && legend_rows > 0 ? Mechanisms : 0)] {
        x = larger(0, width - RowWidth[EntryRow[m]]) / 2 + 0.1 + EntryStart[m]
        y = 1 - (0.25 + line_height * (show_caption + EntryRow[m] - 1)) / height
        if (legend ne "marks") {
            set arrow from screen x / width, y to screen (x + sample_width) / width, y nohead ls m
        }
        if (legend ne "lines") { set label "" at screen (x + sample_width / 2) / width, y point ls m }
        set label name_of(m) at screen (x + sample_width + 0.06) / width, y left font name_font
    }

    # Ticks are at round numbers, from the last below the data to the first above. The scale
    # "excess" is linear up to 1 + unit, and logarithmic in (ratio - 1) beyond.
    do for [axis in ratio_axes] {
        has_own_top = axis eq "x" && exists("TopAcross") && !exists("Infinite") && own_scale ne "excess"
        highest = larger(1. * (has_own_top ? TopAcross[p] : Top[p]), lowest * 1.002)
        most = axis eq "x" ? (left > 2.5 ? 5. : 6.) : stacked ? 3. : 5.
        unit = smaller(0.01, 10.**floor(log10(highest - 1) - 1))
        place(ratio) = own_scale eq "linear" ? ratio : own_scale eq "log" ? log10(ratio) : log10(1 + (ratio - 1) / unit)
        stretch(ratio) = ratio >= 1e308 ? axis_end : place(ratio)
        round_number(k) = 10.**floor(k / 3.) * word("1 2 5", k - 3 * floor(k / 3.) + 1)
        if (own_scale eq "linear" || (own_scale eq "log" && highest < 4 * lowest)) {
            k = 3 * floor(log10((highest - lowest) / most))
            while (round_number(k) * most < highest - lowest) { k = k + 1 }
            stride = round_number(k); first = floor(lowest / stride + 1e-9)
            tick(k) = larger(1, (first + k) * stride)
        } else {
            excess = own_scale eq "excess"
            decades = log10(excess ? (highest - 1) / unit : highest / lowest)
            stride = decades * 3 < most + 1 ? 1 : 3 * ceil(decades / (most - 1))
            first = stride * floor(3 * floor(log10(excess ? unit : lowest) + 1e-9) / (1. * stride))
            tick(k) = !excess ? round_number(first + k * stride) : k == 0 ? 1 : 1 + round_number(first + (k - 1) * stride)
        }
        last = 1
        while (tick(last) < highest * (1 - 1e-9) && tick(last + 1) < 1e300) { last = last + 1 }
        axis_start = place(tick(0))
        span = smaller(place(tick(last)) - axis_start, 1.1 * (place(highest) - axis_start))
        endless = exists("Infinite") ? Infinite[p] : 0
        axis_end = axis_start + span * (endless ? 1.15 : 1)
        eval sprintf("set %srange [%.15g:%.15g]", axis, axis_start - 0.03 * span, axis_end + 0.03 * span)

        tic(label, at) = sprintf("set %stics add ('%s' %.15g)", axis, label, at)
        eval sprintf("set %stics ('' %.15g)", axis, axis_start)
        if (endless) { eval tic(text("∞", "$\\infty$"), axis_end) }
        do for [k = 0:last] {
            if (place(tick(k)) <= axis_start + span * 1.001) {
                eval tic(sprintf(tick(k) < 1e5 ? "%.10g" : "%.3g", tick(k)), place(tick(k)))
            }
        }
    }
    block(m) = (Block[p] - 1) * Mechanisms + m - 1
}

if (ARG1 eq "end") {
    unset multiplot
    unset output
}
