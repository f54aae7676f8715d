package neon

import "github.com/qcldpc/qcldpc/avo_gen/kernel"

func (p *printer) zipKernels() {
	const rounds, count = 2, 4
	for _, spec := range []kernel.Spec{kernel.ZipRows, kernel.UnzipRows} {
		p.begin(spec)
		zipped, first, stride, n := p.argument("zipped"), p.argument("rows"), p.argument("stride"), p.argument("n")
		p.label("vectors")
		if row := p.compute("MOVD", first); spec == kernel.ZipRows {
			p.storeRun(kernel.Zip(p.loadRows(row, stride, count), rounds, p.permute("VZIP")), zipped)
		} else {
			p.storeRows(kernel.Unzip(p.loadRun(zipped, count), rounds, p.permute("VUZP")), row, stride)
		}
		p.emit("ADD", imm(16), first)
		p.emit("ADD", imm(16*count), zipped)
		p.emit("SUBS", imm(16), n)
		p.branch("BGT", "vectors")
		p.emit("RET")
	}
}
