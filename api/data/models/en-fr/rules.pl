:- encoding(utf8).
% Propagation rules. S is a source word and T a target word; a relation has its head first;
% anchor(S1, T1) is a link already made. An edit here changes the next alignment.
% rule/2 numbers the clause that follows it and gives its figures. A weight or a correction
% speaks for the link if it is positive, and against it if negative.

:- discontiguous align/2, rule/2.
:- dynamic align/2, rule/2.
:- dynamic acl_relcl/2, advmod/2, amod/2, anchor/2, aux/2, aux_pass/2, aux_tense/2,
    case/2, cc/2, compound/2, conj/2, cop/2, det/2, expl_subj/2,
    mark/2, nmod/2, nmod_desc/2, nmod_poss/2, nsubj/2, nsubj_pass/2, obj/2,
    obl/2, obl_arg/2, obl_mod/2, punct/2, xcomp/2.
:- multifile acl_relcl/2, advmod/2, amod/2, anchor/2, aux/2, aux_pass/2, aux_tense/2,
    case/2, cc/2, compound/2, conj/2, cop/2, det/2, expl_subj/2,
    mark/2, nmod/2, nmod_desc/2, nmod_poss/2, nsubj/2, nsubj_pass/2, obj/2,
    obl/2, obl_arg/2, obl_mod/2, punct/2, xcomp/2.

rule(1, [weight(4.937), precision(0.8), support(3056)]).
align(S, T) :- det(S1, S), det(T1, T), anchor(S1, T1).

rule(2, [weight(3.82), precision(0.6136), support(3036)]).
align(S, T) :- case(S1, S), case(T1, T), anchor(S1, T1).

rule(3, [weight(3.155), precision(0.6473), support(3012)]).
align(S, T) :- punct(S1, S), punct(T1, T), anchor(S1, T1).

rule(4, [weight(3.939), precision(0.7543), support(837)]).
align(S, T) :- mark(S1, S), mark(T1, T), anchor(S1, T1).

rule(5, [weight(3.955), precision(0.6086), support(299)]).
align(S, T) :- det(S1, S), compound(S1, S2), det(T1, T), anchor(S2, T1).

rule(6, [weight(2.558), precision(0.7703), support(3357)]).
align(S, T) :- det(S, S1), det(T, T1), anchor(S1, T1).

rule(7, [weight(2.405), precision(0.7102), support(2773)]).
align(S, T) :- case(S, S1), case(T, T1), anchor(S1, T1).

rule(8, [weight(2.427), precision(0.6945), support(1212)]).
align(S, T) :- case(S1, S), nmod(S2, S1), case(T1, T), nmod(T2, T1), anchor(S2, T2).

rule(9, [weight(2.822), precision(0.8016), support(1499)]).
align(S, T) :- nsubj(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(10, [weight(1.549), precision(0.4558), support(3970)]).
align(S, T) :- punct(S, S1), punct(T, T1), anchor(S1, T1).

rule(11, [weight(3.008), precision(0.7912), support(1422)]).
align(S, T) :- amod(S1, S), amod(T1, T), anchor(S1, T1).

rule(12, [weight(-4.303), precision(0.0082), support(1485)]).
align(S, T) :- punct(T1, T), punct(T1, T2), T \== T2, anchor(S, T2).

rule(13, [weight(3.384), precision(0.9548), support(640)]).
align(S, T) :- cc(S1, S), cc(T1, T), anchor(S1, T1).

rule(14, [weight(2.362), precision(0.8602), support(1288)]).
align(S, T) :- punct(S1, S), nsubj(S1, S2), punct(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(15, [weight(3.493), precision(0.7412), support(115)]).
align(S, T) :- det(S1, S), amod(S1, S2), det(T1, T), anchor(S2, T1).

rule(16, [weight(2.274), precision(0.8024), support(1015)]).
align(S, T) :- det(S1, S), case(S1, S2), det(T1, T), case(T1, T2), anchor(S2, T2).

rule(17, [weight(2.2), precision(0.6286), support(1018)]).
align(S, T) :- mark(S, S1), mark(T, T1), anchor(S1, T1).

rule(18, [weight(1.577), precision(0.5364), support(1039)]).
align(S, T) :- advmod(S1, S), advmod(T1, T), anchor(S1, T1).

rule(19, [weight(3.481), precision(0.7412), support(446)]).
align(S, T) :- nmod_poss(S1, S), det(T1, T), anchor(S1, T1).

rule(20, [weight(1.995), precision(0.663), support(1654)]).
align(S, T) :- nsubj(S1, S), punct(S1, S2), nsubj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(21, [weight(2.412), precision(0.3421), support(285)]).
align(S, T) :- case(S1, S), compound(S1, S2), case(T1, T), anchor(S2, T1).

rule(22, [weight(1.776), precision(0.576), support(1434)]).
align(S, T) :- case(S1, S), det(S1, S2), case(T1, T), det(T1, T2), anchor(S2, T2).

rule(23, [weight(3.339), precision(1.0), support(350)]).
align(S, T) :- nmod_desc(S1, S), nmod(T, T1), anchor(S1, T1).

rule(24, [weight(-2.731), precision(0.0724), support(1135)]).
align(S, T) :- punct(S1, S), punct(S1, S2), S \== S2, anchor(S2, T).

rule(25, [weight(3.04), precision(0.4455), support(133)]).
align(S, T) :- mark(S1, S), case(T1, T), anchor(S1, T1).

rule(26, [weight(2.092), precision(0.5879), support(1009)]).
align(S, T) :- cc(S, S1), cc(T, T1), anchor(S1, T1).

rule(27, [weight(1.856), precision(0.8247), support(788)]).
align(S, T) :- obj(S, S1), obj(T, T1), anchor(S1, T1).

rule(28, [weight(1.312), precision(0.6113), support(1852)]).
align(S, T) :- nsubj(S, S1), nsubj(T, T1), anchor(S1, T1).

rule(29, [weight(1.433), precision(0.1312), support(1024)]).
align(S, T) :- case(S1, S), case(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(30, [weight(1.981), precision(0.6832), support(976)]).
align(S, T) :- obj(S1, S), obj(T1, T), anchor(S1, T1).

rule(31, [weight(1.496), precision(0.1772), support(658)]).
align(S, T) :- det(S1, S), det(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(32, [weight(-1.667), precision(0.1507), support(776)]).
align(S, T) :- advmod(T1, T), advmod(T1, T2), T \== T2, anchor(S, T2).

rule(33, [weight(2.255), precision(0.9156), support(507)]).
align(S, T) :- cc(S1, S), conj(S2, S1), cc(T1, T), conj(T2, T1), anchor(S2, T2).

rule(34, [weight(2.623), precision(0.4674), support(148)]).
align(S, T) :- case(S1, S), amod(S1, S2), case(T1, T), anchor(S2, T1).

rule(35, [weight(2.132), precision(0.8026), support(161)]).
align(S, T) :- aux_pass(S1, S), aux_pass(T1, T), anchor(S1, T1).

rule(36, [weight(1.963), precision(0.8881), support(310)]).
align(S, T) :- cop(S1, S), cop(T1, T), anchor(S1, T1).

rule(37, [weight(1.886), precision(0.0147), support(2827)]).
align(S, T) :- case(S1, S), det(T1, T), anchor(S1, T1).

rule(38, [weight(2.082), precision(0.8476), support(443)]).
align(S, T) :- det(S1, S), obj(S2, S1), det(T1, T), obj(T2, T1), anchor(S2, T2).

rule(39, [weight(2.054), precision(0.753), support(1155)]).
align(S, T) :- nmod(S, S1), case(S1, S2), nmod(T, T1), case(T1, T2), anchor(S2, T2).

rule(40, [weight(1.465), precision(0.308), support(757)]).
align(S, T) :- aux(S1, S), nsubj(S1, S2), nsubj(T, T1), anchor(S2, T1).

rule(41, [weight(2.196), precision(0.7628), support(226)]).
align(S, T) :- aux(S1, S), aux_tense(T1, T), anchor(S1, T1).

rule(42, [weight(2.19), precision(0.8001), support(437)]).
align(S, T) :- nmod_desc(S, S1), nmod(T1, T), anchor(S1, T1).

rule(43, [weight(1.418), precision(0.8479), support(1302)]).
align(S, T) :- amod(S, S1), amod(T, T1), anchor(S1, T1).

rule(44, [weight(1.887), precision(0.7571), support(503)]).
align(S, T) :- punct(S1, S), advmod(S1, S2), punct(T1, T), advmod(T1, T2), anchor(S2, T2).

rule(45, [weight(2.685), precision(0.6903), support(75)]).
align(S, T) :- det(S1, S), det(T1, T), amod(T1, T2), anchor(S1, T2).

rule(46, [weight(1.246), precision(0.421), support(748)]).
align(S, T) :- punct(S1, S), punct(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(47, [weight(2.007), precision(0.7741), support(271)]).
align(S, T) :- punct(S1, S), nmod_desc(S1, S2), punct(T1, T), anchor(S2, T1).

rule(48, [weight(2.327), precision(0.5775), support(297)]).
align(S, T) :- aux(S, S1), xcomp(T1, T), anchor(S1, T1).

rule(49, [weight(-2.327), precision(0.0549), support(860)]).
align(S, T) :- aux(S, S1), anchor(S1, T).

rule(50, [weight(2.09), precision(0.7565), support(336)]).
align(S, T) :- nsubj(S1, S), aux(S1, S2), nsubj(T1, T), anchor(S2, T1).

rule(51, [weight(1.833), precision(0.58), support(650)]).
align(S, T) :- compound(S1, S), nmod(T1, T), anchor(S1, T1).

rule(52, [weight(2.408), precision(0.0173), support(1617)]).
align(S, T) :- det(S1, S), case(T1, T), anchor(S1, T1).

rule(53, [weight(1.134), precision(0.0707), support(828)]).
align(S, T) :- det(S1, S), nmod(S1, S2), det(T1, T), anchor(S2, T1).

rule(54, [weight(1.607), precision(0.3931), support(422)]).
align(S, T) :- case(S1, S), obl(S2, S1), case(T1, T), obl_arg(T2, T1), anchor(S2, T2).

rule(55, [weight(2.207), precision(0.8714), support(96)]).
align(S, T) :- mark(S1, S), xcomp(S2, S1), mark(T1, T), xcomp(T2, T1), anchor(S2, T2).

rule(56, [weight(-1.89), precision(0.0151), support(3989)]).
align(S, T) :- nmod(T, T1), anchor(S, T1).

rule(57, [weight(1.694), precision(0.3313), support(637)]).
align(S, T) :- compound(S1, S), det(S1, S2), det(T, T1), anchor(S2, T1).

rule(58, [weight(2.235), precision(0.4509), support(110)]).
align(S, T) :- case(S1, S), case(T1, T), amod(T1, T2), anchor(S1, T2).

rule(59, [weight(2.479), precision(0.4078), support(125)]).
align(S, T) :- nsubj(S1, S), punct(S1, S2), expl_subj(T1, T), punct(T1, T2), anchor(S2, T2).

rule(60, [weight(0.796), precision(0.4546), support(935)]).
align(S, T) :- advmod(S1, S), punct(S1, S2), advmod(T1, T), punct(T1, T2), anchor(S2, T2).

rule(61, [weight(1.378), precision(0.8534), support(272)]).
align(S, T) :- cop(S1, S), nsubj(S1, S2), cop(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(62, [weight(1.263), precision(0.8231), support(652)]).
align(S, T) :- det(S1, S), amod(S1, S2), det(T1, T), amod(T1, T2), anchor(S2, T2).

rule(63, [weight(1.43), precision(0.2596), support(243)]).
align(S, T) :- aux(S1, S), advmod(S1, S2), advmod(T1, T), advmod(T1, T2), T \== T2, anchor(S2, T2).

rule(64, [weight(-2.27), precision(0.0032), support(1411)]).
align(S, T) :- conj(S1, S), anchor(S1, T).

rule(65, [weight(1.519), precision(0.0753), support(529)]).
align(S, T) :- cop(S1, S), punct(S1, S2), punct(T, T1), anchor(S2, T1).

rule(66, [weight(-1.941), precision(0.0117), support(1278)]).
align(S, T) :- conj(T1, T), anchor(S, T1).

rule(67, [weight(1.179), precision(0.8278), support(261)]).
align(S, T) :- cop(S1, S), punct(S1, S2), cop(T1, T), punct(T1, T2), anchor(S2, T2).

rule(68, [weight(-1.09), precision(0.5405), support(259)]).
align(S, T) :- det(S1, S), compound(S1, S2), det(T1, T), nmod(T1, T2), anchor(S2, T2).

rule(69, [weight(1.557), precision(0.6331), support(280)]).
align(S, T) :- aux(S1, S), xcomp(T, T1), anchor(S1, T1).

rule(70, [weight(1.829), precision(0.847), support(388)]).
align(S, T) :- nmod_poss(S, S1), det(T, T1), anchor(S1, T1).

rule(71, [weight(1.416), precision(0.1027), support(275)]).
align(S, T) :- mark(S1, S), obj(S1, S2), case(T1, T), anchor(S2, T1).

rule(72, [weight(1.928), precision(0.9774), support(145)]).
align(S, T) :- nsubj(S1, S), acl_relcl(S2, S1), nsubj(T1, T), acl_relcl(T2, T1), anchor(S2, T2).

rule(73, [weight(1.193), precision(0.4187), support(554)]).
align(S, T) :- case(S1, S), obl(S2, S1), case(T1, T), obl_mod(T2, T1), anchor(S2, T2).

rule(74, [weight(1.785), precision(0.8458), support(261)]).
align(S, T) :- mark(S1, S), nsubj(S1, S2), mark(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(75, [weight(2.004), precision(0.6179), support(225)]).
align(S, T) :- compound(S1, S), amod(T1, T), anchor(S1, T1).

rule(76, [weight(0.99), precision(0.7329), support(678)]).
align(S, T) :- det(S1, S), nmod(S1, S2), det(T1, T), nmod(T1, T2), anchor(S2, T2).

rule(77, [weight(2.213), precision(0.0341), support(657)]).
align(S, T) :- compound(S1, S), det(T1, T), anchor(S1, T1).

rule(78, [weight(1.239), precision(0.7848), support(725)]).
align(S, T) :- amod(S1, S), det(S1, S2), amod(T1, T), det(T1, T2), anchor(S2, T2).

rule(79, [weight(2.071), precision(0.4628), support(55)]).
align(S, T) :- case(S1, S), nmod_poss(S2, S1), det(T1, T), anchor(S2, T1).

rule(80, [weight(-2.057), precision(0.014), support(1348)]).
align(S, T) :- conj(T, T1), anchor(S, T1).

rule(81, [weight(1.389), precision(0.8198), support(281)]).
align(S, T) :- punct(S1, S), aux(S1, S2), punct(T1, T), anchor(S2, T1).

rule(82, [weight(1.159), precision(0.7686), support(283)]).
align(S, T) :- mark(S1, S), obj(S1, S2), mark(T1, T), obj(T1, T2), anchor(S2, T2).

rule(83, [weight(1.253), precision(0.6804), support(206)]).
align(S, T) :- aux(S1, S), nsubj(S1, S2), aux_tense(T1, T), nsubj(T1, T2), anchor(S2, T2).

rule(84, [weight(2.064), precision(0.4967), support(112)]).
align(S, T) :- punct(S1, S), nsubj(S1, S2), punct(T1, T), anchor(S2, T1).

rule(85, [weight(1.674), precision(0.7372), support(235)]).
align(S, T) :- xcomp(S1, S), xcomp(T1, T), anchor(S1, T1).

rule(86, [weight(1.621), precision(0.5974), support(280)]).
align(S, T) :- obl(S, S1), case(S1, S2), obl_arg(T, T1), case(T1, T2), anchor(S2, T2).

rule(87, [weight(2.071), precision(0.4589), support(115)]).
align(S, T) :- nsubj_pass(S1, S), nsubj(T1, T), anchor(S1, T1).

rule(88, [weight(2.043), precision(0.1865), support(110)]).
align(S, T) :- case(S1, S), mark(T1, T), obj(T1, T2), anchor(S1, T2).

rule(89, [weight(1.378), precision(0.7622), support(266)]).
align(S, T) :- det(S1, S), nsubj(S2, S1), det(T1, T), nsubj(T2, T1), anchor(S2, T2).

rule(90, [weight(0.851), precision(0.499), support(957)]).
align(S, T) :- advmod(S, S1), advmod(T, T1), anchor(S1, T1).

rule(91, [weight(1.067), precision(0.2892), support(894)]).
align(S, T) :- punct(S1, S), punct(S1, S2), punct(T1, T), punct(T1, T2), S \== S2, T \== T2, anchor(S2, T2).

rule(92, [weight(1.333), precision(0.5569), support(404)]).
align(S, T) :- obl(S, S1), obl_mod(T, T1), anchor(S1, T1).

rule(93, [weight(-1.964), precision(0.0049), support(1224)]).
align(S, T) :- conj(S, S1), anchor(S1, T).

rule(94, [weight(1.632), precision(0.0758), support(855)]).
align(S, T) :- det(S1, S), amod(T1, T), anchor(S1, T1).

rule(95, [weight(0.858), precision(0.5129), support(876)]).
align(S, T) :- conj(S, S1), cc(S1, S2), conj(T, T1), cc(T1, T2), anchor(S2, T2).

rule(96, [weight(1.499), precision(0.0834), support(1136)]).
align(S, T) :- amod(S1, S), det(S1, S2), det(T, T1), anchor(S2, T1).

rule(97, [weight(1.756), precision(0.0361), support(459)]).
align(S, T) :- punct(S1, S), case(T1, T), nmod(T2, T1), anchor(S1, T2).

rule(98, [weight(1.484), precision(0.021), support(1198)]).
align(S, T) :- case(S1, S), det(T1, T), nmod(T1, T2), anchor(S1, T2).

rule(99, [weight(1.43), precision(0.7365), support(194)]).
align(S, T) :- punct(S1, S), punct(T1, T), xcomp(T1, T2), anchor(S1, T2).

rule(100, [weight(-1.563), precision(0.016), support(2118)]).
align(S, T) :- amod(T, T1), anchor(S, T1).
