:- encoding(utf8).
% The general theory, induced from gold links of English with French, Chinese and Japanese. To rebuild it, run
% python experiments/fit_defaults.py. Each rule is followed by its mirror image, unless it is its own.
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.
% head(H, D) is a dependency of any relation, and free(W) says that W has no link of its own.
% A rule marked general comes with rulealign. The others were learned from this model's corpus.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic anchor/2, case/2, free/1, head/2, nummod/2, upos/2, word_class/2.
:- multifile anchor/2, case/2, free/1, head/2, nummod/2, upos/2, word_class/2.

rule(1, [weight(1.26), precision(0.18), support(6100), general]).
% aligned words ↔ the unlinked dependents of aligned words
align(S, T) :- head(T1, T), anchor(S, T1), free(T).

rule(2, [weight(1.26), precision(0.18), support(6100), general]).
% the unlinked dependents of aligned words ↔ aligned words
align(S, T) :- head(S1, S), anchor(S1, T), free(S).

rule(3, [weight(1.25), precision(0.2), support(5135), general]).
% aligned words ↔ unlinked words with aligned dependents
align(S, T) :- head(T, T1), anchor(S, T1), free(T).

rule(4, [weight(1.25), precision(0.2), support(5135), general]).
% unlinked words with aligned dependents ↔ aligned words
align(S, T) :- head(S, S1), anchor(S1, T), free(S).

rule(5, [weight(0.77), precision(0.5), support(26191), general]).
% the dependents of aligned words ↔ the unlinked dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(T).

rule(6, [weight(0.77), precision(0.5), support(26191), general]).
% the unlinked dependents of aligned words ↔ the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(S).

rule(7, [weight(1.26), precision(0.26), support(1205), general]).
% aligned words ↔ the dependents (auxiliaries) of aligned words
align(S, T) :- head(T1, T), upos(T, aux), anchor(S, T1).

rule(8, [weight(1.26), precision(0.26), support(1205), general]).
% the dependents (auxiliaries) of aligned words ↔ aligned words
align(S, T) :- head(S1, S), upos(S, aux), anchor(S1, T).

rule(9, [weight(3.32), precision(0.8), support(272), general]).
% the dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), upos(T, aux), anchor(S1, T1).

rule(10, [weight(2.18), precision(0.27), support(408), general]).
% aligned content words ↔ nouns with aligned numerals
align(S, T) :- nummod(T, T1), word_class(S, content), anchor(S, T1).

rule(11, [weight(2.18), precision(0.27), support(408), general]).
% nouns with aligned numerals ↔ aligned content words
align(S, T) :- nummod(S, S1), word_class(T, content), anchor(S1, T).

rule(12, [weight(0.39), precision(0.75), support(10084), general]).
% words with aligned dependents ↔ unlinked words with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(T).

rule(13, [weight(0.39), precision(0.75), support(10084), general]).
% unlinked words with aligned dependents ↔ words with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(S).

rule(14, [weight(4.13), precision(0.92), support(66), general]).
% aligned particles ↔ the dependents (adverbs) of words with aligned dependents
align(S, T) :- head(T1, T), head(T1, T2), T \== T2, upos(S, part), upos(T, adv), anchor(S, T2).

rule(15, [weight(4.13), precision(0.92), support(66), general]).
% the dependents (adverbs) of words with aligned dependents ↔ aligned particles
align(S, T) :- head(S1, S), head(S1, S2), S \== S2, upos(S, adv), upos(T, part), anchor(S2, T).

rule(16, [weight(0.75), precision(0.22), support(4522), general]).
% the dependents (function words) of aligned words ↔ the unlinked dependents (function words) of words with aligned dependents
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, word_class(S, function), word_class(T, function), anchor(S1, T2), free(T).

rule(17, [weight(0.75), precision(0.22), support(4522), general]).
% the unlinked dependents (function words) of words with aligned dependents ↔ the dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, word_class(S, function), word_class(T, function), anchor(S2, T1), free(S).

rule(18, [weight(1.15), precision(0.18), support(1538), general]).
% unlinked verbs with aligned dependents ↔ the dependents (function words) of words with aligned dependents
align(S, T) :- head(S, S1), head(T1, T), head(T1, T2), T \== T2, upos(S, verb), word_class(T, function), anchor(S1, T2), free(S).

rule(19, [weight(1.15), precision(0.18), support(1538), general]).
% the dependents (function words) of words with aligned dependents ↔ unlinked verbs with aligned dependents
align(S, T) :- head(S1, S), head(S1, S2), head(T, T1), S \== S2, word_class(S, function), upos(T, verb), anchor(S2, T1), free(T).

rule(20, [weight(1.55), precision(0.87), support(780), general]).
% the adpositions of aligned nouns
align(S, T) :- case(S1, S), case(T1, T), anchor(S1, T1).

rule(21, [weight(1.25), precision(0.34), support(345), general]).
% aligned adjectives ↔ the unlinked dependents of aligned words
align(S, T) :- head(T1, T), upos(S, adj), anchor(S, T1), free(T).

rule(22, [weight(1.25), precision(0.34), support(345), general]).
% the unlinked dependents of aligned words ↔ aligned adjectives
align(S, T) :- head(S1, S), upos(T, adj), anchor(S1, T), free(S).

rule(23, [weight(3.23), precision(0.45), support(74), general]).
% the dependents (function words) of aligned words ↔ the unlinked dependents (conjunctions) of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), word_class(S, function), upos(T, cconj), anchor(S1, T2), free(T).

rule(24, [weight(3.23), precision(0.45), support(74), general]).
% the unlinked dependents (conjunctions) of the dependents of aligned words ↔ the dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(S, cconj), word_class(T, function), anchor(S2, T1), free(S).

rule(25, [weight(2.42), precision(0.52), support(89), general]).
% aligned function words ↔ the unlinked dependents (adpositions) of aligned words
align(S, T) :- head(T1, T), word_class(S, function), upos(T, adp), anchor(S, T1), free(T).

rule(26, [weight(2.42), precision(0.52), support(89), general]).
% the unlinked dependents (adpositions) of aligned words ↔ aligned function words
align(S, T) :- head(S1, S), upos(S, adp), word_class(T, function), anchor(S1, T), free(S).

rule(27, [weight(-0.86), precision(0.08), support(3967), general]).
% against linking the dependents (content words) of aligned words ↔ the unlinked dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(T1, T), word_class(S, content), word_class(T, function), anchor(S1, T1), free(T).

rule(28, [weight(-0.86), precision(0.08), support(3967), general]).
% against linking the unlinked dependents (function words) of aligned words ↔ the dependents (content words) of aligned words
align(S, T) :- head(S1, S), head(T1, T), word_class(S, function), word_class(T, content), anchor(S1, T1), free(S).

rule(29, [weight(-0.99), precision(0.02), support(4509), general]).
% against linking nouns with aligned dependents ↔ verbs with dependents with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), head(T1, T2), upos(S, noun), upos(T, verb), anchor(S1, T2).

rule(30, [weight(-0.99), precision(0.02), support(4509), general]).
% against linking verbs with dependents with aligned dependents ↔ nouns with aligned dependents
align(S, T) :- head(S, S1), head(S1, S2), head(T, T1), upos(S, verb), upos(T, noun), anchor(S2, T1).

rule(31, [weight(-1.71), precision(0.01), support(2082), general]).
% against linking the unlinked dependents (auxiliaries) of aligned words ↔ the dependents of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), upos(S, aux), anchor(S1, T2), free(S).

rule(32, [weight(-1.71), precision(0.01), support(2082), general]).
% against linking the dependents of the dependents of aligned words ↔ the unlinked dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(T, aux), anchor(S2, T1), free(T).

rule(33, [weight(-1.58), precision(0.47), support(697), general]).
% against linking the unlinked dependents (auxiliaries) of aligned words ↔ the unlinked dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), anchor(S1, T1), free(S), free(T).

rule(34, [weight(-1.58), precision(0.47), support(697), general]).
% against linking the unlinked dependents of aligned words ↔ the unlinked dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(T, aux), anchor(S1, T1), free(S), free(T).

rule(35, [weight(2.57), precision(0.53), support(50), general]).
% aligned words ↔ adpositions with aligned dependents
align(S, T) :- head(T, T1), upos(T, adp), anchor(S, T1).

rule(36, [weight(2.57), precision(0.53), support(50), general]).
% adpositions with aligned dependents ↔ aligned words
align(S, T) :- head(S, S1), upos(S, adp), anchor(S1, T).

rule(37, [weight(0.85), precision(0.34), support(737), general]).
% the dependents (adpositions) of aligned words ↔ the dependents (adpositions) of words with aligned dependents
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, upos(S, adp), upos(T, adp), anchor(S1, T2).

rule(38, [weight(0.85), precision(0.34), support(737), general]).
% the dependents (adpositions) of words with aligned dependents ↔ the dependents (adpositions) of aligned words
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, upos(S, adp), upos(T, adp), anchor(S2, T1).

rule(39, [weight(0.61), precision(0.68), support(1866), general]).
% unlinked words with aligned dependents ↔ unlinked words with dependents with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), head(T1, T2), anchor(S1, T2), free(S), free(T).

rule(40, [weight(0.61), precision(0.68), support(1866), general]).
% unlinked words with dependents with aligned dependents ↔ unlinked words with aligned dependents
align(S, T) :- head(S, S1), head(S1, S2), head(T, T1), anchor(S2, T1), free(S), free(T).

rule(41, [weight(1.57), precision(0.19), support(251), general]).
% aligned verbs ↔ the unlinked dependents (auxiliaries) of words with aligned dependents
align(S, T) :- head(T1, T), head(T1, T2), T \== T2, upos(S, verb), upos(T, aux), anchor(S, T2), free(T).

rule(42, [weight(1.57), precision(0.19), support(251), general]).
% the unlinked dependents (auxiliaries) of words with aligned dependents ↔ aligned verbs
align(S, T) :- head(S1, S), head(S1, S2), S \== S2, upos(S, aux), upos(T, verb), anchor(S2, T), free(S).

rule(43, [weight(1.22), precision(0.27), support(176), general]).
% aligned adverbs ↔ the dependents (function words) of aligned words
align(S, T) :- head(T1, T), upos(S, adv), word_class(T, function), anchor(S, T1).

rule(44, [weight(1.22), precision(0.27), support(176), general]).
% the dependents (function words) of aligned words ↔ aligned adverbs
align(S, T) :- head(S1, S), word_class(S, function), upos(T, adv), anchor(S1, T).

rule(45, [weight(0.66), precision(0.54), support(1623), general]).
% the unlinked dependents (content words) of aligned words ↔ the unlinked dependents (content words) of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), word_class(S, content), word_class(T, content), anchor(S1, T2), free(S), free(T).

rule(46, [weight(0.66), precision(0.54), support(1623), general]).
% the unlinked dependents (content words) of the dependents of aligned words ↔ the unlinked dependents (content words) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), word_class(S, content), word_class(T, content), anchor(S2, T1), free(S), free(T).

rule(47, [weight(1.39), precision(0.25), support(166), general]).
% aligned words ↔ the unlinked dependents (subordinators) of aligned words
align(S, T) :- head(T1, T), upos(T, sconj), anchor(S, T1), free(T).

rule(48, [weight(1.39), precision(0.25), support(166), general]).
% the unlinked dependents (subordinators) of aligned words ↔ aligned words
align(S, T) :- head(S1, S), upos(S, sconj), anchor(S1, T), free(S).
