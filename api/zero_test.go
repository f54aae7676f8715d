package api_test

import (
	"context"
	"io"
	"reflect"
	"testing"

	"github.com/qcldpc/qcldpc/catalog"
	"github.com/qcldpc/qcldpc/ccsds"
	"github.com/qcldpc/qcldpc/circ"
	"github.com/qcldpc/qcldpc/code"
	"github.com/qcldpc/qcldpc/codefile"
	"github.com/qcldpc/qcldpc/decoder"
	"github.com/qcldpc/qcldpc/dvb"
	"github.com/qcldpc/qcldpc/encoder"
	"github.com/qcldpc/qcldpc/gf2m"
	"github.com/qcldpc/qcldpc/hwmodel"
	"github.com/qcldpc/qcldpc/nr"
	"github.com/qcldpc/qcldpc/wifi"
)

// callEveryMethod calls each method of a new T with zero arguments, and again with
// slices of one element. It returns the names of the calls that gave a nil error.
func callEveryMethod[T any](t *testing.T) (succeeded []string) {
	for method := range reflect.TypeFor[*T]().Methods() {
		for length := range 2 {
			args := []reflect.Value{reflect.ValueOf(new(T))}
			for i := 1; i < method.Type.NumIn(); i++ {
				if in := method.Type.In(i); in.Kind() == reflect.Slice {
					args = append(args, reflect.MakeSlice(in, length, length))
				} else {
					args = append(args, reflect.Zero(in))
				}
			}
			call, name := method.Func.Call, reflect.TypeFor[T]().String()+"."+method.Name
			if method.Type.IsVariadic() {
				call = method.Func.CallSlice
			}
			t.Run(name, func(t *testing.T) {
				defer func() {
					if cause := recover(); cause != nil {
						t.Error("panic:", cause)
					}
				}()
				for _, result := range call(args) {
					if result.Type() == reflect.TypeFor[error]() && result.IsNil() {
						succeeded = append(succeeded, name)
					}
				}
			})
		}
	}
	return succeeded
}

func TestZeroValuesGiveErrors(t *testing.T) {
	for _, try := range []func(*testing.T) []string{
		callEveryMethod[code.Code], callEveryMethod[code.Matrix], callEveryMethod[code.FrameError], callEveryMethod[gf2m.Field],
		callEveryMethod[encoder.Encoder], callEveryMethod[encoder.ParityEncoder], callEveryMethod[encoder.NonSystematicEncoder],
		callEveryMethod[encoder.Writer], callEveryMethod[decoder.Decoder], callEveryMethod[decoder.Simulation],
		callEveryMethod[hwmodel.Model], callEveryMethod[hwmodel.Machine], callEveryMethod[hwmodel.Register],
		callEveryMethod[nr.Encoder], callEveryMethod[nr.Params],
		callEveryMethod[dvb.Encoder], callEveryMethod[ccsds.CADUEncoder], callEveryMethod[ccsds.CLTUEncoder],
		callEveryMethod[wifi.Encoder], callEveryMethod[wifi.Params],
	} {
		if succeeded := try(t); len(succeeded) > 0 {
			t.Errorf("no error from the zero value's %v", succeeded)
		}
	}
	// These are of use as they are.
	callEveryMethod[circ.Ring](t)
	callEveryMethod[circ.Poly](t)
	callEveryMethod[circ.Matrix](t)
}

func errorOf[T any](_ T, err error) error { return err }

func TestZeroAndNilAmongGoodArguments(t *testing.T) {
	c, err := catalog.Lookup("ccsds-128-64")
	if err != nil {
		t.Fatal(err)
	}
	enc, err := encoder.New(c)
	if err != nil {
		t.Fatal(err)
	}
	model, err := hwmodel.New(c, hwmodel.RCE)
	if err != nil {
		t.Fatal(err)
	}
	transport := nr.Params{TBS: 24, Graph: nr.BG2, Qm: 2, Layers: 1, G: 64}
	var noContext context.Context
	simulation := decoder.Simulation{EbN0: []float64{1}, MaxFrames: 1}
	for name, err := range map[string]error{
		"no reader to ReadFrom":    errorOf(encoder.NewWriter(io.Discard, enc).ReadFrom(nil)),
		"no writer for NewWriter":  encoder.NewWriter(nil, enc).Close(),
		"zero encoder in a Writer": encoder.NewWriter(io.Discard, new(encoder.Encoder)).Close(),
		"no reader of a matrix":    errorOf(codefile.Read(nil)),
		"no writer of JSON":        errorOf(codefile.Write(nil, c, codefile.JSON)),
		"no writer of an alist":    errorOf(codefile.Write(nil, c, codefile.Alist)),
		"no writer of a generator": errorOf(codefile.WriteGenerator(nil, c, codefile.Alist)),
		"no writer of a waveform":  model.WriteVCD(nil, make([]byte, 8), 1e8),
		"zero model's waveform":    new(hwmodel.Model).WriteVCD(io.Discard, nil, 1e8),
		"no context":               errorOf(simulation.Run(noContext, c)),
		"zero code to simulate":    errorOf(simulation.Run(t.Context(), new(code.Code))),
		"zero code to encode":      errorOf(encoder.New(new(code.Code))),
		"zero code to transform":   errorOf(encoder.NewNonSystematic(new(code.Code))),
		"zero code to decode":      errorOf(decoder.New(new(code.Code))),
		"zero code to model":       errorOf(hwmodel.New(new(code.Code), hwmodel.RCE)),
		"zero code to write":       errorOf(codefile.Write(io.Discard, new(code.Code), codefile.JSON)),
		"zero 5G Encode":           new(nr.Encoder).Encode(make([]byte, 8), make([]byte, 3), transport),
		"zero 5G EncodeScrambled":  new(nr.Encoder).EncodeScrambled(make([]byte, 8), make([]byte, 3), transport, 1),
		"zero 5G EncodeBlock":      new(nr.Encoder).EncodeBlock(make([]byte, 8), make([]byte, 2), nr.BlockParams{Graph: nr.BG2, Z: 2, KPrime: 16, Qm: 2, E: 64}),
		"zero 5G Split":            new(nr.Encoder).Split(make([]byte, 5), make([]byte, 3), 24, nr.BG2),
		"zero 5G Warm":             new(nr.Encoder).Warm(nr.BG2, 2),
		"zero field":               errorOf(c.With(code.WithField(new(gf2m.Field)))),
	} {
		if err == nil {
			t.Errorf("%s: no error", name)
		}
	}
	for e := range new(code.Code).Entries() {
		t.Errorf("the zero code has the entry %v", e)
	}
}
