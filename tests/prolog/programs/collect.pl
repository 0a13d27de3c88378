% A meaning that is a list of conditions, collected by append/3.
%? the old owl sees a vole
%? the owl sees a vole in the barn near the old old mill
%? owl sees
s(L) --> np(X, A), vp(X, B), { append(A, B, L) }.
np(X, L) --> det, nom(X, L).
nom(X, [P|L]) --> adj(A), nom(X, L), { P =.. [A, X] }.
nom(X, [P|L]) --> n(N), pps(X, L), { P =.. [N, X] }.
pps(_, []) --> [].
pps(X, L) --> pp(X, A), pps(X, B), { append(A, B, L) }.
pp(X, [P|L]) --> p(R), np(Y, L), { P =.. [R, X, Y] }.
vp(X, L) --> [sees], np(Y, A), pps(E, B), { append([see(E, X, Y)|A], B, L) }.
det --> [the] ; [a].
adj(old) --> [old].
n(W) --> [W], { member(W, [owl, vole, barn, mill]) }.
p(in) --> [in].
p(near) --> [near].
