set output "ratios.png"
set xlabel "worst ratio found, as a share of the published one"
set xrange [0:1.05]; set yrange [17.7:-0.7]; unset key
plot "ratios.csv" using (column("found") / column("published")):0: \
         ytic(sprintf("%s, %s %s, %s cost, n = %s", strcol(1), strcol(2), strcol(3), strcol(5), strcol(6))) \
     with points pt 7
