//! A clonable, observable Tcl interpreter.
