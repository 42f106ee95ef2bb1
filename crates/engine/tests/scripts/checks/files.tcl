# file, glob, cd, pwd and source. Each check starts in an empty folder of its own.
proc text {name} {set channel [open $name]; try {read $channel} finally {close $channel}}
proc here {path} {string map [list $::scratch HERE] $path}
set exists [by-version "file already exists" "file exists"]

check split-tilde {file split ~a/~b/c} [by-version {~a ./~b c} {~a ~b c}]
check join-tilde {list [file join a ./~b] [file join a ~b]} [by-version {a/~b ~b} {a/./~b a/~b}]
check two-slashes {file split //a//b} [by-version {/ a b} {//a b}]
check pathtype {lmap name {a /a ~a} {file pathtype $name}} "relative absolute [by-version absolute relative]"
check nativename {file nativename a//b/} a/b
only 8.6 {
    check home {expr {[file nativename ~/a] eq [file join $env(HOME) a]}} 1
    fails no-user {file dirname ~no-such-user} {user "no-such-user" doesn't exist}
}
only 9.0 {
    check home {expr {[file tildeexpand ~/a/] eq [file join [file home] a]}} 1
    holds tempdir {set d [file tempdir ./x]; list [string match ./x_?????? $d] [file isdirectory $d]} {1 1}
    holds stat-as-dict {write f abc; dict get [file stat f] size} 3
}

holds kinds {
    write d/f abc
    file link -symbolic l d/f
    lmap name {d d/f l none} {list [file exists $name] [file isfile $name] [file isdirectory $name]}
} {{1 0 1} {1 1 0} {1 1 0} {0 0 0}}
holds stat {
    write f abc
    file link -symbolic l f
    file link -hard h f
    file stat l a
    file lstat l b
    list $a(type) $a(size) $a(nlink) $b(type) $b(size) [file type l] [file readlink l]
} {file 3 2 link 1 link f}
holds times {write f; list [file mtime f 1000] [file atime f 2000] [file mtime f]} {1000 2000 1000}
holds permissions {
    write f
    lmap mode {0o640 u+x,g-r rwxr-x--x a=r} {
        file attributes f -permissions $mode
        file stat f about
        format %o [expr {$about(mode) & 0o777}]
    }
} {640 700 751 444}
refuses size-of-nothing {file size none} {could not read "none": no such file or directory}

holds normalize {
    file mkdir d/e
    file link -symbolic l d/e
    here [lmap name {l l/x l/.. none/../l/x ./a//b/} {file normalize $name}]
} {HERE/l HERE/d/e/x HERE/d HERE/d/e/x HERE/a/b}
holds cd-follows-links {file mkdir d/e; file link -symbolic l d/e; cd l; cd ..; here [pwd]} HERE/d
refuses cd-to-file {write f; cd f} {couldn't change working directory to "f": not a directory}

refuses mkdir-through-file {write f; file mkdir f/a} "can't create directory \"f\": $exists"
refuses delete-full {write d/f; file delete d} {error deleting "d": directory not empty}
holds delete {write d/e/f; write -x; file delete -force -- d -x none; glob -nocomplain *} {}
holds delete-link {write d/f; file link -symbolic l d; file delete l; glob */*} d/f
holds copy-is-apart {write d/f old; file copy d e; write d/f new; text e/f} old
holds hard-link-is-shared {write f old; file link -hard h f; write f new; text h} new
holds into-folder {write a; write b; file mkdir d; file rename a b d; lsort [glob * */*]} {d d/a d/b}
refuses copy-over {write a; write b; file copy a b} "error copying \"a\" to \"b\": $exists"
holds copy-by-force {write a new; write b old; file copy -force a b; text b} new
refuses file-over-folder {write f; file mkdir d/f; file copy -force f d} \
    {can't overwrite directory "d/f" with file "f"}
refuses into-itself {file mkdir d/e; file rename d d/e} \
    {error renaming "d" to "d/e/d": trying to rename a volume or move a directory into itself}
refuses dangling-link {file link l none} {could not create new link "l": target "none" doesn't exist}

proc found {args} {
    foreach name {a.c b.c .hidden {odd[1].c} d/e/f.c d/g.h} {write $name}
    lsort [glob {*}$args]
}
holds glob-plain {found *} {a.c b.c d {odd[1].c}}
holds glob-braces {found {{a,d/{g,x}}.?}} {a.c d/g.h}
holds glob-hidden {found .*} {. .. .hidden}
holds glob-folders {found */ */*/} {d/ d/e/}
holds glob-types {found -types {f r} -directory d *} d/g.h
holds glob-tails {found -tails -directory d -join * *.c} e/f.c
holds glob-path {found -path {odd[} *} {{odd[1].c}}
holds glob-tilde {write ./~a/b; list [glob *] [glob */*]} {~a ~a/b}
holds glob-escape {found {odd\[1\].c}} {{odd[1].c}}
only 8.6 {refuses glob-nothing {found x y} {no files matched glob patterns "x y"}}
only 9.0 {holds glob-nothing {found x y} {}}
fails glob-brace {glob a\{b} {unmatched open-brace in file name}

holds script-name {
    write in.tcl {log [info script]}
    write d/out.tcl {source in.tcl; log [info script]; return done; log never}
    list [source d/out.tcl] $log
} {done {in.tcl d/out.tcl}}
holds sources-itself {
    write self.tcl {source self.tcl}
    list [catch {source self.tcl} message] $message
} {1 {too many nested evaluations (infinite loop?)}}
holds frames {
    write f.tcl {proc where {} {
            set frame [info frame -1]
            log [dict get $frame type] [dict get $frame line] [dict exists $frame file]
        }
        proc p {} {
            where
            eval {
                where}
            set script {where; list}
            eval $script
        }
        p
        set body {where}; proc q {} $body; q
        log [here [dict get [info frame 0] file]]}
    source f.tcl
    set log
} {source 6 1 source 8 1 eval 1 0 proc 1 0 HERE/f.tcl}
