set output "worst.png"
set multiplot layout 1, 2
set logscale x; set xrange [0.9:7000]; set bmargin 6; set xlabel "agents"; set ylabel "ratio"
do for [objective in "social max"] {
    bound = objective eq "social" ? 22 : 10
    set title "sum variant, ".objective." cost"; set yrange [0:bound * 1.05]
    plot "worst.csv" using "agents":(only(is("objective", objective) && is("search", "usual"), \
             column("ratio"))) title "worst found", \
         bound with lines ls 20 title "Corollary 3.2"
}
unset multiplot
