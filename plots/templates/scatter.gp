# The social ratio against the max ratio. From small to large, a mechanism's marks are its mean,
# its p99 and its maximum.
x_label = "social ratio (small to large: mean, p99, max)"; y_label = "max ratio"
ratio_axes = "x y"; legend = "both"; row_height = 6.5
call "style.gp" "begin"
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    plot for [m = 1:Mechanisms] data index block(m) using (stretch($1)):(stretch($2)) with lines ls m, \
         for [m = 1:Mechanisms] data index block(m) \
             using (stretch($1)):(stretch($2)):(0.35 + 0.2 * $0) with points ls m ps variable
}
call "style.gp" "end"
