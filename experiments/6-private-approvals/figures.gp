mechanisms = "conditional-median zhao-median zhao-leftmost majority-median random-dictator optimal"
percent(m, name) = only(is("mechanism", m) && is("variant", "max"), 100 * column(name))
set output "survey.png"
set multiplot layout 1, 2
set logscale x; set xtics (2, 3, 5, 10, 20, 50); set xrange [1.8:55]; set yrange [0:*]
set bmargin 8; set xlabel "agents"
set title "agents who gain by a false approval, max variant"; set ylabel "% of agents"
plot for [m in mechanisms] "survey.csv" using "agents":(percent(m, "agent_share")) title m
set title "what such an agent saves"; set ylabel "% of her cost, on average"
plot for [m in mechanisms] "survey.csv" using "agents":(percent(m, "mean_gain")) title m
unset multiplot
