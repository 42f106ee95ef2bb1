check checksums {list [zlib crc32 abc] [zlib crc32 c [zlib crc32 ab]] [zlib adler32 abc 77]} \
    {891568578 891568578 53543283}
check round-trips {
    set data [string repeat "some \xff\x00 bytes " 10000]
    lmap {pack unpack} {compress decompress deflate inflate gzip gunzip} {
        set packed [zlib $pack $data]
        expr {[string length $packed] < 2000 && [zlib $unpack $packed] eq $data}
    }
} {1 1 1}
check reads-gzip {
    set packed [binary decode hex 1f8b081b0500000000026600630007564b4c4a0600c241243503000000]
    list [zlib gunzip $packed -headerVar header] $header
} {abc {comment c crc 1 filename f os 2 time 5 type text size 3}}
check writes-header {
    set header {comment c filename f time 5 os 2 type text crc 1}
    binary encode hex [string range [zlib gzip abc -header $header] 0 15]
} 1f8b081b050000000002660063000756
fails not-compressed {zlib decompress abc} {data error}
fails cut-short {zlib decompress [string range [zlib compress abcdef] 0 end-3]} {stream error}
fails wrong-checksum {zlib gunzip [string range [zlib gzip abcdef] 0 end-1]x} {data error}
fails level {zlib compress a 10} {level must be 0 to 9}
