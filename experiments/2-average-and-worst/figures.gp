mechanisms = "conditional-median zhao-median zhao-leftmost"
scenarios = "uniform normal clustered apart pareto cauchy valley"
place(name) = sum [i = 1:words(scenarios)] (word(scenarios, i) eq name ? i : 0)
chosen(m) = is("mechanism", word(mechanisms, m)) && is("objective", objective) && column("agents") == 20

set output "averages.png"
set multiplot layout 1, 2
set logscale y; set bmargin 7; set ylabel "ratio"; set xrange [0.4:8.6]; set yrange [0.95:50]
set ytics (1, 1.5, 2, 3, 5, 10, 20, 40); set xtics rotate by 30 right ("worst found" 8)
set for [i = 1:words(scenarios)] xtics add (word(scenarios, i) i)
do for [objective in "social max"] {
    set title "max variant, ".objective." cost, 20 agents: means and worst case"
    plot for [m = 1:3] "averages.csv" using (place(strcol("scenario")) + (m - 2) / 5.): \
             (only(chosen(m) && is("variant", "max"), column("mean"))) \
             with points lt m title word(mechanisms, m), \
         for [m = 1:3] "worst.csv" using (8 + (m - 2) / 5.):(only(chosen(m), column("ratio"))) \
             with points lt m notitle
}
unset multiplot

set terminal pngcairo size 800, 480
set output "noise.png"
unset logscale y; set logscale x; set xrange [1e-8:0.1]; set yrange [0:11.5]; set ytics autofreq
unset xtics; set xtics nomirror out scale 0.5 norotate format "%g"; set bmargin 6
set title "Example 2.3 under noise"; set xlabel "sd of the noise"; set ylabel "mean social ratio"
plot for [e in "1e-6 1e-3"] "noise.csv" \
    using "noise":(only(is("scenario", "epsilon-".e), column("mean"))) title "ε = ".e
