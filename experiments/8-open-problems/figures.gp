set terminal pngcairo size 1100, 400 font "sans,12" linewidth 1.5 noenhanced
set output "gap.png"
set title "Where the best ratio of a deterministic truthful mechanism lies (max variant)"
set xrange [0.5:11.7]; set xtics 1; set xlabel "ratio"; set yrange [3.6:-0.7]; unset key
low(unused) = strcol("lower") eq "" ? column("upper") - 0.05 : column("lower")
plot "gap.csv" using (low(0)):0:(column("upper") - low(0)):(0):(is("source", "here") ? 1 : 3): \
         ytic(strcol("objective")." cost, ".strcol("source")) with vectors nohead lw 9 dt solid lc variable, \
     "" using "lower":0:(strcol("lower")) with labels offset 0, 1, \
     "" using "upper":0:(strcol("upper")) with labels offset 0, 1
