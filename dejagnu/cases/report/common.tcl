# SPDX-License-Identifier: GPL-3.0-or-later

proc report {args} { return [must_run $::ipa(reporter) {*}$args] }
proc report_fails {args} { return [must_fail $::ipa(reporter) {*}$args] }

# A checkout with three findings, built from two directories, so that files have several names.
# The one in the header is met by two units, and the one across the library's files by two links.
# Leaves the logs in project/build/logs, and the current directory in project/build.
proc build_project {args} {
    file mkdir project/.git project/build/lib
    write_file project/include/ratio.h {static inline int ratio(int a, int b) { return a / b; }
}
    write_file project/lib/scale.c {#include "../include/ratio.h"
int scale(int n, int bits) { return n << bits; }
int share(int n) { return ratio(n, 0); }
}
    write_file project/lib/widen.c {int scale(int, int);
int widen(int n) { return scale(n, 40); }
}
    write_file project/app/one.c {#include "../include/ratio.h"
int widen(int);
int main(int n, char **v) { return n > 1 ? widen(n) : ratio(n, 0); }
}
    write_file project/app/two.c {int widen(int), table[4];
static int element(int i) { return table[i]; }
int main(int n, char **v) { return n > 1 ? widen(n) : element(4); }
}
    cd project/build
    return [rebuild_project {*}$args]
}

proc rebuild_project {args} {
    set options [list -flto -fplugin-arg-ipa-sarif=[pwd]/logs/ {*}$args]
    cd lib
    set output [compile {*}$options -c ../../lib/scale.c ../../lib/widen.c]
    cd ..
    append output [compile {*}$options -c ../app/one.c [file normalize ../app/two.c]]
    foreach program {one two} {
        append output [compile {*}$options $program.o lib/scale.o lib/widen.o -o $program]
    }
    return $output
}
