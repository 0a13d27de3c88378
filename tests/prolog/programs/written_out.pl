% Difference lists by hand, in three manners.
%? the owl sleeps
%? the owls chase the vole and the voles
%? the owl sleep
sentence(s(A, B), S0, S) :- np(A, N, S0, S1), vp(B, N, S1, S).
np(np(W), N, S0, S) :- 'C'(S0, the, S1), noun(W, N, S1, S).
np(and(np(W), B), pl, [the|S0], S) :- noun(W, _, S0, [and|S1]), np(B, _, S1, S).
vp(vp(W), N, S0, S) :- connects(S0, W, S), lex(W, iv, N).
vp(vp(W, O), N, S0, S) :- S0 = [W|S1], lex(W, tv, N), np(O, _, S1, S).
noun(W, N, [W|S], S) :- lex(W, n, N).
connects([W|S], W, S).
'C'([W|S], W, S).
lex(owl, n, sg). lex(owls, n, pl). lex(vole, n, sg). lex(voles, n, pl).
lex(sleeps, iv, sg). lex(sleep, iv, pl). lex(chase, tv, pl).
