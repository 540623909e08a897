version: "2"

linters:
  default: standard
  enable:
    - errorlint
    - gocritic
    - misspell
    - revive
    - unconvert
  settings:
    errcheck:
      # A failed write to a terminal has nowhere to be reported, and a buffered
      # writer reports it when flushed.
      exclude-functions:
        - fmt.Fprint
        - fmt.Fprintf
        - fmt.Fprintln
    staticcheck:
      # Its few words are in nearly every line that writes Go.
      dot-import-whitelist:
        - github.com/desgen/desgen/gen/internal/gotext
    revive:
      rules:
        - name: exported
        - name: package-comments

issues:
  max-issues-per-linter: 0
  max-same-issues: 0
