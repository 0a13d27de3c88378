% An adventure game: the parser is small, and the game asserts and prints.
%? take the brass key
%? go north
%? put the key in the oak chest
%? take the chest key
:- dynamic here/1, have/1.
:- assert(thing(lamp, [lamp])).
command([V|Args]) --> verb(V, Kinds), arguments(Kinds, Args), { format("Heard ~w~n", [V]) }.
verb(take, [thing]) --> [take] ; [pick, up].
verb(go, [way]) --> [go].
verb(put, [thing, [in], thing]) --> [put].
arguments([], []) --> [].
arguments([Words|Ks], As) --> { is_list(Words) }, literal(Words), arguments(Ks, As).
arguments([K|Ks], [A|As]) --> { atom(K) }, argument(K, A), arguments(Ks, As).
argument(way, W) --> [W], { once(member(W, [north, south])) }.
argument(thing, T) --> ( [the] ; [] ), { called(T, Words) }, Words.
literal([W]) --> [W].
literal([W|Ws]) --> [W], literal(Ws).
called(key, [key]). called(key, [brass, key]). called(chest, [oak, chest]).

play :- read_term(Words, []), phrase(command(C), Words), G =.. C, catch(G, E, print_message(error, E)), play.
take(X) :- retract(here(X)), asserta(have(X)).
