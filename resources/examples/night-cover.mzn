% Nine porters cover the nights of a fortnight.
int: porters = 9;
int: nights = 14;
int: on_duty = 2;
int: most_nights = 3;
array[1..porters, 1..nights] of var bool: works;

constraint :: "cover" forall(n in 1..nights)(sum(p in 1..porters)(works[p, n]) >= on_duty);
constraint :: "workload" forall(p in 1..porters)(sum(n in 1..nights)(works[p, n]) <= most_nights);
constraint :: "rest" forall(p in 1..porters, n in 1..nights - 1)(works[p, n] -> not works[p, n + 1]);
solve satisfy;
