# The independent answers: partitions by recursion, and every restriction tested
# straight from its definition. A partition here is a list of block numbers.

namespace eval brute {
  namespace path {::tcl::mathfunc ::tcl::mathop}

  # Defines a command that remembers its results.
  proc remembered {name parameters body} {
    proc compute_$name $parameters $body
    proc $name args [string map [list @ $name] {
      variable known
      if {![info exists known(@\ $args)]} {set known(@\ $args) [compute_@ {*}$args]}
      return $known(@\ $args)
    }]
  }

  # All partitions in lexicographic order, or in the order of section 2 of
  # Kaye's paper, where every other parent has its children reversed.
  remembered all {n {order lex}} {
    if {$n == 0} {return {{}}}
    set partitions {}
    set reversed 0
    foreach parent [all [- $n 1] $order] {
      set choices [range 0 [+ [max -1 {*}$parent] 1]]
      if {$reversed} {set choices [lreverse $choices]}
      foreach block $choices {lappend partitions [list {*}$parent $block]}
      if {$order eq "gray"} {set reversed [! $reversed]}
    }
    return $partitions
  }

  remembered blocks {rgs} {
    set members {}
    foreach block $rgs {dict lappend members $block [incr element]}
    dict values $members
  }

  remembered shape {rgs} {
    lsort -integer -decreasing [lmap block [blocks $rgs] {llength $block}]
  }

  proc blocks_json {rgs} {
    json_array [lmap block [blocks $rgs] {json_array $block}]
  }

  # The rgs of any labels.
  proc normal {labels} {
    set seen {}
    lmap label $labels {
      if {![dict exists $seen $label]} {dict set seen $label [dict size $seen]}
      dict get $seen $label
    }
  }

  # The numbers of crossing and of nesting pairs of arcs.
  remembered arc_pairs {rgs} {
    set arcs {}
    foreach block [blocks $rgs] {
      foreach a [lrange $block 0 end-1] b [lrange $block 1 end] {lappend arcs $a $b}
    }
    set crossings 0
    set nestings 0
    foreach {a b} $arcs {
      foreach {c d} $arcs {
        incr crossings [< $a $c $b $d]
        incr nestings [< $a $c $d $b]
      }
    }
    list $crossings $nestings
  }

  proc blocks_met {rgs group} {
    llength [lsort -unique [lmap element $group {lindex $rgs $element-1}]]
  }

  # The rules are a dictionary, which may also hold p and delta.
  proc obeys {rgs rules} {
    set shape [shape $rgs]
    foreach {key value} $rules {
      set ok 1
      switch $key {
        p {set ok [== [llength $shape] $value]}
        min_blocks {set ok [>= [llength $shape] $value]}
        max_blocks {set ok [<= [llength $shape] $value]}
        delta {set ok [> [min Inf {*}$shape] $value]}
        min_size {set ok [>= [min Inf {*}$shape] $value]}
        max_size {set ok [<= [max 0 {*}$shape] $value]}
        shape {set ok [eq $shape [lsort -integer -decreasing $value]]}
        noncrossing {set ok [== [lindex [arc_pairs $rgs] 0] 0]}
        nonnesting {set ok [== [lindex [arc_pairs $rgs] 1] 0]}
        balanced {set ok [<= [max 0 {*}$shape] [+ [min Inf {*}$shape] 1]]}
        contiguous {set ok [<= {*}$rgs]}
        together {
          foreach group $value {if {[blocks_met $rgs $group] > 1} {return 0}}
        }
        apart {
          foreach group $value {
            if {[blocks_met $rgs $group] < [llength $group]} {return 0}
          }
        }
        default {error "no such rule: $key"}
      }
      if {!$ok} {return 0}
    }
    return 1
  }

  # The rgs text of each partition that obeys the rules.
  proc listing {n rules {order lex}} {
    lmap rgs [all $n $order] {
      if {![obeys $rgs $rules]} continue
      json_array $rgs
    }
  }

  # The ways to finish a partition whose open blocks have the given sizes, by
  # placing one element at a time. It needs no formula, and no list.
  remembered finishes {sizes left least most} {
    if {$left == 0} {return [>= [min Inf {*}$sizes] $least]}
    set ways [finishes [lsort [list {*}$sizes 1]] [- $left 1] $least $most]
    foreach size [lsort -unique $sizes] {
      if {$size == $most} continue
      set at [lsearch -all $sizes $size]
      set grown [lsort [lreplace $sizes [lindex $at 0] [lindex $at 0] [+ $size 1]]]
      incr ways [* [llength $at] [finishes $grown [- $left 1] $least $most]]
    }
    return $ways
  }

  remembered binomial {n k} {
    if {$k == 0} {return 1}
    / [* [binomial $n [- $k 1]] [+ [- $n $k] 1]] $k
  }

  # Partitions into k blocks with bounded sizes, by the block of element 1.
  remembered count {n k least most} {
    if {$n == 0 || $k == 0} {return [== $n $k]}
    set ways 0
    foreach size [range $least [min $most $n]] {
      incr ways [* [binomial [- $n 1] [- $size 1]] \
        [count [- $n $size] [- $k 1] $least $most]]
    }
    return $ways
  }
}

# The SQL for p, delta and rules, from a dictionary as brute::obeys takes it.
proc sql_arguments {rules} {
  set given {p NULL delta NULL}
  set members {}
  foreach {key value} $rules {
    switch $key {
      p - delta {dict set given $key $value; continue}
      shape {set value [json_array $value]}
      together - apart {set value [json_array [lmap g $value {json_array $g}]]}
    }
    lappend members "\"$key\":$value"
  }
  list {*}[dict values $given] "'{[join $members ,]}'"
}

# So many groups of one size, of the elements from 1 on.
proc pots {count size} {
  lmap i [range 1 $count] {range [expr {($i - 1) * $size + 1}] [expr {$i * $size}]}
}

# The pairs 1 and 2, 3 and 4, and so on up to n.
proc couples {n} {
  pots [expr {$n / 2}] 2
}

proc random_groups {n} {
  lmap g [range 1 [random_int 1 3]] {
    lrange [shuffle [range 1 $n]] 0 [pick 1 1 1 2]
  }
}

proc random_shape {n} {
  for {set sizes {}} {$n > 0} {incr n -[lindex $sizes end]} {
    lappend sizes [random_int 1 [expr {min($n, 4)}]]
  }
  return $sizes
}

# A random mix of the named rules, mostly ones that something can obey.
proc random_rules {n keys {probability 0.25}} {
  set rules {}
  foreach key $keys {
    if {![chance $probability]} continue
    dict set rules $key [switch $key {
      p {random_int 1 [expr {$n / 2 + 1}]}
      delta {random_int 0 1}
      min_size {random_int 0 2}
      min_blocks {random_int 0 [expr {$n / 2 + 1}]}
      max_size - max_blocks {random_int 2 [expr {$n + 1}]}
      shape {random_shape $n}
      together - apart {random_groups $n}
      balanced - contiguous {if {[chance 0.5]} continue else {format true}}
      default {format true}
    }]
  }
  if {[dict exists $rules balanced] && ![dict exists $rules p]} {
    dict set rules p [random_int 1 [expr {$n / 2 + 1}]]
  }
  return $rules
}

set BOUNDS {p delta min_size max_size min_blocks max_blocks}
set RULES [list {*}$BOUNDS shape together apart noncrossing nonnesting \
  balanced contiguous]
set ALGORITHMS {auto orlov semba wilf nofal kaye}

proc order_of {algo} {
  expr {$algo eq "kaye" ? "gray" : "lex"}
}

proc digits_of {json} {
  split [string range $json 1 end-1] ,
}
