% Reads questions as JSON, one to a line, and answers each on a line of its own.
:- use_module(library(http/json)).
:- set_prolog_flag(occurs_check, true).
:- initialization(serve, main).

serve :-
    set_stream(user_input, encoding(utf8)),
    set_stream(user_output, encoding(utf8)),
    prompt(_, ''),
    repeat,
    read_line_to_string(user_input, Line),
    (   Line == end_of_file -> halt
    ;   atom_json_dict(Line, Question, []),
        with_output_to(string(_), answer(Question, Answer)),
        json_write_dict(user_output, Answer, [width(0)]), nl, flush_output,
        fail
    ).

% Loads a file into a module of its own, and gives that.
answer(Question, Name) :-
    get_dict(load, Question, File), !,
    file_base_name(File, Base), file_name_extension(Name, _, Base),
    load_files(Name:File, [encoding(utf8)]).

% The proofs of a sentence, each as the start category that it leaves, or null for an error.
answer(Question, Proofs) :-
    get_dict(tokens, Question, Texts), !,
    atom_string(Module, Question.module),
    term_string(Start, Question.start),
    maplist(token, Texts, Tokens),
    catch(findall(Text, ( phrase(Module:Start, Tokens), spelled(Start, Text) ), Proofs), _, Proofs = null).

% Terms in the same spelling as those proofs.
answer(Question, Texts) :-
    findall(Text, ( member(Given, Question.terms), term_string(Term, Given), spelled(Term, Text) ), Texts).

token(Text, Token) :- ( number_string(Token, Text) -> true ; atom_string(Token, Text) ).

spelled(Term, Text) :-
    copy_term(Term, Copy, _),
    without_strings(Copy, Plain),
    numbervars(Plain, 0, _, [functor_name(variable)]),
    format(string(Text), "~k", [Plain]).

without_strings(Term, Plain) :-
    (   string(Term) -> atom_string(Plain, Term)
    ;   compound(Term) -> Term =.. [Name|Parts], maplist(without_strings, Parts, Plains), Plain =.. [Name|Plains]
    ;   Plain = Term
    ).
