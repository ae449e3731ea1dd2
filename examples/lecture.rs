//! A lecture's example on the library: `cargo run --example lecture`.

use gbshell::{Division, Ideal, Interpreter, Method, Options, Order, Ring};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let options = Options::default();
    let ring: Ring = "QQ[x, y] deglex".parse()?;
    let ideal = Ideal::new(&ring, ring.polynomials("x^3 - 2xy, x^2y - 2y^2 + x")?)?;

    println!(
        "the textbook's loop gives {:?}",
        ideal.basis_by(Method::Textbook, &options)?.elements()
    );
    println!(
        "the reduced basis is {:?}",
        ideal.reduced_basis(&options)?.elements()
    );
    println!(
        "the Thomas basis is {:?}",
        ideal
            .involutive_basis(&Division::thomas(), &options)?
            .elements()
    );

    let f = ring.polynomial("x^3y + y^3 + y")?;
    println!(
        "the normal form of {f} is {}",
        ideal.normal_form(&f, &options)?
    );

    let lex = ring.with_order(Order::lex())?;
    let generators = ideal
        .generators()
        .iter()
        .map(|f| f.carried_to(&lex))
        .collect::<Result<Vec<_>, _>>()?;
    println!(
        "in lex the basis is {:?}",
        Ideal::new(&lex, generators)?
            .reduced_basis(&options)?
            .elements()
    );

    // The rest of the shell is reached through its language.
    print!(
        "{}",
        Interpreter::new().run("ring QQ[x, y]; solve <x^2 - 2, y - 2x>")?
    );
    Ok(())
}
