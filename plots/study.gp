# The look of the studies' figures. They read CSV files and pick rows with only().
if (GPVAL_VERSION < 5.4) { exit error "these figures need gnuplot 5.4, for columnheaders" }
set terminal pngcairo size 1300, 520 font "sans,12" linewidth 1.5 dashlength 1.5 noenhanced
set encoding utf8
set datafile separator comma
set datafile missing NaN
set datafile columnheaders
only(condition, value) = condition ? value : NaN
is(name, text) = strcol(name) eq text
fraction(text) = (slash = strstrt(text, "/")) ? real(text[:slash - 1].".") / real(text[slash + 1:].".") : real(text)

array Colour[7] = ["#0072B2", "#009E73", "#D55E00", "#CC79A7", "#56B4E9", "#E69F00", "#000000"]
array Mark[7] = [7, 4, 8, 10, 6, 12, 5]
do for [i = 1:7] { set linetype i lc rgb Colour[i] lw 1.4 pt Mark[i] ps 1.2 dt 1 + (i - 1) % 5 }
set style line 20 lc rgb "#555555" lw 0.8 dt 3
set style data linespoints
set border 3
set tics nomirror out scale 0.5
set grid back lc rgb "#E4E4E4" dt solid lw 0.5
set key below Left reverse samplen 3
