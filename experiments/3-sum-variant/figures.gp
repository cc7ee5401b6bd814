set output "proved.png"
set multiplot layout 1, 2
set xrange [0.8:5.2]; set xtics 1; set bmargin 7; set xlabel "agents"; set ylabel "ratio"
do for [objective in "social max"] {
    bound = objective eq "social" ? 22 : 10
    set title "sum variant, ".objective." cost"; set yrange [0:bound * 1.05]
    plot "proved.csv" using "agents":(only(is("objective", objective), fraction(strcol("upper")))) \
             title "proved for that many agents", \
         "" using (0):(only(is("objective", objective) && is("agents", "all"), \
             fraction(strcol("upper")))):(6):(0) with vectors nohead title "proved for any number", \
         bound with lines ls 20 title "Corollary 3.2"
}
unset multiplot
