package asm

import (
	"github.com/klauspost/cpuid/v2"
	"golang.org/x/sys/cpu"
)

// missingFeatures names what the tier's kernels use and the CPU lacks.
// It prefers x/sys/cpu, which obeys GODEBUG, wherever that knows the feature.
func (t Tier) missingFeatures() []string {
	var missing []string
	need := func(name string, present bool) {
		if !present {
			missing = append(missing, name)
		}
	}
	if t == NEON {
		need("ASIMD", cpu.ARM64.HasASIMD)
	}
	// The avx512 tier hands some short inputs to avx2 kernels.
	if t == AVX2 || t == AVX512 {
		need("AVX", cpu.X86.HasAVX)
		need("AVX2", cpu.X86.HasAVX2)
		need("BMI2", cpu.X86.HasBMI2)
		need("PCLMULQDQ", cpu.X86.HasPCLMULQDQ)
	}
	if t == AVX512 {
		need("AVX512F", cpu.X86.HasAVX512F)
		need("AVX512BW", cpu.X86.HasAVX512BW)
		need("AVX512VL", cpu.X86.HasAVX512VL)
		need("AVX512VBMI", cpu.X86.HasAVX512VBMI)
		need("AVX512VBMI2", cpu.X86.HasAVX512VBMI2)
		need("GFNI", cpuid.CPU.Has(cpuid.GFNI))
		need("VPCLMULQDQ", cpu.X86.HasAVX512VPCLMULQDQ)
	}
	return missing
}
