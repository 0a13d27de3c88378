% Logical forms by partial execution, with a reader and a printer round the grammar.
%? every owl hunts a vole
%? a vole that fears every owl sleeps
%? every owl that hunts ann fears a vole that sleeps
%? ann sleeps a vole
:- op(500, xfy, &).
:- op(510, xfy, =>).

sentence(P) --> noun_phrase(X, Scope, P), verb_phrase(X, Scope).
noun_phrase(X, Scope, P) --> determiner(X, Range, Scope, P), noun(X, Base), relative(X, Base, Range).
noun_phrase(Name, P, P) --> [Name], { proper(Name) }.
verb_phrase(X, P) --> [V], { transitive(V), Body =.. [V, X, Y] }, noun_phrase(Y, Body, P).
verb_phrase(X, P) --> [V], { intransitive(V), P =.. [V, X] }.
relative(X, Base, Base & P) --> [that], verb_phrase(X, P).
relative(_, P, P) --> [].
determiner(X, R, S, all(X):(R => S)) --> [every].
determiner(X, R, S, exists(X):(R & S)) --> [a].
noun(X, P) --> [N], { common(N), functor(P, N, 1), arg(1, P, X) }.

proper(ann).
common(owl). common(vole).
transitive(hunts). transitive(fears).
intransitive(sleeps).

go :- write('> '), read(Words), ( Words == stop -> halt ; show(Words), go ).
show(Words) :- sentence(P, Words, []), !, print(P), nl.
show(_) :- format("No.~n").
