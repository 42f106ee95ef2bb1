//! Which Tcl an interpreter is. Each difference is a named question.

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

    /// Chooses between two wordings or tables. Behaviour goes through a named question instead.
    pub(crate) fn pick<T>(self, in_86: T, in_90: T) -> T {
        match self {
            Self::Tcl86 => in_86,
            Self::Tcl90 => in_90,
        }
    }

    /// A relative variable name that the current namespace lacks is looked up in `::` too.
    pub fn falls_back_to_global(self) -> bool {
        self == Self::Tcl86
    }

    /// `trace variable`, `trace vdelete` and `trace vinfo` exist.
    pub fn has_legacy_trace(self) -> bool {
        self == Self::Tcl86
    }

    /// An array's traces fire for an access through a link to one of its elements.
    pub fn traces_array_through_element_link(self) -> bool {
        self == Self::Tcl90
    }

    /// An array search can be continued through another name for the array.
    pub(crate) fn finds_search_by_any_name(self) -> bool {
        self == Self::Tcl90
    }

    /// A namespace stays on the paths of others while its commands are being deleted.
    pub(crate) fn keeps_path_while_deleting(self) -> bool {
        self == Self::Tcl90
    }

    /// A lone surrogate cannot be written: `stdout` fails, and `stderr` shows U+FFFD in its place.
    pub(crate) fn refuses_surrogates(self) -> bool {
        self == Self::Tcl90
    }

    /// `tcl_precision` sets how doubles are printed.
    pub(crate) fn has_precision_variable(self) -> bool {
        self == Self::Tcl86
    }

    /// The obsolete `case` exists.
    pub(crate) fn has_case_command(self) -> bool {
        self == Self::Tcl86
    }

    /// The commands and subcommands that Tcl 9 added exist.
    pub(crate) fn has_tcl9_commands(self) -> bool {
        self == Self::Tcl90
    }

    /// A negative number is a bad level, and a word that only starts with a digit is no level.
    pub(crate) fn has_strict_levels(self) -> bool {
        self == Self::Tcl90
    }

    /// `lsearch -inline -subindices` gives the part that matched even without `-all`.
    pub(crate) fn inlines_single_subindex(self) -> bool {
        self == Self::Tcl90
    }

    /// `self` and `next` work in the script of `my eval`.
    pub(crate) fn counts_my_eval_as_method(self) -> bool {
        self == Self::Tcl90
    }

    /// The command of a `yieldto` that could not yield still runs, when the coroutine next does.
    pub(crate) fn keeps_command_of_failed_yieldto(self) -> bool {
        self == Self::Tcl86
    }

    /// `my varname` of a link to an element names that element, where 8.6 gives nothing.
    pub(crate) fn names_linked_element_in_varname(self) -> bool {
        self == Self::Tcl90
    }

    /// `my varname` declares the variable that it names, as `my variable` does.
    pub(crate) fn declares_in_varname(self) -> bool {
        self == Self::Tcl90
    }

    /// A method that an object has unexported can still be called if one of its mixins exports it.
    pub(crate) fn lets_mixins_answer_for_unexported(self) -> bool {
        self == Self::Tcl90
    }

    /// `createWithNamespace` fails if the namespace exists, rather than choosing another.
    pub(crate) fn refuses_taken_object_namespace(self) -> bool {
        self == Self::Tcl90
    }

    /// A class may be named only once among the mixins of a class or object.
    pub(crate) fn refuses_repeated_mixins(self) -> bool {
        self == Self::Tcl90
    }

    /// `lsearch -start` with a negative number goes on to read the pattern, even for an empty list.
    pub(crate) fn searches_from_negative_start(self) -> bool {
        self == Self::Tcl90
    }

    /// `0x10 % 2**70` is `0x10`.
    pub(crate) fn keeps_form_of_small_dividend(self) -> bool {
        self == Self::Tcl90
    }

    /// `int()` keeps only the last 64 bits.
    pub(crate) fn cuts_int_to_64_bits(self) -> bool {
        self == Self::Tcl86
    }

    /// `min()` and `max()` are procs in the library of tclsh.
    pub(crate) fn has_min_and_max_as_procs(self) -> bool {
        self == Self::Tcl86
    }

    /// `010` is eight.
    pub(crate) fn reads_leading_zero_as_octal(self) -> bool {
        self == Self::Tcl86
    }

    /// `1_000` and `0d10` are numbers.
    pub(crate) fn has_digit_separators(self) -> bool {
        self == Self::Tcl90
    }

    /// `#` starts a comment in an expression.
    pub(crate) fn has_comments_in_expressions(self) -> bool {
        self == Self::Tcl90
    }

    /// The error for an operand of the wrong kind quotes it and says which side it is on.
    pub(crate) fn quotes_unfit_operands(self) -> bool {
        self == Self::Tcl90
    }

    /// `${a{b}}` ends at the matching brace, not at the first one.
    pub(crate) fn nests_braces_in_names(self) -> bool {
        self == Self::Tcl90
    }

    /// A character beyond U+FFFF counts as two.
    pub(crate) fn counts_utf16_units(self) -> bool {
        self == Self::Tcl86
    }

    /// Counts and indexes are read as 32-bit integers.
    pub(crate) fn has_32_bit_sizes(self) -> bool {
        self == Self::Tcl86
    }

    /// `e` and `en` are the index `end`.
    pub(crate) fn abbreviates_end(self) -> bool {
        self == Self::Tcl86
    }

    /// An integer that fits a C type only without its sign still counts as fitting.
    pub(crate) fn wraps_unsigned_integers(self) -> bool {
        self == Self::Tcl86
    }

    /// `format` and `scan` know `%a`, `%p`, `%llu` and the size modifiers of C99.
    pub(crate) fn has_c99_conversions(self) -> bool {
        self == Self::Tcl90
    }

    /// `%d` without a size modifier keeps 32 bits, not 64.
    pub(crate) fn converts_32_bits_by_default(self) -> bool {
        self == Self::Tcl90
    }

    /// `binary format f` makes the largest float, not infinity, of a larger number.
    pub(crate) fn clamps_to_largest_float(self) -> bool {
        self == Self::Tcl86
    }

    /// A character that an encoding or a byte cannot hold is an error.
    pub(crate) fn rejects_unencodable_characters(self) -> bool {
        self == Self::Tcl90
    }

    /// A byte from 0x80 to 0x9F that an encoding does not allow is read as in Windows-1252.
    pub(crate) fn reads_stray_bytes_as_windows_1252(self) -> bool {
        self == Self::Tcl90
    }

    /// The characters for private use are control characters.
    pub(crate) fn private_use_is_control(self) -> bool {
        self == Self::Tcl86
    }

    /// `clock` validates dates, takes `now` and adds weekdays.
    pub(crate) fn has_rewritten_clock(self) -> bool {
        self == Self::Tcl90
    }
}
