version: "2"
run:
  tests: true
linters:
  default: standard
  enable:
    - depguard
    - errorlint
    - gocritic
    - misspell
    - nilerr
    - revive
    - unconvert
    - unparam
    - usetesting
    - wastedassign
  exclusions:
    generated: strict
  settings:
    depguard:
      # Imports point down the table in docs/architecture.md. A rule covers a level and
      # all below it, and denies the level above. Tests may import anything.
      rules:
        product:
          files: ["!$test", "!**/internal/testkit/**"]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/internal/testkit, desc: only tests import the test kit}
        library:
          files: ["!$test", "!**/cmd/qcldpc/**", "!**/bench/**", "!**/avo_gen/**", "!**/bindings/**", "!**/internal/testkit/**"]
          list-mode: strict
          allow: [$gostd, github.com/qcldpc/qcldpc, golang.org/x/sys/cpu, golang.org/x/text, github.com/klauspost/cpuid/v2]
        below-chains:
          files: ["!$test", "!**/cmd/qcldpc/**", "!**/bench/**", "!**/bindings/**", "!**/nr/*.go", "!**/dvb/*.go", "!**/ccsds/*.go", "!**/wifi/*.go"]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/nr, desc: &up imports point down the table in docs/architecture.md}
            - {pkg: github.com/qcldpc/qcldpc/dvb, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/ccsds, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/wifi, desc: *up}
        below-encoders:
          files: ["!$test", "!**/internal/speed/*.go", "!**/internal/chain/*.go", "!**/internal/testkit/**", "!**/cmd/qcldpc/**", "!**/bench/**", "!**/bindings/**", "!**/nr/*.go", "!**/dvb/*.go", "!**/ccsds/*.go", "!**/wifi/*.go",
                  "!**/encoder/**", "!**/decoder/**", "!**/hwmodel/**"]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/encoder, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/decoder, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/hwmodel, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/speed$, desc: *up}
        below-sources:
          files: ["!$test", "**/internal/layered/**", "**/internal/method/**", "**/internal/construct/**", &code "**/code/*.go",
                  &layout "**/internal/layout/**", &equations "**/internal/equations/**", &program "**/internal/program/**",
                  &tanner "**/internal/tanner/**", &linear "**/internal/linear/**", &circ "**/circ/*.go", &gf2m "**/gf2m/*.go",
                  &stream "**/internal/stream/**", &asm "**/internal/asm/**", &bitvec "**/internal/bitvec/**", &setup "**/internal/setup/**"]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/catalog, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/codefile, desc: *up}
        below-methods:
          files: ["!$test", *code, "**/internal/method/iterative/**", "**/internal/method/*.go", *layout, *equations, *program, *tanner, *linear, *circ, *gf2m, *stream, *asm, *bitvec]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/internal/method/dense, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/method/sparse, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/method/gft, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/construct, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/layered, desc: *up}
        engine:
          files: ["!$test", *layout, *equations, *program, *tanner, *linear, *circ, *gf2m, *stream, *asm, *bitvec]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/code$, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/method, desc: *up}
        layouts:
          files: ["!$test", *layout, *program]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/internal/equations, desc: "a layout knows programs, not codes"}
            - {pkg: github.com/qcldpc/qcldpc/internal/tanner, desc: "a layout knows programs, not codes"}
        algebra:
          files: ["!$test", *tanner, *linear, *circ, *gf2m, *stream, *asm, *bitvec]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/internal/layout, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/equations, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/program, desc: *up}
        bits:
          files: ["!$test", *stream, *asm, *bitvec, *setup]
          deny:
            - {pkg: github.com/qcldpc/qcldpc/internal/tanner, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/internal/linear, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/circ, desc: *up}
            - {pkg: github.com/qcldpc/qcldpc/gf2m, desc: *up}
issues:
  max-issues-per-linter: 0
  max-same-issues: 0
formatters:
  enable:
    - gofmt
