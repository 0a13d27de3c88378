% A lexicon of facts, with spelling rules that use the cut.
%? the foxes watch the flies
%? the fly watches the mice
%? the mouses watch the fox
%? the fox watch the fly
%? the flys carry the fox
s(s(A, V, B)) --> np(A, N), v(V, N), np(B, _).
np(Stem/N, N) --> [the], n(Stem, N).
n(W, sg) --> [W], { noun(W) }.
n(Stem, pl) --> [W], { noun(Stem), plural(Stem, W) }.
v(W, pl) --> [W], { verb(W) }.
v(Stem, sg) --> [W], { verb(Stem), add_s(Stem, W) }.

plural(Stem, Form) :- irregular(Stem, Odd), !, Form = Odd.
plural(Stem, Form) :- add_s(Stem, Form).
add_s(Stem, Form) :- atom_concat(Root, y, Stem), !, atom_concat(Root, ies, Form).
add_s(Stem, Form) :-
    member(End, [x, ch, s]), sub_atom(Stem, _, _, 0, End), !,
    name(Stem, Codes), append(Codes, `es`, All), name(Form, All).
add_s(Stem, Form) :- atom_chars(Stem, Cs), append(Cs, [s], All), atom_chars(Form, All).

noun(fox). noun(fly). noun(mouse).
verb(watch). verb(carry).
irregular(mouse, mice).
