# Finding packages, modules and auto-loaded commands in files.

# tclsh loads parts of its own library on demand, and they must outlast the checks.
catch {package require no-such-package}
auto_load no-such-command
set path $auto_path

proc finds {name script result} {
    holds $name "set auto_path [list $::path]; $script" $result
    set ::auto_path $::path
    package forget p q m::n
    tcl::tm::path remove mods
    array unset ::auto_index *lazy*
}
proc package-in {folder name version {script ""}} {
    write $folder/pkgIndex.tcl "package ifneeded $name $version \[list source \$dir/$name.tcl\]"
    write $folder/$name.tcl "$script\npackage provide $name $version"
}
proc index-in {folder name script} {
    write $folder/tclIndex "# Tcl autoload index file, version 2.0
        set auto_index($name) \[list source \$dir/code.tcl\]"
    write $folder/code.tcl $script
}

finds one-level-down {
    package-in lib/p p 1.0 {log [info level] [info script]}
    package-in lib/deep/q q 1.0
    lappend auto_path lib
    list [apply {{} {package require p}}] $log [catch {package require q}]
} {1.0 {0 lib/p/p.tcl} 1}
finds first-folder-wins {
    package-in a p 1.0 {log a}
    package-in b p 1.0 {log b}
    lappend auto_path a b
    package require p
    set log
} a
finds latest-version-wins {
    package-in a p 1.0
    package-in b p 1.2
    lappend auto_path a b
    package require p
} 1.2
finds frame-of-an-index {
    write lib/pkgIndex.tcl {log [info level] [info level 0] $dir; set leak 1}
    lappend auto_path lib
    catch {package require p 2}
    list $log [info exists leak] [info exists dir]
} {{1 {::tclPkgUnknown p 2} lib} 0 0}
finds index-adds-a-folder {
    write lib/pkgIndex.tcl {lappend auto_path $dir/more}
    package-in lib/more/p p 1.0
    lappend auto_path lib
    package require p
} 1.0
finds broken-index {
    write lib/a/pkgIndex.tcl {error oops}
    package-in lib/p p 1.0
    lappend auto_path lib
    rename tclLog kept
    interp alias {} tclLog {} log
    try {list [package require p] $log} finally {rename tclLog {}; rename kept tclLog}
} {1.0 {{error reading package index file lib/a/pkgIndex.tcl: oops}}}
finds index-by-hand {
    package-in lib p 1.0
    list [catch {source lib/pkgIndex.tcl} message] $message
} {1 {can't read "dir": no such variable}}

finds module {
    write mods/m/n-1.2.tm {log [info script] [package provide m::n]}
    write mods/m/n-2.0.tm {error "too new"}
    write mods/m/n-x.tm {error "no version"}
    tcl::tm::path add mods
    list [package require m::n 1] $log [lsort [package versions m::n]]
} {1.2 {mods/m/n-1.2.tm 1.2} {1.2 2.0}}
finds nested-module-folders {
    tcl::tm::path add mods
    list [catch {tcl::tm::path add mods/m} message] $message [lindex [tcl::tm::path list] 0]
} {1 {mods/m is subdirectory of existing module path mods.} mods}

finds auto-load {
    index-in lib lazy {log [info level] [namespace current]; proc lazy {x} {list $x [info level]}}
    lappend auto_path lib
    list [lazy a] [lazy b] $log
} {{a 1} {b 1} {3 ::}}
finds auto-load-in-namespace {
    index-in lib ::n::lazy {proc ::n::lazy {} {namespace current}}
    lappend auto_path lib/.
    list [catch lazy] [namespace eval n lazy]
} {1 ::n}
finds auto-import {
    index-in imported ::n::lazy {proc ::n::lazy {} {return loaded}}
    lappend auto_path imported
    namespace eval n {namespace export *}
    namespace import n::*
    lazy
} loaded
finds auto-load-by-hand {
    set auto_index(lazy) {proc lazy {} {}}
    list [auto_load lazy] [auto_load lazy-not]
} {1 0}
check auto-load-gives-the-parray-of-a-library {
    interp create child
    child eval {
        set auto_index(parray) {proc parray {a} {return replaced}}
        list [auto_load ::parray] [info body parray]
    }
} {1 {return replaced}}
only 9.0 {
    finds the-index-of-tcl-9-sources-in-the-calling-frame {
        write lib/code.tcl {set made [info level]}
        list [apply {{} {::tcl::Pkg::source lib/code.tcl; expr {$made == [info level]}}}] \
            [catch ::tcl::Pkg::source message] $message
    } {1 1 {wrong # args: should be "::tcl::Pkg::source filename"}}
}
check auto-load-of-parray-succeeds {interp create child; child eval {auto_load parray}} 1
finds auto-load-fails {
    set auto_index(lazy) {error oops}
    list [catch lazy message] $message [string match {*(autoloading "lazy")*} $errorInfo]
} {1 oops 1}
finds auto-noload {set auto_index(lazy) {proc lazy {} {}}; set auto_noload 1; catch lazy} 1
check auto-qualify {
    lmap name {a a::b ::a :::a::::b} {auto_qualify $name ::n}
} {{::n::a a} {::n::a::b ::a::b} a ::a::b}
check auto-execok {auto_execok no-such-program} {}
