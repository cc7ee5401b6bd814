# The share of instances with a larger ratio. An upright line is a mechanism's published bound.
x_label = "ratio"; y_label = "share above"; ratio_axes = "x"
least = 0.4 / samples
set logscale y; set yrange [least:1.3]; unset mytics
set ytics 10.**ceil(log10(samples + 1) / 6) format text("%.4g", "$10^{%T}$")
call "style.gp" "begin"
do for [p = 1:|Title|] {
    call "style.gp" "panel"
    do for [m = 1:Mechanisms] {
        bound = Bound[(p - 1) * Mechanisms + m]
        if (bound > 0) {
            set arrow from first stretch(bound), graph 0 to first stretch(bound), graph 1 nohead ls m lw 1
            set label sprintf("bound %g", bound) at first stretch(bound), graph 0.98 right \
                rotate by 90 offset (bound > 1 ? -1.2 : 1.2), 0 textcolor ls m
        }
    }
    plot for [m = 1:Mechanisms] data index block(m) \
        using (stretch($1)):(larger(1 - $2, least)) with lines ls m
}
call "style.gp" "end"
