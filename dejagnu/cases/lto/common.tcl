# SPDX-License-Identifier: GPL-3.0-or-later
# What the link-time scenarios share.

# Checks which places have a finding, as a sorted list of FILE:LINE.
proc check_places {what expected output} {
    set pattern {^(?:\S*/)?([^/:\s]+:\d+):\d+: (?:warning|error): [^\n]*\[CWE-\d+\]}
    set places [lmap {all place} [regexp -all -inline -lineanchor $pattern $output] { set place }]
    check_equal $what $expected [lsort $places]
}

# Takes pairs of a name and a text, whose first line is the one after the brace.
proc write_sources {args} {
    foreach {name text} $args {
        write_file $name "[string trim $text]\n"
    }
}

# A division by zero at share.c:1 that takes all three files to see.
proc write_three_files {} {
    write_sources share.c {
        int share(int total, int ways) { return total / ways; }
    } ways.c {
        int ways(void) { return 0; }
    } main.c {
        int share(int, int), ways(void);
        int main(int count, char **words) { return share(count, ways()); }
    }
}

# The same with compiled objects, which print nothing.
proc compile_three_files {args} {
    write_three_files
    check_equal "the compile step is silent" "" [compile -flto -c share.c ways.c main.c {*}$args]
}

# The binutils program, such as objcopy, that goes with the compiler.
proc binutil {name} {
    global ipa
    return [exec {*}$ipa(cc) -print-prog-name=$name]
}

proc graph_section {object} {
    regexp {\.gnu\.lto_\.ipa-graph\S*} [must_run [binutil objdump] -h $object] section
    return $section
}

proc read_graph {object} {
    must_run [binutil objcopy] --dump-section [graph_section $object]=graph $object
    return [read_file graph]
}

proc replace_graph {object bytes} {
    write_file graph $bytes
    must_run [binutil objcopy] --update-section [graph_section $object]=graph $object
}
