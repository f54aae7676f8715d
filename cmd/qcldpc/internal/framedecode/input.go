package framedecode

import (
	"encoding/binary"
	"math"

	"github.com/qcldpc/qcldpc/code"
)

// Input turns a frame of the input into log-likelihood ratios.
type Input struct {
	FrameBytes int
	convert    func(llr []float32, frame []byte) // nil for signed bytes, which stay as they are
}

// HardInput takes packed bits, each wrong with the probability crossover.
func HardInput(c *code.Code, crossover float64) Input {
	strength := float32(math.Log((1 - crossover) / crossover))
	byByte := new([256][8]float32)
	for b := range byByte {
		for i := range 8 {
			byByte[b][i] = strength * float32(1-2*(b>>(7-i)&1))
		}
	}
	return Input{c.CodewordBytes(), func(llr []float32, frame []byte) {
		for i, b := range frame {
			*(*[8]float32)(llr[8*i:]) = byByte[b]
		}
	}}
}

// SoftInput takes a little-endian float32 for each bit.
func SoftInput(c *code.Code) Input { return Input{4 * c.CodewordBits(), ReadFloats} }

// ByteInput takes a signed byte for each bit.
func ByteInput(c *code.Code) Input { return Input{FrameBytes: c.CodewordBits()} }

// ReadFloats reads all the little-endian values in data.
func ReadFloats(llr []float32, data []byte) {
	for i := range llr[:len(data)/4] {
		llr[i] = math.Float32frombits(binary.LittleEndian.Uint32(data[4*i:]))
	}
}
