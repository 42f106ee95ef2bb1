check "integers in either byte order" {binary encode hex [binary format cSiW -1 258 1 2]} ff0102010000000000000000000002

check "text, digits and moves" {binary encode hex [binary format {a3 A3 B* H3 x X2 a @0 a} a b 101 abc z y]} 790000622020a0ab7a00

check "scanning signed, unsigned and real" {
    list [binary scan \xff\xff\x3f\x80\0\0ab cu1cRa* a b c d] $a $b $c $d
} {4 255 -1 1.0 ab}

check "scanning stops where the data does" {list [binary scan abc a2S a b] [info exists b]} {1 0}

check "a NaN keeps its payload" {binary scan [binary format q -NaN(2a)] q a; set a} -NaN(2a)

fails "a count needs that many numbers" {binary format c3 {1 2}} {number of elements in list does not match count}

check "base64 and uuencode, there and back" {
    foreach way {base64 uuencode} {
        set coded [binary encode $way -maxlen 5 "tea\0\xff"]
        log $coded [expr {[binary decode $way $coded] eq "tea\0\xff"}]
    }
    set log
} [list dGVhA\nP8= 1 "#=&5A\n\"`/\\\n" 1]

check "only -strict minds stray characters" {
    list [binary decode base64 "dG\nVh"] [catch {binary decode base64 -strict "dG\nVh"}]
} {tea 1}

check "each encoding, there and back" {
    foreach name {utf-8 cp1252 unicode} {
        set bytes [encoding convertto $name é€]
        log [binary encode hex $bytes] [encoding convertfrom $name $bytes]
    }
    set log
} {c3a9e282ac é€ e980 é€ e900ac20 é€}

check "a character that the encoding lacks" {
    catch {encoding convertto iso8859-1 a€} result
    set result
} [by-version a? {unexpected character at index 1: 'U+0020AC'}]

only 9.0 {
    check "profiles and -failindex" {
        list [encoding convertfrom -profile replace utf-8 a\xffb] [encoding convertfrom -failindex at utf-8 a\xffb] $at
    } [list a\ufffdb a 1]
}
