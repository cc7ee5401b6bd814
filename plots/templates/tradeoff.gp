# Consistency against robustness. A line joins the mechanisms of one swept family, and column 3 is
# the value of their parameter.
x_label = "consistency (sampled; ".statistic.")"; y_label = "robustness (sampled; ".statistic.")"
ratio_axes = "x y"; legend = "both"; row_height = 7; right = 0.9
call "style.gp" "begin"
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    plot for [m = 1:Mechanisms] data index block(m) using (stretch($1)):(stretch($2)) with linespoints ls m, \
         for [m = 1:Mechanisms] data index block(m) using (stretch($1)):(stretch($2)):(strcol(3) eq "-" ? "" : strcol(3)) \
             with labels left offset 0.6, 0.35 font name_font textcolor ls m
}
call "style.gp" "end"
