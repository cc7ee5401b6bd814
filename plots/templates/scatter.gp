# The social-cost ratio against the max-cost ratio, with a mark for each of the first `instances`
# instances. Where none were kept, a mechanism's three marks are statistics of each ratio.
x_label = "social-cost ratio"; y_label = "max-cost ratio"
ratio_axes = "x y"; legend = "marks"; row_height = 7; top = instances ? 0.9 : 1.25
call "style.gp" "begin"
array Statistic[3] = ["mean", "p99", "largest"]
statistic_size(k) = 0.1 + 0.3 * k

# The mechanisms take turns, so that none lies on top of all the others.
turns = smaller(instances, 10)
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    note = instances == 0 ? "no single instances kept; marks are statistics:" : \
           instances == 1 ? "the first instance" : sprintf("the first %d instances", instances)
    set label note at screen middle, (y1 - 0.62) / height center textcolor rgb "#555555"
    if (instances) {
        plot for [turn = 0:turns - 1] for [m = 1:Mechanisms] data index block(m) every turns::turn \
             using (stretch($1)):(stretch($2)) with points ls m lw 0.7 ps 0.33
    } else {
        do for [k = 1:3] {
            x = middle + (1.6 * k - 3.8) / width; y = (y1 - 0.97) / height
            set label "" at screen x, y point pt 7 ps statistic_size(k) lc rgb "#555555"
            set label Statistic[k] at screen x + 0.22 / width, y left textcolor rgb "#555555"
        }
        plot for [m = 1:Mechanisms] data index block(m) \
             using (stretch($1)):(stretch($2)):(statistic_size($0 + 1)) with points ls m ps variable
    }
}
call "style.gp" "end"
