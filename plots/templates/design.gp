# A mechanism for two groups: a cell for each pair of reports. Each outcome has a colour and a mark,
# and a lottery splits a cell by its chances.
legend = "marks"; left = 0.85 + 0.15 * y_letters; row_height = 7
is_crowded = x_cells * x_letters > 36; tick_room = is_crowded ? 0.15 * x_letters - 0.1 : 0
call "style.gp" "begin"
unset grid; set border 0; set tics scale 0 font name_font
if (is_crowded) { set xtics rotate by 90 right }
set xrange [-0.5:x_cells - 0.5]; set yrange [-0.5:y_cells - 0.5]
along(x, chance) = x + 0.94 * (chance - 0.5)
has_room(chance) = chance * 28 >= x_cells && y_cells <= 24
do for [p = 1:1] {
    call "style.gp" "panel"
    plot for [m = 1:Mechanisms] data index m - 1 using 1:2:(along($1, $3)):(along($1, $4)):($2 - 0.47):($2 + 0.47) \
             with boxxyerror ls m fillstyle solid 0.35 noborder, \
         for [m = 1:Mechanisms] data index m - 1 using (along($1, ($3 + $4) / 2)):(has_room($4 - $3) ? $2 : NaN) with points ls m
}
call "style.gp" "end"
