// Package speed holds the workloads that the benchmarks and the bench command
// share, so that both time the same thing.
package speed

import (
	"math/rand/v2"
	"time"

	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/internal/speed/stopwatch"
)

// Headline returns the built-in codes of the performance page.
func Headline() []string {
	return []string{
		"nr-bg1-z384", "nr-bg2-z384", "nr-bg1-z104", "nr-bg2-z52", "nr-bg2-z7",
		"ccsds-2048-1024", "ccsds-8192-4096", "ccsds-8176-7154", "ccsds-512-256",
		"dvbs2-64800-32400", "dvbs2-64800-58320", "wifi-1944-972", "wifi-648-540", "beidou-200-100",
	}
}

// Workload is something to time, and the message bits that one Run handles.
type Workload struct {
	Bits float64
	Run  func() error
}

// Gbps returns the best rate seen within the budget.
func (w Workload) Gbps(budget time.Duration) (float64, error) {
	var failure error
	ns := stopwatch.Fastest(budget, func() {
		if err := w.Run(); err != nil {
			failure = err
		}
	})
	return w.Bits / ns, failure
}

// FullBatch returns a batch size at which the cost of a call no longer shows:
// whole passes, and at least 16 KiB of codewords.
func FullBatch(enc *encoder.Encoder) int {
	pass := enc.BatchFrames()
	return ((16<<10-1)/(pass*enc.Code().CodewordBytes()) + 1) * pass
}

// Encoding times the public call on random messages, in buffers that start offset
// bytes past the allocator's alignment. A single frame goes through Encode, with
// a different message each time so that no table stays unfairly warm.
func Encoding(enc *encoder.Encoder, frames, offset int) Workload {
	c := enc.Code()
	dst, size := Random(offset + frames*c.CodewordBytes())[offset:], c.MessageBytes() // filled, so that its pages exist
	bits := float64(frames) * float64(c.MessageBits())
	if frames > 1 {
		messages := Random(offset + frames*size)[offset:]
		return Workload{bits, func() error { return enc.EncodeBatch(dst, messages) }}
	}
	messages, at := Random(offset + (8<<10/size+1)*size)[offset:], 0
	return Workload{bits, func() error {
		if at += size; at == len(messages) {
			at = 0
		}
		return enc.Encode(dst, messages[at:][:size])
	}}
}

// Copy times Go's copy of so many bytes, as if they carried so many message bits.
func Copy(bytes int, bits float64) Workload {
	dst, src := make([]byte, bytes), Random(bytes)
	return Workload{bits, func() error {
		copy(dst, src)
		return nil
	}}
}

// CopyLimit is what no encoder can beat: copying finished codewords within the
// first-level cache.
func CopyLimit(c *code.Code) Workload {
	frames := max(16<<10/c.CodewordBytes(), 1)
	return Copy(frames*c.CodewordBytes(), float64(frames)*float64(c.MessageBits()))
}

// Random returns the same bytes on every run.
func Random(n int) []byte {
	data := make([]byte, n)
	_, _ = rand.NewChaCha8([32]byte{}).Read(data) // it never fails
	return data
}
