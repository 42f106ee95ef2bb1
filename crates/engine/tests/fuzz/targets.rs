//! Inputs for each of the small languages that the engine reads.

use crate::random::Random;
use tclscope_engine::Value;

pub const NUMBERS: &str = "0¦1¦-1¦2¦3¦7¦63¦64¦255¦1000¦65536¦1000000¦2147483647¦2147483648¦-2147483648¦\
    4294967295¦4294967296¦4611686018427387904¦9223372036854775807¦-9223372036854775808¦\
    9223372036854775808¦18446744073709551616¦-99999999999999999999999999¦0x7f¦0b1¦0o7¦08¦1_0¦0d9¦\
    0.0¦-0.0¦.5¦1e3¦1e308¦1e-320¦1e999¦Inf¦-Inf¦NaN¦true¦no";

pub const INDEXES: &str = "0¦1¦2¦-1¦end¦end-1¦end+1¦1+1¦end-2147483648¦end+9223372036854775807¦\
    end--9223372036854775808¦2147483647+1¦9223372036854775807¦-9223372036854775808-1¦e¦¦0 1";

pub const TEXT: &str =
    "a¦b¦ab¦A¦1¦ ¦\n¦\t¦\0¦é¦ß¦İ¦€¦😀¦\u{10F800}¦\u{10FC00}¦-¦*¦\\¦{¦}¦\"¦(¦)¦::";

pub const SYNTAX: &str = "{¦}¦[¦]¦\"¦$¦${¦(¦)¦\\¦\\\n¦\\x¦\\u¦\\U¦\\7¦\\ud83d¦{*}¦#¦;¦\n¦ ¦ ¦::¦a¦a¦1¦f¦é¦😀¦\0¦\
    set a ¦list ¦$a(¦[list ¦if 1 ¦eval ¦subst ¦expr ";

pub fn parser(random: &mut Random) -> String {
    let text = random.soup(24, SYNTAX);
    let quoted = quote(&text);
    match random.below(6) {
        0 => text,
        1 => format!("set a 1; proc p a {quoted}; p 1"),
        2 => format!(
            "set a(1) 1; subst {} {quoted}",
            random.piece("¦-nobackslashes¦-nocommands¦-novariables")
        ),
        3 => format!("info complete {quoted}"),
        4 => format!("set a 1; foreach b {{1 2}} {quoted}"),
        _ => format!("set a 1; catch {quoted} r o; append r $o"),
    }
}

pub fn expr(random: &mut Random) -> String {
    const TOKENS: &str =
        "(¦)¦+¦-¦*¦**¦<<¦?¦:¦,¦!¦~¦&&¦=¦eq¦in¦ ¦1¦0x¦1e¦.¦_¦$a¦$¦[¦]¦\"¦{¦}¦#¦\n¦max(¦é¦😀¦x";
    let text = if random.one_in(3) { random.soup(16, TOKENS) } else { expression(random, 4) };
    let call = random.piece("expr $e¦apply [list {a e} [list expr $e]] $a $e¦if $e {}");
    format!("set a {}; set e {}; string length [{call}]", random.piece(NUMBERS), quote(&text))
}

fn expression(random: &mut Random, depth: u32) -> String {
    const BINARY: &str = "+¦-¦*¦/¦%¦**¦**¦<<¦>>¦&¦|¦^¦<¦>=¦==¦!=¦eq¦lt¦in¦ni¦&&¦||";
    const FUNCTIONS: &str = "abs¦int¦wide¦entier¦round¦ceil¦floor¦double¦bool¦isqrt¦sqrt¦pow¦fmod¦\
        hypot¦exp¦log¦min¦max¦srand¦rand¦isnan¦isnormal";
    let inner = |random: &mut Random| expression(random, depth - 1);
    match if depth == 0 { 0 } else { random.below(8) } {
        0 if random.one_in(4) => random.piece("$a¦$a¦{}¦\"x$a\"¦[incr a]¦{1 2}").to_owned(),
        0 | 1 => random.piece(NUMBERS).to_owned(),
        2 => format!("{}{}", random.piece("-¦+¦~¦!"), inner(random)),
        3 => format!("{}({})", random.piece(FUNCTIONS), random.several(2, ",", inner)),
        4 => format!("({} ? {} : {})", inner(random), inner(random), inner(random)),
        _ => format!("({} {} {})", inner(random), random.piece(BINARY), inner(random)),
    }
}

pub fn lists(random: &mut Random) -> String {
    const USES: &str = "lindex $l $i $j¦lrange $l $i $j¦linsert $l $i $t¦lreplace $l $i $j $t¦lset l $i $j $t¦\
        lsort $l¦lsort -dictionary -index $i $l¦lsort -stride $n -unique $l¦lsort -real -indices $l¦\
        lsearch -all -start $i -index $j $l $t¦lsearch -sorted -bisect $l $t¦lsearch -stride $n $l $t¦\
        lrepeat $n $l $t¦lreverse $l¦lassign $l a b¦concat $l $t¦join $l $t¦split $l $t¦lappend l {*}$l¦\
        dict get $l $t¦dict set l $t $t $l¦dict merge $l $t¦dict unset l $t $t¦dict incr l $t $n¦\
        dict with l {}¦dict filter $l key $t¦lpop l $i $j¦lremove $l $i $j¦ledit l $i $j $t¦lseq $i $n¦\
        lseq $n count $n by $n¦string is list -failindex a $l¦array set b $l";
    let (list, text) = (random.soup(14, TEXT), random.soup(4, TEXT));
    let nesting = random.several(5, " ", |random| random.piece("w¦w¦t¦l¦r¦d").to_owned());
    let uses = random.several(5, "\n", |random| {
        let (i, j, n) = (random.piece(INDEXES), random.piece(INDEXES), random.piece(NUMBERS));
        format!("lassign {{{{{i}}} {{{j}}} {n}}} i j n; catch {{set l [{}]}}", random.piece(USES))
    });
    format!(
        "set l {}; set t {}
        lassign \" [list $l $t]\" a b
        if {{$a ne $l || $b ne $t || [eval \"lindex \\[list [list $l]\\] 0\"] ne $l}} {{finding quoting}}
        unset b
        set whole [set stepwise [list]]
        foreach c {{{nesting}}} {{
            foreach name {{whole stepwise}} {{
                upvar 0 $name v
                set v [switch $c w {{list $v}} t {{list $t}} l {{list $l $v}} r {{list $v $t}} d {{dict create $v $v}}]
            }}
            string length $stepwise
        }}
        if {{$whole ne $stepwise}} {{finding nesting}}\n{uses}",
        quote(&list),
        quote(&text)
    )
}

pub fn format(random: &mut Random) -> String {
    let values = random.several(6, " ", value);
    match random.below(6) {
        0 => format!("binary format {} {values}", quote(&binary_fields(random))),
        1 => format!(
            "clock format {} -format {}",
            random.piece(NUMBERS),
            quote(&random.soup(8, CLOCK_GROUPS))
        ),
        _ => format!("format {} {values}", quote(&specifiers(random))),
    }
}

pub fn scan(random: &mut Random) -> String {
    const DATES: &str =
        "1¦12¦2003¦99999999¦2147483647¦-¦+¦/¦:¦,¦ ¦ ¦T¦jan¦mon¦pm¦next¦last¦ago¦year¦days¦utc¦é";
    let input = quote(&random.several(4, "", |random| {
        let vocabulary = *random.pick(&[NUMBERS, TEXT]);
        random.soup(2, vocabulary)
    }));
    let names = random.piece("¦¦a¦a b¦a b c d");
    match random.below(8) {
        0 => format!("binary scan {input} {} a b c d", quote(&binary_fields(random))),
        1 => format!("clock scan {}", quote(&random.soup(8, DATES))),
        2 => format!(
            "clock scan {} -format {}",
            quote(&random.soup(3, DATES)),
            quote(&random.soup(3, CLOCK_GROUPS))
        ),
        _ => format!("scan {input} {} {names}", quote(&specifiers(random))),
    }
}

pub fn regexp(random: &mut Random) -> String {
    const TOKENS: &str = "a¦b¦.¦(¦)¦(?:¦(?=¦(?!¦(?#¦|¦*¦+¦?¦{¦}¦{2,¦{255}¦[¦]¦[^¦-¦[:alpha:]¦[.¦[=¦^¦$¦\\¦\\1¦\\w¦\\m¦\
        \\x¦\\u¦\\U¦\\0¦\\c¦9¦f¦é¦😀¦\\(¦\\)¦\\{¦ ¦#";
    const SWITCHES: &str =
        "-all¦-all¦-nocase¦-line¦-expanded¦-start 1¦-start end¦-start 9223372036854775807";
    let start = random.piece("¦¦¦¦¦(?b)¦(?e)¦(?ix)¦***=");
    let body = if random.one_in(3) { random.soup(12, TOKENS) } else { pattern(random, 3) };
    let (pattern, text) =
        (quote(&format!("{start}{body}")), quote(&random.soup(12, "a¦a¦b¦ab¦ ¦\n¦é¦😀")));
    let switches = random.several(2, " ", |random| random.piece(SWITCHES).to_owned());
    match random.below(4) {
        0 => format!("regsub {switches} -- {pattern} {text} {}", quote(&random.soup(4, "&¦\\1¦\\¦é"))),
        1 => format!("regexp {switches} -indices -- {pattern} {text} a b c"),
        2 => format!("regexp {switches} -inline -- {pattern} {text}"),
        _ => format!(
            "lassign [list {pattern} {text}] p t
            if {{[regexp -- $p $t] != [regexp -- $p $t a b]}} {{finding {{capturing changes the answer}}}}"
        ),
    }
}

fn pattern(random: &mut Random, depth: u32) -> String {
    let piece = |random: &mut Random| {
        let atom = match random.below(10) {
            0..3 if depth > 0 => {
                format!("{}{})", random.piece("(¦(¦(?:"), pattern(random, depth - 1))
            }
            3 if depth > 0 => {
                return format!("{}{})", random.piece("(?=¦(?!"), pattern(random, depth - 1));
            }
            4 => return random.piece("^¦$¦\\m¦\\y¦|¦|").to_owned(),
            _ => random.piece("a¦a¦a¦b¦b¦.¦.¦[ab]¦[^a]¦\\w¦é¦\\1").to_owned(),
        };
        atom + random.piece("¦¦¦¦*¦*¦+¦?¦*?¦+?¦{0}¦{2}¦{1,3}¦{2,}?¦{0,40}")
    };
    random.several(4, "", piece)
}

const CLOCK_GROUPS: &str = "%¦%E¦%O¦%Y¦%y¦%C¦%m¦%d¦%j¦%J¦%s¦%G¦%V¦%u¦%b¦%H¦%I¦%p¦%z¦%Z¦%Q¦%c¦-¦ ¦é";

fn specifiers(random: &mut Random) -> String {
    const COUNTS: &str = "¦¦¦¦0¦1¦5¦40¦*¦2000¦70000¦2147483647¦4294967296¦99999999999999999999";
    random.several(3, "", |random| {
        let pieces = [
            random.piece("%¦%¦%¦%¦%¦ %¦é%¦%1$¦%2$¦%2147483646$"),
            random.piece("¦¦¦¦-¦0¦#¦+¦#0¦- "),
            random.piece(COUNTS),
            if random.one_in(4) { "." } else { "" },
            if random.one_in(4) { random.piece(COUNTS) } else { "" },
            random.piece("¦¦¦¦¦l¦ll¦h¦L¦I64"),
            random.piece("d¦d¦i¦u¦o¦x¦b¦c¦s¦s¦f¦e¦g¦G¦a¦p¦n¦%¦[a-z]¦[^é]¦[]¦[¦😀¦"),
        ];
        pieces.concat()
    })
}

fn binary_fields(random: &mut Random) -> String {
    random.several(4, "", |random| {
        let letter = random.piece("a¦A¦b¦B¦h¦H¦c¦cu¦s¦I¦w¦Wu¦f¦Q¦x¦X¦@¦C¦é");
        letter.to_owned()
            + random.piece("¦¦*¦*¦0¦1¦3¦9¦2147483648¦4611686018427387904¦99999999999999999999")
    })
}

pub fn value(random: &mut Random) -> String {
    if random.one_in(3) { quote(&random.soup(4, TEXT)) } else { random.piece(NUMBERS).to_owned() }
}

/// `text` as one word of a script.
pub fn quote(text: &str) -> String {
    Value::from(vec![Value::from(text)]).to_string()
}
