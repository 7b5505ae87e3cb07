% A weekend rota for three posts on a ward, with one wish too many.
enum Nurse = {Early, Late, Relief};
enum Day = {Fri, Sat, Sun};
enum Shift = {Off, Days, Nights};

int: most_shifts = 2;

array[Nurse, Day] of var Shift: duty;

constraint :: "cover"
  forall(d in Day, s in {Days, Nights})(exists(n in Nurse)(duty[n, d] = s));

constraint :: "workload"
  forall(n in Nurse)(sum(d in Day)(duty[n, d] != Off) <= most_shifts);

constraint :: "rest after a night"
  forall(n in Nurse, d in Day where d < Sun)(
    duty[n, d] = Nights -> duty[n, enum_next(Day, d)] != Days
  );

constraint :: "training day" duty[Relief, Sat] = Off;

constraint :: "Friday leave" duty[Early, Fri] = Off;

constraint :: "Saturday leave" duty[Late, Sat] != Days;

constraint :: "no nights" forall(d in Day)(duty[Relief, d] != Nights);

constraint :: "Sunday nights" duty[Late, Sun] = Nights;

solve satisfy;
