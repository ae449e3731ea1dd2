//! The public API.

use std::time::Duration;

use gbshell::{
    Cofactors, Error, Field, Ideal, Interpreter, Options, Order, Polynomial, Qualified, Ring,
};

fn hard_ideal() -> Ideal {
    let mut session = Interpreter::new();
    let text = session
        .run("ring GF(32003)[x1..x11]; print gens(cyclic())")
        .unwrap();
    let ring: Ring = "GF(32003)[x1..x11]".parse().unwrap();
    Ideal::new(
        &ring,
        ring.polynomials(text.trim().trim_matches(['[', ']']))
            .unwrap(),
    )
    .unwrap()
}

#[test]
fn a_computation_obeys_its_interrupt_and_its_time_limit() {
    let ideal = hard_ideal();
    let mut options = Options::default();
    options.timeout = Some(Duration::from_millis(50));
    assert!(matches!(
        ideal.reduced_basis(&options),
        Err(Error::TimedOut)
    ));
    options.timeout = None;
    let interrupt = options.interrupt.clone();
    std::thread::spawn(move || {
        std::thread::sleep(Duration::from_millis(50));
        interrupt.raise();
    });
    assert!(matches!(
        ideal.reduced_basis(&options),
        Err(Error::Interrupted)
    ));
}

#[test]
fn an_ideal_computes_its_basis_once() {
    let ring: Ring = "QQ[x, y]".parse().unwrap();
    let ideal = Ideal::new(&ring, ring.polynomials("x^2 - y - 1, xy - 2").unwrap()).unwrap();
    let options = Options::default();
    let first = ideal.reduced_basis(&options).unwrap();
    options.interrupt.raise();
    assert!(std::ptr::eq(
        first.elements(),
        ideal.clone().reduced_basis(&options).unwrap().elements()
    ));
}

#[test]
fn mistakes_are_typed_errors() {
    let ring = Ring::new(Field::rationals(), ["x", "y"], Order::lex()).unwrap();
    let other = ring.with_order(Order::deglex()).unwrap();
    assert!(matches!(
        Polynomial::one(&ring).add(&Polynomial::one(&other)),
        Err(Error::RingMismatch)
    ));
    assert!(matches!(
        Ideal::new(&ring, [Polynomial::one(&other)]),
        Err(Error::RingMismatch)
    ));
    assert!(matches!(
        ring.polynomial("x^2").unwrap().pow(1 << 30),
        Err(Error::ExponentOverflow)
    ));
    assert!(matches!(Field::prime(91), Err(Error::InvalidRing(_))));
    assert!(matches!(
        Ring::new(Field::rationals(), ["x + y"], Order::lex()),
        Err(Error::InvalidRing(_))
    ));
    assert!(matches!(
        ring.with_order(Order::weights([1])),
        Err(Error::InvalidOrder(_))
    ));
    assert_eq!(
        ring.polynomial("x + q").unwrap_err().position(),
        Some((1, 5))
    );
}

#[test]
fn a_statement_that_fails_changes_nothing() {
    let mut session = Interpreter::new();
    session.run("ring QQ[x]; n = 1").unwrap();
    for failing in [
        "for i in 1..3 do n = n + 1; ring GF(2)[y]; oops end",
        "ring QQ[y, z] weights(1)",
        "n = 1/0",
    ] {
        assert!(session.run(failing).is_err());
        assert_eq!(session.run("print n, x").unwrap(), "1 x\n");
    }
}

#[test]
fn deep_nesting_does_not_overflow_a_small_stack() {
    let nested = |levels: usize, inside: &str| {
        format!("{}{inside}{}", "(".repeat(levels), ")".repeat(levels))
    };
    let read_at_each_depth = move || {
        let ring: Ring = "GF(7)[x]".parse().unwrap();
        let x = ring.polynomial("x").unwrap();
        for levels in 0..190 {
            assert_eq!(ring.polynomial(&nested(levels, "x")).unwrap(), x);
            assert_eq!(ring.polynomial(&nested(levels, "lt(x)")).unwrap(), x);
            let described = format!("GF({})[x]", nested(levels, "7"));
            assert_eq!(described.parse::<Ring>().unwrap(), ring);
        }
        let too_deep = nested(100_000, "7");
        for failure in [
            ring.polynomial(&too_deep).unwrap_err(),
            format!("GF({too_deep})[x]").parse::<Ring>().unwrap_err(),
        ] {
            let message = "this is nested past the limit of 200 levels";
            assert_eq!(failure.message(), message);
        }
    };
    let small_stack = std::thread::Builder::new().stack_size(2 << 20);
    let thread = small_stack.spawn(read_at_each_depth).unwrap();
    thread.join().unwrap();
}

#[test]
fn the_text_of_a_ring_reaches_no_file() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("written.txt");
    let text = format!("QQ[x] write(“{}”, x)", path.display());
    let failure = text.parse::<Ring>().unwrap_err();
    assert!(failure.message().starts_with("cannot write"), "{failure}");
    assert!(!path.exists());
}

/// The twisted cubic and a union of lines, as in Cox, Little and O'Shea.
#[test]
fn each_operation_on_ideals_is_a_method() {
    let ring: Ring = "QQ[x, y, z]".parse().unwrap();
    let options = &Options::default();
    let ideal = |text| Ideal::new(&ring, ring.polynomials(text).unwrap()).unwrap();
    let is = |result: Result<Qualified<Ideal>, Error>, expected| {
        let result = result.unwrap().certain().unwrap();
        let are_equal = result.is_equal_to(&ideal(expected), options).unwrap();
        assert_eq!(are_equal.certain(), Some(true), "{expected}");
    };
    let cubic = ideal("y - x^2, z - x^3");
    is(cubic.eliminate(["x"], options), "y^3 - z^2");
    is(ideal("x^2y").intersect(&ideal("xy^2"), options), "x^2y^2");
    is(ideal("xz, yz").quotient(&ideal("z"), options), "x, y");
    is(ideal("x^3y, x^2z").saturate(&ideal("x"), options), "y, z");
    assert!(cubic.eliminate(["w"], options).is_err());

    assert_eq!(cubic.dimension(options).unwrap().certain(), Some(Some(1)));
    let series = cubic.hilbert_series(options).unwrap().certain().unwrap();
    assert_eq!(series.hilbert_polynomial().unwrap(), [3.into()]);
    assert_eq!(series.numerator().unwrap(), [1.into(), 2.into()]);
    assert_eq!(series.hilbert_function(0).unwrap().to_i64(), Some(1));
    let x = ring.polynomial("x").unwrap();
    let outside = cubic.cofactors(&x, options).unwrap().certain();
    assert_eq!(outside, Some(Cofactors::NotInIdeal(x)));
    assert!(Ideal::toric(&ring, [[1, 2]], options).is_err());
}

#[test]
fn a_result_says_whether_it_is_probable() {
    let ring: Ring = "QQ[x1..x7]".parse().unwrap();
    let text = Interpreter::new()
        .run("ring QQ[x1..x7]; print gens(katsura())")
        .unwrap();
    let generators = ring
        .polynomials(text.trim().trim_matches(['[', ']']))
        .unwrap();
    let ideal = Ideal::new(&ring, generators).unwrap();
    let x = ring.polynomial("x1").unwrap();
    let mut options = Options::default();
    let (is_member, caveats) = ideal.has_member(&x, &options).unwrap().into_parts();
    assert!(!is_member && caveats.is_probable());
    assert!(ideal.dimension(&options).unwrap().caveats().is_probable());
    options.proof = true;
    assert_eq!(
        ideal.has_member(&x, &options).unwrap().certain(),
        Some(false)
    );
}
