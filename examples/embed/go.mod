module example.com/sigrelay-embed

go 1.26.0

require github.com/sigrelay/sigrelay v0.0.0

replace github.com/sigrelay/sigrelay => ../..
