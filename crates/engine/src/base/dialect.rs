//! Which Tcl an interpreter is. Each difference that scripts rely on is a named question.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Dialect {
    #[default]
    Tcl86,
    Tcl90,
}

impl Dialect {
    /// Reads a version as users write it: `8.6` or `9.0`.
    pub fn from_version(version: &str) -> Option<Self> {
        [Self::Tcl86, Self::Tcl90].into_iter().find(|dialect| dialect.version() == version)
    }

    pub fn version(self) -> &'static str {
        self.pick("8.6", "9.0")
    }

    /// The release of tclsh that this dialect is measured against.
    pub fn patch_level(self) -> &'static str {
        self.pick("8.6.13", "9.0.1")
    }

    /// For a difference that concerns one command alone, such as a wording or a table of options.
    pub(crate) fn pick<T>(self, in_86: T, in_90: T) -> T {
        match self {
            Self::Tcl86 => in_86,
            Self::Tcl90 => in_90,
        }
    }
}

/// Makes each row a method that is true for the one dialect that the row names.
macro_rules! questions {
    ($($(#[$doc:meta])* $visibility:vis $name:ident: $dialect:ident,)*) => {
        impl Dialect {$(
            $(#[$doc])*
            $visibility fn $name(self) -> bool {
                self == Self::$dialect
            }
        )*}
    };
}

questions! {
    /// A relative variable name that the current namespace lacks is looked up in `::` too.
    pub falls_back_to_global: Tcl86,
    /// `trace variable`, `trace vdelete` and `trace vinfo` exist.
    pub has_legacy_trace: Tcl86,
    /// An array's traces fire for an access through a link to one of its elements.
    pub traces_array_through_element_link: Tcl90,
    /// An array search can be continued through another name for the array.
    pub(crate) finds_search_by_any_name: Tcl90,
    /// A namespace stays on the paths of others while its commands are being deleted.
    pub(crate) keeps_path_while_deleting: Tcl90,
    /// A lone surrogate cannot be written: `stdout` fails, and `stderr` shows U+FFFD in its place.
    pub(crate) refuses_surrogates: Tcl90,
    /// `tcl_precision` sets how doubles are printed.
    pub(crate) has_precision_variable: Tcl86,
    /// The obsolete `case` exists.
    pub(crate) has_case_command: Tcl86,
    /// The commands and subcommands that Tcl 9 added exist.
    pub(crate) has_tcl9_commands: Tcl90,
    /// A negative number is a bad level, and a word that only starts with a digit is no level.
    pub(crate) has_strict_levels: Tcl90,
    /// `lsearch -inline -subindices` gives the part that matched even without `-all`.
    pub(crate) inlines_single_subindex: Tcl90,
    /// `self` and `next` work in the script of `my eval`.
    pub(crate) counts_my_eval_as_method: Tcl90,
    /// The command of a `yieldto` that could not yield still runs, when the coroutine next does.
    pub(crate) keeps_command_of_failed_yieldto: Tcl86,
    /// `my varname` of a link to an element names that element, where 8.6 gives nothing.
    pub(crate) names_linked_element_in_varname: Tcl90,
    /// `my varname` declares the variable that it names, as `my variable` does.
    pub(crate) declares_in_varname: Tcl90,
    /// A method that an object has unexported can still be called if one of its mixins exports it.
    pub(crate) lets_mixins_answer_for_unexported: Tcl90,
    /// `createWithNamespace` fails if the namespace exists, rather than choosing another.
    pub(crate) refuses_taken_object_namespace: Tcl90,
    /// A class may be named only once among the mixins of a class or object.
    pub(crate) refuses_repeated_mixins: Tcl90,
    /// `lsearch -start` with a negative number goes on to read the pattern, even for an empty list.
    pub(crate) searches_from_negative_start: Tcl90,
    /// `0x10 % 2**70` is `0x10`.
    pub(crate) keeps_form_of_small_dividend: Tcl90,
    /// `int()` keeps only the last 64 bits.
    pub(crate) cuts_int_to_64_bits: Tcl86,
    /// `min()` and `max()` are procs in the library of tclsh.
    pub(crate) has_min_and_max_as_procs: Tcl86,
    /// `010` is eight.
    pub(crate) reads_leading_zero_as_octal: Tcl86,
    /// `1_000` and `0d10` are numbers.
    pub(crate) has_digit_separators: Tcl90,
    /// `#` starts a comment in an expression.
    pub(crate) has_comments_in_expressions: Tcl90,
    /// The error for an operand of the wrong kind quotes it and says which side it is on.
    pub(crate) quotes_unfit_operands: Tcl90,
    /// `${a{b}}` ends at the matching brace, not at the first one.
    pub(crate) nests_braces_in_names: Tcl90,
    /// A character beyond U+FFFF counts as two.
    pub(crate) counts_utf16_units: Tcl86,
    /// Counts and indexes are read as 32-bit integers.
    pub(crate) has_32_bit_sizes: Tcl86,
    /// `e` and `en` are the index `end`.
    pub(crate) abbreviates_end: Tcl86,
    /// An integer that fits a C type only without its sign still counts as fitting.
    pub(crate) wraps_unsigned_integers: Tcl86,
    /// `format` and `scan` know `%a`, `%p`, `%llu` and the size modifiers of C99.
    pub(crate) has_c99_conversions: Tcl90,
    /// `%d` without a size modifier keeps 32 bits, not 64.
    pub(crate) converts_32_bits_by_default: Tcl90,
    /// `binary format f` makes the largest float, not infinity, of a larger number.
    pub(crate) clamps_to_largest_float: Tcl86,
    /// A character that an encoding or a byte cannot hold is an error.
    pub(crate) rejects_unencodable_characters: Tcl90,
    /// A byte from 0x80 to 0x9F that an encoding does not allow is read as in Windows-1252.
    pub(crate) reads_stray_bytes_as_windows_1252: Tcl90,
    /// A channel's encoding can be `binary`.
    pub(crate) has_binary_encoding: Tcl86,
    /// `-eofchar` has a character for output too, which `close` writes.
    pub(crate) writes_end_character: Tcl86,
    /// The characters for private use are control characters.
    pub(crate) private_use_is_control: Tcl86,
    /// A file name that starts with `~` is in a home folder.
    pub(crate) expands_tilde: Tcl86,
    /// `clock` validates dates, takes `now` and adds weekdays.
    pub(crate) has_rewritten_clock: Tcl90,
}
