set terminal pngcairo size 1100, 480 font "sans,12" linewidth 1.5 noenhanced
set output "gap.png"
set title "Where the best ratio of a truthful mechanism lies (max variant)"
set xrange [0.5:11.7]; set xtics 1; set xlabel "ratio"; set yrange [5.6:-0.8]; unset key
is_point(unused) = strcol("lower") eq "" || column("upper") - column("lower") < 0.05
low(unused) = is_point(0) ? column("upper") - 0.05 : column("lower")
plot "gap.csv" using (low(0)):0:(column("upper") - low(0)):(0):(is("source", "here") ? 1 : 3): \
         ytic(strcol("objective").", ".strcol("source")) with vectors nohead lw 9 dt solid lc variable, \
     "" using (low(0)):0:(is_point(0) ? "" : strcol("lower")) with labels offset 0, 1, \
     "" using "upper":0:((strcol("lower") eq "" ? "at most " : "").strcol("upper")) \
         with labels offset 0, 1
