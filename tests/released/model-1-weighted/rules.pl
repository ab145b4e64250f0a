:- encoding(utf8).
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic advmod/2, amod/2, anchor/2, aux_tense/2, case/2, det/2, lemma/2,
    nsubj/2, obj/2, punct/2, upos/2.
:- multifile advmod/2, amod/2, anchor/2, aux_tense/2, case/2, det/2, lemma/2,
    nsubj/2, obj/2, punct/2, upos/2.

rule(1, [weight(3.11), precision(0.9437), support(114)]).
% the town / la ville
align(S, T) :- det(S1, S), det(T1, T), anchor(S1, T1).

rule(2, [weight(1.687), precision(0.7935), support(131)]).
% the station / la gare
align(S, T) :- det(S, S1), det(T, T1), anchor(S1, T1).

rule(3, [weight(1.833), precision(0.894), support(63)]).
% of our town / de notre ville
align(S, T) :- case(S1, S), case(T1, T), anchor(S1, T1).

rule(4, [weight(1.267), precision(0.7763), support(80)]).
% are … . / a … .
align(S, T) :- punct(S, S1), punct(T, T1), anchor(S1, T1).

rule(5, [weight(1.017), precision(0.7501), support(71)]).
% of our town / de notre ville
align(S, T) :- case(S, S1), case(T, T1), anchor(S1, T1).

rule(6, [weight(1.097), precision(0.8781), support(45)]).
% during the flood / pendant l' inondation
align(S, T) :- det(S1, S), case(S1, S2), det(T1, T), case(T1, T2), anchor(S2, T2).

rule(7, [weight(1.144), precision(0.7678), support(43)]).
% repair the station / réparer la gare
align(S, T) :- obj(S1, S), obj(T1, T), anchor(S1, T1).

rule(8, [weight(1.008), precision(0.9904), support(66)]).
% are … . / a … .
align(S, T) :- punct(S1, S), punct(T1, T), anchor(S1, T1).

rule(9, [weight(1.027), precision(0.8727), support(46)]).
% in the streets / dans les rues
align(S, T) :- case(S1, S), det(S1, S2), case(T1, T), det(T1, T2), anchor(S2, T2).

rule(10, [weight(1.005), precision(0.9122), support(38)]).
% repair the station / réparer la gare
align(S, T) :- obj(S, S1), obj(T, T1), anchor(S1, T1).

rule(11, [weight(0.941), precision(0.9027), support(24)]).
% The children cleaned / Les enfants ont nettoyé
align(S, T) :- det(S1, S), nsubj(S2, S1), det(T1, T), nsubj(T2, T1), anchor(S2, T2).

rule(12, [weight(-0.944), precision(0.0719), support(22)]).
% not / n' augmenteraient pas
align(S, T) :- advmod(T1, T), advmod(T1, T2), T \== T2, anchor(S, T2).

rule(13, [weight(0.707), precision(0.8276), support(53)]).
% engineers examined / ingénieurs ont examiné
align(S, T) :- nsubj(S, S1), nsubj(T, T1), anchor(S1, T1).

rule(14, [weight(0.885), precision(0.8723), support(29)]).
% Last summer / été dernier
align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).

rule(15, [weight(0.521), precision(0.505), support(35)]).
% not signed / pas signé
align(S, T) :- advmod(S1, S), advmod(T1, T), anchor(S1, T1).

rule(16, [weight(0.501), precision(0.8605), support(47)]).
% You can borrow … . / Vous pouvez … .
align(S, T) :- nsubj(S1, S), punct(S1, S2), nsubj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(17, [weight(0.689), precision(0.9986), support(43)]).
% You can borrow … . / Vous pouvez … .
align(S, T) :- punct(S1, S), nsubj(S1, S2), punct(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(18, [weight(0.662), precision(0.9149), support(23)]).
% cross the bridge / traverser le pont
align(S, T) :- det(S1, S), obj(S2, S1), det(T1, T), obj(T2, T1), anchor(S2, T2).

rule(19, [weight(0.404), precision(0.8447), support(52)]).
% engineers examined / ingénieurs ont examiné
align(S, T) :- nsubj(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(20, [weight(0.691), precision(0.9929), support(22)]).
% cross the bridge / traverser le pont
align(S, T) :- obj(S, S1), det(S1, S2), obj(T, T1), det(T1, T2), anchor(S2, T2).

rule(21, [weight(0.54), precision(0.7035), support(23)]).
% not signed / pas signé
align(S, T) :- advmod(S, S1), advmod(T, T1), anchor(S1, T1).

rule(22, [correction(0.588), precision(0.6667), support(6)]).
% waited / avons attendu
align(S, T) :- aux_tense(T1, T), lemma(T, avoir), anchor(S, T1).

rule(23, [correction(0.576), precision(0.8), support(5)]).
% nobody explained / personne n' a expliqué
align(S, T) :- nsubj(S, S1), aux_tense(T1, T), nsubj(T1, T2), upos(T, aux), anchor(S1, T2).

rule(24, [correction(0.576), precision(0.8), support(5)]).
% nobody explained / personne n' a expliqué
align(S, T) :- nsubj(S, S1), aux_tense(T1, T), nsubj(T1, T2), upos(S, verb), anchor(S1, T2).

rule(25, [correction(0.576), precision(0.8), support(5)]).
% nobody explained / personne n' a expliqué
align(S, T) :- nsubj(S, S1), aux_tense(T1, T), nsubj(T1, T2), anchor(S1, T2).

rule(26, [correction(-0.646), precision(0.8757), support(17)]).
% The mayor / La proposition
align(S, T) :- det(S1, S), det(T1, T), lemma(S, the), anchor(S1, T1).

rule(27, [correction(0.621), precision(1.0), support(11)]).
% during the night / pendant la nuit
align(S, T) :- case(S, S1), case(T, T1), anchor(S1, T1).

rule(28, [correction(0.621), precision(0.625), support(8)]).
% n't think … . / pense pas … .
align(S, T) :- advmod(S1, S), punct(S1, S2), advmod(T1, T), punct(T1, T2), anchor(S2, T2).

rule(29, [correction(-0.524), precision(0.8421), support(19)]).
% The mayor / La proposition
align(S, T) :- det(S, S1), det(T, T1), lemma(S1, the), anchor(S1, T1).

rule(30, [correction(0.626), precision(0.8), support(5)]).
% n't think / pense pas
align(S, T) :- advmod(S1, S), advmod(T1, T), upos(S, part), anchor(S1, T1).
