set output "grid.png"
set bmargin 6; set xlabel "threshold t"; set ylabel "proved ratio"; set xrange [0.37:1.28]
set title "max variant, social cost, any number of agents"; set yrange [6:*]; set samples 500
plot for [q in "0.5 0.3 0.7"] "grid.csv" \
         using (fraction(strcol("threshold"))):(only(is("quantile", q), fraction(strcol("upper")))) \
         title "quantile ".q, \
     (3 + 8 * x > 3 + 4 / x ? 3 + 8 * x : 3 + 4 / x) with lines ls 20 title "max(3+8t, 3+4/t)"
