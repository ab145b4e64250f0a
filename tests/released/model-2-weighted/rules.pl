:- encoding(utf8).
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.
% head(H, D) is a dependency of any relation, and free(W) says that W has no link of its own.
% A rule marked general comes with rulealign. The others were learned from this model's corpus.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic advmod/2, amod/2, anchor/2, aux/2, case/2, cc/2, compound/2,
    conj/2, det/2, free/1, head/2, nmod/2, nsubj/2, nummod/2,
    obj/2, obl/2, obl_arg/2, obl_mod/2, punct/2, upos/2, word_class/2,
    xcomp/2.
:- multifile advmod/2, amod/2, anchor/2, aux/2, case/2, cc/2, compound/2,
    conj/2, det/2, free/1, head/2, nmod/2, nsubj/2, nummod/2,
    obj/2, obl/2, obl_arg/2, obl_mod/2, punct/2, upos/2, word_class/2,
    xcomp/2.

rule(1, [weight(1.44), precision(0.19), support(6234), general]).
align(S, T) :- head(T1, T), anchor(S, T1), free(T).

rule(2, [weight(1.44), precision(0.19), support(6234), general]).
align(S, T) :- head(S1, S), anchor(S1, T), free(S).

rule(3, [weight(1.31), precision(0.21), support(5180), general]).
align(S, T) :- head(T, T1), anchor(S, T1), free(T).

rule(4, [weight(1.31), precision(0.21), support(5180), general]).
align(S, T) :- head(S, S1), anchor(S1, T), free(S).

rule(5, [weight(0.72), precision(0.51), support(27385), general]).
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(T).

rule(6, [weight(0.72), precision(0.51), support(27385), general]).
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(S).

rule(7, [weight(1.44), precision(0.26), support(1230), general]).
align(S, T) :- head(T1, T), upos(T, aux), anchor(S, T1).

rule(8, [weight(1.44), precision(0.26), support(1230), general]).
align(S, T) :- head(S1, S), upos(S, aux), anchor(S1, T).

rule(9, [weight(2.22), precision(0.28), support(401), general]).
align(S, T) :- nummod(T, T1), word_class(S, content), anchor(S, T1).

rule(10, [weight(2.22), precision(0.28), support(401), general]).
align(S, T) :- nummod(S, S1), word_class(T, content), anchor(S1, T).

rule(11, [weight(3.4), precision(0.79), support(267), general]).
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), upos(T, aux), anchor(S1, T1).

rule(12, [weight(0.46), precision(0.77), support(10681), general]).
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(T).

rule(13, [weight(0.46), precision(0.77), support(10681), general]).
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(S).

rule(14, [weight(0.67), precision(0.23), support(4383), general]).
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, word_class(S, function), word_class(T, function), anchor(S1, T2), free(T).

rule(15, [weight(0.67), precision(0.23), support(4383), general]).
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, word_class(S, function), word_class(T, function), anchor(S2, T1), free(S).

rule(16, [weight(4.22), precision(0.92), support(71), general]).
align(S, T) :- head(T1, T), head(T1, T2), T \== T2, upos(S, part), upos(T, adv), anchor(S, T2).

rule(17, [weight(4.22), precision(0.92), support(71), general]).
align(S, T) :- head(S1, S), head(S1, S2), S \== S2, upos(S, adv), upos(T, part), anchor(S2, T).

rule(18, [weight(1.42), precision(0.85), support(852), general]).
align(S, T) :- head(S1, S), head(T1, T), upos(S, adp), upos(T, adp), anchor(S1, T1).

rule(19, [weight(1.09), precision(0.18), support(1532), general]).
align(S, T) :- head(S, S1), head(T1, T), head(T1, T2), T \== T2, upos(S, verb), word_class(T, function), anchor(S1, T2), free(S).

rule(20, [weight(1.09), precision(0.18), support(1532), general]).
align(S, T) :- head(S1, S), head(S1, S2), head(T, T1), S \== S2, word_class(S, function), upos(T, verb), anchor(S2, T1), free(T).

rule(21, [weight(-1.66), precision(0.45), support(699), general]).
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), anchor(S1, T1), free(S), free(T).

rule(22, [weight(-1.66), precision(0.45), support(699), general]).
align(S, T) :- head(S1, S), head(T1, T), upos(T, aux), anchor(S1, T1), free(S), free(T).

rule(23, [weight(3.21), precision(0.41), support(82), general]).
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), word_class(S, function), upos(T, cconj), anchor(S1, T2), free(T).

rule(24, [weight(3.21), precision(0.41), support(82), general]).
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(S, cconj), word_class(T, function), anchor(S2, T1), free(S).

rule(25, [weight(-0.61), precision(0.02), support(6681), general]).
align(S, T) :- head(T1, T), upos(S, verb), word_class(T, content), anchor(S, T1).

rule(26, [weight(-0.61), precision(0.02), support(6681), general]).
align(S, T) :- head(S1, S), word_class(S, content), upos(T, verb), anchor(S1, T).

rule(27, [weight(-0.58), precision(0.93), support(1902), general]).
align(S, T) :- det(S, S1), det(T, T1), word_class(S, content), anchor(S1, T1), free(T).

rule(28, [weight(-0.58), precision(0.93), support(1902), general]).
align(S, T) :- det(S, S1), det(T, T1), word_class(T, content), anchor(S1, T1), free(S).

rule(29, [weight(-1.77), precision(0.01), support(2122), general]).
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), upos(S, aux), anchor(S1, T2), free(S).

rule(30, [weight(-1.77), precision(0.01), support(2122), general]).
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(T, aux), anchor(S2, T1), free(T).

rule(31, [weight(1.47), precision(0.41), support(159), general]).
align(S, T) :- head(T1, T), word_class(S, function), upos(T, adp), anchor(S, T1).

rule(32, [weight(1.47), precision(0.41), support(159), general]).
align(S, T) :- head(S1, S), upos(S, adp), word_class(T, function), anchor(S1, T).

rule(33, [weight(1.03), precision(0.21), support(879), general]).
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), upos(S, adj), anchor(S1, T2), free(T).

rule(34, [weight(1.03), precision(0.21), support(879), general]).
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(T, adj), anchor(S2, T1), free(S).

rule(35, [weight(-0.73), precision(0.08), support(4090), general]).
align(S, T) :- head(S1, S), head(T1, T), word_class(S, content), word_class(T, function), anchor(S1, T1), free(T).

rule(36, [weight(-0.73), precision(0.08), support(4090), general]).
align(S, T) :- head(S1, S), head(T1, T), word_class(S, function), word_class(T, content), anchor(S1, T1), free(S).

rule(37, [weight(2.72), precision(0.63), support(44), general]).
align(S, T) :- head(T, T1), upos(T, adp), anchor(S, T1).

rule(38, [weight(2.72), precision(0.63), support(44), general]).
align(S, T) :- head(S, S1), upos(S, adp), anchor(S1, T).

rule(39, [weight(0.83), precision(0.37), support(669), general]).
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, upos(S, adp), upos(T, adp), anchor(S1, T2).

rule(40, [weight(0.83), precision(0.37), support(669), general]).
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, upos(S, adp), upos(T, adp), anchor(S2, T1).

rule(41, [weight(1.48), precision(0.28), support(161), general]).
align(S, T) :- head(T1, T), upos(T, sconj), anchor(S, T1), free(T).

rule(42, [weight(1.48), precision(0.28), support(161), general]).
align(S, T) :- head(S1, S), upos(S, sconj), anchor(S1, T), free(S).

rule(43, [weight(1.33), precision(0.17), support(331), general]).
align(S, T) :- head(S, S1), head(T1, T), upos(S, verb), upos(T, adp), anchor(S1, T1), free(S).

rule(44, [weight(1.33), precision(0.17), support(331), general]).
align(S, T) :- head(S1, S), head(T, T1), upos(S, adp), upos(T, verb), anchor(S1, T1), free(T).

rule(45, [weight(0.72), precision(0.25), support(1011), general]).
align(S, T) :- head(T1, T), word_class(S, content), anchor(S, T1), free(S), free(T).

rule(46, [weight(0.72), precision(0.25), support(1011), general]).
align(S, T) :- head(S1, S), word_class(T, content), anchor(S1, T), free(S), free(T).

rule(47, [weight(-0.34), precision(0.02), support(14147), general]).
align(S, T) :- head(S, S1), head(T1, T), head(T2, T1), word_class(S, content), anchor(S1, T2).

rule(48, [weight(-0.34), precision(0.02), support(14147), general]).
align(S, T) :- head(S1, S), head(S2, S1), head(T, T1), word_class(T, content), anchor(S2, T1).

rule(49, [weight(2.96), precision(0.8481), support(127)]).
align(S, T) :- det(S1, S), det(T1, T), anchor(S1, T1).

rule(50, [weight(1.599), precision(0.7886), support(132)]).
align(S, T) :- det(S, S1), det(T, T1), anchor(S1, T1).

rule(51, [weight(1.737), precision(0.8896), support(63)]).
align(S, T) :- case(S1, S), case(T1, T), anchor(S1, T1).

rule(52, [weight(1.307), precision(0.6654), support(93)]).
align(S, T) :- punct(S, S1), punct(T, T1), anchor(S1, T1).

rule(53, [weight(1.119), precision(0.7684), support(70)]).
align(S, T) :- case(S, S1), case(T, T1), anchor(S1, T1).

rule(54, [weight(1.184), precision(0.8946), support(45)]).
align(S, T) :- det(S1, S), case(S1, S2), det(T1, T), case(T1, T2), anchor(S2, T2).

rule(55, [weight(1.034), precision(0.7586), support(43)]).
align(S, T) :- obj(S1, S), obj(T1, T), anchor(S1, T1).

rule(56, [weight(1.007), precision(0.9905), support(66)]).
align(S, T) :- punct(S1, S), punct(T1, T), anchor(S1, T1).

rule(57, [weight(0.96), precision(0.8556), support(49)]).
align(S, T) :- case(S1, S), det(S1, S2), case(T1, T), det(T1, T2), anchor(S2, T2).

rule(58, [weight(-1.023), precision(0.0547), support(29)]).
align(S, T) :- advmod(T1, T), advmod(T1, T2), T \== T2, anchor(S, T2).

rule(59, [weight(0.979), precision(0.9039), support(24)]).
align(S, T) :- det(S1, S), nsubj(S2, S1), det(T1, T), nsubj(T2, T1), anchor(S2, T2).

rule(60, [weight(0.975), precision(0.913), support(38)]).
align(S, T) :- obj(S, S1), obj(T, T1), anchor(S1, T1).

rule(61, [weight(0.552), precision(0.7302), support(59)]).
align(S, T) :- nsubj(S, S1), nsubj(T, T1), anchor(S1, T1).

rule(62, [weight(0.89), precision(0.8706), support(29)]).
align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).

rule(63, [weight(0.673), precision(0.6), support(26)]).
align(S, T) :- cc(S, S1), cc(T, T1), anchor(S1, T1).

rule(64, [weight(0.675), precision(0.9987), support(42)]).
align(S, T) :- punct(S1, S), nsubj(S1, S2), punct(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(65, [weight(0.417), precision(0.5062), support(35)]).
align(S, T) :- advmod(S1, S), advmod(T1, T), anchor(S1, T1).

rule(66, [weight(0.651), precision(0.7034), support(23)]).
align(S, T) :- advmod(S, S1), advmod(T, T1), anchor(S1, T1).

rule(67, [weight(-0.742), precision(0.0), support(20)]).
align(S, T) :- aux(S, S1), anchor(S1, T).

rule(68, [weight(0.442), precision(0.7448), support(54)]).
align(S, T) :- nsubj(S1, S), punct(S1, S2), nsubj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(69, [weight(-0.645), precision(0.0105), support(23)]).
align(S, T) :- xcomp(T, T1), anchor(S, T1).

rule(70, [weight(0.44), precision(0.8362), support(52)]).
align(S, T) :- nsubj(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(71, [weight(0.654), precision(0.9927), support(22)]).
align(S, T) :- obj(S, S1), det(S1, S2), obj(T, T1), det(T1, T2), anchor(S2, T2).

rule(72, [weight(0.407), precision(0.7105), support(32)]).
align(S, T) :- nsubj(S, S1), det(S1, S2), nsubj(T, T1), det(T1, T2), anchor(S2, T2).

rule(73, [weight(0.604), precision(0.4957), support(24)]).
align(S, T) :- compound(S1, S), det(S1, S2), det(T, T1), anchor(S2, T1).

rule(74, [weight(0.478), precision(0.8181), support(28)]).
align(S, T) :- amod(S, S1), amod(T, T1), anchor(S1, T1).

rule(75, [weight(0.442), precision(0.2166), support(31)]).
align(S, T) :- aux(S1, S), punct(S1, S2), punct(T, T1), anchor(S2, T1).

rule(76, [weight(-0.58), precision(0.1262), support(25)]).
align(S, T) :- det(S, S1), nmod(T, T1), det(T1, T2), anchor(S1, T2).

rule(77, [weight(0.398), precision(0.5604), support(22)]).
align(S, T) :- case(S1, S), obl(S2, S1), case(T1, T), obl_arg(T2, T1), anchor(S2, T2).

rule(78, [weight(0.329), precision(0.697), support(24)]).
align(S, T) :- case(S1, S), obl(S2, S1), case(T1, T), obl_mod(T2, T1), anchor(S2, T2).

rule(79, [weight(0.209), precision(0.4229), support(31)]).
align(S, T) :- advmod(S1, S), nsubj(S1, S2), advmod(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(80, [weight(0.168), precision(0.4076), support(36)]).
align(S, T) :- advmod(S1, S), punct(S1, S2), advmod(T1, T), punct(T1, T2), anchor(S2, T2).

rule(81, [weight(0.291), precision(0.595), support(32)]).
align(S, T) :- obj(S1, S), nsubj(S1, S2), obj(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(82, [weight(0.294), precision(0.2208), support(31)]).
align(S, T) :- aux(S1, S), nsubj(S1, S2), nsubj(T, T1), anchor(S2, T1).

rule(83, [weight(-0.311), precision(0.1406), support(38)]).
align(S, T) :- nmod(T1, T), anchor(S, T1).

rule(84, [weight(-0.217), precision(0.1123), support(57)]).
align(S, T) :- nmod(T, T1), anchor(S, T1).

rule(85, [weight(-0.277), precision(0.161), support(23)]).
align(S, T) :- compound(S, S1), anchor(S1, T).

rule(86, [weight(-0.308), precision(0.0014), support(28)]).
align(S, T) :- conj(S1, S), anchor(S1, T).

rule(87, [weight(-0.265), precision(0.005), support(24)]).
align(S, T) :- obl(S1, S), obl(S1, S2), S \== S2, anchor(S2, T).

rule(88, [weight(0.235), precision(0.2794), support(31)]).
align(S, T) :- det(S, S1), nmod(T1, T), det(T1, T2), anchor(S1, T2).

rule(89, [weight(0.186), precision(0.5515), support(29)]).
align(S, T) :- obj(S1, S), punct(S1, S2), obj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(90, [weight(-0.31), precision(0.0), support(39)]).
align(S, T) :- obj(S1, S), nsubj(S1, S2), anchor(S2, T).

rule(91, [weight(-0.273), precision(0.0), support(23)]).
align(S, T) :- det(S1, S), nsubj(S2, S1), det(T1, T), obj(T2, T1), anchor(S2, T2).

rule(92, [weight(-0.329), precision(0.0), support(49)]).
align(S, T) :- nsubj(T1, T), obj(T1, T2), anchor(S, T2).

rule(93, [weight(-0.248), precision(0.0263), support(34)]).
align(S, T) :- obj(S1, S), obl(S1, S2), anchor(S2, T).

rule(94, [weight(-0.268), precision(0.0014), support(29)]).
align(S, T) :- conj(T, T1), anchor(S, T1).

rule(95, [weight(-0.23), precision(0.0199), support(49)]).
align(S, T) :- nsubj(S1, S), obj(T1, T), anchor(S1, T1).

rule(96, [weight(-0.25), precision(0.0015), support(26)]).
align(S, T) :- cc(S, S1), conj(T, T1), cc(T1, T2), anchor(S1, T2).

rule(97, [weight(-0.253), precision(0.0), support(22)]).
align(S, T) :- conj(S1, S), nsubj(S1, S2), nsubj(T, T1), anchor(S2, T1).

rule(98, [weight(-0.249), precision(0.002), support(40)]).
align(S, T) :- obj(T1, T), nsubj(T1, T2), anchor(S, T2).

rule(99, [weight(-0.234), precision(0.0), support(24)]).
align(S, T) :- obj(T1, T), obl_mod(T1, T2), anchor(S, T2).
