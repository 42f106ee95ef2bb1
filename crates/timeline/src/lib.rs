//! Records a Tcl run and answers questions about any moment of it.

pub mod data;
