% Lists of complements that may be gaps. Only the verb above says how many there can be.
%? ann gives bob figs
%? who ann gives figs
%? who sees ann
%? who ann sees bob
top(P) --> s(P, [], []).
top(who(X, P)) --> [who], s(P, [gap(X)], []).
s(P, G0, G) --> np(X, G0, G1), v(V, Frame), complements(Frame, Xs, G1, G), { P =.. [V, X|Xs] }.
complements([], [], G, G) --> [].
complements([np|Frame], [X|Xs], G0, G) --> np(X, G0, G1), complements(Frame, Xs, G1, G).
np(X, [gap(X)|G], G) --> [].
np(W, G, G) --> [W], { memberchk(W, [ann, bob, figs]) }.
v(see, [np]) --> [sees].
v(give, [np, np]) --> [gives].
