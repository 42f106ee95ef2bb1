// What a learner might hand in instead of the model answer, as replacements in that answer.
// `right` ones must pass the check. `wrong` ones run with no error and must fail it.

const swap = "set spare $mine\nset mine $yours\nset yours $spare";
const busyTrace = "trace add variable job unset done";
const tempTrace = "trace add variable temp write record";
const formTrace = "trace add variable form write note";
const speedTrace = "trace add variable speed write count";
const delivery = "[list lappend inbox $message]";

export const attempts = {
  set: {
    right: { lassign: { [swap]: "lassign [list $mine $yours] yours mine" } },
    wrong: { "the drinks typed in": { [swap]: "set mine coffee; set yours tea" } },
  },
  "names-not-values": {
    right: { expr: { "incr visits": "set visits [expr {$visits + 1}]" } },
    wrong: {
      "the count typed in": { "incr visits": "set visits 4" },
      "an empty ticket": { "unset ticket": "set ticket {}" },
      "the old line left in": { "incr visits": "incr $visits; incr visits" },
    },
  },
  "does-it-exist": {
    right: {
      "a test of regexp": {
        "set port 80": "",
        "regexp {:(\\d+)} $host all port": "if {![regexp {:(\\d+)} $host all port]} {set port 80}",
      },
    },
    wrong: {
      "a case for b": { "set port 80": 'set port 0; if {$host eq "b"} {set port 80}' },
      "a default set once": { "set port 80": "if {![info exists port]} {set port 80}" },
    },
  },
  "computed-names": {
    right: { upvar: { "lappend report [set $side]": "upvar 0 $side it; lappend report $it" } },
    wrong: {
      "the values typed in": { "lappend report [set $side]": "set report {12 7}" },
      "the names typed in": { "lappend report [set $side]": "set report [list $north $south]" },
    },
  },
  "array-surprises": {
    right: { unset: { "array unset person": "unset -nocomplain person" } },
    wrong: {
      "an empty array set": { "array unset person": "array set person {}" },
      "stopping at Ann": { "$person(name)": "$person(name); break" },
    },
  },
  "globals-and-procs": {
    right: { "a qualified name": { "global balance": "", "incr balance": "incr ::balance" } },
    wrong: {
      "the sum typed in": { "global balance": "", "deposit 25": "set balance 125" },
      "global outside the proc": { "global balance": "", "proc ": "global balance\nproc " },
    },
  },
  "local-lifetime": {
    right: { "a namespace variable": { "global words": "variable words" } },
    wrong: {
      "only the last word": {
        "set words($word) 1": "array unset words; set words($word) 1",
      },
      "always 1": { "return $old": "return 1" },
    },
  },
  upvar: {
    right: { "no level": { "upvar 1": "upvar" } },
    wrong: {
      "the global frame": { "upvar 1": "upvar #0" },
      "a copy": { "upvar 1 $name stack": "set stack [uplevel 1 [list set $name]]" },
      "one fixed name": { "upvar 1 $name": "upvar 1 plates" },
    },
  },
  "passing-arrays": {
    right: {
      "a copy": { "upvar 1 $name bill": "array set bill [uplevel 1 [list array get $name]]" },
    },
    wrong: {
      "the global frame": { "upvar 1": "upvar #0" },
      "one fixed name": { "upvar 1 $name": "upvar 1 lunch" },
    },
  },
  "what-can-be-linked": {
    wrong: { "the global frame": { "upvar 1": "upvar #0" } },
  },
  "namespace-variables": {
    right: { "a full name": { "variable level\n": "\n", "incr level": "incr ::log::level" } },
    wrong: {
      "no link in the proc": { "variable level\n": "\n" },
      "the global put back": { "variable level 1": "set level 1; set ::level 7" },
    },
  },
  "qualified-names": {
    right: {
      variable: { "expr {$cost + $::config::fee}": "variable ::config::fee; incr cost $fee" },
    },
    wrong: {
      "the fee typed in": { "$::config::fee": "2" },
      "the shop's fee changed": { "$::config::fee": "$config::fee", "fee 50": "fee 2" },
    },
  },
  "levels-and-wrappers": {
    right: {
      uplevel: { "bump here\n    bump here": "foreach _ {1 2} {uplevel 1 [list bump $name]}" },
    },
    wrong: {
      "two levels in bump": {
        "upvar 1 $name n": "upvar 2 $name n",
        "bump here\n    bump here": "bump $name; bump $name",
      },
      "the global frame": { "upvar 1 $name here": "upvar #0 $name here" },
    },
  },
  uplevel: {
    right: { upvar: { "uplevel 1 [list set $name $value]": "upvar 1 $name v; set v $value" } },
    wrong: {
      "quotes in quotes": { "[list set $name $value]": '"set $name \\"$value\\""' },
      "braces in quotes": { "[list set $name $value]": '"set $name {$value}"' },
      "no test": { "![uplevel 1 $test]": "1" },
    },
  },
  "control-structures": {
    right: {
      catch: {
        "try {\n        uplevel 1 $body\n    } finally {\n        set v $old\n    }":
          "catch {uplevel 1 $body} result options; set v $old; return -options $options $result",
      },
    },
    wrong: {
      eval: { "uplevel 1 $body": "eval $body" },
      "a swallowed error": { "uplevel 1 $body": "catch {uplevel 1 $body}" },
      "only on success": { finally: "on ok {}" },
    },
  },
  traces: {
    right: { "the global's name": { "upvar 1 $name value": "set value $::temp" } },
    wrong: {
      "the history typed in": { [tempTrace]: "set history {18 21}" },
      "reads too": { "temp write": "temp {read write}" },
      "the name taken for a global": { "upvar 1": "upvar #0" },
    },
  },
  "trace-order": {
    wrong: {
      "a trace on each element": {
        [formTrace]: "foreach i {name city} {trace add variable form($i) write note}",
      },
      "both traces": { [formTrace]: `${formTrace}; trace add variable form(name) write note` },
    },
  },
  "unset-traces": {
    right: { "a local of its own": { [busyTrace]: "set it 1; trace add variable it unset done" } },
    wrong: {
      "the plain call left in": { "return $::busy": "done; return $::busy" },
      "a call on each path": { [busyTrace]: "", "{error failed}": "{done; error failed}; done" },
      "no trace": {
        [busyTrace]: "try {",
        "return $::busy": "return $::busy} finally done",
      },
      "never counted": { [busyTrace]: "", "    incr ::busy\n": "" },
    },
  },
  "read-only-variables": {
    wrong: {
      "no guard afterwards": {
        "[list constant $name $value]": "[list apply {{n v args} {set ::$n $v}} $name $value]",
      },
      "no unset trace": { "::$name unset": "::$name array" },
    },
  },
  callbacks: {
    right: { "a timer": { "after idle": "after 0" } },
    wrong: {
      "at once": { "after idle": "uplevel #0" },
      quotes: { [delivery]: '"lappend inbox $message"' },
      "through a global": { [delivery]: "{lappend inbox $last}; set ::last $message" },
    },
  },
  source: {
    right: {
      "only the name quoted": {
        "uplevel #0 [list source $path]": "uplevel #0 source [list $path]",
      },
    },
    wrong: {
      "the caller's frame": { "#0": "1" },
      quotes: { "[list source $path]": '"source $path"' },
      "one file only": { "[list source $path]": "{source day.tcl}" },
      "a link for each variable": {
        "uplevel #0 [list source $path]": "global theme dimmed; source $path",
      },
    },
  },
  coroutines: {
    wrong: { "a global": { "set total 0": "global total; set total 0" } },
  },
  objects: {
    right: { "my variable": { "variable items": "", lappend: "my variable items; lappend" } },
    wrong: { "a global": { "lappend items": "lappend ::items" } },
  },
  "c-api-flags": {
    right: { global: { "lappend ::log": "global log; lappend log" } },
    wrong: {
      "no list element": { lappend: "append" },
      "the caller's frame": { "lappend ::log": "upvar 1 log log; lappend log" },
    },
  },
  "moving-to-tcl-9": {
    right: { "a link": { "set ::speed 20": "upvar #0 speed speed; set speed 20" } },
    wrong: {
      "the count typed in": { [speedTrace]: "set writes 2" },
      "the letter left in": { 'eq "write"': 'eq "w"' },
      "the name left alone": { "set ::speed": "set speed" },
    },
  },
};
