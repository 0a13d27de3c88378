% Gap threading with difference lists of gaps.
%? who does ann like
%? the owl that ann likes sleeps
%? the owl that likes ann likes the vole that bob likes
%? who does ann like bob
top(q(X, P)) --> [who, does], np(Y, []-[]), vp(base, Y, P, [np(X)]-[]).
top(d(P)) --> s(P, []-[]).
s(P, G0-G) --> np(X, G0-G1), vp(finite, X, P, G1-G).
np(X, [np(X)|G]-G) --> [].
np(N, G-G) --> [N], { name_of(N) }.
np(the(N, R), G-G) --> [the, N], { noun(N) }, rel(R).
rel(none) --> [].
rel(X^P) --> [that], s(P, [np(X)]-[]).
vp(F, X, P, G) --> [V], { verb(V, F, R, 2) }, np(Y, G), { P =.. [R, X, Y] }.
vp(F, X, P, G-G) --> [V], { verb(V, F, R, 1), P =.. [R, X] }.
name_of(ann). name_of(bob).
noun(owl). noun(vole).
verb(likes, finite, like, 2). verb(like, base, like, 2). verb(sleeps, finite, sleep, 1).
:- initialization(main).
main :- forall(top(P, [ann, sleeps], []), writeln(P)).
