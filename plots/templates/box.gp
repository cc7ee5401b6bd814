# Box plots, in the order of the legend.
x_label = "quartiles; whisker to p99; marks: mean, max"; y_label = "ratio"
ratio_axes = "y"; legend = "marks"; x_label_drop = 0.35
call "style.gp" "begin"
set xrange [0.4:Mechanisms + 0.6]; unset xtics; set boxwidth 0.5; set style fill solid 0.25 border
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    plot for [m = 1:Mechanisms] data index block(m) \
             using (m):(stretch($5)):(stretch($4)):(stretch($2)):(stretch($7)) \
             with candlesticks ls m dt solid lw 1.2 whiskerbars 0.5, \
         for [m = 1:Mechanisms] data index block(m) \
             using (m - 0.25):(stretch($6)):(0.5):(0) with vectors nohead ls m dt solid lw 2.5, \
         for [m = 1:Mechanisms] for [c = 1:3:2] data index block(m) \
             using (m):(stretch(column(c))) with points ls m
}
call "style.gp" "end"
