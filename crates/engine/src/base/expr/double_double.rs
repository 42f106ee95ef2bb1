//! Arithmetic with about 32 significant digits, on pairs of doubles.

use std::ops::{Add, Div, Mul, Neg, Sub};

/// The double nearest to a number, and what is left over.
#[derive(Clone, Copy)]
pub(super) struct Precise(pub f64, pub f64);

impl Precise {
    /// The exact product, by Dekker's method, as WebAssembly has no fused multiply-add.
    pub fn product(a: f64, b: f64) -> Self {
        let halves = |x: f64| {
            let spread = x * 134_217_729.0;
            let high = spread - (spread - x);
            (high, x - high)
        };
        let (rounded, a, b) = (a * b, halves(a), halves(b));
        Self(rounded, a.0 * b.0 - rounded + a.0 * b.1 + a.1 * b.0 + a.1 * b.1)
    }

    /// The exact sum.
    fn sum(a: f64, b: f64) -> Self {
        let rounded = a + b;
        let from_b = rounded - a;
        Self(rounded, (a - (rounded - from_b)) + (b - from_b))
    }

    fn plus_small(self, small: f64) -> Self {
        Self::sum(self.0, self.1 + small)
    }
}

impl From<f64> for Precise {
    fn from(number: f64) -> Self {
        Self(number, 0.0)
    }
}

impl Neg for Precise {
    type Output = Self;

    fn neg(self) -> Self {
        Self(-self.0, -self.1)
    }
}

impl Add for Precise {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let low = Self::sum(self.1, other.1);
        Self::sum(self.0, other.0).plus_small(low.0).plus_small(low.1)
    }
}

impl Sub for Precise {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self + -other
    }
}

impl Mul for Precise {
    type Output = Self;

    fn mul(self, other: Self) -> Self {
        Self::product(self.0, other.0).plus_small(self.0 * other.1 + self.1 * other.0)
    }
}

impl Div for Precise {
    type Output = Self;

    fn div(self, other: Self) -> Self {
        let rough = self.0 / other.0;
        Self::sum(rough, (self - other * rough.into()).0 / other.0)
    }
}
