package hwmodel

// An instruction is a word of the schedule. It forms a value in the accumulator,
// and says what becomes of that. The zero instruction only clears the accumulator.
type instruction struct {
	reads         bool // add the block at source, turned down by shift
	source, shift int
	takes         bool // add the next block of the message
	keeps         bool // add what the accumulator held
	stores        bool // write it to the next address
	collects      bool // add its first bits to the tile; shift is then the offset register's
	sends         int  // if not 0, send it: the first lengths[sends] bits
	sums          bool // send the running sum of the tile instead
	ends          bool // it is the last
}

// A field is a part of an instruction word.
type field struct {
	name  string
	bits  int
	value int
}

// fields lists those that the design has, lowest first. The control of a later
// stage is the first few of them.
func (d *iterativeDesign) fields(i instruction) []field {
	flag := func(name string, value bool) field { return field{name, 1, int(bit(value))} }
	fields := []field{{"sends", counterBits(len(d.lengths)), i.sends}, flag("ends", i.ends), flag("stores", i.stores)}
	if d.tiles > 0 {
		fields = append(fields, flag("collects", i.collects), flag("sums", i.sums))
	}
	return append(fields, flag("takes", i.takes), flag("keeps", i.keeps),
		field{"shift", counterBits(d.z), i.shift}, flag("reads", i.reads), field{"source", counterBits(d.depth), i.source})
}

// encode returns an instruction word, one bit a byte, lowest first.
func (d *iterativeDesign) encode(i instruction) (word []byte) {
	for _, f := range d.fields(i) {
		word = append(word, Register{Width: f.bits, Cells: []uint32{uint32(f.value)}}.bits()...)
	}
	return word
}

// offsetOf returns the lowest bit of a field.
func (d *iterativeDesign) offsetOf(name string) (offset int) {
	for _, f := range d.fields(instruction{}) {
		if f.name == name {
			break
		}
		offset += f.bits
	}
	return offset
}
