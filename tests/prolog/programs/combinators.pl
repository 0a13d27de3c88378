% Nonterminals that take nonterminals.
%? buy 2 figs , 3 pears , 1 plum
%? please buy 2 ripe ripe figs
%? buy 2 figs ,
order(Items) --> optional([please]), [buy], separated(item, [','], Items).
item(N-F) --> [N], { integer(N) }, many(word(quality), _), word(fruit, F).
word(Class, W) --> [W], { call(Class, W) }.
optional(X) --> X ; [].
many(_, []) --> [].
many(G, [X|Xs]) --> call(G, X), many(G, Xs).
separated(G, Sep, [X|Xs]) --> call(G, X), ( phrase(Sep), separated(G, Sep, Xs) ; { Xs = [] } ).
quality(ripe).
fruit(figs). fruit(pears). fruit(plum).
