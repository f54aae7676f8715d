package curve

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/internal/ranges"
)

// A Part is the curve of one shard, with the name of its file.
type Part struct {
	Curve
	File string
}

// Gaps are the shards that a sum lacks, in whole or in part.
type Gaps struct {
	Shards              int
	Missing, Unfinished ranges.List
}

// Any reports whether something is lacking.
func (g Gaps) Any() bool { return len(g.Missing)+len(g.Unfinished) > 0 }

func (g Gaps) String() string {
	var lists []string
	if len(g.Missing) > 0 {
		lists = append(lists, "missing shards: "+g.Missing.String())
	}
	if len(g.Unfinished) > 0 {
		lists = append(lists, "unfinished shards: "+g.Unfinished.String())
	}
	return fmt.Sprintf("%s (of %d)", strings.Join(lists, "; "), g.Shards)
}

// Merge adds up the shards of one run. A shard has a part for each code of the run,
// in order. A report that is no shard passes through, if it is alone.
func Merge(parts []Part) ([]Curve, Gaps, error) {
	byShard := map[int][]Part{}
	for _, p := range parts {
		if p.Shard < min(p.Shards, 1) || p.Shard > p.Shards || p.Shards < 0 || p.ShardedFrames < int64(p.Shards) {
			return nil, Gaps{}, fmt.Errorf("%s claims to be shard %d of %d, of %d frames", p.File, p.Shard, p.Shards, p.ShardedFrames)
		}
		if (p.Shards == 0) != (parts[0].Shards == 0) || p.Shards == 0 && p.File != parts[0].File {
			whole := []Part{p, parts[0]}[min(p.Shards, 1)]
			return nil, Gaps{}, fmt.Errorf("%s is not from 'qcldpc simulate --shard', so nothing can be added to it", whole.File)
		}
		if err := p.follows(byShard[p.Shard]); err != nil {
			return nil, Gaps{}, err
		}
		byShard[p.Shard] = append(byShard[p.Shard], p)
	}
	var curves []Curve
	for _, p := range byShard[0] {
		curves = append(curves, p.Curve)
	}
	if len(curves) > 0 {
		return curves, Gaps{}, nil
	}
	return addShards(byShard)
}

// follows checks that p is another code of the same shard as some earlier parts.
func (p Part) follows(earlier []Part) error {
	for _, old := range earlier {
		if p.Shards > 0 && (old.File != p.File || old.Digest == p.Digest && old.Code == p.Code) {
			if err := old.Differs(p.Curve); err != nil {
				return fmt.Errorf("%s and %s have %w", old.File, p.File, err)
			}
			return fmt.Errorf("shard %d of %d is repeated: it is in %s and in %s", p.Shard, p.Shards, old.File, p.File)
		}
	}
	return nil
}

func addShards(byShard map[int][]Part) (curves []Curve, gaps Gaps, _ error) {
	shards, codes := slices.Sorted(maps.Keys(byShard)), 0
	for _, parts := range byShard {
		codes = max(codes, len(parts))
	}
	unfinished := map[int]bool{}
	for code := range codes {
		var parts []Part
		for _, shard := range shards {
			if code < len(byShard[shard]) {
				parts = append(parts, byShard[shard][code])
			} else {
				unfinished[shard] = true
			}
		}
		sum, err := add(parts, unfinished)
		if err != nil {
			return nil, gaps, err
		}
		curves = append(curves, sum)
	}
	gaps = Gaps{Shards: byShard[shards[0]][0].Shards, Unfinished: ranges.Of(slices.Sorted(maps.Keys(unfinished)))}
	last := 0
	for _, shard := range shards {
		if shard > last+1 {
			gaps.Missing = append(gaps.Missing, [2]int{last + 1, shard - 1})
		}
		last = shard
	}
	if last < gaps.Shards {
		gaps.Missing = append(gaps.Missing, [2]int{last + 1, gaps.Shards})
	}
	for i := range curves {
		curves[i].Partial = gaps.Any()
	}
	return curves, gaps, nil
}

// add sums the parts of one code, and marks the shards that lack some of their frames.
func add(parts []Part, unfinished map[int]bool) (Curve, error) {
	model := slices.MaxFunc(parts, func(a, b Part) int { return cmp.Compare(len(a.Points), len(b.Points)) })
	sums := make([]decoder.Point, len(model.Points))
	for i, p := range model.Points {
		sums[i].EbN0 = p.EbN0
	}
	for _, part := range parts {
		if err := model.Differs(part.Curve); err != nil {
			return Curve{}, fmt.Errorf("%s and %s have %w", model.File, part.File, err)
		}
		counts, err := part.Counts()
		if err != nil {
			return Curve{}, fmt.Errorf("cannot add %s: %w", part.File, err)
		}
		_, frames := decoder.Simulation{MaxFrames: part.ShardedFrames, Shard: part.Shard, Shards: part.Shards}.Frames()
		taken := make([]bool, len(sums))
		for _, p := range counts {
			i := 0
			for i < len(sums) && (taken[i] || sums[i].EbN0 != p.EbN0) {
				i++
			}
			switch {
			case i == len(sums) || len(counts) < len(sums) && !part.Unfinished:
				return Curve{}, fmt.Errorf("%s and %s have different points: %v and %v dB", model.File, part.File, model.ebN0(), part.ebN0())
			case p.Frames > frames:
				return Curve{}, fmt.Errorf("%s has %d frames at %g dB, and its shard has only %d", part.File, p.Frames, p.EbN0, frames)
			case p.Frames < frames || part.Unfinished:
				unfinished[part.Shard] = true
			}
			taken[i] = true
			addCounts(&sums[i], p)
		}
	}
	sum := model.WithCounts(sums)
	sum.Shard, sum.Shards, sum.ShardedFrames, sum.Unfinished = 0, 0, 0, false
	return sum, nil
}

func addCounts(sum *decoder.Point, p decoder.Point) {
	sum.Frames += p.Frames
	sum.FrameErrors += p.FrameErrors
	sum.BitErrors += p.BitErrors
	sum.BitErrorSquares += p.BitErrorSquares
	sum.Unconverged += p.Unconverged
	sum.Undetected += p.Undetected
	sum.Iterations += p.Iterations
}

func (c Curve) ebN0() (values []float64) {
	for _, p := range c.Points {
		values = append(values, p.EbN0)
	}
	return values
}
