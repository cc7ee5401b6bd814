# One instance on its line. A row for each class of agents, one for the sites, and one for each
# placement. Larger dots are larger groups.
legend = "none"; y_label = ""; left = 0.5; right = 0.5; top = 0.1
row_height = 1.3 + 0.8 * (4 + 1.8 * (|Row| - 4))
level(row) = row <= 4 ? -row : -3.7 - 1.8 * (row - 4)
call "style.gp" "begin"
set yrange [level(|Row|) - 0.8:-0.3]; unset ytics; set border 1; unset grid; set grid xtics back lc rgb "#EEEEEE" dt solid
p = 1
call "style.gp" "panel"
do for [row = 1:|Row|] {
    set arrow from graph 0, first level(row) to graph 1, first level(row) nohead lc rgb "#CCCCCC" back
    set label Row[row] at graph 0, first level(row) + (row <= 4 ? 0.45 : 0.9) left front
}
plot data index 0 using 1:(level($2)):(0.3 + 0.4 * $4) with points pt 7 ps variable lc rgb "#40444444", \
     data index 0 using 1:(level($2)):($3 > 1 ? sprintf("%d", $3) : "") \
         with labels left offset 0.9, 0, \
     data index 1 using 1:(level(4)) with points pt 8 ps 0.6 lc rgb "#000000", \
     data index 2 using 1:(level($3)) with points pt 9 ps 0.7 lc rgb Colour[1], \
     data index 2 using 2:(level($3)) with points pt 11 ps 0.7 lc rgb Colour[4], \
     data index 2 using 1:(level($3) + 0.4):("F1") with labels textcolor rgb Colour[1], \
     data index 2 using 2:(level($3) - 0.4):("F2") with labels textcolor rgb Colour[4]
call "style.gp" "end"
