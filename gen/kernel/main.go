// Kernel prints the generated files of internal/kernel, as a JSON object of their contents by
// path. gen runs it, and writes them. It is a module of its own so that users of gen never build avo.
package main

import (
	"encoding/json"
	"log"
	"os"

	"github.com/intset/intset/gen/internal/syntax"
	"github.com/intset/intset/gen/kernel/internal/amd64"
	"github.com/intset/intset/gen/kernel/internal/arm64"
	"github.com/intset/intset/gen/kernel/internal/kernels"
)

func main() {
	log.SetFlags(0)
	out := syntax.Files{}
	if err := kernels.Emit(out, amd64.Architecture, arm64.Architecture); err != nil {
		log.Fatal(err)
	}
	if err := json.NewEncoder(os.Stdout).Encode(out); err != nil {
		log.Fatal(err)
	}
}
