% Features as open lists of pairs, unified by a helper with a cut, in a module with tests.
%? she sees them
%? they see her
%? her sees she
%? they sees them
:- module(feature_lists, [s//1]).
:- use_module(library(lists)).
:- use_module(library(clpfd)).
:- ensure_loaded(library(readutil)).
s(F) --> w(np, S), w(v, F), w(np, O),
    { value(F, subj:S), value(S, case:nom), value(O, case:acc), value(F, obj:O), value(S, num:N), value(F, num:N) }.
w(C, F) --> [W], { entry(W, C, Pairs), append(Pairs, _, F) }.
value([Name:V|_], Name:W) :- !, V = W.
value([_|Rest], Pair) :- value(Rest, Pair).
entry(she, np, [num:sg, case:nom]). entry(her, np, [case:acc, num:sg]).
entry(they, np, [num:pl, case:nom]). entry(them, np, [case:acc]).
entry(sees, v, [num:sg]). entry(see, v, [num:pl]).
puzzle(X) :- X #= 1 + 2.
