# One instance on its line. A row for each class of agents, one for the sites if there are any, and
# one for each outcome or draw. Larger dots are larger groups. An arrow leads to a liar's report.
legend = "none"; y_label = ""; left = 0.5; right = 0.5; top = Title[1] eq "" ? 0.1 : 0.6
bottom = bottom + line_height * (tick_lines - 1); x_label_drop = x_label_drop + line_height * (tick_lines - 1)
array Level[|Row|]; depth = -0.2
do for [row = 1:|Row|] {
    depth = depth + (row <= fixed_rows ? (row > 1 && counts ne "" ? 1.35 : 1.2) : (sides == 2 || row == fixed_rows + 1 ? 1.8 : 1.5) + 0.45 * (Row[row] ne "" && Note[row] ne ""))
    Level[row] = -depth
}
level(row) = Level[int(row)]
row_height = bottom + top + 0.75 * (depth + 0.5)
call "style.gp" "begin"
set yrange [level(|Row|) - 0.8:-0.3]; unset ytics; set border 1; unset grid; set grid xtics back lc rgb "#EEEEEE" dt solid
p = 1
call "style.gp" "panel"
do for [row = 1:|Row|] {
    set arrow from graph 0, first level(row) to graph 1, first level(row) nohead lc rgb "#CCCCCC" back
    set label Row[row] at graph 0, first level(row) + (row <= fixed_rows ? 0.45 : Note[row] eq "" ? 0.9 : 1.35) left front
    set label Note[row] at graph 0.02, first level(row) + 0.9 left front textcolor rgb "#555555"
}
do for [k = 1:words(counts):4] {
    y = level(word(counts, k + 1)); dot = real(word(counts, k + 2)); beside = real(word(counts, k + 3))
    set label word(counts, k) at beside, y - 0.46 center front
    if (beside != dot) { set arrow from dot, y to beside, y - 0.26 nohead lw 0.6 lc rgb "#777777" back }
}
sites = has_sites ? ', data index 3 using 1:(level(fixed_rows)) with points pt 8 ps 0.6 lc rgb "#000000"' : ""
prediction = has_prediction ? ', data index "Prediction" using 1:(level($2)) with points pt 12 ps 0.8 lw 1.5 lc rgb Colour[3]' : ""
lies = !has_lies ? "" : ', data index "Lies" using 1:(level($2)):($3 - $1):(level($4) - level($2)) \
         with vectors head filled size screen 0.025, 20 fixed lw 1.5 lc rgb Colour[9], \
     data index "Lies" using 1:(level($2)) with points pt 7 ps 0.45 lc rgb Colour[9], \
     data index "Lies" using 3:(level($4)) with points pt 6 ps 0.7 lc rgb Colour[9], \
     data index "Lies" using 3:(level($4) - 0.35):("report") with labels textcolor rgb Colour[9]'
plot data index 0 using 1:(level($2)):(0.3 + 0.4 * $3) with points pt 7 ps variable lc rgb "#40444444", \
     for [side = 1:sides] data index 1 every sides::side - 1 using 1:(level($2)) \
         with points pt 7 + 2 * side ps 0.7 lc rgb Colour[3 * side - 2], \
     for [side = 1:sides] data index 2 every sides::side - 1 using 1:(level($2) + (side == 1 ? 0.4 : -0.4)):3 \
         with labels textcolor rgb Colour[3 * side - 2] @sites @prediction @lies
call "style.gp" "end"
