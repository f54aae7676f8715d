package asm

import (
	"os"
	"slices"
	"strings"
	"testing"
	"unsafe"
)

// TestExpectedTier lets a run on a known or emulated CPU insist on its tier,
// where the other tests would quietly cover fewer.
func TestExpectedTier(t *testing.T) {
	want := os.Getenv("QCLDPC_EXPECT_TIER")
	if want == "" {
		t.Skip("QCLDPC_EXPECT_TIER does not name the best tier of this CPU")
	}
	t.Setenv(tierVariable, "")
	if got, err := Default(); err != nil || got.String() != want {
		t.Fatalf("the best tier on %s is %v (error %v), want %s", CPUName(), got, err, want)
	}
}

func TestParse(t *testing.T) {
	available := Available()
	if available[0] != Generic || !slices.IsSorted(available) {
		t.Fatalf("available tiers are %v", available)
	}
	for name, tier := range map[string]Tier{"generic": Generic, "avx2": AVX2, "AVX512": AVX512, "neon": NEON} {
		got, err := Parse(name)
		if slices.Contains(available, tier) {
			if got != tier || err != nil {
				t.Errorf("Parse(%q) = %v, %v", name, got, err)
			}
			continue
		}
		if err == nil {
			t.Fatalf("Parse(%q) accepts a tier that is not available", name)
		}
		// The reason is the architecture, the build or a feature.
		reasons := []string{"needs amd64", "needs arm64", "purego", "lacks AVX", "lacks GFNI", "lacks BMI2", "lacks VPCLMULQDQ", "lacks PCLMULQDQ"}
		if !slices.ContainsFunc(reasons, func(reason string) bool { return strings.Contains(err.Error(), reason) }) {
			t.Errorf("Parse(%q) gives no reason: %v", name, err)
		}
	}
	if _, err := Parse("sse"); err == nil || !strings.Contains(err.Error(), "generic, avx2, avx512, neon") {
		t.Errorf("an unknown name gives %v", err)
	}
	if got := Tier(9).String(); got != "Tier(9)" {
		t.Errorf("an unknown tier prints as %q", got)
	}
}

func TestDefaultReadsTheEnvironmentEachTime(t *testing.T) {
	available := Available()
	for name, want := range map[string]Tier{"": available[len(available)-1], "generic": Generic} {
		t.Setenv("QCLDPC_KERNELS", name)
		if got, err := Default(); got != want || err != nil {
			t.Errorf("with %q, Default() = %v, %v; want %v", name, got, err, want)
		}
	}
	t.Setenv("QCLDPC_KERNELS", "fast")
	if _, err := Default(); err == nil || !strings.Contains(err.Error(), "QCLDPC_KERNELS") {
		t.Errorf("a bad variable gives %v", err)
	}
}

func TestMachineDescription(t *testing.T) {
	if l1, l2 := CacheSizes(); l1 < 4<<10 || l2 < l1 || CPUName() == "" {
		t.Errorf("CPU %q has caches of %d and %d bytes", CPUName(), l1, l2)
	}
}

func TestByteMapHasTheLayoutThatAssemblyExpects(t *testing.T) {
	var m ByteMap
	got := [...]uintptr{unsafe.Offsetof(m.low), unsafe.Offsetof(m.high), unsafe.Offsetof(m.affine), unsafe.Sizeof(m)}
	if want := [...]uintptr{0, 16, 32, 48}; got != want {
		t.Errorf("offsets and size are %v, want %v", got, want)
	}
}
