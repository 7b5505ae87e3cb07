% The standard one may turn into disjunctive or all_different, which the user did not write.
include "all_different.mzn";
include "disjunctive.mzn";

predicate cumulative(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: b) =
  assert(index_set(s) = index_set(d) /\ index_set(s) = index_set(r),
         "cumulative: the 3 array arguments must have identical index sets")
  /\ if length(s) = 0 then true
     else assert(lb_array(d) >= 0 /\ lb_array(r) >= 0,
                 "cumulative: durations and resource usages must be non-negative")
          /\ fzn_cumulative(s, d, r, b)
     endif;
