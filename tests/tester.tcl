# The commands that tests are written in, after those of SQLite's own suite.

package require tcltest 2.2
package require sqlite3

set root [file dirname $testdir]
set build [file dirname $extension]
set shell [expr {[info exists env(SQLITE3)] ? $env(SQLITE3) : "sqlite3"}]
close [file tempfile scratch]
file delete $scratch
file mkdir $scratch

proc open_db {handle {file :memory:}} {
  sqlite3 $handle $file
  $handle nullvalue NULL
  $handle enable_load_extension 1
  $handle eval {SELECT load_extension($::extension)}
}

proc host_is_at_least {version} {
  package vsatisfies [db one {SELECT sqlite_version()}] $version
}

# Each file has its own connection and variables, and the same random numbers.
# SEED in the environment picks other ones.
proc run_test_file {file} {
  set shared [info globals]
  open_db db
  expr {srand([info exists ::env(SEED)] ? $::env(SEED) : 1)}
  if {[catch {uplevel #0 [list source $file]}]} {
    puts "==== [file tail $file] stopped:\n$::errorInfo"
    incr ::tcltest::numTests(Failed)
  }
  db close
  foreach name [info globals] {
    if {$name ni $shared} {unset -nocomplain ::$name}
  }
}

proc finish_tests {} {
  file delete -force $::scratch
  upvar #0 ::tcltest::numTests count
  puts "$count(Passed) passed, $count(Failed) failed"
  exit [expr {$count(Failed) > 0 || $count(Passed) == 0}]
}

tcltest::customMatch list [list apply {{expected actual} {
  expr {[list {*}$expected] eq [list {*}$actual]}
}}]

# The script's result must be the same list as the expected one.
proc do_test {name script expected} {
  uplevel #0 [list tcltest::test $name {} \
    -body $script -match list -result $expected]
}

proc do_execsql_test {name sql expected} {
  do_test $name [list db eval $sql] $expected
}

proc catchsql {sql} {
  list [catch {uplevel #0 [list db eval $sql]} result] $result
}

# The expected result is {1 message} or {0 rows}.
proc do_catchsql_test {name sql expected} {
  do_test $name [list catchsql $sql] $expected
}

# Each case is a name, what follows SELECT, and the whole error message.
proc do_error_tests {cases} {
  foreach {name sql message} $cases {
    do_catchsql_test $name "SELECT $sql" [list 1 $message]
  }
}

# For property tests: a script that calls `check` many times. It fails with the
# first few mismatches, or if it checked nothing.
proc do_checks {name script} {
  set ::mismatches {}
  set ::checked 0
  do_test $name "$script\nlist \[expr {\$::checked > 0}\] \$::mismatches" {1 {}}
}

proc check {what actual expected} {
  incr ::checked
  if {[list {*}$actual] ne [list {*}$expected] && [llength $::mismatches] < 3} {
    lappend ::mismatches "$what gives [string range $actual 0 300],\
      not [string range $expected 0 300]"
  }
}

proc check_sql {sql expected} {
  check $sql [uplevel 1 [list db eval $sql]] $expected
}

proc range {first last} {
  set numbers {}
  for {set i $first} {$i <= $last} {incr i} {lappend numbers $i}
  return $numbers
}

proc random_int {least most} {
  expr {$least + int(rand() * ($most - $least + 1))}
}

proc pick {args} {
  lindex $args [expr {int(rand() * [llength $args])}]
}

proc chance {probability} {
  expr {rand() < $probability}
}

proc shuffle {list} {
  lmap pair [lsort -real -index 0 [lmap x $list {list [expr {rand()}] $x}]] {
    lindex $pair 1
  }
}

proc json_array {values} {
  return "\[[join $values ,]\]"
}

proc read_file {path} {
  set channel [open $path]
  try {return [read $channel]} finally {close $channel}
}

proc write_file {path bytes} {
  set channel [open $path wb]
  try {puts -nonewline $channel $bytes} finally {close $channel}
}

# Runs a program, and gives {failed output}.
proc run {args} {
  set failed [catch {exec {*}$args 2>@1} output]
  list $failed [regsub {\n?child process exited abnormally$} $output {}]
}

# Runs a program of tests/harness on the extension.
proc harness {name args} {
  exec $::build/harness/$name $::extension {*}$args
}
