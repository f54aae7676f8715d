package asm

import (
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/klauspost/cpuid/v2"
)

// A Tier is one implementation of every kernel. Only the tiers that
// [Available], [Parse] or [Default] return may run kernels.
type Tier uint8

// The tiers, slowest first on each architecture.
const (
	Generic Tier = iota
	AVX2
	AVX512
	NEON
)

// tierVariable names the environment variable that overrides the default tier.
const tierVariable = "QCLDPC_KERNELS"

var tierNames = [...]string{Generic: "generic", AVX2: "avx2", AVX512: "avx512", NEON: "neon"}

// String returns the name that [Parse] accepts.
func (t Tier) String() string {
	if int(t) >= len(tierNames) {
		return fmt.Sprintf("Tier(%d)", uint8(t))
	}
	return tierNames[t]
}

// VectorBytes returns the width of the tier's vectors, V in the kernels' contracts.
func (t Tier) VectorBytes() int {
	switch t {
	case AVX512:
		return 64
	case AVX2:
		return 32
	case NEON:
		return 16
	default:
		return 8
	}
}

// Available returns the tiers that this CPU and build can run, from Generic to the best.
func Available() []Tier {
	var tiers []Tier
	for t := range Tier(len(tierNames)) {
		if t.obstacle() == "" {
			tiers = append(tiers, t)
		}
	}
	return tiers
}

// Parse returns the tier with the given name, in any case. It is an error
// if there is none, or if this CPU or build cannot run it.
func Parse(name string) (Tier, error) {
	index := slices.Index(tierNames[:], strings.ToLower(name))
	if index < 0 {
		return Generic, fmt.Errorf("unknown kernel tier %q: the tiers are %s", name, strings.Join(tierNames[:], ", "))
	}
	t := Tier(index)
	if obstacle := t.obstacle(); obstacle != "" {
		return Generic, fmt.Errorf("kernel tier %s cannot run here: %s (available: %v)", t, obstacle, Available())
	}
	return t, nil
}

// Default returns the tier that QCLDPC_KERNELS names or, if that is empty, the best one.
func Default() (Tier, error) {
	name := os.Getenv(tierVariable)
	if name == "" {
		return slices.Max(Available()), nil
	}
	t, err := Parse(name)
	if err != nil {
		return Generic, fmt.Errorf("%s: %w", tierVariable, err)
	}
	return t, nil
}

// Select is Parse, or Default if the name is empty.
func Select(name string) (Tier, error) {
	if name == "" {
		return Default()
	}
	return Parse(name)
}

// obstacle says why the tier cannot run, or is empty if it can.
func (t Tier) obstacle() string {
	if t == Generic {
		return ""
	}
	architecture := "amd64"
	if t == NEON {
		architecture = "arm64"
	}
	if runtime.GOARCH != architecture {
		return fmt.Sprintf("it needs %s and this is %s", architecture, runtime.GOARCH)
	}
	if !hasX86 && !hasNEON {
		return "the purego build tag left out all assembly"
	}
	if missing := t.missingFeatures(); len(missing) > 0 {
		return "the CPU lacks " + strings.Join(missing, ", ")
	}
	return ""
}

// CPUName returns the processor's brand name, or its architecture if it reports none.
func CPUName() string {
	if name := strings.TrimSpace(cpuid.CPU.BrandName); name != "" {
		return name
	}
	return runtime.GOARCH
}

// CacheSizes returns the bytes in a core's first and second level data caches.
// Where the CPU does not tell, it returns sizes that most cores have at least.
func CacheSizes() (l1, l2 int) {
	l1, l2 = cpuid.CPU.Cache.L1D, cpuid.CPU.Cache.L2
	if l1 <= 0 {
		l1 = 32 << 10
	}
	if l2 < l1 {
		l2 = max(l1, 256<<10)
	}
	return l1, l2
}

// ForBytes returns the tier to use on pieces of so many bytes: where half a
// vector holds one, a whole vector only straddles more cache lines.
func (t Tier) ForBytes(n int) Tier {
	if t == AVX512 && n <= AVX2.VectorBytes() {
		return AVX2
	}
	return t
}
