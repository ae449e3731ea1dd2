//! Polynomials in x, y, z as plainly as they can be written. It shares no code with the product.

use std::collections::BTreeMap;

use dashu_int::IBig;

pub(crate) type Number = num_rational::Ratio<IBig>;
pub(crate) type Exponents = [i64; 3];
pub(crate) type Poly = BTreeMap<Exponents, Number>;

#[derive(Clone, Copy)]
pub(crate) struct Twin {
    pub(crate) characteristic: u64,
    pub(crate) order: [[i64; 3]; 3],
}

pub(crate) fn number(n: i64) -> Number {
    Number::from_integer(n.into())
}

pub(crate) fn divides(a: &Exponents, b: &Exponents) -> bool {
    (0..3).all(|i| a[i] <= b[i])
}

impl Twin {
    fn normal(&self, c: Number) -> Number {
        if self.characteristic == 0 {
            return c;
        }
        let p = IBig::from(self.characteristic);
        let inverse = num_integer::Integer::extended_gcd(c.denom(), &p).x;
        Number::from_integer(num_integer::Integer::mod_floor(&(c.numer() * inverse), &p))
    }

    /// `f + c·x^shift·g`.
    pub(crate) fn add_multiple(&self, f: &Poly, c: &Number, shift: Exponents, g: &Poly) -> Poly {
        let mut sum = f.clone();
        for (m, d) in g {
            let entry = sum
                .entry([0, 1, 2].map(|i| m[i] + shift[i]))
                .or_insert(number(0));
            *entry = self.normal(entry.clone() + c.clone() * d.clone());
        }
        sum.retain(|_, c| *c != number(0));
        sum
    }

    /// `f + sign·q·g`.
    pub(crate) fn add_product(&self, f: &Poly, sign: i64, q: &Poly, g: &Poly) -> Poly {
        q.iter().fold(f.clone(), |sum, (m, c)| {
            self.add_multiple(&sum, &(c.clone() * number(sign)), *m, g)
        })
    }

    /// Reads sums of products, as the plain style prints them and as the tests draw them.
    pub(crate) fn read(&self, text: &str) -> Poly {
        let mut sum = Poly::new();
        for term in text.replace(" - ", " + -").split(" + ") {
            let mut c = number(if term.starts_with('-') { -1 } else { 1 });
            let mut m = [0; 3];
            for factor in term
                .trim_start_matches('-')
                .split('*')
                .map(|factor| factor.trim_matches(['(', ')']))
            {
                let (base, exponent) = factor.split_once('^').unwrap_or((factor, "1"));
                match "xyz".find(base) {
                    Some(i) => m[i] += exponent.parse::<i64>().unwrap(),
                    None => c *= factor.parse::<Number>().unwrap(),
                }
            }
            sum = self.add_multiple(&sum, &c, m, &Poly::from([([0; 3], number(1))]));
        }
        sum
    }

    fn rank(&self, m: &Exponents) -> [i64; 3] {
        self.order.map(|row| (0..3).map(|i| row[i] * m[i]).sum())
    }

    pub(crate) fn lead(&self, f: &Poly) -> (Exponents, Number) {
        f.iter()
            .max_by_key(|term| self.rank(term.0))
            .map(|(m, c)| (*m, c.clone()))
            .unwrap()
    }

    pub(crate) fn monic(&self, f: &Poly) -> Poly {
        self.add_multiple(&Poly::new(), &self.lead(f).1.recip(), [0; 3], f)
    }

    pub(crate) fn spoly(&self, f: &Poly, g: &Poly) -> Poly {
        let (u, a) = self.lead(f);
        let (v, b) = self.lead(g);
        let over = |w: Exponents| [0, 1, 2].map(|i| u[i].max(v[i]) - w[i]);
        self.add_multiple(
            &self.add_multiple(&Poly::new(), &a.recip(), over(u), f),
            &-b.recip(),
            over(v),
            g,
        )
    }

    /// The textbook division's remainder.
    pub(crate) fn remainder(&self, f: &Poly, divisors: &[Poly]) -> Poly {
        let leads: Vec<_> = divisors
            .iter()
            .filter(|g| !g.is_empty())
            .map(|g| (self.lead(g), g))
            .collect();
        let mut rest = f.clone();
        let mut remainder = Poly::new();
        while !rest.is_empty() {
            let (m, c) = self.lead(&rest);
            match leads.iter().find(|((u, _), _)| divides(u, &m)) {
                Some(((u, a), g)) => {
                    rest = self.add_multiple(
                        &rest,
                        &-(c / a.clone()),
                        [0, 1, 2].map(|i| m[i] - u[i]),
                        g,
                    )
                }
                None => remainder.extend(rest.remove_entry(&m)),
            }
        }
        remainder
    }

    pub(crate) fn passes_criterion(&self, g: &[Poly]) -> bool {
        (0..g.len())
            .all(|i| (0..i).all(|j| self.remainder(&self.spoly(&g[i], &g[j]), g).is_empty()))
    }

    /// The reduced basis, rising, by Buchberger's algorithm without criteria.
    pub(crate) fn reduced_basis(&self, generators: &[Poly]) -> Vec<Poly> {
        let mut g: Vec<Poly> = generators
            .iter()
            .filter(|f| !f.is_empty())
            .cloned()
            .collect();
        let mut pairs: Vec<(usize, usize)> = (0..g.len())
            .flat_map(|i| (0..i).map(move |j| (i, j)))
            .collect();
        let lcm = |g: &[Poly], (i, j): (usize, usize)| {
            self.rank(&[0, 1, 2].map(|x| self.lead(&g[i]).0[x].max(self.lead(&g[j]).0[x])))
        };
        while let Some(next) = (0..pairs.len()).min_by_key(|&place| lcm(&g, pairs[place])) {
            let (i, j) = pairs.swap_remove(next);
            let remainder = self.remainder(&self.spoly(&g[i], &g[j]), &g);
            if !remainder.is_empty() {
                pairs.extend((0..g.len()).map(|old| (g.len(), old)));
                g.push(self.monic(&remainder));
            }
        }
        g.sort_by_key(|f| self.rank(&self.lead(f).0));
        let mut reduced: Vec<Poly> = Vec::new();
        for f in g {
            if !reduced
                .iter()
                .any(|lower| divides(&self.lead(lower).0, &self.lead(&f).0))
            {
                reduced.push(self.monic(&self.remainder(&f, &reduced)));
            }
        }
        reduced
    }
}
