# The share of instances with a larger ratio. An upright line is a mechanism's published bound,
# and an arrow points to one that lies far beyond the data. A bound of 1 gets no line: its
# mechanism's curve is that line, and the label would cross all the others.
x_label = "ratio"; y_label = "share above (log scale)"; ratio_axes = "x"; left = 1.75
least = 0.4 / samples
set logscale y; set yrange [least:1.3]; unset mytics
set ytics 10.**ceil(log10(samples + 1) / 6) format text("%.4g", "$10^{%T}$")
call "style.gp" "begin"
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    beyond = 0
    do for [m = 1:Mechanisms] {
        bound = Bound[(p - 1) * Mechanisms + m]
        if (bound > Top[p]) {
            level = 0.94 - 0.09 * beyond; beyond = beyond + 1
            set label sprintf("bound %g", bound) at graph 0.91, level right textcolor ls m
            set arrow from graph 0.92, level to graph 1, level head filled size screen 0.12 / width, 20 ls m dt solid lw 1
        }
        if (bound > 1 && bound <= Top[p]) {
            set arrow from first stretch(bound), graph 0 to first stretch(bound), graph 1 nohead ls m lw 1
            set label sprintf("bound %g", bound) at first stretch(bound), graph 0.98 right \
                rotate by 90 offset -1.2, 0 textcolor ls m
        }
    }
    plot for [m = 1:Mechanisms] data index block(m) \
        using (stretch($1)):(larger(1 - $2, least)) with lines ls m
}
call "style.gp" "end"
