//! The words of Singular, Macaulay2, SymPy, Maple, Mathematica, Sage, Magma, CoCoA and the
//! textbooks, each with what gbs has in its place. A word that becomes a command must leave.

pub(super) enum Advice {
    /// What to write instead.
    Write(&'static str),
    /// A sentence, for where that is not enough.
    Say(&'static str),
    /// What gbs has no command for, and perhaps what comes nearest.
    Lacks(&'static str),
}

pub(super) struct Entry {
    /// Words between spaces. Letter case and underscores need not be given in every form.
    pub(super) words: &'static str,
    pub(super) advice: Advice,
}

const fn write(words: &'static str, form: &'static str) -> Entry {
    let advice = Advice::Write(form);
    Entry { words, advice }
}

const fn say(words: &'static str, sentence: &'static str) -> Entry {
    let advice = Advice::Say(sentence);
    Entry { words, advice }
}

const fn lacks(words: &'static str, subject: &'static str) -> Entry {
    let advice = Advice::Lacks(subject);
    Entry { words, advice }
}

pub(super) const ENTRIES: &[Entry] = &[
    // Bases
    write(
        "std stdfglm stdhilb slimgb modStd sba groebner gröbner grobner groebner_basis \
         gröbner_basis grobner_basis gbasis Basis standard_basis ReducedGBasis \
         reduced_groebner_basis rgb",
        "gb(I)",
    ),
    write("buchberger", "gb(I, method=buchberger)"),
    write("f4 mgb", "gb(I, method=f4)"),
    write("f5 f5b", "gb(I, method=signature)"),
    say(
        "fglm Walk groebnerWalk gwalk transformed_basis ChangeOrder",
        "in gbs, say `order lex`, and then `gb(I)`",
    ),
    write("JanetBasis", "janet(I)"),
    write("InvolutiveBasis", "involutive(I, Janet)"),
    write(
        "interred InterReduce interreduced interreduced_basis",
        "autoreduce(L)",
    ),
    write("S spol spolynomial spair", "spoly(f, g)"),
    write(
        "is_groebner is_groebner_basis basis_is_groebner IsBasis GroebnerBasisQ",
        "is_gb(G)",
    ),
    // Division and membership
    write(
        "reduce NR NormalForm rem remainder PolynomialRemainder PolynomialMod",
        "nf(f, I)",
    ),
    write(
        "div quo divmod quo_rem quotrem quotientRemainder PolynomialReduce PolynomialQuotient \
         PolynomialQuotientRemainder DivAlg",
        "divide(f, [g])",
    ),
    write("liftstd GenRepr cofactors Coordinates", "lift(x^2, I)"),
    write(
        "member is_member contains IdealMembership IsIn IsElem",
        "f in I",
    ),
    write("isSubset IdealContainment IsContained", "I in J"),
    write("equal equals is_equal", "I == J"),
    write(
        "RadicalMembership IsInRadical rad_con radicalContainment",
        "in_radical(f, I)",
    ),
    write("congruent is_congruent", "f ≡ g mod I"),
    // Polynomials
    write("lead leadTerm LeadingTerm initial_term", "lt(f)"),
    write("leadmonom leadMonomial LeadingMonomial LPP", "lm(f)"),
    write(
        "leadcoef leadcoeff leadCoefficient LeadingCoefficient lcoeff",
        "lc(f)",
    ),
    write("multideg multidegree leadexp exponents", "mdeg(f)"),
    write(
        "initial initial_ideal leading_ideal LeadingMonomialIdeal",
        "lt(I)",
    ),
    write("total_degree totdeg Exponent", "deg(f)"),
    write("monomials monoms MonomialList support", "lm(terms(f))"),
    write("tail reductum", "f - lt(f)"),
    write("normalize", "monic(f)"),
    write(
        "subst sub substitute eval evaluate ReplaceAll",
        "subs(f, x, 1)",
    ),
    write("D deriv derivative differentiate", "diff(f, x)"),
    write(
        "homog homogenise homogenized Homogenization",
        "homogenize(I, h)",
    ),
    write("dehomogenize dehomogenise", "subs(f, h, 1)"),
    write("PolynomialGCD igcd hcf GreatestCommonDivisor", "gcd(f, g)"),
    write("PolynomialLCM ilcm LeastCommonMultiple", "lcm(f, g)"),
    say(
        "expand simplify collect",
        "gbs always multiplies out and collects terms, so write just `(x + y)^2`",
    ),
    write("pow power", "f^2"),
    write(
        "gcdex extgcd egcd bezout gcdCoefficients ExtendedGCD PolynomialExtendedGCD",
        "xgcd(x^2, x + 1)",
    ),
    write(
        "factorize factorise factorization factors factor_list",
        "factor(f)",
    ),
    write(
        "sqrfree sqf sqf_part sqf_list squarefree_part SquareFreeFactorization \
         FactorSquareFree",
        "squarefree(f)",
    ),
    write(
        "irreduc irreducible IrreduciblePolynomialQ",
        "is_irreducible(f)",
    ),
    write("coeff", "coefficient(f, x*y)"),
    write(
        "coeffs coef CoefficientList all_coeffs",
        "coefficients(f, x)",
    ),
    write("discrim disc", "discriminant(f, x)"),
    write("sylvesterMatrix", "sylvester(f, g, x)"),
    write("prem pquo pdiv pseudoRemainder", "pseudo_divide(f, g, x)"),
    write("surd RootOf CRootOf", "root(x^3 - 2, 1.26)"),
    write("evalf numerical_approx", "decimal(1/3)"),
    lacks(
        "sin cos tan exp log ln abs floor ceil round integrate",
        "this function; it computes with polynomials and exact fractions",
    ),
    // Ideals
    write("elim elimination EliminationIdeal", "eliminate(I, x)"),
    write("intersection meet", "intersect(I, J)"),
    write("colon ColonIdeal IdealQuotient", "I : J"),
    write("sat saturation", "saturate(I, J)"),
    write("syz syzygy syzygy_module SyzOfGens", "syzygies(L)"),
    write("dimension HilbertDimension krull_dimension", "dim(I)"),
    write("codim codimension height", "len(variables()) - dim(I)"),
    write("is_zero_dimensional", "dim(I) == 0"),
    write("is_proper", "1 not in I"),
    write(
        "vdim mult multiplicity vector_space_dimension QuotientDimension",
        "degree(I)",
    ),
    write(
        "kbase normal_basis NormalSet QuotientBasis MonomialBasis",
        "standard_monomials(I)",
    ),
    write(
        "hilb hilbPoly hilbertSeries hilbertPolynomial hilbert_numerator poincare HP",
        "hilbert(I)",
    ),
    write("hilbertFunction HilbertFn HF", "hilbert(I, 2)"),
    say(
        "ker",
        "write `kernel([x, y, x*y])` for a map of rings, or `syzygies([[x], [y]])` for vectors",
    ),
    write("preimage AlgebraicRelations", "kernel([x, y, x*y])"),
    write(
        "implicitize implicitise implicitization implicitisation",
        "implicit([1, 2, 3])",
    ),
    write("toric_ideal toricGroebner", "toric([[1, 2, 3]])"),
    write("toricMarkov markov4ti2", "markov([[1, 2, 3]])"),
    write("toricGraver graver4ti2", "graver([[1, 2, 3]])"),
    write("PolynomialIdeal monomialIdeal", "<f, g>"),
    say(
        "qring QuotientRing NewQuotientRing",
        "gbs works in a quotient ring through `f mod I` and `multiplication_table(I)`",
    ),
    write("primdecGTZ primdecSY", "primary_decomposition(I)"),
    write(
        "minAssGTZ minAssChar minprimes decompose RadicalDecomposition PrimeDecomposition",
        "minimal_primes(I)",
    ),
    write(
        "res mres nres fres free_resolution FreeResolution minres",
        "resolution(I)",
    ),
    write("sres", "resolution(I, method=schreyer)"),
    write(
        "minimalBetti BettiDiagram BettiTable BettiNumbers",
        "betti(<x^2, y^3>)",
    ),
    write(
        "reg regCM CastelnuovoMumfordRegularity",
        "regularity(<x^2, y^3>)",
    ),
    write("pdim projdim", "projective_dimension(<x^2, y^3>)"),
    write("isCM", "is_cohen_macaulay(<x^2, y^3>)"),
    write("mingens minbase trim MinGens", "minimal_generators(I)"),
    write("submodule", "module([[x, y], [y, 0]])"),
    write("IdealOfPoints", "vanishing_ideal([[0, 0, 0], [1, 2, 3]])"),
    write("slocus", "singular_locus(I)"),
    write("invert", "inverse(x + 1, I)"),
    write("MinPolyQuot minpoly", "minimal_polynomial(f, I, x)"),
    write("matmult", "multiplication_matrix(f, I)"),
    write("MinPowerInIdeal", "least_power(f, I)"),
    // Solving
    write(
        "cgs cgsdr grobcov comprehensive ComprehensiveGroebnerSystem comprehensive_groebner_system",
        "cases(I)",
    ),
    write(
        "V Z variety zeros zeroes roots real_roots nroots polroots solutions solveset \
         fsolve nsolve realroot solveSystem solve_poly_system RationalSolve RealSolve Isolate \
         FindRoot",
        "solve(I)",
    ),
    say(
        "maximize maximise",
        "gbs only minimises, so negate the cost in `minimize([-1, -2], [[1, 1]], [3])`",
    ),
    write("minimise", "minimize([1, 2], [[1, 1]], [3])"),
    // Lists and matrices
    write("size length nops numelems numgens ngens ncols", "len(L)"),
    write("generators", "gens(I)"),
    write("vars indets", "variables()"),
    write("nvars NumIndets", "len(variables())"),
    write("prod mul", "product(L)"),
    write("sorted", "sort(L)"),
    write("append join", "concat(L, [f])"),
    write("union", "set(L) + {f}"),
    write("map apply seq Table", "[f^2 for f in L]"),
    write("select filter", "[f for f in L if f != 0]"),
    write("range", "1..5"),
    write("maximum", "max(1, 2)"),
    write("minimum", "min(1, 2)"),
    write("determinant", "det([[x, y], [1, x]])"),
    write("MatrixRank", "rank([[x, y], [1, x]])"),
    write("transposed", "transpose([[x, y], [1, x]])"),
    write("minor", "minors([[x, y], [1, x]], 1)"),
    write("jacob JacobianMatrix gradient grad", "jacobian(L)"),
    // Rings and the session
    write("symbols var PolynomialRing NewPolyRing", "ring QQ[x, y]"),
    write("FiniteField GaloisField", "ring GF(7)[x, y]"),
    write("lp plex Lexicographic", "order lex"),
    write("dp tdeg DegreeReverseLexicographic", "order degrevlex"),
    write("Dp glex DegreeLexicographic", "order deglex"),
    write("wp wdeg", "order weights(1, 2, 3)"),
    say(
        "setring",
        "in gbs, `ring R = QQ[x]; use R` names a ring and goes back to it",
    ),
    say(
        "imap fetch",
        "gbs carries names into the current ring by itself, as in `order lex; f`",
    ),
    write("tex latex TeXForm", "option style = latex"),
    say("restart clear kill", "in gbs, `reset` forgets all names"),
    say(
        "LIB needsPackage loadPackage import",
        "gbs has no packages to load; `help commands` lists all that it has",
    ),
];
