# What the tests beside this file install from, all away from the checkout: the
# unpacked release tarball, and a git repository made of it.

regexp {"version": "(.*?)"} [read_file $root/package.json] -> version
set tarball $build/set_partitions-$version.tar.gz
set unpacked $scratch/set_partitions-$version
set repository $scratch/repository

# Runs a shell command in a folder. It fails only by its exit code, and gives
# what it printed to standard output. Each package builds the extension again, so
# that is done without optimisation.
proc inside {folder command} {
  file mkdir $folder
  set log $::scratch/log
  set environment {-u MAKEFLAGS -u MAKELEVEL CFLAGS=-O0}
  if {[catch {exec env {*}$environment sh -c "cd '$folder' && $command" 2> $log} output]} {
    error "$command:\n$output\n[read_file $log]"
  }
  return $output
}

proc example_in {page language} {
  regexp "```$language\n(\[^`\]*)```" [read_file $::root/docs/$page] -> example
  return $example
}

if {![file exists $unpacked]} {
  inside $scratch "tar -xzf $tarball"
  file copy $unpacked $repository
  inside $repository {git init -q && git add . &&
    git -c user.name=test -c user.email=test@example.invalid commit -qm release}
}
