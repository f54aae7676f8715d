package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"time"

	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/curve"
	"github.com/qcldpc/qcldpc/cmd/qcldpc/internal/outfile"
	"github.com/qcldpc/qcldpc/decoder"
)

// saveInterval is the most work that a killed run loses, beyond the frames in hand.
const saveInterval = 2 * time.Second

// A runLog holds what simulate has counted for each code, and keeps the file of -o up with it.
type runLog struct {
	report  *curveFlags
	curves  []curve.Curve
	counts  [][]decoder.Point
	once    bool // the file is a pipe or a device, which can take only the final report
	changed bool
	saved   time.Time
}

// resume takes in what the file holds. It refuses any other file than a report of
// the same run, as that may be hours of someone's work.
func (l *runLog) resume() error {
	l.counts = make([][]decoder.Point, len(l.curves))
	path := l.report.output
	if path == "" {
		return nil
	}
	if l.once = !outfile.Replaceable(path); l.once {
		return nil
	}
	if info, err := os.Stat(path); err == nil && info.Size() > 0 && !info.IsDir() {
		if err := l.read(path); err != nil {
			return fmt.Errorf("cannot resume from %s: %w; remove it, or name another file", path, err)
		}
	}
	return checkWritable(path)
}

func (l *runLog) read(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	saved, err := curve.Read(file)
	if err != nil {
		return fmt.Errorf("it is not from 'qcldpc simulate': %w", err)
	}
	if len(saved) > len(l.curves) {
		return fmt.Errorf("it has %d codes, and this run has %d", len(saved), len(l.curves))
	}
	for i, c := range saved {
		if l.counts[i], err = c.Counts(); err != nil {
			return err
		}
		switch err := c.Differs(l.curves[i]); {
		case err != nil:
			return fmt.Errorf("it and this run have %w", err)
		case c.Shard != l.curves[i].Shard:
			return fmt.Errorf("it is shard %d, and this run is shard %d", c.Shard, l.curves[i].Shard)
		case c.Partial:
			return errors.New("it adds up only some of the shards")
		}
		l.curves[i].Points, l.curves[i].Unfinished = c.Points, c.Unfinished
	}
	return nil
}

// progress notes the point in hand of a code, and saves if it is time.
func (l *runLog) progress(code int, p decoder.Point) error {
	if l.report.output == "" || l.once {
		return nil
	}
	if i := slices.IndexFunc(l.counts[code], func(old decoder.Point) bool { return old.EbN0 == p.EbN0 }); i >= 0 {
		l.counts[code][i] = p
	} else {
		l.counts[code] = append(l.counts[code], p)
	}
	if time.Since(l.saved) < saveInterval {
		return nil
	}
	l.finish(code, nil, false)
	l.saved = time.Now()
	return l.report.save(l.curves)
}

// finish makes the curve of a code from the points of its run. Saved points that it did not come to follow them.
func (l *runLog) finish(code int, points []decoder.Point, whole bool) {
	for _, old := range l.counts[code] {
		if !slices.ContainsFunc(points, func(p decoder.Point) bool { return p.EbN0 == old.EbN0 }) {
			points = append(points, old)
		}
	}
	if len(points) > 0 {
		l.curves[code], l.changed = l.curves[code].WithCounts(points), true
		l.curves[code].Unfinished = !whole
	}
}

func (l *runLog) close() error {
	if !l.changed {
		return nil
	}
	return l.report.save(l.curves)
}
