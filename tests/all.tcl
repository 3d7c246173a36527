# Runs the suite on a built extension: tclsh tests/all.tcl EXTENSION ?NAME ...?
# A name is a test file's, without ".test", and may be a glob pattern.

package require Tcl 8.6-
encoding system utf-8
set testdir [file dirname [file normalize [info script]]]
set patterns [lassign $argv extension]
set extension [file normalize $extension]
set argv {}

source $testdir/tester.tcl
source $testdir/brute.tcl

foreach pattern [expr {[llength $patterns] ? $patterns : "*"}] {
  foreach file [lsort [glob -directory $testdir $pattern.test]] {
    run_test_file $file
  }
}
finish_tests
