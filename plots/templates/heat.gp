# One mechanism's ratio over two swept values.
legend = "none"; right = 1.75; row_height = 5.6
call "style.gp" "begin"
unset grid; set border 0; set tics scale 0; set style fill solid noborder
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    span = larger(Top[p] - Low[p], 1e-4 * Low[p])
    set cbrange [Low[p]:Low[p] + span]
    decade = 10.**floor(log10(span / 3.))
    stride = decade * (span >= 15 * decade ? 5 : span >= 6 * decade ? 2 : 1)
    set cbtics stride offset -0.6, 0 format span > 1e3 ? "%.2g" : "%.6g"
    set colorbox user origin (x0 + column_width - right + 0.15) / width, y0 / height \
        size 0.25 / width, (y1 - top - y0) / height
    plot data index Block[p] - 1 using 1:2:(0.5):(0.5):(smaller($3, Top[p])) with boxxyerror lc palette, \
         for [n = 1:show_numbers] data index Block[p] - 1 \
             using 1:2:($3 >= 1e308 ? "inf" : sprintf($3 < 10 ? "%.2f" : "%.2g", $3)):($3 > Low[p] + span / 2. ? 0xFFFFFF : 0) \
             with labels textcolor rgb variable
}
call "style.gp" "end"
