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
:- dynamic anchor/2, det/2, free/1, head/2, nummod/2, upos/2, word_class/2.
:- multifile anchor/2, det/2, free/1, head/2, nummod/2, upos/2, word_class/2.

rule(1, [weight(1.44), precision(0.19), support(6234), general]).
% aligned words ↔ the otherwise unlinked dependents of aligned words
align(S, T) :- head(T1, T), anchor(S, T1), free(T).

rule(2, [weight(1.44), precision(0.19), support(6234), general]).
% the otherwise unlinked dependents of aligned words ↔ aligned words
align(S, T) :- head(S1, S), anchor(S1, T), free(S).

rule(3, [weight(1.31), precision(0.21), support(5180), general]).
% aligned words ↔ otherwise unlinked words with aligned dependents
align(S, T) :- head(T, T1), anchor(S, T1), free(T).

rule(4, [weight(1.31), precision(0.21), support(5180), general]).
% otherwise unlinked words with aligned dependents ↔ aligned words
align(S, T) :- head(S, S1), anchor(S1, T), free(S).

rule(5, [weight(0.72), precision(0.51), support(27385), general]).
% the dependents of aligned words ↔ the otherwise unlinked dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(T).

rule(6, [weight(0.72), precision(0.51), support(27385), general]).
% the otherwise unlinked dependents of aligned words ↔ the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), anchor(S1, T1), free(S).

rule(7, [weight(1.44), precision(0.26), support(1230), general]).
% aligned words ↔ the dependents (auxiliaries) of aligned words
align(S, T) :- head(T1, T), upos(T, aux), anchor(S, T1).

rule(8, [weight(1.44), precision(0.26), support(1230), general]).
% the dependents (auxiliaries) of aligned words ↔ aligned words
align(S, T) :- head(S1, S), upos(S, aux), anchor(S1, T).

rule(9, [weight(2.22), precision(0.28), support(401), general]).
% aligned content words ↔ nouns with aligned numerals
align(S, T) :- nummod(T, T1), word_class(S, content), anchor(S, T1).

rule(10, [weight(2.22), precision(0.28), support(401), general]).
% nouns with aligned numerals ↔ aligned content words
align(S, T) :- nummod(S, S1), word_class(T, content), anchor(S1, T).

rule(11, [weight(3.4), precision(0.79), support(267), general]).
% the dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), upos(T, aux), anchor(S1, T1).

rule(12, [weight(0.46), precision(0.77), support(10681), general]).
% words with aligned dependents ↔ otherwise unlinked words with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(T).

rule(13, [weight(0.46), precision(0.77), support(10681), general]).
% otherwise unlinked words with aligned dependents ↔ words with aligned dependents
align(S, T) :- head(S, S1), head(T, T1), anchor(S1, T1), free(S).

rule(14, [weight(0.67), precision(0.23), support(4383), general]).
% the dependents (function words) of aligned words ↔ the otherwise unlinked dependents (function words) of words with aligned dependents
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, word_class(S, function), word_class(T, function), anchor(S1, T2), free(T).

rule(15, [weight(0.67), precision(0.23), support(4383), general]).
% the otherwise unlinked dependents (function words) of words with aligned dependents ↔ the dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, word_class(S, function), word_class(T, function), anchor(S2, T1), free(S).

rule(16, [weight(4.22), precision(0.92), support(71), general]).
% aligned particles ↔ the dependents (adverbs) of words with aligned dependents
align(S, T) :- head(T1, T), head(T1, T2), T \== T2, upos(S, part), upos(T, adv), anchor(S, T2).

rule(17, [weight(4.22), precision(0.92), support(71), general]).
% the dependents (adverbs) of words with aligned dependents ↔ aligned particles
align(S, T) :- head(S1, S), head(S1, S2), S \== S2, upos(S, adv), upos(T, part), anchor(S2, T).

rule(18, [weight(1.42), precision(0.85), support(852), general]).
% the dependents (adpositions) of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(S, adp), upos(T, adp), anchor(S1, T1).

rule(19, [weight(1.09), precision(0.18), support(1532), general]).
% otherwise unlinked verbs with aligned dependents ↔ the dependents (function words) of words with aligned dependents
align(S, T) :- head(S, S1), head(T1, T), head(T1, T2), T \== T2, upos(S, verb), word_class(T, function), anchor(S1, T2), free(S).

rule(20, [weight(1.09), precision(0.18), support(1532), general]).
% the dependents (function words) of words with aligned dependents ↔ otherwise unlinked verbs with aligned dependents
align(S, T) :- head(S1, S), head(S1, S2), head(T, T1), S \== S2, word_class(S, function), upos(T, verb), anchor(S2, T1), free(T).

rule(21, [weight(-1.66), precision(0.45), support(699), general]).
% against linking the otherwise unlinked dependents (auxiliaries) of aligned words ↔ the otherwise unlinked dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(S, aux), anchor(S1, T1), free(S), free(T).

rule(22, [weight(-1.66), precision(0.45), support(699), general]).
% against linking the otherwise unlinked dependents of aligned words ↔ the otherwise unlinked dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(T1, T), upos(T, aux), anchor(S1, T1), free(S), free(T).

rule(23, [weight(3.21), precision(0.41), support(82), general]).
% the dependents (function words) of aligned words ↔ the otherwise unlinked dependents (conjunctions) of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), word_class(S, function), upos(T, cconj), anchor(S1, T2), free(T).

rule(24, [weight(3.21), precision(0.41), support(82), general]).
% the otherwise unlinked dependents (conjunctions) of the dependents of aligned words ↔ the dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(S, cconj), word_class(T, function), anchor(S2, T1), free(S).

rule(25, [weight(-0.61), precision(0.02), support(6681), general]).
% against linking aligned verbs ↔ the dependents (content words) of aligned words
align(S, T) :- head(T1, T), upos(S, verb), word_class(T, content), anchor(S, T1).

rule(26, [weight(-0.61), precision(0.02), support(6681), general]).
% against linking the dependents (content words) of aligned words ↔ aligned verbs
align(S, T) :- head(S1, S), word_class(S, content), upos(T, verb), anchor(S1, T).

rule(27, [weight(-0.58), precision(0.93), support(1902), general]).
% against linking content words with aligned determiners ↔ otherwise unlinked nouns with aligned determiners
align(S, T) :- det(S, S1), det(T, T1), word_class(S, content), anchor(S1, T1), free(T).

rule(28, [weight(-0.58), precision(0.93), support(1902), general]).
% against linking otherwise unlinked nouns with aligned determiners ↔ content words with aligned determiners
align(S, T) :- det(S, S1), det(T, T1), word_class(T, content), anchor(S1, T1), free(S).

rule(29, [weight(-1.77), precision(0.01), support(2122), general]).
% against linking the otherwise unlinked dependents (auxiliaries) of aligned words ↔ the dependents of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), upos(S, aux), anchor(S1, T2), free(S).

rule(30, [weight(-1.77), precision(0.01), support(2122), general]).
% against linking the dependents of the dependents of aligned words ↔ the otherwise unlinked dependents (auxiliaries) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(T, aux), anchor(S2, T1), free(T).

rule(31, [weight(1.47), precision(0.41), support(159), general]).
% aligned function words ↔ the dependents (adpositions) of aligned words
align(S, T) :- head(T1, T), word_class(S, function), upos(T, adp), anchor(S, T1).

rule(32, [weight(1.47), precision(0.41), support(159), general]).
% the dependents (adpositions) of aligned words ↔ aligned function words
align(S, T) :- head(S1, S), upos(S, adp), word_class(T, function), anchor(S1, T).

rule(33, [weight(1.03), precision(0.21), support(879), general]).
% the dependents (adjectives) of aligned words ↔ the otherwise unlinked dependents of the dependents of aligned words
align(S, T) :- head(S1, S), head(T1, T), head(T2, T1), upos(S, adj), anchor(S1, T2), free(T).

rule(34, [weight(1.03), precision(0.21), support(879), general]).
% the otherwise unlinked dependents of the dependents of aligned words ↔ the dependents (adjectives) of aligned words
align(S, T) :- head(S1, S), head(S2, S1), head(T1, T), upos(T, adj), anchor(S2, T1), free(S).

rule(35, [weight(-0.73), precision(0.08), support(4090), general]).
% against linking the dependents (content words) of aligned words ↔ the otherwise unlinked dependents (function words) of aligned words
align(S, T) :- head(S1, S), head(T1, T), word_class(S, content), word_class(T, function), anchor(S1, T1), free(T).

rule(36, [weight(-0.73), precision(0.08), support(4090), general]).
% against linking the otherwise unlinked dependents (function words) of aligned words ↔ the dependents (content words) of aligned words
align(S, T) :- head(S1, S), head(T1, T), word_class(S, function), word_class(T, content), anchor(S1, T1), free(S).

rule(37, [weight(2.72), precision(0.63), support(44), general]).
% aligned words ↔ adpositions with aligned dependents
align(S, T) :- head(T, T1), upos(T, adp), anchor(S, T1).

rule(38, [weight(2.72), precision(0.63), support(44), general]).
% adpositions with aligned dependents ↔ aligned words
align(S, T) :- head(S, S1), upos(S, adp), anchor(S1, T).

rule(39, [weight(0.83), precision(0.37), support(669), general]).
% the dependents (adpositions) of aligned words ↔ the dependents (adpositions) of words with aligned dependents
align(S, T) :- head(S1, S), head(T1, T), head(T1, T2), T \== T2, upos(S, adp), upos(T, adp), anchor(S1, T2).

rule(40, [weight(0.83), precision(0.37), support(669), general]).
% the dependents (adpositions) of words with aligned dependents ↔ the dependents (adpositions) of aligned words
align(S, T) :- head(S1, S), head(S1, S2), head(T1, T), S \== S2, upos(S, adp), upos(T, adp), anchor(S2, T1).

rule(41, [weight(1.48), precision(0.28), support(161), general]).
% aligned words ↔ the otherwise unlinked dependents (subordinators) of aligned words
align(S, T) :- head(T1, T), upos(T, sconj), anchor(S, T1), free(T).

rule(42, [weight(1.48), precision(0.28), support(161), general]).
% the otherwise unlinked dependents (subordinators) of aligned words ↔ aligned words
align(S, T) :- head(S1, S), upos(S, sconj), anchor(S1, T), free(S).

rule(43, [weight(1.33), precision(0.17), support(331), general]).
% otherwise unlinked verbs with aligned dependents ↔ the dependents (adpositions) of aligned words
align(S, T) :- head(S, S1), head(T1, T), upos(S, verb), upos(T, adp), anchor(S1, T1), free(S).

rule(44, [weight(1.33), precision(0.17), support(331), general]).
% the dependents (adpositions) of aligned words ↔ otherwise unlinked verbs with aligned dependents
align(S, T) :- head(S1, S), head(T, T1), upos(S, adp), upos(T, verb), anchor(S1, T1), free(T).

rule(45, [weight(0.72), precision(0.25), support(1011), general]).
% aligned otherwise unlinked content words ↔ the otherwise unlinked dependents of aligned words
align(S, T) :- head(T1, T), word_class(S, content), anchor(S, T1), free(S), free(T).

rule(46, [weight(0.72), precision(0.25), support(1011), general]).
% the otherwise unlinked dependents of aligned words ↔ aligned otherwise unlinked content words
align(S, T) :- head(S1, S), word_class(T, content), anchor(S1, T), free(S), free(T).

rule(47, [weight(-0.34), precision(0.02), support(14147), general]).
% against linking content words with aligned dependents ↔ the dependents of the dependents of aligned words
align(S, T) :- head(S, S1), head(T1, T), head(T2, T1), word_class(S, content), anchor(S1, T2).

rule(48, [weight(-0.34), precision(0.02), support(14147), general]).
% against linking the dependents of the dependents of aligned words ↔ content words with aligned dependents
align(S, T) :- head(S1, S), head(S2, S1), head(T, T1), word_class(T, content), anchor(S2, T1).
