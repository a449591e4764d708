package kernel_test

import (
	"embed"
	"io/fs"
	"regexp"
	"strings"
	"testing"

	"github.com/intset/intset/internal/tier"
)

//go:embed *.s
var assembly embed.FS

var (
	// Every amd64 has these. MMX+ is how avo names the prefetches.
	baseline     = map[string]bool{"CMOV": true, "MMX+": true, "SSE2": true}
	functionHead = regexp.MustCompile(`(?m)^// func (\w+)\(.*\n(?:// Requires: (.*)\n)?TEXT`)
	// avo's "Requires" goes by the instruction, and misses a register that only AVX-512 has.
	avx512Register = regexp.MustCompile(`\b([XY](1[6-9]|[23]\d)|Z\d+|K\d)\b`)
)

func TestTiersCheckEveryFeatureThatTheirKernelsUse(t *testing.T) {
	names, err := fs.Glob(assembly, "*_amd64.s")
	if err != nil {
		t.Fatal(err)
	}
	kernels := map[tier.Tier]int{}
	for _, name := range names {
		content, err := assembly.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, body := range strings.Split(string(content), "\n// func ")[1:] {
			head := functionHead.FindStringSubmatch("// func " + body)
			runsOn := tier.Go // the entry points run on any amd64
			if strings.HasSuffix(head[1], "AVX2") {
				runsOn = tier.AVX2
			} else if strings.HasSuffix(head[1], "AVX512") {
				runsOn = tier.AVX512
			} else if strings.HasSuffix(head[1], "VP2INTERSECT") {
				runsOn = tier.VP2INTERSECT
			}
			kernels[runsOn]++
			for feature := range strings.SplitSeq(head[2], ", ") {
				if feature != "" && !baseline[feature] && !runsOn.Checks(feature) {
					t.Errorf("%s needs %s, which tier %v does not check", head[1], feature, runsOn)
				}
			}
			if register := avx512Register.FindString(body); register != "" && runsOn < tier.AVX512 {
				t.Errorf("%s uses register %s, which needs AVX-512", head[1], register)
			}
			if wideRegister.MatchString(body) && !strings.Contains(body, "VZEROUPPER") {
				t.Errorf("%s has no VZEROUPPER", head[1])
			}
		}
	}
	if len(kernels) != 4 {
		t.Errorf("functions by tier: %v; want some of each", kernels)
	}
}

var wideRegister = regexp.MustCompile(`\b[YZ]\d+\b`)
