set output "examples.png"
set multiplot layout 1, 2
set logscale x; set bmargin 7; set ylabel "ratio"
set title "Example 2.3, social cost"; set xlabel "n"; set yrange [0:11.5]; set xrange [5:70000]
plot for [e in "0.1 0.01 0.001 1e-06"] "examples.csv" \
         using "n":(only(is("example", "2.3") && is("epsilon", e), column("ratio"))) title "ε = ".e, \
     11 with lines ls 20 title "bound"
set title "Example 2.5, max cost"; set xlabel "ε"; set yrange [4.4:5.05]; set xrange [0.15:7e-7]
plot "examples.csv" using "epsilon":(only(is("example", "2.5"), column("ratio"))) title "six agents", \
     5 with lines ls 20 title "bound"
unset multiplot
