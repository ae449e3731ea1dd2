//! What is known of the results of Macaulay2's common functions, whose values are not.

/// The result is an ideal, or is one for the usual arguments.
const IDEALS: &str = "ideal monomialIdeal minors pfaffians radical intersect saturate quotient \
    eliminate trim homogenize annihilator ann monomialCurveIdeal fittingIdeal Grassmannian \
    Schubert Fano reesIdeal topComponents borel edgeIdeal toricMarkov";

/// The result is no ring. That matters since giving a ring a name makes the variables its own.
const NO_RINGS: &str = "gb groebnerBasis gens generators mingens leadTerm leadMonomial \
    leadCoefficient terms monomials coefficients coefficient exponents support dim codim degree \
    degrees numgens rank length regularity pdim depth genus genera res resolution freeResolution \
    betti minimalBetti hilbertSeries hilbertPolynomial hilbertFunction poincare reduceHilbert \
    decompose minimalPrimes primaryDecomposition associatedPrimes ass isPrime isPrimary \
    isHomogeneous isSubset matrix transpose jacobian diff contract det determinant trace \
    genericMatrix genericSymmetricMatrix genericSkewMatrix map vars random basis syz ker kernel \
    coker cokernel image module comodule entries flatten toList apply select sort rsort subsets \
    take drop append prepend join unique reverse table sum product max min gcd lcm factor \
    resultant discriminant binomial selectInSubring sub substitute toString toExternalString net \
    concatenate openOut cpuTime currentTime method for true false null";

pub(super) fn gives_ideal(function: &str) -> bool {
    IDEALS.split(' ').any(|own| own == function)
}

pub(super) fn gives_no_ring(function: &str) -> bool {
    gives_ideal(function) || NO_RINGS.split(' ').any(|own| own == function)
}
