:- encoding(utf8).
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic acl_relcl/2, amod/2, anchor/2, compound/2, conj/2, nmod/2, nmod_poss/2,
    nsubj/2, nummod/2, obj/2, obl/2, obl_arg/2, obl_mod/2, preposition/2.
:- multifile acl_relcl/2, amod/2, anchor/2, compound/2, conj/2, nmod/2, nmod_poss/2,
    nsubj/2, nummod/2, obj/2, obl/2, obl_arg/2, obl_mod/2, preposition/2.

rule(1, [precision(0.8889), support(8)]).
% compared their results / comparé leurs résultats
align(S, T) :- obj(S, S1), obj(T, T1), anchor(S1, T1).

rule(2, [precision(0.8889), support(8)]).
% compared their results / comparé leurs résultats
align(S, T) :- obj(S1, S), obj(T1, T), anchor(S1, T1).

rule(3, [precision(0.8889), support(8)]).
% engineers examined / ingénieurs ont examiné
align(S, T) :- nsubj(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(4, [precision(0.8667), support(13)]).
% municipal budget / budget municipal
align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).

rule(5, [precision(0.8667), support(13)]).
% municipal budget / budget municipal
align(S, T) :- amod(S, S1), amod(T, T1), anchor(S1, T1).

rule(6, [precision(0.8571), support(6)]).
% engineers examined the bridge / ingénieurs ont examiné le pont
align(S, T) :- nsubj(S1, S), obj(S1, S2), nsubj(T1, T), obj(T1, T2), anchor(S2, T2).

rule(7, [precision(0.8571), support(6)]).
% town centre / centre de la ville
align(S, T) :- compound(S1, S), nmod(T1, T), preposition(T, de), anchor(S1, T1).

rule(8, [precision(0.8571), support(6)]).
% town centre / centre de la ville
align(S, T) :- compound(S, S1), nmod(T, T1), anchor(S1, T1).

rule(9, [precision(0.8333), support(5)]).
% Two engineers / Deux ingénieurs
align(S, T) :- nummod(S1, S), nummod(T1, T), anchor(S1, T1).

rule(10, [precision(0.8333), support(5)]).
% Two engineers / Deux ingénieurs
align(S, T) :- nummod(S, S1), nummod(T, T1), anchor(S1, T1).

rule(11, [precision(0.8), support(8)]).
% engineers examined / ingénieurs ont examiné
align(S, T) :- nsubj(S, S1), nsubj(T, T1), anchor(S1, T1).

rule(12, [precision(0.8), support(4)]).
% keep … weeks / garder pendant trois semaines
align(S, T) :- obl(S, S1), obl_mod(T, T1), anchor(S1, T1).

rule(13, [precision(0.75), support(6)]).
% source of the pollution / source de la pollution
align(S, T) :- nmod(S, S1), nmod(T, T1), anchor(S1, T1).

rule(14, [precision(0.75), support(3)]).
% association that protects / association qui protège
align(S, T) :- acl_relcl(S, S1), acl_relcl(T, T1), anchor(S1, T1).

rule(15, [precision(0.75), support(3)]).
% association that protects / association qui protège
align(S, T) :- acl_relcl(S1, S), acl_relcl(T1, T), anchor(S1, T1).

rule(16, [precision(0.75), support(3)]).
% debate lasted … adopted / débat a duré … adopté
align(S, T) :- conj(S1, S), nsubj(S1, S2), conj(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(17, [precision(0.6667), support(2)]).
% wait six months / attendent parfois six mois
align(S, T) :- obj(S, S1), nummod(S1, S2), obj(T, T1), nummod(T1, T2), anchor(S2, T2).

rule(18, [precision(0.6667), support(2)]).
% closed two years / fermé … deux ans
align(S, T) :- nummod(S1, S), obj(S2, S1), nummod(T1, T), obj(T2, T1), anchor(S2, T2).

rule(19, [precision(0.6667), support(2)]).
% school budget / budget scolaire
align(S, T) :- compound(S, S1), amod(T, T1), anchor(S1, T1).

rule(20, [precision(0.6667), support(2)]).
% journalist 's questions / questions de la journaliste
align(S, T) :- nmod_poss(S1, S), nmod(T1, T), anchor(S1, T1).

rule(21, [precision(0.6), support(6)]).
% source of the pollution / source de la pollution
align(S, T) :- nmod(S1, S), nmod(T1, T), anchor(S1, T1).

rule(22, [precision(0.5), support(2)]).
% waited … station / attendu … gare
align(S, T) :- obl(S1, S), obl_arg(T1, T), anchor(S1, T1).

rule(23, [precision(0.5), support(2)]).
% school budget / budget scolaire
align(S, T) :- compound(S1, S), amod(T1, T), anchor(S1, T1).

rule(24, [precision(0.5), support(2)]).
% mayor … answered … questions / maire … répondu aux questions
align(S, T) :- obj(S1, S), nsubj(S1, S2), obl_arg(T1, T), nsubj(T1, T2), anchor(S2, T2).
