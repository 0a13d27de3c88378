% Arithmetic with accumulators, which come from above.
%? 1 + 2 * 3
%? ( 1 + 2 ) * 3 - 4 - 5
%? 7 / 2
%? 2.5 * 4
%? 1 +
expr(V) --> term(T), more(T, V).
more(A, V) --> [+], term(T), { B is A + T }, more(B, V).
more(A, V) --> [-], term(T), { B is A - T }, more(B, V).
more(V, V) --> [].
term(V) --> factor(F), factors(F, V).
factors(A, V) --> [*], factor(F), { B is A * F }, factors(B, V).
factors(A, V) --> [/], factor(F), { F =\= 0, B is A / F }, factors(B, V).
factors(V, V) --> [].
factor(N) --> [N], { number(N) }.
factor(V) --> ['('], expr(V), [')'].
