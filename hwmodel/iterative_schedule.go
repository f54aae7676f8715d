package hwmodel

import "slices"

// A scheduler turns a solution into instructions. Until allocate has run, a source
// is the index of the instruction that formed the value.
type scheduler struct {
	*iterativeDesign
	solution *solution
	formed   map[int]int // by value: the instruction after which it is in the accumulator
}

func (s *scheduler) emit(i instruction) { s.schedule = append(s.schedule, i) }

func (s *scheduler) last() *instruction { return &s.schedule[len(s.schedule)-1] }

func (s *scheduler) scheduleFrame() {
	for j, b := range s.solution.blocks {
		sent := len(slices.DeleteFunc(slices.Clone(b), func(c column) bool { return !c.isSent() }))
		switch {
		case j < s.messageBlocks:
			s.formed[j] = len(s.schedule)
			s.emit(instruction{takes: true})
			s.send(sent)
		case sent > 0 && s.tiles == 0:
			s.fetch(j)
			s.send(sent)
		}
	}
	if s.tiles > 0 {
		s.scheduleStaircase()
	}
	// Zeros after the padding fill the last beat.
	for zeros := s.solution.padding + -s.n&(s.width-1); zeros > 0; zeros -= s.z {
		s.emit(instruction{})
		s.send(min(zeros, s.z))
	}
	s.last().ends = true
	s.allocate()
}

func (s *scheduler) send(bits int) {
	if !slices.Contains(s.lengths, bits) {
		s.lengths = append(s.lengths, bits)
	}
	s.last().sends = slices.Index(s.lengths, bits)
}

// fetch brings a value into the accumulator.
func (s *scheduler) fetch(value int) {
	if _, formed := s.formed[value]; formed {
		s.add([]term{{value, 0}})
	} else {
		s.form(value)
	}
}

// form computes a value, after those that it needs.
func (s *scheduler) form(value int) {
	if _, formed := s.formed[value]; formed {
		return
	}
	terms := s.solution.sums[value]
	for _, t := range terms {
		s.form(t.value)
	}
	s.add(terms)
	s.formed[value] = len(s.schedule) - 1
}

// add sums terms, the oldest first, to give the newest time to reach the memory.
func (s *scheduler) add(terms []term) {
	start := len(s.schedule)
	terms = slices.SortedStableFunc(slices.Values(terms), func(a, b term) int { return s.formed[a.value] - s.formed[b.value] })
	held := slices.IndexFunc(terms, func(t term) bool { return s.formed[t.value] == start-1 && t.shift == 0 })
	keeps := held >= 0
	if keeps {
		terms = slices.Delete(terms, held, held+1)
	}
	for _, t := range terms {
		s.read(t.value, instruction{shift: t.shift, keeps: keeps})
		keeps = true
	}
	if len(terms) == 0 {
		s.emit(instruction{keeps: keeps})
	}
}

// read emits an instruction that reads a value, once that has reached the memory.
func (s *scheduler) read(value int, i instruction) {
	s.wait(value, i.keeps)
	i.reads, i.source = true, s.formed[value]
	s.schedule[i.source].stores = true
	s.emit(i)
}

func (s *scheduler) wait(value int, keeps bool) {
	for len(s.schedule) < s.formed[value]+s.latency() {
		s.emit(instruction{keeps: keeps})
	}
}

func (s *scheduler) scheduleStaircase() {
	a := s.solution
	for check := range s.tileRows {
		a.sums[a.partialSum(check)] = a.knownPart(check)
		s.form(a.partialSum(check))
	}
	tile := func(columns int) {
		for check := range s.tileRows {
			s.read(a.partialSum(check), instruction{collects: true})
		}
		s.emit(instruction{sums: true})
		s.send(columns * s.tileRows)
	}
	if s.tiles > 1 {
		s.wait(a.partialSum(s.tileRows-1), false)
		s.loopStart = len(s.schedule)
		tile(s.width)
		s.loopEnd = len(s.schedule) - 1
	}
	tile(s.z - (s.tiles-1)*s.width)
}

// allocate gives addresses in the order of the stores, so that a counter can supply them.
func (s *scheduler) allocate() {
	address := make([]int, len(s.schedule))
	for at := range s.schedule {
		i := &s.schedule[at]
		if i.reads {
			i.source = address[i.source]
		}
		address[at] = s.depth
		s.depth += int(bit(i.stores))
	}
}
