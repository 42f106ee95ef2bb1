# tclsh loads its clock on first use, which must not be in a check, as that would remove it again.
# A Tcl that was unpacked rather than installed needs telling where msgcat is.
catch {tcl::tm::path add [file join [info library] tcl9]}
clock scan [clock format 0]

check "the default format" {clock format 86400 -gmt 1} {Fri Jan 02 00:00:00 GMT 1970}

check "groups" {
    clock format 951829509 -gmt 1 -format {%Y-%m-%d %T, %A %e %B, day %j, week %G-%V, %I %p %%}
} {2000-02-29 13:05:09, Tuesday 29 February, day 060, week 2000-09, 01 PM %}

check "a fixed offset" {clock format 0 -timezone -0330 -format {%d %H:%M %z}} {31 20:30 -0330}

check "adding months keeps within the month" {
    set start [clock scan 2024-01-31 -format %Y-%m-%d -gmt 1]
    lmap amount {{1 month} {13 months} {1 week -2 hours}} {clock format [clock add $start {*}$amount -gmt 1] -format {%D %H} -gmt 1}
} {{02/29/2024 00} {02/28/2025 00} {02/06/2024 22}}

check "scanning with a format" {clock scan {3 Mar 2001 4:05 pm +0100} -format {%d %b %Y %I:%M %p %z}} 983631900

check "scanning free-form text" {
    lmap text {{Jan 5, 2003 10:11 pm} 20030105T101112 tomorrow {2 hours ago}} {
        clock format [clock scan $text -base 1700000000 -gmt 1] -format {%Y-%m-%d %T} -gmt 1
    }
} {{2003-01-05 22:11:00} {2003-01-05 10:11:12} {2023-11-15 00:00:00} {2023-11-14 20:13:20}}

fails "text that does not fit the format" {clock scan soon -format %Y} {input string does not match supplied format}

check "waiting moves the clock" {
    set start [clock milliseconds]
    after 20
    expr {[clock milliseconds] - $start >= 20}
} 1
