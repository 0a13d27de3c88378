% The built-in predicates that are written in Prolog. They give the answers that SWI-Prolog's do, in
% the same order. A grammar's own clauses hide one of these from the grammar, but not from the others.

% These look at their arguments only to choose a way, or to refuse. They give the answers that they
% would give later, so they need not wait for values from above.
'$logical'([length/2, between/3, succ/2, plus/3, nth0/3, nth1/3, nth0/4, nth1/4, numlist/3, dif/2,
            freeze/2, atom_string/2, number_string/2, char_type/2, code_type/2, format/3]).

% Control

not(G) :- \+ G.
once(G) :- G, !.
ignore(G) :- ( G -> true ; true ).
forall(If, Then) :- \+ ( If, \+ Then ).
apply(G, Arguments) :- '$extend'(G, Arguments, Whole), Whole.
_ ^ G :- G.
_ : G :- G.
repeat.
repeat :- repeat.
otherwise.
phrase(Body, Tokens) :- phrase(Body, Tokens, []).
'C'([Token|Rest], Token, Rest).

catch(G, Catcher, Recovery) :-
    '$begin_catch'(Ball),
    (   var(Ball) -> G, '$end_catch'(_)
    ;   Ball = Catcher -> Recovery
    ;   throw(Ball)
    ).

'$unbound' :- throw(error(instantiation_error, _)).
'$integer'(X) :- ( integer(X) -> true ; var(X) -> '$unbound' ; throw(error(type_error(integer, X), _)) ).
'$natural'(X) :- '$integer'(X), ( X >= 0 -> true ; throw(error(type_error(not_less_than_zero, X), _)) ).

% The lambdas of library(yall). All but the free variables are fresh in each call.
'>>'(Parameters, G) :- '$lambda'(Parameters, G, []).
'>>'(Parameters, G, A) :- '$lambda'(Parameters, G, [A]).
'>>'(Parameters, G, A, B) :- '$lambda'(Parameters, G, [A, B]).
'>>'(Parameters, G, A, B, C) :- '$lambda'(Parameters, G, [A, B, C]).
'>>'(Parameters, G, A, B, C, D) :- '$lambda'(Parameters, G, [A, B, C, D]).

'$lambda'(Parameters, G, Arguments) :-
    copy_term(Parameters-G, Copy-Body),
    ( Parameters = Free/_ -> Copy = Free/List ; Copy = List ),
    append(List, More, Arguments),
    ( More == [] -> Body ; apply(Body, More) ).

% GULP's optional and repeated daughters, in a nonterminal that is called as a goal.
?(Body, S0, S) :- phrase(Body, S0, S) ; S0 = S.
*(Body, S0, S) :- +(Body, S0, S) ; S0 = S.
+(Body, S0, S) :- phrase(Body, S0, S1), *(Body, S1, S).

% The tokens that a clause has read, when it takes one list and leaves another.
'$read'(Before, After, Tokens) :-
    (   append(Tokens, After, Before) *-> true
    ;   throw(error(permission_error(push_back, tokens, After), _))
    ).

% Terms

X \= Y :- \+ X = Y.
unify_with_occurs_check(X, X).
dif(X, Y) :- when(?=(X, Y), X \== Y).
freeze(X, G) :- when(nonvar(X), G).
?=(X, Y) :- ( X == Y -> true ; X \= Y ).
float(X) :- number(X), \+ integer(X).

X =@= Y :- copy_term(X, A), copy_term(Y, B), subsumes_term(A, B), subsumes_term(B, A).
X \=@= Y :- \+ X =@= Y.

subsumes_term(General, Specific) :-
    \+ \+ ( term_variables(Specific, Before), General = Specific,
            term_variables(Before, After), Before == After ).

numbervars(Term, First, End) :- term_variables(Term, Variables), '$number'(Variables, First, End).
'$number'([], N, N).
'$number'(['$VAR'(N)|Rest], N, End) :- M is N + 1, '$number'(Rest, M, End).

% All answers

findall(Template, G, List) :- '$open_bag'(_), ( G, '$add_to_bag'(Template) ; '$close_bag'(List) ).
findall(Template, G, List, Tail) :- findall(Template, G, Found), append(Found, Tail, List).

bagof(Template, Quantified, Bag) :-
    '$unquantified'(Quantified, G, Template, Bound),
    term_variables(Bound, Hidden),
    term_variables(Hidden-G, All),
    append(Hidden, Free, All),
    findall(Free-Template, G, Pairs),
    keysort(Pairs, Sorted),
    '$bags'(Sorted, Free, Bag).

setof(Template, G, Set) :- bagof(Template, G, Bag), sort(Bag, Set).

'$unquantified'(G0, G, Bound0, Bound) :-
    (   nonvar(G0), G0 = X ^ G1 -> '$unquantified'(G1, G, X-Bound0, Bound)
    ;   G = G0, Bound = Bound0
    ).

'$bags'([Key-Value|Pairs], Free, Bag) :-
    '$same_key'(Pairs, Key, Values, Others),
    ( Free = Key, Bag = [Value|Values] ; '$bags'(Others, Free, Bag) ).

'$same_key'([], _, [], []).
'$same_key'([K-V|Pairs], Key, Values, Others) :-
    (   K =@= Key -> K = Key, Values = [V|More], '$same_key'(Pairs, Key, More, Others)
    ;   Others = [K-V|More], '$same_key'(Pairs, Key, Values, More)
    ).

aggregate_all(count, G, N) :- findall(x, G, All), length(All, N).
aggregate_all(sum(X), G, Sum) :- findall(X, G, All), sum_list(All, Sum).
aggregate_all(max(X), G, Max) :- findall(X, G, All), max_list(All, Max).
aggregate_all(min(X), G, Min) :- findall(X, G, All), min_list(All, Min).
aggregate_all(bag(X), G, Bag) :- findall(X, G, Bag).
aggregate_all(set(X), G, Set) :- findall(X, G, Bag), sort(Bag, Set).

% Numbers

succ(X, Y) :-
    (   nonvar(X) -> '$natural'(X), Y is X + 1
    ;   '$natural'(Y), Y > 0, X is Y - 1
    ).

plus(X, Y, Z) :- ( var(X) -> X is Z - Y ; var(Y) -> Y is Z - X ; Z is X + Y ).

between(Low, High, X) :-
    '$integer'(Low),
    ( ( High == inf ; High == infinite ) -> Last = none ; '$integer'(High), Last = High ),
    (   var(X) -> '$count_up'(Low, Last, X)
    ;   '$integer'(X), Low =< X, ( Last == none -> true ; X =< Last )
    ).

'$count_up'(N, Last, X) :-
    ( Last == none -> true ; N =< Last ),
    ( X = N ; M is N + 1, '$count_up'(M, Last, X) ).

numlist(Low, High, List) :- '$integer'(Low), '$integer'(High), Low =< High, findall(N, between(Low, High, N), List).

% Lists

append([], List, List).
append([X|Xs], List, [X|Ys]) :- append(Xs, List, Ys).

append([], []).
append([List|Lists], All) :- append(List, Rest, All), append(Lists, Rest).

prefix(Part, Whole) :- append(Part, _, Whole).

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

memberchk(X, List) :- member(X, List), !.

length(List, N) :-
    ( var(N) -> true ; '$natural'(N) ),
    '$skip_list'(List, Known, Tail),
    (   Tail == [] -> N = Known
    ;   Tail \= [_|_] -> throw(error(type_error(list, List), _))
    ;   var(N) -> '$lengthen'(Tail, Known, N)
    ;   Missing is N - Known, Missing >= 0, functor(Term, f, Missing), Term =.. [_|Tail]
    ).

'$lengthen'([], N, N).
'$lengthen'([_|Xs], N0, N) :- N1 is N0 + 1, '$lengthen'(Xs, N1, N).

same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% The fourth argument runs down the result, so that either list may be the known one.
reverse(List, Reversed) :- '$reverse'(List, [], Reversed, Reversed).
'$reverse'([], Reversed, Reversed, []).
'$reverse'([X|Xs], Done, Reversed, [_|Left]) :- '$reverse'(Xs, [X|Done], Reversed, Left).

nth0(N, List, X) :- '$nth'(0, N, List, X, _).
nth1(N, List, X) :- '$nth'(1, N, List, X, _).
nth0(N, List, X, Rest) :- '$nth'(0, N, List, X, Rest).
nth1(N, List, X, Rest) :- '$nth'(1, N, List, X, Rest).

'$nth'(First, N, List, X, Rest) :-
    (   var(N) -> '$find'(List, X, Rest, First, N)
    ;   '$natural'(N), N >= First, once('$find'(List, Y, Others, First, N)), X = Y, Rest = Others
    ).

'$find'([X|Xs], X, Xs, N, N).
'$find'([Y|Ys], X, [Y|Rest], N0, N) :- N1 is N0 + 1, '$find'(Ys, X, Rest, N1, N).

last([X], X).
last([_|Xs], X) :- last(Xs, X).

nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|Xs]) :- nextto(X, Y, Xs).

select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Rest]) :- select(X, Ys, Rest).

select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).

selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

proper_length(List, N) :- is_list(List), length(List, N).

clumped([], []).
clumped([X|Xs], [X-N|Runs]) :- '$run'(Xs, X, 1, N, Rest), clumped(Rest, Runs).
'$run'(List, X, N0, N, Rest) :-
    ( List = [Y|Ys], Y == X -> N1 is N0 + 1, '$run'(Ys, X, N1, N, Rest) ; N = N0, Rest = List ).

permutation(Xs, Ys) :- same_length(Xs, Ys), '$permute'(Xs, Ys).
'$permute'([], []).
'$permute'(Xs, [Y|Ys]) :- select(Y, Xs, Rest), '$permute'(Rest, Ys).

delete([], _, []).
delete([X|Xs], Gone, Left) :- ( X \= Gone -> Left = [X|More] ; Left = More ), delete(Xs, Gone, More).

flatten(Nested, Flat) :- '$flatten'(Nested, Found, []), Flat = Found.
'$flatten'(X, List, Tail) :-
    (   X == [] -> List = Tail
    ;   nonvar(X), X = [Y|Ys] -> '$flatten'(Y, List, Middle), '$flatten'(Ys, Middle, Tail)
    ;   List = [X|Tail]
    ).

sum_list(List, Sum) :- '$fold'(List, +, 0, Sum).
sumlist(List, Sum) :- sum_list(List, Sum).
max_list([X|Xs], Max) :- '$fold'(Xs, max, X, Max).
min_list([X|Xs], Min) :- '$fold'(Xs, min, X, Min).

'$fold'([], _, Result, Result).
'$fold'([X|Xs], Name, Sofar, Result) :- E =.. [Name, Sofar, X], Next is E, '$fold'(Xs, Name, Next, Result).

max_member(Max, List) :- sort(0, @>=, List, [Max|_]).
min_member(Min, List) :- msort(List, [Min|_]).
max_member(Before, Max, [X|Xs]) :- foldl('$later'(Before), Xs, X, Max).
min_member(Before, Min, [X|Xs]) :- foldl('$earlier'(Before), Xs, X, Min).
'$later'(Before, X, Best, Next) :- ( call(Before, X, Best) -> Next = Best ; Next = X ).
'$earlier'(Before, X, Best, Next) :- ( call(Before, Best, X) -> Next = Best ; Next = X ).

sort(List, Sorted) :- sort(0, @<, List, Sorted).
msort(List, Sorted) :- sort(0, @=<, List, Sorted).
keysort(Pairs, Sorted) :- sort(1, @=<, Pairs, Sorted).

predsort(G, List, Sorted) :- foldl('$insert'(G), List, [], Sorted).
'$insert'(_, X, [], [X]).
'$insert'(G, X, [Y|Ys], List) :-
    once(call(G, Order, X, Y)),
    (   Order == (<) -> List = [X, Y|Ys]
    ;   Order == (=) -> List = [Y|Ys]
    ;   List = [Y|More], '$insert'(G, X, Ys, More)
    ).

pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Keys) :- pairs_keys_values(Pairs, Keys, _).
pairs_values(Pairs, Values) :- pairs_keys_values(Pairs, _, Values).

% Lists as sets

subtract([], _, []).
subtract([X|Xs], Gone, Left) :- ( memberchk(X, Gone) -> Left = More ; Left = [X|More] ), subtract(Xs, Gone, More).

intersection([], _, []).
intersection([X|Xs], Ys, Both) :- ( memberchk(X, Ys) -> Both = [X|More] ; Both = More ), intersection(Xs, Ys, More).

union(Xs, Ys, All) :- subtract(Xs, Ys, Own), append(Own, Ys, All).

subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).

list_to_set([], []).
list_to_set([X|Xs], [X|Set]) :- '$without'(Xs, X, Others), list_to_set(Others, Set).

'$without'([], _, []).
'$without'([Y|Ys], X, Left) :- ( Y == X -> Left = More ; Left = [Y|More] ), '$without'(Ys, X, More).

is_set(List) :- is_list(List), sort(List, Set), same_length(List, Set).

list_to_ord_set(List, Set) :- sort(List, Set).
ord_union(Xs, Ys, All) :- append(Xs, Ys, Both), sort(Both, All).
ord_add_element(Xs, X, All) :- sort([X|Xs], All).
ord_subtract(Xs, Ys, Left) :- subtract(Xs, Ys, Left).
ord_intersection(Xs, Ys, Both) :- intersection(Xs, Ys, Both).
ord_subset(Xs, Ys) :- subset(Xs, Ys).
ord_memberchk(X, Set) :- member(Y, Set), X == Y, !.

% A goal for each element

maplist(_, []).
maplist(G, [A|As]) :- call(G, A), maplist(G, As).
maplist(_, [], []).
maplist(G, [A|As], [B|Bs]) :- call(G, A, B), maplist(G, As, Bs).
maplist(_, [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs]) :- call(G, A, B, C), maplist(G, As, Bs, Cs).
maplist(_, [], [], [], []).
maplist(G, [A|As], [B|Bs], [C|Cs], [D|Ds]) :- call(G, A, B, C, D), maplist(G, As, Bs, Cs, Ds).

foldl(_, [], V, V).
foldl(G, [A|As], V0, V) :- call(G, A, V0, V1), foldl(G, As, V1, V).
foldl(_, [], [], V, V).
foldl(G, [A|As], [B|Bs], V0, V) :- call(G, A, B, V0, V1), foldl(G, As, Bs, V1, V).

include(G, List, In) :- partition(G, List, In, _).
exclude(G, List, Out) :- partition(G, List, _, Out).

partition(_, [], [], []).
partition(G, [X|Xs], In, Out) :-
    ( call(G, X) -> In = [X|Ins], Out = Outs ; In = Ins, Out = [X|Outs] ),
    partition(G, Xs, Ins, Outs).

% Text. A string is an atom.

atomic_list_concat(Parts, Whole) :- atomic_list_concat(Parts, '', Whole).
concat_atom(Parts, Whole) :- atomic_list_concat(Parts, Whole).
concat_atom(Parts, Separator, Whole) :- atomic_list_concat(Parts, Separator, Whole).
concat(A, B, Whole) :- atom_concat(A, B, Whole).
string_concat(A, B, Whole) :- atom_concat(A, B, Whole).
text_concat(A, B, Whole) :- atom_concat(A, B, Whole).
string_chars(String, Chars) :- atom_chars(String, Chars).
string_codes(String, Codes) :- atom_codes(String, Codes).
string_to_list(String, Codes) :- atom_codes(String, Codes).
string_length(String, Length) :- atom_length(String, Length).
string_lower(String, Lower) :- downcase_atom(String, Lower).
string_upper(String, Upper) :- upcase_atom(String, Upper).
sub_string(String, Before, Length, After, Part) :- sub_atom(String, Before, Length, After, Part).
atom_string(Atom, String) :- ( var(Atom) -> atom_concat(String, '', Atom) ; atom_concat(Atom, '', String) ).
string_to_atom(String, Atom) :- atom_string(Atom, String).
number_string(Number, String) :- atom_number(String, Number).

char_type(Char, Type) :- '$classify'(Char, Type, char).
code_type(Char, Type) :- '$classify'(Char, Type, code).

% The last argument says whether the caller deals in characters or in codes.
'$classify'(Char, Type, As) :-
    (   nonvar(Char) -> '$code'(Char, Code), '$type'(Type, Code, As)
    ;   nonvar(Type), '$inverse'(Type, Code) -> '$as'(As, Char, Code)
    ;   '$unbound'
    ).

'$inverse'(digit(Weight), Code) :- integer(Weight), between(0, 9, Weight), Code is 0'0 + Weight.
'$inverse'(upper(Other), Code) :- '$code'(Other, From), '$character'(From, lower, _, Code).
'$inverse'(lower(Other), Code) :- '$code'(Other, From), '$character'(From, upper, Code, _).
'$inverse'(to_lower(Other), Code) :- '$code'(Other, From), '$character'(From, _, Code, _).
'$inverse'(to_upper(Other), Code) :- '$code'(Other, From), '$character'(From, _, _, Code).

'$code'(Char, Code) :- ( integer(Char) -> Code = Char ; char_code(Char, Code) ).

'$type'(Type, Code, As) :- '$character'(Code, Class, Lower, Upper), '$type'(Type, Code, Class, Lower, Upper, As).

'$type'(alnum, _, Class, _, _, _) :- memberchk(Class, [digit, upper, lower, letter]).
'$type'(alpha, _, Class, _, _, _) :- memberchk(Class, [upper, lower, letter]).
'$type'(csym, Code, _, _, _, As) :- ( Code == 0'_ -> true ; '$type'(alnum, Code, As) ).
'$type'(csymf, Code, _, _, _, As) :- ( Code == 0'_ -> true ; '$type'(alpha, Code, As) ).
'$type'(ascii, Code, _, _, _, _) :- Code < 128.
'$type'(white, Code, _, _, _, _) :- memberchk(Code, [32, 9]).
'$type'(space, _, space, _, _, _).
'$type'(cntrl, Code, _, _, _, _) :- ( Code < 32 -> true ; Code == 127 ).
'$type'(digit, _, digit, _, _, _).
'$type'(digit(Weight), Code, digit, _, _, _) :- Weight is Code - 0'0.
'$type'(punct, _, punct, _, _, _).
'$type'(graph, _, Class, _, _, _) :- Class \== space, Class \== control.
'$type'(period, Code, _, _, _, _) :- memberchk(Code, `.!?`).
'$type'(quote, Code, _, _, _, _) :- memberchk(Code, [34, 39, 96]).
'$type'(end_of_line, Code, _, _, _, _) :- memberchk(Code, [10, 13]).
'$type'(upper, _, upper, _, _, _).
'$type'(lower, _, lower, _, _, _).
'$type'(upper(Other), _, upper, Lower, _, As) :- '$as'(As, Other, Lower).
'$type'(lower(Other), _, lower, _, Upper, As) :- '$as'(As, Other, Upper).
'$type'(to_lower(Other), _, _, _, Upper, As) :- '$as'(As, Other, Upper).
'$type'(to_upper(Other), _, _, Lower, _, As) :- '$as'(As, Other, Lower).

'$as'(As, Other, Code) :- ( nonvar(Other) -> '$code'(Other, Code) ; As == code -> Other = Code ; char_code(Other, Code) ).

% Output succeeds, and prints nothing.

write(_).             write(_, _).
writeln(_).           writeln(_, _).
writeq(_).            writeq(_, _).
write_canonical(_).   write_canonical(_, _).
write_term(_, _).     write_term(_, _, _).
print(_).             print(_, _).
display(_).           print_message(_, _).
portray_clause(_).    print_term(_, _).
nl.                   nl(_).
tab(_).               tab(_, _).
put(_).               put_char(_).
put_char(_, _).       listing(_).
writef(_).            writef(_, _).
format(_).            format(_, _).
flush_output.         flush_output(_).
ttyflush.             debug(_, _, _).
trace.                notrace.

format(Sink, Format, Arguments) :-
    (   compound(Sink)
    ->  atom_chars(Format, Chars),
        ( is_list(Arguments) -> List = Arguments ; List = [Arguments] ),
        '$format'(Chars, List, Parts),
        atomic_list_concat(Parts, Text),
        '$sink'(Sink, Text)
    ;   true
    ).

'$format'([], _, []).
'$format'([Char|Chars], Arguments, [Part|Parts]) :-
    (   Char \== '~' -> Part = Char, '$format'(Chars, Arguments, Parts)
    ;   Chars = [Letter|More], memberchk(Letter, [w, a, d]), Arguments = [Part|Others]
    ->  '$format'(More, Others, Parts)
    ;   throw(error(format('only ~w, ~a and ~d are known'), _))
    ).

'$sink'(atom(Text), Text).
'$sink'(string(Text), Text).
'$sink'(codes(Codes), Text) :- atom_codes(Text, Codes).
'$sink'(chars(Chars), Text) :- atom_chars(Text, Chars).
