% A list of names, none twice: what has been seen comes from above.
%? ann and bob and cy dance
%? ann and bob and ann dance
%? ann dances
%? ann and bob dances
%? ann likes ann
%? ann likes bob
s(dance(Ns)) --> names([], Ns), { length(Ns, K), number_for(K, N) }, dance(N).
s(like(A, B)) --> { dif(A, B) }, person(A), [likes], person(B).
names(Seen, [N|Ns]) --> person(N), { \+ memberchk(N, Seen) }, others([N|Seen], Ns).
others(_, []) --> [].
others(Seen, Ns) --> [and], names(Seen, Ns).
number_for(1, sg) :- !.
number_for(_, pl).
dance(N) --> [W], { N == sg -> W = dances ; W = dance }.
person(ann) --> [ann].
person(bob) --> [bob].
person(cy) --> [cy].
