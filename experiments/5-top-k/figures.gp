mechanisms = "conditional-median zhao-median zhao-leftmost"
set output "top-k.png"
set multiplot layout 1, 2
set bmargin 7; set xlabel "K, of 25 agents"; set ylabel "ratio"; set xrange [0:26]
set title "mean on uniform instances"; set yrange [1:*]
plot for [m in mechanisms] "averages.csv" using "k":(only(is("mechanism", m), column("mean"))) title m
set title "worst found"; set yrange [0:*]
plot for [m in mechanisms] "worst.csv" using "k":(only(is("mechanism", m), column("ratio"))) title m
unset multiplot
