% Meanings as lambda terms that are reduced by goals, with a copy for each conjunct.
%? ann sleeps and snores
%? ann and bob sleep
%? every owl sleeps and snores
:- op(300, yfx, @).
s(M) --> np(N, Q), vp(N, P), { reduce(Q @ P, M) }.
np(sg, lam(P, P @ X)) --> [X], { memberchk(X, [ann, bob]) }.
np(pl, lam(P, and(P @ X, P @ Y))) --> [X, and, Y], { maplist([Z]>>memberchk(Z, [ann, bob]), [X, Y]) }.
np(sg, lam(P, all(X, imp(owl(X), P @ X)))) --> [every, owl].
vp(N, P) --> v(N, P).
vp(N, lam(X, and(P @ X, Q @ X))) --> v(N, P), [and], vp(N, Q).
v(N, lam(X, Body)) --> [W], { form(W, N, R), Body =.. [R, X] }.
form(sleeps, sg, sleep). form(sleep, pl, sleep). form(snores, sg, snore).

reduce(X, Y) :- var(X), !, Y = X.
reduce(F @ A, R) :- reduce(F, G), nonvar(G), copy_term(G, lam(A, Body)), !, reduce(Body, R).
reduce(T, R) :- T =.. [F|As], maplist(reduce, As, Bs), R =.. [F|Bs].
