% Questions that are answered as they are parsed.
%? which birds eat voles
%? how many birds eat seeds
%? what is the heaviest bird
%? does the hen eat voles
question(Answer) --> [which], kind(K), [eat], [Food], { setof(X, ( is_a(X, K), eats(X, Food) ), Answer) }.
question(N) --> [how, many], kind(K), [eat, Food], { findall(X, ( is_a(X, K), eats(X, Food) ), Xs), length(Xs, N) }.
question(X) --> [what, is, the, heaviest, K], { findall(W-Y, ( is_a(Y, K), weight(Y, W) ), Ps), keysort(Ps, S), last(S, _-X) }.
question(A) --> [does, the, X, eat, Y], { eats(X, Y) -> A = yes ; A = no }.
kind(K) --> [W], { atom_concat(K, s, W) }.
is_a(X, Y) :- kind_of(X, Y).
is_a(X, Z) :- kind_of(X, Y), is_a(Y, Z).
kind_of(owl, raptor). kind_of(kite, raptor). kind_of(raptor, bird). kind_of(hen, bird).
eats(owl, voles). eats(kite, voles). eats(hen, seeds).
weight(owl, 0.5). weight(kite, 1). weight(hen, 2.5).
