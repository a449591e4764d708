version: "2"
linters:
  enable:
    - errorlint
    - misspell
    - unconvert
  settings:
    staticcheck:
      dot-import-whitelist:
        - github.com/intset/intset/gen/internal/syntax
formatters:
  enable:
    - gofmt
