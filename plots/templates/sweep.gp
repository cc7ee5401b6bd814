# The ratio against a swept value. Column 2 is the mean, drawn with its 95% interval. Values that
# are names have no order, so they are not joined by lines.
ratio_axes = "y"; legend = joined ? "both" : "marks"; right = 0.55
if (stacked) { row_height = 3.5; top = 0.5 }
call "style.gp" "begin"
do for [p = 1:|Title|] {
    y_label = Statistic[p]
    call "style.gp" "panel"
    bands = Column[p] == 2 && intervals ? Mechanisms : 0
    if (joined) {
        plot for [m = 1:bands] data index block(m) \
                 using 1:(stretch($5)):(stretch($6)) with filledcurves ls m fs transparent solid 0.25 noborder, \
             for [m = 1:Mechanisms] data index block(m) \
                 using 1:(stretch(column(Column[p]))) with linespoints ls m pointinterval mark_every
    } else {
        plot for [m = 1:bands] data index block(m) \
                 using 1:(stretch($5)):(0):(stretch($6) - stretch($5)) with vectors nohead ls m dt solid, \
             for [m = 1:Mechanisms] data index block(m) using 1:(stretch(column(Column[p]))) with points ls m
    }
}
call "style.gp" "end"
