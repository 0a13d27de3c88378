% Any tokens at all, and a nonterminal that is called as a goal.
%? a b b a mirrors
%? a b c b a mirrors
%? a b mirrors
%? x y repeats x y
s(mirror(N)) --> seq(Xs), [mirrors], { phrase(palindrome, Xs), length(Xs, N) }.
s(copy(Xs)) --> seq(Xs), [repeats], seq(Xs), { Xs \= [] }.
seq([]) --> [].
seq([X|Xs]) --> [X], seq(Xs).
palindrome --> [] | [_].
palindrome --> [X], palindrome, [X].
