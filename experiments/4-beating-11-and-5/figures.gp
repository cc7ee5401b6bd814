set output "grid.png"
set multiplot layout 1, 2
set bmargin 8; set xlabel "threshold t"; set ylabel "worst ratio found"; set xrange [0.37:1.28]
set title "max variant, social cost, 1201 agents"; set yrange [7:23]; set samples 500
plot for [q in "0.5 0.45 0.55 0.3 0.7"] "grid.csv" \
         using "threshold":(only(is("quantile", q), column("social"))) title "quantile ".q, \
     (3 + 8 * x > 3 + 4 / x ? 3 + 8 * x : 3 + 4 / x) with lines ls 20 title "max(3+8t, 3+4/t)"
set title "max variant, max cost, 25 agents"; set yrange [4:6]
plot for [q in "0.5 0.45 0.55 0.3 0.7"] "grid.csv" \
         using "threshold":(only(is("quantile", q), column("max"))) title "quantile ".q
unset multiplot
