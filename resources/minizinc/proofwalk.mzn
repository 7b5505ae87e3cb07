% Compiled with every model. Predicates without a body reach the FlatZinc as they are, where
% core/formats/minizinc reads them.

% The guard of one instance of a constraint. It is free, so the compiler can conclude nothing from the instance.
predicate pw_mark(int: site, array[int] of string: loop, var bool: guard);
function var bool: pw_on(int: site, array[int] of string: loop) :: promise_total =
  let { var bool: guard; constraint pw_mark(site, loop, guard) } in guard;

% Hands over terms, such as the objective. It is true wherever they are defined.
predicate pw_mark_terms(int: site, array[int] of string: loop, array[int] of var int: terms);
predicate pw_mark_floats(int: site, array[int] of string: loop, array[int] of var float: terms);
function var bool: pw_hand_over(int: site, array[int] of string: loop, array[int] of var int: terms)
  :: promise_total = let { constraint pw_mark_terms(site, loop, terms) } in true;
function var bool: pw_hand_over(int: site, array[int] of string: loop, array[int] of var float: terms)
  :: promise_total = let { constraint pw_mark_floats(site, loop, terms) } in true;
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var int: terms) =
  pw_hand_over(site, loop, terms);
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var float: terms) =
  pw_hand_over(site, loop, terms);
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var opt int: terms) = true;
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var set of int: terms) = true;

% An absent objective is worse than any value.
function var int: pw_goal(var int: goal, bool: least) = goal;
function var float: pw_goal(var float: goal, bool: least) = goal;
function var int: pw_goal(var opt int: goal, bool: least) =
  if occurs(goal) then deopt(goal) elseif least then ub(deopt(goal)) + 1 else lb(deopt(goal)) - 1 endif;

predicate pw_between(var int: x, var int: low, var int: high) = low <= x /\ x <= high;
predicate pw_between(var opt int: x, var int: low, var int: high) = x in low..high;
predicate pw_between(var float: x, float: low, float: high) = x in low..high;

% The definition of an array. Its value is compiled once, behind the guard of the whole, and each cell has a guard
% of its own. A float is only another name for its value.
predicate pw_define(int: site, array[int] of var int: cells, array[int] of var int: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var int: cells, array[int] of var int: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(pw_on(site, ["", show(i)]) -> cells[i] = values[i])
  } in true;
predicate pw_define(int: site, array[int] of var bool: cells, array[int] of var bool: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var bool: cells, array[int] of var bool: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(pw_on(site, ["", show(i)]) -> cells[i] = values[i])
  } in true;
predicate pw_define(int: site, array[int] of var opt int: cells, array[int] of var opt int: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var opt int: cells, array[int] of var opt int: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(pw_on(site, ["", show(i)]) -> cells[i] = values[i])
  } in true;
predicate pw_define(int: site, array[int] of var opt bool: cells, array[int] of var opt bool: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var opt bool: cells, array[int] of var opt bool: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(pw_on(site, ["", show(i)]) -> cells[i] = values[i])
  } in true;
predicate pw_define(int: site, array[int] of var set of int: cells, array[int] of var set of int: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var set of int: cells, array[int] of var set of int: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(pw_on(site, ["", show(i)]) -> cells[i] = values[i])
  } in true;
predicate pw_define(int: site, array[int] of var float: cells, array[int] of var float: values) =
  pw_same_length(length(cells), length(values)) /\ pw_cell_by_cell(site, cells, values);
function var bool: pw_cell_by_cell(int: site, array[int] of var float: cells, array[int] of var float: values)
  :: promise_total = let {
    constraint forall(i in index_set(cells))(cells[i] = values[i])
  } in true;
test pw_same_length(int: cells, int: values) = assert(cells = values, "the array and its definition differ in length");

% The cells of each declared variable, or of each field of one. The path has the number of the declaration and of
% each field on the way, and `ends` has the first and the last index of each dimension.
predicate pw_ints(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var int: cells);
predicate pw_bools(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var bool: cells);
predicate pw_sets(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var set of int: cells);
predicate pw_options(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var int: cells,
                     array[int] of var bool: present, array[int] of set of int: values);
predicate pw_bool_options(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var bool: cells,
                          array[int] of var bool: present, array[int] of set of int: values);
predicate pw_optional(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var opt int: cells) =
  pw_options(path, name, ends, [if pw_never(occurs(cell)) then 0 else deopt(cell) endif | cell in cells],
             [occurs(cell) | cell in cells],
             [if pw_never(occurs(cell)) then {}
              elseif has_bounds(deopt(cell)) then dom(cell) intersect dom(deopt(cell)) else {} endif | cell in cells]);
predicate pw_optional(array[int] of int: path, string: name, array[int] of int: ends, array[int] of var opt bool: cells) =
  pw_bool_options(path, name, ends, [if pw_never(occurs(cell)) then false else deopt(cell) endif | cell in cells],
                  [occurs(cell) | cell in cells], [0..1 | cell in cells]);
test pw_never(var bool: truth) = pw_dom(truth) = {0};
% An integer that is a variable just if the float is.
function var int: pw_mirror(var float: cell) = if is_fixed(cell) then 0 else let { var 0..1: open } in open endif;
predicate pw_enum(string: name, array[int] of string: members);
% A parameter. Its numbers go as text, since FlatZinc cannot hold all that a model may have, such as infinity.
predicate pw_data(string: name, string: ends, array[int] of string: indices, string: values);
function string: pw_numbers(array[int] of int: values) = show(values);
function array[int] of int: pw_ends(set of int: indices) =
  if card(indices) = 0 then [1, 0] else [min(indices), max(indices)] endif;
function int: pw_first(set of int: indices) = pw_ends(indices)[1];

% For the stand-ins of variables whose bounds the model asks for.
function set of int: pw_dom(var int: x) = dom(x);
function set of int: pw_dom(var bool: x) = if is_fixed(x) then {bool2int(fix(x))} else 0..1 endif;
function var int: pw_value_in(set of int: values) =
  if min(values) = max(values) then min(values) else let { var values: x } in x endif;
function var bool: pw_truth_in(set of int: values) :: promise_total =
  if card(values) = 1 then min(values) = 1 else let { var bool: x } in x endif;

% Built-in predicates that a model may call, and that have no reified form to stand behind a guard.
predicate int_abs_reif(var int: x, var int: y, var bool: b);
predicate int_plus_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_times_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_div_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_mod_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_min_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_max_reif(var int: x, var int: y, var int: z, var bool: b);
predicate int_pow_reif(var int: x, var int: y, var int: z, var bool: b);
predicate array_int_maximum_reif(var int: x, array[int] of var int: y, var bool: b);
predicate array_int_minimum_reif(var int: x, array[int] of var int: y, var bool: b);
predicate array_float_maximum_reif(var float: x, array[int] of var float: y, var bool: b);
predicate array_float_minimum_reif(var float: x, array[int] of var float: y, var bool: b);
predicate array_bool_xor_reif(array[int] of var bool: x, var bool: b);
predicate bool2int_reif(var bool: x, var int: y, var bool: b);
predicate pw_bool_not(var bool: x, var bool: y) = x != y;
predicate pw_bool_not(var bool: x) = not x;
predicate bool_and_reif(var bool: x, var bool: y, var bool: z, var bool: b) = b <-> z = (x /\ y);
predicate bool_or_reif(var bool: x, var bool: y, var bool: z, var bool: b) = b <-> z = (x \/ y);
predicate bool_xor_reif(var bool: x, var bool: y, var bool: z, var bool: b) = b <-> z = (x xor y);
predicate array_bool_and_reif(array[int] of var bool: x, var bool: y, var bool: b) = b <-> y = forall(x);
predicate array_bool_or_reif(array[int] of var bool: x, var bool: y, var bool: b) = b <-> y = exists(x);
predicate bool_lin_eq_reif(array[int] of int: x, array[int] of var bool: y, var int: z, var bool: b);
predicate bool_lin_le_reif(array[int] of int: x, array[int] of var bool: y, int: z, var bool: b);
predicate array_int_element_reif(var int: x, array[int] of int: y, var int: z, var bool: b);
predicate array_bool_element_reif(var int: x, array[int] of bool: y, var bool: z, var bool: b);
predicate array_set_element_reif(var int: x, array[int] of set of int: y, var set of int: z, var bool: b);
predicate array_var_int_element_reif(var int: x, array[int] of var int: y, var int: z, var bool: b);
predicate array_var_bool_element_reif(var int: x, array[int] of var bool: y, var bool: z, var bool: b);
predicate array_var_set_element_reif(var int: x, array[int] of var set of int: y, var set of int: z, var bool: b);
predicate set_card_reif(var set of int: x, var int: y, var bool: b);
predicate set_union_reif(var set of int: x, var set of int: y, var set of int: z, var bool: b);
predicate set_intersect_reif(var set of int: x, var set of int: y, var set of int: z, var bool: b);
predicate set_diff_reif(var set of int: x, var set of int: y, var set of int: z, var bool: b);
predicate set_symdiff_reif(var set of int: x, var set of int: y, var set of int: z, var bool: b);
predicate float_plus_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_times_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_div_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_min_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_max_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_pow_reif(var float: x, var float: y, var float: z, var bool: b);
predicate float_abs_reif(var float: x, var float: y, var bool: b);
predicate int2float_reif(var int: x, var float: y, var bool: b);
predicate array_float_element_reif(var int: x, array[int] of float: y, var float: z, var bool: b);
predicate array_var_float_element_reif(var int: x, array[int] of var float: y, var float: z, var bool: b);

% Globals that stay whole.
predicate fzn_all_different_int(array[int] of var int: x);
predicate fzn_all_different_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_alldifferent_except(array[int] of var int: x, set of int: values);
predicate fzn_alldifferent_except_reif(array[int] of var int: x, set of int: values, var bool: b);
predicate fzn_alldifferent_except_0(array[int] of var int: x);
predicate fzn_alldifferent_except_0_reif(array[int] of var int: x, var bool: b);
predicate fzn_all_equal_int(array[int] of var int: x);
predicate fzn_all_equal_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_increasing_int(array[int] of var int: x);
predicate fzn_increasing_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_decreasing_int(array[int] of var int: x);
predicate fzn_decreasing_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_strictly_increasing_int(array[int] of var int: x);
predicate fzn_strictly_increasing_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_strictly_decreasing_int(array[int] of var int: x);
predicate fzn_strictly_decreasing_int_reif(array[int] of var int: x, var bool: b);
predicate fzn_lex_less_int(array[int] of var int: x, array[int] of var int: y);
predicate fzn_lex_less_int_reif(array[int] of var int: x, array[int] of var int: y, var bool: b);
predicate fzn_lex_lesseq_int(array[int] of var int: x, array[int] of var int: y);
predicate fzn_lex_lesseq_int_reif(array[int] of var int: x, array[int] of var int: y, var bool: b);
predicate fzn_lex_less_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate fzn_lex_less_bool_reif(array[int] of var bool: x, array[int] of var bool: y, var bool: b);
predicate fzn_lex_lesseq_bool(array[int] of var bool: x, array[int] of var bool: y);
predicate fzn_lex_lesseq_bool_reif(array[int] of var bool: x, array[int] of var bool: y, var bool: b);
predicate fzn_member_int(array[int] of var int: x, var int: y);
predicate fzn_member_int_reif(array[int] of var int: x, var int: y, var bool: b);
predicate fzn_count_eq(array[int] of var int: x, var int: y, var int: count);
predicate fzn_count_eq_reif(array[int] of var int: x, var int: y, var int: count, var bool: b);
predicate fzn_disjunctive(array[int] of var int: s, array[int] of var int: d);
predicate fzn_disjunctive_reif(array[int] of var int: s, array[int] of var int: d, var bool: b);
predicate fzn_disjunctive_strict(array[int] of var int: s, array[int] of var int: d);
predicate fzn_disjunctive_strict_reif(array[int] of var int: s, array[int] of var int: d, var bool: b);
predicate fzn_cumulative(array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: limit);
predicate fzn_cumulative_reif(
  array[int] of var int: s, array[int] of var int: d, array[int] of var int: r, var int: limit, var bool: b);
predicate pw_table_int(array[int] of var int: x, array[int] of int: rows);
predicate pw_table_int_reif(array[int] of var int: x, array[int] of int: rows, var bool: b);
predicate pw_table_bool(array[int] of var bool: x, array[int] of bool: rows);
predicate pw_table_bool_reif(array[int] of var bool: x, array[int] of bool: rows, var bool: b);
predicate pw_circuit(array[int] of var int: x, int: first);
predicate pw_circuit_reif(array[int] of var int: x, int: first, var bool: b);
predicate pw_inverse(array[int] of var int: f, array[int] of var int: g, int: f_first, int: g_first);
predicate pw_inverse_reif(array[int] of var int: f, array[int] of var int: g, int: f_first, int: g_first, var bool: b);

% FlatZinc arrays have one dimension and count from 1.
predicate fzn_table_int(array[int] of var int: x, array[int, int] of int: rows) = pw_table_int(x, array1d(rows));
predicate fzn_table_bool(array[int] of var bool: x, array[int, int] of bool: rows) = pw_table_bool(x, array1d(rows));
predicate fzn_circuit(array[int] of var int: x) = pw_circuit(x, pw_first(index_set(x)));
predicate fzn_inverse(array[int] of var int: f, array[int] of var int: g) =
  pw_inverse(f, g, pw_first(index_set(f)), pw_first(index_set(g)));

predicate fzn_diffn(array[int] of var int: x, array[int] of var int: y, array[int] of var int: w, array[int] of var int: h);
predicate fzn_diffn_reif(
  array[int] of var int: x, array[int] of var int: y, array[int] of var int: w, array[int] of var int: h, var bool: b);

% Each move is three numbers: a state, a symbol and the next state.
predicate pw_regular(array[int] of var int: x, array[int] of int: moves, int: initial, array[int] of int: accepting);
predicate pw_regular_reif(
  array[int] of var int: x, array[int] of int: moves, int: initial, array[int] of int: accepting, var bool: b);
predicate fzn_regular_set(array[int] of var int: x, int: states, set of int: symbols, array[int, int] of int: next,
                          int: initial, set of int: accepting) =
  pw_regular(x, [[q, s, next[q, s]][k] | q in 1..states, s in symbols where next[q, s] > 0, k in 1..3],
             initial, [q | q in accepting]);
predicate fzn_regular(array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next,
                      int: initial, set of int: accepting) =
  fzn_regular_set(x, states, 1..symbols, next, initial, accepting);
predicate fzn_regular(array[int] of var int: x, int: states, set of int: symbols, array[int, int] of int: next,
                      int: initial, set of int: accepting) =
  fzn_regular_set(x, states, symbols, next, initial, accepting);
predicate fzn_regular_nfa(array[int] of var int: x, int: states, set of int: symbols,
                          array[int, int] of set of int: next, int: initial, set of int: accepting) =
  pw_regular(x, [[q, s, r][k] | q in 1..states, s in symbols, r in next[q, s], k in 1..3], initial, [q | q in accepting]);
predicate fzn_regular_nfa(array[int] of var int: x, int: states, int: symbols, array[int, int] of set of int: next,
                          int: initial, set of int: accepting) =
  fzn_regular_nfa(x, states, 1..symbols, next, initial, accepting);

% A conditional on variables. In ours the last condition is always true.
test pw_ends_in_else(array[int] of var bool: c) = pw_dom(array1d(c)[length(c)]) = {1};
predicate pw_if_int(array[int] of var bool: conditions, array[int] of var int: values, var int: result);
predicate pw_if_int_reif(array[int] of var bool: conditions, array[int] of var int: values, var int: result, var bool: b);
predicate fzn_if_then_else_int(array[int] of var bool: c, array[int] of int: x, var int: y) =
  fzn_if_then_else_var_int(c, x, y);
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  if pw_ends_in_else(c) then pw_if_int(c, x, y) else pw_if_int(c ++ [true], x ++ [y], y) endif;
predicate pw_if_float(array[int] of var bool: conditions, array[int] of var float: values, var float: result);
predicate pw_if_float_reif(array[int] of var bool: conditions, array[int] of var float: values, var float: result, var bool: b);
predicate fzn_if_then_else_float(array[int] of var bool: c, array[int] of float: x, var float: y) =
  fzn_if_then_else_var_float(c, x, y);
predicate fzn_if_then_else_var_float(array[int] of var bool: c, array[int] of var float: x, var float: y) =
  if pw_ends_in_else(c) then pw_if_float(c, x, y) else pw_if_float(c ++ [true], x ++ [y], y) endif;

% The sum of each window, where the standard one has running totals that nobody wrote.
predicate fzn_sliding_sum(int: low, int: up, int: seq, array[int] of var int: vs) =
  let { array[int] of var int: terms = array1d(vs) } in forall(first in 1..length(vs) - seq + 1)(
    let { var int: total = sum(i in first..first + seq - 1)(terms[i]) } in low <= total /\ total <= up);

% A piece is picked by comparisons, where the standard ones have a real variable for the way along each.
predicate pw_on_piece(var float: x, var float: y, float: x0, float: x1, float: y0, float: y1) =
  assert(x0 != x1 \/ y0 = y1, "a vertical piece gives floats that are no exact fractions",
         min(x0, x1) <= x /\ x <= max(x0, x1) /\ y = if x0 = x1 then y0 else y0 + (y1 - y0) / (x1 - x0) * (x - x0) endif);
predicate fzn_piecewise_linear(var float: x, var float: y, array[int] of float: xi, array[int] of float: vi) =
  exists(i in index_set(xi) where i + 1 in index_set(xi))(pw_on_piece(x, y, xi[i], xi[i + 1], vi[i], vi[i + 1]));
predicate fzn_piecewise_linear_non_continuous(var float: x, var float: y, array[int] of float: x_start,
                                              array[int] of float: x_end, array[int] of float: v_start,
                                              array[int] of float: v_end) =
  exists(i in index_set(x_start))(pw_on_piece(x, y, x_start[i], x_end[i], v_start[i], v_end[i]));
