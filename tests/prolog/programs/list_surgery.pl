% Nonterminals that do more with their lists than pass them on.
%? good morning dear ann
%? hello bob and then some
%? hello dear
%? good bob
greeting(Who, Rest) --> opening, title, peek(Next), [Who], { Next == Who, person(Who) }, remainder(Rest).
opening(S0, S) :- member(Words, [[hello], [good, morning]]), append(Words, S, S0).
title(S0, S) :- ( S0 = [dear|S1] -> S = S1 ; S = S0 ).
peek(X), [X] --> [X].
remainder(Rest, Rest, []).
person(ann). person(bob).
