# Box plots, a row each. A name that is too long for the margin gets a row above its box.
x_label = "ratio"; ratio_axes = "x"; legend = "none"
marks = text("quartiles, whisker to p99, ◆ mean, × largest", "quartiles, whisker to p99, $\\diamond$ mean, $\\times$ largest")
is_long(m) = name_width(m) > 0.36 * column_width
array Row[Mechanisms]
last_row = 0; left = 0.6
do for [m = 1:Mechanisms] {
    last_row = last_row + 1 + 0.8 * is_long(m); Row[m] = last_row
    if (!is_long(m)) { left = larger(left, name_width(m) + 0.35) }
}
bottom = 1.55; row_height = top + bottom + (last_row + 0.2) * (Mechanisms > 6 ? 0.36 : 0.46)
call "style.gp" "begin"
set yrange [last_row + 0.6:0.4]; unset ytics; set border 1; set style fill solid 0.25 border; set grid xtics noytics
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    set label marks at screen (x0 + column_width / 2) / width, (y0 - 1.15) / height center textcolor rgb "#555555"
    do for [m = 1:Mechanisms] {
        if (!is_long(m)) { set label name_of(m) at screen (x0 + left - 0.1) / width, first Row[m] right font name_font }
        if (is_long(m)) { set label name_of(m) at screen (x0 + 0.25) / width, first Row[m] - 0.85 left front font name_font }
    }
    plot for [m = 1:Mechanisms] data index block(m) \
             using (stretch($4)):(Row[m]):(stretch($2) - stretch($4)):(0) with vectors heads size screen 0.06 / width, 90 ls m dt solid lw 1.2, \
         for [m = 1:Mechanisms] data index block(m) \
             using (stretch($6)):(Row[m]):(stretch($5)):(stretch($7)):(Row[m] - 0.3):(Row[m] + 0.3) with boxxyerror ls m dt solid lw 1.2, \
         for [m = 1:Mechanisms] data index block(m) \
             using (stretch($6)):(Row[m] - 0.3):(0):(0.6) with vectors nohead ls m dt solid lw 2.5, \
         for [m = 1:Mechanisms] data index block(m) using (stretch($1)):(Row[m]) with points ls m pt 13 ps 0.5, \
         for [m = 1:Mechanisms] data index block(m) using (stretch($3)):(Row[m]) with points ls m pt 2 ps 0.5
}
call "style.gp" "end"
