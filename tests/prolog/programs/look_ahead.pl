% The longest match, by look-ahead and not by the cut.
%? let x y be z
%? let be be
%? let x be y z end
statement(let(A, B)) --> [let], names(A), [be], names(B), ( [end] ; \+ [_] ).
names([N|Ns]) --> identifier(N), ( names(Ns) ; \+ identifier(_), { Ns = [] } ).
identifier(N) --> \+ keyword, [N].
keyword --> [let] ; [be] ; [end].
