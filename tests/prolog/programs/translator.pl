% English to Spanish, word lists in and out, with a menu.
%? the red house is small
%? the small dog is red
%? the house red is small
:- dynamic last/1.
sentence(Out) --> subject(G, S), [is], adjective(G, A), { append(S, [es, A], Out) }.
subject(G, [D, N|As]) --> [the], adjectives(G, As), noun(G, N), { G == f -> D = la ; D = el }.
adjectives(_, []) --> [].
adjectives(G, [A|As]) --> adjective(G, A), adjectives(G, As).
adjective(G, A) --> [W], { adj(W, Stem), ending(G, E), atom_concat(Stem, E, A) }.
noun(G, N) --> [W], { word(W, N, G) }.
word(house, casa, f). word(dog, perro, m).
adj(red, roj). adj(small, 'pequeñ').
ending(m, o). ending(f, a).

menu :- repeat, write("1. translate  2. quit"), nl, get_single_char(C), act(C), C == 0'2, !.
act(0'1) :- read_line_to_string(user_input, S), split_string(S, " ", "", Ws), maplist(atom_string, As, Ws),
    phrase(sentence(T), As), retractall(last(_)), assertz(last(T)), print(T).
act(_).
