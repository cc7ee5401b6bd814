# The cumulative distribution of the ratio.
x_label = "ratio"; y_label = "share of instances"; ratio_axes = "x"
set yrange [-0.02:1.02]; set ytics 0.25
call "style.gp" "begin"
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    plot for [m = 1:Mechanisms] data index block(m) using (stretch($1)):2 with lines ls m
}
call "style.gp" "end"
