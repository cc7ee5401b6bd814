# One instance as a map, a ring or a network, with a panel for each mechanism. Both axes have the
# same scale; on the globe that holds at the middle latitude.
array Title[1] = [""]; legend = "none"
array Ink[4] = ["#333333", "#0055A0", "#C24E00", "#888888"]
array Shade[3] = [0x5056B4E9, 0x50E69F00, 0x70666666]
small = text("", "\\fontsize{7}{8}\\selectfont{}"); degree = text("°", "$^\\circ$")
map_width = share * (column_width - left - right - gap * (across - 1)); map_height = aspect * map_width
first_x = left + (column_width - left - right - across * map_width - gap * (across - 1)) / 2
map_rows = (panels + across - 1) / across; head = across == 1 ? 0.45 : 0.72; foot = has_axes ? 0.5 : 0.1

# The key flows like words.
array Key[8] = [has_classes ? "approve F1" : "", has_classes ? "approve F2" : "", has_classes ? "both" : agents, \
                sites > 0 ? "sites" : "", has_prediction ? "prediction" : "", has_lies ? "report" : "", "mechanism", optimum]
array Look[8] = ["pt 7 ps 0.5 lc rgb Shade[1]", "pt 7 ps 0.5 lc rgb Shade[2]", "pt 7 ps 0.5 lc rgb Shade[3]", \
                  sites > 60 ? "pt 8 ps 0.25 lw 0.5 lc rgb '#444444'" : "pt 8 ps 0.45 lw 0.8 lc rgb '#000000'", \
                  "pt 2 ps 1 lw 1.8 lc rgb Colour[3]", "pt 6 ps 0.5 lc rgb Colour[9]", \
                  "pt 13 ps 0.8 lc rgb Ink[2]", "pt 6 ps 1.15 lw 1.8 lc rgb Ink[3]"]
array KeyX[8]; array KeyRow[8]; key_rows = 1; used = 0
do for [k = 1:8] {
    entry = Key[k] eq "" ? 0 : 0.7 + (k == 7 ? 0.155 : 0.125) * (k == 8 ? optimum_letters : strlen(Key[k]))
    if (used + entry > column_width) { key_rows = key_rows + 1; used = 0 }
    KeyX[k] = used; KeyRow[k] = key_rows; used = used + entry
}
row_height = map_rows * (head + map_height) + (map_rows - 1) * 0.1 + foot + 0.36 * key_rows + 0.1
call "style.gp" "begin"
set xtics font name_font; set ytics font name_font; set border 15 lw 0.6; unset grid
do for [p = 1:panels] {
    unset label; unset arrow; unset object
    x0 = first_x + ((p - 1) % across) * (map_width + gap)
    y1 = height - head - ((p - 1) / across) * (head + map_height + 0.1)
    set lmargin at screen x0 / width; set rmargin at screen (x0 + map_width) / width
    set tmargin at screen y1 / height; set bmargin at screen (y1 - map_height) / height
    if (has_axes) {
        tick(axis, words) = (axis eq "x" ? p + across > panels : (p - 1) % across == 0) ? small.words : ""
        eval x_ticks; eval y_ticks
    } else { unset tics; unset border }
    middle = (x0 + map_width / 2) / width
    if (across == 1) {
        set label Heading[p].": ".Note[p] at screen middle, (y1 + 0.22) / height center
    } else {
        set label Heading[p] at screen middle, (y1 + 0.5) / height center
        set label small.Note[p] at screen middle, (y1 + 0.2) / height center font name_font
    }
    do for [k = 1:(p == 1 ? 8 : 0)] {
        x = (0.25 + KeyX[k]) / width; y = (0.22 + 0.36 * (key_rows - KeyRow[k])) / height
        if (Key[k] ne "") {
            eval "set label '' at screen x, y point ".Look[k]
            set label small.Key[k] at screen x + 0.22 / width, y left font name_font
        }
    }
    if (ring > 0) {
        set object circle at 0, 0 size 1 fillstyle empty border lc rgb "#AAAAAA" back
        do for [k = 0:3] {
            set arrow from sin(k * pi / 2), cos(k * pi / 2) to 0.94 * sin(k * pi / 2), 0.94 * cos(k * pi / 2) nohead lc rgb "#AAAAAA"
            set label small.sprintf("%g", ring * k / 4.) at 0.72 * sin(k * pi / 2), 0.8 * cos(k * pi / 2) center font name_font textcolor rgb Ink[4]
        }
    }
    # The names in each panel:
    edges = has_edges ? 'data index "Edges" with vectors nohead lw 0.6 lc rgb "#BBBBBB", ' : ""
    site_marks = sites > 0 ? 'data index "Sites" with points '.Look[4].', ' : ""
    prediction = has_prediction ? 'data index "Prediction" with points '.Look[5].', ' : ""
    lies = !has_lies ? "" : 'data index "Lies" with vectors head filled size screen 0.02, 20 fixed lw 1.2 lc rgb Colour[9], '. \
                            'data index "Lies" using ($1 + $3):($2 + $4) with points '.Look[6].', '
    eval 'plot '.edges.'data index 0 using 1:2:($3 / 0.105):(Shade[int($4)]) with points pt 7 ps variable lc rgb variable, '. \
        site_marks.lies.'data index 1 using 1:($3 == p ? $2 : NaN) with points '.Look[7].', '.prediction. \
        'data index 1 using 1:($3 == 0 ? $2 : NaN) with points '.Look[8]
}
call "style.gp" "end"
