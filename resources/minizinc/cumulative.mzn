% The standard one may turn into disjunctive or all_different, which the user did not write. The parameters have
% its names, since a call may use those.
include "all_different.mzn";
include "disjunctive.mzn";

predicate cumulative(array[int] of var int: start, array[int] of var int: duration, array[int] of var int: resource,
                     var int: capacity) =
  assert(index_set(start) = index_set(duration) /\ index_set(start) = index_set(resource),
         "cumulative: the 3 array arguments must have identical index sets")
  /\ if length(start) = 0 then true
     else assert(lb_array(duration) >= 0 /\ lb_array(resource) >= 0,
                 "cumulative: durations and resource usages must be non-negative")
          /\ fzn_cumulative(start, duration, resource, capacity)
     endif;
