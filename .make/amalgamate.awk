# Joins the source files that are named as arguments into one, with each of the
# project's headers written out where it is first included.

function copy(path,    line, header) {
  if (path in copied) return
  copied[path] = 1
  print "/************** " path " **************/"
  while ((getline line < path) > 0) {
    if (line ~ /^#include "(core|ext)\//) {
      split(line, header, "\"")
      copy(header[2])
    } else {
      print line
    }
  }
  close(path)
}

BEGIN {
  print "/*"
  print " * set_partitions " version ", as one file written by `make amalgamation`."
  print " * Compile it with -DSQLITE_CORE to link it statically, or without for a"
  print " * loadable extension. Use -O3, so that the optimiser is vectorised, and"
  print " * -ffp-contract=off, so that every processor rounds alike."
  print " */"
  print "#define SET_PARTITIONS_VERSION \"" version "\""
  print "#define PRIVATE static"
  for (i = 1; i < ARGC; i++) copy(ARGV[i])
}
