:- encoding(utf8).
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.
% head(H, D) is a dependency of any relation, and free(W) says that W has no link of its own.
% A rule marked general comes with rulealign. The others were learned from this model's corpus.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic advmod/2, amod/2, anchor/2, aux/2, aux_pass/2, aux_tense/2, case/2,
    cc/2, compound/2, conj/2, cop/2, det/2, free/1, head/2,
    mark/2, nmod/2, nmod_desc/2, nmod_poss/2, nsubj/2, nummod/2, obj/2,
    obl/2, obl_mod/2, punct/2, upos/2, word_class/2.
:- multifile advmod/2, amod/2, anchor/2, aux/2, aux_pass/2, aux_tense/2, case/2,
    cc/2, compound/2, conj/2, cop/2, det/2, free/1, head/2,
    mark/2, nmod/2, nmod_desc/2, nmod_poss/2, nsubj/2, nummod/2, obj/2,
    obl/2, obl_mod/2, punct/2, upos/2, word_class/2.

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

rule(49, [weight(4.573), precision(0.7316), support(3249)]).
align(S, T) :- det(S1, S), det(T1, T), anchor(S1, T1).

rule(50, [weight(3.284), precision(0.5984), support(3062)]).
align(S, T) :- case(S1, S), case(T1, T), anchor(S1, T1).

rule(51, [weight(3.879), precision(0.6942), support(790)]).
align(S, T) :- mark(S1, S), mark(T1, T), anchor(S1, T1).

rule(52, [weight(2.958), precision(0.6568), support(2800)]).
align(S, T) :- punct(S1, S), punct(T1, T), anchor(S1, T1).

rule(53, [weight(3.405), precision(0.6021), support(254)]).
align(S, T) :- det(S1, S), compound(S1, S2), det(T1, T), anchor(S2, T1).

rule(54, [weight(2.091), precision(0.7123), support(3672)]).
align(S, T) :- det(S, S1), det(T, T1), anchor(S1, T1).

rule(55, [weight(1.9), precision(0.6906), support(1209)]).
align(S, T) :- case(S1, S), nmod(S2, S1), case(T1, T), nmod(T2, T1), anchor(S2, T2).

rule(56, [weight(2.357), precision(0.679), support(3188)]).
align(S, T) :- case(S, S1), case(T, T1), anchor(S1, T1).

rule(57, [weight(2.713), precision(0.744), support(1432)]).
align(S, T) :- nsubj(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(58, [weight(1.437), precision(0.4418), support(3832)]).
align(S, T) :- punct(S, S1), punct(T, T1), anchor(S1, T1).

rule(59, [weight(2.8), precision(0.8593), support(1175)]).
align(S, T) :- punct(S1, S), nsubj(S1, S2), punct(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(60, [weight(2.616), precision(0.7451), support(1443)]).
align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).

rule(61, [weight(3.37), precision(0.9593), support(604)]).
align(S, T) :- cc(S1, S), cc(T1, T), anchor(S1, T1).

rule(62, [weight(1.643), precision(0.7202), support(1284)]).
align(S, T) :- det(S1, S), case(S1, S2), det(T1, T), case(T1, T2), anchor(S2, T2).

rule(63, [weight(3.246), precision(0.5705), support(158)]).
align(S, T) :- det(S1, S), amod(S1, S2), det(T1, T), anchor(S2, T1).

rule(64, [weight(2.3), precision(0.3281), support(324)]).
align(S, T) :- case(S1, S), compound(S1, S2), case(T1, T), anchor(S2, T1).

rule(65, [weight(1.613), precision(0.611), support(1617)]).
align(S, T) :- nsubj(S1, S), punct(S1, S2), nsubj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(66, [weight(1.788), precision(0.24), support(768)]).
align(S, T) :- det(S1, S), det(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(67, [weight(3.496), precision(0.6762), support(496)]).
align(S, T) :- nmod_poss(S1, S), det(T1, T), anchor(S1, T1).

rule(68, [weight(-3.675), precision(0.0141), support(1258)]).
align(S, T) :- punct(T1, T), punct(T1, T2), T \== T2, anchor(S, T2).

rule(69, [weight(1.32), precision(0.6023), support(1456)]).
align(S, T) :- case(S1, S), det(S1, S2), case(T1, T), det(T1, T2), anchor(S2, T2).

rule(70, [weight(3.315), precision(0.9994), support(335)]).
align(S, T) :- nmod_desc(S1, S), nmod(T, T1), anchor(S1, T1).

rule(71, [weight(1.35), precision(0.5124), support(1003)]).
align(S, T) :- advmod(S1, S), advmod(T1, T), anchor(S1, T1).

rule(72, [weight(1.999), precision(0.5815), support(1066)]).
align(S, T) :- mark(S, S1), mark(T, T1), anchor(S1, T1).

rule(73, [weight(2.992), precision(0.4582), support(123)]).
align(S, T) :- mark(S1, S), case(T1, T), anchor(S1, T1).

rule(74, [weight(1.263), precision(0.162), support(1057)]).
align(S, T) :- case(S1, S), case(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(75, [weight(2.321), precision(0.4059), support(198)]).
align(S, T) :- case(S1, S), amod(S1, S2), case(T1, T), anchor(S2, T1).

rule(76, [weight(-2.855), precision(0.0638), support(944)]).
align(S, T) :- punct(S1, S), punct(S1, S2), S \== S2, anchor(S2, T).

rule(77, [weight(1.883), precision(0.6613), support(892)]).
align(S, T) :- obj(S1, S), obj(T1, T), anchor(S1, T1).

rule(78, [weight(2.646), precision(0.897), support(268)]).
align(S, T) :- cop(S1, S), cop(T1, T), anchor(S1, T1).

rule(79, [weight(1.645), precision(0.7201), support(808)]).
align(S, T) :- obj(S, S1), obj(T, T1), anchor(S1, T1).

rule(80, [weight(2.004), precision(0.9163), support(465)]).
align(S, T) :- cc(S1, S), conj(S2, S1), cc(T1, T), conj(T2, T1), anchor(S2, T2).

rule(81, [weight(2.162), precision(0.8095), support(168)]).
align(S, T) :- aux(S1, S), aux_tense(T1, T), anchor(S1, T1).

rule(82, [weight(1.643), precision(0.5922), support(950)]).
align(S, T) :- cc(S, S1), cc(T, T1), anchor(S1, T1).

rule(83, [weight(0.994), precision(0.5419), support(1870)]).
align(S, T) :- nsubj(S, S1), nsubj(T, T1), anchor(S1, T1).

rule(84, [weight(1.106), precision(0.073), support(800)]).
align(S, T) :- det(S1, S), nmod(S1, S2), det(T1, T), anchor(S2, T1).

rule(85, [weight(1.376), precision(0.2916), support(738)]).
align(S, T) :- aux(S1, S), nsubj(S1, S2), nsubj(T, T1), anchor(S2, T1).

rule(86, [weight(1.796), precision(0.6731), support(1365)]).
align(S, T) :- nmod(S, S1), case(S1, S2), nmod(T, T1), case(T1, T2), anchor(S2, T2).

rule(87, [weight(1.608), precision(0.742), support(475)]).
align(S, T) :- det(S1, S), obj(S2, S1), det(T1, T), obj(T2, T1), anchor(S2, T2).

rule(88, [weight(1.782), precision(0.5865), support(630)]).
align(S, T) :- compound(S1, S), nmod(T1, T), anchor(S1, T1).

rule(89, [weight(1.368), precision(0.7595), support(1349)]).
align(S, T) :- amod(S, S1), amod(T, T1), anchor(S1, T1).

rule(90, [weight(2.197), precision(0.867), support(386)]).
align(S, T) :- nmod_desc(S, S1), nmod(T1, T), anchor(S1, T1).

rule(91, [weight(2.58), precision(0.6861), support(86)]).
align(S, T) :- det(S1, S), det(T1, T), amod(T1, T2), anchor(S1, T2).

rule(92, [weight(1.883), precision(0.8197), support(125)]).
align(S, T) :- aux_pass(S1, S), aux_pass(T1, T), anchor(S1, T1).

rule(93, [weight(1.316), precision(0.4334), support(555)]).
align(S, T) :- case(S1, S), obl(S2, S1), case(T1, T), obl_mod(T2, T1), anchor(S2, T2).

rule(94, [weight(2.945), precision(0.8755), support(261)]).
align(S, T) :- punct(S1, S), nmod_desc(S1, S2), punct(T1, T), anchor(S2, T1).

rule(95, [weight(-2.377), precision(0.0097), support(1394)]).
align(S, T) :- conj(T1, T), anchor(S, T1).

rule(96, [weight(2.147), precision(0.8409), support(250)]).
align(S, T) :- mark(S1, S), nsubj(S1, S2), mark(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(97, [weight(2.088), precision(0.7386), support(321)]).
align(S, T) :- nsubj(S1, S), aux(S1, S2), nsubj(T1, T), anchor(S2, T1).

rule(98, [weight(0.942), precision(0.7725), support(663)]).
align(S, T) :- det(S1, S), amod(S1, S2), det(T1, T), amod(T1, T2), anchor(S2, T2).
