% a^n b^n c^n, counted up in the first block and down in the others.
%? a b c
%? a a a b b b c c c
%? a a b b c
%? a b b c c
s(N) --> up(a, 0, N), { N > 0 }, down(b, N), down(c, N).
up(_, N, N) --> [].
up(W, N0, N) --> [W], { N1 is N0 + 1 }, up(W, N1, N).
down(_, 0) --> [].
down(W, N) --> { N > 0, M is N - 1 }, [W], down(W, M).
