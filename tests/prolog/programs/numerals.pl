% Numbers in words.
%? three hundred and twenty one
%? twelve
%? two thousand five hundred
%? twenty twelve
number(N) --> hundreds(T), [thousand], rest(R), { N is T * 1000 + R }.
number(N) --> hundreds(N).
rest(0) --> [].
rest(N) --> hundreds(N).
hundreds(N) --> digit(D), [hundred], ( [and], tens(T) ; { T = 0 } ), { N is D * 100 + T }.
hundreds(N) --> tens(N).
tens(N) --> digit(N).
tens(N) --> [W], { nth0(I, [ten, eleven, twelve], W), N is 10 + I }.
tens(N) --> [W], { nth1(I, [twenty, thirty], W), T is (I + 1) * 10 }, ( digit(D) -> { N is T + D } ; { N = T } ).
digit(N) --> [W], { nth1(N, [one, two, three, four, five], W) }.
