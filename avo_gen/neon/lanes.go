package neon

import (
	"fmt"

	"github.com/qcldpc/qcldpc/avo_gen/kernel"
)

// laneSum takes the lists of the avx2 kernel, with a vector for each half of its own.
func (p *printer) laneSum() {
	table := p.table("closeLanes", kernel.CloseLanes(16, 16))
	scratch := p.beginWithScratch(kernel.LaneSum, kernel.StackScratch)
	header, closing := p.argument("ops"), p.load(at(p.compute("MOVD", table), 0))
	p.scope(func() {
		src := p.argument("src")
		p.eachLaneFrame("input", header, scratch, func(dst, scratch integer) {
			n := p.field(header, kernel.FrameInBytes)
			p.scope(func() { p.copyBytes("input", p.compute("MOVD", scratch), p.compute("MOVD", src), n) })
			p.emit("ADD", n, src)
			p.copyBytes("head", p.compute("MOVD", dst), p.plusField(scratch, header, kernel.FrameHeadFrom), p.field(header, kernel.FrameHeadBytes))
		})
	})
	p.emit("CMP", imm(1), p.argument("frames"))
	p.branch("BNE", "group")
	p.scope(func() { p.laneOps(header, scratch, closing, 1) })
	p.label("tails")
	p.eachLaneFrame("tail", header, scratch, func(dst, scratch integer) {
		p.copyBytes("tail", p.plusField(dst, header, kernel.LaneTailTo), p.plusField(scratch, header, kernel.LaneTailFrom), p.field(header, kernel.LaneTailBytes))
	})
	p.emit("RET")

	p.label("group")
	p.laneOps(header, scratch, closing, kernel.LaneGroup)
	p.branch("B", "tails")
}

func (p *printer) eachLaneFrame(name string, header, scratch integer, body func(dst, scratch integer)) {
	p.scope(func() {
		dst, own, left := p.argument("dst"), p.compute("MOVD", scratch), p.argument("frames")
		p.label(name + "Frame")
		p.scope(func() { body(dst, own) })
		p.emit("ADD", p.field(header, kernel.FrameOutBytes), dst)
		p.emit("ADD", imm(kernel.LaneGroupScratch), own)
		p.emit("SUBS", imm(1), left)
		p.branch("BNE", name+"Frame")
	})
}

func (p *printer) laneOps(header, scratch integer, closing vector, frames int) {
	windows, picks, controls := p.argument("windows"), p.argument("picks"), p.argument("controls")
	step, stride := p.compute("MOVD", windows), p.compute("MOVD", imm(kernel.LaneGroupScratch))
	scratches := []integer{scratch}
	for f := 1; f < frames; f++ {
		scratches = append(scratches, p.compute("ADD", stride, scratches[f-1]))
	}
	nextVectors := func(list integer) [2]vector {
		v := [2]vector{p.vector(), p.vector()}
		p.emit("FLDPQ.P", at(list, 32), pair(v[0], v[1]))
		return v
	}
	p.frameOps(fmt.Sprint("frames", frames), p.compute("ADD", imm(kernel.LaneHeaderBytes), header), scratch, func(into, end integer, to [2]integer) {
		p.emit("ADD", windows, end)
		sums, offsets := p.zeros(2*frames), [2]integer{p.integer(), p.integer()}
		p.label(fmt.Sprint("step", frames))
		p.emit("LDPW.P", at(step, kernel.LaneWindowBytes), pair(offsets[0], offsets[1]))
		pick, control := nextVectors(picks), nextVectors(controls)
		for i, sum := range sums {
			v := p.loadIndexed(scratches[i/2], offsets[i%2])
			p.shiftBy(p.lookUp(v, v, pick[i%2]), lanes64, control[i%2])
			p.xor(sum, p.into(v, "VAND", v, control[i%2]))
		}
		p.emit("CMP", end, step)
		p.branch("BLO", fmt.Sprint("step", frames))

		for i, sum := range sums {
			if i < 2 {
				p.emit("ADD", into, to[i])
			} else {
				p.emit("ADD", stride, to[i%2])
			}
			p.emit("FMOVQ", p.lookUp(sum, sum, closing), at(to[i%2], 0))
		}
	}, func(into integer) {
		p.emit("MOVD", p.slot("dst"), into)
		p.emit("MOVWU", at(header, kernel.FrameOutBytes), stride)
	})
}
