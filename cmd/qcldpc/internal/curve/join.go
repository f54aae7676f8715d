package curve

import (
	"cmp"
	"slices"
)

// Join merges the runs of one code and decoder. Of points at the same
// Eb/N0 it keeps the one with the most frames.
func Join(runs []Curve) (curves []Curve) {
	for _, run := range runs {
		i := slices.IndexFunc(curves, func(c Curve) bool {
			return c.SameCode(run) && c.Settings() == run.Settings()
		})
		if i < 0 {
			curves = append(curves, run)
		} else {
			curves[i].Digest = cmp.Or(curves[i].Digest, run.Digest)
			curves[i].Points = slices.Concat(curves[i].Points, run.Points)
		}
	}
	for i, c := range curves {
		sorted := slices.SortedFunc(slices.Values(c.Points), func(a, b Point) int {
			return cmp.Or(cmp.Compare(a.EbN0, b.EbN0), cmp.Compare(b.Frames, a.Frames))
		})
		curves[i].Points = slices.CompactFunc(sorted, func(a, b Point) bool { return a.EbN0 == b.EbN0 })
	}
	return curves
}
