% Compiled with every model. Predicates without a body reach the FlatZinc as they are, where
% core/formats/minizinc reads them.

% The guard of one instance of a constraint. It is free, so the compiler can conclude nothing from the instance.
predicate pw_mark(int: site, array[int] of string: loop, var bool: guard);
function var bool: pw_on(int: site, array[int] of string: loop) :: promise_total =
  let { var bool: guard; constraint pw_mark(site, loop, guard) } in guard;

% Hands over terms, such as the objective. It is true wherever they are defined.
predicate pw_mark_terms(int: site, array[int] of string: loop, array[int] of var int: terms);
function var bool: pw_hand_over(int: site, array[int] of string: loop, array[int] of var int: terms)
  :: promise_total = let { constraint pw_mark_terms(site, loop, terms) } in true;
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var int: terms) =
  pw_hand_over(site, loop, terms);
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var float: terms) = true;
predicate pw_terms(int: site, array[int] of string: loop, array[int] of var set of int: terms) = true;

% The definition of an array goes cell by cell. Each part compiles all of it again, so a long one is the one part 0.
function set of int: pw_parts(int: cells) = if cells <= 100 then 1..cells else {0} endif;
predicate pw_define(array[int] of var int: cells, array[int] of var int: values, int: part) =
  assert(length(cells) = length(values), "the array and its definition differ in length",
         forall(i in index_set(cells) where part in {0, i})(cells[i] = values[i]));
predicate pw_define(array[int] of var bool: cells, array[int] of var bool: values, int: part) =
  assert(length(cells) = length(values), "the array and its definition differ in length",
         forall(i in index_set(cells) where part in {0, i})(cells[i] = values[i]));

% The cells of each declared variable, and the members of each enum.
predicate pw_ints(int: declaration, array[int] of int: ends, array[int] of var int: cells);
predicate pw_bools(int: declaration, array[int] of int: ends, array[int] of var bool: cells);
predicate pw_enum(string: name, array[int] of string: members);
function array[int] of int: pw_ends(set of int: indices) =
  if card(indices) = 0 then [1, 0] else [min(indices), max(indices)] endif;
function int: pw_first(set of int: indices) = pw_ends(indices)[1];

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

% A table for each move propagates better than the standard look-up in the matrix.
predicate fzn_regular(array[int] of var int: x, int: states, int: symbols, array[int, int] of int: next,
                      int: initial, set of int: accepting) =
  let {
    array[int] of var int: word = array1d(x);
    array[1..length(x)] of var 1..states: reached;
    array[int] of var int: state = [initial] ++ reached;
    array[int] of int: moves =
      [[q, s, next[q, s]][k] | q in 1..states, s in 1..symbols where next[q, s] > 0, k in 1..3];
  } in forall(i in index_set(word))(pw_table_int([state[i], word[i], state[i + 1]], moves))
       /\ state[length(state)] in accepting;

% A conditional on variables. The last condition is always true.
predicate pw_if_int(array[int] of var bool: conditions, array[int] of var int: values, var int: result);
predicate fzn_if_then_else_int(array[int] of var bool: c, array[int] of int: x, var int: y) = pw_if_int(c, x, y);
predicate fzn_if_then_else_var_int(array[int] of var bool: c, array[int] of var int: x, var int: y) =
  pw_if_int(c, x, y);
