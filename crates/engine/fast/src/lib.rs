//! Stable Rust sets the level of optimisation for a crate, never for a function. But it compiles
//! an `#[inline]` function anew in each crate that uses it. So this crate is optimised for speed,
//! the engine for size, and the engine marks its hot functions `#[inline]`.
//!
//! `Interp::new` stores pointers to the machine's loop and to the built-in commands. Calling it
//! here makes them this crate's copies, along with every `#[inline]` function that they reach
//! without passing through an unmarked one.

use tclscope_engine::{Dialect, Interp};

#[inline(never)]
pub fn new_interp(dialect: Dialect) -> Interp {
    Interp::new(dialect)
}
