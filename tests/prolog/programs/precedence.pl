% One rule for all levels of operators, which counts down from above without reading a word.
%? a or b and c
%? a and b is c or d
%? a or
formula(T) --> level(3, T).
level(0, X) --> [X], { atom_length(X, 1) }.
level(N, T) --> { N > 0, M is N - 1 }, level(M, A), more(N, A, T).
more(_, T, T) --> [].
more(N, A, T) --> [Op], { priority(Op, N) }, level(N, B), { T =.. [Op, A, B] }.
priority(is, 1). priority(and, 2). priority(or, 3).
