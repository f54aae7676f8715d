package asm

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// These tests read the generated assembly for faults that the machine running
// them may be too capable to show.

// instructions returns the lines of an assembly file that hold instructions.
func instructions(t *testing.T, file string) (source string, lines []string) {
	t.Helper()
	data, err := os.ReadFile(file)
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		if line[0] == '\t' && !strings.HasPrefix(line, "\t//") {
			lines = append(lines, strings.Join(strings.Fields(line), " "))
		}
	}
	if len(lines) == 0 {
		t.Fatalf("%s has no instructions", file)
	}
	return string(data), lines
}

func TestAssemblyAvoidsForbiddenRegistersAndInstructions(t *testing.T) {
	for file, pattern := range map[string]string{
		// Avo hands out Y16 and up without noting that they need AVX-512.
		"avx2_amd64.s": `\b([XY](1[6-9]|[23]\d)|Z\d+|K[0-7])\b|\.(BCST|Z)\b|^VPCLMULQDQ.*Y|^VPBROADCAST. [^X(]*,|` +
			`^(VPTERNLOG|VGF2P8|VALIGN|VPSH[LR]D|VPERM[BWIT]|VPMULTISHIFT|VMOVDQ[AU]\d|VP(XOR|AND|OR)[DQ])`,
		"neon_arm64.s": `\b[Rx](18|27|28)\b|^(VEOR3|VBCAX|VXAR|VRAX1)`,
	} {
		forbidden := regexp.MustCompile(pattern)
		_, lines := instructions(t, file)
		if at := slices.IndexFunc(lines, forbidden.MatchString); at >= 0 {
			t.Errorf("%s has %q", file, lines[at])
		}
	}
}

func TestDispatchChecksWhatAvoSaysKernelsRequire(t *testing.T) {
	const haswell = "CMOV MMX+ SSE SSE2 AVX AVX2 BMI2 PCLMULQDQ"
	for file, checked := range map[string]string{
		"avx2_amd64.s":   haswell,
		"avx512_amd64.s": haswell + " AVX512F AVX512BW AVX512VL AVX512VBMI AVX512VBMI2 GFNI VPCLMULQDQ",
	} {
		source, _ := instructions(t, file)
		notes := regexp.MustCompile(`(?m)^// Requires: (.*?)\r?$`).FindAllStringSubmatch(source, -1)
		if kernels := strings.Count(source, "\nTEXT "); len(notes) != kernels {
			t.Errorf("%s lists the requirements of %d of its %d kernels", file, len(notes), kernels)
		}
		for _, note := range notes {
			for feature := range strings.SplitSeq(note[1], ", ") {
				if !slices.Contains(strings.Fields(checked), feature) {
					t.Errorf("%s requires %s", file, feature)
				}
			}
		}
	}
}

func TestKernelsClearUpperHalvesBeforeReturning(t *testing.T) {
	for _, file := range []string{"avx2_amd64.s", "avx512_amd64.s"} {
		_, lines := instructions(t, file)
		for i, line := range lines {
			if line == "RET" && lines[i-1] != "VZEROUPPER" {
				t.Errorf("%s returns after %q", file, lines[i-1])
			}
		}
	}
}
